import { dayToText, decimalToText, isTotal, overviewTables, PAGES } from "../../src/engine/index.ts";
import { compileCleanly } from "../support/books.ts";

const camelCase = (id) => id.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** The pages that a book has, as `balanceSheet`, `cashFlow` and so on, and the tables of its `overview`. */
export const pagesOf = (compiled) => ({
  ...Object.fromEntries(
    PAGES.map((page) => [camelCase(page.id), page.make(compiled)]).filter(([, content]) => content),
  ),
  overview: overviewTables(compiled),
});

export const pagesFrom = (text, despite) => pagesOf(compileCleanly(text, { despite }));

function textOf(datum) {
  if (isTotal(datum)) return decimalToText(datum.value);
  return typeof datum === "number" ? dayToText(datum) : (datum ?? "");
}

/** A row as `label;figure;figure`, with `!` after a marked cell. */
export const lineOf = ({ label, cells, marks }) =>
  [label, ...cells.map((cell, index) => textOf(cell) + (marks?.[index] ? "!" : ""))].join(";").replace(/;+$/, "");

/** A table's rows, indented a space a level. */
export const linesOf = (table) =>
  table.rows.filter(({ kind }) => kind !== "gap").map((row) => " ".repeat(row.depth) + lineOf(row));

export const rowOf = (table, label) => table.rows.find((row) => row.label === label);

export const valuesOf = (table, label) => rowOf(table, label).cells.map((cell) => cell?.value);

/** The income statement without its months. */
export function yearsOf({ tables: [{ columns, rows, divider }] }) {
  return {
    columns: columns.slice(0, divider),
    rows: rows.map((row) => ({ ...row, cells: row.cells.slice(0, divider) })),
  };
}

export const tableOf = (statement, heading) => statement.tables.find((table) => table.heading?.includes(heading));
