import { addDays, addMonths, type Day, dayOf, partsOf } from "./day.ts";

/** Those that have a word of their own. `3 weeks` and its like are intervals too. */
export const INTERVAL_WORDS = [
  ...["once", "weekly", "fortnightly", "biweekly", "twice a month"],
  ...["monthly", "quarterly", "yearly"],
] as const;

export type Interval =
  { readonly unit: "once" | "half months" } | { readonly unit: "days" | "months"; readonly count: number };

export const MONTHLY: Interval = { unit: "months", count: 1 };

const NAMED: Record<(typeof INTERVAL_WORDS)[number], Interval> = {
  once: { unit: "once" },
  weekly: { unit: "days", count: 7 },
  fortnightly: { unit: "days", count: 14 },
  biweekly: { unit: "days", count: 14 },
  "twice a month": { unit: "half months" },
  monthly: MONTHLY,
  quarterly: { unit: "months", count: 3 },
  yearly: { unit: "months", count: 12 },
};

export function readInterval(text: string): Interval | undefined {
  const words = text.toLowerCase().replace(/\s+/g, " ");
  const named = INTERVAL_WORDS.find((word) => word === words);
  if (named) return NAMED[named];
  const [, digits, unit] = /^([1-9]\d{0,3}) ?(day|week|month|year)s?$/.exec(words) ?? [];
  if (!unit) return undefined;
  const count = Number(digits) * (unit === "week" ? 7 : unit === "year" ? 12 : 1);
  return { unit: unit === "day" || unit === "week" ? "days" : "months", count };
}

/** As a fraction. A year has 52 weeks, and what happens once stands for one month's amount. */
export function timesAYear(every: Interval): readonly [times: bigint, years: bigint] {
  if (!("count" in every)) return [every.unit === "once" ? 12n : 24n, 1n];
  const [times, years] =
    every.unit === "months" ? [12, every.count] : every.count % 7 === 0 ? [52, every.count / 7] : [365, every.count];
  return times % years === 0 ? [BigInt(times / years), 1n] : [BigInt(times), BigInt(years)];
}

const HALF_A_MONTH = 15;

/** Counting from the first date brings the 31st back after a short month. */
function occurrence(first: Day, every: Interval, index: number): Day {
  if ("count" in every) return (every.unit === "days" ? addDays : addMonths)(first, index * every.count);
  const start = addMonths(first, Math.floor(index / 2));
  if (index % 2 === 0) return start;
  const [{ date }, { year, month }] = [partsOf(first), partsOf(start)];
  return date > HALF_A_MONTH
    ? dayOf(year, month + 1, Math.min(date, 30) - HALF_A_MONTH)
    : (Math.min(addDays(start, HALF_A_MONTH), dayOf(year, month + 1, 0)) as Day);
}

/** How many times something has happened by the end of a day. It is worked out, so a million cost no more than one. */
export function countOccurrences(first: Day, every: Interval, last: Day): number {
  if (last < first) return 0;
  if (every.unit === "once") return 1;
  const step = "count" in every ? every.count * (every.unit === "days" ? 1 : 30.44) : 15.22;
  let count = Math.max(Math.floor((last - first) / step) - 1, 0);
  while (occurrence(first, every, count) <= last) count++;
  return count;
}

/** The days after `after`, up to `last`, on which something recurs. */
export function occurrences(first: Day, every: Interval, last: Day, after?: Day): Day[] {
  const start = after === undefined ? 0 : countOccurrences(first, every, after);
  const length = Math.max(countOccurrences(first, every, last) - start, 0);
  return Array.from({ length }, (_, index) => occurrence(first, every, start + index));
}

/** The first of them after a day, if there is one. */
export function nextOccurrence(first: Day, every: Interval, after: Day | undefined): Day | undefined {
  const index = after === undefined ? 0 : countOccurrences(first, every, after);
  return index > 0 && every.unit === "once" ? undefined : occurrence(first, every, index);
}
