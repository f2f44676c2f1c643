import { runsOf } from "./collections.ts";
import type { Day } from "./day.ts";

export interface RunOfDays {
  readonly first: Day;
  readonly last: Day;
}

/** A gap of so many days parts two runs of dates. */
const RUNS_APART = 5 * 365;
/** Within a run, a gap of so many days sets apart the records beyond it, if the others are so many times more. */
const STRAYS = { gap: 300, outnumbered: 20 };

/** Where the book's own run of dates starts and ends: a mistyped year, or a record dated 2099, is not part of it. */
export function mainRun(all: readonly Day[]): RunOfDays | undefined {
  const days = runsOf(all, (day) => day, RUNS_APART).reduce((most, run) => (run.length > most.length ? run : most), []);
  let [start, end] = [0, days.length];
  const parts = (index: number, strays: number, others: number): boolean =>
    (days[index] ?? 0) - (days[index - 1] ?? 0) > STRAYS.gap && strays * STRAYS.outnumbered <= others;
  for (let index = end - 1; index > 0; index--) if (parts(index, end - index, index)) end = index;
  for (let index = 1; index < end; index++) if (parts(index, index - start, end - index)) start = index;
  const [first, last] = [days[start], days[end - 1]];
  return first === undefined || last === undefined ? undefined : { first, last };
}
