// What the pane's page of invoices shows.
import {
  canBearTax,
  describeInvoice,
  type Invoice,
  type InvoiceKind,
  invoiceName,
  roleOf,
  takesPostings,
  USUAL_DAYS_TO_PAY,
} from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { contactLines, contactNamed, dayLabel, taxReturnsOf } from "../../journal/index.ts";
import { cellText, countProblems, isSameName, nameKey } from "../../language/index.ts";
import type { Account } from "../../ledger/index.ts";
import { compareText, type Day, dayToText, formatAmount, groupBy, sum } from "../../values/index.ts";
import type { Excerpt } from "../review/model.ts";
import { excerpt } from "../review/shown.ts";
import type {
  ContactFields,
  InvoiceFields,
  InvoiceOverview,
  InvoiceSide,
  ListedInvoice,
  ListedReturn,
} from "./model.ts";
import { nextInvoiceNumber } from "./next-number.ts";

const MOST_LISTED = 500;
/** How many of the latest invoices say what is usual. */
const RECENT = 20;
const NO_CONTACT = { address: "", taxNumber: "", howToPay: "" };

function contactFields(book: Compilation, name: string): ContactFields {
  const { address, taxNumber, howToPay } = contactNamed(book.journal, name) ?? NO_CONTACT;
  const [lines, ways] = [address, howToPay].map((text) => contactLines(text).join("\n")) as [string, string];
  return { name, address: lines, taxNumber, howToPay: ways };
}

/** An invoice falls due by the calendar, even if no money has moved for a while. Only `asOf` holds the day back. */
const chasingDay = ({ commands, journal }: Compilation, today: Day): Day =>
  commands.some(({ spec }) => spec.name === "asOf") ? (journal.today ?? today) : today;

function listedInvoice({ bookkeeping }: Compilation, invoice: Invoice, day: Day): ListedInvoice {
  const { kind, number, reference, party, at } = invoice;
  const open = bookkeeping.openAmounts.of(invoice);
  return {
    kind,
    number,
    name: invoiceName(invoice),
    reference,
    isCredit: invoice.total < 0n,
    party,
    date: dayLabel(invoice.day),
    due: dayLabel(invoice.due),
    total: formatAmount(invoice.total),
    open: open === 0n ? undefined : formatAmount(open),
    isOwedBack: open < 0n,
    daysLate: open > 0n ? Math.max(0, day - invoice.due) : 0,
    at,
  };
}

const commonest = (texts: readonly string[]): string | undefined =>
  [...groupBy(texts, (text) => text)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];

function lineAccounts({ accounts, bookkeeping: { business } }: Compilation, kind: InvoiceKind): Account[] {
  const roles = kind === "invoice" ? ["income"] : ["expense", "asset"];
  const usable = accounts.filter(
    (account) => account.at && takesPostings(account) && canBearTax(account) && account !== business.controls.invoice,
  );
  return roles.flatMap((role) => usable.filter((account) => roleOf(account) === role));
}

function blankFields(book: Compilation, kind: InvoiceKind, latest: readonly Invoice[], today: Day): InvoiceFields {
  const recent = latest.slice(0, RECENT);
  const lines = recent.flatMap((invoice) => invoice.lines);
  const names = lineAccounts(book, kind).map(({ name }) => name);
  // A bill may be for anything, so its account is asked for each time.
  const account =
    kind === "bill"
      ? ""
      : (commonest(lines.map((line) => line.account.name)) ??
        names.find((name) => /sales|fees/i.test(name)) ??
        (names.length === 0 ? "Sales" : ""));
  const typedCode = commonest(lines.map(({ command }) => cellText(command.row.cells[6]))) ?? "";
  return {
    kind,
    isCredit: false,
    number: kind === "invoice" ? nextInvoiceNumber(book) : "",
    date: dayToText(today),
    party: "",
    due: commonest(recent.map(({ day, due }) => String(Math.max(due - day, 0)))) ?? String(USUAL_DAYS_TO_PAY),
    isGross: false,
    lines: [
      {
        description: "",
        quantity: "",
        price: "",
        account,
        code: book.bookkeeping.business.codes.find(typedCode, today) ?? "",
      },
    ],
  };
}

const latestFirst = ({ bookkeeping }: Compilation): Invoice[] =>
  bookkeeping.business.invoices.all.toSorted((a, b) => a.day - b.day).reverse();

const distinctNames = (names: readonly string[]): string[] =>
  [...new Map(names.map((name) => [nameKey(name), name])).values()].sort(compareText);

function invoiceSide(book: Compilation, kind: InvoiceKind, today: Day): InvoiceSide {
  const { business, openAmounts } = book.bookkeeping;
  const [day, all] = [chasingDay(book, today), latestFirst(book).filter((invoice) => invoice.kind === kind)];
  const open = all.filter((invoice) => openAmounts.of(invoice) !== 0n).sort((a, b) => a.due - b.due);
  const late = open.filter((invoice) => invoice.due < day && openAmounts.of(invoice) > 0n);
  const owedOn = (some: readonly Invoice[]): string => formatAmount(sum(some.map((each) => openAmounts.of(each))));
  return {
    open: excerpt(open, MOST_LISTED, (invoice) => listedInvoice(book, invoice, day)),
    owed: owedOn(open),
    late: late.length > 0 ? owedOn(late) : undefined,
    parties: distinctNames(all.map(({ party }) => party)),
    accounts: lineAccounts(book, kind).map((account) => ({
      name: account.name,
      code: business.codes.codeOn(account, today),
    })),
    blank: blankFields(book, kind, all, today),
  };
}

const listReturns = ({ journal }: Compilation, today: Day): ListedReturn[] =>
  (taxReturnsOf(journal)?.returns ?? []).toReversed().map(({ label, to, due, filed }) => ({
    label,
    to: dayToText(to),
    due: formatAmount(due.value),
    state: filed ? "sent" : to < today ? "ended" : "running",
  }));

/** `today` is on the user's calendar. */
export function invoiceOverview(book: Compilation, today: Day): InvoiceOverview {
  const { codes, contacts } = book.bookkeeping.business;
  const [invoice, title] = [invoiceSide(book, "invoice", today), book.parameters.title ?? ""];
  const known = [...contacts.values()].flatMap(({ name }) => (isSameName(name, title) ? [] : name));
  const customers = distinctNames([...known, ...invoice.parties]);
  return {
    invoice: { ...invoice, parties: customers },
    bill: invoiceSide(book, "bill", today),
    currency: book.journal.currency,
    codes: codes.codes,
    own: contactFields(book, title),
    customers: customers.map((name) => contactFields(book, name)),
    returns: listReturns(book, today),
    hasErrors: countProblems(book, "error") > 0,
  };
}

/** The invoices and bills, paid or not, whose name or party holds a text. The latest first. */
export function findInvoices(book: Compilation, today: Day, text: string): Excerpt<ListedInvoice> {
  const [wanted, day] = [nameKey(text.trim()), chasingDay(book, today)];
  const found = latestFirst(book).filter((invoice) => nameKey(describeInvoice(invoice)).includes(wanted));
  return excerpt(found, MOST_LISTED, (invoice) => listedInvoice(book, invoice, day));
}
