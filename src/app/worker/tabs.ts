import { type Cell, countWhile, type Row, type Sheet, type SheetLook } from "../../engine/index.ts";
import type { ExcelTab, RowSpan, TabBlock } from "../../excel/index.ts";

/** A block of one read. Its rows replace those in `span`, or without one the whole tab. */
export interface Delivery {
  /** Tells this read from one that was broken off. */
  readonly readId: number;
  readonly span?: RowSpan;
  readonly block: TabBlock;
}

/** Whole rows were inserted at `row`, or with a negative count deleted from there. */
export interface Shift {
  readonly tabId: string;
  readonly row: number;
  readonly count: number;
}

interface TabContent {
  readonly rows: readonly Row[];
  readonly look?: SheetLook;
}

/** The worker's copy of the open workbook. Rows are never changed in place, so a Book made from it stays as it was. */
export class Tabs {
  #list: readonly ExcelTab[] = [];
  readonly #contents = new Map<string, TabContent>();
  readonly #arriving = new Map<string, { readonly readId: number; readonly blocks: (readonly Row[])[] }>();

  get list(): readonly ExcelTab[] {
    return this.#list;
  }

  /** Returns whether anything changed, as `take` does. */
  setList(tabs: readonly ExcelTab[]): boolean {
    if (areSame(tabs, this.#list)) return false;
    this.#list = tabs;
    const ids = new Set(tabs.map((tab) => tab.id));
    for (const id of this.#contents.keys()) if (!ids.has(id)) this.#contents.delete(id);
    return true;
  }

  take({ readId, span, block }: Delivery): boolean {
    const { id } = block.tab;
    const earlier = this.#arriving.get(id);
    const blocks = [...(earlier?.readId === readId ? earlier.blocks : []), block.rows];
    this.#arriving.set(id, { readId, blocks });
    if (!block.isLast) return false;
    this.#arriving.delete(id);
    const old = this.#contents.get(id) ?? { rows: [] };
    const start = span ? firstFrom(old.rows, span.top) : 0;
    const end = span ? firstFrom(old.rows, span.bottom + 1) : old.rows.length;
    const rows = blocks.flat();
    const look = span ? old.look : block.look;
    if (areSame(rows, old.rows.slice(start, end)) && areSame(look, old.look)) return false;
    this.#contents.set(id, { rows: old.rows.slice(0, start).concat(rows, old.rows.slice(end)), look });
    return true;
  }

  shift({ tabId, row, count }: Shift): void {
    const rows = this.#contents.get(tabId)?.rows ?? [];
    const moved = rows
      .slice(firstFrom(rows, row + Math.max(-count, 0)))
      .map((each) => ({ ...each, index: each.index + count }));
    this.#contents.set(tabId, { rows: rows.slice(0, firstFrom(rows, row)).concat(moved) });
  }

  holds(tabId: string, index: number, cells: readonly Cell[]): boolean {
    const rows = this.#contents.get(tabId)?.rows ?? [];
    const row = rows[firstFrom(rows, index)];
    return areSame(row?.index === index ? row.cells : [], cells);
  }

  sheets(): Sheet[] {
    return this.#list.map(({ id, name, isGenerated }) => ({ name, isGenerated, rows: [], ...this.#contents.get(id) }));
  }
}

/** Where the first row at or below `index` stands. */
const firstFrom = (rows: readonly Row[], index: number): number => countWhile(rows, (row) => row.index < index);

/** For plain data. A hole, a missing member and `undefined` are alike. */
function areSame(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (Array.isArray(left) && Array.isArray(right)) {
    const length = Math.max(left.length, right.length);
    for (let index = 0; index < length; index++) if (!areSame(left[index], right[index])) return false;
    return true;
  }
  if (!isRecord(left) || !isRecord(right)) return false;
  for (const key in left) if (!areSame(left[key], right[key])) return false;
  for (const key in right) if (right[key] !== undefined && !(key in left)) return false;
  return true;
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
