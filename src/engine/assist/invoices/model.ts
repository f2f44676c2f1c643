// What the pane's page of invoices shows and asks for. Dates and amounts are text, as a form holds them.
import type { Contact, InvoiceKind } from "../../bookkeeping/index.ts";
import type { CellPlace } from "../../language/index.ts";
import type { Excerpt } from "../review/model.ts";

export interface InvoiceLineFields {
  readonly description: string;
  /** Empty where the price is the whole amount. */
  readonly quantity: string;
  readonly price: string;
  readonly account: string;
  /** Empty for the account's own. */
  readonly code: string;
  /** A supplier's own figure. Empty where the rate gives it. */
  readonly statedTax?: string;
}

export interface InvoiceFields {
  readonly kind: InvoiceKind;
  /** Its prices are typed without a sign, and written with one. */
  readonly isCredit: boolean;
  readonly number: string;
  readonly date: string;
  readonly party: string;
  /** A number of days, or a date. */
  readonly due: string;
  /** The prices include the tax. */
  readonly isGross: boolean;
  readonly lines: readonly InvoiceLineFields[];
}

export interface InvoiceSums {
  readonly net: string;
  readonly tax: string;
  readonly total: string;
}

export type ContactFields = Omit<Contact, "at">;

export interface ListedInvoice {
  readonly kind: InvoiceKind;
  readonly number: string;
  /** `Invoice 101`. */
  readonly name: string;
  /** The Category that pays it. */
  readonly reference: string;
  readonly isCredit: boolean;
  readonly party: string;
  readonly date: string;
  readonly due: string;
  readonly total: string;
  /** Nothing once it is settled. */
  readonly open: string | undefined;
  /** What has come off it, as in `500.00` and `paid`. */
  readonly settled: readonly { readonly amount: string; readonly how: string }[];
  /** A credit note, or one that is overpaid: the money is owed the other way. */
  readonly isOwedBack: boolean;
  readonly daysLate: number;
  readonly at: CellPlace;
}

/** Names an invoice or a bill, as a form or a list has it. */
export type InvoiceKey = Pick<ListedInvoice, "kind" | "number" | "party">;

/** The invoices, or the bills. */
export interface InvoiceSide {
  /** The earliest due first. */
  readonly open: Excerpt<ListedInvoice>;
  readonly owed: string;
  /** Before any credit. */
  readonly late: string | undefined;
  /** What is owed the other way, and is taken off `owed`. */
  readonly credit: string | undefined;
  /** What Receivable or Payable holds beside them, such as an opening balance. */
  readonly unlisted: string | undefined;
  readonly parties: readonly string[];
  readonly accounts: readonly string[];
  /** What a new one starts from. */
  readonly blank: InvoiceFields;
}

export interface ListedReturn {
  readonly label: string;
  /** Its last day. */
  readonly to: string;
  readonly due: string;
  /** The part of it that makes good earlier returns. */
  readonly correction: string | undefined;
  /** Its period's bank lines without a category, whose tax it lacks. */
  readonly openLines: number;
  readonly state: "running" | "ended" | "sent";
}

export interface InvoiceOverview extends Readonly<Record<InvoiceKind, InvoiceSide>> {
  /** Says to which day lateness is counted, unless that is today both here and on the page Owed. */
  readonly dayNote: string | undefined;
  readonly currency: string | undefined;
  readonly codes: readonly string[];
  readonly own: ContactFields;
  readonly customers: readonly ContactFields[];
  /** The latest first. */
  readonly returns: readonly ListedReturn[];
  readonly hasErrors: boolean;
}

/** Sets a credit note against an invoice or a bill, as far as both are open. Each is named by its reference. */
export interface SetOffRequest {
  readonly kind: "setOff";
  readonly side: InvoiceKind;
  readonly credit: string;
  readonly against: string;
  readonly date: string;
}

export interface ContactRequest {
  readonly kind: "contact";
  /** They are the business's details, and the name is the book's title. */
  readonly isOwn: boolean;
  /** What the form started from. */
  readonly shown: ContactFields;
  readonly fields: ContactFields;
}

export type InvoiceRequest =
  | SetOffRequest
  | ContactRequest
  | { readonly kind: "invoice"; readonly fields: InvoiceFields }
  | { readonly kind: "filed"; readonly to: string; readonly amount: string };
