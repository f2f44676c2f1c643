import { type Area, cellArea, GRID } from "../../engine/index.ts";
import { changeableParts, rangeOf } from "../request.ts";
import type { TableState, TabState } from "../survey.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";

/** What a look is called where Excel refuses it. */
export const LOOKS = {
  merges: "merged cells",
  widths: "column widths",
  heights: "row heights",
  styles: "fonts, colours and borders",
} as const;

const FIRST_ROW: Area = { top: 0, left: 0, bottom: 0, right: GRID.columns - 1 };
const FIRST_COLUMN: Area = { top: 0, left: 0, bottom: GRID.rows - 1, right: 0 };

/** Unlike Clear All it leaves notes, which ExcelApi 1.12 does not let us see. */
export function clearCells(range: Excel.Range): void {
  for (const part of ["Hyperlinks", "Contents", "Formats"] as const) range.clear(part);
}

/** Shows the rows that filters hide, removes PivotTables, and leaves plain cells of every table but one. */
export function release(sheet: Excel.Worksheet, tab: TabState, spared?: TableState): void {
  if (tab.hasFilter) sheet.autoFilter.remove();
  for (const name of tab.pivotNames) sheet.pivotTables.getItem(name).delete();
  for (const { id, isFiltered } of tab.tables) {
    const table = sheet.tables.getItem(id);
    if (isFiltered) table.clearFilters();
    // Deleting it would break the formulas that name it.
    if (id !== spared?.id) table.convertToRange().untrack();
  }
}

/** An area without a table's header, whose blank cells Excel would rename, and the formulas with them. */
function aroundHeader(area: Area, table: TableState | undefined): Area[] {
  const { top = -1, left = 0, right = 0 } = table?.area ?? {};
  const parts =
    top < area.top || top > area.bottom
      ? [area]
      : [
          { ...area, bottom: top - 1 },
          { ...area, top, bottom: top, right: left - 1 },
          { ...area, top, bottom: top, left: right + 1 },
          { ...area, top: top + 1 },
        ];
  return parts.filter((part) => part.top <= part.bottom && part.left <= part.right);
}

/**
 * Takes all of a tab's contents and formats away, and its notes and comments if a copy keeps them. It deletes no row,
 * so formulas that point at the tab stay whole. Send the batch before the tab is filled, since looks go last.
 * The `spared` table stays, with its header.
 */
export async function addReset(batch: Batch, tab: TabState, isKept = false, spared?: TableState): Promise<void> {
  // First, since Excel clears only the rows that a filter shows.
  const calls = 1 + 2 * tab.tables.length + tab.pivotNames.length;
  await batch.onTab(tab.id, (sheet) => release(sheet, tab, spared), calls * CALL_BYTES);
  if (spared) {
    const header = { ...spared.area, bottom: spared.area.top };
    await batch.onTab(tab.id, (sheet) => rangeOf(sheet, header).clear("Formats"));
  }
  const used = { ...(tab.formatted ?? cellArea(0, 0)), top: 0, left: 0 };
  for (const part of aroundHeader(used, spared).flatMap(changeableParts)) {
    // Formats are no mere look: an old one could show an amount as a date.
    const clear = (sheet: Excel.Worksheet): void =>
      isKept ? rangeOf(sheet, part).clear("All") : clearCells(rangeOf(sheet, part));
    await batch.onTab(tab.id, clear, 2 * CALL_BYTES);
    await batch.addLook(LOOKS.merges, tab.id, (sheet) => rangeOf(sheet, part).unmerge());
  }
  for (let left = tab.chartCount; left > 0; left--)
    await batch.onTab(tab.id, (sheet) => sheet.charts.getItemAt(left - 1).delete());
  await batch.addLook("showing hidden rows", tab.id, (sheet) => (rangeOf(sheet, FIRST_COLUMN).rowHidden = false));
  await batch.addLook(LOOKS.widths, tab.id, (sheet) => (rangeOf(sheet, FIRST_ROW).columnHidden = false));
  await batch.addLook(LOOKS.widths, tab.id, (sheet) => (rangeOf(sheet, FIRST_ROW).format.useStandardWidth = true));
  // On an empty tab this gives the standard height, and lets rows grow with their text again.
  await batch.addLook(LOOKS.heights, tab.id, (sheet) => rangeOf(sheet, { ...used, right: 0 }).format.autofitRows());
}

/** Takes a tab's values away by writing over them, for an Excel that has refused `addReset`. It spares A1. */
export function blankOut(sheet: Excel.Worksheet, { bottom, right }: Area, spared?: TableState): void {
  const areas = [
    { top: 0, left: 1, bottom: 0, right },
    { top: 1, left: 0, bottom, right },
  ].flatMap((area) => aroundHeader(area, spared));
  // One value fills a range, though the typings know only arrays.
  for (const part of areas.flatMap(changeableParts)) Object.assign(rangeOf(sheet, part), { values: "" });
}
