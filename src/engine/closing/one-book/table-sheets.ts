// A table goes into a OneBook as a table, with its own columns and every cell as it was typed.
import type { Compilation } from "../../compile.ts";
import {
  filledColumns,
  isBlank,
  KEPT_HEADING,
  KEPT_MARK,
  type Row,
  type Sheet,
  type Tab,
} from "../../language/index.ts";
import { keptColumn, type ReadTable, statesBalanceOnly } from "../../tables/index.ts";
import { clashKey } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import type { Cells } from "./record-rows.ts";
import { type RecordOrEntry, tableRowOf } from "./records-and-entries.ts";

/** A row that is no record stays in a closed book only for the user's own words on it. */
function isRemark({ header, dates }: ReadTable, row: Row, { cutOff }: Kept): boolean {
  const column = header.columns.date ?? 0;
  const [cell, day] = [row.cells[column], dates.read(row.cells[column])];
  const isHeading = !isBlank(cell) && header.rows.some(({ cells }) => cells[column] === cell);
  const isOld = typeof day === "number" && day <= cutOff;
  const hasWords = row.cells.some((each) => typeof each === "string" && !isBlank(each));
  return hasWords && !isHeading && !isOld && !statesBalanceOnly(header, row);
}

const widthOf = (rows: readonly Row[]): number =>
  rows.reduce((most, { cells }) => Math.max(most, (filledColumns(cells).at(-1) ?? -1) + 1), 0);

export const sheetOfTab = ({ book }: Compilation, { file, name }: Tab): Sheet | undefined =>
  book.workbooks.find(({ path }) => path === file)?.sheets.find((each) => each.name === name);

/** Totals are left out: without their formulas they would be wrong after the next row. */
export function tableSheet(
  compiled: Compilation,
  table: ReadTable,
  name: string,
  items: readonly RecordOrEntry[],
  kept: Kept | undefined,
  withRecords: boolean,
): Sheet {
  const { header, totalRows } = table;
  const itemOf = new Map(items.map((item) => [tableRowOf(item), item]));
  const body = header.body.filter((row) => {
    const item = itemOf.get(row);
    if (item && kept?.isOldItem(item)) return kept.items.has(item);
    if (item) return withRecords || item.wasKept;
    return withRecords && !totalRows.has(row.index) && (!kept || isRemark(table, row, kept));
  });
  // A line that an earlier closing skips is in the opening balance, and must not begin to count.
  const skipped = new Set(
    compiled.bookkeeping.skipped.flatMap((ref) => (ref.reason === "closed" ? (kept?.all.behind(ref) ?? []) : [])),
  );
  const isMarked = (row: Row): boolean => {
    const item = itemOf.get(row);
    return item !== undefined && kept?.isOldItem(item) === true && !skipped.has(item);
  };
  const all = sheetOfTab(compiled, table.tab)?.rows ?? [];
  const top = all.slice(0, all.length - header.body.length);
  const column = keptColumn(header) ?? widthOf([...header.rows, ...body]);
  const withMark = (cells: Cells, text: string): Cells => Object.assign([], cells, { [column]: text });
  const gainsColumn = keptColumn(header) === undefined && body.some(isMarked);
  const first = (top.at(-1)?.index ?? 0) + 1;
  const rows = [
    ...top.map((row) => ({
      index: row.index,
      cells: gainsColumn && row === header.rows[0] ? withMark(row.cells, KEPT_HEADING) : row.cells,
    })),
    ...body.map((row, place) => ({
      index: first + place,
      cells: isMarked(row) ? withMark(row.cells, KEPT_MARK) : row.cells,
    })),
  ];
  return { name, rows };
}

/** The tabs that `table` rows name in vain. They go along as they are, so that the OneBook has the same problems. */
export function unreadTables({ book, tables }: Compilation, taken: readonly Sheet[]): Sheet[] {
  const unread = book.workbooks.flatMap(({ path, sheets }) =>
    sheets.filter(({ name, isTable }) => isTable && !tables.some(({ tab }) => tab.file === path && tab.name === name)),
  );
  const names = new Set(taken.map(({ name }) => clashKey(name)));
  return unread.filter(({ name }) => !names.has(clashKey(name)) && names.add(clashKey(name)));
}
