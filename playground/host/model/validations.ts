import { mapCells, parseArea } from "./areas.ts";
import { invalid } from "./errors.ts";
import { mapReferences, same } from "./references.ts";
import type { HostSheet } from "./sheet.ts";
import { columnValues } from "./sums.ts";
import type { Stored } from "./typing.ts";
import type { HostWorkbook } from "./workbook.ts";

/** The choices of a list: typed out, or in the cells of a reference, a name or a table's column. */
export function choicesOf(book: HostWorkbook, sheet: HostSheet, source: string): string[] {
  if (!source.startsWith("=")) return source.split(",").map((choice) => choice.trim());
  const formula = book.names.find(({ name }) => same(name, source.slice(1)))?.formula ?? source.slice(1);
  const [, table, column = ""] = /^([^[]+)\[(.*)\]$/.exec(formula) ?? [];
  const values: Stored[] = table === undefined ? [] : (columnValues(book.tables, table, column) ?? []);
  mapReferences(formula, (reference) => {
    const from = book.sheet(reference.sheet ?? sheet.name);
    values.push(...mapCells(parseArea(reference.cells), (row, at) => book.valueAt(from, row, at)).flat());
    return reference;
  });
  return values.filter((value) => value !== undefined).map(String);
}

/** By default a list blocks whatever is not in it. */
export function checkTyping(book: HostWorkbook, sheet: HostSheet, row: number, column: number, text: string): void {
  const { rule, errorAlert: { showAlert = true, style = "Stop" } = {} } = sheet.validations.at(row, column);
  if (!rule?.list || !showAlert || style !== "Stop" || text === "") return;
  if (!choicesOf(book, sheet, rule.list.source).some((choice) => same(choice, text)))
    invalid("This value doesn't match the data validation restrictions defined for this cell.");
}
