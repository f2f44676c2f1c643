import { type Cell, cellArea, filledColumns } from "../../engine/index.ts";
import { widthInPoints } from "../look-names.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import type { Batch } from "../write/batch.ts";

/** `2026-12-25` in the standard font, and a little to spare. */
const DATE_WIDTH = 11;

export const isDateCell = (cell: Cell): boolean => typeof cell === "object" && cell.kind === "date";

/** The columns of some rows that hold a date. */
export const dateColumns = (rows: readonly (readonly Cell[])[]): number[] =>
  rows.flatMap((cells) => filledColumns(cells).filter((column) => isDateCell(cells[column])));

function narrowColumns(channel: Channel, tabId: string, columns: readonly number[]): Promise<number[][]> {
  return channel.askEach(columns, (column) => (workbook) => {
    const cell = rangeOf(sheetOf(workbook, tabId), cellArea(0, column));
    const found = cell.getColumnProperties({ format: { columnWidth: true } });
    return () => {
      const width = found.value[0]?.format?.columnWidth ?? 0;
      return width > 0 && width < widthInPoints(DATE_WIDTH) ? [column] : [];
    };
  });
}

/**
 * Widens the columns in which a date would show as `######`, in the same step of Undo as the date. It narrows none, and
 * leaves a hidden one hidden. A tab that the batch has yet to add has standard columns, which are too narrow.
 */
export async function addRoomForDates(
  batch: Batch,
  tabId: string,
  columns: readonly number[],
  isNew = false,
): Promise<void> {
  const all = [...new Set(columns)];
  // A failure that lasts stops the batch too.
  const narrow = isNew ? all : (await narrowColumns(batch.channel, tabId, all).catch(() => [])).flat();
  for (const column of narrow)
    await batch.addLastLook(
      tabId,
      (sheet) => (rangeOf(sheet, cellArea(0, column)).format.columnWidth = widthInPoints(DATE_WIDTH)),
    );
}
