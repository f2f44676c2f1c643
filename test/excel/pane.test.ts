import { describe, expect, test } from "vitest";
import { changeEvent } from "../../src/excel/handlers.ts";
import { officeTheme, onPaneVisibility, onRibbonCommand, showMessage } from "../../src/excel/index.ts";
import { accounts, area, day, settle, start, typed } from "./reports.ts";

test.each([
  ["cell", [area(2, 3, 2, 3)]],
  ["cells", [area(2, 3, 5, 4)]],
  ["rows", [area(2, 0, 2, 16_383)]],
  ["columns", [area(0, 3, 1_048_575, 3)]],
  ["areas", [area(2, 3, 2, 3), area(7, 7, 8, 8)]],
])("a selection of %s takes one request", async (shape, areas) => {
  const { host, excel } = await start();
  const id = host.user.addTab("sheetA");
  host.user.select("sheetA", areas, { row: 2, column: 3 });
  expect(await excel.selection()).toEqual({
    tab: { id, name: "sheetA", position: 1, isGenerated: false },
    row: 2,
    column: 3,
    shape,
  });
  expect(host.traffic.requests).toBe(1);
});

test("the selected row comes in one request, unless it is too long for one", async () => {
  const { host, excel } = await start({ uses1904: true });
  const rows = [[undefined, "0024", undefined, day(2024, 1, 2), 5], [], Array(200).fill("x".repeat(30_000))];
  host.user.addTab(typed("sheetA", rows));
  for (const [row, cells] of rows.entries()) {
    host.user.select("sheetA", [area(row, 2, row, 2)]);
    const selection = await excel.selection();
    host.traffic.reset();
    expect(await excel.selectedRow()).toEqual({ ...selection, cells });
    expect(host.traffic.requests === 1).toBe(row < 2);
  }
  host.traffic.failAt(1, { code: "InvalidSelection" });
  await expect(excel.selectedRow()).rejects.toMatchObject({ kind: "no-cell" });
});

test("selecting a cell shows its tab, even a hidden one", async () => {
  const { host, excel, write } = await start();
  await write(accounts({ Cash: [1] }));
  host.user.hideTab("Cash");
  await excel.select("Cash", 2, 3);
  expect(await excel.selection()).toMatchObject({
    tab: { sheetId: "account:cash", isGenerated: true },
    row: 2,
    column: 3,
  });
  await expect(excel.select("Gone", 0, 0)).rejects.toMatchObject({ kind: "changed" });
});

describe("events", () => {
  test("say what changed, until the subscription ends", async () => {
    const { host, excel } = await start();
    const [events, others, tabId, isRemote] = [[], [], host.view.tab("Sheet1").id, false];
    const stop = await excel.subscribe((event) => events.push(event));
    await excel.subscribe((event) => others.push(event));
    expect(host.traffic.requests).toBe(1);
    host.user.type("Sheet1", 4, 2, "x");
    host.user.insertRows("Sheet1", 4, 3);
    host.user.deleteRows("Sheet1", 1, 1);
    host.user.clearCells("Sheet1", area(0, 2, 1_048_575, 2));
    host.user.select("Sheet1", [area(1, 1, 1, 1)]);
    host.user.activate(host.user.addTab());
    host.user.deleteTab("Sheet1");
    await settle();
    stop();
    host.user.addTab();
    await settle();
    expect(events).toEqual([
      { kind: "rows", tabId, isRemote, rows: { top: 4, bottom: 4 } },
      { kind: "structure", tabId, isRemote, shift: { row: 4, count: 3 } },
      { kind: "structure", tabId, isRemote, shift: { row: 1, count: -1 } },
      { kind: "structure", tabId, isRemote },
      ...["selection", "tabs", "selection", "tabs"].map((kind) => ({ kind })),
    ]);
    expect(others.length).toBe(events.length + 1);
  });

  test("are listened to once a cell that is being edited is left, and hold nothing up till then", async () => {
    const { host, excel } = await start();
    const events = [];
    host.user.beginEditing();
    const subscribing = excel.subscribe((event) => events.push(event));
    await expect(excel.listTabs()).rejects.toMatchObject({ kind: "editing" });
    host.user.endEditing();
    await subscribing;
    host.user.addTab();
    await settle();
    expect(events).toEqual([{ kind: "tabs" }]);
  });

  test("leave out the report's own writing, and keep the user's typing meanwhile", async () => {
    const { host, excel, write } = await start();
    const events = [];
    await excel.subscribe((event) => events.push(event));
    await write(accounts({ Cash: [1] }), {
      onProgress: ({ fraction }) => fraction === 0 && host.user.type("Sheet1", 0, 0, "x"),
    });
    await settle();
    expect(events.filter(({ tabId }) => tabId)).toMatchObject([{ kind: "rows", tabId: host.view.tab("Sheet1").id }]);
    expect(events).toContainEqual({ kind: "tabs" });
  });

  test.each([
    ["B3:D9,A1", { kind: "rows", rows: { top: 0, bottom: 8 } }],
    ["$5:$6", { kind: "rows", rows: { top: 4, bottom: 5 } }],
    ["'Q1, 2'!B3", { kind: "structure" }],
    ["", { kind: "structure" }],
  ])("read the address %j safely", (address, event) => {
    const change = { worksheetId: "id", address, changeType: "RangeEdited", source: "Remote" };
    expect(changeEvent(change)).toEqual({ ...event, tabId: "id", isRemote: true });
  });
});

