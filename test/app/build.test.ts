import { expect, test, vi } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import { chooseDestination, keepCopy, startApp } from "../../src/app/index.ts";
import { registerCommands } from "../../src/commands/index.ts";
import { cellName, compile, dayToSerial, layOut } from "../../src/engine/index.ts";
import { tooLarge } from "../../src/excel/failure.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { columnOf, problemsOf } from "../support/books.ts";
import { startOffice } from "../support/office.ts";
import { readWritten } from "../support/written.ts";
import { activeTab, at, dialogsOf, rowsOf, SMALL_BOOK, startAddIn, startAgain, tabNames, until } from "./support.ts";

const REPORT_TABS = ["Dashboard", "Main_MathMap", "Main_Overview", "Checking", "Savings", "Data"];

const fileOf = async (workbook) => readWritten(await reportBytes(layOut(compile({ workbooks: [workbook] }))));

/** Each filled cell's value and number format, as a file has them. */
function cellsOfTab(sheet) {
  const cells = {};
  for (const row of sheet.rows()) {
    row.cells.forEach((cell, column) => {
      const value = cell?.value?.kind === "date" ? dayToSerial(cell.value.day, false) : cell?.value;
      if (value !== undefined) cells[cellName(row.index, column)] = shown(value, cell.style);
    });
  }
  return cells;
}

const shown = (value, style) => (typeof value === "number" ? [value, style?.numberFormat ?? "General"] : value);

const cellsOfFile = (sheet) =>
  Object.fromEntries(
    Object.entries(sheet.cells).flatMap(([name, { value, style }]) =>
      value === undefined ? [] : [[name, shown(value, style)]],
    ),
  );

test.each(["family", "business", "workshop"])(
  "the ribbon gives the %s book the same cells as the .xlsx file has",
  async (name) => {
    const workbook = WHOLE_BOOKS[name].workbook();
    const { host, build } = await startAddIn(workbook, { name: workbook.path });
    expect(await build()).toMatchObject({ tone: "success", title: "Report built" });

    const tabs = host.view.toReport().sheets.slice(workbook.sheets.length);
    const { sheets } = await fileOf(workbook);
    expect(tabs.map((tab) => tab.name)).toEqual(sheets.map((sheet) => sheet.name));
    for (const [index, sheet] of sheets.entries())
      expect(cellsOfTab(tabs[index]), sheet.name).toEqual(cellsOfFile(sheet));
    expect(activeTab(host)).toBe("Dashboard");
    expect(dialogsOf(host)).toEqual([]);
  },
);

test("the family book takes at most 25 requests, and an unchanged rebuild writes no cell", async () => {
  const { host, build, workers } = await startAddIn(WHOLE_BOOKS.family.workbook());
  host.traffic.reset();
  await build();
  expect(host.traffic.requests).toBeLessThanOrEqual(25);

  host.traffic.reset();
  expect((await build()).title).toBe("The report is up to date");
  expect(host.traffic.cellsWritten).toBe(0);
  expect(workers.running).toBe(0);
});

test("a build with errors ends on Main_Problems, and needs no dialog", async () => {
  const { host, build } = await startAddIn(`${SMALL_BOOK}\nadd ; Chequing ; Year ; 2026`);
  expect(await build()).toMatchObject({ tone: "warning", title: "Report built, with 1 error" });
  expect(activeTab(host)).toBe("Main_Problems");
  expect(dialogsOf(host)).toEqual([]);
});

test("the workbook remembers a new workbook as its destination, and Excel is given the whole file", async () => {
  const workbook = WHOLE_BOOKS.family.workbook();
  const { host, app } = await startAddIn(workbook, { name: workbook.path });
  await chooseDestination(app, "workbook");
  const before = tabNames(host);

  expect((await (await startAgain(host)).build()).title).toBe("Report opened as a new workbook");
  expect(tabNames(host)).toEqual(before);
  expect(host.view.createdWorkbooks().map(readWritten)).toEqual([await fileOf(workbook)]);
});

