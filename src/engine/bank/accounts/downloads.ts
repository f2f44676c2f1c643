// How two downloads of one account differ. The later one is right about the days that it covers.
import { DAYS_TO_CLEAR } from "../../ledger/index.ts";
import { abs, areAlike, type Day, type Decimal, groupBy, offsetsWithin, sum, sumOfLines } from "../../values/index.ts";
import type { Statement } from "../model.ts";

/** A line as downloads are compared. Downloads that have the same line have the same object. */
export interface DownloadLine {
  readonly importId: string;
  readonly day: Day;
  readonly postedOn?: Day | undefined;
  readonly amount: Decimal;
  readonly description: string;
}

/** A line that an account holds. */
export interface HeldLine extends DownloadLine {
  /** The statement that brought it. The first release kept none. */
  readonly statementId?: string | undefined;
  /** The user has changed its day or its amount. */
  readonly isEdited?: boolean;
}

/** Balances are in the holder's favour. */
export interface Download<Line extends DownloadLine = DownloadLine> {
  readonly from: Day;
  readonly to: Day;
  readonly opening?: Decimal | undefined;
  readonly closing?: Decimal | undefined;
  /** Oldest first. */
  readonly lines: readonly Line[];
}

export const clearingDay = ({ day, postedOn }: Pick<DownloadLine, "day" | "postedOn">): Day => postedOn ?? day;

/** A bank moves a line by so many days at most when it settles. */
export const DAYS_TO_SETTLE = 7;
/** A period that reaches further beyond a file's lines is the range that was asked for, and not what the bank had. */
const LONGEST_QUIET = 45;

/** Nothing for a file without lines. */
export function downloadOf({ transactions, opening, closing, period }: Statement): Omit<Download, "lines"> | undefined {
  if (transactions.length === 0) return undefined;
  const days = transactions.map(clearingDay).sort((a, b) => a - b);
  const [first, last] = [days[0] as Day, days.at(-1) as Day];
  const { from = first, to = last } = period ?? {};
  return {
    from: from <= first && from >= first - LONGEST_QUIET ? from : first,
    to: to >= last && to <= last + LONGEST_QUIET ? to : last,
    opening,
    closing: closing ?? (opening === undefined ? undefined : opening + sumOfLines(transactions)),
  };
}

/** Positive if the first is the later. Of two that end on one day, the later goes on from the other, or has more. */
export function compareDownloads(one: Download, other: Download): number {
  const follows = (a: Download, b: Download): number => Number(a.opening !== undefined && a.opening === b.closing);
  const start = Math.max(one.from, other.from);
  const common = ({ lines }: Download): Decimal[] =>
    lines.filter((line) => clearingDay(line) >= start).map(({ amount }) => abs(amount));
  return (
    one.to - other.to ||
    follows(one, other) - follows(other, one) ||
    common(one).length - common(other).length ||
    Number(sum(common(one)) - sum(common(other))) ||
    other.from - one.from
  );
}

export const keyInId = (importId: string): string => importId.slice(0, importId.lastIndexOf("-"));

const hasSameBankId = (one: DownloadLine, other: DownloadLine): boolean =>
  one.importId.startsWith("b") && keyInId(one.importId) === keyInId(other.importId);

/** As when a tip is added: a like description within seven days, and within a quarter of the amount. */
const isLaterForm = (old: DownloadLine, line: DownloadLine): boolean =>
  4n * abs(line.amount - old.amount) <= abs(old.amount) && areAlike(old.description, line.description);

const isInSameSlot = (old: DownloadLine, line: DownloadLine): boolean =>
  old.day === line.day && old.amount === line.amount;

type Test = (old: DownloadLine, line: DownloadLine) => boolean;

/** Gives old lines their replacements, one for one: by each test in turn, and by the nearest day. */
function findReplacements(
  olds: readonly DownloadLine[],
  fresh: readonly DownloadLine[],
  tests: readonly Test[],
): Map<DownloadLine, DownloadLine> {
  const found = new Map<DownloadLine, DownloadLine>();
  const byDay = groupBy(olds.length > 0 ? fresh : [], ({ day }): number => day);
  const taken = new Set<DownloadLine>();
  for (const fits of tests) {
    for (const offset of offsetsWithin(DAYS_TO_SETTLE, DAYS_TO_SETTLE)) {
      for (const old of olds) {
        const line =
          !found.has(old) && byDay.get(old.day + offset)?.find((each) => !taken.has(each) && fits(old, each));
        if (!line) continue;
        found.set(old, line);
        taken.add(line);
      }
    }
  }
  return found;
}

