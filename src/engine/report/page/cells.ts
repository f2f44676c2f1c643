import { type CellStyle, dateCell } from "../../language/index.ts";
import type { Figure } from "../../ledger/index.ts";
import {
  abs,
  cutText,
  type Day,
  type Decimal,
  decimalToNumber,
  decimalToText,
  EXCEL,
  formatAmount,
  GRID,
  ONE,
  PLACES,
  round,
  type Value,
} from "../../values/index.ts";
import type { CellTarget, ReportCell } from "../model.ts";
import { amountFormat, blend, groupedFormat, LINES, plainFormat, TOUCHES, withFormat } from "./theme.ts";

/** A cell on its way into a `Page`. */
export interface PageCell extends ReportCell {
  /** What Explain takes apart. */
  readonly figure?: Figure | undefined;
  /** Its text may run on over empty cells, so its column is not widened for it. */
  readonly spills?: boolean;
}

/** Text that is wider wraps. */
export const WIDEST_TEXT = 56;
export const FEWEST_PLACES = 2;
export const MOST_PLACES = 6;
/** By number of places, the smallest step that they show. */
const STEPS = Array.from({ length: PLACES + 1 }, (_, places) => 10n ** BigInt(PLACES - places));
/** Below this, 15 digits cover the most places that an amount is shown with. */
const ALWAYS_FITS = 10n ** BigInt(EXCEL.digits - MOST_PLACES) * ONE;
const WHOLE_FITS = 10n ** BigInt(EXCEL.digits) * ONE;

/** Looked up once, since most cells of a long sheet have it. */
const BODY_TEXT = blend(LINES.body, TOUCHES.left);

export const fitCell = (text: string): string =>
  text.length <= GRID.textLength ? text : `${cutText(text, GRID.textLength - 1)}…`;

/** The decimals, from `least` to `most`, that show a number in full. */
export function placesOf(value: Decimal, least = FEWEST_PLACES, most = MOST_PLACES): number {
  let places = least;
  while (places < most && value % (STEPS[places] ?? 1n) !== 0n) places++;
  return places;
}

/** The decimals, from 2 to 6, for a column of amounts. */
export function placesFor(values: Iterable<Decimal>): number {
  let places = FEWEST_PLACES;
  for (const value of values) places = placesOf(value, places);
  return places;
}

const digitCount = (value: Decimal): number => decimalToText(abs(value)).replace(/^[0.]+|\./g, "").length;

export function textCell(text: string, line: CellStyle = LINES.body): ReportCell {
  const style = line === LINES.body ? BODY_TEXT : blend(line, TOUCHES.left);
  if (text === "") return { style };
  const wraps = line.vertical === "top" && (text.length > WIDEST_TEXT || text.includes("\n"));
  return { value: fitCell(text), style: wraps ? blend(style, TOUCHES.wrap) : style };
}

/** Text over, or in, a column of numbers. */
export const rightCell = (text: string, line: CellStyle = LINES.header): ReportCell => ({
  value: fitCell(text),
  style: blend(line, TOUCHES.right),
});

/** A title, a heading or a note. */
export const looseCell = (text: string, line: CellStyle): PageCell => ({ ...textCell(text, line), spills: true });

/**
 * A cell in this style, with nothing but what a writer reads. Spreading would give cells dozens of hidden shapes, and
 * reading the millions of cells of a long sheet takes far longer once V8 has met more than four.
 */
export function inStyle({ value, link, formula }: ReportCell, style: CellStyle | undefined): ReportCell {
  if (formula !== undefined) return { value, style, link, formula };
  return link ? { value, style, link } : { value, style };
}

export function linkCell(text: string, link: CellTarget, line: CellStyle = LINES.body): ReportCell {
  const { value, style } = textCell(text, blend(line, TOUCHES.link));
  return { value, style, link };
}

export const dayCell = (day: Day, line: CellStyle = LINES.body): ReportCell => ({
  value: dateCell(day),
  style: blend(line, TOUCHES.date),
});

export const countCell = (count: number, line: CellStyle = LINES.body): ReportCell => ({
  value: count,
  style: withFormat(line, groupedFormat(0)),
});

export const amountStyle = (places: number, line: CellStyle = LINES.body): CellStyle =>
  withFormat(line, amountFormat(places));

/** An amount of which a number cell would change a digit that is shown comes as text. */
export function amountValue(value: Decimal, places: number): number | string {
  if (value < ALWAYS_FITS && value > -ALWAYS_FITS) return decimalToNumber(value);
  const shown = round(value, places);
  return digitCount(shown) > EXCEL.digits ? formatAmount(shown) : decimalToNumber(value);
}

export const amountCell = (value: Decimal, places = FEWEST_PLACES, line: CellStyle = LINES.body): ReportCell => ({
  value: amountValue(value, places),
  style: amountStyle(places, line),
});

/** A number that is no amount, such as a card's. One with more digits than Excel keeps comes as text. */
export function plainCell(value: Decimal, line: CellStyle = LINES.body): ReportCell {
  const places = placesOf(value, 0, PLACES);
  const fits = places === 0 ? abs(value) < WHOLE_FITS : digitCount(value) <= EXCEL.digits;
  return { value: fits ? decimalToNumber(value) : decimalToText(value), style: withFormat(line, plainFormat(places)) };
}

/** A value that is no amount. */
export function valueCell(value: Value, line: CellStyle = LINES.body): ReportCell {
  if (typeof value === "bigint") return plainCell(value, line);
  return typeof value === "number" ? dayCell(value, line) : textCell(value ?? "", line);
}

/** The cell of a figure that an error touches. */
export const tinted = <Cell extends ReportCell>(cell: Cell): Cell => ({
  ...cell,
  style: blend(cell.style ?? LINES.bare, TOUCHES.tint),
});
