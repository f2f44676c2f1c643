// Reads the `invoice` and `bill` rows into invoices, each with its lines.
import {
  amountTooLarge,
  badValue,
  cellText,
  cellValue,
  INVOICE_PAIRS,
  nameKey,
  type Pair,
  placeOf,
  quote,
  readAmount,
  readDay,
  readYesNo,
  singleSpaced,
} from "../../language/index.ts";
import {
  type Account,
  type CommandReader,
  detailsIn,
  type Draft,
  duplicateRow,
  readDetailPairs,
  readRows,
  rowSignature,
  type SettingsDraft,
  TAX,
  type TypedAmount,
} from "../../ledger/index.ts";
import { abs, addDays, type Day, type Decimal, groupBy, isTooLarge, prorated, round } from "../../values/index.ts";
import { roleOf } from "../accounts.ts";
import { readPostingAccount } from "../poster.ts";
import { Invoices } from "./invoices.ts";
import type { Invoice, InvoiceKind, InvoiceLine, TaxRate } from "./model.ts";
import { bareNumber } from "./numbers.ts";
import { checkStatedTax, dueBeforeDate, numberUsedTwice, secondDueDate } from "./problems.ts";
import { canBearTax, type TaxCodes, taxIn } from "./tax-codes.ts";

export const USUAL_DAYS_TO_PAY = 30;
/** A greater number is a date that has lost its format. */
const MOST_DAYS_TO_PAY = 3660;

export type ControlAccounts = Readonly<Record<InvoiceKind, Account | undefined>>;

/** What each row says of its whole invoice. */
interface InvoiceRow {
  readonly cells: CommandReader;
  readonly kind: InvoiceKind;
  readonly number: string;
  readonly party: string;
  readonly day: Day | undefined;
  readonly due: Day | undefined;
  /** Nothing for a row with an error. */
  readonly line: InvoiceLine | undefined;
}

interface InvoiceSettings {
  readonly codes: TaxCodes;
  readonly controls: ControlAccounts;
}

function readDue(cells: CommandReader, day: Day | undefined): Day | undefined {
  const text = cells.text("due");
  if (text === undefined || day === undefined) return undefined;
  const days = /^(?:net\s*)?(\d+)(?:\s*days?)?$/i.exec(text)?.[1];
  if (days !== undefined && Number(days) <= MOST_DAYS_TO_PAY) return addDays(day, Number(days));
  const due = readDay(cells.cell("due"));
  if (due === undefined)
    return cells.rejectValue(
      "due",
      `${quote(text)} will not do for "Due". Type a date, or a number of days such as 30.`,
    );
  if (due < day) cells.draft.problems.add(dueBeforeDate(cells.place("due"), day));
  return due;
}

function readAccount(cells: CommandReader, kind: InvoiceKind, { controls }: InvoiceSettings): Account | undefined {
  const account = readPostingAccount(cells, "account", kind === "invoice" ? "Income" : "Expense");
  if (!account) return undefined;
  const isIncome = roleOf(account) === "income";
  if (kind === "invoice" ? isIncome : !isIncome && canBearTax(account) && account !== controls.invoice) return account;
  const wanted = kind === "invoice" ? "the Income account that earns it" : "the Expense or the Asset that it is for";
  return cells.rejectValue("account", `${account.name} cannot take this ${kind}. Name ${wanted}.`);
}

/** Unlike a detail, these pairs decide the amount, so one that cannot be read is an error. */
function readTerms(cells: CommandReader, pairs: readonly Pair<string>[]): Pick<InvoiceLine, "quantity" | "isGross"> {
  const [count, gross] = ["Quantity", "Gross"].map((wanted) => pairs.findLast(({ name }) => name === wanted));
  const value = count && readAmount(cellValue(count.cell) ?? "", () => count.at);
  if (typeof value === "object") cells.reject(value);
  const isGross = gross ? readYesNo(cellText(gross.cell)) : false;
  if (gross && isGross === undefined)
    cells.reject(badValue(gross.at, "Type yes if the amount includes the tax, or else no."));
  return {
    quantity: count && typeof value === "bigint" ? { label: "The quantity", value, at: count.at } : undefined,
    isGross: isGross ?? false,
  };
}

/** Some currencies have three places. More are left by a formula, and no payment could settle them. */
export const amountOfLine = (price: Decimal, quantity: Decimal | undefined): Decimal =>
  quantity === undefined ? round(price, price === round(price, 3) ? 3 : 2) : prorated(price, quantity);

type LineTax = Pick<InvoiceLine, "rate" | "statedTax" | "net" | "tax">;

export function taxOfLine(
  amount: Decimal,
  isGross: boolean,
  rate: TaxRate | undefined,
  statedTax?: TypedAmount,
): LineTax {
  const stated = statedTax && (amount < 0n ? -statedTax.value : statedTax.value);
  const tax = !rate || rate.isReverse ? 0n : (stated ?? (isGross ? taxIn(amount, rate) : prorated(amount, rate.rate)));
  return { rate, statedTax, net: isGross ? amount - tax : amount, tax };
}

