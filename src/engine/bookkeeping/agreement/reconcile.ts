// Holds a calculated account to each of its statements.
import {
  amountsInError,
  balanceOf,
  type BankStatement,
  type Closing,
  DAYS_TO_CLEAR,
  type Draft,
  type Field,
} from "../../ledger/index.ts";
import { abs, addTo, countWhile, type Day, type Decimal, ONE, sumOfLines } from "../../values/index.ts";
import { balanceChanges, netDebit } from "../accounts.ts";
import { ClearedItems, type ClearingItem, type Holding, withStarts } from "./clearing.ts";
import type { BankedAccount, BankLine } from "./lines.ts";
import type { DatedRecord, Reconciliation } from "./model.ts";
import { type Disagreement, missingPeriod, statementMismatch, type Suspect } from "./problems.ts";
import { workbookAt } from "./verdicts.ts";

const HALF_A_CENT = ONE / 200n;
const isNothing = (amount: Decimal): boolean => abs(amount) < HALF_A_CENT;

/** Without balances, a month is missing where two files are so far apart, and so many times further than their own lines. */
const LONGEST_USUAL_GAP = 27;
const TIMES_LONGER = 3;
/** Files of one day each, as of a month's interest, show nothing of their rhythm. */
const LONGEST_GAP_OF_SINGLE_DAYS = 45;
const MOST_SUSPECTS = 3;

/** What an account's balance shows before its records, and what a typed balance or a reset adds on its day. */
export class Baseline {
  readonly factor: bigint;
  readonly field: Field | undefined;
  private readonly jumps: readonly { readonly day: number; readonly amount: Decimal }[];

  constructor({ account, sides }: Pick<BankedAccount, "account" | "sides">) {
    const balance = balanceOf(sides.debit, sides.credit);
    this.field = balance?.field;
    this.factor = balance?.factor ?? 1n;
    this.jumps = (balance ? balanceChanges(balance.field) : []).flatMap(({ record, change }, index) => {
      const day = account.day(record);
      const own = day === undefined ? 0n : netDebit(sides, record);
      const amount = (change === undefined ? own : change * this.factor) - own;
      return amount === 0n ? [] : { day: index === 0 || day === undefined ? -Infinity : day, amount };
    });
  }

  /** In the holder's favour, at the end of a day. */
  at(day: number): Decimal {
    return (this.field?.initial?.value ?? 0n) * this.factor + sumOfLines(this.jumps.filter((jump) => jump.day <= day));
  }
}

function suspectsOf(
  items: readonly ClearingItem[],
  holding: Holding,
  { to }: BankStatement,
  since: number,
  difference: Decimal,
): Suspect[] {
  const suspects = items.flatMap((item): Suspect[] => {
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
  let lost: ReadonlySet<Decimal> | undefined;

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
      (lost ??= amountsInError(draft).get(account) ?? new Set()).has(abs(difference - reported)) ||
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

interface Coverage {
  /** Nothing for the lines that are on no statement. */
  readonly statement: BankStatement | undefined;
  readonly from: number;
  readonly to: number;
  readonly longestGap: number;
}

function runOf(statement: BankStatement | undefined, lines: readonly BankLine[], start: number): Coverage {
  const days = lines.map(({ postedOn }) => postedOn).sort((a, b) => a - b);
  const longestGap = days.reduce((most, day, index) => Math.max(most, day - (days[index - 1] ?? day)), 0);
  return { statement, from: start, to: statement?.to ?? days.at(-1) ?? start, longestGap };
}

/** Warns of a missing period where no balances could show it. */
export function checkGaps(draft: Draft, { statements, lines }: BankedAccount, closing: Closing | undefined): void {
  const byStatement = new Map<BankStatement | undefined, BankLine[]>();
  for (const line of lines.values())
    for (const statement of line.statements.length > 0 ? line.statements : [undefined])
      addTo(byStatement, statement, line);
  const loose = byStatement.get(undefined) ?? [];
  const runs = withStarts(statements).map(({ statement, start }) =>
    runOf(statement, byStatement.get(statement) ?? [], start),
  );
  if (loose[0]) runs.push(runOf(undefined, loose, loose[0].postedOn));
  let last: Coverage | undefined;
  for (const run of runs.sort((a, b) => a.from - b.from)) {
    const named = run.statement ?? last?.statement;
    const hasBalances =
      run.statement?.opening !== undefined && (last?.statement === undefined || last.statement.closing !== undefined);
    const isChecked = hasBalances || (!run.statement && last?.statement?.closing !== undefined);
    if (last && named && !isChecked && run.from > (closing?.day ?? -Infinity)) {
      const usual = TIMES_LONGER * Math.max(last.longestGap, run.longestGap) || LONGEST_GAP_OF_SINGLE_DAYS;
      if (run.from - last.to > Math.max(LONGEST_USUAL_GAP, usual))
        draft.problems.add(missingPeriod(named, last.to as Day, run.from as Day, workbookAt(draft, named.at)));
    }
    if (!last || run.to > last.to) last = run;
  }
}
