import {
  type Area,
  type Border,
  type CellStyle,
  heightOf,
  type ReportCell,
  type ReportRow,
  sizeOf,
  widthOf,
} from "../../engine/index.ts";
import { wireSize } from "../hash.ts";
import { BLACK, EDGES, HORIZONTAL, LINES, SIDES, VERTICAL } from "../look-names.ts";
import { addressesOf, rangeOf } from "../request.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";
import { LOOKS } from "./reset.ts";
import { addArrays } from "./values.ts";

/** One call for a number format costs as much as this many cells of an array. */
const CELLS_FOR_A_CALL = 30;

type BorderSide = (typeof SIDES)[number];
type GrowingArea = { -readonly [Key in keyof Area]: number };

/** One thing that a style sets, such as bold. Cells of many styles share the call that sets it. */
interface StyleTrait {
  readonly key: string;
  /** Only for a border, which Excel draws around an area and not around each cell. */
  readonly side?: BorderSide;
  apply(format: Excel.RangeFormat): void;
}

function traitsOf(style: CellStyle): StyleTrait[] {
  const traits: StyleTrait[] = [];
  const add = <T>(
    name: string,
    value: T | undefined,
    apply: (format: Excel.RangeFormat, value: T) => unknown,
  ): void => {
    if (value !== undefined) traits.push({ key: `${name} ${value}`, apply: (format) => apply(format, value) });
  };
  add("font", style.font, ({ font }, name) => (font.name = name));
  add("size", style.size, ({ font }, size) => (font.size = size));
  add("bold", style.bold, ({ font }, bold) => (font.bold = bold));
  add("italic", style.italic, ({ font }, italic) => (font.italic = italic));
  add("underline", style.underline, ({ font }, has) => (font.underline = has ? "Single" : "None"));
  add("strike", style.strike, ({ font }, strike) => (font.strikethrough = strike));
  add("color", style.color, ({ font }, color) => (font.color = color));
  add("fill", style.fill, ({ fill }, color) => (fill.color = color));
  add("horizontal", style.horizontal, (format, name) => (format.horizontalAlignment = HORIZONTAL[name]));
  add("vertical", style.vertical, (format, name) => (format.verticalAlignment = VERTICAL[name]));
  add("wrap", style.wrap, (format, wrap) => (format.wrapText = wrap));
  add("~indent", style.indent, (format, indent) => (format.indentLevel = indent));
  for (const side of SIDES) {
    const border = style.borders?.[side];
    if (border)
      traits.push({
        key: `${side} ${border.line} ${border.color}`,
        side,
        apply: (format) => draw(format, side, border),
      });
  }
  return traits;
}

function draw(format: Excel.RangeFormat, side: BorderSide, { line, color }: Border): void {
  const border = format.borders.getItem(EDGES[side]);
  const { style, weight } = LINES[line];
  border.style = style;
  if (weight) border.weight = weight;
  if (color) border.color = color;
}

/** The rectangles of cells for which `pick` gives the same thing. */
function regions<T>(rows: readonly ReportRow[], pick: (cell: ReportCell) => T | undefined): Map<T, Area[]> {
  const found = new Map<T, Area[]>();
  const open = new Map<number, { key: T; area: GrowingArea }>();
  const close = (key: T, row: number, left: number, right: number): void => {
    const above = open.get(left);
    if (above?.key === key && above.area.right === right && above.area.bottom === row - 1)
      return void above.area.bottom++;
    const area = { top: row, left, bottom: row, right };
    open.set(left, { key, area });
    if (!found.get(key)?.push(area)) found.set(key, [area]);
  };
  for (const { index, cells } of rows) {
    let run: { key: T; left: number; right: number } | undefined;
    cells.forEach((cell, column) => {
      const key = cell && pick(cell);
      if (run && run.key === key && run.right === column - 1) return void run.right++;
      if (run) close(run.key, index, run.left, run.right);
      run = key === undefined ? undefined : { key, left: column, right: column };
    });
    if (run) close(run.key, index, run.left, run.right);
  }
  return found;
}

/** Cuts an area into strips, so that each of its cells lies along the given side of one. */
function strips(area: Area, side: BorderSide | undefined): Area[] {
  if (side === undefined) return [area];
  if (side === "top" || side === "bottom") {
    return Array.from({ length: heightOf(area) }, (_, down) => ({
      ...area,
      top: area.top + down,
      bottom: area.top + down,
    }));
  }
  return Array.from({ length: widthOf(area) }, (_, across) => ({
    ...area,
    left: area.left + across,
    right: area.left + across,
  }));
}

const NO_STYLE: CellStyle = {};
const linkStyles = new WeakMap<CellStyle, CellStyle>();

/** Excel colours and underlines a link by itself, which a style must undo where it asks for neither. */
function styleOf({ style, link }: ReportCell): CellStyle | undefined {
  if (!link) return style;
  const own = style ?? NO_STYLE;
  const whole = linkStyles.get(own) ?? { ...own, color: own.color ?? BLACK, underline: own.underline ?? false };
  linkStyles.set(own, whole);
  return whole;
}

/** Sets what the styles name, and leaves the rest of each cell's format as it is. */
export async function addStyles(batch: Batch, tabId: string, rows: readonly ReportRow[]): Promise<void> {
  await addNumberFormats(batch, tabId, rows, (cell) => cell.style?.numberFormat);
  const uses = new Map<string, { trait: StyleTrait; areas: Area[][] }>();
  for (const [style, areas] of regions(rows, styleOf)) {
    for (const trait of traitsOf(style)) {
      if (!uses.get(trait.key)?.areas.push(areas)) uses.set(trait.key, { trait, areas: [areas] });
    }
  }
  // An indent sorts last, since Excel drops it when an alignment is set.
  for (const [, { trait, areas }] of [...uses].sort(([one], [other]) => (one < other ? -1 : 1))) {
    const all = areas.flat().flatMap((area) => strips(area, trait.side));
    for (const address of await addressesOf(batch.channel, tabId, all)) {
      await batch.addLook(LOOKS.styles, tabId, (sheet) => trait.apply(sheet.getRanges(address).untrack().format), {
        key: trait.key,
        bytes: address.length + 2 * CALL_BYTES,
      });
    }
  }
}

export async function addNumberFormats(
  batch: Batch,
  tabId: string,
  rows: readonly ReportRow[],
  pick: (cell: ReportCell) => string | undefined,
): Promise<void> {
  const scattered = new Set<string | undefined>();
  for (const [format, areas] of regions(rows, pick)) {
    const cells = areas.reduce((sum, area) => sum + sizeOf(area), 0);
    if (areas.length > CELLS_FOR_A_CALL && areas.length * CELLS_FOR_A_CALL > cells) scattered.add(format);
    else for (const area of areas) await addNumberFormat(batch, tabId, area, format);
  }
  if (scattered.size === 0) return;
  await addArrays(batch, tabId, "numberFormat", rows, (cell) => (scattered.has(pick(cell)) ? pick(cell) : undefined));
}

export function addNumberFormat(batch: Batch, tabId: string, area: Area, format: string): Promise<void> {
  // One value fills a range, though the typings know only arrays.
  const set = (sheet: Excel.Worksheet): unknown => Object.assign(rangeOf(sheet, area), { numberFormat: format });
  return batch.onTab(tabId, set, CALL_BYTES + wireSize(format));
}
