// New rows at the end of a table of the user's, which may be an Excel Table or plain cells.
import {
  type Cell,
  GRID,
  isBlank,
  type ReportCell,
  type ReportRow,
  type TableEnd,
  widthOf,
} from "../../engine/index.ts";
import { tabIsFull } from "../failure.ts";
import { formulaAt, loadCells } from "../read/cells.ts";
import { rangeOf, sheetOf } from "../request.ts";
import type { TableState, TabState } from "../survey.ts";
import { type Batch, CALL_BYTES } from "../write/batch.ts";
import { addNumberFormats } from "../write/styles.ts";
import { addValues } from "../write/values.ts";
import { formatFor } from "./cells.ts";
import { AMOUNT_FORMAT, showsDigits } from "./look.ts";
import { addEmptyRows } from "./rows.ts";
import { showAllRows } from "./tabs.ts";

/** The Excel Table that has this row as its header or among its records. */
const tableAt = ({ tables }: TabState, row: number): TableState | undefined =>
  tables.find(({ area, hasTotals }) => area.top <= row && row <= area.bottom - Number(hasTotals));

async function addRoom(
  batch: Batch,
  tabId: string,
  table: TableState | undefined,
  top: number,
  count: number,
): Promise<void> {
  if (count === 0) return;
  if (!table || top <= table.area.bottom) return addEmptyRows(batch, tabId, top, count);
  // Rows that are inserted under the last one would lie outside the table. `null` leaves a column's formula to Excel.
  const empty = Array.from({ length: count }, () => new Array(widthOf(table.area)).fill(null));
  await batch.onTab(
    tabId,
    (sheet) => sheet.tables.getItem(table.id).rows.add(-1, empty),
    2 * CALL_BYTES + 6 * count * widthOf(table.area),
  );
}

/** Touches no row that is there, but an empty one that waits in the table. New cells take the last record's formats. */
export async function addTableRows(
  batch: Batch,
  tab: TabState,
  { under, amountColumns, ownColumns }: TableEnd,
  rows: readonly (readonly Cell[])[],
  uses1904: boolean,
): Promise<void> {
  if ((tab.used?.bottom ?? 0) + rows.length >= GRID.rows) throw tabIsFull();
  const found = tableAt(tab, under);
  const right = rows.reduce((most, cells) => Math.max(most, cells.length - 1), found?.area.right ?? 0);
  // Excel moves only what is under the table itself, so cells beside it would be written over.
  const isWithin = ({ area }: TableState): boolean =>
    right <= area.right && rows.every((cells) => cells.slice(0, area.left).every(isBlank));
  const table = found && isWithin(found) ? found : undefined;
  const near = await batch.channel.ask((workbook) =>
    loadCells(rangeOf(sheetOf(workbook, tab.id), { top: under, bottom: under + 1, left: 0, right }), true),
  );
  const hasFormula = (down: number, column: number): boolean => formulaAt(near, down, column) !== undefined;
  const hasWaitingRow =
    table !== undefined &&
    tableAt(tab, under + 1) === table &&
    (near.values[1] ?? []).every((value, column) => value === "" || hasFormula(1, column));
  const sample = Number(hasWaitingRow && under === table.area.top);
  const cellFor = (value: Cell, column: number): ReportCell | undefined => {
    if (value === undefined || (ownColumns.includes(column) && hasFormula(sample, column))) return undefined;
    const own = near.formats[sample]?.[column] ?? "General";
    const format = amountColumns.includes(column) && !showsDigits(own) ? AMOUNT_FORMAT : own === "@" ? "General" : own;
    return { value, style: { numberFormat: formatFor({ value }, format) } };
  };
  const block = rows.map((cells, down): ReportRow => ({ index: under + 1 + down, cells: cells.map(cellFor) }));

  // Excel puts rows in the wrong place, or refuses them, while a filter hides some.
  if (tab.isFiltered) await batch.onTab(tab.id, (sheet) => showAllRows(sheet, tab));
  await addRoom(batch, tab.id, table, under + 1 + Number(hasWaitingRow), rows.length - Number(hasWaitingRow));
  await addNumberFormats(batch, tab.id, block, ({ style }) => style?.numberFormat);
  await addValues(batch, tab.id, block, uses1904);
}
