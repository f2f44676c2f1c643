import type { Cell, CellPlace } from "../../language/index.ts";

export interface NextMonthRequest {
  /** The path of the workbook. Without it, the first that has the tab. */
  readonly file?: string;
  /** The tab to copy. Without it, the one that a `prepareSheet` row names, or else the one with the latest month. */
  readonly sheet?: string;
  /** The new tab's name, in place of the suggested one. */
  readonly to?: string;
}

export interface SheetEdit {
  readonly row: number;
  readonly column: number;
  /** With a formula, its result if that is known. */
  readonly value: Cell;
  /** In A1 form, without `=`. */
  readonly formula?: string;
  /** Tinted for review. */
  readonly isTinted?: boolean;
}

export interface PreviewedChange {
  /** `D7`. */
  readonly cell: string;
  /** `Checking: Month`. */
  readonly label: string;
  readonly before: string;
  readonly after: string;
  readonly reason: string;
}

export interface NextMonthWarning {
  readonly message: string;
  /** On the old tab. */
  readonly at?: CellPlace;
}

/** Copy the tab `from` to `to`, then make the edits there. */
export interface NextMonthPlan {
  readonly kind: "plan";
  readonly file: string;
  readonly from: string;
  readonly to: string;
  readonly edits: readonly SheetEdit[];
  /** A few sentences on the whole. */
  readonly summary: readonly string[];
  /** One for each edit. */
  readonly changes: readonly PreviewedChange[];
  readonly warnings: readonly NextMonthWarning[];
}

export interface NextMonthRefusal {
  readonly kind: "refusal";
  /** What is wrong, and what to do. */
  readonly message: string;
  /** Set if it is the new tab's name that will not do. */
  readonly to?: string;
  readonly at?: CellPlace;
}
