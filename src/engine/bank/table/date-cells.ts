import { readDate } from "../text/dates.ts";
import type { TextRow } from "../text/split.ts";
import { foldHeader, says } from "./header-words.ts";

// Dates that can be read only with the header's help are rewritten as plain ones.

const PARTS = ["year", "month", "day"] as const;
const ROWS_TO_JUDGE = 20;

/** The columns of the year, the month and the day, where three neighbours are named so. */
function partColumns(names: readonly string[]): number[] | undefined {
  // In this order, as the Japanese for "date (year)" holds the word for a day too.
  const parts = names.map(foldHeader).map((name) => PARTS.find((part) => says(name, part)));
  const start = parts.findIndex((_, column) => PARTS.every((part) => parts.slice(column, column + 3).includes(part)));
  return start < 0 ? undefined : PARTS.map((part) => parts.indexOf(part, start));
}

export const namesDateParts = (names: readonly string[]): boolean => partColumns(names) !== undefined;

/** All three cells get the whole date, so that none of them can pass for an amount. */
function withJoinedDates(body: readonly TextRow[], names: readonly string[]): readonly TextRow[] {
  const columns = partColumns(names);
  if (!columns) return body;
  const first = body.slice(0, ROWS_TO_JUDGE);
  const hasOwnDates = first.filter(({ cells }) => cells.some((cell) => readDate(cell))).length * 2 > first.length;
  if (hasOwnDates) return body;
  return body.map((row) => {
    const [year = "", month = "", day = ""] = columns.map((column) => row.cells[column]);
    // A shorter year may be an era's.
    if (!/^\d{4}$/.test(year)) return row;
    const date = [year, month, day].join("-");
    return { ...row, cells: row.cells.map((cell, column) => (columns.includes(column) ? date : cell)) };
  });
}

const BUDDHIST_LEAD = 543;
/** Of two digits, 50 and more are Buddhist: as a common year they would be decades ahead or past. */
const BUDDHIST_YEAR = /^(\d\d?[-/.]\d\d?[-/.])(?:25\d\d|[5-9]\d)(?= |$)|^25\d\d(?=[-/.]\d\d?[-/.]\d\d?(?:[ T]|$))/;

function withCommonYears(body: readonly TextRow[], names: readonly string[]): readonly TextRow[] {
  if (!names.some((name) => /\p{Script=Thai}/u.test(name))) return body;
  const common = (found: string, before = ""): string =>
    before + String(Number(found.slice(before.length).padStart(4, "25")) - BUDDHIST_LEAD);
  return body.map((row) => ({ ...row, cells: row.cells.map((cell) => cell.replace(BUDDHIST_YEAR, common)) }));
}

const MINGUO_LAG = 1911;
/** Taiwan counts from 1912: `113/03/01`. */
const MINGUO_YEAR = /^1[0-4]\d(?=([-/.])\d\d?\1\d\d?(?: |$)|年\d\d?月)/;

function withoutMinguoYears(body: readonly TextRow[], names: readonly string[]): readonly TextRow[] {
  const isDate = names.map((name) => /\p{Script=Han}/u.test(name) && says(foldHeader(name), "date"));
  if (!isDate.includes(true)) return body;
  const common = (cell: string): string => cell.replace(MINGUO_YEAR, (year) => String(Number(year) + MINGUO_LAG));
  return body.map((row) => ({
    ...row,
    cells: row.cells.map((cell, column) => (isDate[column] ? common(cell) : cell)),
  }));
}

export const withPlainDates = (body: readonly TextRow[], names: readonly string[]): readonly TextRow[] =>
  withoutMinguoYears(withCommonYears(withJoinedDates(body, names), names), names);
