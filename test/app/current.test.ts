import { describe, expect, test, vi } from "vitest";
import { applyFix, buildReport, chooseDestination, insertTemplate } from "../../src/app/index.ts";
import { appendTo, cellName, dateCell, dayOf } from "../../src/engine/index.ts";
import { at, rowsOf, select, SMALL_BOOK, startAddIn, startAgain, tabNames, until } from "./support.ts";

const noticeOf = (app) => app.notices.current.get();
const hasAge = (app, age) => until(() => expect(app.report.age.get()).toBe(age));

describe("the report", () => {
  test("is behind after an edit, after a restart too, and current again when the edit is taken back", async () => {
    const { host, app, build, openPane, settled } = await startAddIn(SMALL_BOOK);
    await openPane();
    expect(app.report.age.get()).toBe("none");
    await build();
    await hasAge(app, "current");
    host.user.type(...at("sheet1!A9"), "* A comment");
    await settled();
    expect(app.report.age.get()).toBe("current");
    host.user.type(...at("sheet1!H4"), "900");
    await hasAge(app, "behind");

    const again = await startAgain(host);
    const before = JSON.stringify([host.view.settings(), host.view.toReport()]);
    const writes = vi.spyOn(again.app.excel, "writeSetting");
    await again.openPane();
    await hasAge(again.app, "behind");
    expect([writes.mock.calls, JSON.stringify([host.view.settings(), host.view.toReport()])]).toEqual([[], before]);
    host.user.type(...at("sheet1!H4"), "1000");
    await hasAge(again.app, "current");
  });

  test("is behind after an edit to a tab that is read as a table", async () => {
    const { host, app, build, openPane } = await startAddIn({
      sheet1: `${SMALL_BOOK}\ntable ; Register ; Checking`,
      Register: "Date ; Description ; Amount\n@2026-01-20 ; Shed ; -10",
    });
    await build();
    await openPane();
    await hasAge(app, "current");
    host.user.type(...at("Register!C2"), "-12");
    await hasAge(app, "behind");
  });

  test("may be behind where an earlier release built it, and is current once a co-author has", async () => {
    const first = await startAddIn(SMALL_BOOK);
    await first.build();
    await first.app.excel.writeSetting("built", undefined);
    const { app, openPane, settled } = await startAgain(first.host);
    await openPane();
    await hasAge(app, "unknown");
    app.pane.set("closed");
    first.host.user.type(...at("sheet1!H4"), "900");
    await buildReport(first.app);
    app.pane.set("open");
    await settled();
    await hasAge(app, "current");
  });

  test("that a build to a new workbook leaves behind is marked as old, until it is built again", async () => {
    const { host, app, build } = await startAddIn(SMALL_BOOK);
    await build();
    const tabs = tabNames(host);
    await chooseDestination(app, "workbook");
    expect((await build()).lines).toEqual([]);

    host.user.type(...at("sheet1!H4"), "900");
    host.user.type(...at("Savings!A1"), "Mine");
    expect((await build()).lines[0]).toContain("are marked as old");
    await build();
    const marks = () => tabs.map((tab) => rowsOf(host, tab)[0].split("OLD REPORT").length - 1);
    expect(marks()).toEqual(tabs.map((tab) => Number(tab !== "sheet1")));
    expect([rowsOf(host, "Savings")[0], rowsOf(host, "Checking").join()]).toEqual([
      expect.stringContaining("Mine"),
      expect.stringContaining("952.93"),
    ]);

    host.user.type(...at("sheet1!H4"), "1000");
    await chooseDestination(app, "tabs");
    expect((await build()).lines).toEqual([expect.stringContaining('changed the report\'s tab "Savings"')]);
    expect(marks()).toEqual(tabs.map(() => 0));
  });
});

