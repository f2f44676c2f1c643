import {
  type CellPlace,
  cellPlaceText,
  changeCell,
  finding,
  type Finding,
  type Fix,
  isCellPlace,
  likelyNames,
  type Place,
  type ProblemLog,
  quote,
  splitParts,
  suggestion,
  wholeCell,
  type Wording,
} from "../../language/index.ts";
import { type Day, dayToText, type Decimal, formatAmount, listed, ONE, prorated } from "../../values/index.ts";
import { describeInvoice, type Invoice, type InvoiceKind, rateText, type TaxRate } from "./model.ts";

export const spokenInvoice = (invoice: Invoice): string =>
  describeInvoice(invoice).replace(/^./, (first) => first.toLowerCase());

const placedInvoice = (invoice: Invoice): string => `${spokenInvoice(invoice)} (${cellPlaceText(invoice.at)})`;

export const MOST_CHOICES = 3;

const referenceChoices = (at: Place, word: string, cellText: string, references: readonly string[]): Fix[] =>
  isCellPlace(at)
    ? references.slice(0, MOST_CHOICES).map((reference) => {
        const parts = splitParts(cellText).map((part) =>
          part.split(":")[0]?.trim() === word ? reference + part.slice(word.length) : part,
        );
        return changeCell(at, cellText, parts.join("|"), `Change to ${quote(reference)}`);
      })
    : [];

/** Numbers that differ by a digit are all real ones, so a guess is never sure. */
export const unknownInvoice = (at: Place, word: string, cellText: string, all: readonly Invoice[]): Finding =>
  finding("unknown-invoice", at, () => ({
    message: `No invoice or bill is ${quote(word)}. Correct the number, or enter the invoice or bill.`,
    choices: referenceChoices(
      at,
      word,
      cellText,
      likelyNames(
        word,
        all.map(({ reference }) => reference),
      ).names,
    ),
  }));

export const ambiguousInvoice = (at: Place, word: string, cellText: string, named: readonly Invoice[]): Finding =>
  finding("unknown-invoice", at, () => ({
    message: `${quote(word)} may be ${listed(named.slice(0, MOST_CHOICES).map(spokenInvoice), MOST_CHOICES, named.length)}. Add the name, as in ${quote(named[0]?.reference ?? "")}.`,
    choices: referenceChoices(
      at,
      word,
      cellText,
      named.slice(0, MOST_CHOICES).map(({ reference }) => reference),
    ),
  }));

export const takenByDirection = (at: Place, word: string): Finding =>
  finding(
    "matched-invoice",
    at,
    () =>
      `An invoice and a bill are both ${quote(word)}, so money in pays the invoice, and money out the bill. For a refund, add the name after the number.`,
  );

export const numberUsedTwice = (at: CellPlace, kind: InvoiceKind, number: string, first: CellPlace): Finding =>
  finding(
    "duplicate-name",
    at,
    () =>
      `The ${kind} at ${cellPlaceText(first)} has the number ${quote(number)} too, and both count. Give this one its own number, or remove it if it was entered twice. The lines of one ${kind} have the same name and date.`,
  );

export const dueBeforeDate = (at: CellPlace, day: Day): Finding =>
  finding(
    "odd-date",
    at,
    () => `This is due before its own date, ${dayToText(day)}, so it counts as late. Correct one of the two.`,
  );

export const secondDueDate = (at: CellPlace, first: CellPlace): Finding =>
  finding(
    "ignored-cell",
    at,
    () => `An earlier line says when this is due, in ${cellPlaceText(first)}, and that stands. Empty this cell.`,
  );

export const takenByInvoice = (at: Place, invoice: Invoice): Finding =>
  finding(
    "matched-invoice",
    at,
    () =>
      `This pays ${spokenInvoice(invoice)}, since it has its number and its open amount. If it does not, give it a category.`,
  );

export const overpaidInvoice = (at: Place, invoice: Invoice, over: Decimal): Finding =>
  finding(
    "overpaid",
    at,
    () =>
      `This pays ${formatAmount(over)} more than was open of ${placedInvoice(invoice)}. Check its number and amount, and that it was not entered twice. If it pays several, split it, as in #7:350|#8.`,
  );

export const paidBackwards = (at: Place, invoice: Invoice, over: Decimal): Finding =>
  finding(
    "overpaid",
    at,
    () =>
      `This goes the way of a refund of ${placedInvoice(invoice)}, and gives back ${formatAmount(over)} more than was paid. Check which way the money goes.`,
  );

export const paidLongBefore = (at: Place, invoice: Invoice): Finding =>
  finding(
    "odd-date",
    at,
    () =>
      `This pays all of ${placedInvoice(invoice)} long before its date, ${dayToText(invoice.day)}. Both count on their days: check their years, and the number.`,
  );

export const namesAnother = (at: Place, invoice: Invoice, other: Invoice): Finding =>
  finding(
    "odd-name",
    at,
    () =>
      `This pays ${spokenInvoice(invoice)}, but has the name and the open amount of ${spokenInvoice(other)}. If it pays that one, change the number to ${other.reference}.`,
  );

export const paidWithoutTax = (at: Place, invoice: Invoice, paid: Decimal): Finding =>
  oddTax(
    at,
    () =>
      `What was paid of ${spokenInvoice(invoice)}, ${formatAmount(paid)}, is just its amount before tax, and the tax is still open. If the amount includes the tax, add the pair Gross and yes, from column I on.`,
  );

