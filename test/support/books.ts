import { expect } from "vitest";
import { cellName, compile, isCellPlace, rowsFromText, valueToText } from "../../src/engine/index.ts";

/** A workbook from rows as a user would type them (see `rowsFromText`): one text for `sheet1`, or one for each tab. */
export function workbookOf(tabs, path = "book.xlsx") {
  const entries = Object.entries(typeof tabs === "string" ? { sheet1: tabs } : tabs);
  // A template literal starts with a line break, which is not meant as an empty first row.
  return { path, sheets: entries.map(([name, text]) => ({ name, rows: rowsFromText(text.replace(/^\n/, "")) })) };
}

export const bookOf = (tabs) => ({ workbooks: [workbookOf(tabs)] });

export const compileText = (tabs, options) => compile(bookOf(tabs), options);

export const placeName = (at) => (isCellPlace(at) ? `${at.sheet}!${cellName(at.row, at.column)}` : at.file);

/** `code sheet1!B7` for each error and warning, or for each problem of the given severities. */
export const problemsOf = (ledger, severities = ["error", "warning"]) =>
  ledger.problems
    .filter(({ severity }) => severities.includes(severity))
    .map(({ code, at }) => `${code} ${placeName(at)}`);

/** Fails on any error or warning, but for those with the codes in `despite`. */
export function compileCleanly(tabs, { despite = [], ...options } = {}) {
  const ledger = compileText(tabs, options);
  expect(
    ledger.problems
      .filter(({ severity, code }) => severity !== "note" && !despite.includes(code))
      .map(({ at, message }) => `${placeName(at)}: ${message}`),
  ).toEqual([]);
  return ledger;
}

/** The text of one field in each record that an account shows. */
export function columnOf(ledger, accountName, fieldName) {
  const account = ledger.account(accountName);
  return ledger.listingOf(account).shown.map((record) => valueToText(account.field(fieldName).get(record)));
}

/** A workbook of commands that the engine laid out, as a reader would give it back. */
export function workbookOfReport({ sheets }, path = "one.xlsx") {
  const rowsOf = (sheet) =>
    [...sheet.rows()].map(({ index, cells }) => ({ index, cells: cells.map((cell) => cell?.value) }));
  return { path, sheets: sheets.map((sheet) => ({ name: sheet.name, rows: rowsOf(sheet) })) };
}
