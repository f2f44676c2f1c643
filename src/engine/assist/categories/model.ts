import type { Cell, Place } from "../../language/index.ts";
import type { Refusal } from "../templates/model.ts";

/** Uncategorized records that one `categorize` rule would cover. */
export interface UncategorizedGroup {
  /** What the rule looks for. Empty if these records have no description that a rule could tell from others. */
  readonly text: string;
  readonly examples: readonly string[];
  readonly count: number;
  /** Money in less money out, without its sign. */
  readonly total: string;
  readonly direction: "in" | "out";
  readonly accounts: readonly string[];
  /** The first record's row. */
  readonly at: Place | undefined;
}

export interface CategoryRequest {
  readonly text: string;
  readonly category: string;
  /** A new account is an Income for money in, and an Expense for money out. */
  readonly direction: "in" | "out";
}

export type CategoryRows = { readonly kind: "rows"; readonly rows: readonly (readonly Cell[])[] } | Refusal;
