// What a printed invoice says. A credit note's amounts are shown without their minus sign.
import { type Invoice, type InvoiceLine, rateText } from "../../bookkeeping/index.ts";
import {
  contactLines,
  contactNamed,
  creditedOf,
  finalItemOf,
  type Journal,
  type OpenItem,
  type PostedInvoice,
} from "../../journal/index.ts";
import { abs, type Decimal, divide, formatAmount, groupBy, ONE, round, spokenDay, sum } from "../../values/index.ts";

export interface PrintedParty {
  readonly name: string;
  /** The address, and then the tax number. */
  readonly lines: readonly string[];
}

export interface PrintedLine {
  readonly description: string;
  readonly quantity: Decimal | undefined;
  /** Of one, before tax. */
  readonly price: Decimal;
  /** Empty for a line that is outside the tax. */
  readonly rate: string;
  readonly net: Decimal;
}

export interface PrintedSum {
  readonly label: string;
  readonly amount: Decimal;
  readonly isStressed?: boolean;
}

export interface InvoiceWording {
  readonly title: string;
  readonly business: PrintedParty;
  readonly addressedAs: string;
  readonly customer: PrintedParty;
  readonly facts: readonly (readonly [label: string, text: string])[];
  /** `VAT`, `GST` or `Tax`. */
  readonly taxName: string;
  readonly lines: readonly PrintedLine[];
  readonly sums: readonly PrintedSum[];
  readonly notes: readonly { readonly heading: string; readonly lines: readonly string[] }[];
}

/** Of a price that is worked back from one with tax. */
const PRICE_PLACES = 4;

const taxNameOf = (account: { readonly name: string } | undefined): string =>
  /VAT|[GHPQ]ST/.exec(account?.name.replace(/^vat/i, "VAT") ?? "")?.[0] ?? "Tax";

function printedParty(journal: Journal, name: string, taxName: string): PrintedParty {
  const { address = "", taxNumber = "" } = contactNamed(journal, name) ?? {};
  // Many type the number with its own label, as in `ABN 51 824 753 556`.
  const labelled = /^\p{L}{3,}[\s.:-]/u.test(taxNumber) ? taxNumber : `${taxName} number: ${taxNumber}`;
  return { name, lines: [...contactLines(address), ...(taxNumber === "" ? [] : [labelled])] };
}

function printedLine(
  { description, account, quantity, price, rate, net, tax, isGross }: InvoiceLine,
  sign: bigint,
): PrintedLine {
  const count = quantity?.value ?? ONE;
  const netPrice = isGross && tax !== 0n && count !== 0n ? round(divide(net, count), PRICE_PLACES) : price.value;
  // A credit may be typed as a negative quantity, too.
  const way = count < 0n ? -1n : 1n;
  return {
    description: description || account.name,
    quantity: quantity && way * count,
    price: sign * way * netPrice,
    rate: !rate ? "" : rate.isReverse ? "Reverse" : rateText(rate),
    net: sign * net,
  };
}

function taxSums({ lines }: Invoice, sign: bigint): PrintedSum[] {
  const charged = lines.flatMap(({ rate, net, tax }) => (rate && !rate.isReverse ? { rate, net, tax } : []));
  const byRate = groupBy(charged, ({ rate }) => `${taxNameOf(rate.account)} at ${rateText(rate)}`);
  return [...byRate].map(([label, own]) => ({
    label: `${label} on ${formatAmount(sign * sum(own.map(({ net }) => net)))}`,
    amount: sign * sum(own.map(({ tax }) => tax)),
  }));
}

function sumsOf(item: OpenItem, sign: bigint, currency?: string): PrintedSum[] {
  const [{ invoice, total, paid, writtenOff, open }, credited] = [item, creditedOf(item)];
  const [taxes, unit, isCredit] = [taxSums(invoice, sign), currency ? ` (${currency})` : "", sign < 0n];
  const settled = [
    { label: isCredit ? "Refunded" : "Paid", amount: -sign * (paid - credited) },
    { label: credited < 0n ? "Set off" : "Credited", amount: -sign * credited },
    { label: "Waived", amount: -sign * writtenOff },
  ].filter(({ amount }) => amount !== 0n);
  const rest = open.value < 0n ? "Owed to you" : "Amount due";
  return [
    ...(taxes.length > 0 ? [{ label: "Subtotal", amount: sign * sum(invoice.lines.map(({ net }) => net)) }] : []),
    ...taxes,
    { label: `${isCredit ? "Total credit" : "Total"}${unit}`, amount: sign * total, isStressed: true },
    ...settled,
    ...(settled.length > 0 ? [{ label: `${rest}${unit}`, amount: abs(open.value), isStressed: true }] : []),
  ];
}

function notesOf(item: OpenItem, sign: bigint, taxName: string, howToPay = ""): InvoiceWording["notes"] {
  const { invoice, open, paid, total } = item;
  const reversed = invoice.lines.filter(({ rate }) => rate?.isReverse);
  const tax = taxName === "Tax" ? "tax" : taxName;
  const base = formatAmount(sign * sum(reversed.map(({ net }) => net)));
  const reverseCharge = {
    heading: "Reverse charge",
    lines: [`No ${tax} is charged on ${base}. The customer is to account for the ${tax} on this amount.`],
  };
  const payment = {
    heading: "How to pay",
    lines: [...contactLines(howToPay), `Please pay by ${spokenDay(invoice.due)}, and quote invoice ${invoice.number}.`],
  };
  return [
    ...(reversed.length > 0 ? [reverseCharge] : []),
    ...(open.value > 0n && total > 0n ? [payment] : []),
    ...(total > 0n && paid >= total && paid > creditedOf(item)
      ? [{ heading: "Paid in full", lines: ["Thank you."] }]
      : []),
  ];
}

/** `title` is the book's, which names the business. */
export function invoiceWording(journal: Journal, title: string | undefined, posted: PostedInvoice): InvoiceWording {
  const [{ invoice }, item] = [posted, finalItemOf(posted)];
  const isCredit = invoice.total < 0n;
  const sign = isCredit ? -1n : 1n;
  const taxName = taxNameOf(invoice.lines.find(({ rate }) => rate)?.rate?.account ?? journal.business.taxAccounts[0]);
  return {
    title: isCredit ? "Credit note" : "Invoice",
    business: printedParty(journal, title ?? "", taxName),
    addressedAs: isCredit ? "Credit to" : "Bill to",
    customer: printedParty(journal, invoice.party, taxName),
    facts: [
      ["Number", invoice.number],
      ["Date", spokenDay(invoice.day)],
      ...(isCredit ? [] : [["Due", spokenDay(invoice.due)] as const]),
    ],
    taxName,
    lines: invoice.lines.map((line) => printedLine(line, sign)),
    sums: sumsOf(item, sign, journal.currency),
    notes: notesOf(item, sign, taxName, contactNamed(journal, title ?? "")?.howToPay),
  };
}
