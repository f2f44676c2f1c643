import { describe, expect, test } from "vitest";
import { compileText } from "../support/books.ts";
import { lineOf, linesOf, pagesFrom, pagesOf, rowOf, tableOf, yearsOf } from "./pages.ts";

const ACCOUNTS = `
account ; Checking ; Bank
account ; Visa ; Card
account ; Pay ; Income
account ; Food ; Expense
account ; Rent ; Expense`;

const BOOK = `${ACCOUNTS}
setInitValue ; Checking ; Balance ; 100
transfer ; @2023-03-31 ; Pay ; Checking ; 1000
transfer ; @2023-04-01 ; Checking ; Rent ; 300
transfer ; @2024-02-10 ; Visa ; Food ; 40
transfer ; @2024-04-30 ; Checking ; Visa ; 25`;

describe("the balance sheet", () => {
  test("has a column a year, with earlier income retained", () => {
    const [table] = pagesFrom(BOOK).balanceSheet.tables;
    expect(table.columns).toEqual(["31 Dec 2023", "30 Apr 2024"]);
    expect(linesOf(table)).toEqual([
      ...["Assets", " Checking;800;775", "Total assets;800;775"],
      ...["Liabilities", " Visa;0;15", "Total liabilities;0;15"],
      ...["Equity", " OpeningBalances;100;100", " RetainedEarnings;0;700", " Net income for the year;700;-40"],
      ...["Total equity;800;760", "Total liabilities and equity;800;775"],
    ]);
  });

  test("lists the balances that it leaves out", () => {
    const { balanceSheet } = pagesFrom(`${BOOK}
      type ; Jar ; Net ; Balance|c=PREV+Net
      account ; Coins ; Jar
      account ; Empty ; Jar
      account ; Copy ; Card
      add ; Coins ; Date ; @2024-01-01 ; Net ; 7
      CopyAccount ; 1 ; Visa ; Copy`);
    expect(linesOf(balanceSheet.tables[1])).toEqual([
      "Coins (of your own type Jar);7",
      "Copy (a view of other accounts);15",
    ]);
  });

  test("says so when the two sides of a record fall in different years", () => {
    const { balanceSheet } = pagesFrom(`${ACCOUNTS}
      account ; Owed ; Asset
      add ; Owed ; Date ; @2023-12-30 ; Debit ; 9
      add ; Pay ; Date ; @2024-01-02 ; Credit ; 9`);
    expect(linesOf(balanceSheet.tables[0]).at(-1)).toBe("Out of balance by;9!;0");
  });

  test("shows the opening balances of a book without dates", () => {
    const [table] = pagesFrom(`${ACCOUNTS}\nsetInitValue ; Checking ; Balance ; 100`).balanceSheet.tables;
    expect([table.columns, lineOf(rowOf(table, "Total assets"))]).toEqual([["Opening"], "Total assets;100"]);
  });
});

describe("the income statement", () => {
  test("subtotals groups inside groups, however they are spelt", () => {
    const { incomeStatement } = pagesFrom(`${BOOK}\nsetParent ; Food ; Living / Daily\nsetParent ; Rent ; living`);
    expect(linesOf(yearsOf(incomeStatement)).slice(3)).toEqual([
      ...["Expenses", " Living", "  Daily", "   Food;0;40", "  Total Daily;0;40", "  Rent;300;0"],
      ...[" Total Living;300;40", "Total expenses;300;40", "Net income;700;-40"],
    ]);
  });

  test("follows the fiscal year", () => {
    const { incomeStatement } = pagesFrom(`${BOOK}\nfiscalYearStart ; April`);
    const years = yearsOf(incomeStatement);
    expect([years.columns, linesOf(years).at(-1)]).toEqual([
      ["2022/23", "2023/24", "2024/25"],
      "Net income;1000;-340;0",
    ]);
    const months = incomeStatement.tables[0].columns.slice(3);
    expect([months.length, months[0], months.at(-1)]).toEqual([13, "Apr 2023", "Apr 2024"]);
  });

  test("starts its months on the day that its years start", () => {
    const { incomeStatement } = pagesFrom(`${BOOK}\nfiscalYearStart ; April ; 6`);
    const [table] = incomeStatement.tables;
    expect(incomeStatement.subtitle).toBe("6 Apr 2022 to 30 Apr 2024; years start on 6 April");
    expect(table.columns.slice(2, 5)).toEqual(["2024/25", "From 6 Apr 2023", "From 6 May 2023"]);
    expect(linesOf(table).at(-1)).toBe("Net income;700;-40;0;0;0;0;0;0;0;0;0;0;0;-40;0;0");
  });

  test("gives a mistyped year one column, and a far-off marker none", () => {
    const { incomeStatement, overview } = pagesFrom(
      `${BOOK}
      transfer ; @2204-02-01 ; Checking ; Food ; 1
      transfer ; @1924-02-01 ; Checking ; Food ; 1
      add ; Checking ; Year ; 2099 ; Marker ; good here`,
      ["odd-date"],
    );
    expect(yearsOf(incomeStatement).columns).toEqual(["1924", "2023", "2024", "2204"]);
    expect(incomeStatement.tables[0].columns.at(-1)).toBe("Apr 2024");
    expect([overview[0].rows[0].label, overview[0].rows.at(-1).label]).toEqual(["Mar 2023", "Apr 2024"]);
  });
});

