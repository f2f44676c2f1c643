import type { CellStyle } from "../../../src/engine/index.ts";
import type { CellView } from "../../host/index.ts";

const USUAL_FONTS = 'Calibri, Carlito, "Segoe UI", system-ui, sans-serif';
const USUAL_SIZE = 11;
/** Widths in characters count digits of Calibri 11, which Excel draws this many pixels wide. */
const DIGIT = 7;
const CELL_MARGIN = 5;
const INDENT = 9;
export const USUAL_WIDTH = 8.43;
export const USUAL_HEIGHT = 20;

export const widthInPixels = (characters: number): number => Math.round(characters * DIGIT + CELL_MARGIN);
export const widthInCharacters = (pixels: number): number => (pixels - CELL_MARGIN) / DIGIT;
export const indentOf = (style?: CellStyle): number => (style?.indent ?? 0) * INDENT;

const ruler = document.createElement("canvas").getContext("2d");

function measure(text: string, font: string): number {
  if (!ruler) return text.length * DIGIT;
  ruler.font = font;
  return ruler.measureText(text).width;
}

/** Whichever font stands in for Calibri is sized to have its digits, so that what fits in Excel fits here. */
const PIXELS_A_POINT = (100 * DIGIT) / measure("0", `100px ${USUAL_FONTS}`) / USUAL_SIZE;

const lineHeight = (style?: CellStyle): number => Math.round((style?.size ?? USUAL_SIZE) * 1.6);

export function fontOf(style?: CellStyle): string {
  const size = `${((style?.size ?? USUAL_SIZE) * PIXELS_A_POINT).toFixed(2)}px/${lineHeight(style)}px`;
  const family = style?.font ? `"${CSS.escape(style.font)}", ${USUAL_FONTS}` : USUAL_FONTS;
  return `${style?.italic ? "italic " : ""}${style?.bold ? "bold " : ""}${size} ${family}`;
}

/** A number or a date. Part of one would be a wrong figure, so it is never cut off. */
export const isFigure = ({ value }: CellView): boolean =>
  typeof value === "number" || (typeof value === "object" && value.kind === "date");

const roomNeeded = (text: string, style?: CellStyle): number => measure(text, fontOf(style)) + indentOf(style);

/** A figure as Excel shows it in this many pixels: whole; with fewer decimals, if it has no format; or as `###`. */
export function fitFigure(cell: CellView, width: number): string {
  const fits = (text: string): boolean => roomNeeded(text, cell.style) <= width - 3;
  if (fits(cell.text)) return cell.text;
  if (typeof cell.value === "number" && (cell.style?.numberFormat ?? "General") === "General") {
    for (let decimals = 9; decimals >= 0; decimals--) {
      const text = String(Number(cell.value.toFixed(decimals)));
      if (fits(text)) return text;
    }
  }
  return "#".repeat(Math.max(1, Math.floor((width - CELL_MARGIN) / roomNeeded("#", cell.style))));
}

/** The characters that a figure needs. Text needs none: it may be cut off. */
export const widthToFit = (cell: CellView): number =>
  isFigure(cell) ? Math.ceil(roomNeeded(cell.text, cell.style) / DIGIT) : 0;

function wrappedLines(paragraph: string, font: string, room: number): number {
  let lines = 1;
  let used = 0;
  for (const word of paragraph.match(/[^ ]* |[^ ]+/g) ?? []) {
    const width = measure(word, font);
    if (used > 0 && used + width > room) [lines, used] = [lines + 1, 0];
    lines += Math.floor(width / (room + 1));
    used += width % (room + 1);
  }
  return lines;
}

/** The pixels that a cell needs in a row whose height was not set. */
export function heightToFit(cell: CellView, width: number): number {
  const room = Math.max(DIGIT, width - CELL_MARGIN - indentOf(cell.style));
  const paragraphs = cell.style?.wrap && !isFigure(cell) ? cell.text.split("\n") : [];
  const lines = paragraphs.reduce((sum, paragraph) => sum + wrappedLines(paragraph, fontOf(cell.style), room), 0);
  return Math.max(lines, 1) * lineHeight(cell.style) + 2;
}
