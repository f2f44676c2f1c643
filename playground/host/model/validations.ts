import type { Area } from "../../../src/engine/index.ts";
import { cellArea, mapCells, overlap, parseArea } from "./areas.ts";
import { invalid } from "./errors.ts";
import { mapReferences } from "./references.ts";
import type { HostSheet } from "./sheet.ts";
import { columnValues } from "./sums.ts";
import { covers } from "./tables.ts";
import type { Stored } from "./typing.ts";
import { type HostWorkbook, same } from "./workbook.ts";

/** The members of Office.js's `DataValidation`, as they are on the wire. */
export interface HostValidation {
  readonly rule?: { readonly list?: { readonly source: string; readonly inCellDropDown: boolean } };
  readonly errorAlert?: { readonly showAlert: boolean; readonly style?: string };
  readonly prompt?: { readonly showPrompt: boolean; readonly title: string; readonly message: string };
}

/** A sheet's data validation. A cell has the one that was last set on it. */
export class HostValidations {
  layers: { readonly area: Area; readonly validation: HostValidation }[] = [];

  at(row: number, column: number): HostValidation {
    return this.layers.findLast(({ area }) => overlap(area, cellArea(row, column)))?.validation ?? {};
  }

  set(area: Area, validation: HostValidation): void {
    this.layers = [...this.layers.filter((layer) => !covers(area, layer.area)), { area, validation }];
  }

  /** A table's new rows get what its columns have in every row. */
  extend(body: Area, bottom: number): void {
    this.layers = this.layers.map(({ area, validation }) => {
      const isOnColumn = overlap(area, body) && area.top <= body.top && area.bottom === body.bottom;
      return { area: isOnColumn && bottom > body.bottom ? { ...area, bottom } : area, validation };
    });
  }
}

/** The choices of a list: typed out, or in the cells of a reference, a name or a table's column. */
export function choicesOf(book: HostWorkbook, sheet: HostSheet, source: string): string[] {
  if (!source.startsWith("=")) return source.split(",").map((choice) => choice.trim());
  const formula = book.names.find(({ name }) => same(name, source.slice(1)))?.formula ?? source.slice(1);
  const [, table, column = ""] = /^([^[]+)\[(.*)\]$/.exec(formula) ?? [];
  const values: Stored[] = table === undefined ? [] : (columnValues(book, table, column) ?? []);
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
