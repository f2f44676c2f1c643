import { describe, expect, test } from "vitest";
import { at, cellsOf } from "../assist/support.ts";
import { budgetOutturn, compile, declarationsOf, fillTemplate, outlookOf, rowHelp } from "../../src/engine/index.ts";
import { bookOf, compileCleanly, compileText, problemsOf } from "../support/books.ts";
import { day, dayText, debitsOf, figure } from "../support/figures.ts";

const ACCOUNTS = `account ; Checking ; Bank
account ; Savings ; Bank
account ; Loan ; Liability
account ; House ; Asset
account ; Salary ; Income
account ; Food ; Expense
account ; Tax ; Expense
account ; Interest ; Expense`;

const text = (...rows) => [ACCOUNTS, ...rows.flat()].join("\n");
const line = (account, date, cells) =>
  `add ; ${account} ; Date ; @2026-${date} ; ${cells} ; ImportId ; ${account}${date}`;
const debits = (book, ...names) => names.map((name) => debitsOf(book, name)).join(" ");

describe("a split schedule", () => {
  test("that pays into two imported accounts counts the pay and its tax once", () => {
    const book = compileCleanly(
      text(
        "schedule ; @2026-01-25 ; Salary ; Tax:600|Savings:200|Checking ; 3000",
        line("Savings", "01-25", "Plus ; 200"),
        line("Checking", "01-25", "Plus ; 2200"),
      ),
    );
    expect(debits(book, "Salary", "Tax", "Savings", "Checking")).toBe("-3000 600 200 2200");
  });

  test("from one imported account into another counts its other part once", () => {
    const book = compileCleanly(
      text(
        "schedule ; @2026-01-05 ; Checking ; Savings:200|Food ; 500",
        line("Checking", "01-05", "Minus ; 500"),
        line("Savings", "01-06", "Plus ; 200"),
      ),
    );
    expect(debits(book, "Checking", "Savings", "Food", "Transfers")).toBe("-500 200 300 0");
  });

  test("that states every part takes a line of a near amount", () => {
    const book = compileCleanly(
      text(
        "schedule ; @2026-01-05 ; Checking ; Tax:200|Food:300 ; 500 ; Canteen",
        line("Checking", "01-05", "Minus ; 510 ; Description ; CANTEEN"),
      ),
    );
    expect(debits(book, "Tax", "Food")).toBe("200 310");
  });

  test("goes on paying wages after the loan in it has ended", () => {
    const book = compileCleanly(
      text(
        "setInitValue ; Loan ; Balance ; 150",
        "loan ; Loan ; 0% ; Interest",
        "schedule ; @2026-01-25 ; Salary ; Loan:100|Checking ; 1000",
        "asOf ; @2026-01-01",
      ),
    );
    const checking = outlookOf(book).projections.find(({ account }) => account.name === "Checking");
    expect(["01", "02", "03"].map((month) => figure(checking.on(day(`2026-${month}-28`))))).toEqual([
      "900",
      "1850",
      "2850",
    ]);
  });
});

test.each(["schedule", "forecast"])("a transfer that arrives late does not stand for next week's %s", (command) => {
  const book = compileCleanly(
    text(
      `${command} ; @2026-01-10 ; Checking ; Savings ; 50 ; ; weekly`,
      line("Checking", "01-10", "Minus ; 50 ; Category ; Savings"),
      line("Savings", "01-14", "Plus ; 50 ; Category ; Checking"),
    ),
  );
  expect(dayText(outlookOf(book).transfers[0].day)).toBe("2026-01-17");
});

test("a book's day of long ago leaves later lines their schedule", () => {
  const lines = ["01-05", "02-05", "03-05"].map((date) => line("Checking", date, "Minus ; 40"));
  const book = compileCleanly(text("schedule ; @2026-01-05 ; Checking ; Food ; 40", lines, "asOf ; @2024-06-30"));
  expect(debitsOf(book, "Food")).toBe("120");
});

test("a schedule that runs on after its loan is paid off is pointed out", () => {
  const rows = [
    "setInitValue ; Loan ; Balance ; 150",
    "loan ; Loan ; 0% ; Interest",
    "schedule ; @2026-01-05 ; Checking ; Loan ; 100",
  ];
  expect(problemsOf(compileText(text(rows, "asOf ; @2026-01-31")))).toEqual([]);
  expect(problemsOf(compileText(text(rows, "asOf ; @2026-02-28")))).toEqual(["overpaid-loan sheet1!A10"]);
});

describe("a value", () => {
  test("of long ago gives a budget no months to carry", () => {
    const book = compileCleanly(
      text(
        "value ; House ; @2025-06-01 ; 9000",
        "budget ; Food ; 100 ; ; ; carry",
        "transfer ; @2026-01-10 ; Checking ; Food ; 30",
      ),
    );
    expect(figure(budgetOutturn(book).lines[0].months.at(-1).available)).toBe("70");
  });

  test("at the month's end does not make half a month count in an average", () => {
    const bought = ["01-05", "01-20", "02-05"].map((date) => `transfer ; @2026-${date} ; Checking ; Food ; 100`);
    const book = compileCleanly(
      text(bought, "value ; House ; @2026-02-28 ; 9000", "forecast ; @2026-03-01 ; Checking ; Food ; average|2"),
    );
    expect(figure(outlookOf(book).transfers[0].amount)).toBe("200");
  });
});

test.each([
  [["value ; Loan ; @2026-01-31 ; -900"], "odd-sign sheet1!D9"],
  [["goal ; Car ; 5 ; @2027-01-01 ; Savings", "goal ; Car ; 5 ; @2027-01-01 ; Savings"], "duplicate-row sheet1!A10"],
  [["currency ; USD", "value ; House ; @2026-01-31 ; €900"], "mixed-currency sheet1!D10"],
  [["currency ; USD", "goal ; Car ; €900 ; @2027-01-01 ; Savings"], "mixed-currency sheet1!C10"],
  [
    ["currency ; USD", "schedule ; @2026-01-05 ; Checking ; Food ; €9", "asOf ; @2026-01-31"],
    "mixed-currency sheet1!E10",
  ],
])("%j is %s", (rows, problem) => expect(problemsOf(compileText(text(rows)))).toEqual([problem]));

describe("row help", () => {
  const book = bookOf(text("setParent ; Food ; Living/Meals"));
  const help = (row, column) => rowHelp(declarationsOf(book), { ...at("A20"), column, cells: cellsOf(row) });
  const labels = (row, column) => help(row, column).choices.map(({ label }) => label);

  test("knows the groups that a budget can name", () => {
    expect(help("budget ; Living ; 300", 1).problems).toEqual([]);
    expect(labels("budget ; Living ; 300", 1).slice(-2)).toEqual(["Living", "Living/Meals"]);
    const { rows } = fillTemplate(compile(book), {
      command: "budget",
      today: day("2026-01-01"),
      answers: { account: "Living" },
    });
    expect(rows[0][1]).toBe("Living");
  });

  test("offers a loan only debts and costs", () => {
    expect(labels("loan ; Loan ; 6%", 1)).toEqual(["Loan"]);
    expect(labels("loan ; Loan ; 6%", 3).sort()).toEqual(["Food", "Interest", "Tax"]);
  });
});

test("a misspelt group is corrected, and not declared", () => {
  const [{ fix }] = compileText(text("setParent ; Food ; Living", "budget ; Lviing ; 300")).problems;
  expect(fix.label).toBe('Change to "Living"');
});
