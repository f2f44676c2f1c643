// The period that a statement names above its lines, for dates that leave out their year.
import { type Day, partsOf } from "../../values/index.ts";
import { type DateLeeway, datesIn, type DateText, dayInOrder, readDate } from "./dates.ts";
import { anyWord, fold } from "./fold.ts";

const TOP_LINES = 40;
const LONGEST_LINE = 300;
const PERIOD =
  anyWord(`period*, statement, closing date, *zeitraum, *auszug, abrechnung*, releve, extracto, extrato, estratto,
  afschrift, okres, obdobi, период*, выписка, отчет, *期間*, *期间*, *明細*, *账单*, *기간*, ^from, ^to, ^von, ^bis`);
/** Days that say nothing of where the period ends. */
const ASIDE = anyWord("print*, created, generated, download*, export*, due, next, previous, last, erstellt, gedruckt");
const START = anyWord("from, since, start*, begin*, opening, von, ab, du, debut, desde, dal, начало, с");
const RANGE =
  /[\d日일]\.?(?: ?[–—~〜～至] ?| ?- | -| (?:to|through|thru|bis|au|al|a|t\/m|till?|do|по|s\/d) )[\d\p{L}]/iu;
const MONTH = /\p{L}{3,10}\.? (?:19|20)\d\d\b|\b\d\d?[/.](?:19|20)\d\d\b|(?:19|20)\d\d ?[年년] ?\d\d? ?[月월]/gu;

const monthCount = (day: Day): number => partsOf(day).year * 12 + partsOf(day).month - 1;

/** `March 2024`, `03/2024` or `2024年3月`, as a day of that month which cannot be taken for a month. */
const monthsIn = (line: string): DateText[] =>
  (line.match(MONTH) ?? []).flatMap(
    (text) => readDate(/[月월]$/.test(text) ? `${text}15` : `15${/[/.](?=\d)/.exec(text)?.[0] ?? " "}${text}`) ?? [],
  );

/** The dates with which a line bounds the period. Of a line with more, the first two are the period's. */
function boundsIn(line: string): DateText[] {
  const [words, dates] = [fold(line), datesIn(line)];
  if (dates.length > 1 && (RANGE.test(line) || (PERIOD.test(words) && !ASIDE.test(words)))) return dates.slice(0, 2);
  if (!PERIOD.test(words) || ASIDE.test(words)) return [];
  return dates.length > 0 ? dates : monthsIn(line);
}

/**
 * The last month that a date without a year can be in. It lies halfway from the period's end to its start a year on, so
 * that a line just outside the period, on either side, gets the nearer year. Nothing for a period of over a year.
 */
export function periodEnd(lines: readonly string[]): DateLeeway["end"] {
  const stating = lines
    .slice(0, TOP_LINES)
    .map((line) => line.replace(/\s+/g, " ").slice(0, LONGEST_LINE))
    .filter((line) => boundsIn(line).length > 0);
  const bounds = stating.flatMap(boundsIn);
  const [only = ""] = stating;
  if (bounds.length === 0 || (bounds.length === 1 && START.test(fold(only)) && !RANGE.test(only))) return undefined;
  // A date that reads in one order only shows that of the others.
  const orders = (["dmy", "mdy"] as const).filter((order) =>
    bounds.every((date) => dayInOrder(date, order) !== undefined),
  );
  const months = orders.flatMap((order) => bounds.flatMap((date) => dayInOrder(date, order) ?? [])).map(monthCount);
  const [first, last] = [Math.min(...months), Math.max(...months)];
  if (months.length === 0 || last - first > 11) return undefined;
  // One date alone ends a period that may be long.
  const end = last + (bounds.length === 1 ? 1 : Math.floor((11 - (last - first)) / 2));
  return { year: Math.floor(end / 12), month: (end % 12) + 1 };
}
