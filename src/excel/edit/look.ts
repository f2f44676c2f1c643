import { cellArea, type ColumnLook, type Dropdown, GRID, groupedFormat } from "../../engine/index.ts";
import { widthInPoints } from "../look-names.ts";
import { showsDate } from "../read/cells.ts";
import { rangeOf, sheetOf } from "../request.ts";
import type { TabState } from "../survey.ts";
import type { Batch } from "../write/batch.ts";
import { addNumberFormat } from "../write/styles.ts";

export const AMOUNT_FORMAT = groupedFormat(2);

/** General has another name in each language. */
export const showsDigits = (format: string): boolean => /[0#]/.test(format) && !showsDate(format);

/**
 * Makes a command tab readable down to the row `bottom`. It narrows no column, and amounts keep a format that the user
 * gave them. `tab` is nothing where the batch has yet to add it.
 */
export async function addColumnLooks(
  batch: Batch,
  tab: TabState | undefined,
  name: string,
  looks: readonly ColumnLook[],
  bottom: number,
): Promise<void> {
  const present = await batch.channel.askEach(tab ? looks : [], ({ column, firstAmount = 0 }) => (workbook) => {
    const cell = rangeOf(sheetOf(workbook, tab?.id ?? name), cellArea(firstAmount, column)).load("numberFormat");
    const found = cell.getColumnProperties({ format: { columnWidth: true } });
    return () => ({ points: found.value[0]?.format?.columnWidth ?? 0, format: String(cell.numberFormat[0]?.[0]) });
  });
  const tabId = tab?.id ?? name;
  for (const [index, { column, width, isHidden, firstAmount }] of looks.entries()) {
    const { points, format = "" } = present[index] ?? {};
    const top = (sheet: Excel.Worksheet): Excel.Range => rangeOf(sheet, cellArea(0, column));
    if (isHidden !== undefined) await batch.addLastLook(tabId, (sheet) => (top(sheet).columnHidden = isHidden));
    // A column that the user hid has no width.
    const isNarrow =
      width !== undefined && (points ?? 0) < widthInPoints(width) && (points !== 0 || isHidden === false);
    if (isNarrow) await batch.addLastLook(tabId, (sheet) => (top(sheet).format.columnWidth = widthInPoints(width)));
    const first = showsDigits(format) ? (tab?.used?.bottom ?? -1) + 1 : firstAmount;
    if (firstAmount !== undefined && first !== undefined && first <= bottom)
      await addNumberFormat(
        batch,
        tabId,
        { top: first, bottom, left: column, right: column },
        showsDigits(format) ? format : AMOUNT_FORMAT,
      );
  }
}

export function setDropdown(sheet: Excel.Worksheet, { column, source }: Dropdown): void {
  // On less than the whole column, it would keep a table from growing.
  const { dataValidation } = rangeOf(sheet, { top: 0, bottom: GRID.rows - 1, left: column, right: column });
  dataValidation.clear();
  dataValidation.rule = { list: { inCellDropDown: true, source: `=${source}` } };
  dataValidation.errorAlert = { showAlert: false, style: "Information", title: "", message: "" };
}
