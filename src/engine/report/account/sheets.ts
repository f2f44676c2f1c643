import type { Account, Ledger, Listing, RecordId, Subtotal } from "../../ledger/index.ts";
import { counted, GRID } from "../../values/index.ts";
import {
  accountSheetId,
  doubtNotice,
  isPlainStyle,
  type ReportContext,
  SHEET_IDS,
  type SheetPlan,
} from "../context.ts";
import type { ReportCell } from "../model.ts";
import { cellWidth, COLORS, LINES, linkCell, looseCell, type Page, type PageCell } from "../page/index.ts";
import { type FieldColumn, measureColumns } from "./columns.ts";
import { drawHeader, drawLinkColumn } from "./header.ts";
import type { Layout } from "./layout.ts";
import { type SheetPart, splitIntoParts, type Stretch } from "./parts.ts";
import { plainColumns } from "./plain.ts";
import { subtotalLength, SubtotalTable } from "./subtotals.ts";

/** Excel calls a sheet with over 65,530 links damaged. */
const MOST_BACK_LINKS = 65_000;
/** A longer title runs on over the next columns instead of widening the first. */
const WIDEST_FITTED_TITLE = 24;

function drawRecords(
  page: Page,
  context: ReportContext,
  { left, rows, backLinks }: Layout,
  { top, records, columns }: { top: number; records: readonly RecordId[]; columns: readonly FieldColumn[] },
): void {
  const mathMap = context.linkTo(SHEET_IDS.mathMap);
  const back = linkCell(mathMap.sheet, mathMap, LINES.menu);
  if (backLinks) page.fit(backLinks.column, cellWidth(back));
  page.addRun({
    top,
    length: records.length,
    onTemplate: { recordsFrom: rows.opening === top - 1 ? top - 1 : top },
    cells(offset) {
      const record = records[offset] ?? 0;
      const cells: (ReportCell | undefined)[] = [];
      let at = left;
      for (const column of columns) cells[at++] = column.cell(record);
      const count = backLinks ? (offset + 1) / backLinks.every : NaN;
      if (backLinks && Number.isInteger(count) && count <= MOST_BACK_LINKS) cells[backLinks.column] = back;
      return cells;
    },
    figure(offset, column) {
      const [field, record] = [columns[column - left]?.field, records[offset]];
      return field && record !== undefined ? { kind: "cell", cell: { field, record } } : undefined;
    },
  });
}

function drawSubtotal(page: Page, firstField: number, subtotal: Subtotal, { from, length, top }: Stretch): void {
  const left = Math.min(firstField, GRID.columns - subtotal.groupBy.length - subtotal.sum.length);
  const { subtotalTitle: title = LINES.heading, subtotalNames: names = LINES.subheader } = page.template ?? {};
  const table = new SubtotalTable(subtotal, { title, names });
  table.fitColumns(page, left);
  page.addRun({
    top,
    length,
    onTemplate: { keepsStyle: true },
    cells: (offset) => new Array<ReportCell | undefined>(left).concat(table.cells(from + offset)),
    figure: (offset, column) => table.figure(from + offset, column - left),
  });
  const chart = length === subtotalLength(subtotal) && table.chart(top, left);
  if (chart) page.charts.push(chart);
}

/** Notices take free cells of the top row, so that no record moves when one comes or goes. */
function addCaptions(page: Page, account: Account, { left, rows }: Layout, notices: readonly PageCell[]): void {
  const heading = { title: looseCell(account.name, LINES.title), rest: looseCell(account.description, LINES.note) };
  const titleWidth = cellWidth(heading.title);
  if (rows.title !== undefined && titleWidth <= WIDEST_FITTED_TITLE) page.fit(left, titleWidth);
  if (rows.title !== undefined)
    page.captions.push({ row: rows.title, left, ...heading, ...(rows.title === 0 && { notices }) });
  if (rows.title !== 0) page.captions.push({ row: 0, left, notices });
}

function noticesOf(
  context: ReportContext,
  account: Account,
  { shown }: Listing,
  nextId: string | undefined,
): PageCell[] {
  const hidden = account.records.length - shown.length;
  const next = nextId === undefined ? undefined : context.linkTo(nextId);
  return [
    ...(account.isInDoubt && context.hasErrors ? [doubtNotice(context)] : []),
    ...(hidden > 0 ? [looseCell(`${counted(hidden, "record")} not shown`, LINES.note)] : []),
    ...(next ? [linkCell(`Continued on ${next.sheet}`, next, LINES.note)] : []),
  ];
}

function drawPart(
  page: Page,
  context: ReportContext,
  account: Account,
  part: SheetPart,
  columns: readonly FieldColumn[],
): void {
  const { layout, stretches } = part;
  const { shown } = context.ledger.listingOf(account);
  page.printedFrom = layout.left;
  if (layout.hasLinkColumn) drawLinkColumn(page, context, account);
  columns.forEach(({ width }, offset) => page.fit(layout.left + offset, Math.max(width, 1)));
  drawHeader(page, layout, columns, layout.top + (stretches.find(({ subtotal }) => !subtotal)?.length ?? 0) - 1);
  for (const stretch of stretches) {
    const { subtotal, from, length, top } = stretch;
    if (subtotal) drawSubtotal(page, layout.left, subtotal, stretch);
    else drawRecords(page, context, layout, { top, columns, records: shown.slice(from, from + length) });
  }
  if (account.isInDoubt && context.hasErrors) page.tabColor = COLORS.error;
}

/** An account's sheet and, if it is too long for one, those on which it goes on. */
export function accountSheets(ledger: Ledger, account: Account, layout: Layout, rowLimit: number): SheetPlan[] {
  const summary = ledger.listingOf(account);
  const measured = measureColumns(account, summary.shown);
  const columns = isPlainStyle(ledger) ? plainColumns(account, measured) : measured;
  const parts = splitIntoParts(account, summary, layout, rowLimit);
  const idOf = (index: number): string => accountSheetId(account) + (index > 0 ? `:${index + 1}` : "");
  return parts.map((part, index) => ({
    id: idOf(index),
    name: account.name,
    suffix: index > 0 ? ` (${index + 1})` : "",
    draw(page, context) {
      drawPart(page, context, account, part, columns);
      const nextId = index + 1 < parts.length ? idOf(index + 1) : undefined;
      addCaptions(page, account, part.layout, noticesOf(context, account, summary, nextId));
    },
  }));
}
