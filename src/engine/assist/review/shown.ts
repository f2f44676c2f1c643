import type { DatedRecord } from "../../bookkeeping/index.ts";
import { quote } from "../../language/index.ts";
import { descriptionOf, placeOfRecord } from "../../ledger/index.ts";
import {
  abs,
  amountReadings,
  type Day,
  dayToText,
  type Decimal,
  formatAmount,
  isTooLarge,
} from "../../values/index.ts";
import { refusal } from "../cells.ts";
import type { Refusal } from "../templates/model.ts";
import type { Excerpt, ShownRecord } from "./model.ts";

/** `75.00 out`. */
export const movedText = (amount: Decimal): string => `${formatAmount(abs(amount))} ${amount < 0n ? "out" : "in"}`;

export const shownRecord = (dated: DatedRecord): ShownRecord => ({
  account: dated.account.name,
  date: dayToText(dated.day),
  description: descriptionOf(dated),
  amount: movedText(dated.amount),
  at: placeOfRecord(dated),
});

/** `"CHECK 1042" of 2026-03-15`, for a sentence. */
export const namedOn = (description: string, day: Day, otherwise: string): string =>
  `${description === "" ? otherwise : quote(description)} of ${dayToText(day)}`;

/** Only what is shown is worded. */
export const excerpt = <From, To>(all: readonly From[], most: number, show: (each: From) => To): Excerpt<To> => ({
  items: all.slice(0, most).map(show),
  count: all.length,
});

/** An amount that was typed in the pane, or what is wrong with it. */
export function typedAmount(text: string): Decimal | Refusal {
  const [amount, other] = amountReadings(text.trim());
  if (amount === undefined || isTooLarge(amount))
    return refusal(`${quote(text.trim())} is not an amount. Type one such as 1234.50.`);
  return other === undefined
    ? amount
    : refusal(`${quote(text.trim())} can be read in two ways. Type it with its cents, as in 1,234.00.`);
}