test("a read-only workbook can still be built to a new one, and a choice that Excel refuses is taken back", async () => {
  const { host, app, build } = await startAddIn(SMALL_BOOK);
  host.user.beginEditing();
  await chooseDestination(app, "workbook");
  expect([app.destination.value.get(), app.notices.current.get().tone]).toEqual(["tabs", "error"]);
  host.user.endEditing();
  host.user.setReadOnly();
  await chooseDestination(app, "workbook");
  expect((await build()).title).toBe("Report opened as a new workbook");
});

test("a report that is too large for a new workbook offers tabs or a download", async () => {
  const { host, app, build, idle } = await startAddIn(SMALL_BOOK);
  await chooseDestination(app, "workbook");
  vi.spyOn(app.excel, "openWorkbook").mockRejectedValue(tooLarge());

  const { title, offers } = await build();
  expect([title, ...offers.map(({ label }) => label)]).toEqual([
    "The report is too large to open as a new workbook",
    "Build as tabs",
    "Download",
  ]);
  expect(dialogsOf(host)).toEqual([{ title, message: expect.stringContaining("Open the Tallyrow pane") }]);
  offers[0].take();
  await idle();
  expect(tabNames(host)).toEqual(["sheet1", ...REPORT_TABS]);
});

test("a second click does nothing, and edits during a build do not reach it", async () => {
  const { host, workers, idle } = await startAddIn(SMALL_BOOK);
  const calculation = workers.hold("summarize");
  await host.user.clickRibbon("buildReport");
  await calculation.reached;
  await host.user.clickRibbon("buildReport");
  host.user.type(...at("sheet1!H4"), "5");
  calculation.release();
  await idle();

  expect(workers.calls.filter((name) => name === "summarize")).toHaveLength(1);
  expect(rowsOf(host, "Main_Overview").join("\n")).toContain("952.93");
});

test("Cancel ends a calculation that is still running, and changes nothing", async () => {
  const { host, app, workers, idle, build } = await startAddIn(SMALL_BOOK);
  const calculation = workers.hold("summarize");
  await host.user.clickRibbon("buildReport");
  await calculation.reached;
  expect(app.jobs.progress.get()).toEqual({ step: "Calculating" });
  app.jobs.cancel();
  await idle();

  expect(app.notices.current.get()).toMatchObject({ title: "Cancelled", lines: [] });
  expect([workers.running, tabNames(host), dialogsOf(host)]).toEqual([0, ["sheet1"], []]);
  expect((await build()).title).toBe("Report built");
});

test("after a cancel half-way the tabs say that they are unfinished, and the next build mends them", async () => {
  const { host, app, workers, idle, build } = await startAddIn(SMALL_BOOK);
  const writing = workers.hold("reportRows");
  await host.user.clickRibbon("buildReport");
  await writing.reached;
  app.jobs.cancel();
  await idle();
  expect(app.notices.current.get()).toMatchObject({
    title: "Cancelled",
    lines: [expect.stringContaining("next build mends")],
  });
  expect(rowsOf(host, "Savings")).toEqual([expect.stringContaining("Unfinished")]);

  await build();
  const mended = REPORT_TABS.map((tab) => rowsOf(host, tab));
  const fresh = await startAddIn(SMALL_BOOK);
  await fresh.build();
  expect(mended).toEqual(REPORT_TABS.map((tab) => rowsOf(fresh.host, tab)));
});

test("a failure at any request is told in a dialog, and the next build is whole", async () => {
  const clean = await startAddIn(SMALL_BOOK);
  clean.host.traffic.reset();
  await clean.build();
  const [requests, expected] = [clean.host.traffic.requests, REPORT_TABS.map((tab) => rowsOf(clean.host, tab))];

  for (let request = 1; request <= requests; request++) {
    const { host, build } = await startAddIn(SMALL_BOOK);
    host.traffic.failAt(request);
    const { tone, title } = await build();
    // Excel's part tries some requests again, and can do without others.
    if (tone === "error") await until(() => expect(dialogsOf(host)).toMatchObject([{ title }]));
    else expect(REPORT_TABS.map((tab) => rowsOf(host, tab))).toEqual(expected);
    await build();
    expect(
      REPORT_TABS.map((tab) => rowsOf(host, tab)),
      `request ${request}`,
    ).toEqual(expected);
  }
});