const REPLACES: readonly Test[] = [
  hasSameBankId,
  (old, line) => old.amount === line.amount && isLaterForm(old, line),
  isLaterForm,
];

/** Past this many, a sum that fits would as likely be chance. */
const MOST_IN_DOUBT = 24;

/** The fewest of these changes that add up to an amount: one, two, or a run from the first. */
function changesFor<Item>(amount: Decimal, changes: readonly (readonly [Item, Decimal])[]): Item[] | undefined {
  const some = changes.slice(0, MOST_IN_DOUBT);
  const choices = [
    ...some.map((one) => [one]),
    ...some.flatMap((one, index) => some.slice(index + 1).map((other) => [one, other])),
    ...some.map((_, index) => some.slice(0, index + 1)),
  ];
  return choices.find((choice) => sum(choice.map(([, change]) => change)) === amount)?.map(([item]) => item);
}

export interface Differences {
  /** Lines that both seem to have, and that the balances prove to be two. */
  readonly apart: readonly DownloadLine[];
  readonly replaced: ReadonlyMap<DownloadLine, DownloadLine>;
  /** The earlier download's lines that the later one covers and lacks. */
  readonly missing: readonly DownloadLine[];
  /** The balances show which lines the two have in common. */
  readonly isProven: boolean;
}

class Comparison {
  private readonly inLater: ReadonlySet<DownloadLine>;
  private readonly shared: readonly DownloadLine[];
  /** The earlier download's other lines: on the later one's days, and just before them. */
  private readonly covered: readonly DownloadLine[];
  private readonly before: readonly DownloadLine[];
  private readonly fresh: readonly DownloadLine[];

  constructor(
    private readonly earlier: Download,
    private readonly later: Download,
    private readonly isSettled: (line: DownloadLine) => boolean,
  ) {
    const inEarlier = new Set(earlier.lines);
    this.inLater = new Set(later.lines);
    this.shared = earlier.lines.filter((line) => this.inLater.has(line));
    const others = earlier.lines.filter(
      (line) => !this.inLater.has(line) && clearingDay(line) >= later.from - DAYS_TO_SETTLE,
    );
    this.covered = others.filter((line) => clearingDay(line) >= later.from && clearingDay(line) <= later.to);
    this.before = others.filter((line) => clearingDay(line) < later.from);
    this.fresh = later.lines.filter((line) => !inEarlier.has(line) && !isSettled(line));
  }

  private isAtStart(line: DownloadLine): boolean {
    return clearingDay(line) <= this.later.from + DAYS_TO_SETTLE;
  }

  private open(lines: readonly DownloadLine[]): DownloadLine[] {
    return lines.filter((line) => !this.isSettled(line));
  }

  /** The earlier download's lines that come after the later one's opening balance, if the balances tell. */
  private restated(): Set<DownloadLine> | undefined {
    const { earlier, later, shared, covered } = this;
    if (earlier.closing === undefined || later.opening === undefined || later.from < earlier.from) return undefined;
    const wanted = earlier.closing - later.opening;
    const usual = [...shared, ...covered];
    const starts = [usual, shared, ...(usual.every((line) => this.isAtStart(line)) ? [[]] : [])];
    const exact = starts.find((lines) => sumOfLines(lines) === wanted);
    if (exact) return new Set(exact);
    const onFirstDay = shared.filter((line) => clearingDay(line) <= later.from);
    const mayHaveMoved = [...findReplacements(this.open(this.before), this.fresh, REPLACES).keys()];
    for (const start of [shared, usual]) {
      const lines = new Set(start);
      const doubtful = [...onFirstDay, ...covered, ...mayHaveMoved];
      const changed = changesFor(
        wanted - sumOfLines(start),
        doubtful.map((line) => [line, lines.has(line) ? -line.amount : line.amount]),
      );
      if (!changed) continue;
      for (const line of changed) if (!lines.delete(line)) lines.add(line);
      return lines;
    }
    return undefined;
  }

