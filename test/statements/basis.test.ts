import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, makeOneBook } from "../../src/engine/index.ts";
import { sum } from "../../src/engine/values/index.ts";
import { statementResults } from "../../src/node/statement-results.ts";
import { savedBook } from "../closing/support.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { expectExplained } from "./explained.ts";
import { linesOf, pagesFrom, pagesOf, valuesOf, yearsOf } from "./pages.ts";

const ACCOUNTS = `
account ; Checking ; Bank
account ; Sales ; Income
account ; Timber ; Expense
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
reportBy ; Payee`;

const BOOK = `${ACCOUNTS}
invoice ; @2025-12-10 ; 1 ; Acme ; 1000 ; Sales ; Standard
transfer ; @2025-12-20 ; #1 ; Checking ; 300
transfer ; @2026-01-20 ; #1 ; Checking ; 900
bill ; @2026-01-05 ; T1 ; Larch Yard ; 80 ; Timber
transfer ; @2026-01-25 ; Checking ; VAT ; 200`;

test("on the cash basis an item counts as it is paid, and one line leads to the balance sheet's net income", () => {
  const { incomeStatement, incomeByPayee, balanceSheet, trialBalance } = pagesFrom(`${BOOK}\nreportBasis ; cash`);
  expect(linesOf(yearsOf(incomeStatement))).toEqual([
    ...["Income", " Sales;250;750", "Total income;250;750", "Expenses", "Total expenses;0;0", "Net income;250;750"],
    ...["Invoiced and billed, less what was paid;750;-830", "Net income on the accrual basis;1000;-80"],
  ]);
  expect(linesOf(balanceSheet.tables[0])).toContain(" Net income for the year;1000;-80");
  expect(incomeByPayee.tables[0].columns).toEqual(["Total", "Acme"]);
  expect(linesOf(incomeByPayee.tables[0]).slice(-3)).toEqual([
    ...["Net income;1000;1000", "Invoiced and billed, less what was paid;-80", "Net income on the accrual basis;920"],
  ]);
  for (const { subtitle } of [incomeStatement, incomeByPayee]) expect(subtitle).toContain("cash basis");
  expect(trialBalance.tables[0].note).toContain("count on their dates");
});

test("the last reportBasis row counts", () => {
  const { incomeStatement } = pagesFrom(`${BOOK}\nreportBasis ; cash\nreportBasis ; accrual`);
  expect(linesOf(yearsOf(incomeStatement)).at(-1)).toBe("Net income;1000;-80");
  expect(incomeStatement.subtitle).toContain("accrual basis");
});

test("what customers pay, and a tax row's account, are operating", () => {
  expect(statementResults(compileCleanly(BOOK)).cashFlow).toEqual([
    { from: "2025-01-01", operating: "300", investing: "0", financing: "0" },
    { from: "2026-01-01", operating: "700", investing: "0", financing: "0" },
  ]);
});

const item = fc.record({
  isBill: fc.boolean(),
  cents: fc.integer({ min: 100, max: 500_000 }),
  party: fc.constantFrom("Acme", "Birch"),
  paidPercents: fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 3 }),
});

function rowsOf({ isBill, cents, party, paidPercents }, index) {
  const [kind, account, ends] = isBill
    ? ["bill", "Timber", `Checking ; #${index + 1}`]
    : ["invoice", "Sales", `#${index + 1} ; Checking`];
  const payments = paidPercents.map(
    (percent, at) =>
      `transfer ; @${["2026-04-05", "2026-04-06", "2026-08-01"][at]} ; ${ends} ; ${Math.ceil((cents * percent) / 100) / 100}`,
  );
  return [
    `${kind} ; @2026-03-1${index} ; ${index + 1} ; ${party} ; ${cents / 100} ; ${account} ; Standard`,
    ...payments,
  ];
}

test("for any items and part payments the bases tie, the breakdown adds up, and every figure is explained", () => {
  const check = (items) => {
    const settings = "reportBasis ; cash\nfiscalYearStart ; April ; 6";
    const compiled = compileText([ACCOUNTS, settings, ...items.flatMap(rowsOf)].join("\n"));
    expect(compiled.problems.filter(({ severity }) => severity === "error")).toEqual([]);
    const { incomeStatement, incomeByPayee, balanceSheet } = pagesOf(compiled);
    const [net, tie, accrued] = yearsOf(incomeStatement)
      .rows.filter(({ kind }) => kind !== "gap")
      .slice(-3)
      .map(({ cells }) => cells.map(({ value }) => value));
    expect(net.map((value, year) => value + tie[year])).toEqual(accrued);
    const earned = balanceSheet.tables[0].rows.find(({ label }) => label === "Net income for the year");
    expect(earned?.cells.map(({ value }) => value) ?? accrued.map(() => 0n)).toEqual(accrued);
    const [total, ...parts] = valuesOf(incomeByPayee.tables[0], "Net income");
    expect([total, sum(parts)]).toEqual([sum(net), sum(net)]);
    expectExplained(compiled);
  };
  fc.assert(fc.property(fc.array(item, { minLength: 1, maxLength: 6 }), check), { numRuns: 20 });
});

test("a OneBook keeps the rows that shape the statements", () => {
  const compiled = compileCleanly(
    `${BOOK}\nreportBasis ; cash\nfiscalYearStart ; April ; 6\ncashFlowAs ; VAT ; financing`,
  );
  const { report } = makeOneBook(compiled, { withRecords: true });
  expect(statementResults(compile(savedBook(report)))).toEqual(statementResults(compiled));
});
