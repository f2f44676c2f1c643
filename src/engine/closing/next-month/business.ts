// What a business's rows say of one month alone: an invoice's number, its payment, and an amount of tax.
import { isTaxDetail } from "../../assist/index.ts";
import { parseSplit } from "../../bookkeeping/index.ts";
import { settledBy } from "../../journal/index.ts";
import { filledColumns, isLinkText } from "../../language/index.ts";
import { TAX } from "../../ledger/index.ts";
import { amountReadings, dayOf } from "../../values/index.ts";
import type { Changes } from "./changes.ts";
import { type OldRow, readsCells, rowNumbers } from "./old-row.ts";

export const BUSINESS_REASONS = {
  invoice: "An invoice or bill is entered once, under its own number",
  payment: "It pays an invoice or bill of its own",
  filing: "It marks a return that was sent",
};

export type BusinessReason = keyof typeof BUSINESS_REASONS;

/** Also where the number is wrong, so that the row has made no record. */
function paysItem(row: OldRow): boolean {
  const { journal, bookkeeping } = row.ledger;
  const namesItem = (column: number): boolean =>
    (row.specAt(column)?.kind === "account" || row.fieldAt(column)?.name === "Category") &&
    parseSplit(row.text(column)).some(({ name }) => bookkeeping.business.invoices.isReference(name));
  return filledColumns(row.cells).some(namesItem) || row.records.some((ref) => settledBy(journal, ref));
}

/** Why a row, with the lines of its entry, cannot stand on the new tab. */
export function businessReason(row: OldRow, lines: readonly OldRow[]): BusinessReason | undefined {
  const { name } = row.spec;
  if (name === "invoice" || name === "bill") return "invoice";
  if (name === "taxFiled") return "filing";
  return row.isEvent && [row, ...lines].some(paysItem) ? "payment" : undefined;
}

export function warnOfBusinessRows(leftOut: ReadonlyMap<string, readonly OldRow[]>, changes: Changes): void {
  const [invoices, payments] = [leftOut.get("invoice"), leftOut.get("payment")];
  if (invoices)
    changes.warn(
      `Invoices and bills are left out, as comments, since each has its own number: ${rowNumbers(invoices)}. To enter one again, remove its *, and give it a new number and date.`,
      invoices[0]?.place(),
    );
  if (payments)
    changes.warn(
      `Payments of invoices and bills are left out, as comments, since they would pay the same ones again: ${rowNumbers(payments)}.`,
      payments[0]?.place(),
    );
}

/** A code holds for any amount, and so may a formula. */
function statedTaxColumns(row: OldRow): number[] {
  const { codes } = row.ledger.bookkeeping.business;
  const day = row.date && dayOf(row.date.month.year, row.date.month.month, 1);
  return filledColumns(row.cells).filter((column) => {
    const [field, text] = [row.fieldAt(column), row.text(column)];
    if (!(field ? isTaxDetail(field) : row.pairNameAt(column) === TAX) || codes.codes.length === 0) return false;
    const isCalculated = isLinkText(text) || readsCells(row.formulas?.[column] ?? "");
    return !isCalculated && codes.find(text, day) === undefined && amountReadings(text).length > 0;
  });
}

/** Last month's amount of tax would stand for whatever this month's payment is. */
export function clearStatedTax(rows: readonly OldRow[], changes: Changes): void {
  const reason = "It is the tax of last month's amount";
  const cleared = rows.filter((row) => {
    const columns = statedTaxColumns(row).filter((column) => !changes.has(row, column));
    for (const column of columns) {
      changes.set(row, column, undefined, reason, { isTinted: true });
      if (!row.fieldAt(column)) changes.clear(row, column - 1, reason);
    }
    return columns.length > 0;
  });
  if (cleared.length > 0)
    changes.warn(
      `The amount of Tax in ${rowNumbers(cleared)} is left out, since it is last month's. Type the new one, or the account's usual tax is taken, if it has any.`,
      cleared[0]?.place(),
    );
}
