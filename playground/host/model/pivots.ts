import { groupBy } from "../../../src/engine/index.ts";
import { cellArea, eachCell, overlap } from "./areas.ts";
import { refuse } from "./errors.ts";
import type { HostPivot } from "./sheet-parts.ts";
import type { HostSheet } from "./sheet.ts";
import { restyle } from "./styles.ts";
import { columnValues, sumOf } from "./sums.ts";
import type { Stored } from "./typing.ts";
import type { HostWorkbook } from "./workbook.ts";

export function cacheOf(book: HostWorkbook, tableId: string): HostPivot["cache"] {
  const { table } = book.tables.find(tableId) ?? refuse("GeneralException", "The PivotTable's source is gone.");
  return new Map(table.columns.map((name) => [name, columnValues(book.tables, tableId, name) ?? []]));
}

/** A line for each combination of the row fields, as in Excel's tabular form without subtotals. */
function linesOf({ cache, rows, columns, sum = "", hasTotalRow }: HostPivot): Stored[][] {
  const amounts = cache.get(sum) ?? [];
  const labels = (fields: readonly string[], index: number): string[] =>
    fields.map((field) => String(cache.get(field)?.[index] ?? "(blank)"));
  const groups = (fields: readonly string[]): [string, number[]][] =>
    [...groupBy([...amounts.keys()], (index) => labels(fields, index).join(" "))].sort(([one], [other]) =>
      one.localeCompare(other),
    );
  const across = columns.length > 0 ? groups(columns).map(([label]) => label) : [];
  const figures = (members: readonly number[]): Stored[] =>
    [...across.map((label) => members.filter((index) => labels(columns, index).join(" ") === label)), members].map(
      (part) => (part.length > 0 ? sumOf(part.map((index) => amounts[index])) : undefined),
    );
  return [
    [...rows, ...across, "Grand Total"],
    ...groups(rows).map(([, members]) => [...labels(rows, members[0] ?? 0), ...figures(members)]),
    ...(hasTotalRow
      ? [[...rows.map((_, index) => (index === 0 ? "Grand Total" : undefined)), ...figures([...amounts.keys()])]]
      : []),
  ];
}

/** It is taken to refuse, and not to ask, where it would grow over cells that hold something. */
export function drawPivot(sheet: HostSheet, pivot: HostPivot): void {
  sheet.checkUnprotected();
  const lines = linesOf(pivot);
  const { top, left } = pivot.area;
  const area = { top, left, bottom: top + lines.length - 1, right: left + (lines[0]?.length ?? 1) - 1 };
  eachCell(area, (row, column) => {
    if (sheet.rows[row]?.values[column] !== undefined && !overlap(pivot.area, cellArea(row, column)))
      refuse("GeneralException", "The PivotTable would cover other cells.");
  });
  sheet.clear(pivot.area, "contents");
  pivot.area = area;
  lines.forEach((line, down) => line.forEach((value, across) => sheet.put(top + down, left + across, value)));
  const { numberFormat, rows } = pivot;
  if (numberFormat) sheet.restyle({ ...area, top: top + 1, left: left + rows.length }, restyle({ numberFormat }));
}
