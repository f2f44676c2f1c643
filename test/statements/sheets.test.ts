import { expect, test } from "vitest";
import { SAMPLES } from "../../samples/index.ts";
import { compile, layOut } from "../../src/engine/index.ts";
import { reportBytes } from "../../src/xlsx/index.ts";
import { cellAt, linesOf, NOTICE, printAreas, reportOf, sheetOf, WALLET } from "../report/sheets.ts";
import { compileText } from "../support/books.ts";
import { renderText, validationErrors } from "../support/ooxml.ts";
import { testWith } from "../support/programs.ts";

const BOOK = `
account ; Checking ; Bank
account ; Pay ; Income
account ; Tax ; Expense
setInitValue ; Checking ; Balance ; 100
journal ; @2024-01-31 ; January pay
credit ; Pay ; 2000
debit ; Tax ; 400 ; withheld
debit ; Checking
budget ; Tax ; 300
budget ; UncategorizedOut ; 10
forecast ; @2024-02-29 ; Pay ; Checking ; 1600`;

const PAGES = [
  ...["BalanceSheet", "IncomeStatement", "CashFlow", "TrialBalance"],
  ...["Journal", "Budget", "Forecast", "AccountingEquation"],
];

const pageNames = (report) => report.sheets.filter(({ id }) => id.startsWith("statement:")).map(({ name }) => name);

test("the pages come last but for Data, in order, and only in a book that has them", () => {
  const { sheets } = reportOf(BOOK);
  expect(sheets.slice(-PAGES.length - 1).map(({ name }) => name)).toEqual([...PAGES, "Data"]);
  expect(pageNames(reportOf("account ; Checking ; Bank"))).toEqual([]);
  const plain = reportOf(`${WALLET}\nfiscalYearStart ; 4`);
  expect([pageNames(plain), sheetOf(plain, "Main_Overview").charts]).toEqual([[], []]);
});

test("an account's name links to its sheet", () => {
  const cell = cellAt(sheetOf(reportOf(BOOK), "BalanceSheet"), "A6");
  expect(cell).toMatchObject({ value: "Checking", link: { sheet: "Checking" } });
});

test("an error puts a notice on every page", () => {
  const report = layOut(compileText(`${BOOK}\ntransfer ; @2024-02-01 ; Pay ; Checking ; lots`));
  for (const name of PAGES) expect(linesOf(sheetOf(report, name))[0]).toContain(NOTICE);
});

test("each chart draws the cells that its series is named for", () => {
  const report = reportOf(BOOK);
  const drawn = report.sheets.flatMap((sheet) =>
    sheet.charts.flatMap(({ categories, series }) => {
      const first = ({ top, left }) => sheet.rows(top).next().value.cells[left].value;
      return series.map(({ name, values }) => `${name}, ${first(categories)}: ${first(values)}`);
    }),
  );
  expect(drawn).toEqual([
    ...["Spent, Tax: 400", "Net worth, Jan 2024: 1700", "Spent, Tax: 400"],
    ...["Total income, Jan 2024: 2000", "Total expenses, Jan 2024: 400", "Checking, Now: 1700"],
  ]);
});

test("the journal puts debits first, and goes on in another sheet when one is full", () => {
  const report = reportOf(BOOK, { rowLimit: 8 });
  expect(linesOf(sheetOf(report, "Journal")).slice(4)).toEqual([
    "Opening;1;Opening balance;Checking;100",
    ";;;OpeningBalances;;100",
    "2024-01-31;2;January pay: withheld;Tax;400",
    "Continued on Journal (2)",
  ]);
  expect(linesOf(sheetOf(report, "Journal (2)")).slice(4)).toEqual([
    "2024-01-31;2;;Checking;1600",
    ";;;Pay;;2000",
    "Total;;;;2100;2100",
  ]);
});

test("a long journal links each account once", () => {
  const many = Array.from({ length: 1600 }, (_, index) => `transfer ; @2024-03-01 ; Pay ; Checking ; ${index + 1}`);
  const rows = [...sheetOf(reportOf([BOOK, ...many].join("\n")), "Journal").rows()];
  expect(rows.flatMap(({ cells }) => cells[3]?.link?.sheet ?? [])).toEqual([
    "Checking",
    "OpeningBalances",
    "Tax",
    "Pay",
  ]);
});

testWith("soffice", "pdftotext")("the pages are valid, and print every figure in full", async () => {
  const report = layOut(compile({ workbooks: [SAMPLES.family.workbook()] }));
  const sheets = report.sheets.filter(({ name }) => PAGES.includes(name));
  const bytes = await reportBytes({ sheets, names: [], activeSheet: sheets[0].name });
  expect(await validationErrors(bytes)).toEqual([]);
  const printed = (await renderText(bytes)).join("");
  expect(printed).not.toContain("###");
  expect(printed.match(/Difference\s+–\s+Holds/g)).toHaveLength(3);
});

test("a table that does not fit on the rest of a printed page starts the next one", () => {
  const areasOf = (book) => printAreas(sheetOf(reportOf(book), "Main_Overview")).filter((area) => area.startsWith("A"));
  expect(areasOf(BOOK)).toEqual(["A1:F16"]);

  const spare = Array.from({ length: 30 }, (_, index) => `account ; Spare${index} ; Expense`);
  const long = [BOOK, ...spare].join("\n");
  expect(cellAt(sheetOf(reportOf(long), "Main_Overview"), "A43").value).toMatch(/^Spending/);
  expect(areasOf(long)).toEqual(["A1:F42", "A43:F46"]);
});
