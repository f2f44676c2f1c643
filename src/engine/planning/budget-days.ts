// The days that a budget covers. Every check of a book counts them, and only a report needs its figures.
import { earlier, later, monthOf, type Period, yearOf, yearStart } from "../journal/index.ts";
import { addDays, addMonths, type Day } from "../values/index.ts";
import { type BudgetRule, recordedRun, type Reporting } from "./model.ts";

/** Where a closed book's budgets start. It has all of the year under way if it has any closed record. */
function openedOn(reporting: Reporting): Day | undefined {
  const { journal, plans } = reporting;
  if (journal.closedThrough === undefined) return undefined;
  const next = addDays(journal.closedThrough, 1);
  return (recordedRun(reporting)?.first ?? next) < next ? yearStart(next, plans.newYear) : next;
}

/** The book's day, within the report's period. If no budget covers its year so far, the nearest day that one does. */
export function budgetDay(reporting: Reporting): Day | undefined {
  const { journal, plans } = reporting;
  const { budgets, newYear, monthStart, period } = plans;
  const day = journal.today === undefined ? (period.to ?? period.from) : later(journal.today, openedOn(reporting));
  const latest =
    day === undefined
      ? undefined
      : earlier(day < (period.from ?? day) ? (period.to ?? period.from ?? day) : day, period.to);
  const soFar = latest === undefined ? undefined : { ...yearOf(latest, newYear), to: monthOf(latest, monthStart).to };
  if (soFar && budgets.some((rule) => coversMonth(rule, soFar))) return latest;
  const starts = budgets.flatMap(({ from }) => (from !== undefined && from > (latest ?? -Infinity) ? [from] : []));
  const ends = budgets.flatMap(({ to }) => to ?? []);
  return starts.sort((a, b) => a - b)[0] ?? ends.sort((a, b) => b - a)[0];
}

/** A mistyped year in a budget's From must not make thousands of months. */
export const MOST_BUDGET_MONTHS = 1200;

/** Where the budgets' months start, and the book's own first day, for an outturn up to a day. */
export function budgetDays(reporting: Reporting, day: Day): { readonly start: Day; readonly firstDay: Day } {
  const { budgets } = reporting.plans;
  const { closedThrough } = reporting.journal;
  const [opened, first] = [openedOn(reporting), recordedRun(reporting)?.first];
  const begun = closedThrough === undefined ? first : later(earlier(addDays(closedThrough, 1), first), opened);
  const firstDay = earlier(day, begun);
  const carriesFrom = budgets.flatMap(({ option, from }) => (option && from !== undefined ? later(from, opened) : []));
  const start = later(
    carriesFrom.reduce((a, b) => earlier(a, b), firstDay),
    addMonths(day, -MOST_BUDGET_MONTHS),
  );
  return { start, firstDay };
}

export const coversMonth = ({ from, to }: BudgetRule, month: Period): boolean =>
  (from ?? month.to) <= month.to && (to ?? month.from) >= month.from;