describe("a report period", () => {
  const pages = () => pagesFrom(`${BOOK}\nreportPeriod ; @2023-04-01 ; @2024-02-10`);

  test("limits income to its days, and keeps what came before as retained", () => {
    const { incomeStatement, balanceSheet, journal } = pages();
    expect(linesOf(yearsOf(incomeStatement)).at(-1)).toBe("Net income;-300;-40");
    expect(balanceSheet.tables[0].columns).toEqual(["31 Dec 2023", "10 Feb 2024"]);
    expect(lineOf(rowOf(balanceSheet.tables[0], "RetainedEarnings"))).toBe("RetainedEarnings;1000;700");
    expect([journal.length, journal.at(0).number]).toEqual([4, 3]);
  });

  test("gives a trial balance for the days of its latest year", () => {
    expect(linesOf(pages().trialBalance.tables[0])).toEqual([
      ...["Assets", " Checking;800", "Liabilities", " Visa;;40", "Equity", " OpeningBalances;;100"],
      ...[" RetainedEarnings;;700", "Expenses", " Food;40", "Total;840;840"],
    ]);
  });

  test("names the years and months that it cuts by their days", () => {
    const { incomeStatement, balanceSheet, cashFlow, trialBalance } = pages();
    const years = ["1 Apr–31 Dec 2023", "1 Jan–10 Feb 2024"];
    const { columns } = incomeStatement.tables[0];
    expect([...columns.slice(0, 3), columns.at(-1)]).toEqual([...years, "Apr 2023", "1–10 Feb 2024"]);
    expect(cashFlow.tables[0].columns).toEqual(years);
    expect(linesOf(balanceSheet.tables[0])).toContain(" Net income for the period;-300;-40");
    expect([balanceSheet.subtitle, trialBalance.subtitle]).toEqual([
      "As at 10 Feb 2024",
      "As at 10 Feb 2024, with income and expenses from 1 Jan 2024",
    ]);
  });

  test("with no entries still shows the balances", () => {
    const [table] = pagesFrom(`${BOOK}\nreportPeriod ; @2030-01-01 ; @2030-12-31`).balanceSheet.tables;
    expect([table.columns, lineOf(rowOf(table, "Checking"))]).toEqual([["31 Dec 2030"], "Checking;775"]);
  });
});

