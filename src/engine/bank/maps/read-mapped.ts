import { badValue, finding, type Finding, quote, type StatementFile } from "../../language/index.ts";
import type { ColumnRole, Columns, DateOrder, SkippedLine, Statement, StatementChoices } from "../model.ts";
import { workbookKind } from "../other-formats.ts";
import { readByFormat } from "../read.ts";
import { columnNamed } from "../table/known-layout.ts";
import { readTable } from "../table/read-table.ts";
import { datesIn } from "../text/dates.ts";
import { decode } from "../text/decode.ts";
import { plainText } from "../text/fold.ts";
import { asDelimitedText } from "../text/reshape.ts";
import { findDelimiter, splitRows } from "../text/split.ts";
import { lastMonthOf } from "./last-month.ts";
import type { BankMap, LineFormat, Said } from "./map.ts";
import { wholeNumber } from "./parameters.ts";

/** A number of characters, or the characters themselves. */
function stripped(line: string, { stripStart, stripEnd }: LineFormat): string {
  let [start, end] = [wholeNumber(stripStart) ?? 0, line.length - (wholeNumber(stripEnd) ?? 0)];
  if (wholeNumber(stripStart) === undefined) while (start < end && stripStart.includes(line.charAt(start))) start++;
  if (wholeNumber(stripEnd) === undefined) while (end > start && stripEnd.includes(line.charAt(end - 1))) end--;
  return line.slice(start, Math.max(start, end));
}

function withEdges(line: string, { edge, edgeReplacement }: LineFormat): string {
  if (edge === "") return line;
  const started = line.startsWith(edge) ? edgeReplacement + line.slice(edge.length) : line;
  return started.endsWith(edge) ? started.slice(0, -edge.length) + edgeReplacement : started;
}

/** Rewrites dates that have a rare separator, or their year in the middle, in a form that any file may have. */
function withUsualDates(text: string, { dateSeparator, yearIndex }: LineFormat): string {
  if (yearIndex !== 1 && "-/.".includes(dateSeparator)) return text;
  const separator = dateSeparator === "" ? "[-/.]" : `\\u{${dateSeparator.codePointAt(0)?.toString(16)}}`;
  const date = new RegExp(String.raw`(^|\D)(\d{1,4})${separator}(\d{1,4})${separator}(\d{1,4})(?!\d)`, "gu");
  return text.replace(date, yearIndex === 1 ? "$1$2/$4/$3" : "$1$2/$3/$4");
}

const isLongDelimiter = (delimiter: string): boolean => delimiter.length > 1 || delimiter === '"';

function formattedLines(text: string, format: LineFormat | undefined): string[] {
  if (!format) return asDelimitedText(text).split("\n");
  const lines = withUsualDates(text, format)
    .split("\n")
    .map((line) => withEdges(stripped(line, format), format));
  return isLongDelimiter(format.delimiter)
    ? lines.map((line) => line.replaceAll("\t", " ").replaceAll(format.delimiter, "\t"))
    : lines;
}

export const holds = (line: string, text: string): boolean => line.toLowerCase().includes(text.toLowerCase());

function choicesOf(
  { format, header, choices }: BankMap,
  text: string,
  path: string,
  order?: DateOrder,
): StatementChoices {
  return {
    ...(format?.delimiter && { delimiter: isLongDelimiter(format.delimiter) ? "\t" : format.delimiter }),
    ...(format?.dateParts === 2
      ? { endsIn: lastMonthOf(text, path, order) }
      : format?.yearIndex === 0 && { dateOrder: "ymd" }),
    ...(header && !header.replaces && { headerLine: 0 }),
    ...choices,
  };
}

function columnsOf(map: BankMap, names: readonly string[]): { columns: Columns; missing: Said[] } {
  const columns: Partial<Record<ColumnRole, number[]>> = {};
  const missing: Said[] = [];
  for (const { role, column: said } of map.columns) {
    const column = wholeNumber(said.text) ?? columnNamed(names, said.text);
    if (column !== undefined && column < names.length)
      columns[role] = [...(role === "Description" ? (columns[role] ?? []) : []), column];
    else if (said.text.toLowerCase() === "none") columns[role] = [];
    else missing.push(said);
  }
  return { columns, missing };
}

export function headerNames({ bytes }: StatementFile): readonly string[] {
  const { text } = decode(bytes);
  return splitRows(text, findDelimiter(text, {}))[0]?.cells ?? [];
}

export interface MappedStatement extends Statement {
  /** Every line of the file after `FormatDetail`, for the summary's fields. */
  readonly textLines?: readonly string[];
}

