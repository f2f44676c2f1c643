import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import type { SelectionView } from "../../host/index.ts";
import type { OpenBook } from "../application.ts";
import { type Axis, firstToShow, tracksInView } from "./axis.ts";
import { axesOf, type Layout } from "./layout.ts";
import type { Point } from "./selection.ts";

/** The pixels that a scroll bar moves for a row. At 16, all of Excel's rows fit the tallest element of any browser. */
const ROW_STEP = 16;
const COLUMN_STEP = 64;
/** How far one can scroll past the end of what is filled or in view. */
const SPARE = { rows: 20, columns: 4 };

export interface Viewport {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly size: { readonly width: number; readonly height: number };
  /** The size of an empty element that gives the scroll bars their range. */
  readonly range: { readonly width: number; readonly height: number };
  readonly layout: Layout;
  onScroll(): void;
  reveal(cell: Point): void;
}

/** The columns that the scroll bar stops at, which a long run of hidden ones must not be among. */
function stopsOf(axis: Axis, last: number): number[] {
  const all = Array.from({ length: Math.min(last + 1, axis.count) - axis.frozen }, (_, index) => axis.frozen + index);
  return all.filter((index) => axis.size(index) > 0);
}

/** Whether the user or the add-in has gone to a cell, even the same one again. Stretching a selection is not that. */
function isNewPlace(now: SelectionView, before: SelectionView | undefined): boolean {
  if (now.row !== before?.row || now.column !== before.column) return true;
  return now.areas !== before.areas && now.areas.every((area) => area.top === area.bottom && area.left === area.right);
}

function useSize(element: RefObject<HTMLElement | null>): Viewport["size"] {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const { current } = element;
    if (!current) return undefined;
    const read = (): void => setSize({ width: current.clientWidth, height: current.clientHeight });
    const observer = new ResizeObserver(read);
    observer.observe(current);
    read();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** Which cells of the active tab are in view. The scroll bars follow that, and can change it. */
export function useViewport(book: OpenBook): Viewport {
  const { tab, selection } = book;
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const saved = book.scrolledTo.get(tab.id) ?? { row: 0, column: 0 };
  const { down, across } = axesOf(book.host.view, tab, saved.row);
  const first = { row: Math.max(saved.row, down.frozen), column: Math.max(saved.column, across.frozen) };
  const rows = tracksInView(down, first.row, size.height);
  const columns = tracksInView(across, first.column, size.width);

  const places = tab.charts.map((chart) => chart.place);
  const lastRow = Math.max(tab.rowCount, first.row + SPARE.rows, ...places.map((place) => place.bottom));
  const lastColumn = Math.max(tab.columnCount, tab.columns.length, first.column, ...places.map((place) => place.right));
  const stops = stopsOf(across, lastColumn + SPARE.columns);
  const steps = { row: first.row - down.frozen, column: stops.filter((stop) => stop < first.column).length };
  const stepsOf = ({ scrollTop, scrollLeft }: HTMLElement): Point => ({
    row: Math.round(scrollTop / ROW_STEP),
    column: Math.round(scrollLeft / COLUMN_STEP),
  });

  const scrollTo = (row: number, column: number): void => {
    if (row === first.row && column === first.column) return;
    book.scrolledTo.set(tab.id, { row, column });
    book.application.changed();
  };
  const reveal = ({ row, column }: Point): void =>
    scrollTo(firstToShow(down, first.row, size.height, row), firstToShow(across, first.column, size.width, column));

  const isMeasured = size.width > 0;
  useLayoutEffect(() => {
    const { current } = scroller;
    if (!current) return;
    if (stepsOf(current).row !== steps.row) current.scrollTop = steps.row * ROW_STEP;
    if (stepsOf(current).column !== steps.column) current.scrollLeft = steps.column * COLUMN_STEP;
  }, [book, tab.id, steps.row, steps.column, isMeasured]);

  useLayoutEffect(() => {
    if (!isMeasured) return;
    if (isNewPlace(selection, book.lastDrawn.get(tab.id))) reveal(selection);
    book.lastDrawn.set(tab.id, selection);
  });

  return {
    scroller,
    size,
    range: {
      width: size.width + (stops.length - 1) * COLUMN_STEP,
      height: size.height + (Math.min(lastRow, down.count - 1) - down.frozen) * ROW_STEP,
    },
    layout: { down, across, first, rows, columns },
    reveal,
    onScroll() {
      if (!scroller.current) return;
      const { row, column } = stepsOf(scroller.current);
      scrollTo(down.frozen + row, stops[column] ?? first.column);
    },
  };
}
