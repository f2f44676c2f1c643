import type { CellStyle } from "../../language/index.ts";
import { type Datum, isTotal, type Table, type TableChart, type TableRow } from "../../statements/index.ts";
import type { Area } from "../../values/index.ts";
import { accountCell, type ReportContext } from "../context.ts";
import {
  amountFormat,
  amountValue,
  blend,
  chartColor,
  type ChartRequest,
  COLORS,
  dayCell,
  LINES,
  looseCell,
  type Page,
  type PageCell,
  placesFor,
  rightCell,
  textCell,
  tinted,
  TOUCHES,
  valueAxis,
  withFormat,
} from "../page/index.ts";

const CENTRED: CellStyle = { vertical: "center" };
const BOLD = blend(CENTRED, { bold: true });
const ITALIC = blend(CENTRED, { italic: true });
const LABEL_STYLES: Record<TableRow["kind"], CellStyle> = {
  section: blend(LINES.subheader, CENTRED),
  group: BOLD,
  item: CENTRED,
  subtotal: ITALIC,
  total: BOLD,
  result: BOLD,
  gap: LINES.bare,
};
/** As on paper, the rules run over and under the figures alone. */
const FIGURE_STYLES: Record<TableRow["kind"], CellStyle> = {
  ...LABEL_STYLES,
  subtotal: { ...ITALIC, borders: { top: { line: "thin", color: COLORS.muted } } },
  total: blend(LINES.subtotal, CENTRED),
  result: blend(LINES.total, CENTRED),
};
const INDENTS = Array.from({ length: 12 }, (_, indent): CellStyle => ({ indent }));
const FLUSH_RIGHT: CellStyle = { horizontal: "right", indent: 0 };
/** Sets the columns before a divider apart. */
const SHADED: CellStyle = { fill: COLORS.band };
const MARKED = blend(TOUCHES.error, { bold: true });

function labelCell({ kind, label, depth, account }: TableRow, context: ReportContext): PageCell {
  const cell = accountCell(account, context, LABEL_STYLES[kind], label);
  const indented = { ...cell, style: blend(cell.style ?? LINES.bare, INDENTS[depth] ?? LINES.bare) };
  return account?.isInDoubt && context.hasErrors ? tinted(indented) : indented;
}

/** LibreOffice drops a right indent from some cells and not from others, which would break a column's edge. */
export const flushRight = <Cell extends PageCell>(cell: Cell): Cell => ({
  ...cell,
  style: blend(cell.style ?? LINES.bare, FLUSH_RIGHT),
});

export function datumCell(datum: Datum, line: CellStyle, places: number): PageCell {
  if (datum === undefined) return { style: line };
  if (typeof datum !== "object")
    return flushRight(typeof datum === "string" ? rightCell(datum, line) : dayCell(datum, line));
  // A dash for nothing lets the figures that matter stand out.
  const style = withFormat(line, `${amountFormat(places)};"–"`);
  return flushRight({ value: amountValue(datum.value, places), style, figure: datum });
}

function chartOf({ rows, columns }: Table, chart: TableChart, header: number, places: number): ChartRequest {
  const { kind, title, series, length } = chart;
  const left = "rows" in series ? series.first + 1 : 0;
  const along = (row: number): Area => ({ top: row, bottom: row, left, right: left + length - 1 });
  const down = (column: number): Area => ({ top: header + 1, bottom: header + length, left: column, right: column });
  const drawn =
    "rows" in series
      ? series.rows.map((row) => ({ name: row.label, values: along(header + 1 + rows.indexOf(row)) }))
      : [{ name: columns[series.column] ?? title, values: down(series.column + 1) }];
  const data =
    "rows" in series
      ? series.rows.flatMap(({ cells }) => cells.slice(series.first, series.first + length))
      : rows.slice(0, length).map(({ cells }) => cells[series.column]);
  const values = data.filter(isTotal).map(({ value }) => value);
  return {
    kind,
    title,
    side: "rows" in series ? "below" : "right",
    categories: "rows" in series ? along(header) : down(0),
    series: drawn.map((each, index) => ({ ...each, color: chartColor(index) })),
    ...valueAxis(kind, values, places),
  };
}

/** Draws a table under all that the page has, and gives the row of its column names. */
export function drawTable(page: Page, context: ReportContext, table: Table): number {
  const { heading, corner, columns, rows, divider, chart, note } = table;
  const places = placesFor(rows.flatMap(({ cells }) => cells.filter(isTotal).map(({ value }) => value)));
  if (heading !== undefined) page.addRow([looseCell(heading, LINES.heading)]);
  const header = page.addRow([textCell(corner, LINES.header), ...columns.map((name) => flushRight(rightCell(name)))]);
  for (const row of rows) {
    const cells = columns.map((_, index) => {
      const line = index < (divider ?? 0) ? blend(FIGURE_STYLES[row.kind], SHADED) : FIGURE_STYLES[row.kind];
      return datumCell(row.cells[index], row.marks?.[index] ? blend(line, MARKED) : line, places);
    });
    // The column names stand here again, so a printed page may start here.
    if (row.kind === "section" && row.cells.length > 0) page.tableStarts.push(page.nextRow);
    page.addRow(row.kind === "gap" ? [] : [labelCell(row, context), ...cells]);
  }
  if (note !== undefined) page.captions.push({ row: page.addRow(), left: 0, rest: looseCell(note, LINES.note) });
  if (chart) page.charts.push(chartOf(table, chart, header, places));
  return header;
}
