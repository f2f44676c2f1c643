import type { Role } from "../bookkeeping/index.ts";
import { before, type Total, totalOf, totalsOf, upTo } from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { closingLabel, coverage, earnings, retainedLabel } from "./account-items.ts";
import { type FinancialStatement, GAP, rowOf, type StatementPage, type TableRow, withDoubleEntry } from "./table.ts";

/** `whole = first + second`, or with `−`, its figures, and whether it holds. */
function equationRows(whole: Total, first: Total, operator: "+" | "−", second: Total): TableRow[] {
  const label = `${first.label} ${operator} ${second.label}`;
  const side = operator === "+" ? totalOf(label, [first, second]) : totalOf(label, [first], [second]);
  const difference = totalOf("Difference", [whole], [side]);
  const fails = difference.value !== 0n;
  return [
    rowOf("section", `${whole.label} = ${label}`),
    ...[first, second].map((figure) => rowOf("item", figure.label, [figure], 2)),
    rowOf("subtotal", label, [side], 1),
    rowOf("item", whole.label, [whole], 1),
    { ...rowOf("result", "Difference", [difference, fails ? "Does not hold" : "Holds"], 1), marks: [fails, fails] },
  ];
}

function accountingEquation(reporting: Reporting): FinancialStatement {
  const { period } = reporting.plans;
  const when = closingLabel(reporting);
  const balances = (role: Role): Total[] => totalsOf(reporting.journal, role, upTo(period.to), when);
  const { from } = period;
  const retained =
    from === undefined ? [] : [earnings(reporting, retainedLabel(reporting), before(from), "before the period")];
  const equity = totalOf("Equity", [...balances("equity"), ...balances("income")], balances("expense"));
  const capital = totalOf("Capital", [...balances("equity"), ...retained]);
  const netIncome = { ...earnings(reporting, "NetIncome", period, when), label: "NetIncome" };
  const income = totalOf("Income", totalsOf(reporting.journal, "income", period, when));
  const expenses = totalOf("Expenses", totalsOf(reporting.journal, "expense", period, when));
  const rows = [
    ...equationRows(totalOf("Assets", balances("asset")), totalOf("Liabilities", balances("liability")), "+", equity),
    ...[GAP, ...equationRows(equity, capital, "+", netIncome)],
    ...[GAP, ...equationRows(netIncome, income, "−", expenses)],
  ];
  const note = from === undefined ? undefined : "Capital includes the income from before the period.";
  return {
    title: "Accounting equation",
    subtitle: coverage(reporting),
    tables: [{ corner: "", columns: [when, "Check"], rows, note }],
  };
}

export const ACCOUNTING_EQUATION: StatementPage = {
  id: "accounting-equation",
  tab: "AccountingEquation",
  make: withDoubleEntry(accountingEquation),
};
