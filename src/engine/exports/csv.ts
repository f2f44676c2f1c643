import type { RecordTable } from "../journal/index.ts";
import { type Value, valueToText } from "../values/index.ts";

/** Without it, Excel reads UTF-8 in the machine's own code page. */
const BYTE_ORDER_MARK = "\ufeff";
/** A spreadsheet runs a cell that starts with one of these, also in its full-width form. */
const FORMULA_START = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;
/** Where the list separator is a semicolon, Excel starts a new cell at each one, whatever the quotes say. */
const FORMULA_INSIDE = /[;\t\r\n](?=[ "]*[=+\-@＝＋－＠])/g;

function cellOf(value: Value): string {
  if (typeof value !== "string") return valueToText(value);
  const text = (FORMULA_START.test(value) ? "'" : "") + value.replace(FORMULA_INSIDE, "$&'");
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const lineOf = (values: readonly Value[]): string => `${values.map(cellOf).join(",")}\r\n`;

export function* csvText(table: RecordTable): Generator<string> {
  yield BYTE_ORDER_MARK + lineOf(table.header);
  for (const row of table.rows()) yield lineOf(row);
}
