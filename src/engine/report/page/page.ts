import type { Figure } from "../../ledger/index.ts";
import { type Area, countWhile, EXCEL, GRID } from "../../values/index.ts";
import type { CellTarget, Chart, ReportCell, ReportRow, SheetOutline } from "../model.ts";
import { inStyle, type PageCell } from "./cells.ts";
import type { StyleTemplate } from "./template.ts";
import { cellWidth, wrappedHeight } from "./widths.ts";

const WIDEST_COLUMN = 110;

/** Rows that are made only when they are asked for. Whoever adds them fits their columns. */
export interface RowRun {
  readonly top: number;
  readonly length: number;
  /** How it lies on a template: see `Template.under`. */
  readonly onTemplate: { readonly recordsFrom?: number; readonly keepsStyle?: boolean };
  /** A new array each time, by column. */
  cells(offset: number): (ReportCell | undefined)[];
  figure(offset: number, column: number): Figure | undefined;
}

export interface ChartRequest extends Omit<Chart, "place"> {
  /** At the top, to the right of all cells, or under them. */
  readonly side: "right" | "below";
}

/** Texts that follow each other along a row, each starting where the one before ends. */
export interface Caption {
  readonly row: number;
  readonly left: number;
  readonly title?: PageCell;
  /** These must be seen, so they keep clear of a template's values and merges. */
  readonly notices?: readonly PageCell[];
  readonly rest?: PageCell | undefined;
}

/** A sheet being drawn. Columns grow to fit what is put in them, and `finishPage` places captions and charts. */
export class Page {
  frozen: SheetOutline["frozen"];
  filter: Area | undefined;
  table: SheetOutline["table"];
  repeatedRows: SheetOutline["print"]["repeatedRows"];
  tabColor: string | undefined;
  /** Columns before it are not printed. */
  printedFrom = 0;
  readonly hiddenColumns = new Set<number>();
  /** The first rows of tables that go to the next printed page rather than be cut in two, from the top down. */
  readonly tableStarts: number[] = [];
  readonly charts: ChartRequest[] = [];
  readonly captions: Caption[] = [];
  readonly merges: Area[] = [];
  /** In points, for rows that have a cell. */
  readonly heights = new Map<number, number>();
  /** For a sheet that places its own charts, and says what it prints. */
  arrangement: Pick<SheetOutline, "charts" | "print"> | undefined;
  /** The first row under all that is printed. */
  nextRow = 0;
  /** The first column to the right of all that is printed. */
  nextColumn = 0;

  private readonly cells = new Map<number, (ReportCell | undefined)[]>();
  private readonly figures = new Map<number, Figure>();
  private readonly runs: RowRun[] = [];
  private readonly widths: (number | undefined)[] = [];
  private sortedRows: number[] | undefined;

  constructor(
    readonly id: string,
    readonly name: string,
    readonly template?: StyleTemplate,
  ) {}

  put(row: number, column: number, cell: PageCell): void {
    const { figure, spills } = cell;
    const cells = this.cells.get(row) ?? [];
    this.cells.set(row, cells);
    this.sortedRows = undefined;
    cells[column] = inStyle(cell, cell.style);
    if (figure) this.figures.set(row * GRID.columns + column, figure);
    if (!spills) this.fit(column, cellWidth(cell));
    if (column < this.printedFrom || this.hiddenColumns.has(column)) return;
    this.nextRow = Math.max(this.nextRow, row + 1);
    this.nextColumn = Math.max(this.nextColumn, column + 1);
  }

  putRow(row: number, cells: readonly (PageCell | undefined)[], left = 0): void {
    cells.forEach((cell, offset) => cell && this.put(row, left + offset, cell));
  }

  /** Puts a row under all others, and gives its index. With no cells, it leaves a row empty. */
  addRow(cells: readonly (PageCell | undefined)[] = [], left = 0): number {
    const row = this.nextRow++;
    this.putRow(row, cells, left);
    return row;
  }

