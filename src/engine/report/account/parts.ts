import type { Account, Subtotal, Listing } from "../../ledger/index.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { subtotalLength } from "./subtotals.ts";

/** Some records, or some lines of a subtotal table, and the row on which they start. */
export interface Stretch {
  readonly subtotal: Subtotal | undefined;
  readonly from: number;
  readonly length: number;
  readonly top: number;
}

/** One of the sheets that an account takes. Nearly every account has just one. */
export interface SheetPart {
  readonly layout: Layout;
  readonly stretches: Stretch[];
}

/** Deals an account's records and subtotal tables out to sheets of `rowLimit` rows. */
export function splitIntoParts(account: Account, summary: Listing, layout: Layout, rowLimit: number): SheetPart[] {
  // With records that start far down, every sheet would hold only a few.
  const later = layout.top > rowLimit / 2 ? layoutOf(account) : layout;
  const { opening, ...rows } = later.rows;
  const laterLayout = { ...later, rows, top: opening === later.top - 1 ? opening : later.top };
  let part: SheetPart = { layout, stretches: [] };
  let top = layout.top;
  const parts = [part];
  const turnOver = (): void => {
    parts.push((part = { layout: laterLayout, stretches: [] }));
    top = laterLayout.top;
  };
  const deal = (subtotal: Subtotal | undefined, count: number): void => {
    for (let from = 0; from < count;) {
      if (top >= rowLimit) turnOver();
      const length = Math.min(count - from, Math.max(rowLimit - top, 1));
      part.stretches.push({ subtotal, from, length, top });
      from += length;
      top += length;
    }
  };
  deal(undefined, summary.shown.length);
  for (const subtotal of summary.subtotals) {
    const length = subtotalLength(subtotal);
    if (top + 1 + length > rowLimit) turnOver();
    top++;
    deal(subtotal, length);
  }
  return parts;
}
