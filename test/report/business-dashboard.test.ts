import { expect, test } from "vitest";
import { decimalToNumber, layOut } from "../../src/engine/index.ts";
import { trading } from "../business/trading.ts";
import { expectExplained } from "../statements/explained.ts";
import { pagesOf, rowOf } from "../statements/pages.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { cellAt, linesOf, sheetOf } from "./sheets.ts";

const dashboardOf = (book) => sheetOf(layOut(book), "Dashboard");
const headlinesOf = (book) => {
  const sheet = dashboardOf(book);
  return ["A", "D", "F", "I"].map((column) => [3, 4, 5].map((row) => cellAt(sheet, column + row)?.value ?? ""));
};
const textOf = (text) => linesOf(dashboardOf(compileCleanly(text))).join("\n");

const ACCOUNTS = `
account ; Checking ; Bank
account ; Sales ; Income
account ; Parts ; Expense
asOf ; @2026-05-10`;
const TRADE = `
invoice ; @2026-03-01 ; 1 ; Acme ; 1000 ; Sales
invoice ; @2026-05-01 ; 2 ; Birch ; 500 ; Sales
bill ; @2026-05-02 ; B1 ; Larch ; 100 ; Parts
transfer ; @2026-04-20 ; #1 ; Checking ; 600`;
const VAT = `
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
taxOn ; Sales ; Standard
taxOn ; Parts ; Standard`;
const BOOK = ACCOUNTS + TRADE + VAT;

test("a business sees its cash, its customers, its tax and its profit", () => {
  const text = `${BOOK}\ntaxReturn ; quarterly`;
  expect(headlinesOf(compileCleanly(text))).toEqual([
    ["Cash", 600, "In the bank"],
    ["Customers owe you", 1200, "600.00 is overdue"],
    ["Tax due", 280, "So far, and not yet paid"],
    ["Profit, 2026", 1400, "Income less expenses"],
  ]);
  for (const part of ["Customers;;600;1200", "Suppliers;;0;120", "Invoice 1 is overdue", "not filed;200", "so far;80"])
    expect(textOf(text)).toContain(part);
  expect(textOf(text)).not.toMatch(/Net worth|Spent|Came in/);
});

test.each([
  ["taxReturn ; quarterly ; ; cash", "Tax due", 100],
  ["taxReturn ; quarterly\ntaxFiled ; @2026-03-31 ; 200\ntransfer ; @2026-05-07 ; Checking ; VAT ; 200", "Tax due", 80],
  ["transfer ; @2026-05-03 ; Checking ; Parts ; 2400", "Tax due back", 120],
  ["invoice ; @2026-06-01 ; 3 ; Acme ; 1000 ; Sales", "Tax due", 280],
])("with %j, the tile says %s: %d", (rows, label, figure) => {
  expect(headlinesOf(compileCleanly(`${BOOK}\n${rows}`))[2].slice(0, 2)).toEqual([label, figure]);
});

test.each([
  ["reportBasis ; cash", "Profit, 2026", 500],
  ["fiscalYearStart ; April ; 6", "Profit, 2026/27", 400],
])("with %s, the profit is the income statement's", (row, label, figure) => {
  const book = compileCleanly(`${BOOK}\n${row}`);
  const [table] = pagesOf(book).incomeStatement.tables;
  expect(headlinesOf(book)[3].slice(0, 2)).toEqual([label, figure]);
  expect(decimalToNumber(rowOf(table, "Net income").cells[table.divider - 1].value)).toBe(figure);
});

test("without tax, suppliers take its place", () => {
  expect(headlinesOf(compileCleanly(ACCOUNTS + TRADE))[2]).toEqual(["You owe suppliers", 100, "Nothing is overdue"]);
});

test("customers that find no room, and an opening balance, are the others", () => {
  const many = Array.from(
    { length: 9 },
    (_, n) => `invoice ; @2026-05-01 ; ${n + 1} ; C${n} ; ${(n + 1) * 10} ; Sales`,
  );
  const text = textOf(
    `${ACCOUNTS}\naccount ; Receivable ; Asset\nsetInitValue ; Receivable ; Balance ; 7\n${many.join("\n")}`,
  );
  expect(text).toContain("Customers;;0;457");
  expect(text).toContain("Others;;0;67");
});

test.each([
  "bill ; @2026-05-02 ; B1 ; Larch ; 100 ; Parts",
  "reportStyle ; plain\ninvoice ; @2026-05-01 ; 2 ; Birch ; 500 ; Sales",
])("a household with %j keeps its own Dashboard", (rows) => {
  expect(headlinesOf(compileCleanly(`${ACCOUNTS}\n${rows}`))[0][0]).toBe("Net worth");
});

test.each([1, 2, 3])("random business %i has Owed's figure, and every figure is explained", (seed) => {
  const book = compileText(trading(seed).text);
  const owed = rowOf(pagesOf(book).owed.tables[0], "Receivable on the balance sheet").cells.at(-1);
  expect(headlinesOf(book)[1][1]).toBe(decimalToNumber(owed.value));
  expectExplained(book);
});
