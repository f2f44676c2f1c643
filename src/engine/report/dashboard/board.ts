// The Dashboard's grid, and how each kind of thing is put on it.
import { type CellStyle, cellText, dateCell, singleSpaced } from "../../language/index.ts";
import type { Headline, Panel, PanelRow, TableRow } from "../../statements/index.ts";
import { type Area, cutText } from "../../values/index.ts";
import { accountCell, type ReportContext, type SheetPlan } from "../context.ts";
import type { CellTarget, ReportCell } from "../model.ts";
import { amountValue, FEWEST_PLACES, linkCell, type PageCell, rightCell, textCell, tinted } from "../page/cells.ts";
import type { Page } from "../page/page.ts";
import { amountFormat, blend, COLORS, groupedFormat, LINES, TOUCHES } from "../page/theme.ts";
import { cellWidth } from "../page/widths.ts";
import { datumCell, flushRight } from "../statements/table.ts";
import type { Concern } from "./attention.ts";

/** Some columns side by side. */
export type Lane = Pick<Area, "left" | "right">;

/** In characters. Together they are what a window of 1366 pixels shows beside an open pane. */
const WIDTHS = [17, 11, 2, 16, 10, 10, 10, 2, 16, 9, 9, 16];
export const LANES = {
  first: { left: 0, right: 1 },
  second: { left: 3, right: 6 },
  third: { left: 8, right: 10 },
  /** Not printed. */
  menu: { left: 11, right: 11 },
} as const satisfies Record<string, Lane>;

const SMALL: CellStyle = { size: 10, vertical: "center" };
const RULED: CellStyle = { ...SMALL, borders: LINES.body.borders };
const HEAD: CellStyle = { ...SMALL, color: COLORS.muted, borders: { bottom: { line: "thin", color: COLORS.ink } } };
const HEADING: CellStyle = { ...HEAD, size: 11, bold: true, color: COLORS.ink };
const NOTE = blend(SMALL, TOUCHES.muted);
const MENU: CellStyle = { ...SMALL, indent: 1 };
const MENU_HEADING: CellStyle = { ...MENU, size: 11, bold: true, color: COLORS.ink };
const INDENTED: CellStyle = { indent: 1 };
const ROW_STYLES: Partial<Record<TableRow["kind"], CellStyle>> = {
  total: { ...RULED, bold: true },
  group: SMALL,
  subtotal: blend(RULED, TOUCHES.muted),
};
const SHORT_DATE: CellStyle = { horizontal: "right", numberFormat: "d mmm" };
const INCOMING: CellStyle = {
  color: "#2E7D5B",
  numberFormat: `+${groupedFormat(FEWEST_PLACES)};-${groupedFormat(FEWEST_PLACES)}`,
};

const TILE: CellStyle = { fill: COLORS.band, horizontal: "left", vertical: "center", indent: 1 };
const TILE_STYLES = {
  label: { ...TILE, size: 10, bold: true, color: COLORS.muted, vertical: undefined },
  figure: { ...TILE, size: 20, bold: true, color: COLORS.ink, numberFormat: amountFormat(FEWEST_PLACES) },
  text: { ...TILE, size: 12, color: COLORS.ink },
  note: { ...TILE, size: 9, color: COLORS.muted, vertical: "top" },
} as const satisfies Record<string, CellStyle>;
/** Parts a tile from one that it touches. */
const PARTED: CellStyle = { borders: { left: { line: "thick", color: COLORS.paper } } };

/** Texts are cut to their columns, and figures widen them: only a very large amount can push the page off the screen. */
export class Board {
  constructor(
    private readonly page: Page,
    private readonly context: ReportContext,
  ) {
    WIDTHS.forEach((width, column) => page.fit(column, width));
  }

  private putText(row: number, { left, right }: Lane, cell: ReportCell): void {
    const whole = singleSpaced(cellText(cell.value));
    // Widths are estimated on the wide side, and with a margin.
    const room = this.page.widthAcross(left, right) + 2;
    let value = cutText(whole, Math.ceil(room * 2));
    while (value.length > 1 && cellWidth({ ...cell, value }) > room) value = cutText(value, value.length - 1);
    if (value !== whole) value = `${cutText(value, value.length - 1).trimEnd()}…`;
    this.page.put(row, left, { ...cell, ...(whole !== "" && { value }), spills: true });
  }

