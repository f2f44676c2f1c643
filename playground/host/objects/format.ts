import type { Area, Border, CellStyle } from "../../../src/engine/index.ts";
import { checkSize, isWholeColumns, isWholeRows } from "../model/areas.ts";
import { invalid, unsupported } from "../model/errors.ts";
import type { HostSheet } from "../model/sheet.ts";
import { EDGES, HORIZONTAL, LINES, restyle, type Restyle, VERTICAL, widthInCharacters } from "../model/styles.ts";

const WIDEST_COLUMN = 255;
const TALLEST_ROW = 409;

export function lookUp<T extends object>(table: T, name: string): T[keyof T] {
  return Object.hasOwn(table, name) ? table[name as keyof T] : unsupported(`the value ${name}`);
}

export const color = (text: string): string => (/^#[\da-f]{6}$/i.test(text) ? text : invalid(`${text} is no colour.`));

/** An object with only these properties, which can be set and not read. */
export function settable(setters: Record<string, (value: never) => unknown>, rest: object = {}): object {
  for (const [name, set] of Object.entries(setters)) Object.defineProperty(rest, name, { set: set as () => void });
  return rest;
}

/** The format of one range or of several. */
export function rangeFormat(sheet: HostSheet, areas: readonly Area[]): object {
  const each = (visit: (area: Area) => void): void => {
    sheet.checkUnprotected();
    areas.forEach(checkSize);
    areas.forEach(visit);
  };
  const apply = (style: CellStyle): void => {
    const change = restyle(style);
    each((area) => sheet.restyle(area, change));
  };
  const Font = settable({
    Name: (font: string) => apply({ font }),
    Size: (size: number) => apply({ size }),
    Bold: (bold: boolean) => apply({ bold }),
    Italic: (italic: boolean) => apply({ italic }),
    Strikethrough: (strike: boolean) => apply({ strike }),
    Underline: (name: string) => apply({ underline: lookUp({ Single: true, None: false }, name) }),
    Color: (text: string) => apply({ color: color(text) }),
  });
  const Fill = settable(
    { Color: (text: string) => apply({ fill: color(text) }) },
    { Clear: () => apply({ fill: "" }) },
  );
  const Borders = { GetItem: (edge: string) => border(lookUp(EDGES, edge), (visit) => each(visit), sheet) };
  return settable(
    {
      HorizontalAlignment: (name: string) => apply({ horizontal: lookUp(HORIZONTAL, name) }),
      VerticalAlignment: (name: string) => apply({ vertical: lookUp(VERTICAL, name) }),
      WrapText: (wrap: boolean) => apply({ wrap }),
      IndentLevel: (indent: number) => apply({ indent }),
      ColumnWidth: (points: number) => each((area) => setWidths(sheet, area, widthInCharacters(points))),
      RowHeight: (points: number) => each((area) => setHeights(sheet, area, points)),
      UseStandardWidth: () =>
        each((area) => sheet.columns.slice(area.left, area.right + 1).forEach((column) => delete column?.width)),
    },
    { Font, Fill, Borders, AutofitRows: () => each((area) => sheet.eachRow(area, (row) => delete row.height)) },
  );
}

function setWidths(sheet: HostSheet, area: Area, width: number): void {
  if (isWholeRows(area)) unsupported("a width for every column");
  if (width > WIDEST_COLUMN) invalid("The column is too wide.");
  for (let column = area.left; column <= area.right; column++) {
    Object.assign(sheet.column(column), { width, hidden: false });
  }
}

function setHeights(sheet: HostSheet, area: Area, height: number): void {
  if (isWholeColumns(area)) unsupported("a height for every row");
  if (height > TALLEST_ROW) invalid("The row is too tall.");
  for (let row = area.top; row <= area.bottom; row++) sheet.row(row).height = height;
}

type Side = (typeof EDGES)[keyof typeof EDGES];

/** One outer edge of each area. */
function border(side: Side, each: (visit: (area: Area) => void) => void, sheet: HostSheet): object {
  const opposite = ({ top: "bottom", bottom: "top", left: "right", right: "left" } as const)[side];
  const apply = (change: (border: Border) => Border): void => {
    const edit: Restyle = restyle((style) => ({
      ...style,
      borders: { ...style.borders, [side]: change(style.borders?.[side] ?? { line: "thin" }) },
    }));
    each((area) => sheet.restyle({ ...area, [opposite]: area[side] }, edit));
  };
  const line = (matches: (line: { style: string; weight: string }) => boolean): Border["line"] => {
    const names = ["thin", ...Object.keys(LINES)] as Border["line"][];
    return names.find((name) => matches(LINES[name])) ?? unsupported("this line");
  };
  return settable({
    Style: (name: string) => apply((old) => ({ ...old, line: line(({ style }) => style === name) })),
    Weight: (name: string) =>
      apply((old) => ({
        ...old,
        line: line(({ style, weight }) => style === LINES[old.line].style && weight === name),
      })),
    Color: (text: string) => apply((old) => ({ ...old, color: color(text) })),
  });
}
