// A report's table is made once and then only resized: the user's formulas and PivotTables hold on to the table itself.
import { type Area, type ReportTable, TABLE_STYLE } from "../../engine/index.ts";
import { setMark } from "../mark.ts";
import { hasExcelApi } from "../office.ts";
import { rangeOf, rowRuns, sheetOf } from "../request.ts";
import type { Survey, TableState, TabState } from "../survey.ts";
import { nameKey } from "../tabs.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";
import { writingMark } from "./notices.ts";
import { clearCells } from "./reset.ts";
import { inputOf } from "./values.ts";

const isSameList = (one: readonly string[], other: readonly string[]): boolean =>
  one.length === other.length && one.every((name, index) => name === other[index]);

/** The table on one of our tabs that an earlier build made, though the user may have renamed, moved or changed it. */
export function ownTable(tab: TabState | undefined, wanted: ReportTable | undefined): TableState | undefined {
  if (!tab || !wanted) return undefined;
  const { area, columns, name } = wanted;
  return (
    tab.tables.find((table) => nameKey(table.name) === nameKey(name)) ??
    tab.tables.find(
      (table) => 2 * table.columns.filter((column) => columns.includes(column)).length > columns.length,
    ) ??
    tab.tables.find((table) => table.area.top === area.top && table.area.left === area.left)
  );
}

/** Whether it differs from the report's in nothing but its rows. */
export function isInShape(table: TableState, { area, columns }: ReportTable): boolean {
  const isInPlace = table.area.top === area.top && table.area.left === area.left;
  return isInPlace && table.hasHeader && !table.hasTotals && isSameList(table.columns, columns);
}

/** Dragging a table's corner changes no cell, so the tab's hash does not show it. */
export function hasItsTable(tab: TabState | undefined, wanted: ReportTable | undefined): boolean {
  const table = ownTable(tab, wanted);
  return !wanted || (table !== undefined && isInShape(table, wanted) && table.area.bottom === wanted.area.bottom);
}

/** Tables share their names with defined names, and the user's come first. */
export function freeTableName(wanted: string, { names, tableNames }: Survey): string {
  const taken = new Set([...tableNames, ...names.map(({ name }) => name)].map(nameKey));
  let name = wanted;
  for (let number = 2; taken.has(nameKey(name)); number++) name = `${wanted}_${number}`;
  return name;
}

/** Makes a table of cells that hold none. */
export function makeTable(sheet: Excel.Worksheet, { name, area, columns }: ReportTable): void {
  rangeOf(sheet, { ...area, bottom: area.top }).values = [columns.map((value) => inputOf({ value }, false))];
  Object.assign(sheet.tables.add(rangeOf(sheet, area), true), { name, style: TABLE_STYLE });
}

/** For a table whose rows are empty. */
function resize(sheet: Excel.Worksheet, { id, area }: TableState, wanted: Area): void {
  const top = wanted.top + 1;
  const more = wanted.bottom - area.bottom;
  if (hasExcelApi("1.13")) sheet.tables.getItem(id).resize(rangeOf(sheet, wanted));
  else if (more < 0) {
    const runs = rowRuns({ top: wanted.bottom + 1, bottom: area.bottom });
    for (const rows of runs.reverse()) sheet.getRange(rows).untrack().delete("Up");
  } else {
    // Rows that are inserted under the last one would lie outside the table.
    for (const rows of rowRuns({ top: area.bottom, bottom: wanted.bottom - 1 }))
      sheet.getRange(rows).untrack().insert("Down").untrack();
  }
  // New rows take their neighbours' formats, and any formula that the user once gave a column.
  if (more > 0) clearCells(rangeOf(sheet, { ...wanted, top }));
}

/** One of the report's tables, and the tab that it goes on. */
export interface TablePlace {
  readonly tabId: string;
  readonly sheetId: string;
  readonly wanted: ReportTable;
  /** What is there, in shape and without a filter. */
  readonly present: TableState | undefined;
}

/**
 * Gives the table its size, before any cell is written, since a template's formula may name it. Resolves to its name,
 * or to nothing if Excel will not make it: the cells are then written without it.
 */
export async function addTable(
  batch: Batch,
  { tabId, sheetId, wanted, present }: TablePlace,
  found: Survey,
): Promise<string | undefined> {
  if (present) {
    if (present.area.bottom !== wanted.area.bottom)
      await batch.onTab(
        tabId,
        (sheet) => resize(sheet, present, wanted.area),
        (4 + wanted.area.bottom / 1000) * CALL_BYTES,
      );
    return present.name;
  }
  const name = freeTableName(wanted.name, found);
  const apply = (workbook: Excel.Workbook): void => {
    // Or the next build would take the header for the user's typing.
    setMark(sheetOf(workbook, tabId), writingMark(sheetId));
    makeTable(sheetOf(workbook, tabId), { ...wanted, name });
  };
  if (await batch.channel.tries(apply)) return name;
  // Half made, it would keep a name that Excel chose.
  await batch.channel.tries((workbook) => sheetOf(workbook, tabId).tables.getItemAt(0).convertToRange().untrack());
  batch.refused.push({ what: `making the table ${name}`, tabId, apply });
  return undefined;
}
