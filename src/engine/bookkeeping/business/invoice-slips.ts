// Invoices and bills that can be read, but are hardly what was meant.
import {
  type Cell,
  type CellPlace,
  cellPlaceText,
  cellText,
  columnOfKey,
  filledColumns,
  finding,
  firstRepeatedColumn,
  isBlank,
  isSameName,
  nameKey,
  placeOf,
  quote,
  readDay,
} from "../../language/index.ts";
import { type Draft, TAX } from "../../ledger/index.ts";
import { abs, dayToText, formatAmount, groupBy, ONE } from "../../values/index.ts";
import { misspeltFrom, MOST_VALUES } from "../slips/spellings.ts";
import { isException } from "../slips/typed.ts";
import { type Invoice, type InvoiceLine, rateText } from "./model.ts";
import { numberLetters, partyWord } from "./numbers.ts";
import { spokenInvoice } from "./problems.ts";
import type { BusinessSettings } from "./settings.ts";
import type { TaxCodes } from "./tax-codes.ts";

/** A typed date that is further off than this has the wrong year. */
const LONGEST_TERMS = 365;

function placeIn({ command }: InvoiceLine, key: string): CellPlace {
  return placeOf(command, columnOfKey(command.spec, key));
}

const cellIn = (line: InvoiceLine, key: string): Cell => line.command.row.cells[placeIn(line, key).column];

function checkNumber({ problems }: Draft, { kind, number, party, at, lines: [line] }: Invoice): void {
  const cell = line?.command.row.cells[at.column];
  const whose = kind === "invoice" ? "customer" : "supplier";
  const fault =
    typeof cell === "object" && cell.kind === "date"
      ? "Excel has taken this number for a date, so no payment will name it. Type it again, with ' before it."
      : typeof cell === "number" && !Number.isInteger(cell) && line && line.price.value % ONE === 0n
        ? `The number ${number} looks like an amount, and the amount like a number. The ${kind} counts as it stands: check that they have not changed places.`
        : !/\d/.test(number) && /^\P{L}*\d\P{L}*$|^\p{L}{1,3}(?:\W\d+|\d{2,})$/u.test(party)
          ? `The number ${quote(number)} looks like a name, and the ${whose} ${quote(party)} like a number. Check that they have not changed places.`
          : undefined;
  if (fault) problems.add(finding("shifted-cells", at, () => fault));
}

function checkDue({ problems }: Draft, { day, due, lines }: Invoice): void {
  const line = due - day > LONGEST_TERMS ? lines.find((each) => readDay(cellIn(each, "due")) === due) : undefined;
  if (line)
    problems.add(
      finding(
        "odd-date",
        placeIn(line, "due"),
        () =>
          `This is due over a year after its own date, ${dayToText(day)}, so it will not show as late. Check both years. If they are right, type the number of days.`,
      ),
    );
}

/** One bill under two spellings of its number, or of its supplier's name. */
function checkEnteredTwice({ problems }: Draft, invoices: readonly Invoice[]): void {
  const bills = invoices.filter(({ kind }) => kind === "bill");
  const firsts = new Map<string, Invoice>();
  for (const bill of bills) {
    const { at, number, party, total } = bill;
    const whose = `${total} ${partyWord(bill) ?? nameKey(party)}`;
    // 2026-001 is both 2026001 and 2026-1.
    const keys = [number, number.replace(/(^|\D)0+(?=\d)/g, "$1")].map((each) => `${whose} ${numberLetters(each)}`);
    const first = keys.map((key) => firsts.get(key)).find(Boolean);
    for (const key of keys) firsts.set(key, first ?? bill);
    // Where both are spelt alike, that has been reported.
    if (first && !(isSameName(number, first.number) && isSameName(party, first.party)))
      problems.add(
        finding(
          "possible-duplicate",
          at,
          () =>
            `This has the amount of ${spokenInvoice(first)} at ${cellPlaceText(first.at)}, and nearly its number and name. Both count. Remove one if it was entered twice.`,
        ),
      );
  }
}

/** A customer or supplier of one item, a letter away from one of several. A `contact` row says that it is meant. */
function checkParties({ problems }: Draft, { invoices, contacts }: BusinessSettings): void {
  const parties = [...groupBy(invoices.all, ({ party }) => nameKey(party)).values()];
  if (parties.length > MOST_VALUES) return;
  const usual = parties.flatMap(([first, , third]) => (first && third ? first.party : []));
  for (const [invoice, second] of parties) {
    if (!invoice || second || contacts.has(nameKey(invoice.party))) continue;
    const meant = misspeltFrom(invoice.party, usual);
    const cells = invoice.lines.map((line) => ({ at: placeIn(line, "party"), was: cellText(cellIn(line, "party")) }));
    if (meant && cells[0])
      problems.add(
        finding("odd-name", cells[0].at, () => ({
          message: `${quote(invoice.party)} is the name on this ${invoice.kind} alone, and has its own place on the Owed page. Did you mean ${quote(meant)}?`,
          choices: [
            {
              label: `Change to ${quote(meant)}`,
              edits: cells.map((cell) => ({ kind: "set", ...cell, value: meant })),
            },
          ],
        })),
      );
  }
}

