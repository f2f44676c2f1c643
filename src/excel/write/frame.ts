import { type Area, EXCEL, type ReportColumn, type SheetOutline } from "../../engine/index.ts";
import { widthInPoints } from "../look-names.ts";
import { addressesOf, type Channel, rangeOf, sheetOf } from "../request.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";
import { addCharts } from "./charts.ts";
import { LOOKS } from "./reset.ts";

/** All of a sheet that is not in its cells, but its merges. */
export async function addFrame(batch: Batch, tabId: string, outline: SheetOutline): Promise<void> {
  for (const { first, last, width, hidden } of columnRuns(outline.columns)) {
    await batch.addLook(LOOKS.widths, tabId, (sheet) => {
      const range = rangeOf(sheet, { top: 0, bottom: 0, left: first, right: last });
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
