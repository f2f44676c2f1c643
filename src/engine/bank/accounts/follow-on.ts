import { addTo, type Day, type Decimal, sum } from "../../values/index.ts";

interface RunLine {
  readonly importId: string;
  readonly day: Day;
  readonly amount: Decimal;
}

/** A statement's lines, or those that the book has already. */
export interface Run {
  /** Oldest first. */
  readonly lines: readonly RunLine[];
  /** Before the first line. */
  readonly opening?: Decimal;
}

/** A run whose opening balance is not where the earlier ones end. */
export interface Gap<T> {
  readonly run: T;
  readonly previous: T;
  readonly expected: Decimal;
}

/** The lines of the earlier runs, each once. */
class Pool {
  private readonly ids = new Set<string>();
  private readonly days = new Map<number, RunLine[]>();
  private total = 0n;
  private lastDay = -Infinity;

  add(line: RunLine): void {
    if (this.ids.has(line.importId)) return;
    this.ids.add(line.importId);
    addTo(this.days, line.day, line);
    this.total += line.amount;
    this.lastDay = Math.max(this.lastDay, line.day);
  }

  /**
   * What the lines before a run can come to, the likeliest first. A download may start in the middle of a day, and a
   * card's statement may start with purchases from days that the last one covers.
   */
  sumsBefore({ lines }: Run): Decimal[] {
    const [first, last] = [lines[0]?.day ?? 0, lines.at(-1)?.day ?? 0];
    const own = new Set(lines.map(({ importId }) => importId));
    const later: RunLine[][] = [];
    for (let day: number = first; day <= this.lastDay; day++) later.push(this.days.get(day) ?? []);
    const amountsOf = (some: readonly RunLine[]): Decimal[] => some.map(({ amount }) => amount);
    const earlier = this.total - sum(amountsOf(later.flat()));
    const others = later.flat().filter((line) => line.day <= last && !own.has(line.importId));
    let running = earlier;
    const withinDay = amountsOf(later[0] ?? []).map((amount) => (running += amount));
    return [earlier + sum(amountsOf(others)), earlier, ...withinDay];
  }
}

/** The account's opening balance, from the earliest run that has one, and the later runs that do not follow on. */
export function followOn<T extends Run>(runs: readonly T[]): { opening?: Decimal; gaps: Gap<T>[] } {
  const ordered = runs
    .filter(({ lines }) => lines.length > 0)
    .sort((left, right) => (left.lines[0]?.day ?? 0) - (right.lines[0]?.day ?? 0));
  const pool = new Pool();
  const gaps: Gap<T>[] = [];
  let [opening, base]: (Decimal | undefined)[] = [];
  for (const [index, run] of ordered.entries()) {
    if (run.opening !== undefined) {
      const sums = pool.sumsBefore(run);
      const [likeliest = 0n] = sums;
      if (base === undefined || !sums.includes(run.opening - base)) {
        if (base !== undefined) gaps.push({ run, previous: ordered[index - 1] ?? run, expected: base + likeliest });
        // The next run is measured from this one, so that one missing month is reported once.
        base = run.opening - likeliest;
        opening ??= base;
      }
    }
    if (index + 1 < ordered.length) for (const line of run.lines) pool.add(line);
  }
  return { opening, gaps };
}