  /** A download in other words or another format has each of these lines again, on its day and with its amount. */
  private replace(olds: readonly DownloadLine[]): Map<DownloadLine, DownloadLine> {
    const whole = findReplacements(olds, this.fresh, [
      hasSameBankId,
      (old, line) => isInSameSlot(old, line) && isLaterForm(old, line),
      isInSameSlot,
      ...REPLACES,
    ]);
    return whole.size === olds.length ? whole : findReplacements(olds, this.fresh, REPLACES);
  }

  private byBalances(restated: ReadonlySet<DownloadLine>): Differences {
    const replaced = this.replace(this.open([...this.before, ...this.covered]).filter((line) => restated.has(line)));
    const missing = this.open(this.covered).filter(
      (line) => !replaced.has(line) && (restated.has(line) || !this.isAtStart(line)),
    );
    return { apart: this.shared.filter((line) => !restated.has(line)), replaced, missing, isProven: true };
  }

  /** A card's bank selects by a posting day that it may not show, so a download's first days have only the late lines. */
  private mayHavePosted(line: DownloadLine): boolean {
    return (
      this.isAtStart(line) &&
      this.later.from > this.earlier.from &&
      this.later.lines.every(({ postedOn }) => postedOn === undefined)
    );
  }

  /** A recent purchase may instead be a hold that the bank has dropped. */
  private hadPosted(line: DownloadLine): boolean {
    return (line.amount > 0n || line.day < this.earlier.to - DAYS_TO_CLEAR) && this.mayHavePosted(line);
  }

  /** A fare or a coffee comes again and again, so the next one is no sign that this one has moved. */
  private isHabit(old: DownloadLine): boolean {
    return [this.earlier, this.later].some(
      ({ lines }) => lines.filter((line) => areAlike(line.description, old.description)).length > 1,
    );
  }

  private byDays(isCard: boolean): Differences {
    const covered = this.open(this.covered).filter((line) => !(isCard && this.hadPosted(line)));
    let replaced = this.replace(covered);
    for (const [old, line] of isCard ? replaced : [])
      if (line.day !== old.day && !hasSameBankId(old, line) && this.mayHavePosted(old) && this.isHabit(old))
        replaced.delete(old);
    let missing = covered.filter((line) => !replaced.has(line));
    if (this.shared.length === 0 && covered.length > 0) {
      const [first] = this.later.lines;
      const isShort = this.earlier.to <= this.later.from + DAYS_TO_SETTLE;
      const startsAgain =
        [...replaced].some(([old, line]) => line === first && line.day >= old.day) ||
        !first ||
        clearingDay(first) > this.earlier.to;
      // With no line in common, it may be another selection of lines, or the next statement with some that posted late.
      if (missing.length > 0 || !startsAgain) {
        replaced = findReplacements(covered, this.fresh, [
          (old, line) => hasSameBankId(old, line) && isLaterForm(old, line),
        ]);
        const isNext = isShort && (isCard || covered.length > 1 || this.earlier.to === this.later.from);
        const onItsDay = findReplacements(covered, this.fresh, [
          (old, line) => old.day === line.day && isLaterForm(old, line),
        ]);
        missing = covered.filter((line) => !replaced.has(line) && (!isNext || onItsDay.has(line)));
      }
    }
    const used = new Set(replaced.values());
    const moved = findReplacements(
      this.open(this.before),
      this.fresh.filter((line) => !used.has(line)),
      [(old, line) => hasSameBankId(old, line) && isLaterForm(old, line)],
    );
    return { apart: [], replaced: new Map([...replaced, ...moved]), missing, isProven: false };
  }

  differences(isCard: boolean): Differences {
    const restated = this.restated();
    return restated ? this.byBalances(restated) : this.byDays(isCard);
  }
}

/** `isSettled` says of a line that it has been replaced, or replaces one, already. */
export const differencesOf = (
  earlier: Download,
  later: Download,
  isCard: boolean,
  isSettled: (line: DownloadLine) => boolean,
): Differences => new Comparison(earlier, later, isSettled).differences(isCard);

export const slotOf = ({ day, amount }: Pick<DownloadLine, "day" | "amount">): string => `${day}|${amount}`;
