import { describe, expect, test } from "vitest";
import { compileText, problemsOf } from "../support/books.ts";
import { lineOf, linesOf, pagesFrom, pagesOf, rowOf, tableOf } from "./pages.ts";

const BOOK = `
account ; Checking ; Bank
account ; Visa ; Card
account ; Pay ; Income
account ; Food ; Expense
setInitValue ; Checking ; Balance ; 500
transfer ; @2024-10-15 ; Visa ; Food ; 90
transfer ; @2024-11-15 ; Visa ; Food ; 120
transfer ; @2024-11-24 ; Pay ; Checking ; 100
transfer ; @2024-11-30 ; Checking ; Visa ; 10`;

const MONEY_ALONE = `
account ; Checking ; Bank
account ; Visa ; Card
add ; Checking ; Date ; @2024-12-01 ; Plus ; 900 ; Category ; Pay
add ; Visa ; Date ; @2024-12-02 ; Minus ; 70 ; Category ; Food
add ; Visa ; Date ; @2024-12-31 ; Plus ; 5 ; Category ; food`;

test.each([
  ["setParent ; Nothing ; A", "unknown-account B"],
  ["setParent ; Jar ; A", "bad-value B"],
  ["setParent ; Food ; / /", "bad-value C"],
  ["fiscalYearStart ; 13", "bad-value B"],
  ["reportPeriod ; @2024-02-01 ; @2024-01-31", "bad-value C"],
  ["budget ; Fod ; 5", "unknown-account B"],
  ["budget ; Jar ; 5", "bad-value B"],
  ["budget ; Food ; lots", "bad-amount C"],
  ["budget ; Food ; LGH|Jar|Net", "link-not-found C"],
  ["budget ; Food ; 5 ; 3/4/2024", "bad-value D"],
  ["forecast ; ; Pay ; Checking ; 5", "bad-value B"],
  ["forecast ; @2025-01-01 ; Pay ; Pay ; 5", "bad-value D"],
  ["forecast ; @2025-01-01 ; Checking ; Food ; balance", "bad-value E"],
  ["forecast ; @2025-01-01 ; Checking ; Food ; average", "bad-value E"],
  ["forecast ; @2025-01-01 ; Checking ; Food ; average|0", "bad-value E"],
  ["forecast ; @2025-01-01 ; Checking ; Food ; 5 ; ; daily", "bad-value G"],
  ["forecast ; @2025-01-01 ; Checking ; Food ; 5 ; ; ; @2024-01-01", "bad-value H"],
])("%s is one problem, and is left out", (row, expected) => {
  const compiled = compileText(`${row}\ntype ; Own ; Net\naccount ; Jar ; Own${BOOK}`);
  expect(problemsOf(compiled)).toEqual([`${expected.replace(" ", " sheet1!")}1`]);
  expect(compiled.plans).toEqual(compileText(BOOK).plans);
});

