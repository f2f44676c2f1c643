import { closingValues, decimalToText, isTotal, PAGES } from "../../src/engine/index.ts";
import { lazyResult } from "../../src/node/result.ts";

const text = (value) => (typeof value === "bigint" ? decimalToText(value) : "");

/**
 * Every figure of a book, with its day and without its name: a fix may leave an account or a field spelt otherwise,
 * if its money is where it was.
 */
export function figuresOf(ledger) {
  const accounts = ledger.accounts.map((account) => {
    const { shown, subtotals } = ledger.listingOf(account);
    // Within a day, the order of the rows decides a running balance, and that is no slip.
    const fields = account.fields.filter(({ isAmount, formula }) => isAmount && !formula?.isRunning);
    const closing = closingValues(account).map(({ value }) => text(value));
    const records = shown.map((record) => `${account.day(record)} ${fields.map((field) => text(field.get(record)))}`);
    const sums = subtotals.map(({ rows }) => rows.map(({ sums }) => sums.map(text).join()).sort());
    return JSON.stringify([account.type.builtIn, records.sort(), closing, [...new Set(sums.map(String))].sort()]);
  });
  const pages = PAGES.filter(({ id }) => /balance-sheet|budget/.test(id)).map((page) =>
    page.make(ledger)?.tables.map(({ rows }) =>
      rows
        .map(({ cells }) =>
          cells
            .filter(isTotal)
            .map(({ value }) => text(value))
            .join(),
        )
        .sort(),
    ),
  );
  const forecast = PAGES.find(({ id }) => id === "forecast")
    .make(ledger)
    ?.tables[0].rows.map(({ cells }) =>
      cells
        .filter(isTotal)
        .map(({ value }) => text(value))
        .join(),
    );
  const { openItems, taxReturns: returns } = lazyResult(ledger);
  const owed = openItems?.map(({ kind, due, open }) => `${kind} ${due} ${open}`).sort();
  return JSON.stringify([accounts.sort(), pages, forecast, owed, returns]);
}
