import { expect, test } from "vitest";
import { adoptTable } from "../../src/app/start/adopt-table.ts";
import { isUnbegun } from "../../src/engine/assist/book-state.ts";
import { planTable } from "../../src/engine/moving-in/plan-table.ts";
import { compile } from "../../src/engine/index.ts";
import { balancesIn, problemsIn, rowsOf, startAddIn } from "../app/support.ts";
import { bookOf } from "../support/books.ts";

function planOf(rows, answers = {}, name = "Sheet1") {
  const book = bookOf({ [name]: rows });
  expect(isUnbegun(compile(book))).toBe(true);
  return planTable(book, book.workbooks[0].sheets[0], answers);
}
const outcome = ({ accounts, problems }) => [
  ...accounts.map(({ name, type, closing }) => `${name} ${type} ${closing}`),
  ...problems.map(({ code }) => code),
];

test("accounts, categories and transfers are told apart, whatever the first column says", () => {
  const plan = planOf(`Account ; Date ; Payee ; Category ; Amount
    Joint Checking ; @2026-01-01 ; Opening balance ; ; 500
    Joint Checking ; @2026-01-02 ; Northgate ; Salary ; 2400
    Visa ; @2026-01-05 ; Taverna ; Eating Out ; -62.40
    visa ; @2026-01-06 ; Taverna ; eating  out ; 2.40
    Joint Checking ; @2026-01-18 ; Card payment ; Transfer ; -50
    Visa ; @2026-01-19 ; Thank you ; Transfer ; 50
    Total ; ; ; ; 2840`);
  expect(outcome(plan)).toEqual([
    "Joint Checking Bank 2850.00",
    "Visa Card 10.00",
    "Salary Income 2400.00",
    "Eating Out Expense 60.00",
  ]);
  expect([plan.account, plan.sign.isSpending, plan.recordCount]).toEqual([undefined, false, 6]);
});

const SPENDING = `Date ; Description ; Category ; Amount
  @2026-01-05 ; Market ; Food ; 30
  @2026-01-06 ; Market ; Food ; -5
  @2026-01-09 ; Bus ; Travel ; 2.5`;

test("positive spending is seen, and each guess can be corrected", () => {
  expect(outcome(planOf(SPENDING, {}, "Visa"))).toEqual([
    "Visa Card 27.50",
    "Food Expense 25.00",
    "Travel Expense 2.50",
  ]);
  const answers = { account: "Purse", types: [["Travel", "Asset"]], openings: [["Purse", "100"]] };
  expect(outcome(planOf(SPENDING, answers))).toEqual(["Purse Bank 72.50", "Food Expense 25.00", "Travel Asset 2.50"]);
  expect(planOf(SPENDING, { isSpending: false }).accounts[0].closing).toBe("27.50");
  expect(planOf(SPENDING, { account: "a|b", openings: [["Main account", "lots"]] }).faults).toHaveLength(2);
});

test("a Balance column gives the opening balance", () => {
  const plan = planOf(`Date ; Details ; Category ; Money in ; Money out ; Balance
    @2026-01-02 ; Pay ; Wages ; 100 ; ; 350
    @2026-01-03 ; Shop ; Food ; ; 20 ; 330
    @2026-01-04 ; To savings ; Transfer ; ; 30 ; 300`);
  expect([plan.sign, plan.openings]).toEqual([undefined, [{ name: "Main account", amount: "250.00", isOwed: false }]]);
  expect(outcome(plan)).toEqual([
    "Main account Bank 300.00",
    "Transfer Equity -30.00",
    "Wages Income 100.00",
    "Food Expense 20.00",
  ]);
});

test("pay that has the sign of spending is not passed in silence", () => {
  expect(outcome(planOf(`${SPENDING}\n@2026-01-31 ; Northgate ; Salary ; 900`))).toContain("odd-sign");
  const bare = "Date ; Description ; Amount\n@2026-01-05 ; Market ; 30\n@2026-01-31 ; Salary ; 900";
  expect([planOf(bare).sign.isUnsigned, planOf(SPENDING).sign.isUnsigned]).toEqual([true, false]);
});

test.each([
  "AddHeader ; Checking ; Day ; Date ; Amount\nAddRecord ; Checking ; Day ; @2026-01-05 ; 5",
  "account ; Cash ; Bank\nCommand ; Date ; From ; To ; Amount\ntransfer ; @2026-01-05 ; Cash ; Cash ; 5",
])("commands under headings are a book: %s", (rows) => {
  expect(isUnbegun(compile(bookOf(rows)))).toBe(false);
});

test("a long table is offered, read whole and left as it is", async () => {
  const rows = Array.from(
    { length: 300 },
    (_, index) => `@2026-01-05 ; Shop ${index} ; ${index < 299 ? "Food" : "Gifts"} ; -1`,
  );
  const { host, app, openPane, settled, build } = await startAddIn({
    Notes: "Item ; Price\nApples ; 3",
    Money: ["Date ; Payee ; Category ; Amount", ...rows].join("\n"),
  });
  const before = rowsOf(host, "Money");
  expect((await openPane()).possibleTables).toEqual(["Money"]);
  expect(await adoptTable(app, "Money", {})).toBe(true);
  const summary = await settled();
  expect([balancesIn(summary), problemsIn(summary)]).toEqual([
    { "Main account": "-300.00", Food: "299.00", Gifts: "1.00" },
    [],
  ]);
  expect([(await build()).title, rowsOf(host, "Money")]).toEqual(["Report built", before]);
});
