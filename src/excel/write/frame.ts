import { type Area, columnName, EXCEL, type ReportColumn, type SheetOutline } from "../../engine/index.ts";
import { widthInPoints } from "../look-names.ts";
import { addressesOf, type Channel, rangeOf, sheetOf } from "../request.ts";
import type { TabState } from "../tabs.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";
import { addCharts } from "./charts.ts";

/** Unlike Clear All it leaves notes, which ExcelApi 1.12 does not let us see. */
export function clearCells(range: Excel.Range): void {
  for (const part of ["Hyperlinks", "Contents", "Formats"] as const) range.clear(part);
}

/**
 * Takes all of a tab's contents and formats away, and its notes and comments if a copy keeps them. It deletes no row,
 * so formulas that point at the tab stay whole.
 */
export async function addReset(batch: Batch, tab: TabState, isKept = false): Promise<void> {
  const reset = (sheet: Excel.Worksheet): void => {
    // First, since Excel clears only the rows that a filter shows.
    if (tab.hasFilter) sheet.autoFilter.remove();
    for (const { id, isFiltered } of tab.tables) {
      const table = sheet.tables.getItem(id);
      if (isFiltered) table.clearFilters();
      // Deleting it would break the formulas that name it.
      table.convertToRange().untrack();
    }
    const all = sheet.getRange().untrack();
    all.rowHidden = false;
    all.unmerge();
    if (isKept) all.clear("All");
    else clearCells(all);
    all.columnHidden = false;
    all.format.useStandardWidth = true;
    // On an empty tab this gives the standard height, and lets rows grow with their text again.
    all.format.autofitRows();
  };
  await batch.onTab(tab.id, reset, (6 + 2 * tab.tables.length) * CALL_BYTES);
  for (let left = tab.chartCount; left > 0; left--)
    await batch.onTab(tab.id, (sheet) => sheet.charts.getItemAt(left - 1).delete());
}

/** All of a sheet that is not in its cells, but its merges. */
export async function addFrame(batch: Batch, tabId: string, outline: SheetOutline): Promise<void> {
  for (const { first, last, width, hidden } of columnRuns(outline.columns)) {
    await batch.onTab(tabId, (sheet) => {
      const range = sheet.getRange(`${columnName(first)}:${columnName(last)}`).untrack();
      if (width !== undefined) range.format.columnWidth = widthInPoints(Math.min(width, EXCEL.widestColumn));
      if (hidden) range.columnHidden = true;
    });
  }
  const apply = (workbook: Excel.Workbook): void => {
    const sheet = sheetOf(workbook, tabId);
    sheet.tabColor = outline.tabColor ?? "";
    sheet.showGridlines = outline.showsGridlines;
    freeze(sheet, outline.frozen);
  };
  await batch.addExtra({ what: "frozen headings and gridlines", tabId, apply }, 3 * CALL_BYTES);
  if (outline.filter) await addFilter(batch, tabId, outline.filter);
  // After the widths, which decide where a chart's cells are.
  await addCharts(batch, tabId, outline.charts);
  await addPageSetup(batch, tabId, outline.print);
}

function addFilter(batch: Batch, tabId: string, area: Area): Promise<void> {
  const apply = (workbook: Excel.Workbook): void => {
    const sheet = sheetOf(workbook, tabId);
    sheet.autoFilter.apply(rangeOf(sheet, area));
  };
  const undo = async (channel: Channel): Promise<void> =>
    void (await channel.tries((workbook) => sheetOf(workbook, tabId).autoFilter.remove()));
  return batch.addExtra({ what: "filter buttons", tabId, apply, undo }, 2 * CALL_BYTES);
}

function columnRuns(columns: SheetOutline["columns"]): (ReportColumn & { first: number; last: number })[] {
  const runs: (ReportColumn & { first: number; last: number })[] = [];
  columns.forEach((column, index) => {
    if (!column || (column.width === undefined && !column.hidden)) return;
    const run = runs.at(-1);
    if (run?.last === index - 1 && run.width === column.width && run.hidden === column.hidden) run.last = index;
    else runs.push({ ...column, first: index, last: index });
  });
  return runs;
}

function freeze(sheet: Excel.Worksheet, { rows, columns }: SheetOutline["frozen"] = { rows: 0, columns: 0 }): void {
  sheet.freezePanes.unfreeze();
  if (rows > 0 && columns > 0)
    sheet.freezePanes.freezeAt(rangeOf(sheet, { top: 0, left: 0, bottom: rows - 1, right: columns - 1 }));
  else if (rows > 0) sheet.freezePanes.freezeRows(rows);
  else if (columns > 0) sheet.freezePanes.freezeColumns(columns);
}

async function addPageSetup(batch: Batch, tabId: string, print: SheetOutline["print"]): Promise<void> {
  const { landscape, repeatedRows, areas = [] } = print;
  const [address, ...more] = await addressesOf(batch.channel, tabId, areas);
  const apply = (workbook: Excel.Workbook): void => {
    const sheet = sheetOf(workbook, tabId);
    const page = sheet.pageLayout;
    // Excel keeps both as names. They go first, since an old print area would cut new rows off.
    for (const name of ["Print_Area", "Print_Titles"]) sheet.names.getItemOrNullObject(name).delete();
    page.orientation = landscape ? "Landscape" : "Portrait";
    // No limit on the pages down.
    page.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
    if (repeatedRows) page.setPrintTitleRows(`$${repeatedRows.top + 1}:$${repeatedRows.bottom + 1}`);
    // Where one address cannot name them all, the whole sheet prints.
    if (address !== undefined && more.length === 0) page.setPrintArea(sheet.getRanges(address).untrack());
  };
  await batch.addExtra({ what: "page setup", tabId, apply }, 6 * CALL_BYTES + (address?.length ?? 0));
}
