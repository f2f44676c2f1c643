import { cutTabName, MONTH_NAMES, monthNumber } from "../values/index.ts";

export interface Month {
  readonly year: number;
  readonly month: number;
}

export const monthAfter = ({ year, month }: Month): Month =>
  month === 12 ? { year: year + 1, month: 1 } : { year, month: month + 1 };

export const monthBefore = ({ year, month }: Month): Month =>
  month === 1 ? { year: year - 1, month: 12 } : { year, month: month - 1 };

export const monthText = ({ year, month }: Month): string => `${MONTH_NAMES[month - 1]} ${year}`;

/** A number with the leading zeros of another. */
export const paddedLike = (number: number, model: string): string =>
  String(number).padStart(model.startsWith("0") ? model.length : 1, "0");

/** A month's name in the length and letter case of another. May counts as written out. */
export function namedLike(
  month: number,
  model: string,
  isShort: boolean = model.length === 3 && !/^may$/i.test(model),
): string {
  const name = (MONTH_NAMES[month - 1] ?? "").slice(0, isShort ? 3 : undefined);
  return model === model.toUpperCase() ? name.toUpperCase() : model === model.toLowerCase() ? name.toLowerCase() : name;
}

const PREFIX = /^\s*(sheet|repeat)/i;
const WORDS = /\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu;
const YEAR_THEN_MONTH = /(^|\D)((?:19|2\d)\d\d)(\D?)(1[0-2]|0?[1-9])(?!\d)/;
const MONTH_THEN_YEAR = /(^|\D)(1[0-2]|0?[1-9])(\D?)((?:19|2\d)\d\d)(?!\d)/;

const monthWordIn = (text: string): RegExpExecArray | undefined =>
  [...text.matchAll(WORDS)].find(([word]) => monthNumber(word) !== undefined);

function afterName(text: string, tabs: readonly string[]): string | undefined {
  const word = monthWordIn(text);
  if (!word) return undefined;
  const next = monthAfter({ year: 0, month: monthNumber(word[0]) ?? 0 });
  const shortens = (tab: string): boolean => /^(?!may)...$/i.test(monthWordIn(tab.replace(PREFIX, ""))?.[0] ?? "");
  const name = namedLike(next.month, word[0], /^may$/i.test(word[0]) ? tabs.some(shortens) : undefined);
  const renamed = text.slice(0, word.index) + name + text.slice(word.index + word[0].length);
  return renamed.replace(
    /(^|\D)(\d{4}|\d\d)(?!\d)/,
    (_, before: string, year: string) => before + paddedLike(Number(year) + next.year, year),
  );
}

function afterNumbers(text: string): string | undefined {
  const pattern = [YEAR_THEN_MONTH, MONTH_THEN_YEAR].find((each) => each.test(text));
  return (
    pattern &&
    text.replace(pattern, (_, before: string, first: string, between: string, second: string) => {
      const [year, month] = pattern === YEAR_THEN_MONTH ? [first, second] : [second, first];
      const next = monthAfter({ year: Number(year), month: Number(month) });
      const parts = [String(next.year), String(next.month).padStart(month.length, "0")];
      return before + (pattern === YEAR_THEN_MONTH ? parts : parts.reverse()).join(between);
    })
  );
}

/**
 * `repeatMay` gives `repeatJune`, and `sheet2026-12` gives `sheet2027-01`. A name that tells no month gains one, if
 * `month`, that of the tab's records, is known.
 */
export function nextTabName(name: string, tabs: readonly string[], month?: Month): string | undefined {
  const prefix = PREFIX.exec(name)?.[0] ?? "";
  const rest = name.slice(prefix.length);
  const told = afterName(rest, tabs) ?? afterNumbers(rest);
  if (told !== undefined || !month) return told && prefix + told;
  const next = monthAfter(month);
  const stamp = `${next.year}-${String(next.month).padStart(2, "0")}`;
  return cutTabName(prefix + rest.replace(/\d+$/, ""), stamp);
}

/** What the monthly tabs of one series share. */
export function seriesOf(name: string): string {
  const prefix = PREFIX.exec(name)?.[0] ?? "";
  const rest = name.slice(prefix.length).replace(WORDS, (word) => (monthNumber(word) === undefined ? word : ""));
  return (prefix + rest.replace(/[^\p{L}]/gu, "")).toLowerCase();
}
