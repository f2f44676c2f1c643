// The tax returns that a closed book still shows, and the records that they count.
import { returnPeriod } from "../../../bookkeeping/index.ts";
import type { Compilation } from "../../../compile.ts";
import { later, type TaxReturn, type TaxReturns, taxReturnsOf } from "../../../journal/index.ts";
import { addDays, addMonths, type Day } from "../../../values/index.ts";
import type { Kept } from "./kept.ts";

/** One that has not been marked as filed for so long was sent without it. */
const MONTHS_TO_FILE = 12;

/** The day on which both books' returns are looked at, since a closing moves the book's day. */
export const dayOfReturns = ({ compiled, cutOff, wholeFrom }: Kept): Day =>
  later(later(cutOff, wholeFrom), compiled.journal.today);

export const returnsOn = ({ journal }: Compilation, today: Day | undefined): TaxReturns | undefined =>
  taxReturnsOf({ ...journal, today });

export interface PartedReturns {
  readonly all: TaxReturns;
  /** The first day of the first that stays. */
  readonly from: Day;
  readonly gone: readonly TaxReturn[];
}

/**
 * Those stay that reach into the open year, or may have yet to be sent. In a book that marks none as filed, that is the
 * last one before the open year.
 */
export function partReturns(kept: Kept): PartedReturns | undefined {
  const { compiled, wholeFrom } = kept;
  const all = returnsOn(compiled, dayOfReturns(kept));
  if (!all) return undefined;
  const { rule, returns } = all;
  const marksFrom = rule.filed[0]?.to ?? addDays(returnPeriod(rule, wholeFrom).from, -1);
  const isUnsent = ({ filed, to }: TaxReturn): boolean =>
    !filed && to >= marksFrom && to >= addMonths(wholeFrom, -MONTHS_TO_FILE);
  const first = returns.find((each) => each.to >= wholeFrom || isUnsent(each));
  return first && { all, from: first.from, gone: returns.filter(({ to }) => to < first.from) };
}

export function keepTaxed(kept: Kept): void {
  const parted = partReturns(kept);
  if (!parted) return;
  const { business } = kept.compiled.journal;
  for (const { day, net, invoice } of business.taxCharges) {
    const payments = invoice && parted.all.rule.basis === "cash" ? business.invoices().get(invoice)?.settlements : [];
    if (day >= parted.from || payments?.some((payment) => payment.day >= parted.from)) kept.keep(net);
  }
}
