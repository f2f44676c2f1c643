import { type Month, monthAfter, monthBefore, namedLike } from "../../language/index.ts";
import { daysInMonth, MONTH_NAMES, monthNumber } from "../../values/index.ts";

/** Where a text names a month. */
interface MonthMention {
  readonly start: number;
  readonly end: number;
  readonly month: number;
  readonly year: number | undefined;
  /** As in `May Smith`. */
  readonly mayBePerson: boolean;
  /** The same words for another month. */
  readonly written: (month: Month) => string;
}

const NAMES = MONTH_NAMES.flatMap((name) => [name, name.slice(0, 3)]).join("|");
const YEAR = String.raw`(?:19|2\d)\d\d`;
const DATE = String.raw`(?:3[01]|[12]\d|0?[1-9])(?:st|nd|rd|th)?`;
const MONTH = "1[0-2]|0[1-9]";
const YEAR_AFTER = String.raw`(?:\.?,? ?|[-/])(?<year>${YEAR})|\.? ?['’-](?<short>\d\d)`;

/** Each finds whole words, and no part of a reference such as `INV-2026-12-7`. */
const FORMS = [
  String.raw`(?<year>${YEAR})-(?<month>${MONTH})(?:-(?<date>[0-3]\d))?(?!-\d)`,
  String.raw`(?<month>1[0-2]|0?[1-9])/(?<year>${YEAR})`,
  String.raw`(?<year>${YEAR}) (?<month>${NAMES}|Sept)`,
  String.raw`(?<date>${DATE})(?:\.? | of |-)(?<month>${NAMES}|Sept)(?:${YEAR_AFTER})?`,
  String.raw`(?<month>${NAMES}|Sept)(?:\.? (?<date>${DATE}))?(?:${YEAR_AFTER})?`,
].map((form) => new RegExp(String.raw`(?<lead>^|[^\p{L}\d#/-]|[-/](?=\p{L}))${form}(?![\p{L}\d]|[.,/]\d)`, "giu"));

const BARE_YEAR = new RegExp(String.raw`(^|[\s(])(${YEAR})(?![\p{L}\d]|[-.,/]\d)`, "gu");
const FIRST_NAMES = /^(jan|april|may|june|august)$/i;
const ORDINARY_WORDS = /^(may|march|mar|august|sept?|dec|jan)$/;

function dateLike(model: string, { year, month }: Month): string {
  const last = daysInMonth(year, month);
  return parseInt(model) <= last ? model : model.replace(/^\d+/, String(last)).replace(/[a-z]+$/i, "th");
}

function mentionOf(match: RegExpExecArray): MonthMention | undefined {
  const { lead = "", month: name = "", year, short, date } = match.groups ?? {};
  const [start, end] = [match.index + lead.length, match.index + match[0].length];
  const isBare = (year ?? short ?? date) === undefined;
  if (isBare && ORDINARY_WORDS.test(name)) return undefined;
  const isNamed = /\D/.test(name);
  const [before, after] = [match.input.slice(0, start), match.input.slice(end)];
  const standsAsName = /^(['’]s\b| \p{Lu})/u.test(after) || /\b(mrs?|ms|dr|aunt|uncle|to|from|with)\.? $/i.test(before);
  const written = (next: Month): string => {
    // Each is used once, and the month first, because in 2026-12-12 the date reads the same.
    const parts: [string | undefined, string][] = [
      [
        name,
        isNamed
          ? namedLike(next.month, name.replace(/^(sep)t$/i, "$1"))
          : String(next.month).padStart(name.length, "0"),
      ],
      [date, dateLike(date ?? "", next)],
      [year, String(next.year)],
      [short, String(next.year).slice(2)],
    ];
    return match.input.slice(start, end).replace(/\d+(st|nd|rd|th)?|\p{L}+/giu, (word) => {
      const index = parts.findIndex(([old]) => old === word);
      return index < 0 ? word : (parts.splice(index, 1)[0]?.[1] ?? word);
    });
  };
  return {
    start,
    end,
    month: monthNumber(name.slice(0, 3)) ?? Number(name),
    year: year === undefined ? (short === undefined ? undefined : 2000 + Number(short)) : Number(year),
    mayBePerson: isBare && FIRST_NAMES.test(name) && standsAsName,
    written,
  };
}

function mentionsIn(text: string): MonthMention[] {
  const found: MonthMention[] = [];
  for (const match of FORMS.flatMap((form) => [...text.matchAll(form)])) {
    const mention = mentionOf(match);
    if (mention && found.every(({ start, end }) => end <= mention.start || start >= mention.end)) found.push(mention);
  }
  return found.sort((a, b) => a.start - b.start);
}

export const namesMonth = (text: string): boolean => mentionsIn(text).length > 0;

/** The month that is meant, if it is the tab's or next to it: November's gas is paid in December. */
const meant = ({ month, year }: MonthMention, own: Month): Month | undefined =>
  [monthBefore(own), own, monthAfter(own)].find((near) => near.month === month && (year ?? near.year) === near.year);

/**
 * A text of the tab of `month`, as it should read a month later. Nothing if it names this month, but in a way that
 * only the user can move on: `January to December`, or `May Smith`.
 */
export function textMovedOn(text: string, month: Month): string | undefined {
  const mentions = mentionsIn(text);
  const near = mentions.flatMap((mention) => {
    const own = meant(mention, month);
    return own ? [{ ...mention, own }] : [];
  });
  if (near.length === 0 && mentions.length > 0) return text;
  if (near.length < mentions.length || near.some(({ mayBePerson }) => mayBePerson)) return undefined;
  // In `November pay, 2026` the year is November's.
  const last = near.at(-1)?.own ?? month;
  const between = (start: number, end?: number): string =>
    text
      .slice(start, end)
      .replace(BARE_YEAR, (all, lead: string, year: string) =>
        Number(year) === last.year ? lead + monthAfter(last).year : all,
      );
  const moved = near.map(
    ({ start, own, written }, at) => between(near[at - 1]?.end ?? 0, start) + written(monthAfter(own)),
  );
  return moved.join("") + between(near.at(-1)?.end ?? 0);
}
