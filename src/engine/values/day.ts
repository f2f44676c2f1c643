/** A calendar day, counted from 1970-01-01. It has no time and no zone. */
export type Day = number & { readonly brand: "Day" };

export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly date: number;
}

export const MONTH_NAMES: readonly string[] = [
  ...["January", "February", "March", "April", "May", "June"],
  ...["July", "August", "September", "October", "November", "December"],
];

const DAYS_IN_400_YEARS = 146_097;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const DAYS_BEFORE_1970 = 719_468;

const daysBeforeYear = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
const daysBeforeMonth = (monthsFromMarch: number): number => Math.floor((153 * monthsFromMarch + 2) / 5);

/** A month or a date outside its range runs over into the next, as in Excel's DATE. */
export function dayOf(year: number, month: number, date: number): Day {
  const months = year * 12 + month - 3;
  const marchYear = Math.floor(months / 12);
  return (daysBeforeYear(marchYear) + daysBeforeMonth(months - marchYear * 12) + date - 1 - DAYS_BEFORE_1970) as Day;
}

export function partsOf(day: Day): DateParts {
  const days = day + DAYS_BEFORE_1970;
  let year = Math.floor((days * 400) / DAYS_IN_400_YEARS) + 1;
  while (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  const monthsFromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: monthsFromMarch < 10 ? year : year + 1,
    month: ((monthsFromMarch + 2) % 12) + 1,
    date: dayOfYear - daysBeforeMonth(monthsFromMarch) + 1,
  };
}

export const daysInMonth = (year: number, month: number): number => dayOf(year, month + 1, 1) - dayOf(year, month, 1);

/** The day, if the calendar has it. */
export function realDay(year: number, month: number, date: number): Day | undefined {
  const isReal = month >= 1 && month <= 12 && date >= 1 && date <= daysInMonth(year, month);
  return isReal ? dayOf(year, month, date) : undefined;
}

export const addDays = (day: Day, days: number): Day => (day + days) as Day;

/** The 31st becomes a shorter month's last day. */
export function addMonths(day: Day, months: number): Day {
  const { year, month, date } = partsOf(day);
  return dayOf(year, month + months, Math.min(date, daysInMonth(year, month + months)));
}

/** A number that grows by one with each month. */
export function monthCount(day: Day): number {
  const { year, month } = partsOf(day);
  return year * 12 + month - 1;
}

export function dayToText(day: Day): string {
  const { year, month, date } = partsOf(day);
  return `${String(year).padStart(4, "0")}-${String(month).padStart(2, "0")}-${String(date).padStart(2, "0")}`;
}

/** 1 to 12 for an English month name or its first three letters. */
export function monthNumber(name: string): number | undefined {
  const wanted = name.toLowerCase();
  const index = MONTH_NAMES.findIndex((month) => {
    const lower = month.toLowerCase();
    return lower === wanted || lower.slice(0, 3) === wanted;
  });
  return index < 0 ? undefined : index + 1;
}

const YEAR_FIRST = /^(\d{4})([-/.])(\d{1,2})\2(\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4})$/;
const DATE_THEN_NAME = /^(?<date>\d{1,2})[\s-](?<month>[a-z]{3,9})\.?,?[\s-](?<year>\d{4})$/i;
const NAME_THEN_DATE = /^(?<month>[a-z]{3,9})\.?\s(?<date>\d{1,2}),?\s(?<year>\d{4})$/i;

/** The days that a typed date can mean: none, one, or for `3/4/2024` two. */
export function dateReadings(text: string): Day[] {
  const readings: (Day | undefined)[] = [];
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) readings.push(realDay(Number(yearFirst[1]), Number(yearFirst[3]), Number(yearFirst[4])));
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), Number(yearLast[4])];
    readings.push(realDay(year, second, first), realDay(year, first, second));
  }
  const named = (DATE_THEN_NAME.exec(text) ?? NAME_THEN_DATE.exec(text))?.groups;
  if (named) readings.push(realDay(Number(named.year), monthNumber(named.month ?? "") ?? 0, Number(named.date)));
  return [...new Set(readings)].filter((day) => day !== undefined);
}

const SERIAL_OF_1970 = 25_569;
const SERIALS_BEFORE_1904 = 1_462;
/** Excel counts a 29 February 1900 that never was, so its serials before this one are a day short. */
const SERIAL_OF_MARCH_1900 = 61;

/** The day of an Excel serial number. The time of day is dropped. */
export function dayFromSerial(serial: number, uses1904: boolean): Day {
  // Half a second: a midnight that a float left just short still belongs to its day.
  const whole = Math.floor(serial + 0.5 / 86_400) + (uses1904 ? SERIALS_BEFORE_1904 : 0);
  return (whole - SERIAL_OF_1970 + (whole < SERIAL_OF_MARCH_1900 ? 1 : 0)) as Day;
}

/** Excel's serial number for a day, or nothing for a day that a date cell cannot show. */
export function dayToSerial(day: Day, uses1904: boolean): number | undefined {
  const serial = day + SERIAL_OF_1970;
  if (day > dayOf(9999, 12, 31)) return undefined;
  if (uses1904) return serial >= SERIALS_BEFORE_1904 ? serial - SERIALS_BEFORE_1904 : undefined;
  if (serial >= SERIAL_OF_MARCH_1900) return serial;
  return serial > 1 ? serial - 1 : undefined;
}

/** Days from a day, the nearest first. A bank books a payment on its day or later, so of two as near the later leads. */
export function offsetsWithin(before: number, after: number): number[] {
  const sizes = Array.from({ length: Math.max(before, after) }, (_, index) => index + 1);
  return [0, ...sizes.flatMap((size) => [size, -size]).filter((offset) => offset >= -before && offset <= after)];
}

/** With the month's name, which cannot be taken for the day. */
export function spokenDay(day: Day): string {
  const { year, month, date } = partsOf(day);
  return `${date} ${MONTH_NAMES[month - 1]} ${year}`;
}
