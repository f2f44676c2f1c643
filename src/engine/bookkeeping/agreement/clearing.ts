// When each record of an account cleared, and what a statement's balance holds.
import { readDay } from "../../language/index.ts";
import { type BankStatement, isOpeningDay, type RecordId, type RecordRef, STANDARD } from "../../ledger/index.ts";
import { addTo, countWhile, type Day, type Decimal, sumOfLines, valueToText } from "../../values/index.ts";
import { type BankedAccount, type BankLine, byLastDay } from "./lines.ts";
import type { Clearing } from "./model.ts";
import type { Verdicts } from "./verdicts.ts";

export interface ClearingItem extends Clearing {
  /** The line that it is, or stands for. */
  readonly line: BankLine | undefined;
  /** False for a line that the bank once had and the book does not count: a replaced, withdrawn or closed one. */
  readonly isInBook: boolean;
}

type Cleared = ClearingItem & { readonly clearedOn: Day };

const STATUS = /^cleared(?:\s+(.+))?$/i;

/** The day from which the bank's word is known. */
export function firstDayOf({ statements, lines }: BankedAccount): Day | undefined {
  let first = statements.toSorted((a, b) => (a.from ?? a.to) - (b.from ?? b.to))[0]?.from;
  for (const { postedOn } of lines.values()) if (first === undefined || postedOn < first) first = postedOn;
  return first;
}

/** The records that move money, by date, and the lines that only a statement counts. */
export function clearingItems(
  banked: BankedAccount,
  verdicts: Verdicts,
  amountOf: (ref: RecordRef) => Decimal,
): ClearingItem[] {
  const { account, lines, standsFor } = banked;
  const [first, status] = [firstDayOf(banked), account.fieldAt(STANDARD.Status)];
  // Records that a paper statement speaks for are ticked by hand, whatever is imported later.
  const ticked = banked.statements.findLast(({ to }) => to < (first ?? -Infinity))?.to ?? -Infinity;
  const assumed = new Set<RecordId>();
  const items: (Omit<ClearingItem, "clearedOn"> & { clearedOn: Day | undefined })[] = [];
  for (const record of account.records) {
    const [day, amount] = [account.day(record), amountOf({ account, record })];
    if (day === undefined || amount === 0n) continue;
    const line = lines.get(record) ?? standsFor.get(record);
    const marked = line ? undefined : STATUS.exec(valueToText(status.get(record)));
    const isEarly = isOpeningDay(day) || (day > ticked && day < (first ?? -Infinity));
    if (isEarly && !line && !marked) assumed.add(record);
    const clearedOn = line?.postedOn ?? (marked ? (readDay(marked[1]) ?? day) : isEarly ? day : undefined);
    items.push({ account, record, day, amount, clearedOn, line, isInBook: true });
  }
  const early = items.filter(({ record }) => assumed.has(record));
  for (const [, item] of verdicts.about("outstanding", early)) item.clearedOn = undefined;
  // Of equal records, a row means one that nothing else has cleared.
  const tickable = items
    .filter(({ line }) => !line)
    .sort((a, b) => Number(a.clearedOn !== undefined) - Number(b.clearedOn !== undefined));
  for (const [{ otherDay }, item] of verdicts.about("cleared", tickable)) item.clearedOn = otherDay ?? item.day;
  for (const line of lines.values()) {
    const isWithdrawn = line.isMissing && !line.twin && account.isDropped(line.record);
    if (line.replacedBy || line.isClosed || isWithdrawn)
      items.push({
        account,
        record: line.record,
        day: line.day,
        amount: line.amount,
        clearedOn: line.postedOn,
        line,
        isInBook: false,
      });
  }
  return items.sort((a, b) => a.day - b.day);
}

/** What a statement's closing balance holds, beside the account's opening balance. */
export interface Holding {
  /** What had cleared before its first day. */
  readonly before: Decimal;
  readonly total: Decimal;

  holds(item: ClearingItem): boolean;
}

/** The cleared items in order, so that each statement looks only at its own days. */
export class ClearedItems {
  private readonly items: readonly Cleared[];
  private readonly sums: Decimal[] = [0n];
  private readonly byStatement = new Map<BankStatement, Cleared[]>();

  /** With `countsClosed`, the lines of a closed period count as the bank counted them. */
  constructor(
    all: readonly ClearingItem[],
    private readonly countsClosed = false,
  ) {
    const cleared = all.filter(
      (item): item is Cleared => item.clearedOn !== undefined && (countsClosed || !item.line?.isClosed),
    );
    this.items = cleared.sort((a, b) => a.clearedOn - b.clearedOn);
    for (const item of this.items) {
      this.sums.push((this.sums.at(-1) ?? 0n) + (this.lasts(item) ? item.amount : 0n));
      for (const statement of item.line?.statements ?? []) addTo(this.byStatement, statement, item);
    }
  }

  private lasts({ isInBook, line }: ClearingItem): boolean {
    return isInBook || (this.countsClosed && line?.isClosed === true && !line.replacedBy);
  }

  private countUpTo(day: number): number {
    return countWhile(this.items, ({ clearedOn }) => clearedOn <= day);
  }

  upTo(day: number): Decimal {
    return this.sums[this.countUpTo(day)] ?? 0n;
  }

  between(from: number, to: number): readonly Cleared[] {
    return this.items.slice(this.countUpTo(from - 1), this.countUpTo(to));
  }

  /**
   * The likeliest first: where another download's lines fall on a statement's days, others may be right. `start` is its
   * first day, or the day after the statement before it.
   */
  holdingsOf(statement: BankStatement, start: number): [Holding, ...Holding[]] {
    const { to, id } = statement;
    const earlier = this.upTo(start - 1);
    const isCleared = (item: ClearingItem, day: number): boolean =>
      this.lasts(item) && item.clearedOn !== undefined && item.clearedOn <= day;
    if (id === undefined) return [{ before: earlier, total: this.upTo(to), holds: (item) => isCleared(item, to) }];

    // A download may start or end in the middle of a day, and a line may post after later ones.
    const own = this.byStatement.get(statement) ?? [];
    const isOwn = new Set<ClearingItem>(own);
    const onItsDays = this.between(start, to).filter((item) => !isOwn.has(item) && this.lasts(item));
    const others = onItsDays.filter(({ line }) => line);
    const cameBefore = ({ line }: ClearingItem): boolean =>
      line?.statements.some((other) => byLastDay(other, statement) < 0) ?? false;
    const [early, loose] = [others.filter(cameBefore), others.filter(({ line }) => line?.statements.length === 0)];
    const base = earlier - sumOfLines(own.filter((item) => isCleared(item, start - 1)));
    const before = base + sumOfLines(early.filter(({ line }) => !line?.isMissing));
    const certain = [...own, ...onItsDays.filter(({ line }) => !line)];
    const holding = (more: readonly ClearingItem[]): Holding => {
      const counted = new Set<ClearingItem>([...certain, ...more]);
      return {
        before,
        total: base + sumOfLines([...counted]),
        holds: (item) => counted.has(item) || isCleared(item, start - 1),
      };
    };
    return [holding([...early, ...loose]), ...(others.length > 0 ? [[], early, others].map(holding) : [])];
  }
}

/** Each statement with the first day that it covers. */
export const withStarts = (statements: readonly BankStatement[]): { statement: BankStatement; start: number }[] =>
  statements.map((statement, index) => ({
    statement,
    start: statement.from ?? (statements[index - 1]?.to ?? -Infinity) + 1,
  }));
