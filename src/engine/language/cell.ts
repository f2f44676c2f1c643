import {
  dateReadings,
  type Day,
  dayToText,
  decimalFromNumber,
  decimalToNumber,
  decimalToText,
  type Value,
} from "../values/index.ts";
import type { Cell, DateCell, ErrorCell } from "./book.ts";

export const dateCell = (day: Day): DateCell => ({ kind: "date", day });

export const isErrorCell = (cell: Cell): cell is ErrorCell => typeof cell === "object" && cell.kind === "error";

/** The cell as words, trimmed. JavaScript's `trim` takes non-breaking spaces too. */
export function cellText(cell: Cell): string {
  if (typeof cell === "string") return cell.trim();
  if (typeof cell === "number") return decimalToText(decimalFromNumber(cell));
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell === undefined) return "";
  return cell.kind === "date" ? dayToText(cell.day) : cell.text;
}

/** An error cell has no value: the caller reports it. */
export function cellValue(cell: Cell): Value {
  if (typeof cell === "number") return decimalFromNumber(cell);
  if (typeof cell === "object") return cell.kind === "date" ? cell.day : undefined;
  return cellText(cell) || undefined;
}

/** The nearest cell to a value. A number of over 15 digits loses some. */
export function valueToCell(value: Value): Cell {
  if (typeof value === "bigint") return decimalToNumber(value);
  return typeof value === "number" ? dateCell(value) : value;
}

export const isBlank = (cell: Cell): boolean => cell === undefined || (typeof cell === "string" && cell.trim() === "");

/** Up to this width it is quicker to look at every column than to ask which ones exist. */
const NARROW_ROW = 64;

const FIRST_COLUMNS = Array.from({ length: NARROW_ROW + 1 }, (_, count) =>
  Array.from({ length: count }, (_, column) => column),
);

/** The columns that may hold something, without making a list for each of a million ordinary rows. */
export const possibleColumns = (cells: readonly unknown[]): readonly number[] =>
  FIRST_COLUMNS[cells.length] ?? Object.keys(cells).map(Number);

/** The columns from `first` on that hold something. One stray cell far to the right costs no more than a near one. */
export const filledColumns = (cells: readonly Cell[], first = 0): number[] =>
  possibleColumns(cells).filter((column) => column >= first && !isBlank(cells[column]));

/** The trimmed parts between `|`. */
export const splitParts = (text: string): string[] => text.split("|").map((part) => part.trim());

/** A date cell, or text with one reading. */
export function readDay(cell: Cell): Day | undefined {
  if (typeof cell === "object" && cell.kind === "date") return cell.day;
  const readings = typeof cell === "string" ? dateReadings(cell.trim()) : [];
  return readings.length === 1 ? readings[0] : undefined;
}
