import { type Cell, cellArea, GRID } from "../engine/index.ts";
import { missingTab, toFailure } from "./failure.ts";
import { loadMark } from "./mark.ts";
import { cellAt } from "./read/cells.ts";
import { loadShownCells } from "./read/date-system.ts";
import { readSheets } from "./read/rows.ts";
import { type Ask, BOUNDS, type Channel, type Connection, rangeOf } from "./request.ts";
import type { ExcelTab, SelectedCells, Selection } from "./spreadsheet.ts";
import { TAB_PROPERTIES, toTab } from "./tabs.ts";

const askActiveTab: Ask<ExcelTab> = (workbook) => {
  const sheet = workbook.worksheets.getActiveWorksheet().load(TAB_PROPERTIES);
  const mark = loadMark(sheet);
  return () => toTab(sheet, mark());
};

const askSelection: Ask<Selection> = (workbook) => {
  const tab = askActiveTab(workbook);
  const cell = workbook.getActiveCell().untrack().load(BOUNDS);
  const selected = workbook.getSelectedRanges().untrack().load("areaCount");
  const first = selected.areas.getItemAt(0).untrack().load(BOUNDS);
  return () => ({
    tab: tab(),
    row: cell.rowIndex,
    column: cell.columnIndex,
    shape: selected.areaCount > 1 ? "areas" : shapeOf(first),
  });
};

function shapeOf({ rowCount, columnCount }: Excel.Range): Selection["shape"] {
  if (rowCount === GRID.rows) return "columns";
  if (columnCount === GRID.columns) return "rows";
  return rowCount * columnCount > 1 ? "cells" : "cell";
}

const askSelectedRow =
  (connection: Connection): Ask<SelectedCells> =>
  (workbook) => {
    const selection = askSelection(workbook);
    const row = workbook.getActiveCell().untrack().getEntireRow().untrack();
    const used = row.getUsedRangeOrNullObject(true).untrack().load(BOUNDS);
    const read = loadShownCells(connection, used);
    return () => {
      const cells: Cell[] = [];
      const raw = used.isNullObject ? undefined : read();
      raw?.values[0]?.forEach((_, across) => {
        const cell = cellAt(raw, 0, across, connection.uses1904);
        if (cell !== undefined) cells[used.columnIndex + across] = cell;
      });
      return { ...selection(), cells };
    };
  };

export const readSelection = (channel: Channel): Promise<Selection> => channel.ask(askSelection);

export async function readSelectedRow(channel: Channel): Promise<SelectedCells> {
  try {
    return await channel.ask(askSelectedRow(channel.connection));
  } catch (error) {
    if (toFailure(error).kind !== "too-large") throw error;
    const selection = await readSelection(channel);
    const [sheet] = await readSheets(channel, [
      { tab: selection.tab, rows: { top: selection.row, bottom: selection.row } },
    ]);
    return { ...selection, cells: sheet?.rows[0]?.cells ?? [] };
  }
}

export async function select(channel: Channel, name: string, row: number, column: number): Promise<void> {
  const isVisible = await channel.ask((workbook) => {
    const sheet = workbook.worksheets.getItemOrNullObject(name).load("visibility");
    return () => (sheet.isNullObject ? undefined : sheet.visibility === "Visible");
  });
  if (isVisible === undefined) throw missingTab(name);
  await channel.tell((workbook) => {
    const sheet = workbook.worksheets.getItem(name);
    if (!isVisible) sheet.visibility = "Visible";
    sheet.activate();
    rangeOf(sheet, cellArea(row, column)).select();
  });
}
