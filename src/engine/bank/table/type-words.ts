// A charge or a sale is money out for whoever pays with a card, and money in for whoever takes the card.
import { fold, wholePhrase } from "../text/fold.ts";
import { says } from "./header-words.ts";
import type { LineContext, ReadLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { directionOfType } from "./statement-words.ts";

const SALE = wholePhrase("charge, sale, payment, capture, order");
const PAYOUT = wholePhrase("payouts?, stripe fee, application fee, processing fee");
const GIVEN_BACK = wholePhrase("(?:payment )?refund, return, chargeback, dispute");

export interface LineTypes {
  /** The file is a card processor's: it lists what customers paid, and what was paid out to the seller. */
  readonly isProcessor: boolean;
  readonly isSale: (line: ReadLine) => boolean;
  /** 1 for a type that means money in, and -1 for money out. */
  readonly wayOf: (cell: string) => 1 | -1 | undefined;
}

export function lineTypes(lines: readonly ReadLine[], { table, columns, layout }: LineContext): LineTypes {
  const column = columns.Direction?.[0] ?? table.words.findIndex((name) => says(name, "direction"));
  const types = [...new Set(lines.map(({ row }) => cellAt(row, column)))];
  const sales = new Set(types.filter((type) => SALE.test(fold(type))));
  const hasHeader = (word: RegExp): boolean => table.words.some((name) => word.test(name));
  const isProcessor =
    !layout &&
    sales.size > 0 &&
    (types.some((type) => PAYOUT.test(fold(type))) || (hasHeader(/^net\b/) && hasHeader(/^(?:gross|fees?)\b/)));
  const wayOf = (cell: string): 1 | -1 | undefined => {
    if (!isProcessor) return directionOfType(cell);
    return sales.has(cell)
      ? 1
      : [PAYOUT, GIVEN_BACK].some((word) => word.test(fold(cell)))
        ? -1
        : directionOfType(cell);
  };
  return { isProcessor, isSale: ({ row }) => sales.has(cellAt(row, column)), wayOf };
}
