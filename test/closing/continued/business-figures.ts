// What a business reads in its book, for the open period.
import { nextInvoiceNumber } from "../../../src/engine/assist/invoices/next-number.ts";
import { compile, dayToText, decimalToText } from "../../../src/engine/index.ts";
import { openItemsOn } from "../../../src/engine/journal/business/open-items.ts";
import { lazyResult } from "../../../src/node/result.ts";
import { lineOf, pagesOf } from "../../statements/pages.ts";
import { typing } from "../support.ts";

function owedFigures({ journal }, wholeFrom) {
  const days = [...journal.business.controlAccounts.values()].flatMap((account) =>
    journal.postings({ account, from: wholeFrom }).map(({ day }) => day),
  );
  return [...new Set([wholeFrom, ...days])].flatMap((day) =>
    openItemsOn(journal, day).map(
      ({ invoice: { reference, party }, paid, open, daysLate }) =>
        `owed on ${dayToText(day)}: ${reference} ${party} ${[paid, open.value].map(decimalToText)} ${daysLate}`,
    ),
  );
}

/** `closed` says how many returns from before the open year are compared too. */
export function businessFigures(ledger, closed, wholeFrom) {
  if (ledger.journal.business.controlAccounts.size === 0) return [];
  const [start, first] = [dayToText(wholeFrom), lazyResult(closed).taxReturns?.[0]?.from];
  const returns = (lazyResult(ledger).taxReturns ?? [])
    .filter(({ from, to }) => to >= start || from >= first)
    // The closed book's day may be in a later period.
    .filter(({ sales, purchases, correction, due }) => [sales, purchases, correction, due].some(Number));
  const openYears = () => compile(typing(ledger.book, `reportPeriod ; @${start}`, "sheetZ"));
  const breakdown = ledger.plans.dimensions.size > 0 ? (lazyResult(openYears()).breakdown ?? []) : [];
  const straight = pagesOf(ledger).owed.tables[0].rows.filter(({ label }) => label?.startsWith("Entered straight"));
  return [
    `the next invoice is ${nextInvoiceNumber(ledger)}`,
    ...owedFigures(ledger, wholeFrom),
    ...straight.map(lineOf),
    ...[...returns, ...breakdown].map((each) => JSON.stringify(each)),
  ];
}
