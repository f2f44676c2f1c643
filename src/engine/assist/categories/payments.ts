// The open invoices and bills that Review offers for a line.
import { invoiceName } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { quote } from "../../language/index.ts";
import { openItemOption, openWithPartyOf, payableBy } from "../business-options.ts";
import { type BookLine, handleOfLine } from "./book-lines.ts";
import type { PaymentOffer } from "./model.ts";

const MOST_FOR_A_LINE = 3;
const MOST_OFFERS = 30;

/** Nothing where there are none. Among several lines, each offer says which one it is for. */
export function paymentOffers(compilation: Compilation, lines: readonly BookLine[]): PaymentOffer[] | undefined {
  const offers: PaymentOffer[] = [];
  // A name alone is the weaker sign, so it counts only where no amount or number fits.
  const itemsFor = lines.some((line) => payableBy(compilation, line).length > 0) ? payableBy : openWithPartyOf;
  for (const line of lines) {
    if (offers.length >= MOST_OFFERS) break;
    for (const invoice of itemsFor(compilation, line).slice(0, MOST_FOR_A_LINE)) {
      const [{ value, detail }, handle] = [openItemOption(compilation, invoice), handleOfLine(line)];
      const which = lines.length > 1 ? `, for the ${handle.amount} of ${handle.day}` : "";
      if (value !== line.category)
        offers.push({ name: invoiceName(invoice), label: detail + which, category: value, line: handle });
    }
  }
  return offers.length > 0 ? offers : undefined;
}

/** Why a word that starts with `#` names no one invoice or bill. */
export function referenceFault({ bookkeeping }: Compilation, word: string): string | undefined {
  const [first, other] = bookkeeping.business.invoices.named(word);
  if (!first) return `No invoice or bill is ${quote(word)}. Correct the number, or enter the invoice or bill first.`;
  return other && first.reference !== other.reference
    ? `Several have the number ${quote(word)}. Add the name, as in ${quote(first.reference)}.`
    : undefined;
}
