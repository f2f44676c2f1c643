import { describe, expect, test } from "vitest";
import {
  cellText,
  compile,
  nextTabName,
  planNextMonth,
  ProblemLog,
  readPreparations,
  withNewTab,
} from "../../src/engine/index.ts";
import { bookOf, columnOf, compileText, problemsOf } from "../support/books.ts";
import { at, DECLARATIONS } from "./support.ts";

const SETUP = `${DECLARATIONS}
  type ; Statement ; previousBalance ; NewBalance ; Before ; After
  account ; Visa ; Statement`;

function roll(rows, { more = "", request = { sheet: "repeatMay" }, formulas = [] } = {}) {
  const book = bookOf({ sheet1: `${SETUP}\n${more}`, repeatMay: rows });
  book.workbooks[0].sheets[1].rows[0].formulas = formulas;
  const plan = structuredClone(planNextMonth(compile(book), request));
  if (plan.kind === "refusal") return plan;
  const after = withNewTab(book, plan);
  return {
    ...plan,
    after: compile(after),
    lines: after.workbooks[0].sheets[2].rows.map(({ cells }) => cells.map(cellText).join(";")),
    warned: plan.warnings.map(({ message }) => message).join("\n"),
  };
}

describe("the plain roll-over", () => {
  test.each([
    ["add;Gas;Year;2026;Month;5;Date;31", "add;Gas;Year;2026;Month;6;Date;30"],
    ["add;Gas;Year;2026;Month;12;Date;31", "add;Gas;Year;2027;Month;1;Date;31"],
    ["add;Gas;Year;2028;Month;jan;Date;30", "add;Gas;Year;2028;Month;feb;Date;29"],
    ["add;Gas;Year;2026;Month;December", "add;Gas;Year;2027;Month;January"],
    ["add;Gas;Year;2026;Month;05;Date;JOY1", "add;Gas;Year;2026;Month;06;Date;JOY1"],
    ["add;Gas;Date;@2026-01-31", "add;Gas;Date;2026-02-28"],
    ["add;Gas;Date;4/4/2026", "add;Gas;Date;2026-05-04"],
    ["add;Gas;Date;@2026-05-01;Status;u;Marker;good here", "add;Gas;Date;2026-06-01;Status;;Marker;"],
    ["add;Gas;Date;@2026-05-01;Status;cleared 2026-05-31", "add;Gas;Date;2026-06-01;Status;"],
    ["add;Gas;Date;@2026-05-01;Status;Paid;Total;90", "add;Gas;Date;2026-06-01;Status;Paid;Total;"],
    ["AddRecord;Checking;Short;@2026-05-02;1;;5;Groceries", "AddRecord;Checking;Short;2026-06-02;1;;5;Groceries"],
    ["transfer;@2026-05-02;Checking;Savings;5", "transfer;2026-06-02;Checking;Savings;5"],
  ])("%s becomes %s", (row, expected) => {
    const { lines, warnings, after } = roll(row);
    expect([lines, warnings, problemsOf(after)]).toEqual([[expected], [], []]);
  });

  test("nothing of last month counts twice", () => {
    const { after, lines, warned } = roll(`
      transfer ; @2026-05-01 ; OpeningBalances ; Checking ; 1000
      journal ; @2026-05-02
      debit ; Groceries ; 10
      credit ; Checking
      journal ; @2026-04-30
      debit ; Groceries ; 7
      credit ; Checking
      add ; Gas ; Date ; @2026-05-03 ; SeqNumber ; 41 ; Amount ; 30
      add ; Checking ; Year ; link ; SeqNumber ; 41 ; Minus ; LNK|Gas|Amount ; Category ; Groceries
      assertBalance ; Checking ; @2026-05-31 ; 953
      CopyAccount ; 1 ; Gas ; Bills
      setKeyField ; Water ; Invoice
      add ; Water ; Invoice ; A ; Amount ; 1`);
    expect(lines.map((line) => line.startsWith("* ")).flatMap((is, index) => (is ? index + 1 : []))).toEqual([
      1, 5, 6, 7, 10, 11, 12, 13,
    ]);
    expect(problemsOf(after)).toEqual([]);
    expect(["Checking", "Groceries"].map((name) => columnOf(after, name, "Balance").at(-1))).toEqual(["913", "87"]);
    expect([columnOf(after, "Bills", "Amount"), columnOf(after, "Water", "Amount")]).toEqual([["30", "30"], ["1"]]);
    expect(warned).toMatch(/row 13[^]*opening balance in row 1 [^]*CopyAccount and setKeyField rows 11 and 12/);
  });

  test("a balance is carried as its value, and last month's amounts are tinted", () => {
    const { lines, edits } = roll(`
      add ; Visa ; Date ; @2026-05-03 ; previousBalance ; 10 ; NewBalance ; LNK|Gas|Amount
      add ; Gas ; Date ; @2026-05-03 ; Amount ; 30`);
    expect(lines[0]).toBe("add;Visa;Date;2026-06-03;previousBalance;30;NewBalance;LNK|Gas|Amount");
    expect(edits.filter(({ isTinted }) => isTinted).map(({ row, column }) => [row, column])).toEqual([
      [0, 5],
      [1, 5],
    ]);
  });

  test.each([
    ["45.1+12.3", true],
    ["ROUND(172.2/3,2)", true],
    ["H1*2", false],
    ["Rent", false],
  ])("the amount =%s is typed, and so tinted: %s", (formula, isTyped) => {
    const formulas = Object.assign([], { 5: formula });
    const { edits } = roll("add ; Gas ; Date ; @2026-05-03 ; Amount ; 57.4", { formulas });
    const tinted = isTyped ? [{ row: 0, column: 5, value: 57.4, formula, isTinted: true }] : [];
    expect(edits.filter(({ isTinted }) => isTinted)).toEqual(tinted);
  });

  test("so is a split with an amount in it", () => {
    const { edits } = roll("add ; Checking ; Date ; @2026-05-03 ; Minus ; 50 ; Category ; Groceries:20|Savings");
    expect(edits.filter(({ isTinted }) => isTinted).map(({ column }) => column)).toEqual([5, 7]);
  });

  test("an LBK follows a record that is copied with it, and any other gets a warning", () => {
    const { lines, warned } = roll(
      `add ; Gas ; Date ; @2026-05-31 ; Amount ; 30
       add ; Water ; Date ; @2026-05-03 ; Amount ; LBK|Gas|Amount|2026.5.31.0 ; Paid ; LBK|Gas|Amount|2026.04.01.0000`,
      { more: "add ; Gas ; Date ; @2026-04-01 ; Amount ; 2" },
    );
    expect(lines[1]).toContain("LBK|Gas|Amount|2026.06.30.0000");
    expect(warned).toMatch(/^The link "LBK\|Gas\|Amount\|2026.04.01.0000" will read the same record[^\n]*$/);
  });

  test("a new record with an old one's key gets a warning at its row", () => {
    const { warnings } = roll("add ; Gas ; Date ; @2026-05-03 ; Amount ; 1", {
      more: "add ; Gas ; Date ; @2026-06-03 ; Amount ; 2",
    });
    expect(warnings).toEqual([
      { message: expect.stringContaining("2026.06.03.0000 has the key of an old one"), at: at("A1", "repeatMay") },
    ]);
  });

  test("so do records that a shorter month brings together, but not those that always shared a day", () => {
    const rows = (first) =>
      `add ; Gas ; Date ; @2026-05-${first} ; Amount ; 1\nadd ; Gas ; Date ; @2026-05-31 ; Amount ; 2`;
    expect(roll(rows(30)).warned).toContain("the key of another new one");
    expect(roll(rows(31)).warned).toBe("");
  });

  test("a problem that the next build would have is told now", () => {
    const { warned } = roll("add ; Water ; Date ; @2026-05-03 ; Amount ; LNK|Gas|Amount", {
      more: "add ; Gas ; Date ; @2026-05-03 ; Amount ; 2",
    });
    expect(warned).toContain("The next build will say of book.xlsx › repeatJune!F1");
  });

  test("a formula for a date gives way, and one that reads another tab is pointed out", () => {
    const { changes, warned } = roll("add ; Gas ; Date ; @2026-05-03 ; Amount ; 1", {
      formulas: Object.assign([], { 3: "Z1", 5: "Meter!B5" }),
    });
    expect(changes).toEqual([
      {
        cell: "D1",
        label: "Gas: Date",
        before: "=Z1",
        after: "2026-06-03",
        reason: "Moved on a month, in place of the formula",
      },
    ]);
    expect(warned).toContain("1 formula reads another tab");
  });

  const ROW = "add ; Gas ; Date ; @2026-05-03";
  test.each([
    [ROW, { sheet: "repeatMay", to: "SHEET1" }, "already a tab named"],
    [ROW, { sheet: "repeatMay", to: "ſheet1" }, "already a tab named"],
    [ROW, { sheet: "repeatMay", to: "June" }, "would not be read"],
    [ROW, { sheet: "repeatMay", to: "repeat6/26" }, "Excel does not allow"],
    [ROW, { sheet: "repeatMai" }, "no tab named"],
    [ROW, { sheet: "sheet1" }, "no dated records"],
    [`${ROW} ; ImportId ; a1`, { sheet: "repeatMay" }, "Import next month's statement"],
  ])("%s with %j is refused", (row, request, words) => {
    expect(roll(row, { request }).message).toContain(words);
  });

  test("a cleared mark that a link reads gets a warning", () => {
    const more = "add ; Water ; Date ; @2026-05-09 ; Amount ; LGH|Gas|Amount|before";
    expect(roll("add ; Gas ; Date ; @2026-05-03 ; Marker ; good here", { more }).warnings).toEqual([
      {
        message: expect.stringContaining("LGH links to Gas will go on reading last month's"),
        at: at("F1", "repeatMay"),
      },
    ]);
  });

  test("so does the month after, if nobody has marked a record since", () => {
    const more = `add ; Gas ; Date ; @2026-04-03 ; Marker ; good here
      add ; Water ; Date ; @2026-05-09 ; Amount ; LGH|Gas|Amount|before`;
    expect(roll("add ; Gas ; Date ; @2026-05-03", { more }).warned).toContain("will go on reading an older record");
  });

  test("a tab of several months is warned of first", () => {
    const rows = ["05-01", "05-02", "05-03", "06-11", "06-12"].map((day) => `add ; Gas ; Date ; @2026-${day}`);
    expect(roll(rows.join("\n")).warned).toMatch(/^This tab already has 2 records in June 2026/);
  });

  test("a name that last year's tab has gains the year, but a month is not made twice", () => {
    const planWith = (january) =>
      planNextMonth(
        compileText({
          sheet1: SETUP,
          repeatJan: `add ; Gas ; Date ; @${january}`,
          repeatDec: "add ; Gas ; Date ; @2026-12-01",
        }),
        { sheet: "repeatDec" },
      );
    expect(planWith("2026-01-01").to).toBe("repeatJan2027");
    expect(planWith("2027-01-01").message).toContain("already a tab named");
  });

  test("without a tab, the one with the latest month is taken", () => {
    expect(roll(ROW, { more: "add ; Gas ; Date ; @2026-04-03", request: {} })).toMatchObject({
      from: "repeatMay",
      to: "repeatJune",
    });
  });
});

