import type { CellStyle } from "../../language/index.ts";
import type { Account } from "../../ledger/index.ts";
import { accountSheetId, isPlainStyle, type ReportContext, SHEET_IDS } from "../context.ts";
import {
  amountCell,
  blend,
  cellWidth,
  LINES,
  linkCell,
  type Page,
  type PageCell,
  rightCell,
  textCell,
  TOUCHES,
} from "../page/index.ts";
import type { FieldColumn } from "./columns.ts";
import { openingFigure } from "./figures.ts";
import type { Layout } from "./layout.ts";

const MOST_LINKED_ACCOUNTS = 100;
const WIDEST_LINK_COLUMN = 34;
/** A header that is deeper would leave no room for records, on the screen or on paper. */
const MOST_FIXED_ROWS = 12;
const FILTER_BUTTON_WIDTH = 2;

function alignedCell({ isNumeric }: FieldColumn, value: string | number, line: CellStyle): PageCell {
  return { ...(isNumeric ? rightCell : textCell)("", line), value };
}

function putName(page: Page, row: number, column: number, { name, isNumeric }: FieldColumn): void {
  const cell = textCell(name, LINES.header);
  page.put(row, column, isNumeric ? { ...cell, style: blend(LINES.header, TOUCHES.beforeButton) } : cell);
  page.fit(column, cellWidth(cell) + FILTER_BUTTON_WIDTH);
}

function openingCells(columns: readonly FieldColumn[]): PageCell[] {
  const labelled = columns.find(({ field }) => !field.initial);
  return columns.map((column) => {
    const { field, places } = column;
    if (!field.initial) return textCell(column === labelled ? "Opening" : "", LINES.aside);
    return { ...amountCell(field.initial.value, places, LINES.aside), figure: openingFigure(field) };
  });
}

/** Writes the rows above the records, but for the title. `bottom` is the last record's row. */
export function drawHeader(page: Page, { left, rows }: Layout, columns: readonly FieldColumn[], bottom: number): void {
  const put = (row: number | undefined, cells: readonly PageCell[]): void => {
    if (row !== undefined) page.putRow(row, cells, left);
  };
  put(
    rows.numbers,
    columns.map((column, index) => alignedCell(column, index + 1, LINES.aside)),
  );
  put(
    rows.indexes,
    columns.map((column) => alignedCell(column, column.field.position, LINES.aside)),
  );
  put(rows.opening, openingCells(columns));
  if (rows.names === undefined || columns.length === 0) return;
  const top = rows.names;
  columns.forEach((column, offset) => putName(page, top, left + offset, column));
  const isShallow = top < MOST_FIXED_ROWS;
  if (isShallow) page.frozen = { rows: top + 1, columns: 0 };
  page.repeatedRows = { top: isShallow ? 0 : top, bottom: top };
  page.filter = { top, left, bottom: Math.max(bottom, top), right: left + columns.length - 1 };
}

export function drawLinkColumn(page: Page, context: ReportContext, own: Account): void {
  const accounts = context.ledger.accounts.filter((account) => context.hasSheet(accountSheetId(account)));
  const home =
    isPlainStyle(context.ledger) && context.hasSheet(SHEET_IDS.dashboard) ? SHEET_IDS.dashboard : SHEET_IDS.mathMap;
  const main = [home, SHEET_IDS.overview].map(context.linkTo);
  const cells = [
    ...main.map((link) => linkCell(link.sheet, link, LINES.menu)),
    ...(accounts.length > MOST_LINKED_ACCOUNTS ? [] : accounts).map((account) =>
      linkCell(account.name, context.linkTo(accountSheetId(account)), account === own ? LINES.menuHere : LINES.menu),
    ),
  ];
  cells.forEach((cell, row) => {
    page.put(row, 0, { ...cell, spills: true });
    page.fit(0, Math.min(cellWidth(cell), WIDEST_LINK_COLUMN));
  });
}
