import { expect, test } from "vitest";
import { compile, makeOneBook } from "../../src/engine/index.ts";
import { dashboardDates } from "../../src/engine/statements/dashboard/months.ts";
import { planResults } from "../../src/node/plan-results.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { bookOf, columnOf, compileText, problemsOf } from "../support/books.ts";
import { day } from "../support/figures.ts";
import { adding, DOUBLE, END, MONEY, oneBookOf, textOf, typing } from "./support.ts";

const paid = (date, amount, accounts = "Cash ; Food") => `transfer ; @${date} ; ${accounts} ; ${amount}`;
const balanceOf = (book, name) => columnOf(compile(book), name, "Balance").at(-1);
const closed = (rows, cutOff = END) => oneBookOf(textOf(DOUBLE, rows), cutOff);

test.each([
  ["after the cut-off stands for an occurrence before it", "12-30", [], [paid("2026-01-02", 95)], "-195"],
  ["before the cut-off stands for an occurrence after it", "12-02", [paid("2025-12-30", 95)], [], "-195"],
])("a payment %s", (_, first, early, late, balance) => {
  const { book } = closed([`schedule ; @2025-${first} ; Cash ; Food ; 100`, ...early, `asOf ; @${END}`]);
  expect(balanceOf(typing(book, textOf(late, "asOf ; @2026-01-31")), "Cash")).toBe(balance);
});

test("an occurrence between the last record and the cut-off is still recorded", () => {
  const { book, caveats } = closed(["schedule ; @2025-10-10 ; Cash ; Food ; 100", paid("2025-12-01", 1)]);
  expect(balanceOf(typing(book, paid("2026-01-02", 1)), "Cash")).toBe("-302");
  expect(caveats).toContainEqual(expect.stringMatching(/^The book's day moves on to 2025-12-31/));
});

test("a loan is charged for the months without a payment across a closing", () => {
  const { book, tabs } = closed([
    "account ; Car ; Liability\nsetInitValue ; Car ; Balance ; 1000\nloan ; Car ; 12% ; Food",
    paid("2025-10-05", 110, "Cash ; Car"),
  ]);
  expect(tabs.sheetSettings).toContain("loan;Car;12%;Food;;2025-10-31");
  expect(balanceOf(typing(book, paid("2026-01-05", 100, "Cash ; Car")), "Car")).toBe("827");
});

test("ValueChanges keeps its balance when every value is summed", () => {
  const { book, reopen } = closed(["account ; House ; Asset\nvalue ; House ; @2025-03-01 ; 500", paid(END, 1)]);
  expect(problemsOf(reopen())).toEqual([]);
  expect(balanceOf(typing(book, "value ; House ; @2026-03-01 ; 520"), "ValueChanges")).toBe("520");
});

test("a budget brings forward what is left, less a line that comes late", () => {
  const { book, tabs, caveats } = closed(["budget ; Food ; 100 ; ; ; carry", paid("2025-10-01", 30)]);
  expect(tabs.sheetSettings[0]).toBe("budget;Food;100;;;carry;270");
  expect(caveats).toContainEqual(
    expect.stringMatching(/fewer than 13 months for a while: nothing from before 2026-01-01/),
  );
  const carried = (each) => planResults(compile(each)).budget.map((month) => `${month.from} ${month.carried}`);
  expect([carried(book), carried(typing(book, paid("2025-12-30", 20)))]).toEqual([
    ["2026-01-01 270"],
    ["2026-01-01 250"],
  ]);
});

test("a closing within a year leaves that year's budget whole, even after a quiet January", () => {
  const rows = [
    "budget ; Food ; 100 ; ; ; carry",
    paid("2025-11-01", 30),
    paid("2026-03-01", 5),
    paid("2026-04-01", 5),
  ];
  const open = planResults(compileText(textOf(DOUBLE, rows))).budget.slice(2);
  expect(planResults(closed(rows, "2026-03-31").reopen()).budget).toEqual(open);
});

test("a forecast's payment that has no record by the cut-off is named", () => {
  const { caveats } = closed(["forecast ; @2025-12-28 ; Cash ; Food ; 5", paid("2025-12-20", 1)]);
  expect(caveats).toContainEqual(expect.stringMatching(/^The forecast still expects 1 payment up to 2025-12-31/));
});

test.each([
  ["TODAY()", ["TODAY()"], /but for that of the asOf row/],
  ["Notes!A1", [], /asOf row reads other cells/],
])("asOf's formula %s, through two files", async (formula, kept, caveat) => {
  const book = bookOf(textOf("asOf ; @2026-01-09", DOUBLE, paid(END, 1)));
  book.workbooks[0].sheets[0].rows[0].formulas = [undefined, formula];
  const { report, caveats } = makeOneBook(compile(book), { withRecords: true, cutOff: { day: day(END) } });
  const saved = compile({ workbooks: [await readWorkbook(await reportBytes(report), "book.xlsx")] });
  const again = makeOneBook(saved, { withRecords: true }).report.sheets.flatMap((sheet) => [...sheet.rows()]);
  expect(again.flatMap(({ cells }) => cells.flatMap((cell) => cell?.formula ?? []))).toEqual(kept);
  expect([saved.journal.today, caveats.join()]).toEqual([day("2026-01-09"), expect.stringMatching(caveat)]);
});

test.each([
  [DOUBLE, END, ["Jan 2026", undefined, "2026", ["Jan 2026"]]],
  [MONEY, "2026-01-03", ["From 4 Jan 2026", undefined, "From 4 Jan 2026", ["From 4 Jan 2026"]]],
])("the Dashboard takes no month from the few records that a closing keeps", (accounts, cutOff, expected) => {
  const rows = ["2025-12-01", "2025-12-30", "2026-01-05"].map((date) => adding("Cash", date, "Minus;1;Category;Food"));
  const { month, previous, year, charted } = dashboardDates(oneBookOf(textOf(accounts, rows), cutOff).reopen());
  expect([month.label, previous, year.label, charted.map(({ label }) => label)]).toEqual(expected);
});
