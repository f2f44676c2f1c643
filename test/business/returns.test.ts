import { describe, expect, test } from "vitest";
import { taxReturnsOf } from "../../src/engine/journal/index.ts";
import { linesOf, pagesOf } from "../statements/pages.ts";
import { problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, codesOn, invoice, LOW, STANDARD, transfer, YEARLY } from "./rows.ts";
import { returns } from "./support.ts";

const QUARTERLY = "taxReturn ; quarterly";
const sale = (number, date, amount = 100, code = "Standard") =>
  invoice(number, `${amount} ; Sales ; ${code}`, "Acme", date);
const filed = (date, due) => `taxFiled ; @2026-${date} ; ${due}`;
const codes = ({ problems }) => problems.map(({ code }) => code);
const pageOf = (compiled) =>
  linesOf(pagesOf(compiled).taxReturn.tables[0]).map((each) => each.trim().replace(/;+/g, " "));

describe("the periods", () => {
  test("part at midnight, and run on to the book's day", () => {
    const compiled = book(STANDARD, QUARTERLY, sale(1, "03-31"), sale(2, "04-01", 50), "asOf ; @2026-07-01");
    expect(returns(compiled, "from to due")).toEqual([
      "2026-01-01 2026-03-31 20",
      "2026-04-01 2026-06-30 10",
      "2026-07-01 2026-09-30 0",
    ]);
  });

  test.each([
    ["monthly", "Feb 2026"],
    ["yearly ; April", "Apr 2025 to Mar 2026"],
  ])("of %s are named %s", (rule, label) =>
    expect(
      taxReturnsOf(book(STANDARD, `taxReturn ; ${rule}`, sale(1, "02-10")).journal).returns.map((each) => each.label),
    ).toEqual([label]),
  );

  test("start with the first invoice on the cash basis, although it is unpaid", () => {
    const compiled = book(
      STANDARD,
      `${QUARTERLY} ; ; cash`,
      sale(2, "04-10"),
      sale(1, "01-10"),
      transfer("04-20", "#1 ; Checking ; 120"),
    );
    expect(returns(compiled, "from due")).toEqual(["2026-01-01 0", "2026-04-01 20"]);
  });

  test("or with a deposit that came before it", () => {
    const compiled = book(
      STANDARD,
      `${QUARTERLY} ; ; cash`,
      transfer("03-20", "#1 ; Checking ; 30"),
      sale(1, "04-10"),
      "asOf ; @2026-04-30",
    );
    expect(returns(compiled, "from due")).toEqual(["2026-01-01 5", "2026-04-01 0"]);
  });

  test("reach the last that was filed, in whatever order the rows stand", () =>
    expect(
      returns(book(STANDARD, QUARTERLY, sale(1, "04-10"), filed("09-30", 0), filed("03-31", 0)), "to due"),
    ).toEqual([...["2026-03-31 0", "2026-06-30 20", "2026-09-30 0"]]));

  test("are none in a book without a date", () => {
    const empty = book(STANDARD, QUARTERLY);
    expect([empty.problems, returns(empty, "due")]).toEqual([[], []]);
  });

  test.each([
    ["2126-01-31", []],
    ["2126-02-01", ["too-large sheet1!A8"]],
  ])("may run for a hundred years of months: up to %s gets %j", (last, problems) =>
    expect(problemsOf(book(STANDARD, "taxReturn ; monthly", sale(1, "01-10"), `asOf ; @${last}`), ["error"])).toEqual(
      problems,
    ),
  );

  test("leave later tax to a line of its own", () =>
    expect(
      pageOf(book(STANDARD, QUARTERLY, sale(1, "03-01"), sale(2, "04-01", 50), "asOf ; @2026-03-15")).slice(-3),
    ).toEqual([...["Due on these returns 20", "Tax in later periods 10", "Owed in VAT, after all entries 30"]]));
});

test("a return lists its codes from the highest rate down, and then by name", () => {
  const rows = [LOW, STANDARD, "tax ; Goods ; 20% ; VAT", "tax ; High ; 25% ; VAT", YEARLY];
  const bills = ["Low", "Standard", "High", "Goods"].map((code, index) => bill(index + 1, `100 ; Travel ; ${code}`));
  expect(codesOn(book(rows, bills))).toEqual(["High 25", "Goods 20", "Standard 20", "Low 5"]);
});