describe("the budget", () => {
  const tablesOf = (text) => pagesFrom(text).budget.tables;

  test("runs from the book's start to its day, and marks overspending", () => {
    const [summary, months] = tablesOf(`${BOOK}\nbudget ; Food ; 100\nbudget ; Pay ; 40`);
    expect(linesOf(summary)).toEqual([
      "Spending",
      " Food;100;120;-20!;200;210;-10!",
      "Income",
      " Pay;40;100;-60;80;100;-20",
    ]);
    expect(months.columns).toEqual(["Oct 2024", "Nov 2024"]);
    expect(linesOf(months).slice(2, 5)).toEqual(["  Planned;100;100", "  Actual;90;120", "  Left;10;-20!"]);
  });

  test("takes the row that starts last, and an amount from a link", () => {
    const [, months] = tablesOf(`${BOOK}
      budget ; Food ; LBK|Food|Debit|2024.11.15.0000 ; @2024-11-20 ; @2024-11-25
      budget ; Food ; 1
      budget ; Food ; 2`);
    expect(lineOf(rowOf(months, "Planned"))).toBe("Planned;2;120");
  });

  test("counts no spending outside its dates", () => {
    const [, months] = tablesOf(`${BOOK}\nbudget ; Food ; 100 ; @2024-11-01`);
    expect(lineOf(rowOf(months, "Actual"))).toBe("Actual;;120");
  });

  test("shows next year if that is all that is planned", () => {
    const [summary, months] = tablesOf(`${BOOK}\nfiscalYearStart ; 7\nbudget ; Food ; 100 ; @2025-07-01`);
    expect([summary.heading, months.columns.at(-1)]).toEqual(["Jul 2025, and 2025/26 so far", "Jul 2025"]);
    expect(lineOf(rowOf(summary, "Food"))).toBe("Food;100;0;100;100;0;100");
  });

  test("shows the latest 13 months, so that December is there in January", () => {
    const [, months] = tablesOf(`${BOOK}\nbudget ; Food ; 100\nasOf ; @2026-01-02`);
    expect([months.columns.length, months.columns[0], ...months.columns.slice(-2)]).toEqual([
      13,
      "Jan 2025",
      "Dec 2025",
      "Jan 2026",
    ]);
  });

  test("totals the budgets apart from what has none, which is not marked", () => {
    const [summary] = tablesOf(`${BOOK}
      account ; Fuel ; Expense
      account ; Gifts ; Expense
      transfer ; @2024-11-02 ; Visa ; Gifts ; 70
      budget ; Food ; 100
      budget ; Fuel ; 50`);
    expect(linesOf(summary).slice(3)).toEqual([
      "Total budgeted;150;120;30;300;210;90",
      " (not budgeted);0;70;-70;0;70;-70",
      "Total spending;150;190;-40;300;280;20",
    ]);
  });

  test("works on categories and accounts without double entry", () => {
    const pages = pagesFrom(`${MONEY_ALONE}\nbudget ; FOOD ; 60\nbudget ; Visa ; 100`);
    expect(Object.keys(pages)).toEqual(["budget", "overview"]);
    expect(linesOf(pages.budget.tables[0])).toEqual([
      ...["Spending", " Food;60;65;-5!;60;65;-5!", "Paid from accounts", " Visa;100;70;30;100;70;30"],
    ]);
  });

  test("lists the plan of a book with no dates", () => {
    expect(linesOf(tablesOf("account ; Food ; Expense\nbudget ; Food ; 60")[0])).toEqual(["Food;60"]);
  });
});

