// The forms for an invoice or a bill, for setting off a credit note, and for a return that was sent.
import {
  amountOfLine,
  bareNumber,
  type Invoice,
  type InvoiceKind,
  type InvoiceLine,
  invoiceName,
  taxOfLine,
} from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { dayLabel, later, taxReturnsOf } from "../../journal/index.ts";
import {
  type Cell,
  cellPlaceText,
  cellText,
  dateCell,
  isSameName,
  nameKey,
  placeOf,
  quote,
  readDay,
  singleSpaced,
  valueToCell,
} from "../../language/index.ts";
import { abs, type Day, type Decimal, decimalToText, formatAmount, sum } from "../../values/index.ts";
import { partyNames } from "../business-options.ts";
import { PlanWriter } from "../plan/writer.ts";
import { writeContact } from "./contacts.ts";
import type { InvoiceFields, InvoiceLineFields, InvoiceRequest, InvoiceSums, SetOffRequest } from "./model.ts";
import { nextInvoiceNumber, rowsNumbered } from "./next-number.ts";
import { joinRowsOf } from "./placing.ts";

/** An invoice is seldom dated further ahead, or further back. */
const [MOST_DAYS_AHEAD, MOST_DAYS_BACK] = [92, 731];

function signedAmount(writer: PlanWriter, typed: string, label: string): Decimal | undefined {
  const size = writer.amount(typed.replace(/^\s*[-−]/, ""), label);
  return size !== undefined && /^\s*[-−]/.test(typed) ? -size : size;
}

interface TypedLine extends Pick<InvoiceLine, "description" | "net" | "tax"> {
  readonly statedTax: Decimal | undefined;
  readonly fields: InvoiceLineFields;
  readonly price: Decimal;
  readonly quantity: Decimal | undefined;
}

const isEmptyLine = ({ description, quantity, price, statedTax = "" }: InvoiceLineFields): boolean =>
  `${description}${quantity}${price}${statedTax}`.trim() === "";

/** With the signs that they were typed with, and the tax that the book will give them. */
function typedLines(writer: PlanWriter, { lines, isGross }: InvoiceFields, day: Day): TypedLine[] {
  const { book } = writer;
  const { codes } = book.bookkeeping.business;
  return lines.flatMap((fields, index) => {
    if (isEmptyLine(fields)) return [];
    const which = lines.length > 1 ? ` of line ${index + 1}` : "";
    const price = signedAmount(writer, fields.price, `the price${which}`);
    const quantity = fields.quantity.trim() === "" ? undefined : writer.amount(fields.quantity, `the quantity${which}`);
    if (price === undefined) return [];
    const account = book.account(fields.account.trim());
    const rate = codes.rateOf(fields.code || (account && codes.codeOn(account, day)), day);
    if (quantity === 0n) writer.refuse(`The quantity${which} is 0. Leave it empty if the price is for the whole line.`);
    const amount = amountOfLine(price, quantity);
    const line = { fields, description: singleSpaced(fields.description).trim(), price, quantity };
    const usual = { ...line, ...taxOfLine(amount, isGross, rate), statedTax: undefined };
    const statedTax = fields.statedTax?.trim() ? writer.amount(fields.statedTax, `the tax${which}`) : undefined;
    if (statedTax === undefined || statedTax === abs(usual.tax)) return usual;
    if (!rate || rate.isReverse) writer.refuse(`Choose the rate that the tax${which} was charged at.`);
    else if (statedTax >= abs(amount) - (isGross ? statedTax : 0n))
      writer.refuse(`The tax${which} is too much for its price. Type the tax alone.`);
    // In a Tax cell, 0.2 is the code whose rate is 20%.
    else if (statedTax > 0n && codes.find(decimalToText(statedTax), day) !== undefined)
      writer.refuse(`A tax of ${formatAmount(statedTax)} would be read as a rate. Leave the tax${which} empty.`);
    const tax = amount < 0n ? -statedTax : statedTax;
    return { ...line, statedTax, net: isGross ? amount - tax : amount, tax };
  });
}

const totalOfLines = (lines: readonly TypedLine[]): Decimal => sum(lines.map(({ net, tax }) => net + tax));

/** What a form's lines come to. Nothing while one of them cannot be read. */
export function invoiceSums(book: Compilation, today: Day, fields: InvoiceFields): InvoiceSums | undefined {
  const writer = new PlanWriter(book, "", today);
  const lines = typedLines(writer, fields, writer.day(fields.date, "the date") ?? today);
  if (writer.fault !== undefined) return undefined;
  const [total, tax] = [totalOfLines(lines), sum(lines.map((line) => line.tax))];
  return { net: formatAmount(total - tax), tax: formatAmount(tax), total: formatAmount(total) };
}

/** By account, the tax code that `taxOn` gives it on a form's date. */
export function usualCodes(book: Compilation, today: Day, date: string): Record<string, string | undefined> {
  const [{ codes }, day] = [book.bookkeeping.business, readDay(date) ?? today];
  return Object.fromEntries(book.accounts.map((account) => [account.name, codes.codeOn(account, day)]));
}

/** The book reads no clock, and a new one has too few dates and names to tell a slip by. */
function warnOfSlips(writer: PlanWriter, kind: InvoiceKind, party: string, day: Day): void {
  const { book, today } = writer;
  const isNear = (other: Day): boolean => other - MOST_DAYS_BACK <= day && day <= other + MOST_DAYS_AHEAD;
  if (!isNear(today) && !isNear(book.journal.today ?? today))
    writer.warnings.push(`${dayLabel(day)} is far from today. Check its year.`);
  const known = partyNames(book, kind);
  const starts = (long: string, short: string): boolean => nameKey(long).startsWith(`${nameKey(short)} `);
  const alike = known.find((name) => starts(name, party) || starts(party, name));
  if (alike !== undefined && !known.some((name) => isSameName(name, party)))
    writer.warnings.push(`The book has ${quote(alike)}, and ${quote(party)} would be someone else. Check the name.`);
}