test("the workbook has a name, and keeps settings", async () => {
  const { host, excel } = await start({ name: "Family.xlsx" });
  const value = { destination: "tabs", files: ["Date(1)", "2024-01-01"] };
  expect([await excel.name(), await excel.readSetting("build")]).toEqual(["Family.xlsx", undefined]);
  await excel.writeSetting("build", value);
  expect(await excel.readSetting("build")).toEqual(value);
  host.user.setReadOnly();
  await expect(excel.writeSetting("build", 1)).rejects.toMatchObject({ kind: "read-only" });
});

test("a new workbook gets its very bytes, unless they are too many", async () => {
  const { host, excel } = await start();
  const file = (length) => Uint8Array.from({ length }, (_, index) => [0x50, 0x4b, 3, 4][index] ?? index * 7);
  await excel.openWorkbook(file(3_700_000));
  await expect(excel.openWorkbook(file(3_800_000))).rejects.toMatchObject({ kind: "too-large" });
  host.user.beginEditing();
  await expect(excel.openWorkbook(file(9))).rejects.toMatchObject({ kind: "editing" });
  expect(host.view.createdWorkbooks().map((bytes) => Buffer.compare(bytes, file(3_700_000)))).toEqual([0]);
});

test("a ribbon click starts its function and is completed", async () => {
  const { host } = await start();
  let clicks = 0;
  onRibbonCommand("buildReport", () => clicks++);
  await settle();
  await host.user.clickRibbon("buildReport");
  expect(clicks).toBe(1);
  await expect(host.user.clickRibbon("other")).rejects.toThrow("no function");
});

test("a message opens a dialog, in place of any that is open", async () => {
  const { host } = await start();
  await showMessage("One", "first");
  await showMessage("Two", "second");
  host.user.closeDialog();
  await showMessage("Not built", 'Tab "A&B" #1');
  const url = new URL(host.view.dialog());
  expect([url.pathname, host.view.dialogs().length]).toEqual(["/dialog.html", 3]);
  expect(Object.fromEntries(new URLSearchParams(url.hash.slice(1)))).toEqual({
    title: "Not built",
    message: 'Tab "A&B" #1',
  });
});

test("a long message keeps the end of each paragraph, and says if any is left out", async () => {
  const { host } = await start();
  const shown = () => new URLSearchParams(new URL(host.view.dialog()).hash.slice(1)).get("message");
  await showMessage("Not built", `Excel said "${"x".repeat(5_000)}" It is kept on "Kept Cash".\n\nOpen the pane.`);
  expect(shown()).toMatch(/^Excel said .*It is kept on "Kept Cash"\.\n\nOpen the pane\.$/);
  await showMessage("Built", Array.from({ length: 99 }, (_, index) => `Tab ${index} was kept as a copy.`).join("\n\n"));
  expect(shown()).toMatch(/as a copy\.\n\nThe Tallyrow pane has the rest\.$/);
  expect(shown().length).toBeLessThan(2_000);
});

test.each([
  ["light", { isDark: false, background: "#ffffff" }],
  ["dark", { isDark: true, background: "#292929" }],
  ["contrast", { isDark: true, background: "#000000", foreground: "#ffffff" }],
])("the %s theme", async (name, theme) => {
  const { host } = await start();
  host.user.setTheme(name);
  expect(officeTheme()).toMatchObject(theme);
});

test("the pane hears when it is shown and hidden", async () => {
  const { host } = await start();
  const seen = [];
  await onPaneVisibility((isVisible) => seen.push(isVisible));
  host.user.showPane();
  host.user.showPane(false);
  await settle();
  expect(seen).toEqual([true, false]);
});
