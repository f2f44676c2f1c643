import type { Area } from "../../values/index.ts";
import type { ReportColumn, ReportSheet } from "../model.ts";
import { placeCaptions } from "./captions.ts";
import type { Page } from "./page.ts";
import { arrange } from "./paper.ts";

/** A merge shows only its first cell. */
function hidesSomething(page: Page, { top, left, bottom, right }: Area): boolean {
  for (let row = top; row <= Math.min(bottom, page.rowCount - 1); row++) {
    const covered = page.ownCells(row).slice(row === top ? left + 1 : left, right + 1);
    if (covered.some((cell) => cell?.value !== undefined)) return true;
  }
  return false;
}

function columnsOf(page: Page, count: number): (ReportColumn | undefined)[] {
  const columns: (ReportColumn | undefined)[] = [];
  for (let column = 0; column < count; column++) {
    const width = page.statedWidth(column);
    if (page.hiddenColumns.has(column)) columns[column] = { hidden: true };
    else if (width !== undefined) columns[column] = { width };
  }
  return columns;
}

export function finishPage(page: Page): ReportSheet {
  placeCaptions(page);
  const { id, name, frozen, filter, table, tabColor, template } = page;
  const merges = [...page.merges, ...(template?.merges.filter((area) => !hidesSomething(page, area)) ?? [])];
  const columnCount = merges.reduce(
    (count, { right }) => Math.max(count, right + 1),
    Math.max(page.nextColumn, template?.columnCount ?? 0, ...[...page.hiddenColumns].map((column) => column + 1), 1),
  );
  return {
    id,
    name,
    rowCount: merges.reduce((count, { bottom }) => Math.max(count, bottom + 1), Math.max(page.rowCount, 1)),
    columnCount,
    columns: columnsOf(page, Math.max(columnCount, template?.widths.length ?? 0)),
    merges,
    showsGridlines: false,
    ...(frozen && { frozen }),
    ...(filter && { filter }),
    ...(table && { table }),
    ...(tabColor && { tabColor }),
    ...(page.arrangement ?? arrange(page)),
    rows: (first) => page.rows(first),
  };
}
