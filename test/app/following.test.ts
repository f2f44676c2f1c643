import { describe, expect, test, vi } from "vitest";
import * as pane from "../../src/app/index.ts";
import { dateCell, dayOf } from "../../src/engine/index.ts";
import { area } from "../excel/reports.ts";
import { at, balancesIn, problemsIn, rowsOf, select, SMALL_BOOK, startAddIn, until } from "./support.ts";

/** Only gives what must not happen its chance. */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const csv = (path, lines) => ({
  file: { path, bytes: new TextEncoder().encode(["Date,Description,Amount", ...lines].join("\n")) },
});
const BANK = csv("Checking.csv", ["2026-02-02,CORNER SHOP,-5.00", "2026-02-03,EMPLOYER,70.00"]);
const TEMPLATE = { command: "add", today: dayOf(2026, 2, 1), answers: {} };

describe("following the workbook sends no write", () => {
  test.each([
    ["as it is", () => undefined],
    ["when it is read-only", (user) => user.setReadOnly()],
    ["when it is calculated by hand", (user) => user.calculateManually()],
  ])("%s", async (_, prepare) => {
    const { host, app, build, openPane, quiet, settled } = await startAddIn({
      sheet1: SMALL_BOOK,
      styleChecking: "Title",
    });
    const { user, traffic } = host;
    user.type(...at("sheet1!A9"), "*");
    user.type(...at("sheet1!B9"), "=TODAY()");
    await build();
    prepare(user);
    traffic.reset();

    expect(balancesIn(await openPane()).Savings).toBe("200.00");
    select(host, "sheet1!I5");
    await until(() => expect(app.row.state.get()).toMatchObject({ selected: { row: 4 }, help: {}, result: {} }));
    user.type(...at("sheet1!J6"), "lots");
    expect(problemsIn(await settled())).toContain("bad-amount sheet1!J6");
    user.type(...at("sheet1!J6"), "200");
    user.type(...at("styleChecking!A1"), "Another title");
    user.insertRows("sheet1", 7, 1);
    user.addTab("sheetMore");
    await settled();
    await pane.goTo(app, { sheet: "Savings", row: 2, column: 1 });
    await until(() => expect(app.row.state.get().selected.tab.name).toBe("Savings"));
    const { selected } = app.row.state.get();
    expect(await app.book.ask((worker) => worker.findFigure(selected))).not.toBe("outdated");
    await app.book.ask((worker) => worker.reviewLists());
    expect((await app.book.ask((worker) => worker.fillTemplate(TEMPLATE))).rows).not.toEqual([]);
    expect((await pane.previewStatements(app, [BANK])).files).toHaveLength(1);
    await pane.previewNextMonth(app, { sheet: "sheet1" });
    app.book.forget();
    await app.book.catchUp();
    for (const isShown of [false, true]) {
      user.showPane(isShown);
      await until(() => expect(app.pane.get()).toBe(isShown ? "open" : "closed"));
      await quiet();
    }
    await settled();
    expect([traffic.writes, app.book.state.get().failure, app.row.state.get().failure]).toEqual([
      0,
      undefined,
      undefined,
    ]);
  });

  test("and comes to rest in a book with TODAY()", async () => {
    const { host, openPane } = await startAddIn(SMALL_BOOK);
    host.user.type(...at("sheet1!L6"), "=TODAY()");
    await openPane();
    host.traffic.reset();
    await pause(400);
    expect(host.traffic.requests).toBe(0);
  });
});

test("a formula's new result is followed, and only its row is read", async () => {
  const { host, app, openPane, settled } = await startAddIn({ sheet1: SMALL_BOOK, sheetLocked: "* Locked", Sums: "5" });
  host.user.type(...at("sheet1!J6"), "=Sums!A1");
  host.user.protectTab("sheetLocked");
  expect(balancesIn(await openPane()).Savings).toBe("5.00");
  const readTabs = vi.spyOn(app.excel, "readTabs");
  const rowsRead = () =>
    readTabs.mock.calls.flatMap(([reads]) => reads.filter(({ tab }) => tab.name === "sheet1").map(({ rows }) => rows));
  host.user.type(...at("Sums!B1"), "other");
  await settled();
  host.user.type(...at("Sums!A1"), "7");
  expect(balancesIn(await settled()).Savings).toBe("7.00");
  expect(rowsRead()).toEqual([{ top: 5, bottom: 5 }]);
});

