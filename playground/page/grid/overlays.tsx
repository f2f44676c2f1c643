import type { ReactElement, ReactNode } from "react";
import { ChartPicture } from "../charts/chart.tsx";
import type { OpenBook } from "../application.ts";
import { type Axis, distance, frozenEnd } from "./axis.ts";
import { onDraftKey } from "./keys.ts";
import { boxOf, type Layout } from "./layout.ts";
import { areaAt } from "./selection.ts";
import { fontOf } from "./text.ts";

interface Props {
  readonly book: OpenBook;
  readonly layout: Layout;
}

export function SelectionMarks({ book: { selection, tab }, layout }: Props): ReactElement {
  const active = boxOf(layout, areaAt(tab.merges, selection));
  const boxes = selection.areas.map((area) => boxOf(layout, area));
  const isOneCell = boxes.length === 1 && boxes[0]?.width === active?.width && boxes[0]?.height === active?.height;
  return (
    <>
      {!isOneCell && boxes.map((box, index) => box && <div key={index} className="selected-area" style={box} />)}
      {active && <div className="active-cell" style={active} />}
    </>
  );
}

export function FrozenEdges({ layout: { down, across } }: Pick<Props, "layout">): ReactElement {
  return (
    <>
      {down.frozen > 0 && <div className="frozen-edge" style={{ inset: `${frozenEnd(down) - 1}px 0 auto` }} />}
      {across.frozen > 0 && <div className="frozen-edge" style={{ inset: `0 auto 0 ${frozenEnd(across) - 1}px` }} />}
    </>
  );
}

export function CellEditor({ book, layout }: Props): ReactNode {
  const { draft, tab } = book;
  if (draft?.tabId !== tab.id) return null;
  // Out of view it stays open, and keeps the keyboard.
  const { left, top, width, height } = boxOf(layout, areaAt(tab.merges, draft)) ?? { left: 0, top: -100 };
  const mode = draft.mode === "bar" ? "amending" : draft.mode;
  return (
    <textarea
      className="cell-editor"
      aria-label="Cell editor"
      autoFocus={draft.mode !== "bar"}
      spellCheck={false}
      rows={1}
      style={{ left, top, minWidth: width, minHeight: height, font: fontOf() }}
      value={draft.text}
      onFocus={({ target }) => target.setSelectionRange(target.value.length, target.value.length)}
      onChange={(event) => book.edit(mode, event.target.value)}
      onKeyDown={(event) => onDraftKey(book, event, mode)}
      onPointerDown={(event) => event.stopPropagation()}
    />
  );
}

/** Charts scroll under the frozen rows and columns, and under the headings. */
const chartEdge = (axis: Axis, first: number): number => (first > axis.frozen ? frozenEnd(axis) : axis.margin);

export function Charts({ book: { tab, host }, layout }: Props): ReactElement {
  const { down, across, first } = layout;
  const clipPath = `inset(${chartEdge(down, first.row)}px 0 0 ${chartEdge(across, first.column)}px)`;
  return (
    <div className="charts" style={{ clipPath }}>
      {tab.charts.map((chart, index) => {
        const { top, left, bottom, right } = chart.place;
        if (bottom < first.row || !boxOf(layout, chart.place)) return null;
        const box = {
          left: frozenEnd(across) + distance(across, first.column, left),
          top: frozenEnd(down) + distance(down, first.row, top),
          width: distance(across, left, right + 1),
          height: distance(down, top, bottom + 1),
        };
        return <ChartPicture key={index} chart={chart} box={box} read={(area) => host.view.cells(tab.id, area)} />;
      })}
    </div>
  );
}
