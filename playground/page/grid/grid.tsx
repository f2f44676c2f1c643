import { type KeyboardEvent, type ReactElement, useEffect } from "react";
import { cellName, GRID } from "../../../src/engine/index.ts";
import type { OpenBook } from "../application.ts";
import { RowCells } from "./cells.tsx";
import { onClipboard } from "./clipboard.ts";
import { ColumnHeadings, RowHeading } from "./headings.tsx";
import { onGridKey } from "./keys.ts";
import { boxOf } from "./layout.ts";
import { CellEditor, Charts, FrozenEdges, SelectionMarks } from "./overlays.tsx";
import { useSelectingPointer } from "./pointer.ts";
import { cellArea } from "./selection.ts";
import { useViewport } from "./viewport.ts";

/** Browsers disagree on which element gets these events when no text is selected, so they are taken at the top. */
function useClipboard(book: OpenBook): void {
  useEffect(() => {
    const listening = new AbortController();
    const listener = (event: ClipboardEvent): void => {
      if (document.activeElement?.id === "sheet") onClipboard(book, event);
    };
    for (const type of ["copy", "cut", "paste"] as const) {
      document.addEventListener(type, listener, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [book]);
}

/** The active tab. Only the cells in view exist, and each is read from the host when it is drawn. */
export function Grid({ book }: { book: OpenBook }): ReactElement {
  const viewport = useViewport(book);
  const pointer = useSelectingPointer(book, viewport);
  useClipboard(book);
  const { layout } = viewport;
  const { selection } = book;
  const isActiveInView = boxOf(layout, cellArea(selection)) !== undefined;

  const onKeyDown = (event: KeyboardEvent): void => {
    // Tab moves between cells, so the keyboard needs another way out.
    if (event.key === "Escape") document.querySelector<HTMLElement>("[role=tab][aria-selected=true]")?.focus();
    const cell = onGridKey(book, event, Math.max(1, layout.rows.length - layout.down.frozen - 1));
    if (!cell) return;
    event.preventDefault();
    viewport.reveal(cell);
  };

  return (
    <div ref={viewport.scroller} className="scroller" onScroll={viewport.onScroll}>
      <div style={viewport.range}>
        <div className="view" style={viewport.size} onDoubleClick={() => book.edit("amending")} {...pointer}>
          <div
            id="sheet"
            role="grid"
            tabIndex={0}
            aria-label={book.tab.name}
            aria-multiselectable
            aria-rowcount={GRID.rows + 1}
            aria-colcount={GRID.columns + 1}
            aria-activedescendant={isActiveInView ? `cell-${cellName(selection.row, selection.column)}` : undefined}
            onKeyDown={onKeyDown}
          >
            <ColumnHeadings book={book} layout={layout} />
            {layout.rows.map((row, place) => (
              <div key={place} role="row" aria-rowindex={row.index + 2}>
                <RowHeading book={book} layout={layout} row={row} />
                <RowCells book={book} layout={layout} row={row} />
              </div>
            ))}
          </div>
          <FrozenEdges layout={layout} />
          <SelectionMarks book={book} layout={layout} />
          <Charts book={book} layout={layout} />
          <CellEditor book={book} layout={layout} />
        </div>
      </div>
    </div>
  );
}
