import { expect, test } from "vitest";
import { budgetKindOf } from "../../src/engine/index.ts";
import { budgetOutturn } from "../../src/engine/planning/index.ts";
import { compileCleanly, compileText, placeName, problemsOf } from "../support/books.ts";
import { dayText, figure, spanText } from "../support/figures.ts";

const ACCOUNTS = `
account ; Cash ; Bank
account ; Visa ; Card
account ; Loan ; Liability
account ; Food ; Expense
account ; Pay ; Income`;

const BOOK = `${ACCOUNTS}
transfer ; @2026-10-31 ; Cash ; Food ; 30
transfer ; @2026-11-01 ; Visa ; Food ; 20
transfer ; @2026-11-02 ; Food ; Visa ; 1
transfer ; @2026-11-03 ; Pay ; Cash ; 100
transfer ; @2026-11-04 ; Cash ; Pay ; 2
transfer ; @2026-11-05 ; Loan ; Cash ; 50
transfer ; @2026-11-30 ; Cash ; Loan ; 8`;

const TO_DECEMBER = "asOf ; @2026-12-31";
const outturnOf = (rows, book = BOOK) => budgetOutturn(compileCleanly(`${book}\n${rows}`));

test.each([
  ["Food", "30 19 0", "Spending"],
  ["Pay", "0 98 0", "Income"],
  ["Cash", "30 10 0", "Paid from accounts"],
  ["Visa", "0 20 0", "Paid from accounts"],
  ["Loan", "0 8 0", "Saved, repaid or drawn"],
])("against a budget for %s stand %s", (name, expected, title) => {
  const [{ account, months }] = outturnOf(`budget ; ${name} ; 5\n${TO_DECEMBER}`).lines;
  const actual = months.map((month) => month.actual);
  expect([actual.map(figure).join(" "), budgetKindOf(account).title]).toEqual([expected, title]);
  expect(actual[0].label).toBe(`${name}, Oct 2026`);
});

test.each([
  [["5 ; @2026-10-31"], "5 5 5"],
  [["5 ; @2026-11-01"], "- 5 5"],
  [["5 ; ; @2026-10-31"], "5 - -"],
  [["5 ; ; @2026-11-01"], "5 5 -"],
  [["0 ; @2026-11-15 ; @2026-11-15"], "- 0 -"],
  [["5 ; @2026-11-01", "6"], "6 5 5"],
  [["5 ; @2026-11-02", "6 ; @2026-11-01", "7 ; @2026-12-01"], "- 5 7"],
  [["5 ; @2026-11-01", "6 ; @2026-11-01"], "- 6 6"],
  [["LNK|Food|Debit ; @2026-11-01"], "- 20 20"],
  [["LBK|Food|Debit|2026.10.31.0000"], "30 30 30"],
])("budgets of %j plan %s for October to December", (rows, expected) => {
  const [{ months }] = outturnOf([...rows.map((cells) => `budget ; Food ; ${cells}`), TO_DECEMBER].join("\n")).lines;
  expect(months.map((month) => figure(month?.planned)).join(" ")).toBe(expected);
});

test.each([
  ["5", "2026-11-30", "2026-01-01 2026-12-31", 2],
  ["5 ; @2026-12-31\nbudget ; Pay ; 1 ; @2028-01-01", "2026-12-31", "2026-01-01 2026-12-31", 3],
  [
    "5 ; @2028-01-01\nbudget ; Pay ; 1 ; @2027-03-01\nbudget ; Cash ; 1 ; @2029-01-01",
    "2027-03-01",
    "2027-01-01 2027-12-31",
    6,
  ],
  [
    "5 ; @2024-01-01 ; @2024-05-01\nbudget ; Pay ; 1 ; ; @2025-11-30\nbudget ; Cash ; 1 ; ; @2023-01-01",
    "2025-11-30",
    "2025-01-01 2025-12-31",
    1,
  ],
  ["5\nreportPeriod ; @2026-11-30 ; @2026-11-30", "2026-11-30", "2026-11-30 2026-11-30", 2],
  ["5\nreportPeriod ; @2027-02-01 ; @2027-03-31", "2027-03-31", "2027-02-01 2027-03-31", 6],
  ["5 ; @2027-01-01\nreportPeriod ; ; @2026-11-30", "2027-01-01", "2027-01-01 2027-12-31", 4],
  ["5 ; ; @2025-12-31\nreportPeriod ; @2026-11-01", "2025-12-31", "2025-01-01 2025-12-31", 1],
])("a budget of %j is shown as of %s", (cells, day, year, months) => {
  const outturn = outturnOf(`budget ; Food ; ${cells}`);
  const budgeted = outturn.lines.filter(({ account }) => account);
  expect([dayText(outturn.day), spanText(outturn.year), outturn.months.length, budgeted.length]).toEqual([
    day,
    year,
    months,
    1,
  ]);
});

test("a book without records takes its year from the budget, if that has a date", () => {
  expect(outturnOf("budget ; Food ; 5", ACCOUNTS)).toBeUndefined();
  expect(dayText(outturnOf("budget ; Food ; 5 ; @2026-03-01", ACCOUNTS).day)).toBe("2026-03-01");
});

test("a planned amount leads to its cell, or to what its link reads", () => {
  const sourceOf = (amount) => outturnOf(`budget ; Food ; ${amount}`).lines[0].months[0].planned.terms()[0].figure;
  expect(sourceOf(5)).toMatchObject({ kind: "typed", label: "Budget for Food" });
  expect(placeName(sourceOf(5).at)).toBe("sheet1!C13");
  expect(sourceOf("LBK|Food|Debit|2026.10.31.0000").kind).toBe("cell");
});

test.each([
  ["setParent ; Food ; a/b/c/d/e/f/g/h", []],
  ["setParent ; Food ; a/b/c/d/e/f/g/h/i", ["bad-value sheet1!C6"]],
  ["forecast ; @2026-01-01 ; Cash ; Food ; average|120", []],
  ["forecast ; @2026-01-01 ; Cash ; Food ; average|121", ["bad-value sheet1!E6"]],
  ["forecast ; @2026-01-01 ; Cash ; Food ; average|1.5", ["bad-value sheet1!E6"]],
  ["forecast ; @2026-01-01 ; Cash ; Food ; average|1|2", ["bad-value sheet1!E6"]],
  ["forecast ; @2026-01-01 ; Cash ; Zebra ; balance", ["unknown-account sheet1!D6"]],
  ["forecast ; @2026-01-01 ; Zebra ; Cash ; 5", ["unknown-account sheet1!C6"]],
  ["budget ; Food ; LGH|Food|Debit ; soon", ["bad-value sheet1!D6"]],
])("%s has the problems %j", (row, expected) => {
  const book = compileText(`${ACCOUNTS}\n${row}`);
  expect(problemsOf(book)).toEqual(expected);
  expect(book.plans.groups.size + book.plans.forecasts.length + book.plans.budgets.length).toBe(1 - expected.length);
});

test("a group keeps its first spelling", () => {
  const { plans } = compileCleanly(`${ACCOUNTS}\nsetParent ; Food ; Daily   life / Food\nsetParent ; Pay ; daily LIFE`);
  expect([...plans.groups.values()]).toEqual([["Daily life", "Food"], ["Daily life"]]);
});