/** For each line of a credit note, the party's latest line to its account: of the same amount, if there is one. */
function creditedLines(invoices: readonly Invoice[]): Map<InvoiceLine, InvoiceLine> {
  const [credited, latest] = [new Map<InvoiceLine, InvoiceLine>(), new Map<string, InvoiceLine>()];
  if (invoices.every(({ total }) => total >= 0n)) return credited;
  for (const { kind, party, lines, total } of invoices.toSorted((a, b) => a.day - b.day || Number(b.total - a.total)))
    for (const line of lines) {
      const key = `${kind}|${line.account.name}|${nameKey(party)}`;
      const sized = `${abs(line.price.value)}|${key}`;
      const earlier = latest.get(sized) ?? latest.get(key);
      if (total >= 0n) latest.set(key, line).set(sized, line);
      else if (earlier) credited.set(line, earlier);
    }
  return credited;
}

/** A credit note takes the rate of its own day, but should give back the tax that was charged. */
function checkCreditedRates({ problems }: Draft, credited: ReadonlyMap<InvoiceLine, InvoiceLine>): void {
  for (const [line, { rate: charged, command, price }] of credited) {
    const { rate, statedTax } = line;
    // One of another amount may be a discount on nothing in particular.
    if (line.price.value !== -price.value) continue;
    if (rate && charged && !statedTax && isSameName(rate.code, charged.code) && rate.rate !== charged.rate)
      problems.add(
        finding(
          "odd-tax",
          placeIn(line, "code"),
          () =>
            `This gives back tax at ${rateText(rate)}, but the line at ${cellPlaceText(placeOf(command))} was charged ${rateText(charged)}. If it credits that one, add the word Tax and the amount of tax at the row's end.`,
        ),
      );
  }
}

/** An empty cell does not mean "as above". */
function checkMissingCodes(
  { problems }: Draft,
  invoices: readonly Invoice[],
  codes: TaxCodes,
  credited: ReadonlyMap<InvoiceLine, InvoiceLine>,
): void {
  const all = invoices.flatMap((invoice) => invoice.lines.map((line) => ({ invoice, line })));
  for (const own of groupBy(all, ({ line }) => line.account).values()) {
    const taxed = own.filter(({ line }) => line.rate);
    // Those before the first with a code may be from before the business was registered.
    const start = taxed.reduce((day, { invoice }) => Math.min(day, invoice.day), Infinity);
    const bare = own.filter(
      ({ invoice: { day }, line }) =>
        day >= start &&
        !line.rate &&
        isBlank(cellIn(line, "code")) &&
        codes.codeOn(line.account, day) === undefined &&
        !line.command.row.cells.some((cell) => isSameName(cellText(cell), TAX)),
    );
    const isOdd = isException(bare.length, taxed.length);
    const withTax = new Set(taxed.map(({ invoice }) => invoice));
    for (const { invoice, line } of bare)
      if (isOdd || withTax.has(invoice) || credited.get(line)?.tax)
        problems.add(
          finding(
            "odd-tax",
            placeIn(line, "code"),
            () =>
              `This line has no tax code, so it bears no tax and is on no return, unlike the others to ${line.account.name}. Type its code, or none.`,
          ),
        );
  }
}

/** The word Quantity with nothing beside it, at a price that is elsewhere the price of one among several. */
function checkMissingQuantities({ problems }: Draft, invoices: readonly Invoice[]): void {
  const lines = invoices.flatMap((invoice) => invoice.lines);
  const unitPrices = new Set(
    lines.flatMap(({ price, quantity }) => (quantity && quantity.value !== ONE ? price.value : [])),
  );
  for (const { command, price, quantity } of lines) {
    if (quantity || !unitPrices.has(price.value)) continue;
    const { cells } = command.row;
    const column = filledColumns(cells, firstRepeatedColumn(command.spec)).find(
      (each) => isSameName(cellText(cells[each]), "Quantity") && isBlank(cells[each + 1]),
    );
    if (column !== undefined)
      problems.add(
        finding(
          "missing-amount",
          placeOf(command, column + 1),
          () => `This line has no quantity, so it counts as one at ${formatAmount(price.value)}. Type how many, or 1.`,
        ),
      );
  }
}

export function checkInvoiceSlips(draft: Draft, business: BusinessSettings): void {
  const {
    invoices: { all },
    codes,
  } = business;
  for (const invoice of all) {
    checkNumber(draft, invoice);
    checkDue(draft, invoice);
  }
  checkEnteredTwice(draft, all);
  checkParties(draft, business);
  checkMissingQuantities(draft, all);
  if (codes.accounts.size === 0) return;
  const credited = creditedLines(all);
  checkMissingCodes(draft, all, codes, credited);
  checkCreditedRates(draft, credited);
}
