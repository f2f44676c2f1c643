import type { Cell, Row, Sheet } from "../../language/index.ts";
import {
  dayToText,
  type Decimal,
  decimalFromNumber,
  type DecimalMark,
  decimalToText,
  round,
} from "../../values/index.ts";
import { readAmountText } from "../text/amounts.ts";

/** The sheets of a workbook that is written as text. */
export interface TextSheets {
  readonly sheets: readonly Sheet[];
  readonly isCutShort?: boolean;
}

/** Further columns are not read. `cells` counts the rows times the widest of them. */
export const SHEET_LIMITS = { sheets: 200, columns: 200, rows: 1_048_576, cells: 20_000_000 } as const;

const NOISE = 1e-6;
const MOST_PLACES = 8;

/** Without the noise that sums leave, or that an amount has once it has been kept in 32 bits. */
function exactly(number: number): Decimal {
  const cents = Math.round(number * 100) / 100;
  const isNoisy =
    cents !== 0 && (Math.abs(number - cents) < NOISE || (Math.abs(cents) < 1e4 && Math.fround(cents) === number));
  return round(decimalFromNumber(isNoisy ? cents : number), MOST_PLACES);
}

/** In a spelling that can be read in one way only: `1.234` would not be. */
function numberText(number: number, mark: DecimalMark): string {
  if (!(Math.abs(number) < 1e15)) return Number.isFinite(number) ? number.toExponential(5) : "#NUM!";
  return decimalToText(exactly(number))
    .replace(/\.\d(?:\d\d)?$/, "$&0")
    .replace(".", mark);
}

function gridCell(cell: Cell, mark: DecimalMark): string {
  if (typeof cell === "number") return numberText(cell, mark);
  if (typeof cell === "object") return cell.kind === "date" ? dayToText(cell.day) : cell.text || "#N/A";
  const text = String(cell ?? "")
    .replace(/[\t\n\r]+/g, " ")
    .replace(/[\ufeff\u200b\u200e\u200f\u202a-\u202e]/g, "");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

const isFilled = (cell: Cell): boolean => cell !== undefined && cell !== "";

const widthOf = ({ rows }: Sheet): number =>
  rows.reduce((most, { cells }) => Math.max(most, cells.slice(0, SHEET_LIMITS.columns).findLastIndex(isFilled) + 1), 0);

export function isPastLimits(sheets: readonly Sheet[]): boolean {
  const total = (count: (sheet: Sheet) => number): number => sheets.reduce((all, sheet) => all + count(sheet), 0);
  return (
    sheets.length > SHEET_LIMITS.sheets ||
    sheets.some(({ rows }) => (rows.at(-1)?.index ?? 0) >= SHEET_LIMITS.rows) ||
    total(({ rows }) => rows.length) > SHEET_LIMITS.rows ||
    total((sheet) => sheet.rows.length * widthOf(sheet)) > SHEET_LIMITS.cells
  );
}

/** A text file that was opened with the wrong delimiter has each line in one cell. */
export const isOneColumn = (sheet: Sheet): boolean => widthOf(sheet) === 1;

/** A line for each row, with tabs between its cells. Dates and numbers are written so that they need no guessing. */
export function gridText(sheets: readonly Sheet[], mark: DecimalMark): string {
  const width = Math.max(...sheets.map(widthOf));
  const lineOf = ({ cells }: Row): string =>
    width === 1 && typeof cells[0] === "string"
      ? cells[0].replace(/[\n\r]/g, " ")
      : Array.from({ length: width }, (_, column) => gridCell(cells[column], mark)).join("\t");
  const texts = sheets.map(({ rows }) =>
    rows
      .map((row, at) => "\n".repeat(Math.max(row.index - (rows[at - 1]?.index ?? 0), Math.min(at, 1))) + lineOf(row))
      .join(""),
  );
  return `${texts.join("\n")}\n`;
}

/** What the amounts that stand as text in these columns show of their decimal mark. Number cells show nothing. */
export function marksOfText(sheets: readonly Sheet[], columns?: readonly number[]): DecimalMark[] {
  const counts = { ".": 0, ",": 0, open: 0 };
  for (const { cells } of sheets.flatMap(({ rows }) => rows)) {
    for (const cell of columns ? columns.map((column) => cells[column]) : cells.slice(0, SHEET_LIMITS.columns)) {
      const amount = typeof cell === "string" && /[.,]/.test(cell) ? readAmountText(cell.trim()) : undefined;
      if (!amount || amount["."] === amount[","]) continue;
      counts[amount["."] === undefined ? "," : amount[","] === undefined ? "." : "open"]++;
    }
  }
  if (counts["."] !== counts[","]) return [counts["."] > counts[","] ? "." : ","];
  return counts.open + counts["."] > 0 ? [".", ","] : [];
}

export const hasFractions = (sheets: readonly Sheet[]): boolean =>
  sheets.some(({ rows }) => rows.some(({ cells }) => cells.some((cell) => typeof cell === "number" && cell % 1 !== 0)));
