import { addDays, addMonths, type Day } from "./day.ts";

export const INTERVALS = ["once", "weekly", "fortnightly", "monthly", "quarterly", "yearly"] as const;
export type Interval = (typeof INTERVALS)[number];

const DAYS_APART: Partial<Record<Interval, number>> = { weekly: 7, fortnightly: 14 };
const MONTHS_APART: Partial<Record<Interval, number>> = { monthly: 1, quarterly: 3, yearly: 12 };

/** What happens once stands for one month's amount. */
export const TIMES_A_YEAR: Record<Interval, bigint> = {
  once: 12n,
  weekly: 52n,
  fortnightly: 26n,
  monthly: 12n,
  quarterly: 4n,
  yearly: 1n,
};

/** The days from `first` to `last` on which something recurs. */
export function* occurrences(first: Day, every: Interval, last: Day): Generator<Day> {
  for (let count = 0; count === 0 || every !== "once"; count++) {
    // Counting from the first date brings the 31st back after a short month.
    const day = addDays(addMonths(first, count * (MONTHS_APART[every] ?? 0)), count * (DAYS_APART[every] ?? 0));
    if (day > last) return;
    yield day;
  }
}
