import { type Area, GRID } from "../../values/index.ts";
import type { Chart, SheetOutline } from "../model.ts";
import type { ChartRequest, Page } from "./page.ts";
import { DEFAULT_HEIGHT } from "./widths.ts";

/** What fits on both A4 and Letter at full size: heights in points, widths in characters. Two charts share a page. */
const PORTRAIT = { height: 690, chartHeight: 285, width: 95 };
const LANDSCAPE = { height: 490, chartHeight: 210, width: 128 };
type Paper = typeof PORTRAIT;

/** In characters. An upright page would print anything wider at under three quarters of its size. */
const WIDEST_UPRIGHT = 122;
const CHART_WIDTH = 80;
const BAR = { height: 15, margins: 90 } as const;
/** For rows whose large type makes them taller than they say. */
const SPARE_HEIGHT = 15;

function chartHeight({ kind, categories, series }: ChartRequest, paper: Paper): number {
  const count = Math.max(categories.bottom - categories.top, categories.right - categories.left) + 1;
  const wanted = kind === "bar" ? count * Math.ceil(series.length / 2) * BAR.height + BAR.margins : 0;
  return Math.min(Math.max(wanted, paper.chartHeight), 2 * paper.chartHeight);
}

/** The height of each row from `top` on, without end. */
function* heightsFrom(page: Page, top: number): Generator<number> {
  let next = top;
  for (const { index, height = DEFAULT_HEIGHT } of page.rows(top)) {
    for (; next < index; next++) yield DEFAULT_HEIGHT;
    next++;
    yield height;
  }
  for (;;) yield DEFAULT_HEIGHT;
}

/** The last row that fits in this height when the first is `top`. There is always one. */
function rowReached(page: Page, top: number, height: number): number {
  let [bottom, rest] = [top - 1, height];
  for (const each of heightsFrom(page, top)) {
    if ((rest -= each) < 0) break;
    bottom++;
  }
  return Math.max(bottom, top);
}

/** Stacks charts downwards from a cell. One that the grid has no room for is left out. */
function stack(page: Page, paper: Paper, wanted: ChartRequest["side"], firstRow: number, left: number): Chart[] {
  let top = firstRow;
  return page.charts.flatMap((request) => {
    const { side, ...chart } = request;
    if (side !== wanted) return [];
    const bottom = rowReached(page, top, chartHeight(request, paper));
    const place = { top, left, bottom, right: page.columnReached(left, CHART_WIDTH) };
    top = bottom + 2;
    return bottom < GRID.rows && left < GRID.columns ? [{ ...chart, place }] : [];
  });
}

/** An area, cut above each of these rows. */
const cutAt = (area: Area, rows: readonly number[]): Area[] =>
  [area.top, ...rows].map((top, index) => ({ ...area, top, bottom: (rows[index] ?? area.bottom + 1) - 1 }));

/** Joins areas that stand one under another for as long as they share a page, so that none is cut in two. */
function printedPages(page: Page, paper: Paper, areas: readonly Area[]): Area[] {
  const { top = 0, bottom = -1 } = page.repeatedRows ?? {};
  // A page that shrinks to fit the paper's width holds more rows.
  const shrinking = Math.max(1, ...areas.map(({ left, right }) => page.widthAcross(left, right) / paper.width));
  const roomFrom = (row: number): number =>
    paper.height * shrinking - (row > top ? (bottom - top + 1) * DEFAULT_HEIGHT : 0) - SPARE_HEIGHT;
  const pages: Area[] = [];
  for (const area of areas) {
    const last = pages.at(-1);
    if (!last || area.bottom > rowReached(page, last.top, roomFrom(last.top))) pages.push(area);
    else pages[pages.length - 1] = { ...last, bottom: area.bottom, right: Math.max(last.right, area.right) };
  }
  return pages;
}

/** Places the charts where they cover nothing, and prints them apart, so that they do not shrink the cells. */
export function arrange(page: Page): Pick<SheetOutline, "charts" | "print"> {
  const { repeatedRows, printedFrom } = page;
  const filled = page.template?.filled;
  const cells: Area = {
    top: 0,
    left: Math.min(printedFrom, filled?.left ?? Infinity),
    // A table repeats what other sheets show, over many pages, so only the lines above it are printed.
    bottom: Math.max((page.table?.area.top ?? page.nextRow) - 1, filled?.bottom ?? 0, 0),
    right: Math.max(page.nextColumn - 1, filled?.right ?? 0, printedFrom),
  };
  const landscape = page.widthAcross(cells.left, cells.right) > WIDEST_UPRIGHT;
  const paper = landscape ? LANDSCAPE : PORTRAIT;
  // LibreOffice prints a chart that touches the repeated rows on every page, unseen but searchable.
  const beside = stack(page, paper, "right", (page.frozen?.rows ?? 0) + 1, cells.right + 2);
  const below = stack(page, paper, "below", cells.bottom + 2, cells.left);
  const areas = [
    ...printedPages(page, paper, [...cutAt(cells, page.tableStarts), ...below.map(({ place }) => place)]),
    ...printedPages(
      page,
      paper,
      beside.map(({ place }) => place),
    ),
  ];
  return { charts: [...beside, ...below], print: { landscape, areas, ...(repeatedRows && { repeatedRows }) } };
}
