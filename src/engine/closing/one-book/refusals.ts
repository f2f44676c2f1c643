// Why a OneBook is not even tried.
import type { Compilation } from "../../compile.ts";
import { FIRST_OF_JANUARY, later, yearOf } from "../../journal/index.ts";
import { countProblems } from "../../language/index.ts";
import { isOpeningDay } from "../../ledger/index.ts";
import { addMonths, type Day, dayToText } from "../../values/index.ts";
import type { RecordsAndEntries } from "./records-and-entries.ts";

/** A book that has been quiet for longer can still be closed at its year's end. */
const QUIET_MONTHS = 3;
const MONTHS_IN_A_YEAR = 12;

/** The day of the latest record, statement or closing, up to a limit. */
export function lastKnownDay(compiled: Compilation, items: RecordsAndEntries, limit = Infinity): Day | undefined {
  const days = [
    ...items.all.map(({ day }) => day),
    ...compiled.statements.map(({ to }) => to),
    compiled.bookkeeping.closedThrough,
  ];
  return days.reduce((last, day) => (day !== undefined && day <= limit ? later(day, last) : last), undefined);
}

/** A mistyped year would sum the open months too, and skip every line that is imported until then. */
function farDay(compiled: Compilation, items: RecordsAndEntries, cutOff: Day): string | undefined {
  const last = lastKnownDay(compiled, items, addMonths(cutOff, MONTHS_IN_A_YEAR));
  if (last === undefined || isOpeningDay(last)) return undefined;
  const ends = [FIRST_OF_JANUARY, compiled.plans.newYear].map((newYear) => yearOf(last, newYear).to);
  if ([addMonths(last, QUIET_MONTHS), ...ends].some((end) => cutOff <= end)) return undefined;
  return (
    `${dayToText(cutOff)} is long after the book's last record, of ${dayToText(last)}, so nothing was written: ` +
    `every line up to that day would be skipped. Check the year, and close on ${dayToText(ends[1] ?? last)} or earlier.`
  );
}

export function reasonToRefuse(
  compiled: Compilation,
  items: RecordsAndEntries,
  cutOff: Day | undefined,
): string | undefined {
  const hidesErrors =
    countProblems(compiled, "error") > 0 &&
    (cutOff !== undefined ||
      compiled.problems.some(
        ({ code }) => code === "missing-file" || code === "too-large" || code.includes("statement"),
      ));
  if (hidesErrors)
    return "The book has errors that a OneBook would hide for good, so none was written. Mend them first.";
  return cutOff === undefined ? undefined : farDay(compiled, items, cutOff);
}
