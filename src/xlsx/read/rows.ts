import { type Cell, GRID, type Row } from "../../engine/index.ts";
import { damaged } from "../errors.ts";
import type { Tally } from "./limits.ts";

/** Up to this many holes for each item, a plain array is the cheaper kind. */
const MOST_HOLES = 16;
/** Given this length, V8 keeps an array as a table of the items that it has. */
const SPARSE_LENGTH = 2 ** 30;

/** Gathers one row's items by column. It is used again for each row, and the arrays that it gives have no spare room. */
export class ByColumn<T> {
  count = 0;
  private readonly columns: number[] = [];
  private readonly items: T[] = [];
  private width = 0;

  add(column: number, item: T): void {
    if (!(column >= 0 && column < GRID.columns) || this.count >= GRID.columns) throw damaged("a cell is off the grid");
    this.columns[this.count] = column;
    this.items[this.count++] = item;
    if (column >= this.width) this.width = column + 1;
  }

  clear(): void {
    this.count = 0;
    this.width = 0;
  }

  take(): (T | undefined)[] {
    const isSparse = this.width > this.count * MOST_HOLES;
    const array = new Array<T | undefined>(isSparse ? SPARSE_LENGTH : this.width);
    for (let at = 0; at < this.count; at++) {
      const column = this.columns[at] ?? 0;
      if (array[column] !== undefined) throw damaged("a cell is there twice");
      array[column] = this.items[at];
    }
    if (isSparse) array.length = this.width;
    this.clear();
    return array;
  }
}

/** Gathers a sheet's filled rows. */
export class RowList {
  readonly cells = new ByColumn<Cell>();
  readonly formulas = new ByColumn<string>();
  private readonly rows: Row[] = [];
  private lastIndex = -1;
  private isInOrder = true;

  constructor(
    private readonly tally: Tally,
    private readonly mostRows: number,
  ) {}

  get isFull(): boolean {
    return this.rows.length >= this.mostRows;
  }

  /** Makes a row of the cells and formulas that were added since the last. */
  endRow(index: number): void {
    if (!Number.isSafeInteger(index) || index < 0) throw damaged("a row has a bad number");
    if (this.cells.count + this.formulas.count === 0) return;
    this.tally.addRow(this.cells.count);
    const cells = this.cells.take();
    const row = this.formulas.count > 0 ? { index, cells, formulas: this.formulas.take() } : { index, cells };
    if (this.isFull) return;
    this.rows.push(row);
    this.isInOrder &&= index > this.lastIndex;
    this.lastIndex = index;
  }

  finish(): Row[] {
    if (this.isInOrder) return this.rows;
    const rows = this.rows.sort((left, right) => left.index - right.index);
    if (rows.some((row, at) => row.index === rows[at - 1]?.index)) throw damaged("a row is there twice");
    return rows;
  }
}

/** Such a formula is always read, since a OneBook must not freeze the day of an `asOf` row. */
export const readsClock = (formula: string): boolean => /\b(?:TODAY|NOW)\(/i.test(formula);
