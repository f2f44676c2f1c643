// Holds a calculated account to each of its statements.
import {
  amountsInError,
  type BankStatement,
  bySize,
  type Closing,
  DAYS_TO_CLEAR,
  type Draft,
  explains,
  type LostAmount,
} from "../../ledger/index.ts";
import { abs, countWhile, type Decimal, ONE, sumOfLines } from "../../values/index.ts";
import { Baseline } from "./baseline.ts";
import { ClearedItems, type ClearingItem, type Holding, withStarts } from "./clearing.ts";
import type { BankedAccount } from "./lines.ts";
import type { DatedRecord, Reconciliation } from "./model.ts";
import { type Disagreement, statementMismatch, type Suspect } from "./problems.ts";

const HALF_A_CENT = ONE / 200n;
export const isNothing = (amount: Decimal): boolean => abs(amount) < HALF_A_CENT;

const MOST_SUSPECTS = 3;

function near(target: Decimal): (amount: Decimal) => boolean {
  const [least, most] = [target - HALF_A_CENT, target + HALF_A_CENT];
  return (amount) => amount > least && amount < most;
}

function suspectsOf(
  items: readonly ClearingItem[],
  holding: Holding,
  { to }: BankStatement,
  since: number,
  difference: Decimal,
): Suspect[] {
  // Every statement of a long book may disagree, so most items are ruled out by size, which makes no new number.
  const [whole, half, opposite] = [near(difference), near(difference / 2n), near(-difference)];
  const candidates = items.filter(({ amount }) => whole(amount) || half(amount) || opposite(amount));
  const suspects = candidates.flatMap((item): Suspect[] => {
    if (!item.isInBook || item.day > to + DAYS_TO_CLEAR) return [];
    if (!holding.holds(item))
      return item.clearedOn === undefined && isNothing(item.amount + difference)
        ? [{ record: item, as: "uncleared" }]
        : [];
    if ((item.clearedOn ?? since) < since) return [];
    return isNothing(item.amount - difference)
      ? [{ record: item, as: "extra" }]
      : isNothing(2n * item.amount - difference)
        ? [{ record: item, as: "reversed" }]
        : [];
  });
  return suspects.slice(-MOST_SUSPECTS);
}

export function reconcile(
  draft: Draft,
  banked: BankedAccount,
  items: readonly ClearingItem[],
  closing: Closing | undefined,
  lacking: readonly DatedRecord[],
): Reconciliation[] {
  const { account, statements, lines } = banked;
  const baseline = new Baseline(banked);
  const { factor, field } = baseline;
  const cleared = new ClearedItems(items);
  const inBook = items.filter(({ isInBook }) => isInBook);
  let running = 0n;
  const sums = inBook.map(({ amount }) => (running += amount));
  const ignored = [...lines.values()].filter(
    (line) => account.isDropped(line.record) && !line.twin && !line.replacedBy && !line.isClosed,
  );
  let lost: ReadonlyMap<Decimal, readonly LostAmount[]> | undefined;

  const reconciliations: Reconciliation[] = [];
  // An account without a running balance has no opening one, so its first statement sets the mark.
  let mark: Decimal | undefined = field ? 0n : undefined;
  let reported = 0n;
  let since = -Infinity;
  for (const { statement, start } of withStarts(statements)) {
    const { to, opening, closing: bank, flaws } = statement;
    if (to <= (closing?.day ?? -Infinity) || (opening === undefined && bank === undefined)) continue;
    const readings = cleared.holdingsOf(statement, start);
    const [likeliest] = readings;
    const offAtStart = opening === undefined ? undefined : baseline.at(start - 1) + likeliest.before - opening * factor;
    const off = (total: Decimal): Decimal =>
      bank === undefined ? (offAtStart ?? 0n) : baseline.at(to) + total - bank * factor;
    const offset: Decimal = (mark ??= offAtStart ?? off(likeliest.total));
    const fits = ({ total }: Holding): boolean =>
      [0n, reported].some((known) => isNothing(off(total) - offset - known));
    const holding = readings.find(fits) ?? likeliest;
    const difference = off(holding.total) - offset;

    const isExplained = (): boolean =>
      flaws.length > 0 ||
      (lost ??= bySize(amountsInError(draft).get(account)))
        .get(abs(difference - reported))
        ?.some((each) => explains(each, field, to, (difference - reported) * factor)) ||
      isNothing(
        difference - reported - sumOfLines(lacking.filter(({ day }) => day >= start - DAYS_TO_CLEAR && day <= to)),
      );
    if (!isNothing(difference) && !isNothing(difference - reported) && !isExplained()) {
      const [from, change] = [since, difference - reported];
      const isAtStart =
        offAtStart !== undefined && isNothing(offAtStart - offset - difference) && start > (closing?.day ?? -Infinity);
      const isFirst = from === -Infinity && holding.before === 0n;
      const mismatch: Disagreement = {
        statement,
        difference: difference * factor,
        isAtStart,
        initial: isFirst ? field?.initial : undefined,
        isFirst: isFirst && !closing,
        suspects: () => [
          ...suspectsOf(items, holding, statement, from, change),
          ...ignored
            .filter(({ amount, postedOn }) => postedOn >= from && postedOn <= to && isNothing(amount + change))
            .map((record) => ({ record, as: "ignored" }) as const),
        ],
      };
      for (const found of statementMismatch(mismatch)) draft.problems.add(found);
    }
    [reported, since] = [isNothing(difference) ? 0n : difference, to + 1];

    if (bank === undefined) continue;
    const book = baseline.at(to) + (sums[countWhile(inBook, ({ day }) => day <= to) - 1] ?? 0n) - offset;
    const outstanding = (): ReturnType<Reconciliation["outstanding"]> =>
      items.flatMap((record) => {
        const isHeld = holding.holds(record) && !record.line?.isClosed;
        const sign = Number(record.isInBook && record.day <= to) - Number(isHeld);
        return sign === 0 ? [] : { record, change: BigInt(sign) * record.amount * factor };
      });
    reconciliations.push({ statement, bank, cleared: bank + difference * factor, book: book * factor, outstanding });
  }
  return reconciliations;
}
