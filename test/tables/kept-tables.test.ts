// Tables in a household's words and layouts. Each gives the right figures, or says at a cell that it may not.
import { expect, test } from "vitest";
import { decimalToText, planMove } from "../../src/engine/index.ts";
import { problemsOf } from "../support/books.ts";
import { compileTable, outcomeOf } from "./support.ts";

const [A, B, C] = ["@2026-01-03", "@2026-01-04", "@2026-01-25"];
const SPENDING = "table ; Register ; Checking ; spending";
const [BOTH, SPENT] = [
  { Checking: 1138, Salary: 1200, Food: 62 },
  { Checking: -62, Food: 62 },
];
const SIGNED = `Date ; Item ; Category ; Amount\n${A} ; Pay ; Salary ; 1200\n${B} ; Shop ; Food ; -62`;
const sided = (header) => `${header}\n${A} ; Salary ; 1200\n${B} ; Food ; ; 62`;
const marked = (header, into, out) =>
  `Date ; Category ; Amount ; ${header}\n${A} ; Salary ; 1200 ; ${into}\n${B} ; Food ; 62 ; ${out}`;
const withColumns = (header, cells) => `Date ; Category ; ${header}\n${B} ; Food ; ${cells}`;
const REFUNDED = `Date ; Category ; Amount\n${A} ; Food ; 50\n${B} ; Food ; 20\n${C} ; Food ; 8.00 CR`;
const SLOW = `Date ; Account ; Category ; Amount\n${A} ; Checking ; Savings ; -300\n@2026-01-12 ; Savings ; Checking ; 300`;
const CARRIED = `${SIGNED}\n@2026-02-01 ; Brought forward ; ; 1138`;

test.each([
  "Date ; Catégorie ; Recettes ; Dépenses",
  "Fecha ; Categoría ; Ingresos ; Gastos",
  "Datum ; Categorie ; Inkomsten ; Uitgaven",
  "Data ; Categoria ; Receitas ; Despesas",
  "Дата ; Категория ; Доход ; Расход",
  "日付 ; 費目 ; 収入 ; 支出",
  "Day ; Category ; Earned ; Outgoings",
  "Date ; Category ; Payments received ; Payments made",
  "Date ; Category ; Deposit, Credit (+) ; Payment, Fee, Withdrawal (-)",
])("%s is a header", (header) =>
  expect(outcomeOf(compileTable(sided(header)))).toEqual({ balances: BOTH, problems: [] }),
);

test.each([
  ["a price", withColumns("Price", "62"), SPENT],
  ["a price and its total", withColumns("Qty ; Cost ; Total", "2 ; 31 ; 62"), SPENT, SPENDING],
  ["an amount net of its fee", withColumns("Gross ; Fee ; Net", "-60 ; -2 ; -62"), SPENT],
  ["a payslip", `Date ; Category ; Gross ; Tax ; Net\n${A} ; Salary ; 15 ; 3 ; 12`, { Checking: 12, Salary: 12 }],
  ["a copy of the amount", withColumns("Amount ; Spent", "-62 ; 62"), SPENT],
  ["letters for the direction", marked("D/C", "C", "D"), BOTH],
  ["signs for the direction", marked("+/-", "+", "-"), BOTH],
  ["German words for the direction", marked("Art", "Einnahme", "Ausgabe"), BOTH],
  ["a refund marked CR among spending", REFUNDED, SPENT, SPENDING],
  [
    "an empty column between in and out",
    `Date ; Category ; In ; ; Out\n${A} ; Salary ; 1200\n${B} ; Food ; ; ; 62`,
    BOTH,
  ],
  ["a summary at its left", `Category ; Budget ; ; Date ; Category ; Amount\nSalary ; 9 ; ; ${B} ; Food ; -62`, SPENT],
  ["a summary at its right", withColumns("Cost ; ; Kind ; Total", "62 ; ; All ; 900"), SPENT],
  [
    "a list of balances at its right",
    `${withColumns("Cost ; ; Account ; Balance", "62 ; ; Visa ; 5")}\n; ; ; ; Savings ; 7`,
    SPENT,
  ],
  ["a summary below it", `${SIGNED}\n; Total income ; ; 1200\n; Total expenses ; ; -62\n; Net ; ; 1138`, BOTH],
  ["a balance brought forward", CARRIED, BOTH],
  [
    "a balance on its last row only",
    `Date ; Category ; Amount ; Balance\n${A} ; Salary ; 1200\n${B} ; Food ; -62 ; 1138`,
    BOTH,
  ],
  ["one category's costs", withColumns("Cost", "62").replace("Food", "Checking"), SPENT, "table ; Register ; Food"],
])("a table with %s is right, and quiet", (_, rows, balances, command) =>
  expect(outcomeOf(compileTable(rows, command))).toEqual({ balances, problems: [] }),
);

test.each([
  ["VAT on top of the amount", withColumns("Net ; VAT ; Gross", "-50 ; -12 ; -62"), "ignored-cell Register!E1"],
  ["n/a for an amount", withColumns("Amount", "N/A"), "bad-amount Register!C2"],
  ["a fee", withColumns("Amount ; Fee", "-60 ; -2"), "ignored-cell Register!D1"],
  ["a second column of spending", withColumns("Expenses ; Other expenses", "50 ; 12"), "ignored-cell Register!D1"],
  ["a column of accounts", withColumns("Amount ; Paid with", "-62 ; Visa"), "ignored-cell Register!D1"],
  ["a void row", withColumns("Amount ; Status", "-62 ; Void"), "ignored-cell Register!D2"],
  ["a price and a quantity", withColumns("Qty ; Price", "2 ; 31"), "unread-table Register!C1"],
  ["two columns of categories", withColumns("Amount ; Category", "-62 ; Salary"), "ambiguous-table Register!D1"],
  [
    "a second table at its side",
    withColumns("Expense ; ; Date received ; Income", `62 ; ; ${C} ; 1200`),
    "ambiguous-table Register!E1",
  ],
  [
    "a lost minus sign beside a balance",
    `Date ; Category ; Amount ; Balance\n${A} ; Salary ; 90 ; 90\n${B} ; Food ; 5 ; 85\n${C} ; Food ; -2 ; 83\n${C} ; Food ; -1 ; 82`,
    "balance-mismatch Register!D3",
  ],
  ["both ends of a slow payment", SLOW, "possible-duplicate Register!A3"],
])("%s is pointed out", (_, rows, problem) => expect(problemsOf(compileTable(rows))).toEqual([problem]));

test("a payment to Total counts, though the one row above it is as large", () =>
  expect(
    outcomeOf(compileTable(`Date ; Payee ; Amount\n${A} ; Shell ; -50\n${B} ; Total ; -50`)).balances.Checking,
  ).toBe(-100));

function moved(rows, answers) {
  const bytes = new TextEncoder().encode(rows.replaceAll("@", "").replaceAll(/ *; */g, ","));
  const { accounts, refusals } = planMove({ files: [{ path: "checking.csv", bytes }], answers });
  return refusals[0]?.line ?? decimalToText(accounts.find(({ name }) => name === "Checking").closing);
}

test("Move in reads them alike, and drops no line for the name of its column", () => {
  expect(moved(REFUNDED, { spending: true })).toBe("-62");
  expect(moved(SLOW)).toBe("-300");
  expect(moved(CARRIED)).toBe("1138");
  expect(moved(sided("Date ; Category ; Income ; Shopping"))).toBe(3);
});
