// The balances that a source states, held against its entries.
import { type BuiltInName, growsByDebit } from "../ledger/index.ts";
import { counted, countWhile, dayToText, type Decimal, formatAmount, groupBy } from "../values/index.ts";
import type { AccountUse } from "./account-types.ts";
import type { MoveRemark, SourceBalance } from "./history.ts";

export interface HeldBalances {
  /** What the account must have had before its first entry. */
  readonly opening: Decimal;
  readonly stated: readonly (SourceBalance & { readonly holds: boolean })[];
}

/**
 * Feeds state balances that count what is still pending, so not all need agree. The opening balance is the one that
 * makes most of them right, and of equals the latest. An account that has an opening entry needs none.
 */
export function holdBalances(balances: readonly SourceBalance[], use: AccountUse, isOpened: boolean): HeldBalances {
  let running = 0n;
  const sums = use.map(({ amount }) => (running += amount));
  const gaps = [...groupBy(balances, ({ day }) => day).values()]
    .flatMap((ofDay) => {
      const sum = sums[countWhile(use, ({ entry }) => entry.day <= (ofDay[0]?.day ?? 0)) - 1] ?? 0n;
      return [...new Map(ofDay.map((balance) => [balance.amount, { balance, gap: balance.amount - sum }])).values()];
    })
    .sort((left, right) => left.balance.day - right.balance.day);
  const byGap = [...groupBy(gaps.toReversed(), ({ gap }) => gap)];
  const opening = isOpened ? 0n : (byGap.sort((left, right) => right[1].length - left[1].length)[0]?.[0] ?? 0n);
  return { opening, stated: gaps.map(({ balance, gap }) => ({ ...balance, holds: gap === opening })) };
}

export function unmetBalances(name: string, type: BuiltInName, { stated }: HeldBalances): MoveRemark[] {
  const unmet = stated.filter(({ holds }) => !holds);
  const last = unmet.at(-1);
  if (!last) return [];
  const figure = `${formatAmount(asBalance(type, last.amount))} on ${dayToText(last.day)}`;
  const message = `The entries of ${name} do not lead to ${unmet.length} of its ${counted(stated.length, "stated balance")}, such as ${figure}. Some may be missing. The book has those checks, switched off.`;
  return [{ file: last.file, line: last.line, message }];
}

/** A debit as an account of this type shows it. */
export const asBalance = (type: BuiltInName, debit: Decimal): Decimal => (growsByDebit(type) ? debit : -debit);