test.each([
  ["A cell is being edited", (user) => user.beginEditing()],
  ["This workbook is protected", (user) => user.protectWorkbook()],
  ["This workbook is read-only", (user) => user.setReadOnly()],
])("with the pane closed a dialog says: %s", async (words, prepare) => {
  const { host, build } = await startAddIn(SMALL_BOOK);
  prepare(host.user);
  await build();
  await until(() =>
    expect(dialogsOf(host)).toEqual([{ title: "The report was not built", message: expect.stringContaining(words) }]),
  );
});

test("with the pane open a failure needs no dialog", async () => {
  const { host, app, build } = await startAddIn(SMALL_BOOK);
  host.user.showPane(false);
  host.user.showPane(true);
  await until(() => expect(app.pane.get()).toBe("open"));
  host.user.protectWorkbook();
  expect((await build()).tone).toBe("error");
  expect(dialogsOf(host)).toEqual([]);
});

test("an Excel that is too old is told so", async () => {
  const host = await startOffice({ apiVersion: "1.7" });
  const starting = startApp(() => expect.unreachable());
  registerCommands(starting);
  await expect(starting).rejects.toThrow("too old");
  await host.user.clickRibbon("buildReport");
  await until(() => expect(dialogsOf(host)).toMatchObject([{ message: expect.stringContaining("too old") }]));
});

test("the user hears of a report tab that was kept because they had typed in it", async () => {
  const { host, build } = await startAddIn(SMALL_BOOK);
  await build();
  host.user.type(...at("Checking!D3"), "my note");
  await build();
  const copy = tabNames(host).find((name) => !["sheet1", ...REPORT_TABS].includes(name));
  await until(() => expect(dialogsOf(host)).toMatchObject([{ message: expect.stringContaining(`kept as "${copy}"`) }]));
});

test("the user hears of a part of the report that this Excel refused", async () => {
  const { build } = await startAddIn(SMALL_BOOK, { refuses: ["Orientation"] });
  expect(await build()).toMatchObject({
    mustBeHeard: true,
    lines: [expect.stringContaining('Excel refused "page setup"')],
  });
});

test.each([
  [undefined, "Start a book"],
  [{ Accounts: SMALL_BOOK }, "Accounts"],
])("a workbook with no commands gets no report, and is told why", async (book, words) => {
  const { host, build } = await startAddIn(book);
  await build();
  expect(tabNames(host)).toHaveLength(1);
  await until(() => expect(dialogsOf(host)).toMatchObject([{ message: expect.stringContaining(words) }]));
});

test("a kept copy is dated, has the report, its problems and the inputs, and builds to the same accounts", async () => {
  const { host, app } = await startAddIn({ sheet1: `${SMALL_BOOK}\nadd ; Chequing`, Notes: "Call the bank" });
  await keepCopy(app);
  const [bytes] = host.view.createdWorkbooks();
  const { sheets, isOutput } = readWritten(bytes);
  expect(sheets.map(({ name }) => name)).toEqual([
    expect.stringMatching(/^Copy of \d{4}-\d\d-\d\d$/),
    ...REPORT_TABS.toSpliced(3, 0, "Main_Problems"),
    "sheet1",
  ]);
  expect(isOutput).toBe(true);
  const again = compile({ workbooks: [await readWorkbook(bytes, "copy.xlsx")] });
  expect(columnOf(again, "Checking", "Balance")).toEqual(["1000", "952.93"]);
  expect(problemsOf(again)).toEqual(["unknown-account sheet1!B7"]);
});
