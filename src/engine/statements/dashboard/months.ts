import {
  earlier,
  later,
  monthOf,
  MONTHS_SHOWN,
  monthsOf,
  type Period,
  upTo,
  within,
  yearOf,
} from "../../journal/index.ts";
import { recordedRun, type Reporting } from "../../planning/index.ts";
import { addDays, addMonths, type Day } from "../../values/index.ts";

/** The dates that the Dashboard is about. */
export interface DashboardDates {
  readonly day: Day;
  readonly month: Period;
  /** Last month or, if neither has anything, the latest that has. Nothing if the book does not reach back to it. */
  readonly previous: Period | undefined;
  /** To the end of this month. */
  readonly year: Period;
  /** The last day on which money moved, up to the end of this month. */
  readonly lastUsed: Day | undefined;
  /** The latest months that have anything, for the charts. */
  readonly charted: readonly Period[];
}

/** Nothing in a book without dates. */
export function dashboardDates(reporting: Reporting): DashboardDates | undefined {
  const { journal, plans } = reporting;
  if (journal.today === undefined) return undefined;
  const day = earlier(journal.today, plans.period.to);
  const monthAt = (each: Day): Period => monthOf(each, plans.monthStart);
  const month = monthAt(day);
  const lastUsed = journal.entries.findLast(
    (entry) => entry.kind !== "value" && entry.day !== undefined && entry.day <= month.to,
  )?.day;
  const year = within(yearOf(day, plans.firstMonth), upTo(month.to));
  if (lastUsed === undefined) return { day, month, year, lastUsed, previous: undefined, charted: [] };
  const first = earlier(lastUsed, recordedRun(reporting)?.first);
  const previous = monthAt(earlier(addDays(month.from, -1), lastUsed));
  const start = later(first, addMonths(monthAt(lastUsed).from, 1 - MONTHS_SHOWN));
  return {
    ...{ day, month, year, lastUsed },
    // Before the book began, or was closed, nothing is known. A dash would say that nothing was spent.
    previous: previous.to >= first ? previous : undefined,
    charted: monthsOf(start, lastUsed, plans.monthStart),
  };
}

/** A month that starts on payday loses its year, to fit over a narrow column. */
export const shortLabel = ({ label }: Period): string => label.replace(/^(From .*) \d+$/, "$1");

/** `in Mar 2026`, or `from 25 Mar`. */
export const during = (month: Period): string => `in ${shortLabel(month)}`.replace("in From", "from");
