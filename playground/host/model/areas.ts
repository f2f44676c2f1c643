import { type Area, areaName, cellName, columnIndex, columnName, GRID } from "../../../src/engine/index.ts";
import { invalid, refuse } from "./errors.ts";

const LONGEST_ADDRESS = 8_192;
const MOST_CELLS_CHANGED = 33_554_000;

export const WHOLE_SHEET: Area = { top: 0, left: 0, bottom: GRID.rows - 1, right: GRID.columns - 1 };

export const cellArea = (row: number, column: number): Area => ({ top: row, left: column, bottom: row, right: column });
export const heightOf = (area: Area): number => area.bottom - area.top + 1;
export const widthOf = (area: Area): number => area.right - area.left + 1;
export const isWholeColumns = (area: Area): boolean => heightOf(area) === GRID.rows;
export const isWholeRows = (area: Area): boolean => widthOf(area) === GRID.columns;

export const overlap = (one: Area, other: Area): boolean =>
  one.top <= other.bottom && other.top <= one.bottom && one.left <= other.right && other.left <= one.right;

export const enclose = (one: Area, other: Area): Area => ({
  top: Math.min(one.top, other.top),
  left: Math.min(one.left, other.left),
  bottom: Math.max(one.bottom, other.bottom),
  right: Math.max(one.right, other.right),
});

export function checked(area: Area): Area {
  const { top, left, bottom, right } = area;
  const isInGrid = top >= 0 && left >= 0 && bottom < GRID.rows && right < GRID.columns;
  const isValid = [top, left, bottom, right].every(Number.isInteger) && top <= bottom && left <= right;
  return isInGrid && isValid ? area : invalid("The range is not on the sheet.");
}

/** Microsoft does not say which changes have this limit, so all are taken to. */
export function checkSize(area: Area): void {
  if (heightOf(area) * widthOf(area) > MOST_CELLS_CHANGED)
    refuse("OperationCellsExceedLimit", "The operation affects more than 33554000 cells.");
}

/** `B3`, `B3:D9`, `5:5` or `C:C`, as events give them. */
export function addressOf(area: Area): string {
  if (isWholeRows(area)) return `${area.top + 1}:${area.bottom + 1}`;
  if (isWholeColumns(area)) return `${columnName(area.left)}:${columnName(area.right)}`;
  return heightOf(area) * widthOf(area) === 1 ? cellName(area.top, area.left) : areaName(area);
}

export function parseArea(address: string): Area {
  const [first = "", last = first, extra] = address.replaceAll("$", "").trim().split(":");
  const [start, end] = [first, last].map((corner) => /^([a-z]*)(\d*)$/i.exec(corner));
  if (!start?.[0] || !end?.[0] || extra !== undefined) return invalid(`"${address}" is not an address.`);
  return checked({
    top: start[2] ? Number(start[2]) - 1 : 0,
    left: start[1] ? (columnIndex(start[1]) ?? -1) : 0,
    bottom: end[2] ? Number(end[2]) - 1 : GRID.rows - 1,
    right: end[1] ? (columnIndex(end[1]) ?? -1) : GRID.columns - 1,
  });
}

export function parseAreas(address: string, separator = ","): Area[] {
  return address.length > LONGEST_ADDRESS
    ? invalid("The address is too long.")
    : address.split(separator).map(parseArea);
}

export function mapCells<T>(area: Area, read: (row: number, column: number) => T): T[][] {
  const rows: T[][] = [];
  for (let row = area.top; row <= area.bottom; row++) {
    const cells: T[] = [];
    for (let column = area.left; column <= area.right; column++) cells.push(read(row, column));
    rows.push(cells);
  }
  return rows;
}

export function eachCell(area: Area, visit: (row: number, column: number) => void): void {
  for (let row = area.top; row <= area.bottom; row++) {
    for (let column = area.left; column <= area.right; column++) visit(row, column);
  }
}

export const covers = (outer: Area, inner: Area): boolean => areaName(enclose(outer, inner)) === areaName(outer);
