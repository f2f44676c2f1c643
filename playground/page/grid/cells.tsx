import type { CSSProperties, ReactElement } from "react";
import { type Border, cellName, type CellStyle, type CellTarget } from "../../../src/engine/index.ts";
import type { CellView } from "../../host/index.ts";
import type { OpenBook } from "../application.ts";
import type { Track } from "./axis.ts";
import { focusGrid } from "./focus.ts";
import { type Box, boxOf, type Layout } from "./layout.ts";
import { areaAt, cellArea, contains } from "./selection.ts";
import { fitFigure, fontOf, indentOf, isFigure } from "./text.ts";

const LINES: Readonly<Record<Border["line"], string>> = {
  hair: "1px dotted",
  thin: "1px solid",
  medium: "2px solid",
  thick: "3px solid",
  double: "3px double",
  dashed: "1px dashed",
  dotted: "1px dotted",
};
const PLACES = { left: "start", top: "start", center: "center", right: "end", bottom: "end" } as const;

interface ShownCell {
  readonly column: number;
  readonly view: CellView;
  readonly box: Box;
  readonly isMerged: boolean;
}

/** How far text may run over its neighbours, in pixels. */
interface Spill {
  readonly left: number;
  readonly right: number;
}

function alignmentOf(cell: CellView): NonNullable<CellStyle["horizontal"]> {
  if (cell.style?.horizontal) return cell.style.horizontal;
  return typeof cell.value === "string" ? "left" : isFigure(cell) ? "right" : "center";
}

/** The cells of a row that are in view. A merged area is drawn once, with the first of its cells in view. */
function cellsInView({ host, tab }: OpenBook, layout: Layout, row: Track): ShownCell[] {
  const merges = tab.merges.filter((merge) => merge.top <= row.index && row.index <= merge.bottom);
  return layout.columns.flatMap((column) => {
    const area = areaAt(merges, { row: row.index, column: column.index });
    const box = boxOf(layout, area);
    if (box?.left !== column.start || box.top !== row.start) return [];
    const view = host.view.cell(tab.id, area.top, area.left);
    return [{ column: column.index, view, box, isMerged: merges.includes(area) }];
  });
}

function spillOf(cell: ShownCell, cells: readonly ShownCell[]): Spill {
  if (typeof cell.view.value !== "string" || cell.view.style?.wrap || cell.isMerged) return { left: 0, right: 0 };
  const free = (way: 1 | -1): number => {
    let pixels = 0;
    for (let index = cells.indexOf(cell) + way; ; index += way) {
      const other = cells[index];
      if (!other || other.isMerged || other.view.value !== undefined) return pixels;
      pixels += other.box.width;
    }
  };
  const alignment = alignmentOf(cell.view);
  if (alignment !== "center") return alignment === "left" ? { left: 0, right: free(1) } : { left: free(-1), right: 0 };
  const both = Math.min(free(1), free(-1));
  return { left: both, right: both };
}

function textStyle(cell: CellView, spill: Spill): CSSProperties {
  const { style } = cell;
  const alignment = alignmentOf(cell);
  const lines = [style?.underline && "underline", style?.strike && "line-through"].filter(Boolean);
  return {
    left: -spill.left,
    right: -spill.right,
    font: fontOf(style),
    color: cell.textColor ?? style?.color,
    textDecoration: lines.join(" "),
    textAlign: alignment,
    justifyContent: PLACES[alignment],
    alignItems: `safe ${PLACES[style?.vertical ?? "bottom"]}`,
    whiteSpace: style?.wrap && !isFigure(cell) ? "pre-wrap" : undefined,
    [alignment === "right" ? "paddingRight" : "paddingLeft"]: 2 + indentOf(style),
  };
}

function borderStyle({ top, bottom, left, right }: NonNullable<CellStyle["borders"]>): CSSProperties {
  const line = (border?: Border): string | undefined => border && `${LINES[border.line]} ${border.color ?? "#000"}`;
  return { borderTop: line(top), borderBottom: line(bottom), borderLeft: line(left), borderRight: line(right) };
}

function Link({ book, target, text }: { book: OpenBook; target: CellTarget; text: string }): ReactElement {
  const follow = (): void => {
    if (book.commit()) book.act((user) => user.select(target.sheet, [cellArea(target)]));
    focusGrid();
  };
  return (
    <span role="link" onPointerDown={(event) => event.stopPropagation()} onClick={follow}>
      {text}
    </span>
  );
}

export function RowCells({ book, layout, row }: { book: OpenBook; layout: Layout; row: Track }): ReactElement[] {
  const { filter, showsGridlines } = book.tab;
  const { areas } = book.selection;
  const cells = cellsInView(book, layout, row);
  return cells.map((cell) => {
    const { view, box, column } = cell;
    const point = { row: row.index, column };
    const name = cellName(row.index, column);
    const hasFilter = filter?.top === row.index && contains(filter, point);
    const text = isFigure(view) ? fitFigure(view, box.width) : view.text;
    return (
      <div
        key={column}
        id={`cell-${name}`}
        role="gridcell"
        aria-label={view.text === "" ? name : `${name}: ${view.text}`}
        aria-colindex={column + 2}
        aria-selected={areas.some((area) => contains(area, point))}
        className={view.style?.fill ? "filled" : showsGridlines ? "lined" : undefined}
        style={{ ...box, background: view.style?.fill }}
      >
        {view.style?.borders && <div className="borders" style={borderStyle(view.style.borders)} />}
        {text !== "" && (
          <div className="text" style={textStyle(view, spillOf(cell, cells))}>
            {view.link ? <Link book={book} target={view.link} text={text} /> : <span>{text}</span>}
          </div>
        )}
        {hasFilter && <div className="filter" />}
      </div>
    );
  });
}