describe("prepareSheet", () => {
  const prepared = (rows, pairs, options) =>
    roll(rows, { more: `prepareSheet ; repeatMay ; repeatSummer ; add|AddRecord ; ${pairs}`, request: {}, ...options });

  test("applies its pairs, each reading the old tab", () => {
    const { lines, to } = prepared(
      `add ; Visa ; Year ; 2026 ; Month ; 5 ; Before ; 1 ; After ; 2 ; Status ; U
       add ; Gas ; Year ; link ; SeqNumber ; 1 ; Amount ; LNK|Visa|After
       add ; Water ; Year ; 2026 ; Month ; 5`,
      "field|Year ; value|2027 ; field|Month ; value|6 ; column|L ; value|empty ; field|After ; value|9 ; field|Before ; fieldValue|After",
    );
    expect(to).toBe("repeatSummer");
    expect(lines).toEqual([
      "add;Visa;Year;2027;Month;6;Before;2;After;9;Status;",
      "add;Gas;Year;link;SeqNumber;1;Amount;LNK|Visa|After",
      "add;Water;Year;2027;Month;6",
    ]);
  });

  test("fieldValue reads a calculated field, which has no cell", () => {
    const { lines } = prepared("add ; Gas ; Year ; 2026 ; Amount ; 15 ; Paid ; 1", "field|Paid ; fieldValue|Total");
    expect(lines).toEqual(["add;Gas;Year;2026;Amount;15;Paid;15"]);
  });

  test("warns of a January that stays in the old year", () => {
    const { warned } = prepared("add ; Gas ; Year ; 2026 ; Month ; 12 ; Amount ; 1", "field|Month ; value|1");
    expect(warned).toContain("2026.01.00.0000 is dated before the one that it is a copy of");
  });

  test("fieldFormula copies the formula", () => {
    const { edits } = prepared(
      "add ; Visa ; Year ; 2026 ; Before ; 1 ; After ; 2",
      "field|Before ; fieldFormula|After",
      { formulas: Object.assign([], { 7: "1+1" }) },
    );
    expect(edits).toEqual([{ row: 0, column: 5, value: 2, formula: "1+1", isTinted: true }]);
  });

  test("a row with nextMonth serves the later tabs too", () => {
    const tabs = {
      sheet1: `${SETUP}\nprepareSheet ; repeatMay ; repeatJune ; add ; field|Month ; nextMonth ; field|Amount ; value|empty`,
      repeatMay: "add ; Gas ; Date ; @2026-05-03 ; Amount ; 1",
      repeatJune: "add ; Gas ; Date ; @2026-06-03 ; Amount ; 2",
    };
    const { to, changes } = planNextMonth(compileText(tabs));
    expect([to, ...changes.map(({ after }) => after)]).toEqual(["repeatJuly", "2026-07-03", ""]);
  });

  test("a second run is refused", () => {
    const ledger = compileText({
      sheet1: `${SETUP}\nprepareSheet ; repeatMay ; repeatJune ; add`,
      repeatMay: "",
      repeatJune: "add ; Gas ; Year ; 2026 ; Month ; 6",
    });
    expect(planNextMonth(ledger).message).toContain('already a tab named "repeatJune"');
  });

  test("warns of what it leaves to count twice, and of a pair that fits nothing", () => {
    const { warned } = prepared(
      "add ; Gas ; Date ; @2026-05-03 ; Marker ; reset|Total:5\nCopyAccount ; 1 ; Gas ; Bills",
      "field|Mnth ; value|6",
    );
    for (const words of [
      "key of an old one",
      '"field|Mnth"',
      "1 CopyAccount row, which would count twice",
      "This reset is copied",
    ])
      expect(warned).toContain(words);
  });

  test.each([
    ["add ; feld|Month ; value|6", "E"],
    ["add ; column|7 ; value|6", "E"],
    ["add ; field|Month ; 6", "F"],
    ["add ; field|Month", "F"],
    ["ad|AddRecord ; field|Month ; nextMonth", "D"],
  ])("%s is reported in column %s, and refused", (cells, column) => {
    const ledger = compileText({ sheet1: `prepareSheet ; repeatMay ; repeatJune ; ${cells}`, repeatMay: "" });
    const problems = new ProblemLog();
    expect(readPreparations(ledger.commands, problems)).toEqual([]);
    expect(problemsOf(problems.list())).toEqual([`bad-value sheet1!${column}1`]);
    expect(planNextMonth(ledger)).toMatchObject({ kind: "refusal", at: at(`${column}1`) });
  });
});

test.each([
  ["repeatMay", "repeatJune"],
  ["repeatDec2026", "repeatJan2027"],
  ["sheet 26 DECEMBER", "sheet 27 JANUARY"],
  ["repeatmarch", "repeatapril"],
  ["sheet2026-12", "sheet2027-01"],
  ["repeat202609", "repeat202610"],
  ["sheet12.2026", "sheet01.2027"],
  ["sheetMarket", "sheetMarket2026-06"],
  ["sheet1", "sheet2026-06"],
])("the tab after %s is %s", (name, next) => {
  expect(nextTabName(name, [], { year: 2026, month: 5 })).toBe(next);
});

test("May is shortened like the tabs before it", () => {
  expect(nextTabName("repeatMay", ["repeatApr", "repeatMay"])).toBe("repeatJun");
});