describe("taxReturn rows", () => {
  test.each([
    ["quarterly ; April", []],
    ["quarterly ; January ; accrual", []],
    ["quarterly ; February", ["duplicate-row sheet1!A8"]],
    ["quarterly ; ; cash", ["duplicate-row sheet1!A8"]],
  ])("a second with %s gets %j", (rule, problems) =>
    expect(problemsOf(book(STANDARD, QUARTERLY, `taxReturn ; ${rule}`))).toEqual(problems),
  );

  test("one that is wrong makes no returns, and is the only problem", () => {
    const compiled = book(STANDARD, `${QUARTERLY} ; ; monthly`, sale(1, "01-10"), filed("03-31", 20));
    expect([problemsOf(compiled), taxReturnsOf(compiled.journal)]).toEqual([["bad-value sheet1!D8"], undefined]);
  });
});

describe("taxFiled rows", () => {
  const ROWS = [STANDARD, QUARTERLY, sale(1, "01-10")];

  test("need a taxReturn row", () => {
    const compiled = book(STANDARD, filed("03-31", 20));
    expect([problemsOf(compiled), messagesOf(compiled)]).toEqual([
      ["odd-tax sheet1!B8"],
      expect.stringContaining("Add a taxReturn row"),
    ]);
  });

  test.each([
    ["20.00", []],
    ["15", ["duplicate-row sheet1!B10"]],
  ])("of %s and then 20 for one period, the later stands", (first, problems) => {
    const compiled = book(ROWS, filed("03-31", first), filed("03-31", 20));
    expect([problemsOf(compiled), returns(compiled, "due")]).toEqual([problems, ["20"]]);
  });

  test.each([
    [filed("04-07", 15), "such as 2026-06-30"],
    [filed("03-31", "lots"), "lots"],
    ["taxFiled ; spring ; 15", "spring"],
  ])("%s files nothing", (row, message) => {
    const compiled = book(ROWS, row);
    expect([compiled.problems.length, messagesOf(compiled), returns(compiled, "due")]).toEqual([
      1,
      expect.stringContaining(message),
      ["20"],
    ]);
  });

  test("with a turned sign is told the book's figure", () =>
    expect(messagesOf(book(ROWS, filed("03-31", -20)))).toContain("The book gives 20.00 for this return, so"));

  test("for a period without tax is told which", () =>
    expect(messagesOf(book(ROWS, filed("06-30", 7)))).toContain("The book has no tax in Apr 2026 to Jun 2026"));

  test("for a period whose tax has since cancelled out is only corrected", () =>
    expect(codes(book(ROWS, sale(2, "02-01", -100), filed("03-31", 20)))).toEqual(["tax-correction"]));
});

describe("a correction of 5 that is waiting", () => {
  const ROWS = [STANDARD, QUARTERLY, sale(1, "01-10"), filed("03-31", 15), sale(2, "04-10", 50)];

  test.each([
    [8, ["0 15", "0 8", "7 7"]],
    [12, ["0 15", "2 12", "3 3"]],
    [15, ["0 15", "5 15"]],
    [18, ["0 15", "5 18", "-3 -3"]],
  ])("is made good by as much as a return of 10 that is filed as %d holds of it", (due, expected) =>
    expect(returns(book(ROWS, filed("06-30", due)), "correction due")).toEqual(expected),
  );

  test("is said to go to the next return that is not filed", () =>
    expect(messagesOf(book(ROWS, filed("06-30", 10)))).toMatch(/correction in the return for Jul 2026 to Sep 2026/));

  test("does not go to an earlier one that is open", () =>
    expect(messagesOf(book(STANDARD, QUARTERLY, sale(1, "01-10"), sale(2, "04-10"), filed("06-30", 15)))).toContain(
      "for Jul 2026",
    ));

  test("can be all of a filed return whose period has no tax", () =>
    expect(codes(book(ROWS.slice(0, -1), filed("06-30", 5)))).toEqual(["tax-correction"]));
});

describe("returns that start on a day", () => {
  const from = (reported, ...rows) =>
    book(STANDARD, `${QUARTERLY} ; ; ; @2026-04-01 ; ${reported}`, sale(1, "03-31"), sale(2, "04-01", 50), ...rows);

  test.each([
    ["20", "0 10"],
    ["15", "5 15"],
    ["", "20 30"],
  ])("correct what '%s' reported before leaves of an earlier 20", (reported, figures) =>
    expect(returns(from(reported), "correction due")).toEqual([figures]),
  );

  test("take no filing from before it", () => {
    const compiled = from(20, filed("03-31", 15));
    expect([problemsOf(compiled), returns(compiled, "due")]).toEqual([["closed-period sheet1!B11"], ["10"]]);
    expect(messagesOf(compiled)).toContain("The returns start on 2026-04-01");
    expect(problemsOf(from(20, filed("06-30", 10)))).toEqual([]);
  });
});
