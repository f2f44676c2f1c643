import { type OpenItem, owedOf, type Reporting, type TaxReturn, taxReturnsOf, valueToText } from "../engine/index.ts";
import type { OpenItemResult, Result, TaxReturnResult } from "./result-types.ts";

const openItemResult = ({ invoice, total, paid, writtenOff, open, daysLate }: OpenItem): OpenItemResult => ({
  kind: invoice.kind,
  number: invoice.number,
  party: invoice.party,
  date: valueToText(invoice.day),
  due: valueToText(invoice.due),
  total: valueToText(total),
  paid: valueToText(paid),
  ...(writtenOff !== 0n && { writtenOff: valueToText(writtenOff) }),
  open: valueToText(open.value),
  daysLate: String(daysLate),
});

const taxReturnResult = (own: TaxReturn): TaxReturnResult => ({
  from: valueToText(own.from),
  to: valueToText(own.to),
  sales: valueToText(own.sales.value),
  charged: valueToText(own.charged.value),
  purchases: valueToText(own.purchases.value),
  reclaimed: valueToText(own.reclaimed.value),
  correction: valueToText(own.correction.value),
  due: valueToText(own.due.value),
});

/** Each is left out for a book without the rows that it comes from. */
export function businessResults(reporting: Reporting): Pick<Result, "openItems" | "taxReturns"> {
  const [items, returns] = [owedOf(reporting)?.items, taxReturnsOf(reporting.journal)?.returns];
  return {
    ...(items && { openItems: items.map(openItemResult) }),
    ...(returns && { taxReturns: returns.map(taxReturnResult) }),
  };
}
