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
  /** A credit note, or one that is overpaid: the money is owed the other way. */
  readonly isOwedBack: boolean;
  readonly daysLate: number;
  readonly at: CellPlace;
}

/** The invoices, or the bills. */
export interface InvoiceSide {
  /** The earliest due first. */
  readonly open: Excerpt<ListedInvoice>;
  readonly owed: string;
  readonly late: string | undefined;
  readonly parties: readonly string[];
  /** Each with the tax code that `taxOn` gives it. */
  readonly accounts: readonly { readonly name: string; readonly code: string | undefined }[];
  /** What a new one starts from. */
  readonly blank: InvoiceFields;
}

export interface ListedReturn {
  readonly label: string;
  /** Its last day. */
  readonly to: string;
  readonly due: string;
  readonly state: "running" | "ended" | "sent";
}

export interface InvoiceOverview extends Readonly<Record<InvoiceKind, InvoiceSide>> {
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

export type InvoiceRequest =
  | SetOffRequest
  | { readonly kind: "invoice"; readonly fields: InvoiceFields }
  /** With `isOwn` they are the business's details, and the name is the book's title. */
  | { readonly kind: "contact"; readonly isOwn: boolean; readonly fields: ContactFields }
  | { readonly kind: "filed"; readonly to: string; readonly amount: string };