export interface MapUse {
  readonly map: BankMap;
  /** The header that the map gives. */
  readonly names?: readonly string[];
}

const brokenMap = (file: string, { name }: BankMap): Finding =>
  finding("skipped-file", { file }, () => `This file was not read, because its map ${quote(name)} has a mistake.`);

const noBeginning = (path: string, { at, text }: Said): Finding =>
  badValue(
    at,
    `No line of ${path} holds ${quote(text)}, so the file was not read. Correct this text, or type StartAtTop.`,
  );

function missingColumns(path: string, map: BankMap, header: readonly string[]): Finding[] {
  const present = header.some(Boolean)
    ? `Its columns are ${header.map(quote).join(", ")}`
    : `It has no header, and ${header.length} columns, counted from 0`;
  return columnsOf(map, header).missing.map(({ at, text }) =>
    badValue(at, `${path} has no column ${quote(text)}, so it was not read. ${present}.`),
  );
}

/** `Total` is in "TOTAL WINE" too. A dated line with another one after it is hardly the end of the table. */
function earlyEnding(path: string, lines: readonly string[], end: number, { text }: Said): Finding[] {
  const next = end < 0 ? undefined : lines.slice(end + 1).find((line) => line.trim() !== "");
  if (next === undefined || ![lines[end] ?? "", next].every((line) => datesIn(line).length > 0)) return [];
  const word = (): string =>
    `This line holds the map's Ending, ${quote(text)}, so it and the dated lines after it were not read. If they are transactions, make that text longer.`;
  return [finding("statement-mismatch", { file: path, line: end + 1 }, word)];
}

const linesOutside = (lines: readonly string[], isInside: (index: number) => boolean): SkippedLine[] =>
  lines.flatMap((line, index): SkippedLine[] =>
    isInside(index) || line.trim() === ""
      ? []
      : [{ line: index + 1, reason: "outside-map", text: plainText(line.slice(0, 200)) }],
  );

export function readMapped(
  file: StatementFile,
  { map, names }: MapUse,
  own: StatementChoices,
  hints: StatementChoices,
): MappedStatement {
  const { path, bytes } = file;
  const refuse = (findings: Finding[]): Statement => ({ path, transactions: [], skipped: [], findings });
  if (map.isBroken || (map.header && !names)) return refuse([brokenMap(path, map)]);
  const columnsIn = (header: readonly string[]): Columns => columnsOf(map, header).columns;
  const isText = (map.format || map.beginning) && !workbookKind(bytes);
  const decoded = isText
    ? decode(bytes, own.encoding ?? map.choices.encoding)
    : readByFormat(file, { choices: { ...map.choices, ...own }, hints, columnsIn });
  if ("findings" in decoded) {
    const header = decoded.reading?.fileColumns.map(({ name }) => name) ?? [];
    const missing = header.length > 0 ? missingColumns(path, map, header) : [];
    return missing.length > 0
      ? refuse(missing)
      : { ...decoded, reading: decoded.reading && { ...decoded.reading, map: map.name } };
  }
  const textLines = formattedLines(decoded.text, map.format);
  const { beginning, ending } = map;
  const first = beginning ? textLines.findIndex((line) => holds(line, beginning.text)) : 0;
  if (beginning && first < 0) return refuse([noBeginning(path, beginning)]);
  const end = ending ? textLines.findIndex((line, index) => index > first && holds(line, ending.text)) : -1;
  const isInside = (index: number): boolean => index >= first && (end < 0 || index < end);
  const read = (order: DateOrder | undefined): Statement =>
    readTable({
      path,
      encoding: decoded.encoding,
      hints,
      names,
      text: textLines.map((line, index) => (isInside(index) ? line : "")).join("\n"),
      choices: { ...choicesOf(map, decoded.text, path, order), ...own },
      columnsIn,
    });
  const trial = read(own.dateOrder ?? map.choices.dateOrder);
  // Dates without a year take it from whole ones, which are in the order that the lines turn out to have.
  const statement = map.format?.dateParts === 2 && trial.reading?.dateOrder ? read(trial.reading.dateOrder) : trial;
  const missing = missingColumns(path, map, statement.reading?.fileColumns.map(({ name }) => name) ?? []);
  if (missing.length > 0) return refuse(missing);
  const outside = linesOutside(textLines, isInside);
  const reading = statement.reading && { ...statement.reading, map: map.name };
  const findings = [...statement.findings, ...(ending ? earlyEnding(path, textLines, end, ending) : [])];
  return { ...statement, reading, findings, skipped: [...statement.skipped, ...outside], textLines };
}