function readLine(
  cells: CommandReader,
  kind: InvoiceKind,
  day: Day | undefined,
  reading: InvoiceSettings,
): InvoiceLine | undefined {
  const [{ codes }, { problems }] = [reading, cells.draft];
  const [value, account, ownCode] = [cells.amount("amount"), readAccount(cells, kind, reading), codes.read(cells, day)];
  const pairs = readDetailPairs(cells, INVOICE_PAIRS);
  const { quantity, isGross } = readTerms(cells, pairs);
  if (value === undefined || !account || day === undefined || !cells.isValid) return undefined;
  const amount = amountOfLine(value, quantity?.value);
  if (isTooLarge(amount)) return cells.reject(amountTooLarge(cells.place("amount")));

  const pair = pairs.findLast(({ name }) => name === TAX);
  const choice = pair && codes.choose(cellText(pair.cell), day, pair.at, problems);
  const code = choice?.kind === "code" ? choice.code : (ownCode ?? codes.codeOn(account, day));
  // Without its tax, each right payment would seem too much.
  if (codes.isBroken(code)) return cells.reject();
  let taxed = taxOfLine(amount, isGross, codes.rateOf(code, day));
  if (pair && choice?.kind === "amount") {
    const net = abs(amount) - (isGross && !taxed.rate?.isReverse ? choice.amount : 0n);
    const rate = code === undefined ? codes.nearestRate(net, choice.amount, day) : taxed.rate;
    if (checkStatedTax(problems, pair.at, choice.amount, net, rate, codes.ratesOn(day)))
      taxed = taxOfLine(amount, isGross, rate, { label: "The stated tax", value: choice.amount, at: pair.at });
  }
  return {
    command: cells.command,
    account,
    description: cellText(pairs.findLast(({ name }) => name === "Description")?.cell),
    tags: detailsIn(pairs)?.Tags,
    price: { label: quantity ? "The price of one" : "The amount", value, at: cells.place("amount") },
    quantity,
    isGross,
    rate: taxed.rate,
    statedTax: taxed.statedTax,
    net: taxed.net,
    tax: taxed.tax,
  };
}

function readRow(cells: CommandReader, reading: InvoiceSettings): InvoiceRow {
  const kind = cells.command.spec.name === "invoice" ? "invoice" : "bill";
  const day = cells.date("date");
  const typed = cells.text("number");
  const number = typed && bareNumber(typed);
  if (number !== undefined && /^$|[|:]/.test(number))
    cells.rejectValue("number", "A payment could not name this number. Type one without the signs | and :.");
  const party = singleSpaced(cells.text("party") ?? "");
  const due = readDue(cells, day);
  return { cells, kind, number: number ?? "", party, day, due, line: readLine(cells, kind, day, reading) };
}

export const INVOICE_HANDLERS = { invoice: readRow, bill: readRow };

function dueOf(rows: readonly InvoiceRow[], day: Day): Day {
  const [first, ...others] = rows.filter(({ due }) => due !== undefined);
  for (const { cells, due } of others)
    if (first && due !== first.due)
      cells.draft.problems.add(secondDueDate(cells.place("due"), first.cells.place("due")));
  return first?.due ?? addDays(day, USUAL_DAYS_TO_PAY);
}

function checkRepeatedLines({ problems }: Draft, lines: readonly InvoiceLine[]): void {
  for (const [first, ...repeats] of groupBy(lines, ({ command }) => rowSignature(command)).values())
    for (const { command } of repeats)
      if (first) problems.add(duplicateRow(placeOf(command), "line", placeOf(first.command)));
}

/** Your own numbers are each used once. A supplier's are each used once by that supplier. */
const numberKey = ({ kind, number, party }: InvoiceRow): string =>
  kind === "invoice" ? nameKey(number) : `${nameKey(number)}|${nameKey(party)}`;

export function readInvoices(draft: SettingsDraft, codes: TaxCodes, controls: ControlAccounts): Invoices {
  const rows = readRows(draft, INVOICE_HANDLERS, { codes, controls });
  const invoices: Omit<Invoice, "reference">[] = [];
  const broken: string[] = [];
  for (const sharing of groupBy(rows, numberKey).values()) {
    const [first] = sharing as [InvoiceRow];
    const account = controls[first.kind];
    // A part of an invoice would pass for all of it.
    if (!account || sharing.some(({ line }) => !line)) {
      broken.push(first.number);
      for (const each of [account, ...sharing.map(({ line }) => line?.account)]) if (each) draft.doubt(each);
      continue;
    }
    const parted =
      sharing.length > 1 ? groupBy(sharing, ({ party, day }) => `${day} ${nameKey(party)}`).values() : [sharing];
    for (const own of parted) {
      const [{ cells, kind, number, party }] = own as [InvoiceRow];
      const [day, at] = [own[0]?.day as Day, cells.place("number")];
      if (own[0] !== first) draft.problems.add(numberUsedTwice(at, kind, number, first.cells.place("number")));
      const lines = own.map(({ line }) => line as InvoiceLine);
      if (lines.length > 1) checkRepeatedLines(draft, lines);
      const total = lines.reduce((all, { net, tax }) => all + net + tax, 0n);
      invoices.push({ kind, number, party, day, due: dueOf(own, day), at, account, lines, total });
    }
  }
  return new Invoices(invoices, broken);
}