  /** Three rows from `top`. */
  headline(top: number, lane: Lane, { label, figure, note }: Headline): void {
    const { page } = this;
    const touches = page.ownCells(top)[lane.left - 1] !== undefined;
    const styleOf = (style: CellStyle): CellStyle => (touches ? blend(style, PARTED) : style);
    for (let row = top; row < top + 3; row++) {
      for (let column = lane.left; column <= lane.right; column++) page.put(row, column, { style: TILE });
    }
    this.putText(top, lane, { value: label, style: styleOf(TILE_STYLES.label) });
    this.putText(top + 2, lane, textCell(note, styleOf(TILE_STYLES.note)));
    if (typeof figure === "string")
      return this.putText(top + 1, lane, { value: figure, style: styleOf(TILE_STYLES.text) });
    const cell = { value: amountValue(figure.value, FEWEST_PLACES), style: styleOf(TILE_STYLES.figure) };
    page.put(top + 1, lane.left, { ...cell, figure, spills: true });
    // Unlike a text, a number does not run on into the next cell.
    page.merges.push({ ...lane, top: top + 1, bottom: top + 1 });
    page.fit(lane.left, cellWidth(cell) - page.widthAcross(lane.left + 1, lane.right) - 2);
  }

  private heading(row: number, lane: Lane, text: string, columns: readonly string[] = []): void {
    for (let column = lane.left + 1; column <= lane.right; column++) {
      const name = columns[column - lane.left - 1];
      this.page.put(row, column, name ? { ...flushRight(rightCell(name, HEAD)), spills: true } : { style: HEAD });
    }
    this.putText(row, lane, textCell(text, HEADING));
  }

  private figureCell({ cells, marks, isIncoming }: PanelRow, index: number, line: CellStyle): PageCell {
    const datum = cells[index];
    if (typeof datum === "number") return { value: dateCell(datum), style: blend(line, SHORT_DATE), spills: true };
    const cell = datumCell(datum, marks?.[index] ? blend(line, TOUCHES.error) : line, FEWEST_PLACES);
    return isIncoming ? { ...cell, style: blend(cell.style ?? line, INCOMING) } : cell;
  }

  /** Gives the first row under it. `restAt` is where the rows that found no room can be seen. */
  panel(top: number, lane: Lane, { heading, columns, rows, notes = [] }: Panel, restAt?: CellTarget): number {
    this.heading(top, lane, heading, columns);
    rows.forEach((each, index) => {
      const [row, line] = [top + 1 + index, ROW_STYLES[each.kind] ?? RULED];
      columns.forEach((_, at) => this.page.put(row, lane.left + 1 + at, this.figureCell(each, at, line)));
      const style = each.depth > 0 ? blend(line, INDENTED) : line;
      const label =
        each.isRest && restAt
          ? linkCell(each.label, restAt, style)
          : accountCell(each.account, this.context, style, each.label);
      const room = each.cells.length === 0 ? lane : { ...lane, right: lane.left };
      this.putText(row, room, each.account?.isInDoubt && this.context.hasErrors ? tinted(label) : label);
    });
    notes.forEach((note, index) => this.putText(top + 1 + rows.length + index, lane, textCell(note, NOTE)));
    return top + 1 + rows.length + notes.length;
  }

  concerns(top: number, lane: Lane, concerns: readonly Concern[]): void {
    const { context } = this;
    this.heading(top, lane, "Needs attention");
    if (concerns.length === 0) this.putText(top + 1, lane, textCell("Nothing stands out.", NOTE));
    const line = blend(RULED, TOUCHES.warning);
    concerns.forEach(({ text, sheetId }, index) => {
      const row = top + 1 + index;
      const link = sheetId !== undefined && context.hasSheet(sheetId) ? context.linkTo(sheetId) : undefined;
      for (let column = lane.left + 1; column <= lane.right; column++) this.page.put(row, column, { style: line });
      this.putText(row, lane, { ...textCell(text, line), ...(link && { link }) });
    });
  }

  menu(top: number, pages: readonly SheetPlan[]): void {
    const { left } = LANES.menu;
    this.page.put(top, left, textCell("Pages", MENU_HEADING));
    pages.forEach(({ id, name, caption = name }, index) => {
      const cell = linkCell(caption, this.context.linkTo(id), MENU);
      this.page.put(top + 1 + index, left, { ...cell, spills: true });
    });
  }
}
