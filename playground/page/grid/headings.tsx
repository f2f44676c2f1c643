import type { PointerEvent, ReactElement } from "react";
import { columnName } from "../../../src/engine/index.ts";
import type { OpenBook } from "../application.ts";
import type { Track } from "./axis.ts";
import type { Layout } from "./layout.ts";
import { widthInCharacters } from "./text.ts";

/** In characters. Excel allows none wider, and here one of no width could not be found again. */
const WIDTHS = { least: 1, most: 255 };

function WidthHandle({ book, column }: { book: OpenBook; column: number }): ReactElement {
  const onPointerDown = (event: PointerEvent): void => {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    const heading = currentTarget.parentElement;
    if (!heading || !currentTarget.hasPointerCapture(pointerId)) return;
    const width = widthInCharacters(Math.round(clientX - heading.getBoundingClientRect().left));
    book.change((user, tabId) =>
      user.setColumnWidth(tabId, column, Math.min(Math.max(width, WIDTHS.least), WIDTHS.most)),
    );
  };
  return <div className="width-handle" onPointerDown={onPointerDown} onPointerMove={onPointerMove} />;
}

export function ColumnHeadings({ book, layout }: { book: OpenBook; layout: Layout }): ReactElement {
  const { areas } = book.selection;
  const height = layout.down.margin;
  return (
    <div role="row" aria-rowindex={1}>
      <div role="columnheader" aria-colindex={1} style={{ left: 0, top: 0, width: layout.across.margin, height }}>
        <span className="select-all">All</span>
      </div>
      {layout.columns.map(({ index, start, size }) => (
        <div
          key={index}
          role="columnheader"
          aria-colindex={index + 2}
          className={areas.some((area) => area.left <= index && index <= area.right) ? "touched" : undefined}
          style={{ left: start, top: 0, width: size, height }}
        >
          {columnName(index)}
          <WidthHandle book={book} column={index} />
        </div>
      ))}
    </div>
  );
}

export function RowHeading({ book, layout, row }: { book: OpenBook; layout: Layout; row: Track }): ReactElement {
  const isTouched = book.selection.areas.some((area) => area.top <= row.index && row.index <= area.bottom);
  return (
    <div
      role="rowheader"
      aria-colindex={1}
      className={isTouched ? "touched" : undefined}
      style={{ left: 0, top: row.start, width: layout.across.margin, height: row.size }}
    >
      {row.index + 1}
    </div>
  );
}
