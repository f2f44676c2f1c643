import type { Basis, CellPlace, Command } from "../../language/index.ts";
import type { Account, RecordRef, TypedAmount } from "../../ledger/index.ts";
import { type Day, type Decimal, decimalToText } from "../../values/index.ts";

/** What a `tax` row says. */
export interface TaxRate {
  readonly code: string;
  readonly rate: Decimal;
  /** Of the rate. */
  readonly at: CellPlace;
  readonly from: Day | undefined;
  readonly account: Account;
  /** A purchase holds no tax, which is both charged and reclaimed. A sale has none. */
  readonly isReverse: boolean;
}

/** The tax on one line of an invoice or a payment, as a return counts it. */
export interface TaxCharge {
  readonly rate: TaxRate;
  readonly day: Day;
  readonly isSale: boolean;
  /** The records that add up to the amount before tax. */
  readonly net: readonly RecordRef[];
  /** Nothing where the tax is 0. Of a reverse charge, the one that reclaims. */
  readonly tax: RecordRef | undefined;
  readonly invoice?: Invoice;
  /** It takes back the tax of an invoice that is written off. */
  readonly isRelief?: boolean;
}

export type InvoiceKind = "invoice" | "bill";

export interface InvoiceLine {
  readonly command: Command;
  readonly account: Account;
  readonly description: string;
  readonly tags: string | undefined;
  /** As it was typed. With a quantity, the price of one. */
  readonly price: TypedAmount;
  readonly quantity: TypedAmount | undefined;
  /** The price includes the tax. */
  readonly isGross: boolean;
  /** Nothing for a line that is outside the tax. */
  readonly rate: TaxRate | undefined;
  readonly statedTax: TypedAmount | undefined;
  readonly net: Decimal;
  /** What the total holds of it, which is nothing of a reverse charge. */
  readonly tax: Decimal;
}

/** An invoice to a customer, or a supplier's bill. With a negative total, it is a credit note. */
export interface Invoice {
  readonly kind: InvoiceKind;
  readonly number: string;
  readonly party: string;
  readonly day: Day;
  readonly due: Day;
  /** The Number of its first row. */
  readonly at: CellPlace;
  /** Receivable or Payable. */
  readonly account: Account;
  readonly lines: readonly InvoiceLine[];
  readonly total: Decimal;
  /** The Category that pays it: `#101`, or where others have its number, `#101 Acme`. */
  readonly reference: string;
}

export interface Contact {
  readonly at: CellPlace;
  readonly name: string;
  readonly address: string;
  readonly taxNumber: string;
  readonly howToPay: string;
}

export interface FiledReturn {
  readonly to: Day;
  readonly toAt: CellPlace;
  readonly due: TypedAmount;
}

/** What the `taxReturn` and `taxFiled` rows say. */
export interface ReturnRule {
  readonly at: CellPlace;
  readonly months: number;
  /** 1 to 12. */
  readonly firstMonth: number;
  readonly basis: Basis;
  /** The tax of earlier periods, less `reported`, is a correction in the first that is open. */
  readonly from: Day | undefined;
  readonly reported: TypedAmount | undefined;
  readonly filed: readonly FiledReturn[];
}

/** What turns a debit to Receivable or Payable into what is owed. */
export const owedSign = ({ kind }: Pick<Invoice, "kind">): bigint => (kind === "invoice" ? 1n : -1n);

/** `Invoice 101`, `Bill T-55` or `Credit note 102`. */
export const invoiceName = ({ kind, number, total }: Invoice): string =>
  `${total < 0n ? "Credit note" : kind === "invoice" ? "Invoice" : "Bill"} ${number}`;

/** `Invoice 101 to Acme`. */
export const describeInvoice = (invoice: Invoice): string =>
  `${invoiceName(invoice)} ${invoice.kind === "invoice" ? "to" : "from"} ${invoice.party}`;

export const rateText = ({ rate }: Pick<TaxRate, "rate">): string => `${decimalToText(rate * 100n)}%`;

export const rateInput = ({ code, rate, at }: TaxRate): TypedAmount => ({
  label: `The rate of ${code}`,
  value: rate,
  at,
});
