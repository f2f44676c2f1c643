import Papa from "papaparse";
import { groupBy } from "../../values/index.ts";
import { readAmountText } from "./amounts.ts";
import { type DateLeeway, readDate } from "./dates.ts";
import { splitAtSpaces } from "./spaced.ts";

export interface TextRow {
  /** Where it starts in the file, from 1. */
  readonly line: number;
  /** Trimmed. At least one is filled. */
  readonly cells: readonly string[];
}

/** A space stands for columns that are lined up with spaces. */
export const STATEMENT_DELIMITERS = [",", ";", "\t", "|", " "] as const;
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];
const OTHER_DIGIT = /[٠-٩۰-۹०-९০-৯๐-๙]/;
const SAMPLE_LENGTH = 30_000;
const DECLARATION = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

/** For a date or an amount in Arabic, Persian, Devanagari, Bengali or Thai digits. Words stay as they are. */
function withWesternDigits(cell: string): string {
  if (!OTHER_DIGIT.test(cell) || /\p{L}/u.test(cell)) return cell;
  const western = (sign: string): string => {
    const code = sign.charCodeAt(0);
    const zero = ZEROS.find((each) => code >= each && code < each + 10);
    return zero === undefined ? sign : String(code - zero);
  };
  return cell
    .replaceAll("٫", ".")
    .replaceAll("٬", ",")
    .replace(/\p{Nd}/gu, western);
}

/** `="0024"` and `'0024'` are ways to keep a spreadsheet from reading a number. */
function tidyCell(cell: string): string {
  const text = withWesternDigits(cell.trim());
  if (!/^["'=]/.test(text)) return text;
  return (/^=?"([^"]*)"$/.exec(text)?.[1] ?? /^'([-+]?[\d.,/-]+)'?$/.exec(text)?.[1] ?? text).trim();
}

const lineBreaksIn = (cell: string): number => (cell.includes("\n") ? cell.split("\n").length - 1 : 0);

/**
 * A quote that is never closed takes the following lines into its cell, and their money with them. A note can hold
 * dates too, so it takes more: a row of a length that no other has, or a first line that is a whole row by itself.
 */
function hasSwallowedLine(cells: readonly string[], delimiter: string, isUsual: boolean, isSound: boolean): boolean {
  const isLine = (text: string): boolean => {
    const parts = text.split(delimiter);
    return parts.length > 1 && parts.some((part) => readDate(tidyCell(part)));
  };
  return cells.some((cell, column) => {
    const lines = cell.split("\n");
    if (lines.length === 1 || !lines.some(isLine)) return false;
    const rest = cells.slice(column + 1);
    const inside = (lines[0] ?? "").split(delimiter).slice(1);
    const isWhole = inside.length >= rest.length && inside.some((part) => readAmountText(tidyCell(part)));
    return !isUsual || (rest.some((next) => readAmountText(tidyCell(next))) ? isWhole : !isSound);
  });
}

/** In `"Ltd "Elm"","Books"`, a parser takes the name's last quote and the cell's for one escaped quote, and reads on. */
function withStrayQuotes(cells: string[], text: string, delimiter: string): string[] {
  const line = text.trimEnd();
  const isOpen = line.endsWith(delimiter);
  const quoted = isOpen ? line.slice(0, -1) : line;
  if (!quoted.startsWith('"') || !quoted.endsWith('"')) return cells;
  const plain = [...quoted.slice(1, -1).split(`"${delimiter}"`), ...(isOpen ? [""] : [])];
  return plain.length > cells.length ? plain : cells;
}

function splitWhole(text: string, delimiter: string): TextRow[] | undefined {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  const faulty = new Set(errors.map((error) => error.row));
  const texts = faulty.size > 0 ? text.split("\n") : [];
  const rows: TextRow[] = [];
  const byLength = groupBy(data, (cells) => cells.length);
  const isUsual = (cells: readonly string[]): boolean => (byLength.get(cells.length)?.length ?? 0) > 1;
  let line = 1;
  for (const [index, cells] of data.entries()) {
    const breaks = cells.reduce((count, cell) => count + lineBreaksIn(cell), 0);
    if (breaks > 0 && (faulty.has(index) || hasSwallowedLine(cells, delimiter, isUsual(cells), faulty.size === 0)))
      return undefined;
    const mended = faulty.has(index) ? withStrayQuotes(cells, texts[line - 1] ?? "", delimiter) : cells;
    rows.push({ line, cells: mended.map(tidyCell) });
    line += breaks + 1;
  }
  return errors.some((error) => error.code === "MissingQuotes") ? undefined : rows;
}

function splitLine(text: string, delimiter: string): string[] {
  if (!text.includes('"')) return text.split(delimiter);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  if (errors.some((error) => error.code === "MissingQuotes")) return text.split(delimiter);
  return errors.length > 0 ? withStrayQuotes(data[0] ?? [], text, delimiter) : (data[0] ?? []);
}

/** `a, "b, c"`: a parser takes a quote for the start of a quoted cell only straight after the delimiter. */
function withoutPadding(text: string, delimiter: string): string {
  const [padded, tight] = [`${delimiter} "`, `${delimiter}"`];
  return text.includes(padded) && !text.includes(tight) ? text.replaceAll(padded, tight) : text;
}

export function splitRows(text: string, delimiter: string): TextRow[] {
  const body = text.replace(DECLARATION, "");
  const byLine = (): TextRow[] =>
    (delimiter === " " ? splitAtSpaces(body) : body.split("\n").map((line) => splitLine(line, delimiter))).map(
      (cells, index) => ({ line: index + 1, cells: cells.map(tidyCell) }),
    );
  const rows = (delimiter === " " ? undefined : splitWhole(withoutPadding(body, delimiter), delimiter)) ?? byLine();
  return rows.filter((row) => row.cells.some((cell) => cell !== ""));
}

/** Whether a row has a date and, in another cell, an amount. */
export function looksLikeTransaction({ cells }: TextRow, leeway: DateLeeway): boolean {
  const sure = cells.findIndex((cell) => readDate(cell, { end: leeway.end }));
  const date = sure < 0 && leeway.isNamed ? cells.findIndex((cell) => readDate(cell, leeway)) : sure;
  return date >= 0 && cells.some((cell, column) => column !== date && readAmountText(cell));
}

/** The delimiter that gives the most rows with a date and an amount; of equals, the one that gives most cells. */
export function findDelimiter(text: string, leeway: DateLeeway): string {
  const declared = DECLARATION.exec(text)?.[1];
  const sample = text.slice(0, SAMPLE_LENGTH);
  const scored = [...new Set([...(declared ? [declared] : []), ...STATEMENT_DELIMITERS])].map((delimiter) => {
    const rows = delimiter === " " || sample.includes(delimiter) ? splitRows(sample, delimiter) : [];
    const cells = delimiter === " " ? 0 : rows.reduce((count, row) => count + row.cells.length - 1, 0);
    return { delimiter, cells, hits: rows.filter((row) => looksLikeTransaction(row, leeway)).length };
  });
  return scored.sort((left, right) => right.hits - left.hits || right.cells - left.cells)[0]?.delimiter ?? ",";
}
