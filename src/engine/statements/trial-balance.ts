import type { Role } from "../bookkeeping/index.ts";
import { type AccountLink, accountsOf, before, type Period, type Sign, type Total, totalOf } from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { asAt, earnings, latestYear, retainedLabel, yearEnd } from "./account-items.ts";
import { accrualNote } from "./basis.ts";
import {
  type FinancialStatement,
  GAP,
  isTotal,
  rowOf,
  type StatementPage,
  type TableRow,
  withDoubleEntry,
} from "./table.ts";

const HEADINGS: readonly (readonly [Role, string])[] = [
  ["asset", "Assets"],
  ["liability", "Liabilities"],
  ["equity", "Equity"],
  ["income", "Income"],
  ["expense", "Expenses"],
];

/** A balance stands in the column in which it is positive. */
function balanceRow(label: string, as: (sign: Sign) => Total, account?: AccountLink): TableRow[] {
  const debit = as(1);
  if (debit.value === 0n) return [];
  return [{ ...rowOf("item", label, debit.value > 0n ? [debit, undefined] : [undefined, as(-1)], 1), account }];
}

function retainedRow(reporting: Reporting, year: Period): TableRow[] {
  const label = retainedLabel(reporting);
  const earned = earnings(reporting, label, before(year.from), `before ${year.label}`);
  return balanceRow(label, (sign) => (sign === -1 ? earned : totalOf(`Loss before ${year.label}`, [], [earned])));
}

function rowsOf(reporting: Reporting, role: Role): TableRow[] {
  const year = latestYear(reporting);
  const dates = role === "income" || role === "expense" ? year : yearEnd(reporting, year);
  const rows = accountsOf(reporting.journal, role).flatMap((account) => {
    const label = `${account.name}, ${dates.label}`;
    return balanceRow(
      account.name,
      (sign) => reporting.journal.total(label, { ...dates, account }, sign),
      account.ledgerAccount,
    );
  });
  return role === "equity" ? [...rows, ...retainedRow(reporting, year)] : rows;
}

function trialBalance(reporting: Reporting): FinancialStatement {
  const rows = HEADINGS.flatMap(([role, heading]) => {
    const items = rowsOf(reporting, role);
    return items.length > 0 ? [rowOf("section", heading), ...items, GAP] : [];
  });
  const sum = (label: string, column: number): Total =>
    totalOf(label, rows.map(({ cells }) => cells[column]).filter(isTotal));
  const [debits, credits] = [sum("Total debits", 0), sum("Total credits", 1)];
  const isOut = debits.value !== credits.value;
  const total = { ...rowOf("result", "Total", [debits, credits]), marks: [isOut, isOut] };
  const note = isOut ? "Debits differ from credits: a record has no other side by this date." : accrualNote(reporting);
  return {
    title: "Trial balance",
    subtitle: asAt(reporting, { withIncome: true }),
    tables: [{ corner: "Account", columns: ["Debit", "Credit"], rows: [...rows, total], note }],
  };
}

export const TRIAL_BALANCE: StatementPage = {
  id: "trial-balance",
  tab: "TrialBalance",
  make: withDoubleEntry(trialBalance),
};