export const overruledTaxRow = (at: CellPlace, later: CellPlace): Finding =>
  finding(
    "duplicate-row",
    at,
    () =>
      `The row at ${cellPlaceText(later)} says otherwise for the same days, and that one stands. Give it the date from which it holds, or remove one of them.`,
  );

function codeRemedy(at: Place, opening: string, text: string, codes: readonly string[], others: string): Wording {
  const remedy = codes.length > 0 ? `Type ${codes.slice(0, 12).join(", ")}${others}.` : "Declare it in a tax row.";
  return (isCellPlace(at) && suggestion(opening, wholeCell(at, text), codes)) || `${opening} ${remedy}`;
}

export const unknownTaxCode = (at: CellPlace, text: string, codes: readonly string[]): Finding =>
  finding("bad-value", at, () => codeRemedy(at, `No tax code is named ${quote(text)}.`, text, codes, " or none"));

export const unreadTax = (at: Place, text: string, codes: readonly string[]): Finding =>
  finding("ignored-cell", at, () =>
    codeRemedy(
      at,
      `${quote(text)} is no tax code and no amount, so the account's usual tax is taken.`,
      text,
      codes,
      ", none or the amount of tax",
    ),
  );

const oddTax = (at: Place, message: () => string): Finding => finding("odd-tax", at, message);

/** A supplier may round each line of a long bill. */
const roundingOf = (tax: Decimal): Decimal => ONE / 20n + tax / 100n;

/** Whether an amount of tax that was stated for a net amount counts. Less than the rate gives is usual: a receipt may mix rates. */
export function checkStatedTax(
  problems: ProblemLog,
  at: Place,
  tax: Decimal,
  net: Decimal,
  rate: TaxRate | undefined,
  ratesInForce: readonly TaxRate[],
): boolean {
  if (tax === 0n) return true;
  const stated = `A tax of ${formatAmount(tax)}`;
  if (!rate)
    problems.add(
      oddTax(
        at,
        () =>
          `${stated} is not counted, since no rate holds for it on this day. Check the tax code and its first date.`,
      ),
    );
  else if (tax >= net)
    problems.add(
      oddTax(at, () => `${stated} is too much for this amount, so the usual tax is taken. Type the tax alone.`),
    );
  else if (tax > prorated(net, rate.rate) + roundingOf(tax))
    problems.add(
      oddTax(
        at,
        () =>
          `${stated} is more than ${rateText(rate)} of ${formatAmount(net)}. It counts as you typed it: check the amount and the tax code.`,
      ),
    );
  else if (tax < prorated(net, rate.rate) - roundingOf(tax) && ratesInForce.some((each) => each.rate * 100n === tax))
    problems.add(
      oddTax(
        at,
        () =>
          `This counts as ${formatAmount(tax)} of tax, which is less than ${rateText(rate)} of ${formatAmount(net)}. If you mean the rate, type ${rateText({ rate: tax / 100n })} or its code.`,
      ),
    );
  return rate !== undefined && tax < net;
}

export const percentageAsTax = (at: Place, account: string): Finding =>
  oddTax(
    at,
    () =>
      `This split sends a percentage to ${account}, but 20% of a gross amount is more than its tax at 20%. Leave the split out, and let a taxOn row take the tax.`,
  );

export const taxOutsideReturn = (at: Place, amount: Decimal, account: string): Finding =>
  oddTax(
    at,
    () =>
      `${formatAmount(amount)} of this goes to ${account}, but fits no rate, so it is on no return. If it is this payment's tax, leave that part out, and type the amount under Tax.`,
  );

export const taxBetweenAssets = (at: Place): Finding =>
  oddTax(
    at,
    () =>
      "This moves money between assets, and nothing tells which of them bears the tax, so none is taken out. Add a taxOn row for the one that you bought or sold.",
  );

export const startsFarAhead = (at: CellPlace, from: Day): Finding =>
  finding(
    "odd-date",
    at,
    () =>
      `This holds only from ${dayToText(from)}, years after the book's last entry, so it changes no tax. Check its year.`,
  );

export const undatedTax = (at: Place): Finding =>
  oddTax(at, () => "This record has no date, so no tax is taken out of it. Give it one.");

export const overruledReturnRow = (at: CellPlace, later: CellPlace): Finding =>
  finding(
    "duplicate-row",
    at,
    () => `The row at ${cellPlaceText(later)} says otherwise, and that one stands. Remove one of them.`,
  );

export const filedWithoutReturn = (at: CellPlace): Finding =>
  oddTax(at, () => "The book has no returns, so this row holds nothing. Add a taxReturn row.");

export const filedBeforeReturns = (at: Place, from: Day): Finding =>
  finding(
    "closed-period",
    at,
    () =>
      `The returns start on ${dayToText(from)}, so this row does nothing. If you filed more than the old book showed, add the difference to "Reported before" in the taxReturn row; if less, take it off. Then delete this row.`,
  );

export const postDated = (at: Place, bookDay: Day): Finding =>
  finding(
    "post-dated",
    at,
    () =>
      `This is so long after all else that the book's day stays ${dayToText(bookDay)}, and Owed and the tax returns stop there. If its day has come, set the book's day under Plan, or with an asOf row.`,
  );

export const takenAsRefund = (at: Place, asset: string): Finding =>
  finding(
    "asset-refund",
    at,
    () =>
      `The return takes this for a refund on ${asset}, and so lessens the purchases. If you sold it, put the price in an Income account, and transfer what it was worth from ${asset} to an Expense.`,
  );
