import { describeInvoice, type Invoice } from "../../bookkeeping/index.ts";
import type { Term } from "../../ledger/index.ts";
import { type Day, type Decimal, sumOfLines } from "../../values/index.ts";
import type { Journal } from "../journal.ts";
import { later } from "../periods.ts";
import type { Total } from "../totals.ts";
import type { PostedInvoice, Settlement } from "./business.ts";

/** An invoice or a bill as it stood at the end of a day. */
export interface OpenItem {
  readonly invoice: Invoice;
  /** 0 before its date, when a deposit may be paid already. */
  readonly total: Decimal;
  /** Up to that day. */
  readonly settlements: readonly Settlement[];
  /** With the credit that was set off. */
  readonly paid: Decimal;
  readonly writtenOff: Decimal;
  readonly open: Total;
  readonly daysLate: number;
}

export function openItemOf({ invoice, posting, settlements }: PostedInvoice, day: Day): OpenItem {
  const isIssued = invoice.day <= day;
  const total = isIssued ? invoice.total : 0n;
  const past = settlements.filter((each) => each.day <= day);
  const writtenOff = sumOfLines(past.filter(({ isWriteOff }) => isWriteOff));
  const value = total - sumOfLines(past);
  const sign = invoice.kind === "invoice" ? 1 : -1;
  const terms = (): Term[] =>
    [...(isIssued && posting ? [posting] : []), ...past.map((each) => each.posting)].map((each) => each.term(sign));
  return {
    invoice,
    total,
    settlements: past,
    paid: total - value - writtenOff,
    writtenOff,
    open: { kind: "total", label: `Open of ${describeInvoice(invoice)}`, value, terms },
    daysLate: Math.max(0, day - invoice.due),
  };
}

/** With every payment in the book, whatever the book's day. */
export const finalItemOf = (posted: PostedInvoice): OpenItem =>
  openItemOf(posted, later(posted.invoice.day, posted.settlements.at(-1)?.day));

/** Invoices and then bills, each by date. */
export const openItemsOn = ({ business }: Journal, day: Day): OpenItem[] =>
  [...business.invoices().values()].map((each) => openItemOf(each, day)).filter(({ open }) => open.value !== 0n);
