import type { DateOrder } from "../model.ts";
import { type Day, dayFromSerial, realDay } from "../../values/index.ts";
import { fold } from "./fold.ts";

/** What a date's text means in each order. One that can be read in one way only has `fixed`. */
export type DateText = Readonly<Partial<Record<DateOrder | "fixed", Day>>> & {
  /** Between the numbers. */
  readonly separator?: string;
};

/** What lets a column's values be dates although they do not look it. */
export interface DateLeeway {
  /** Its header says so: six digits, or a spreadsheet's serial number, are then a date. */
  readonly isNamed?: boolean;
  /** The statement's last month, for dates without a year. */
  readonly end?: { readonly year: number; readonly month: number };
}

/** In the languages of western and northern Europe, Polish, Romanian, Turkish, Russian and Malay. */
const MONTHS = [
  "january januar janner janvier ianuarie enero gennaio janeiro januari tammikuuta styczen stycznia ocak января январь",
  "february februar fevrier februarie febrero febbraio fevereiro februari helmikuuta luty lutego subat февраля февраль",
  "march marz maerz mrz mars martie marzo marco maart mrt marts maaliskuuta marzec marca mart марта maret",
  "april avril abril aprilie aprile huhtikuuta kwiecien kwietnia nisan апреля апрель",
  "may mai mayo maggio maio mei maj toukokuuta maja mayis мая маи",
  "june juni juin iunie junio giugno junho kesakuuta czerwiec czerwca haziran июня июнь",
  "july juli juillet iulie julio luglio julho heinakuuta lipiec lipca temmuz июля июль",
  "august aout agosto augustus augusti elokuuta sierpien sierpnia agustos августа agustus",
  "september septembre septembrie septiembre setiembre settembre setembro syyskuuta wrzesien wrzesnia eylul сентября сентябрь",
  "october oktober octombrie octobre octubre ottobre outubro lokakuuta pazdziernika ekim октября октябрь",
  "november novembre noiembrie noviembre novembro marraskuuta listopada kasim ноября ноябрь",
  "december dezember decembrie decembre diciembre dicembre dezembro desember joulukuuta grudzien grudnia aralik декабря декабрь",
];

/** Every name and its beginnings. One that two months share (`jui`) is 0; `mar` is March, as the first has it. */
const MONTH_BY_NAME = new Map<string, number>();
MONTHS.forEach((names, index) => {
  for (const name of names.split(" ")) {
    for (let length = 3; length <= name.length; length++) {
      const start = name.slice(0, length);
      const isShared = (MONTH_BY_NAME.get(start) ?? index + 1) !== index + 1;
      if (!isShared) MONTH_BY_NAME.set(start, index + 1);
      else if (start !== "mar") MONTH_BY_NAME.set(start, 0);
    }
  }
});

const LONGEST_DATE = 80;
/** The day stays as it is written, whatever the time and its zone. */
const TIME =
  /(?:T|[ ,]+(?:(?:at|um|à|às|kl\.?|[-/]) )?|(\d{4}):)\d{1,2}[:h]\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:Z|uhr|[A-Z]{2,5})? ?(?:[+-]\d\d?(?::?\d\d)?)?$/i;
