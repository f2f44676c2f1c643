import {
  addDays,
  addMonths,
  type DateParts,
  type Day,
  dayOf,
  daysInMonth,
  mainRun,
  MONTH_NAMES,
  partsOf,
  type RunOfDays,
} from "../values/index.ts";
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

/** A month that is too short for the date gives its last day. */
const dayInMonth = (year: number, month: number, date: number): Day =>
  dayOf(year, month, Math.min(date, daysInMonth(year, month)));

/** Without what both days share: `6–30 Apr 2026`, `6 Apr–5 Jul 2026`, `6 Apr 2025–5 Apr 2026`. */
function spanLabel(from: Day, to: Day): string {
  if (from === to) return dayLabel(to);
  const [first, last] = [partsOf(from), partsOf(to)];
  const words = first.year !== last.year ? 3 : first.month !== last.month ? 2 : 1;
  return `${dayLabel(from).split(" ", words).join(" ")}–${dayLabel(to)}`;
}

/** `start` is the day on which months begin. One that begins on another than the 1st is called by its first day. */
export function monthOf(day: Day, start = 1): Period {
  const { year, month } = partsOf(day);
  const first = day < dayInMonth(year, month, start) ? month - 1 : month;
  const from = dayInMonth(year, first, start);
  const label = start === 1 ? `${shortMonth(month)} ${year}` : `From ${dayLabel(from)}`;
  return { label, from, to: addDays(dayInMonth(year, first + 1, start), -1) };
}

/** Every month that has a day from `first` to `last`. */
export function monthsOf(first: Day, last: Day, start = 1): Period[] {
  const months: Period[] = [];
  for (let month = monthOf(first, start); month.from <= last; month = monthOf(addDays(month.to, 1), start))
    months.push(month);
  return months;
}

/** Pages by month show so many, so that last month is there in January, beside the same month a year before. */
export const MONTHS_SHOWN = 13;

/** The day on which fiscal years start. Every year has it, so it is never 29 February. */
export type NewYear = Pick<DateParts, "month" | "date">;

export const FIRST_OF_JANUARY: NewYear = { month: 1, date: 1 };

export const isCalendarYear = ({ month, date }: NewYear): boolean => month === 1 && date === 1;

export function yearStart(day: Day, { month, date }: NewYear): Day {
  const { year } = partsOf(day);
  return dayOf(day < dayOf(year, month, date) ? year - 1 : year, month, date);
}

/** The fiscal year that holds a day: `2026`, or `2025/26`. */
export function yearOf(day: Day, newYear: NewYear): Period {
  const from = yearStart(day, newYear);
  const { year } = partsOf(from);
  const label = isCalendarYear(newYear) ? String(year) : `${year}/${String(year + 1).slice(-2)}`;
  return { label, from, to: addDays(addMonths(from, 12), -1) };
}

/** The quarters of the fiscal year that holds a day: `2026 Q1`, or `2025/26 Q1`. */
export function quartersOf(day: Day, newYear: NewYear): Period[] {
  const { label, from } = yearOf(day, newYear);
  return [1, 2, 3, 4].map((quarter) => ({
    label: `${label} Q${quarter}`,
    from: addMonths(from, 3 * quarter - 3),
    to: addDays(addMonths(from, 3 * quarter), -1),
  }));
}

export const within = (period: Period, { from, to }: Dates): Period => ({
  label: period.label,
  from: later(period.from, from),
  to: earlier(period.to, to),
});

/** Like `within`, but less than the whole is named by its days. */
export function namedPart(whole: Period, dates: Dates): Period {
  const { from, to } = within(whole, dates);
  return from === whole.from && to === whole.to ? whole : { label: spanLabel(from, to), from, to };
}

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

/** `newYear` starts the years, and `period` limits them. */
export function calendarOf(entries: readonly Entry[], newYear: NewYear, period: Dates): Calendar {
  // A split of nothing among categories moves no money.
  const days = entries.flatMap(({ day, postings }) => (day !== undefined && postings[0]?.account.type ? day : []));
  const covered = days.filter((day) => day >= (period.from ?? day) && day <= (period.to ?? day));
  const closingDay = period.to ?? covered.at(-1) ?? period.from;
  const years: Period[] = [];
  for (const day of covered.length === 0 && closingDay !== undefined ? [closingDay] : covered) {
    if (day > (years.at(-1)?.to ?? -Infinity)) years.push(within(yearOf(day, newYear), period));
  }
  const wholeRun = mainRun(days);
  const strayDay = days.find((day) => day > (wholeRun?.last ?? day));
  return { years: years.length > 0 ? years : [NO_YEAR], run: mainRun(covered), wholeRun, strayDay, closingDay };
}
