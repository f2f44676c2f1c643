// What the pages say of the basis on which income and expenses are counted.
import type { Total } from "../journal/index.ts";
import { earningsJournal, type Reporting } from "../planning/index.ts";
import { coverage, type DatedColumn, earnings, labelsOf } from "./account-items.ts";
import { across, GAP, rowOf, type TableRow } from "./table.ts";

const hasItems = ({ journal }: Reporting): boolean => journal.business.controlAccounts.size > 0;

/** The days that an income statement covers and, where it could be either, its basis. */
export function coverageAndBasis(reporting: Reporting): string {
  const days = coverage(reporting);
  if (reporting.plans.isCashBasis) return `${days}; cash basis: invoices and bills count as they are paid`;
  return hasItems(reporting) ? `${days}; accrual basis` : days;
}

/** Leads from the net income on the cash basis to the balance sheet's, in the first columns, which are `periods`. */
export function accrualRows(reporting: Reporting, periods: readonly DatedColumn[]): TableRow[] {
  if (!reporting.plans.isCashBasis || !hasItems(reporting)) return [];
  const [label, asPaid] = [
    "Invoiced and billed, less what was paid",
    { ...reporting, journal: earningsJournal(reporting) },
  ];
  const netIncome = (book: Reporting, basis: string): Total[] =>
    periods.map((period) => earnings(book, `Net income on the ${basis} basis`, period, period.label));
  const accrued = netIncome(reporting, "accrual");
  const difference = across(label, labelsOf(periods), [{ figures: accrued }], [{ figures: netIncome(asPaid, "cash") }]);
  return [GAP, rowOf("item", label, difference), rowOf("subtotal", "Net income on the accrual basis", accrued)];
}

/** For a page whose income is not the income statement's. */
export const accrualNote = (reporting: Reporting): string | undefined =>
  reporting.plans.isCashBasis && hasItems(reporting)
    ? "Invoices and bills count on their dates here. The income statement ties its cash basis to these figures."
    : undefined;
