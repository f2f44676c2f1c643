// What the pane's page of invoices shows.
import {
  bareNumber,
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
import { dayLabel, finalItemOf, normalSign, settledParts, taxReturnsOf } from "../../journal/index.ts";
import { cellText, countProblems, isSameName, nameKey, singleSpaced } from "../../language/index.ts";
import type { Account } from "../../ledger/index.ts";
import { owedOf } from "../../statements/index.ts";
import { compareText, type Day, dayToText, type Decimal, formatAmount, groupBy, sum } from "../../values/index.ts";
import { bookLines } from "../categories/book-lines.ts";
import type { Excerpt } from "../review/model.ts";
import { excerpt } from "../review/shown.ts";
import { contactFields } from "./contacts.ts";
import type { InvoiceFields, InvoiceKey, InvoiceOverview, InvoiceSide, ListedInvoice, ListedReturn } from "./model.ts";
import { nextInvoiceNumber } from "./next-number.ts";

const MOST_LISTED = 500;
/** How many of the latest invoices say what is usual. */
const RECENT = 20;

const amountIfAny = (amount: Decimal): string | undefined => (amount === 0n ? undefined : formatAmount(amount));

/** An invoice falls due by the calendar, even if no money has moved for a while. Only `asOf` holds the day back. */
const chasingDay = ({ commands, journal }: Compilation, today: Day): Day =>
  commands.some(({ spec }) => spec.name === "asOf") ? (journal.today ?? today) : today;

function dayNote(book: Compilation, today: Day): string | undefined {
  const [day, owed] = [chasingDay(book, today), owedOf(book)?.day];
  const counts = `Days late are counted to ${day === today ? "today" : `${dayLabel(day)}, the book's day`}.`;
  if (owed === undefined || owed === day) return day === today ? undefined : counts;
  const why = book.plans.period.to === undefined ? "when money last moved" : "the end of its period";
  return `${counts} The report's page Owed is as at ${dayLabel(owed)}, ${why}.`;
}

function listedInvoice({ bookkeeping, journal }: Compilation, invoice: Invoice, day: Day): ListedInvoice {
  const { kind, number, reference, party, at } = invoice;
  const [open, posted] = [bookkeeping.openAmounts.of(invoice), journal.business.invoices().get(invoice)];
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
    open: amountIfAny(open),
    settled: posted ? settledParts(finalItemOf(posted)) : [],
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
  const [accounts, { codes }] = [lineAccounts(book, kind), book.bookkeeping.business];
  const names = accounts.map(({ name }) => name);
  // A bill may be for anything, so its account is asked for each time.
  const account =
    kind === "bill"
      ? ""
      : (commonest(lines.map((line) => line.account.name)) ??
        names.find((name) => /sales|fees/i.test(name)) ??
        (names.length === 0 ? "Sales" : ""));
  // Where accounts have their codes, a typed one was an exception, and must not become the rule.
  const typedCode = accounts.some((each) => codes.codeOn(each, today) !== undefined)
    ? ""
    : (commonest(lines.map(({ command }) => cellText(command.row.cells[6]))) ?? "");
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
        code: codes.find(typedCode, today) ?? "",
      },
    ],
  };
}

const latestFirst = ({ bookkeeping }: Compilation): Invoice[] =>
  bookkeeping.business.invoices.all.toSorted((a, b) => a.day - b.day).reverse();

const distinctNames = (names: readonly string[]): string[] =>
  [...new Map(names.map((name) => [nameKey(name), name])).values()].sort(compareText);

function invoiceSide(book: Compilation, kind: InvoiceKind, today: Day): InvoiceSide {
  const [{ openAmounts }, { journal }] = [book.bookkeeping, book];
  const [day, all] = [chasingDay(book, today), latestFirst(book).filter((invoice) => invoice.kind === kind)];
  const open = all.filter((invoice) => openAmounts.of(invoice) !== 0n).sort((a, b) => a.due - b.due);
  const late = open.filter((invoice) => invoice.due < day && openAmounts.of(invoice) > 0n);
  const owedOn = (some: readonly Invoice[]): Decimal => sum(some.map((each) => openAmounts.of(each)));
  const account = journal.business.controlAccounts.get(kind);
  const balance = account ? journal.total("", { account }, normalSign(account.role)).value : 0n;
  return {
    open: excerpt(open, MOST_LISTED, (invoice) => listedInvoice(book, invoice, day)),
    owed: formatAmount(owedOn(open)),
    late: amountIfAny(owedOn(late)),
    credit: amountIfAny(-owedOn(open.filter((invoice) => openAmounts.of(invoice) < 0n))),
    unlisted: amountIfAny(balance - owedOn(open)),
    parties: distinctNames(all.map(({ party }) => party)),
    accounts: lineAccounts(book, kind).map(({ name }) => name),
    blank: blankFields(book, kind, all, today),
  };
}

function listReturns(book: Compilation, today: Day): ListedReturn[] {
  const returns = taxReturnsOf(book.journal)?.returns ?? [];
  const openDays = returns.length > 0 ? bookLines(book).flatMap(({ isOpen, day }) => (isOpen ? (day ?? []) : [])) : [];
  return returns.toReversed().map(({ label, from, to, due, correction, filed }) => ({
    label,
    to: dayToText(to),
    due: formatAmount(due.value),
    correction: amountIfAny(correction.value),
    openLines: openDays.filter((day) => from <= day && day <= to).length,
    state: filed ? "sent" : to < today ? "ended" : "running",
  }));
}

/** `today` is on the user's calendar. */
export function invoiceOverview(book: Compilation, today: Day): InvoiceOverview {
  const { codes, contacts } = book.bookkeeping.business;
  const [invoice, title] = [invoiceSide(book, "invoice", today), book.parameters.title ?? ""];
  const known = [...contacts.values()].flatMap(({ name }) => (isSameName(name, title) ? [] : name));
  const customers = distinctNames([...known, ...invoice.parties]);
  return {
    invoice: { ...invoice, parties: customers },
    bill: invoiceSide(book, "bill", today),
    dayNote: dayNote(book, today),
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
  const [wanted, day] = [nameKey(bareNumber(text)), chasingDay(book, today)];
  const found = latestFirst(book).filter((invoice) => nameKey(describeInvoice(invoice)).includes(wanted));
  return excerpt(found, MOST_LISTED, (invoice) => listedInvoice(book, invoice, day));
}

/** Nothing once it has left the book, or has an error. */
export function findInvoice(
  book: Compilation,
  today: Day,
  { kind, number, party }: InvoiceKey,
): ListedInvoice | undefined {
  const found = book.bookkeeping.business.invoices.all.filter(
    (each) => each.kind === kind && isSameName(singleSpaced(each.number), singleSpaced(bareNumber(number))),
  );
  // Your own numbers are each used once, so an invoice is still found when its customer's name is put right.
  const invoice = found.find((each) => isSameName(each.party, party)) ?? (kind === "invoice" ? found[0] : undefined);
  return invoice && listedInvoice(book, invoice, chasingDay(book, today));
}
