// The pages and plans work out a figure for each date, so two far dates are counted before any page is made.
import { earlier, later, monthsOf, yearOf } from "../journal/index.ts";
import { BYTES, type Draft, type Multiple } from "../ledger/index.ts";
import { addMonths, countOccurrences, type Day, groupBy } from "../values/index.ts";
import { budgetDay, budgetDays } from "./budget-days.ts";
import { accountsOfRule, recordedThrough, type Reporting, YEARS_OF_A_LOAN } from "./model.ts";

/** Payments that are overdue count from the last record, and a loan's are played until it ends. */
function expectedPayments(reporting: Reporting): Multiple[] {
  const { journal, plans } = reporting;
  return plans.forecasts.map((rule) => {
    const { at, first, every, until, parts } = rule;
    const accounts = accountsOfRule(rule);
    const loans = plans.loans.filter(({ debt }) => accounts.includes(debt)).length;
    const start = later(later(first, journal.today), journal.closedThrough);
    const countTo = (last: Day | undefined): number =>
      last === undefined ? 0 : countOccurrences(first, every, earlier(last, until));
    const count =
      countTo(addMonths(start, 12 * (1 + loans * YEARS_OF_A_LOAN))) - countTo(recordedThrough(reporting, rule));
    return { at, count: Math.max(count, 0), bytes: BYTES.occurrence * (1 + parts.length) };
  });
}

function budgetMonths(reporting: Reporting): Multiple[] {
  const { budgets, monthStart } = reporting.plans;
  const day = budgets.length > 0 ? budgetDay(reporting) : undefined;
  if (day === undefined) return [];
  const count = monthsOf(budgetDays(reporting, day).start, day, monthStart).length;
  const lines = groupBy(budgets, ({ account, name }) => account ?? name);
  return [...lines.values()].flatMap(([first]) => (first ? { at: first.at, count, bytes: BYTES.period } : []));
}

/** The statements have a column for each year in which something happened. It is put down to that year's first entry. */
function accountYears({ journal, plans }: Reporting): Multiple[] {
  const { from = -Infinity, to = Infinity } = plans.period;
  const years: Multiple[] = [];
  let end = from - 1;
  for (const { day, at } of journal.entryDays()) {
    if (day === undefined || day <= end || day > to) continue;
    end = yearOf(day, plans.newYear).to;
    years.push({ at, count: journal.accounts.length, bytes: BYTES.period });
  }
  return years;
}

/** Refuses a book whose pages would not fit. */
export function foreseePages({ size }: Draft, reporting: Reporting): void {
  const payments = expectedPayments(reporting);
  if (payments.every(({ count, at }) => size.allowsRepeats(count, at)))
    size.foresee([...accountYears(reporting), ...budgetMonths(reporting), ...payments]);
}

const SHARED_LINES =
  "On the cash basis, each of its lines is shared among all its payments. Sum up its lines, or part it into several with their own numbers.";

/** Counts the shares of the cash basis before any is made. One for each line and payment is no multiple, and is left out. */
export function reserveShares({ size }: Draft, { journal: { business }, plans }: Reporting): boolean {
  const bytes =
    (plans.isCashBasis ? BYTES.earnedShare : 0) + (business.returnRule?.basis === "cash" ? BYTES.taxedShare : 0);
  for (const { invoice, settlements } of bytes > 0 ? business.invoices().values() : []) {
    const count = (invoice.lines.length - 1) * (settlements.length - 1);
    if (count > 0 && !size.multiply({ at: invoice.at, count, bytes, advice: SHARED_LINES })) return false;
  }
  return true;
}
