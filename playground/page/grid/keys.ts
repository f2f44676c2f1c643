import type { KeyboardEvent } from "react";
import { enclose, WHOLE_SHEET } from "../../host/model/areas.ts";
import type { CellDraft, OpenBook } from "../application.ts";
import { focusGrid } from "./focus.ts";
import { areaAt, cellArea, contains, farCorner, LAST, type Point } from "./selection.ts";

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

const plus = (cell: Point, way: Point): Point => ({ row: cell.row + way.row, column: cell.column + way.column });

/** The next cell one way, past hidden ones and the rest of a merged one. At the grid's edge, the same cell. */
function step({ tab, host }: OpenBook, from: Point, way: Point): Point {
  const own = areaAt(tab.merges, from);
  for (let cell = plus(from, way); contains(WHOLE_SHEET, cell); cell = plus(cell, way)) {
    const isHidden = way.row === 0 ? tab.columns[cell.column]?.hidden : host.view.row(tab.id, cell.row).hidden;
    if (!isHidden && !contains(own, cell)) return cell;
  }
  return from;
}

/** Ctrl and an arrow: the end of this run of filled cells, or the start of the next, or the edge of what is filled. */
function leap({ tab, host }: OpenBook, from: Point, way: Point): Point {
  const used = enclose(cellArea(from), { top: 0, left: 0, bottom: tab.rowCount - 1, right: tab.columnCount - 1 });
  const isInside = (cell: Point): boolean => contains(WHOLE_SHEET, cell) && contains(used, cell);
  const isFilled = (cell: Point): boolean =>
    isInside(cell) && host.view.cell(tab.id, cell.row, cell.column).value !== undefined;
  const isInRun = isFilled(from) && isFilled(plus(from, way));
  let cell = from;
  while (isInside(plus(cell, way))) {
    cell = plus(cell, way);
    if (isInRun ? !isFilled(plus(cell, way)) : isFilled(cell)) break;
  }
  return cell;
}

/** Where Enter and Tab go. */
function wayOn({ key, shiftKey }: KeyboardEvent): Point | undefined {
  if (key === "Enter") return shiftKey ? ARROWS.ArrowUp : ARROWS.ArrowDown;
  if (key === "Tab") return shiftKey ? ARROWS.ArrowLeft : ARROWS.ArrowRight;
  return undefined;
}

function selectCell(book: OpenBook, cell: Point): void {
  book.act((user, tabId) => user.select(tabId, [areaAt(book.tab.merges, cell)]));
}

/** As in Excel, Enter after a run of Tabs goes back to the column where the run began. */
function moveOn(book: OpenBook, key: string, way: Point): void {
  const { selection, tabRun } = book;
  const isInRun = tabRun?.at.row === selection.row && tabRun.at.column === selection.column;
  const start = isInRun ? tabRun.start : selection.column;
  const next = step(book, key === "Enter" ? { row: selection.row, column: start } : selection, way);
  book.tabRun = key === "Tab" ? { start, at: next } : undefined;
  selectCell(book, next);
}

function destination(book: OpenBook, event: KeyboardEvent, from: Point, pageRows: number): Point | undefined {
  const isFar = event.ctrlKey || event.metaKey;
  const way = ARROWS[event.key];
  if (way) return (isFar ? leap : step)(book, from, way);
  if (event.key === "PageDown") return { row: Math.min(from.row + pageRows, LAST.row), column: from.column };
  if (event.key === "PageUp") return { row: Math.max(from.row - pageRows, 0), column: from.column };
  if (event.key === "Home") return { row: isFar ? 0 : from.row, column: 0 };
  if (event.key !== "End") return undefined;
  return { row: isFar ? Math.max(book.tab.rowCount - 1, 0) : from.row, column: Math.max(book.tab.columnCount - 1, 0) };
}

/** Ctrl+A, Ctrl+Space and Shift+Space. */
function selectWhole(book: OpenBook, event: KeyboardEvent): boolean {
  const { row, column } = book.selection;
  const isControl = event.ctrlKey || event.metaKey;
  const line = isControl ? { left: column, right: column } : { top: row, bottom: row };
  const isLine = event.key === " " && (isControl || event.shiftKey);
  if (!isLine && !(isControl && event.key === "a")) return false;
  return book.act((user, tabId) => user.select(tabId, [{ ...WHOLE_SHEET, ...(isLine && line) }], { row, column }));
}

export function clearSelection(book: OpenBook): void {
  book.change((user, tabId) => book.selection.areas.forEach((area) => user.clearCells(tabId, area)));
}

function changeCell(book: OpenBook, event: KeyboardEvent): boolean {
  // AltGr, which types characters, arrives on Windows as Ctrl and Alt together.
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  if (event.key === "Delete") clearSelection(book);
  else if (event.key === "Backspace") book.edit("typing", "");
  else if (event.key === "F2") book.edit("amending");
  else if ([...event.key].length === 1 && !isShortcut) book.edit("typing", event.key);
  else return false;
  return true;
}

/** A key pressed in the grid. Returns the cell to bring into view, if the key was one of the grid's. */
export function onGridKey(book: OpenBook, event: KeyboardEvent, pageRows: number): Point | undefined {
  const { selection } = book;
  const to = destination(book, event, event.shiftKey ? farCorner(selection) : selection, pageRows);
  if (to && event.shiftKey) {
    const areas = selection.areas.with(-1, enclose(cellArea(selection), cellArea(to)));
    book.act((user, tabId) => user.select(tabId, areas, selection));
    return to;
  }
  const way = wayOn(event);
  if (to) selectCell(book, to);
  else if (way) moveOn(book, event.key, way);
  else if (!selectWhole(book, event) && !changeCell(book, event)) return undefined;
  return book.selection;
}

/** A key pressed while typing in a cell or in the formula bar. */
export function onDraftKey(book: OpenBook, event: KeyboardEvent, mode: CellDraft["mode"]): void {
  event.stopPropagation();
  if (event.nativeEvent.isComposing || (event.key === "Tab" && !book.draft)) return;
  const way = wayOn(event) ?? (mode === "typing" ? ARROWS[event.key] : undefined);
  if (!way && event.key !== "Escape") return;
  event.preventDefault();
  if (!way) book.cancel();
  else if (book.commit()) moveOn(book, event.key, way);
  else return;
  focusGrid();
}
