import {
  type Area,
  type Border,
  type CellStyle,
  GRID,
  heightOf,
  isGeneralFormat,
  type RowLook,
  type SheetLook,
  widthOf,
} from "../../engine/index.ts";
import { toFailure } from "../failure.ts";
import { BLACK, HORIZONTAL, LINES, SIDES, VERTICAL, widthInCharacters } from "../look-names.ts";
import { areaOf, type Ask, askUsedArea, BOUNDS, type Channel, rangeOf, sheetOf } from "../request.ts";
import type { ExcelTab } from "../spreadsheet.ts";
import { grid, readPieces } from "./pieces.ts";

/** A cell's look takes about 600 bytes. */
const CELLS_IN_A_REQUEST = 4_000;
const MOST_CELLS = 100_000;
const MOST_ROWS = 10_000;
/** How far a format on whole rows or columns is followed past the values, and widths past the formats. */
const REACH = { rows: 200, columns: 64 };

const CELL_OPTIONS: Excel.CellPropertiesLoadOptions = {
  format: {
    font: { name: true, size: true, bold: true, italic: true, underline: true, strikethrough: true, color: true },
    fill: { color: true, pattern: true },
    borders: { style: true, weight: true, color: true },
    horizontalAlignment: true,
    verticalAlignment: true,
    wrapText: true,
    indentLevel: true,
  },
};

interface TabExtent {
  readonly tab: ExcelTab;
  /** The box around its values. */
  readonly used?: Area;
}

export async function readLooks<Owner extends TabExtent>(
  channel: Channel,
  owners: readonly Owner[],
): Promise<Map<Owner, SheetLook>> {
  const formatted = await channel.askEach(owners, ({ tab }) => askUsedArea(tab.id, undefined, false));
  const pieces = owners.map((subject, index) => ({
    owner: { subject, rows: new Map<number, (CellStyle | undefined)[]>() },
    tabId: subject.tab.id,
    area: lookArea(formatted[index], subject.used),
  }));
  const frames = await channel.askEach(pieces, ({ tabId, area }) => askFrame(tabId, area), 4);
  const merges: Area[][] = [];
  for (const { tabId, area } of pieces) merges.push(await readMerges(channel, tabId, frameArea(area)));
  const shared = new Map<string, CellStyle>();
  await readPieces(channel, pieces, {
    cells: CELLS_IN_A_REQUEST,
    load(range) {
      const properties = range.load("numberFormat").getCellProperties(CELL_OPTIONS);
      return () => ({ cells: grid(properties.value), formats: grid<string>(range.numberFormat) });
    },
    take({ owner, area }, { cells, formats }) {
      cells.forEach((row, down) =>
        row.forEach((cell, across) => {
          const key = JSON.stringify(styleOf(cell.format ?? {}, formats[down]?.[across]));
          if (key === "{}") return;
          if (!shared.has(key)) shared.set(key, JSON.parse(key));
          const styles = owner.rows.get(area.top + down) ?? [];
          styles[area.left + across] = shared.get(key);
          owner.rows.set(area.top + down, styles);
        }),
      );
    },
  });
  return new Map(
    pieces.map(({ owner }, index) => {
      const { heights = [], widths = [] } = frames[index] ?? {};
      const rows = heights.flatMap((height, row): RowLook[] => {
        const styles = owner.rows.get(row);
        return styles || height ? [{ index: row, styles: styles ?? [], ...(height && { height }) }] : [];
      });
      return [owner.subject, { rows, widths, merges: merges[index] ?? [] }];
    }),
  );
}

function lookArea(formatted: Area | undefined, used: Area | undefined): Area {
  const { bottom = 0, right = 0 } = formatted ?? {};
  const lastRow = bottom === GRID.rows - 1 ? Math.max(used?.bottom ?? 0, REACH.rows - 1) : bottom;
  const lastColumn = right === GRID.columns - 1 ? Math.min(Math.max(used?.right ?? 0, REACH.columns - 1), 255) : right;
  const rows = Math.min(lastRow + 1, MOST_ROWS, Math.floor(MOST_CELLS / (lastColumn + 1)));
  return { top: 0, left: 0, bottom: rows - 1, right: lastColumn };
}