/** With the same name and date, the rows would become more lines of the other one, and nothing would say so. */
function checkUnused(writer: PlanWriter, kind: InvoiceKind, number: string, party: string): void {
  const other = rowsNumbered(writer.book, kind, number).find(
    ({ row }) => kind === "invoice" || isSameName(singleSpaced(cellText(row.cells[3])), party),
  );
  if (!other) return;
  const where = cellPlaceText(placeOf(other));
  writer.refuse(
    kind === "invoice"
      ? `The number ${number} is in use at ${where}. The next free one is ${nextInvoiceNumber(writer.book)}.`
      : `The bill ${number} from ${party} is in the book already, at ${where}.`,
  );
}

function dueCell(writer: PlanWriter, typed: string): Cell {
  if (/^\d*$/.test(typed)) return typed === "" ? undefined : Number(typed);
  const day = readDay(typed);
  return day === undefined ? writer.refuse("Type the days to pay as a number, such as 30.") : dateCell(day);
}

function writeInvoice(writer: PlanWriter, fields: InvoiceFields): void {
  const { kind, isCredit, isGross } = fields;
  const party = writer.text(fields.party, `Name the ${kind === "invoice" ? "customer" : "supplier"}.`);
  const number = writer.text(bareNumber(fields.number), "Give it a number.");
  const day = writer.day(fields.date, "the date");
  if (day === undefined) return;
  checkUnused(writer, kind, number, party);
  warnOfSlips(writer, kind, party, day);
  const [due, lines] = [dueCell(writer, fields.due.trim()), typedLines(writer, fields, day)];
  if (lines.length === 0) writer.refuse("Type the price.");
  if (totalOfLines(lines) < 0n)
    writer.refuse(
      isCredit
        ? "Type what you credit without a minus sign."
        : "The total is below nothing. Go back, and make a credit note instead.",
    );

  joinRowsOf(writer, kind, "invoice", "bill");
  const type = kind === "invoice" ? "Income" : "Expense";
  const accounts = new Map<string, string>();
  const accountOf = ({ fields: { account } }: TypedLine): string => {
    const key = nameKey(account.trim());
    const name = accounts.get(key) ?? writer.account(account, type, "Choose an account for each line.");
    accounts.set(key, name);
    return name;
  };
  // Any new account is declared first, so that the invoice's rows stand together.
  lines.forEach(accountOf);
  for (const line of lines)
    writer.add(
      kind,
      dateCell(day),
      /^[1-9]\d{0,8}$/.test(number) ? Number(number) : number,
      party,
      valueToCell(isCredit ? -line.price : line.price),
      accountOf(line),
      line.fields.code || undefined,
      due,
      ...(line.description === "" ? [] : ["Description", line.description]),
      ...(line.quantity === undefined ? [] : ["Quantity", valueToCell(line.quantity)]),
      ...(isGross ? ["Gross", "yes"] : []),
      ...(line.statedTax === undefined ? [] : ["Tax", valueToCell(line.statedTax)]),
    );
}

function writeSetOff(writer: PlanWriter, { side, credit, against, date }: SetOffRequest): void {
  const itemIn = ({ bookkeeping }: Compilation, wanted: string): Invoice | undefined =>
    bookkeeping.business.invoices.all.find(({ kind, reference }) => kind === side && reference === wanted);
  const openOn = (book: Compilation, wanted: string): Decimal => {
    const item = itemIn(book, wanted);
    return item ? book.bookkeeping.openAmounts.of(item) : 0n;
  };
  const [left, owed] = [-openOn(writer.book, credit), openOn(writer.book, against)];
  const amount = left < owed ? left : owed;
  const [note, item] = [credit, against].map((each) => itemIn(writer.book, each));
  if (!note || !item || amount <= 0n) return writer.refuse("One of the two is settled already.");
  const day = writer.day(date, "the date");
  const first = later(note.day, item.day);
  if (day !== undefined && day < first) writer.refuse(`Give a day when both were there: ${dayLabel(first)} or later.`);
  joinRowsOf(writer, side);
  const [from, to] = side === "invoice" ? [against, credit] : [credit, against];
  writer.add(
    "transfer",
    valueToCell(day),
    from,
    to,
    valueToCell(amount),
    `${invoiceName(note)} set against ${item.kind} ${item.number}`,
  );
  writer.checks.push((after) => openOn(after, against) === owed - amount && openOn(after, credit) === amount - left);
}

function writeFiled(writer: PlanWriter, to: string, amount: string): void {
  const day = writer.day(to, "the period's last day");
  const period = taxReturnsOf(writer.book.journal)?.returns.find((each) => each.to === day);
  if (period?.filed) writer.refuse("This return is marked as sent already.");
  const sent = signedAmount(writer, amount, "the amount on the return");
  if (period && sent !== undefined && sent !== period.due.value)
    writer.warnings.push(
      `The book gives ${formatAmount(period.due.value)}, so ${formatAmount(period.due.value - sent)} would be a correction in the next return.`,
    );
  joinRowsOf(writer, "taxFiled", "taxReturn");
  writer.add("taxFiled", valueToCell(day), valueToCell(sent));
}

export function writeInvoiceRequest(writer: PlanWriter, request: InvoiceRequest): void {
  if (request.kind === "invoice") writeInvoice(writer, request.fields);
  else if (request.kind === "setOff") writeSetOff(writer, request);
  else if (request.kind === "contact") writeContact(writer, request);
  else writeFiled(writer, request.to, request.amount);
}
