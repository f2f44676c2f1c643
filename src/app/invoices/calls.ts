import {
  type Day,
  type Excerpt,
  findInvoices,
  type InvoiceFields,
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
  invoiceSums(fields: InvoiceFields, today: Day): InvoiceSums | undefined;
  invoiceTab(number: string, takenNames: readonly string[]): InvoiceTab | Refusal;
}

export const invoiceCalls = (cache: BookCache): InvoiceCalls => ({
  invoiceOverview: (day) => invoiceOverview(cache.ledger(), day),
  findInvoices: (text, day) => findInvoices(cache.ledger(), day, text),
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
