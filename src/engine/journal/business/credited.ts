// Tells money that changed hands from a credit that was set off.
import { abs, type Decimal, formatAmount, sum, sumOfLines } from "../../values/index.ts";
import { signed } from "../totals.ts";
import type { Settlement } from "./business.ts";
import type { OpenItem } from "./open-items.ts";

/** What the entry's opposite lines in Receivable or Payable cover of it. They cover the earlier lines first. */
function creditIn({ posting, amount }: Settlement): Decimal {
  const lines = posting.entry.postings.filter(({ account }) => account === posting.account);
  const own = lines.indexOf(posting);
  const left = sumOfLines(lines.filter((each, index) => index < own || each.amount * posting.amount < 0n));
  if (left * posting.amount >= 0n) return 0n;
  return abs(left) < abs(amount) ? signed(amount < 0n ? -1 : 1, abs(left)) : amount;
}

/** The part of `paid` for which no money moved. */
export const creditedOf = ({ settlements }: OpenItem): Decimal =>
  sum(settlements.filter(({ isWriteOff }) => !isWriteOff).map(creditIn));

/** What has come off an item, each part without a sign. */
export function settledParts(item: OpenItem): { readonly amount: string; readonly how: string }[] {
  const [{ paid, writtenOff }, credited] = [item, creditedOf(item)];
  const parts = [
    [paid - credited, paid < credited ? "refunded" : "paid"],
    [credited, credited < 0n ? "set off" : "credited"],
    [writtenOff, "written off"],
  ] as const;
  return parts.flatMap(([amount, how]) => (amount === 0n ? [] : { amount: formatAmount(abs(amount)), how }));
}