const DOTTED_TIME = / \d\d?\.\d\d(?:\.\d\d)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
/** As programs print it: `Mar 15 10:00:00 UTC 2024`, and `Mar 15 2024 10:00:00 GMT+0100 (a zone's name)`. */
const INNER_TIME = / \d\d:\d\d:\d\d(?: [A-Z]{2,5})?(?= \d{4}$)| \([\p{L} ]+\)$/u;
const NUMBERS = /^(\d{1,4})([-/. ]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/;
const STAMP = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?[0-2]\d[0-5]\d[0-5]\d(?:\.\d+)?Z?|\.0)?(?:\[.*\])?$/;
const EAST_ASIAN = /^(令和|R)?(\d{1,4}) ?[年년.] ?(\d\d?) ?[月월.] ?(\d\d?) ?[日일]?$/;
const EAST_ASIAN_DAY = /^(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/;
const EAST_ASIAN_WEEKDAY = / ?\([月火水木金土日월화수목금토일]\)| ?(?:星期|周)[一二三四五六日天]/;
const YEAR_BEFORE_REIWA = 2018;
/** With other marks than the usual ones, only a year of four digits tells a date from a time or a reference. */
const ODD_MARKS =
  /^(?:((?:19|20)\d\d)([:_\\'·・‐‑–−])(\d\d?)\2(\d\d?)|(\d\d?)([:_\\'·・‐‑–−])(\d\d?)\6((?:19|20)\d\d))(?=$|[ T])/;
/** `3/14'24`, and `14/3-2024` as Scandinavians write it. */
const MARKED_YEAR = /^(\d\d?)\/ ?(\d\d?)(?:'(\d\d|\d{4})|[- ]((?:19|20)\d\d))$/;
const ROMAN_MONTH = /^(\d\d?|\d{4})[-/. ] ?([IVX]{1,4})[-/. ] ?(\d\d?|\d{4})\.?$/;
const ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"];

const withUsualMarks = (text: string): string =>
  text
    .replace(ODD_MARKS, (date) => date.replace(/\D/g, "-"))
    .replace(MARKED_YEAR, "$1/$2/$3$4")
    .replace(EAST_ASIAN_WEEKDAY, "");

function withRomanMonth(text: string): DateText | undefined {
  const [, first = "", name = "", last = ""] = ROMAN_MONTH.exec(text) ?? [];
  const month = ROMAN.indexOf(name) + 1;
  if (month === 0 || Math.max(first.length, last.length) < 4) return undefined;
  return fixed(first.length === 4 ? dayIn(first, month, last) : dayIn(last, month, first));
}

function dayIn(year: string | number, month: string | number, date: string | number): Day | undefined {
  const number = Number(year);
  const full = String(year).length === 2 ? number + (number < 70 ? 2000 : 1900) : number;
  return full >= 1900 && full < 2200 ? realDay(full, Number(month), Number(date)) : undefined;
}

const fixed = (day: Day | undefined): DateText | undefined => (day === undefined ? undefined : { fixed: day });

function inAnyOrder(first: string, second: string, third: string, separator: string): DateText | undefined {
  if (first.length > 2) return fixed(dayIn(first, second, third));
  const [dmy, mdy] = [dayIn(third, second, first), dayIn(third, first, second)];
  const ymd = third.length <= 2 ? dayIn(first, second, third) : undefined;
  return (dmy ?? mdy ?? ymd) === undefined ? undefined : { dmy, mdy, ymd, separator };
}

const yearOf = (month: number, end: DateLeeway["end"]): number => (end ? end.year - (month > end.month ? 1 : 0) : 0);

function withMonthName(text: string, { end }: DateLeeway): DateText | undefined {
  const words = fold(text.replace(/(\d)(?:st|nd|rd|th|er)\b/i, "$1")).match(/\d+|\p{L}+/gu) ?? [];
  const parts = words.filter((word) => !["de", "del", "of", "г", "r"].includes(word));
  const [name = "", ...otherNames] = parts.filter((part) => !/\d/.test(part));
  const [first = "", second, ...more] = parts.filter((part) => /\d/.test(part));
  const month = MONTH_BY_NAME.get(name);
  if (!month || otherNames.length + more.length > 0) return undefined;
  if (second === undefined) return fixed(dayIn(yearOf(month, end), month, first));
  return fixed(first.length === 4 ? dayIn(first, month, second) : dayIn(second, month, first));
}

function withLeeway(text: string, { isNamed, end }: DateLeeway): DateText | undefined {
  const [, first, separator, second] = /^(\d\d?)([-/.])(\d\d?)\.?$/.exec(text) ?? [];
  if (end && first && second && (separator !== "." || text.endsWith(".") || isNamed)) {
    const [dmy, mdy] = [[second, first] as const, [first, second] as const].map(([month, date]) =>
      dayIn(yearOf(Number(month), end), month, date),
    );
    return (dmy ?? mdy) === undefined ? undefined : { dmy, mdy, separator };
  }
  if (!isNamed) return undefined;
  if (/^[345]\d{4}(?:[.,]\d+)?$/.test(text)) return { fixed: dayFromSerial(parseInt(text), false) };
  const digits = /^(\d\d)(\d\d)(\d\d|\d{4})$/.exec(text.length === 7 ? `0${text}` : text);
  return digits ? inAnyOrder(digits[1] ?? "", digits[2] ?? "", digits[3] ?? "", "") : undefined;
}

export function readDate(cell: string, leeway: DateLeeway = {}): DateText | undefined {
  if (cell.length < 3 || cell.length > LONGEST_DATE || !/[\d０-９]/.test(cell)) return undefined;
  let text = cell;
  if (!NUMBERS.test(text)) {
    text = withUsualMarks(cell.normalize("NFKC").replace(/\s+/g, " ").replace(WEEKDAY, ""));
    text = text.replace(INNER_TIME, "").replace(TIME, "$1");
    if (NUMBERS.test(text.replace(DOTTED_TIME, ""))) text = text.replace(DOTTED_TIME, "");
  }
  const [, first, separator = "", second = "", third = ""] = NUMBERS.exec(text) ?? [];
  if (first) return inAnyOrder(first, second, third, separator);
  const stamp = STAMP.exec(text);
  const stamped = stamp && fixed(dayIn(stamp[1] ?? "", stamp[2] ?? "", stamp[3] ?? ""));
  if (stamped) return stamped;
  const [, era, year, month = "", date = ""] = EAST_ASIAN.exec(text) ?? [];
  if (year) return fixed(dayIn(era ? YEAR_BEFORE_REIWA + Number(year) : year, month, date));
  const [, bareMonth, bareDate = ""] = EAST_ASIAN_DAY.exec(text) ?? [];
  if (bareMonth) return fixed(dayIn(yearOf(Number(bareMonth), leeway.end), bareMonth, bareDate));
  return withRomanMonth(text) ?? (/\p{L}{3}/u.test(text) ? withMonthName(text, leeway) : withLeeway(text, leeway));
}

/** Whether it is a date once its year is known. */
export const lacksYear = (cell: string, isNamed = false): boolean =>
  !readDate(cell) &&
  readDate(cell, { isNamed, end: { year: 2000, month: 12 } }) !== undefined &&
  !readDate(cell, { isNamed });

export const dayInOrder = (date: DateText | undefined, order: DateOrder | undefined): Day | undefined =>
  date?.fixed ?? (order && date?.[order]);

const DATE_IN_TEXT =
  /(?:^|\D)(\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d\d? \p{L}{3,10}\.? \d{4}|\p{L}{3,10}\.? \d\d?, \d{4}|\d\d?-?\p{L}{3}-?(?:\d{4}|\d\d)|\d{4} ?[年년] ?\d\d? ?[月월] ?\d\d?)(?!\d)/gu;

/** The dates within other words, as in `Balance as of 03/31/2024`. */
export const datesIn = (text: string): DateText[] =>
  [...text.matchAll(DATE_IN_TEXT)].map(([, date = ""]) => readDate(date)).filter((date) => date !== undefined);
