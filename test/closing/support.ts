import { expect } from "vitest";
import {
  appendTo,
  cellText,
  compile,
  makeOneBook,
  planNextMonth,
  rowsFromText,
  withEdits,
  withNewTab,
} from "../../src/engine/index.ts";
import { compileText } from "../support/books.ts";
import { day } from "../support/figures.ts";

/** The book that a OneBook is once it has been saved. */
export function savedBook(report, path = "book.xlsx") {
  const rowsOf = (sheet) =>
    [...sheet.rows()].map(({ index, cells }) => ({ index, cells: cells.map((cell) => cell?.value) }));
  return { workbooks: [{ path, sheets: report.sheets.map((sheet) => ({ name: sheet.name, rows: rowsOf(sheet) })) }] };
}

/** A OneBook that must not be refused. `tabs` has the rows of each tab, without their headings. */
export function oneBookOf(given, cutOff, withRecords = true) {
  const compiled = given.journal ? given : compileText(given);
  const { report, problem, keptCount, caveats } = makeOneBook(compiled, {
    withRecords,
    cutOff: cutOff && { day: day(cutOff) },
  });
  expect(problem?.message).toBeUndefined();
  const book = savedBook(report);
  const { sheets } = book.workbooks[0];
  const linesOf = ({ rows }) =>
    rows
      .map(({ cells }) => Array.from(cells, cellText).join(";").replace(/;+$/, ""))
      .filter((line) => !line.startsWith("**"));
  const tabs = Object.fromEntries(sheets.map((sheet) => [sheet.name, linesOf(sheet)]));
  return { tabs, keptCount, caveats, sheets, book, reopen: () => compile(book) };
}

/** The book with rows typed at the end of a tab. */
export function typing(book, text, tab = "sheetLater") {
  const rows = rowsFromText(text).map(({ cells }) => cells);
  return rows.length > 0 ? withEdits(book, [appendTo(book.workbooks[0].path, tab, rows)]) : book;
}

/** The book after Next month, from the tab that it chooses itself unless the request names one. */
export function rolled(book, request = {}) {
  const plan = planNextMonth(compile(book), request);
  expect(plan.message).toBeUndefined();
  return withNewTab(book, plan);
}

export const END = "2025-12-31";
export const CLOSED = `closedThrough;${END};posted`;
export const WALLET = "type ; T ; V ; Balance|c=PREV+V\naccount ; A ; T\naccount ; B ; T";
export const MONEY = "account ; Cash ; Bank\naccount ; Visa ; Card";
export const DOUBLE = `${MONEY}\naccount ; Food ; Expense`;
export const adding = (account, date, cells) => `add;${account};Date;${date};${cells}`;
export const textOf = (...rows) => rows.flat().join("\n");