const frameArea = (area: Area): Area => ({ ...area, right: Math.max(widthOf(area), REACH.columns) - 1 });

/** Excel fails where a range has over 512 merges, so it is then asked for each half. */
async function readMerges(channel: Channel, tabId: string, area: Area): Promise<Area[]> {
  // Newer than the manifest asks for, but in every Excel that has the shared runtime.
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.13")) return [];
  try {
    return await channel.ask((workbook) => {
      const merged = rangeOf(sheetOf(workbook, tabId), area).getMergedAreasOrNullObject().untrack();
      const merges = merged.areas.load(BOUNDS.map((name) => `items/${name}`));
      return () => (merged.isNullObject ? [] : Array.from(merges.items, areaOf));
    });
  } catch (error) {
    if (heightOf(area) === 1 || toFailure(error).kind !== "other") throw error;
    const middle = area.top + Math.floor(heightOf(area) / 2);
    const upper = await readMerges(channel, tabId, { ...area, bottom: middle - 1 });
    const lower = await readMerges(channel, tabId, { ...area, top: middle });
    return [...upper, ...lower.filter(({ top }) => top >= middle)];
  }
}

interface TabFrame extends Pick<SheetLook, "widths"> {
  /** One for every row of the area. */
  readonly heights: readonly (number | undefined)[];
}

const askFrame =
  (tabId: string, area: Area): Ask<TabFrame> =>
  (workbook) => {
    const range = rangeOf(sheetOf(workbook, tabId), frameArea(area));
    const columns = range.getColumnProperties({ format: { columnWidth: true, useStandardWidth: true } });
    const rows = range.getRowProperties({ format: { rowHeight: true, useStandardHeight: true } });

    return () => {
      const widths: number[] = [];
      columns.value.forEach(({ format }, column) => {
        if (format?.columnWidth && !format.useStandardWidth) widths[column] = widthInCharacters(format.columnWidth);
      });
      const heights = Array.from(rows.value, ({ format }) =>
        format?.useStandardHeight ? undefined : format?.rowHeight,
      );
      return { widths, heights };
    };
  };

const unless = <T>(value: T | undefined, usual: T): T | undefined => (value === usual || !value ? undefined : value);

function keyOf<Key extends string>(names: Readonly<Record<Key, string>>, name: string | undefined): Key | undefined {
  return (Object.keys(names) as Key[]).find((key) => names[key] === name);
}

function styleOf(format: Excel.CellPropertiesFormat, numberFormat: string | undefined): CellStyle {
  const { font = {}, fill = {} } = format;
  const borders = SIDES.map((side) => [side, borderOf(format.borders?.[side])]).filter(([, border]) => border);
  return {
    numberFormat: isGeneralFormat(numberFormat ?? "") ? undefined : numberFormat,
    font: unless(font.name, "Calibri"),
    size: unless(font.size, 11),
    bold: unless(font.bold, false),
    italic: unless(font.italic, false),
    underline: unless(Boolean(font.underline) && font.underline !== "None", false),
    strike: unless(font.strikethrough, false),
    color: unless(font.color, BLACK),
    fill: fill.pattern && fill.pattern !== "None" ? fill.color : undefined,
    horizontal: keyOf(HORIZONTAL, format.horizontalAlignment),
    vertical: unless(keyOf(VERTICAL, format.verticalAlignment), "bottom"),
    wrap: unless(format.wrapText, false),
    indent: unless(format.indentLevel, 0),
    borders: borders.length > 0 ? Object.fromEntries(borders) : undefined,
  };
}

function borderOf({ style = "None", weight, color }: Excel.CellBorder = {}): Border | undefined {
  if (style === "None") return undefined;
  const line = (Object.keys(LINES) as Border["line"][]).find(
    (name) => LINES[name].style === style && (LINES[name].weight ?? weight) === weight,
  );
  // The other lines mix dashes and dots.
  return { line: line ?? "dashed", color: unless(color, BLACK) };
}
