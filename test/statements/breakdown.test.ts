import { expect, test } from "vitest";
import { layOut } from "../../src/engine/index.ts";
import { statementResults } from "../../src/node/statement-results.ts";
import { compileCleanly } from "../support/books.ts";
import { lineOf, linesOf, pagesFrom, pagesOf, rowOf } from "./pages.ts";

const ACCOUNTS = `
account ; Checking ; Bank
account ; Sales ; Income
account ; Timber ; Expense`;

const BOOK = `${ACCOUNTS}
transfer ; @2026-01-10 ; Sales ; Checking ; 900 ; Sign ; Tags ; Shopfront ; Payee ; Acme
transfer ; @2026-04-05 ; Checking ; Timber ; 250 ; Oak ; Tags ; shopfront, Bar ; Payee ; Larch Yard
transfer ; @2026-10-06 ; Checking ; Timber ; 40 ; Stock`;

const netOf = ({ tables }) => tables.flatMap((table) => [table.columns.join(";"), lineOf(rowOf(table, "Net income"))]);

test("by tag, an entry with two stands under each, and the page says so", () => {
  const [table] = pagesFrom(`${BOOK}\nreportBy ; Tags`).incomeByTag.tables;
  expect(table.columns).toEqual(["Total", "Bar", "Shopfront", "(none)"]);
  expect(linesOf(table)).toEqual([
    ...["Income", " Sales;900;0;900;0", "Total income;900;0;900;0"],
    ...["Expenses", " Timber;290;250;250;40", "Total expenses;290;250;250;40", "Net income;610;-250;650;-40"],
  ]);
  expect(table.note).toContain("more than the total");
});

test.each([
  ["", "Total;2026 Q1;2026 Q2;2026 Q3;2026 Q4", "610;900;-250;0;-40"],
  ["fiscalYearStart ; April ; 6", "Total;2025/26 Q4;2026/27 Q1;2026/27 Q2;2026/27 Q3", "610;650;0;0;-40"],
  ["reportPeriod ; @2026-01-05 ; @2026-06-30", "Total;5 Jan–31 Mar 2026;2026 Q2", "650;900;-250"],
])("quarters with %j are %s", (setting, columns, net) => {
  const { incomeByQuarter } = pagesFrom(`${BOOK}\n${setting}\nreportBy ; quarter`);
  expect(netOf(incomeByQuarter)).toEqual([columns, `Net income;${net}`]);
});

test("each row adds its page once, and its part of the JSON", () => {
  const compiled = compileCleanly(`${BOOK}\nreportBy ; Payee\nreportBy ; Tags\nreportBy ; payee`);
  const tabs = layOut(compiled).sheets.map(({ name }) => name);
  expect(tabs.filter((name) => name.startsWith("IncomeBy"))).toEqual(["IncomeByTag", "IncomeByPayee"]);
  expect(statementResults(compiled).breakdown.map((each) => Object.values(each).join(";"))).toEqual([
    ...["Payee;Acme;900;0", "Payee;Larch Yard;0;250", "Payee;(none);0;40"],
    ...["Tags;Bar;0;250", "Tags;Shopfront;900;250", "Tags;(none);0;40"],
  ]);
});

test("without double entry it goes by categories, and takes no payment between accounts for spending", () => {
  const { incomeByTag } = pagesFrom(`account ; Checking ; Bank
    account ; Visa ; Card
    reportBy ; Tags
    add ; Checking ; Date ; @2026-01-05 ; Minus ; 30 ; Category ; Food:20|Fares ; Tags ; Rome
    add ; Checking ; Date ; @2026-01-06 ; Minus ; 80 ; Category ; Visa ; Tags ; Rome`);
  expect(netOf(incomeByTag)).toEqual(["Total;Rome", "Net income;-30;-30"]);
});

test("of too many payees the smallest share a column, with a note at the row, and the JSON has them all", () => {
  const sales = Array.from(
    { length: 500 },
    (_, at) => `transfer ; @2026-01-10 ; Sales ; Checking ; ${at + 1} ; ; Payee ; P${at + 1}`,
  );
  const rows = `reportBy ; Payee${ACCOUNTS}\ntransfer ; @2026-01-10 ; Sales ; Checking ; 0.5\n${sales.join("\n")}`;
  const compiled = compileCleanly(rows, { despite: ["folded-columns"] });
  expect(compiled.problems.map(({ code, at }) => [code, at.row])).toEqual([["folded-columns", 0]]);
  const { tables } = pagesOf(compiled).incomeByPayee;
  const columns = tables.flatMap((table) => table.columns);
  expect([columns.length, columns[1], ...columns.slice(-2)]).toEqual([121, "P383", "(382 others)", "(none)"]);
  expect(tables.flatMap((table) => lineOf(rowOf(table, "Net income")).split(";").slice(1)).slice(-2)).toEqual([
    String((382 * 383) / 2),
    "0.5",
  ]);
  expect(statementResults(compiled).breakdown).toHaveLength(501);
});
