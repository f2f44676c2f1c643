import type { Place } from "../../language/index.ts";
import type { Figure } from "../../ledger/index.ts";
import type { CellTarget } from "../../report/index.ts";
import type { CellHandle } from "../row/model.ts";

/** Part of a long list: from `start` up to, and without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A cell of the report. `path` leads on through the terms of totals. */
export interface ReportHandle extends CellTarget {
  readonly kind: "report";
  readonly path?: readonly number[];
  /** Of the total in the cell, and of each on the path. They find it again after rows have come or gone. */
  readonly labels?: readonly string[];
  readonly span?: Span;
}

/** Some of the amounts that a cell adds up: a join's matches, or the records behind a running balance. */
export interface PartHandle {
  readonly kind: "terms" | "chain";
  readonly cell: CellHandle;
  /** Without it, all of them. */
  readonly span?: Span;
}

/** Names something to explain, as plain data. */
export type ExplainHandle = CellHandle | ReportHandle | PartHandle;

export type FigureAt = (at: CellTarget) => Figure | undefined;

export interface ExplainInput {
  readonly label: string;
  readonly value: string;
  /** In a sum. */
  readonly sign?: "+" | "−";
  /** A few words more: `typed`, `empty, so it counts as 0`. */
  readonly note?: string;
  /** Where it was typed, if it was. */
  readonly at?: Place;
  /** Nothing if there is no more to say about it. */
  readonly handle?: ExplainHandle;
}

/** One level. A long list of inputs comes as a few parts, each with its sum and a handle that opens it. */
export interface Explanation {
  readonly label: string;
  readonly value: string;
  /** Where the value comes from, in a sentence or two. */
  readonly how: string;
  /** `PREV+Net`, and `2,050.40 + (-47.07)`. */
  readonly formula?: { readonly text: string; readonly withValues: string };
  /** The cell to look at: where the value, its link or its copy was typed, or else its record's row. */
  readonly at?: Place;
  readonly inputs: readonly ExplainInput[];
}

export interface CellQuery {
  readonly account: string;
  readonly key: string;
  readonly field: string;
}