describe("the forecast", () => {
  const forecastOf = (rows, book = BOOK) => pagesFrom(`${book}\n${rows}`).forecast;
  const amountsOf = (...given) => linesOf(tableOf(forecastOf(...given), "Expected"))[0].replace(/^.*?;/, "");

  test("finds a low point inside a month, and says how much to move in by when", () => {
    const forecast = forecastOf(`
      forecast ; @2024-12-01 ; Checking ; Food ; 400
      forecast ; @2024-12-25 ; Pay ; Checking ; 300 ; ; ; @2025-03-31
      forecast ; @2025-03-26 ; Pay ; Checking ; 9000 ; Bonus ; once`);
    expect(linesOf(tableOf(forecast, "Lowest"))).toEqual(["Checking;-110!;2025-03-01;110!;2025-02-01!"]);
    const balances = tableOf(forecast, "Balances");
    expect([balances.columns.length, balances.columns[1], balances.columns[12]]).toEqual([13, "Dec 2024", "Nov 2025"]);
    expect(linesOf(balances)[0]).toMatch(/^Checking;590;490;390;290;9190;8790;/);
  });

  test.each([
    ["@2024-12-02", "once", ";1"],
    ["@2024-12-02", "weekly", ";5;4;4;5;4;4;5;4;4;5;4;4"],
    ["@2024-12-02", "fortnightly", ";3;2;2;2;2;2;3;2;2;2;2;2"],
    ["@2024-01-31", "monthly", ";1;1;1;1;1;1;1;1;1;1;1;1"],
    ["@2024-10-31", "quarterly", ";;1;;;1;;;1;;;1"],
    ["@2020-02-29", "yearly", ";;;1"],
  ])("from %s, %s, skips what is past", (first, every, expected) => {
    expect(amountsOf(`forecast ; ${first} ; Checking ; Food ; 1 ; ; ${every}`)).toBe(expected);
  });

  test("pays a card off with what it owes on the day", () => {
    const rows = `forecast ; @2024-12-20 ; Checking ; Visa ; Balance\nforecast ; @2024-12-15 ; Visa ; Food ; 30`;
    expect(amountsOf(rows)).toMatch(/^;230;30;30;/);
  });

  test("averages the months that the book has, and spreads them over the interval", () => {
    expect(amountsOf("forecast ; @2024-12-15 ; Visa ; Food ; average|6")).toMatch(/^;105;105;/);
    expect(amountsOf("forecast ; @2024-12-15 ; Visa ; Food ; average|1 ; ; quarterly")).toMatch(/^;360;;;360/);
    expect(amountsOf("forecast ; @2024-12-25 ; Pay ; Checking ; average|2")).toMatch(/^;50;/);
  });

  test("does not average a month that is under way", () => {
    const book = `${BOOK}\ntransfer ; @2024-11-28 ; Visa ; Food ; 30\ntransfer ; @2024-12-02 ; Visa ; Food ; 3`;
    expect(amountsOf("forecast ; @2024-12-15 ; Visa ; Food ; average|2", book)).toMatch(/^;120;/);
  });

  test("nor one that ends before the day of the last month's payment", () => {
    const book = `${BOOK}\ntransfer ; @2024-12-02 ; Visa ; Food ; 3`;
    expect(amountsOf("forecast ; @2024-12-15 ; Visa ; Food ; average|2", book)).toMatch(/^;105;/);
  });

  test("expects nothing in a closed period", () => {
    const book = "account ; Checking ; Bank\naccount ; Food ; Expense\nclosedThrough ; @2024-12-31";
    const forecast = forecastOf("forecast ; @2024-01-10 ; Checking ; Food ; 5", book);
    expect(tableOf(forecast, "Balances").columns.slice(0, 2)).toEqual(["Now", "Jan 2025"]);
    expect(linesOf(tableOf(forecast, "Balances"))[0]).toMatch(/^Checking;0;-5!;-10!;/);
  });

  test("does not expect pay again that came a day early", () => {
    expect(amountsOf("forecast ; @2024-11-25 ; Pay ; Checking ; 100")).toMatch(/^;100;/);
  });

  test("counts what fell due after From's last record, but not into a statement that has it", () => {
    const book = `${MONEY_ALONE}\nadd ; Visa ; Date ; @2024-12-21 ; Plus ; 40 ; ImportId ; a`;
    const forecast = forecastOf("forecast ; @2024-12-20 ; Checking ; Visa ; 40 ; ; once", book);
    expect(linesOf(tableOf(forecast, "Expected"))).toEqual(["Checking to Visa;40"]);
    expect(linesOf(tableOf(forecast, "Balances")).join()).toMatch(/^Checking;900;860;.*Visa \(owed\);25;25;/);
  });

  test("does not expect what a statement's line stands for", () => {
    const book = `${MONEY_ALONE}\nadd ; Checking ; Date ; @2024-12-18 ; Minus ; 40 ; ImportId ; a`;
    const forecast = forecastOf("forecast ; @2024-12-20 ; Checking ; Visa ; 40 ; ; once", book);
    expect(linesOf(tableOf(forecast, "Expected"))).toEqual(["Checking to Visa"]);
  });

  test("names no past day for a balance that is lowest now", () => {
    expect(linesOf(tableOf(forecastOf("forecast ; @2024-12-25 ; Pay ; Checking ; 5"), "Lowest"))).toEqual([
      "Checking;590;Now",
    ]);
  });

  test("does not pay a card off again for a payment that is still on its way", () => {
    const { forecast } = pagesOf(
      compileText(`${BOOK}
        add ; Visa ; Date ; @2024-12-10 ; Minus ; 5 ; Category ; Food ; ImportId ; a
        add ; Checking ; Date ; @2024-12-20 ; Minus ; 200 ; Category ; Visa ; ImportId ; a
        forecast ; @2024-12-20 ; Checking ; Visa ; balance`),
    );
    expect(linesOf(tableOf(forecast, "Expected"))[0]).toMatch(/^Checking to Visa;;5;0;/);
  });

  test("is not moved by a mistyped year", () => {
    const book = `${BOOK}\ntransfer ; @2042-11-01 ; Checking ; Food ; 1`;
    const forecast = pagesFrom(`${book}\nforecast ; @2024-12-01 ; Checking ; Food ; 9`, ["odd-date"]).forecast;
    expect(forecast.subtitle).toContain("30 Nov 2024");
    expect(linesOf(tableOf(forecast, "Balances"))[0]).toMatch(/^Checking;590;581;/);
  });

  test("starts with the first expected day if that is over a year off, or the book has no records", () => {
    for (const book of [BOOK, "account ; Checking ; Bank\naccount ; Food ; Expense"]) {
      const { columns } = tableOf(forecastOf("forecast ; @2027-05-09 ; Checking ; Food ; 1", book), "Balances");
      expect([columns[1], columns.at(-1)]).toEqual(["May 2027", "Apr 2028"]);
    }
  });

  test("takes categories for accounts without double entry", () => {
    const rows =
      "forecast ; @2025-01-01 ; Pay ; Checking ; average|1\nforecast ; @2025-01-02 ; Visa ; Food ; average|1";
    expect(linesOf(tableOf(forecastOf(rows, MONEY_ALONE), "Balances")).join()).toMatch(
      /^Checking;900;1800;.*Visa \(owed\);65;130;/,
    );
  });
});