test("Excel is listened to only while the pane shows", async () => {
  const { host, app, build, follow, quiet, settled } = await startAddIn(SMALL_BOOK);
  follow();
  await build();
  await quiet();
  expect(host.view.subscriptions()).toEqual([]);
  for (const amount of ["250", "300"]) {
    host.traffic.reset();
    host.user.type(...at("sheet1!J6"), amount);
    select(host, "sheet1!B2");
    host.user.activate("Savings");
    await pause(200);
    expect(host.traffic.requests).toBe(0);
    host.user.showPane();
    expect(balancesIn(await settled()).Savings).toBe(`${amount}.00`);
    host.user.beginEditing();
    host.user.showPane(false);
    await until(() => expect(app.pane.get()).toBe("closed"));
    await quiet();
    host.user.endEditing();
    // Office.js would send the end of this one as a write.
    await until(() => expect(host.view.subscriptions()).toEqual(["Activated"]));
    await quiet();
    expect(host.traffic.writes).toBe(0);
  }
  await app.book.catchUp();
  host.user.type(...at("sheet1!J6"), "350");
  await app.book.catchUp();
  expect(balancesIn(app.book.state.get().summary).Savings).toBe("350.00");
});

describe("one step of Undo", () => {
  const place = (sheet, row, column = 0) => ({ file: "book.xlsx", sheet, row, column });
  const edits = [
    { kind: "set", at: place("sheet1", 5, 9), was: "200", value: 201 },
    { kind: "insert", at: place("sheet1", 2), rows: [["*", dateCell(dayOf(2026, 1, 1))]] },
    { kind: "append", at: place("sheetNew", 0), rows: [["* New"]] },
  ];
  const added = (app) =>
    pane.addStatements(app, [
      { ...BANK, account: "Checking" },
      { ...csv("Card.csv", ["2026-02-05,CAFE,-3.00"]), account: "Card" },
    ]);
  const pastImport = async (app) =>
    (await app.book.catchUp(), await app.book.ask((worker) => worker.importHistory())).imports[0];

  test.each([
    ["a fix that also makes a tab", (app) => pane.applyFix(app, { edits })],
    ["a template", (app) => pane.insertTemplate(app, TEMPLATE)],
    [
      "a template on a new tab",
      (app, host) => (host.user.activate(host.user.addTab("Notes")), pane.insertTemplate(app, TEMPLATE)),
    ],
    [
      "a category with its rule",
      (app) => pane.categorize(app, { text: "Museum", category: "Leisure", direction: "out" }),
    ],
    ["an import to two accounts", added],
    [
      "a move of an import",
      async (app, host) => {
        await added(app);
        const past = await pastImport(app);
        host.traffic.reset();
        await pane.changeImport(app, past, { account: "Savings" });
      },
    ],
  ])("takes back %s", async (_, act) => {
    const { host, app, openPane } = await startAddIn(SMALL_BOOK, { apiVersion: "1.20" });
    await openPane();
    host.traffic.reset();
    await act(app, host);
    expect([host.traffic.undoSteps, app.notices.current.get()?.tone === "error"]).toEqual([1, false]);
  });
});

test("with a chart selected, Insert and This row ask for a cell", async () => {
  const { host, app, openPane } = await startAddIn(SMALL_BOOK);
  await openPane();
  const before = rowsOf(host, "sheet1");
  host.user.selectChart();
  expect(await pane.insertTemplate(app, TEMPLATE)).toBe(false);
  expect(rowsOf(host, "sheet1")).toEqual(before);
  expect(app.notices.current.get().lines).toEqual([expect.stringContaining("Click a cell")]);
  await until(() => expect(app.row.state.get()).toEqual({ hasNoCell: true }));
  select(host, "sheet1!B3");
  await until(() => expect(app.row.state.get().selected?.row).toBe(2));
});

test("with a chart selected, an empty book still starts", async () => {
  const { host, app } = await startAddIn();
  host.user.selectChart();
  await pane.startBook(app, "empty");
  expect(app.notices.current.get().tone).toBe("success");
});

test("one failed read mends itself, with no further event", async () => {
  const { host, app, openPane, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  host.traffic.failAt(1);
  select(host, "sheet1!B4");
  await until(() => expect(app.row.state.get()).toMatchObject({ selected: { row: 3 }, help: {} }));
  await settled();
  host.traffic.failAt(1);
  host.user.clearCells("sheet1", area(5, 0, 5, 9));
  await until(() => expect(app.book.state.get().summary.balances.map(({ value }) => value)).not.toContain("200.00"));
});

test("a read-only workbook can still be built to a new one", async () => {
  const { host, app, build } = await startAddIn({ sheet1: SMALL_BOOK, styleChecking: "Title" });
  host.user.calculateManually();
  host.user.setReadOnly();
  await pane.chooseDestination(app, "workbook");
  expect((await build()).title).toBe("Report opened as a new workbook");
});
