import { type Cell, cellArea, GRID } from "../engine/index.ts";
import { errorCode, missingTab, toFailure } from "./failure.ts";
import { loadMark } from "./mark.ts";
import { cellAt, loadCells, readSheets } from "./read/rows.ts";
import { type Ask, askUses1904, BOUNDS, type Channel, rangeOf } from "./request.ts";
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

const askSelectedRow: Ask<SelectedCells> = (workbook) => {
  const [selection, uses1904] = [askSelection(workbook), askUses1904(workbook)];
  const row = workbook.getActiveCell().untrack().getEntireRow().untrack();
  const used = row.getUsedRangeOrNullObject(true).untrack().load(BOUNDS);
  const read = loadCells(used);
  return () => {
    const cells: Cell[] = [];
    const raw = used.isNullObject ? undefined : read();
    raw?.values[0]?.forEach((_, across) => {
      const cell = cellAt(raw, 0, across, uses1904());
      if (cell !== undefined) cells[used.columnIndex + across] = cell;
    });
    return { ...selection(), cells };
  };
};

/** For when a chart or a picture is selected. */
async function withoutCell(channel: Channel, error: unknown): Promise<Selection> {
  if (errorCode(error) !== "InvalidSelection") throw error;
  return { tab: await channel.ask(askActiveTab), row: 0, column: 0, shape: "areas" };
}

export const readSelection = (channel: Channel): Promise<Selection> =>
  channel.ask(askSelection).catch((error: unknown) => withoutCell(channel, error));

export async function readSelectedRow(channel: Channel): Promise<SelectedCells> {
  try {
    return await channel.ask(askSelectedRow);
  } catch (error) {
    if (toFailure(error).kind !== "too-large") return { ...(await withoutCell(channel, error)), cells: [] };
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
