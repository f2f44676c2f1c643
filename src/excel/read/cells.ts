import { type Cell, dateCell, dayFromSerial, dayToSerial, isDateFormat } from "../../engine/index.ts";
import type { Scalar } from "../hash.ts";
import { grid } from "./pieces.ts";

/** Each list is by row and then column, from a range's top left. */
export interface RawCells {
  readonly values: Scalar[][];
  readonly types: string[][];
  readonly formats: string[][];
  readonly formulas?: Scalar[][];
}

export function loadCells(range: Excel.Range, withFormulas = false): () => RawCells {
  range.load(["values", "valueTypes", "numberFormat", ...(withFormulas ? ["formulas"] : [])]);
  return () => ({
    values: grid(range.values),
    types: grid(range.valueTypes),
    formats: grid(range.numberFormat),
    formulas: withFormulas ? grid(range.formulas) : undefined,
  });
}

const dateFormats = new Map<string, boolean>();

export function showsDate(format: string): boolean {
  const shows = dateFormats.get(format) ?? isDateFormat(format);
  dateFormats.set(format, shows);
  return shows;
}

export function cellAt({ values, types, formats }: RawCells, row: number, column: number, uses1904: boolean): Cell {
  const value = values[row]?.[column];
  if (typeof value === "string") {
    // Only its type tells an error from text that is spelt like one.
    return value === "" ? undefined : types[row]?.[column] === "String" ? value : { kind: "error", text: value };
  }
  if (typeof value !== "number" || value < (uses1904 ? 0 : 1) || !showsDate(formats[row]?.[column] ?? "")) return value;
  const day = dayFromSerial(value, uses1904);
  return dayToSerial(day, uses1904) === undefined ? value : dateCell(day);
}

export function formulaAt({ values, formulas }: RawCells, row: number, column: number): string | undefined {
  const content = formulas?.[row]?.[column];
  // Text that starts with `=` is its own formula.
  const isFormula = typeof content === "string" && content.startsWith("=") && content !== values[row]?.[column];
  return isFormula ? content.slice(1) : undefined;
}