  /** Runs come from the top down. */
  addRun(run: RowRun): void {
    if (run.length === 0) return;
    this.runs.push(run);
    this.nextRow = Math.max(this.nextRow, run.top + run.length);
  }

  /** Makes a column at least this wide. */
  fit(column: number, width: number): void {
    if (width <= 0) return;
    this.widths[column] = Math.max(this.widths[column] ?? 0, Math.min(Math.ceil(width), WIDEST_COLUMN));
    if (!this.hiddenColumns.has(column)) this.nextColumn = Math.max(this.nextColumn, column + 1);
  }

  /** Nothing for a column that is left as Excel makes it. */
  statedWidth(column: number): number | undefined {
    return this.template?.widths[column] ?? this.widths[column];
  }

  widthOf(column: number): number {
    return this.hiddenColumns.has(column) ? 0 : (this.statedWidth(column) ?? EXCEL.defaultWidth);
  }

  widthAcross(left: number, right: number): number {
    let width = 0;
    for (let column = left; column <= right; column++) width += this.widthOf(column);
    return width;
  }

  /** The last column under something of this width that starts in `left`. */
  columnReached(left: number, width: number): number {
    let right = left;
    for (let rest = width - this.widthOf(left); rest > 0 && right < GRID.columns - 1;) rest -= this.widthOf(++right);
    return right;
  }

  target(row: number, column: number): CellTarget {
    return { sheet: this.name, row, column };
  }

  private runAt(row: number): RowRun | undefined {
    const run = this.runs[countWhile(this.runs, ({ top }) => top <= row) - 1];
    return run && row < run.top + run.length ? run : undefined;
  }

  figureAt(row: number, column: number): Figure | undefined {
    const run = this.runAt(row);
    return this.figures.get(row * GRID.columns + column) ?? run?.figure(row - run.top, column);
  }

  /** A row's cells, without the template's. */
  ownCells(row: number, run = this.runAt(row)): readonly (ReportCell | undefined)[] {
    const fixed = this.cells.get(row);
    if (!run) return fixed ?? [];
    const cells = run.cells(row - run.top);
    return fixed ? Object.assign(cells, fixed) : cells;
  }

  private get fixedRows(): number[] {
    return (this.sortedRows ??= [...new Set([...this.cells.keys(), ...(this.template?.rowIndexes ?? [])])].sort(
      (a, b) => a - b,
    ));
  }

  get rowCount(): number {
    return Math.max(this.nextRow, (this.fixedRows.at(-1) ?? -1) + 1);
  }

  private withHeight(row: ReportRow): ReportRow {
    const { cells } = row;
    let height = 0;
    for (let column = 0; row.height === undefined && column < cells.length; column++) {
      const cell = cells[column];
      if (typeof cell?.value !== "string" || !cell.style?.wrap) continue;
      const merge = this.template?.merges.find(({ top, left }) => top === row.index && left === column);
      const width = this.widthAcross(column, merge?.right ?? column);
      height = Math.max(height, wrappedHeight(cell.value, cell.style, width) ?? 0);
    }
    return height > 0 ? { ...row, height } : row;
  }

  *rows(first = 0): Generator<ReportRow> {
    const { fixedRows, runs, template } = this;
    let nextFixed = countWhile(fixedRows, (row) => row < first);
    let nextRun = countWhile(runs, ({ top, length }) => top + length <= first);
    for (let index = first; ; index++) {
      const coming = runs[nextRun];
      index = Math.max(index, Math.min(fixedRows[nextFixed] ?? Infinity, coming?.top ?? Infinity));
      if (index === Infinity) return;
      if (fixedRows[nextFixed] === index) nextFixed++;
      const run = coming && coming.top <= index ? coming : undefined;
      if (run && index === run.top + run.length - 1) nextRun++;
      const height = this.heights.get(index);
      const cells = this.ownCells(index, run);
      const row = height === undefined ? { index, cells } : { index, cells, height };
      yield this.withHeight(template ? template.under(row, run?.onTemplate) : row);
    }
  }
}
