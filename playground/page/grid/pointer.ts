import { type PointerEvent, useRef } from "react";
import type { Area } from "../../../src/engine/index.ts";
import { enclose, WHOLE_SHEET } from "../../host/model/areas.ts";
import type { OpenBook } from "../application.ts";
import { trackAt } from "./axis.ts";
import { focusGrid } from "./focus.ts";
import type { Layout } from "./layout.ts";
import { areaAt, LAST, type Point } from "./selection.ts";
import type { Viewport } from "./viewport.ts";

/** A selection being made with the pointer. */
interface Drag {
  readonly earlier: readonly Area[];
  readonly anchor: Point;
  /** Whether it began on a heading, and so takes whole rows or whole columns. */
  readonly wholeRows: boolean;
  readonly wholeColumns: boolean;
}

type Handlers = Record<"onPointerDown" | "onPointerMove" | "onLostPointerCapture", (event: PointerEvent) => void>;

function locate(
  { rows, columns, down, across }: Layout,
  event: PointerEvent,
): Point & Omit<Drag, "earlier" | "anchor"> {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  const [x, y] = [event.clientX - left, event.clientY - top];
  return {
    row: trackAt(rows, y),
    column: trackAt(columns, x),
    wholeRows: x < across.margin,
    wholeColumns: y < down.margin,
  };
}

function dragTo(book: OpenBook, drag: Drag, cell: Point): void {
  const { merges } = book.tab;
  const cells = enclose(areaAt(merges, drag.anchor), areaAt(merges, cell));
  const area = {
    ...cells,
    ...(drag.wholeRows && { left: WHOLE_SHEET.left, right: LAST.column }),
    ...(drag.wholeColumns && { top: WHOLE_SHEET.top, bottom: LAST.row }),
  };
  book.act((user, tabId) => user.select(tabId, [...drag.earlier, area], drag.anchor));
}

/** Click and drag select; Shift extends the selection, and Ctrl or Command adds an area to it. */
export function useSelectingPointer(book: OpenBook, { layout, reveal }: Viewport): Handlers {
  const drag = useRef<Drag>(undefined);
  const last = useRef<Point>(undefined);
  return {
    onPointerDown(event) {
      if (event.button !== 0 || !book.commit()) return;
      const { wholeRows, wholeColumns, ...cell } = locate(layout, event);
      const { areas, row, column } = book.selection;
      const { top, left } = areaAt(book.tab.merges, cell);
      const anchor = event.shiftKey ? { row, column } : { row: top, column: left };
      const earlier = event.shiftKey ? areas.slice(0, -1) : event.ctrlKey || event.metaKey ? areas : [];
      drag.current = { earlier, anchor, wholeRows, wholeColumns };
      last.current = cell;
      event.currentTarget.setPointerCapture(event.pointerId);
      focusGrid();
      dragTo(book, drag.current, cell);
    },
    onPointerMove(event) {
      if (!drag.current) return;
      const { row, column } = locate(layout, event);
      if (row === last.current?.row && column === last.current.column) return;
      last.current = { row, column };
      dragTo(book, drag.current, last.current);
      reveal(last.current);
    },
    onLostPointerCapture() {
      drag.current = undefined;
    },
  };
}
