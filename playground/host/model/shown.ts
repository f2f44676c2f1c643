import { format, formatColor } from "numfmt";
import {
  type Cell,
  dateCell,
  dayFromSerial,
  dayToText,
  isDateFormat,
  type ReportCell,
} from "../../../src/engine/index.ts";
import type { CellView } from "../api.ts";
import type { HostSheet } from "./sheet.ts";
import { PLAIN } from "./styles.ts";
import { parseTyping } from "./typing.ts";
import type { HostWorkbook } from "./workbook.ts";

const DAYS_BEFORE_1904 = 1_462;

const dateFormats = new Map<string, boolean>();

function showsDate(numberFormat: string): boolean {
  const shows = dateFormats.get(numberFormat) ?? isDateFormat(numberFormat);
  dateFormats.set(numberFormat, shows);
  return shows;
}

export function reportCell(book: HostWorkbook, sheet: HostSheet, row: number, column: number): ReportCell {
  const stored = book.valueAt(sheet, row, column);
  const style = sheet.styleAt(row, column);
  const isDate = typeof stored === "number" && showsDate(style.numberFormat ?? "");
  const value = isDate ? dateCell(dayFromSerial(stored, book.uses1904)) : stored;
  const [formula, link] = [sheet.rows[row]?.formulas?.[column], sheet.rows[row]?.links?.[column]];
  return {
    ...(value !== undefined && { value }),
    ...(style !== PLAIN && { style }),
    ...(formula && { formula }),
    ...(link && { link }),
  };
}

export function cellView(book: HostWorkbook, sheet: HostSheet, row: number, column: number): CellView {
  const { value, ...rest } = reportCell(book, sheet, row, column);
  const pattern = rest.style?.numberFormat ?? "General";
  const input = rest.formula ? `=${rest.formula}` : inputOf(value, pattern === "@");
  const stored = book.valueAt(sheet, row, column);
  if (typeof stored !== "number") {
    return { ...rest, value, input, text: typeof value === "string" ? value : inputOf(value, true) };
  }
  const number = stored + (book.uses1904 && showsDate(pattern) ? DAYS_BEFORE_1904 : 0);
  const textColor = formatColor(pattern, number, { throws: false });
  const text = format(pattern, number, { throws: false, nbsp: false });
  return { ...rest, value, input, text, ...(typeof textColor === "string" && { textColor }) };
}

function inputOf(value: Cell, isTextCell: boolean): string {
  if (typeof value === "object") return value.kind === "date" ? dayToText(value.day) : value.text;
  if (typeof value !== "string") return typeof value === "boolean" ? String(value).toUpperCase() : String(value ?? "");
  const staysText = isTextCell || (!/^[=+-]/.test(value) && parseTyping(value, false, false).value === value);
  return staysText || value === "" ? value : `'${value}`;
}
