import { addDays, addMonths, type Day, dayOf, mainRun, MONTH_NAMES, partsOf, type RunOfDays } from "../values/index.ts";
import type { Entry } from "./postings.ts";

/** Both days count. A missing one leaves that end open. */
export interface Dates {
  readonly from: Day | undefined;
  readonly to: Day | undefined;
}

/** The days of one column. */
export interface Period {
  readonly label: string;
  readonly from: Day;
  readonly to: Day;
}

export const earlier = (a: Day, b: Day | undefined): Day => (b !== undefined && b < a ? b : a);
export const later = (a: Day, b: Day | undefined): Day => (b !== undefined && b > a ? b : a);

export const upTo = (to: Day | undefined): Dates => ({ from: undefined, to });
export const before = (day: Day): Dates => upTo(addDays(day, -1));
export const ALL_TIME = upTo(undefined);

const shortMonth = (month: number): string => MONTH_NAMES[month - 1]?.slice(0, 3) ?? "";

/** `5 Mar 2026`. */
export function dayLabel(day: Day): string {
  const { year, month, date } = partsOf(day);
  return `${date} ${shortMonth(month)} ${year}`;
}

/** `start` is the day on which months begin. One that begins on another than the 1st is called by its first day. */
export function monthOf(day: Day, start = 1): Period {
  const { year, month, date } = partsOf(day);
  const from = dayOf(year, date < start ? month - 1 : month, start);
  const label = start === 1 ? `${shortMonth(month)} ${year}` : `From ${dayLabel(from)}`;
  return { label, from, to: addDays(addMonths(from, 1), -1) };
}

/** Every month that has a day from `first` to `last`. */
export function monthsOf(first: Day, last: Day, start = 1): Period[] {
  const months: Period[] = [];
  for (let day = monthOf(first, start).from; day <= last; day = addMonths(day, 1)) months.push(monthOf(day, start));
  return months;
}

/** Pages by month show so many, so that last month is there in January, beside the same month a year before. */
export const MONTHS_SHOWN = 13;

export function yearStart(day: Day, firstMonth: number): Day {
  const { year, month } = partsOf(day);
  return dayOf(month < firstMonth ? year - 1 : year, firstMonth, 1);
}

/** The fiscal year that holds a day: `2026`, or `2025/26`. */
export function yearOf(day: Day, firstMonth: number): Period {
  const from = yearStart(day, firstMonth);
  const { year } = partsOf(from);
  const label = firstMonth === 1 ? String(year) : `${year}/${String(year + 1).slice(-2)}`;
  return { label, from, to: addDays(addMonths(from, 12), -1) };
}

export const within = (period: Period, { from, to }: Dates): Period => ({
  label: period.label,
  from: later(period.from, from),
  to: earlier(period.to, to),
});

/** The dates that the statements cover. The engine has no clock, so they come from the book. */
export interface Calendar {
  /** The fiscal years in which something happened, cut to the report's period. There is at least one. */
  readonly years: readonly Period[];
  /** Within the report's period. */
  readonly run: RunOfDays | undefined;
  /** The book's own run of dates, whatever the report's period. */
  readonly wholeRun: RunOfDays | undefined;
  /** The first date that lies far beyond that run. */
  readonly strayDay: Day | undefined;
  /** The day of the closing figures. Nothing in a book without dates. */
  readonly closingDay: Day | undefined;
}

/** With no date at all, one column shows the opening balances. */
const NO_YEAR: Period = { label: "Opening", from: dayOf(1900, 1, 1), to: dayOf(1900, 1, 1) };

/** `firstMonth`, from 1 to 12, starts the years, and `period` limits them. */
export function calendarOf(entries: readonly Entry[], firstMonth: number, period: Dates): Calendar {
  // A split of nothing among categories moves no money.
  const days = entries.flatMap(({ day, postings }) => (day !== undefined && postings[0]?.account.type ? day : []));
  const covered = days.filter((day) => day >= (period.from ?? day) && day <= (period.to ?? day));
  const closingDay = period.to ?? covered.at(-1) ?? period.from;
  const years: Period[] = [];
  for (const day of covered.length === 0 && closingDay !== undefined ? [closingDay] : covered) {
    if (day > (years.at(-1)?.to ?? -Infinity)) years.push(within(yearOf(day, firstMonth), period));
  }
  const wholeRun = mainRun(days);
  const strayDay = days.find((day) => day > (wholeRun?.last ?? day));
  return { years: years.length > 0 ? years : [NO_YEAR], run: mainRun(covered), wholeRun, strayDay, closingDay };
}
