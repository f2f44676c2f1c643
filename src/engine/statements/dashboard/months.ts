import {
  dayLabel,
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
import { firstWholeDay, recordedRun, type Reporting } from "../../planning/index.ts";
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

/** A closed book has only some of its earlier records, so a period that reaches back to them is cut, and says so. */
const wholePart = (period: Period, from: Day | undefined): Period =>
  from !== undefined && period.from < from && from <= period.to
    ? { label: `From ${dayLabel(from)}`, from, to: period.to }
    : period;

/** Nothing in a book without dates. */
export function dashboardDates(reporting: Reporting): DashboardDates | undefined {
  const { journal, plans } = reporting;
  if (journal.today === undefined) return undefined;
  const opened = journal.closedThrough === undefined ? undefined : firstWholeDay(reporting, journal.closedThrough);
  // With a budget, a closing keeps all of a month that starts on payday.
  const known = opened !== undefined && plans.budgets.length > 0 ? monthOf(opened, plans.monthStart).from : opened;
  const day = later(earlier(journal.today, plans.period.to), opened);
  const monthAt = (each: Day): Period => wholePart(monthOf(each, plans.monthStart), known);
  const month = monthAt(day);
  const last = journal.entries.findLast(
    (entry) => entry.kind !== "value" && entry.day !== undefined && entry.day <= month.to,
  )?.day;
  const lastUsed = last !== undefined && last >= (known ?? last) ? last : undefined;
  const year = wholePart(within(yearOf(day, plans.newYear), upTo(month.to)), opened);
  if (lastUsed === undefined) return { day, month, year, lastUsed, previous: undefined, charted: [] };
  const first = later(earlier(lastUsed, recordedRun(reporting)?.first), known);
  const previous = monthAt(earlier(addDays(month.from, -1), lastUsed));
  const start = later(first, addMonths(monthOf(lastUsed, plans.monthStart).from, 1 - MONTHS_SHOWN));
  return {
    ...{ day, month, year, lastUsed },
    // Before the book began, or was closed, nothing is known. A dash would say that nothing was spent.
    previous: previous.to >= first && previous.from < month.from ? previous : undefined,
    charted: monthsOf(start, lastUsed, plans.monthStart).map((each) => wholePart(each, known)),
  };
}

/** A month that starts on payday loses its year, to fit over a narrow column. */
export const shortLabel = ({ label }: Period): string => label.replace(/^(From .*) \d+$/, "$1");

/** `in Mar 2026`, or `from 25 Mar`. */
export const during = (month: Period): string => `in ${shortLabel(month)}`.replace("in From", "from");
