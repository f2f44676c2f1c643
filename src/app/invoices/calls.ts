import {
  type Day,
  type Excerpt,
  findInvoice,
  findInvoices,
  type InvoiceFields,
  type InvoiceKey,
  invoiceOverview,
  type InvoiceOverview,
  invoiceSums,
  type InvoiceSums,
  type ListedInvoice,
  type PrintedInvoice,
  printInvoice,
  type Refusal,
  type ReportRow,
  type SheetOutline,
  usualCodes,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

/** A printed invoice as plain data, which can leave a worker. */
export interface InvoiceTab extends Omit<PrintedInvoice, "sheet"> {
  readonly outline: SheetOutline;
  readonly rows: readonly ReportRow[];
}

export interface InvoiceCalls {
  invoiceOverview(today: Day): InvoiceOverview;
  findInvoices(text: string, today: Day): Excerpt<ListedInvoice>;
  findInvoice(key: InvoiceKey, today: Day): ListedInvoice | undefined;
  usualCodes(date: string, today: Day): Record<string, string | undefined>;
  invoiceSums(fields: InvoiceFields, today: Day): InvoiceSums | undefined;
  invoiceTab(number: string, takenNames: readonly string[]): InvoiceTab | Refusal;
}

export const invoiceCalls = (cache: BookCache): InvoiceCalls => ({
  invoiceOverview: (day) => invoiceOverview(cache.ledger(), day),
  findInvoices: (text, day) => findInvoices(cache.ledger(), day, text),
  findInvoice: (key, day) => findInvoice(cache.ledger(), day, key),
  usualCodes: (date, day) => usualCodes(cache.ledger(), day, date),
  invoiceSums: (fields, day) => invoiceSums(cache.ledger(), day, fields),
  invoiceTab(number, takenNames) {
    const printed = printInvoice(cache.ledger(), number, takenNames);
    if (printed.kind === "refusal") return printed;
    const {
      sheet: { rows, ...outline },
      ...rest
    } = printed;
    return { ...rest, outline, rows: [...rows()] };
  },
});