describe("the cash flow", () => {
  const flowsOf = (text) => {
    const { rows } = pagesOf(compileText(`${ACCOUNTS}\n${text}`)).cashFlow.tables[0];
    const end = rows.findIndex(({ label }) => label === "Change in cash");
    return rows.filter(({ kind }, index) => (kind === "item" && index < end) || index === end).map(lineOf);
  };

  test("counts a card when it is paid, and leaves out moves between cash accounts", () => {
    expect(
      flowsOf(`account ; Till ; Asset
        setParent ; Till ; Current/cash
        transfer ; @2024-01-01 ; Pay ; Till ; 100
        transfer ; @2024-01-02 ; Till ; Checking ; 70
        transfer ; @2024-01-03 ; Visa ; Food ; 40
        transfer ; @2024-01-04 ; Checking ; Visa ; 25`),
    ).toEqual(["Pay;100", "Visa;-25", "Change in cash;75"]);
  });

  test("follows a payment through Transfers, whichever end names the other", () => {
    expect(
      flowsOf(`account ; Amex ; Card
        account ; Savings ; Bank
        add ; Checking ; Date ; @2024-01-03 ; Minus ; 80 ; Category ; Visa ; ImportId ; a
        add ; Visa ; Date ; @2024-01-05 ; Plus ; 80 ; ImportId ; b
        add ; Checking ; Date ; @2024-01-04 ; Minus ; 7 ; ImportId ; c
        add ; Amex ; Date ; @2024-01-05 ; Plus ; 7 ; Category ; Checking ; ImportId ; d
        add ; Checking ; Date ; @2024-02-03 ; Minus ; 300 ; Category ; Savings ; ImportId ; e
        add ; Savings ; Date ; @2024-02-04 ; Plus ; 300 ; ImportId ; f
        add ; Checking ; Date ; @2024-03-03 ; Minus ; 1005 ; Category ; Food:5|Visa ; ImportId ; g`),
    ).toEqual(["Food;-5", "Visa;-1080", "Amex;-7", "Change in cash;-1092"]);
  });

  test("does not take another record of the same day for the other side", () => {
    expect(
      flowsOf(`account ; Till ; Asset
        account ; Owed ; Liability
        setParent ; Till ; Cash
        add ; Till ; Date ; @2024-01-01 ; Debit ; 10
        add ; Pay ; Date ; @2024-01-01 ; Credit ; 10
        add ; Rent ; Date ; @2024-01-01 ; Debit ; 500
        add ; Owed ; Date ; @2024-01-01 ; Credit ; 500
        add ; Till ; Date ; @2024-02-01 ; Debit ; 3
        add ; Pay ; Date ; @2024-02-02 ; Credit ; 3`),
    ).toEqual(["Pay;10", "Records with no other side on their day;3", "Change in cash;13"]);
  });
});

test("the equation has the balance sheet's lines", () => {
  expect(linesOf(pagesFrom(BOOK).accountingEquation.tables[0])).toEqual([
    ...["Assets = Liabilities + Equity", "  Total liabilities;15", "  Total equity;760"],
    ...[" Total liabilities and equity;775", " Total assets;775", " Difference;0;Holds"],
    ...[
      "Equity = Equity accounts + Earnings",
      "  OpeningBalances;100",
      "  RetainedEarnings;700",
      "  Net income for the year;-40",
    ],
    ...[" Equity accounts and earnings;760", " Total equity;760", " Difference;0;Holds"],
    ...["Net income = Income − Expenses", "  Total income;0", "  Total expenses;40"],
    ...[" Income less expenses;-40", " Net income for the year;-40", " Difference;0;Holds"],
  ]);
});

test("the equation says when it does not hold", () => {
  const { accountingEquation } = pagesOf(compileText(`${BOOK}\nadd ; Rent ; Date ; @2024-01-01 ; Debit ; 0.01`));
  expect(linesOf(accountingEquation.tables[0])[5]).toBe(" Difference;0.01!;Does not hold!");
});

test("the overview of Bank and Card accounts alone takes no payment between them for spending", () => {
  const { overview } = pagesFrom(`
    account ; Checking ; Bank
    account ; Visa ; Card
    add ; Checking ; Date ; @2024-01-01 ; Balance ; 600 ; Plus ; 500 ; Category ; Pay
    add ; Visa ; Date ; @2024-01-02 ; Minus ; 50 ; Category ; Food:20|Books
    add ; Checking ; Date ; @2024-02-01 ; Minus ; 15 ; Category ; food
    transfer ; @2024-02-03 ; Checking ; Visa ; 50`);
  expect(linesOf(tableOf({ tables: overview }, "Net worth"))).toEqual(["Jan 2024;600;50;550", "Feb 2024;535;0;535"]);
  expect(linesOf(tableOf({ tables: overview }, "Spending"))).toEqual(["food;35", "Books;30", "Total;65"]);
});