describe("a notice", () => {
  const MISSPELT = SMALL_BOOK.replace("add ; Savings", "add ; Savngs");

  test("of a build's errors goes when they are mended, also with the pane closed meanwhile", async () => {
    const { host, app, build, openPane } = await startAddIn(MISSPELT);
    expect((await build()).title).toBe("Report built, with 1 error");
    host.user.type(...at("sheet1!B6"), "Savings");
    await openPane();
    expect(noticeOf(app)).toBeUndefined();
  });

  test("of a build stays until the book changes, and then keeps what is still true", async () => {
    const { host, app, build, openPane, settled } = await startAddIn(SMALL_BOOK);
    await openPane();
    await build();
    host.user.type(...at("Checking!A30"), "Mine");
    await build();
    await settled();
    expect(noticeOf(app).title).toBe("Report built");
    host.user.type(...at("sheet1!H4"), "900");
    await settled();
    expect(noticeOf(app)).toMatchObject({
      title: "From the last build",
      lines: [expect.stringContaining("is kept as")],
    });
  });

  test("that there is nothing to build goes with the first command, and a failure that may matter stays", async () => {
    const { host, app, build, openPane, settled } = await startAddIn({ sheet1: "" });
    await openPane();
    expect((await build()).title).toBe("There is nothing to build yet");
    ["account", "Cash", "Bank"].forEach((text, column) => host.user.type("sheet1", 0, column, text));
    await settled();
    expect(noticeOf(app)).toBeUndefined();
    host.user.protectWorkbook();
    await build();
    host.user.type(...at("sheet1!B1"), "Purse");
    await settled();
    expect(noticeOf(app).title).toBe("The report was not built");
  });

  test("of a fix says where it wrote, leads there, and goes with the next edit", async () => {
    const { host, app, openPane, settled } = await startAddIn(MISSPELT);
    await applyFix(app, (await openPane()).problems[0].fix);
    await settled();
    expect(noticeOf(app)).toMatchObject({ title: 'Done: Change to "Savings"', lines: ["Wrote in sheet1!B6."] });
    noticeOf(app).offers[0].take();
    await until(() => expect(host.view.selection()).toMatchObject({ row: 5, column: 1 }));
    host.user.insertRows("sheet1", 2, 1);
    await settled();
    expect(noticeOf(app)).toBeUndefined();
  });

  const place = (row, column = 0, sheet = "sheet1") => ({ file: "book.xlsx", sheet, row, column });
  const inserted = { kind: "insert", at: place(1), rows: [["* a"], ["* b"]] };
  test.each([
    [[inserted], ["Added 2 rows at sheet1!A2."]],
    [[appendTo("book.xlsx", "sheetNew", [["* a"]])], ["Added 1 row at sheetNew!A1."]],
    [[appendTo("book.xlsx", "sheet1", [["* c"]]), inserted], ["Added 3 rows at sheet1!A9 and sheet1!A2."]],
    [[{ kind: "set", at: place(1, 3), was: "2", value: 3 }, inserted], ["Wrote in sheet1!D4 and sheet1!A2."]],
    [[{ kind: "delete", at: place(1), was: ["account", "Savings", "Bank", "2"] }], ["Removed row 2 of sheet1."]],
  ])("of the edits %j says %j", async (edits, lines) => {
    const { app } = await startAddIn(SMALL_BOOK);
    await applyFix(app, { label: "Mend", edits });
    expect(noticeOf(app).lines).toEqual(lines);
  });
});

describe("Explain", () => {
  const BOOK = `${SMALL_BOOK}
    AddRecord ; Checking ; Day ; 2026 ; 1 ; 9 ; 1 ; ; 2.93 ; Coffee`;

  test("stays on its record through each kind of edit, and lets go of one that is deleted", async () => {
    const { host, app, openPane, settled } = await startAddIn(BOOK);
    const { handle } = (await openPane()).balances[0];
    const after = async (edit) => {
      edit(host.user);
      await settled();
      const shown = await app.book.ask((worker) => worker.explain(handle));
      return shown && `${shown.value} ${shown.at.row + 1}`;
    };
    expect(await after((user) => user.deleteRows("sheet1", 4, 1))).toBe("997.07 6");
    expect(await after((user) => user.type(...at("sheet1!I6"), "10"))).toBe("990.00 6");
    expect(await after((user) => user.type(...at("sheet1!F6"), "2"))).toBe("-10.00 6");
    expect(await after((user) => user.type(...at("sheet1!J6"), "Tea"))).toBe("-10.00 6");
    expect(await after((user) => user.insertRows("sheet1", 3, 2))).toBe("-10.00 8");
    expect(await after((user) => user.deleteRows("sheet1", 7, 1))).toBeUndefined();
  });

  test("stays on a total when the rows above it change", async () => {
    const spent = (name, amount) =>
      `account ; ${name} ; Expense\ntransfer ; @2026-01-20 ; Checking ; ${name} ; ${amount}`;
    const { host, app, build, openPane, settled } = await startAddIn(
      [SMALL_BOOK, spent("Food", 5), spent("Rent", 70)].join("\n"),
    );
    await build();
    const lines = rowsOf(host, "IncomeStatement");
    const row = lines.findIndex((text) => /Rent.*70/.test(text));
    const column = lines[row].split(" ; ").findIndex((text) => text.includes("70"));
    select(host, `IncomeStatement!${cellName(row, column)}`);
    await openPane();
    const handle = await app.book.ask((worker) => worker.findFigure(app.row.state.get().selected));
    host.user.deleteRows("sheet1", 6, 2);
    await settled();
    expect(await app.book.ask((worker) => worker.explain(handle))).toMatchObject({
      label: expect.stringContaining("Rent"),
      value: "70.00",
    });
  });
});

test("a date that we write gets room, and a wider column stays as it is", async () => {
  const { host, app, openPane } = await startAddIn(SMALL_BOOK);
  host.user.setColumnWidth("sheet1", 3, 30);
  await openPane();
  const date = dateCell(dayOf(2026, 12, 25));
  await insertTemplate(app, { command: "transfer", today: date.day });
  await applyFix(app, {
    label: "Date",
    edits: [{ kind: "set", at: { sheet: "sheet1", row: 20, column: 2 }, was: "", value: date }],
  });
  await app.excel.appendRows("sheet1", [["*", "a", "b", date, date]]);
  const { columns } = host.view.toReport().sheets[0];
  expect(Array.from(columns, (column) => column?.width && Math.round(column.width))).toEqual([
    undefined,
    11,
    11,
    30,
    11,
  ]);
});
