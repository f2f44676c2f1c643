import type { Role } from "../bookkeeping/index.ts";
import { earlier, later, MONTHS_SHOWN, monthsOf, namedPart, type Period } from "../journal/index.ts";
import { earningsJournal, recordedRun, type Reporting } from "../planning/index.ts";
import { addMonths } from "../values/index.ts";
import { itemsOf, labelsOf, yearColumns } from "./account-items.ts";
import { accrualRows, coverageAndBasis } from "./basis.ts";
import {
  across,
  type FinancialStatement,
  GAP,
  type Item,
  rowOf,
  sectionOf,
  type StatementPage,
  type TableChart,
  type TableRow,
  withDoubleEntry,
} from "./table.ts";

/** Post-dated records get so many months at most, lest they push out those that have happened. */
const MONTHS_POST_DATED = 3;

function latestMonths(reporting: Reporting): Period[] {
  const { calendar, journal, plans } = reporting;
  const { run } = calendar();
  if (!run) return [];
  const day = later(run.first, journal.today ?? run.last);
  const last = earlier(run.last, addMonths(day, MONTHS_POST_DATED));
  const begun = earlier(last, later(run.first, recordedRun(reporting)?.first));
  const first = later(begun, addMonths(last, -MONTHS_SHOWN));
  // Months start on the day that years do, so that twelve of them add up to a year.
  return monthsOf(first, last, plans.newYear.date)
    .slice(-MONTHS_SHOWN)
    .map((month) => namedPart(month, plans.period));
}

/** Income, expenses and what is left of them. */
export function earningRows(columns: readonly string[], itemsFor: (role: Role) => Item[]): TableRow[] {
  const income = sectionOf("Income", "Total income", columns, itemsFor("income"));
  const expenses = sectionOf("Expenses", "Total expenses", columns, itemsFor("expense"));
  const net = rowOf("result", "Net income", across("Net income", columns, [income], [expenses]));
  return [...income.rows, GAP, ...expenses.rows, GAP, net];
}

/** Years and months share one table, so that the column names can stay in view and repeat on each printed page. */
function incomeStatement(reporting: Reporting): FinancialStatement {
  const years = yearColumns(reporting);
  const months = latestMonths(reporting);
  const periods = [...years, ...months];
  const columns = labelsOf(periods);
  const onBasis = { ...reporting, journal: earningsJournal(reporting) };
  const rows = [...earningRows(columns, (role) => itemsOf(onBasis, role, periods)), ...accrualRows(reporting, periods)];
  const chart: TableChart = {
    kind: "column",
    title: "Income and expenses by month",
    series: { rows: rows.filter(({ kind }) => kind === "total"), first: years.length },
    length: months.length,
  };
  return {
    title: "Income statement",
    subtitle: coverageAndBasis(reporting),
    tables: [{ corner: "", columns, rows, ...(months.length > 0 && { chart, divider: years.length }) }],
  };
}

export const INCOME_STATEMENT: StatementPage = {
  id: "income-statement",
  tab: "IncomeStatement",
  make: withDoubleEntry(incomeStatement),
};
