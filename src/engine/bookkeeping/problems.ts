import {
  type CellPlace,
  changeCell,
  finding,
  type Finding,
  type Fix,
  isCellPlace,
  type Place,
  placeText,
  quote,
} from "../language/index.ts";
import { descriptionOf, placeOfRecord } from "../ledger/index.ts";
import { abs, type Day, dayToText, type Decimal, formatAmount, listed } from "../values/index.ts";
import type { DatedRecord } from "./agreement/model.ts";

const excess = (difference: Decimal): string =>
  `${difference > 0n ? "debits exceed credits" : "credits exceed debits"} by ${formatAmount(abs(difference))}`;

export const cannotPost = (at: Place, account: string): Finding =>
  finding(
    "bad-value",
    at,
    () =>
      `${account} cannot take debits and credits. Use an account of type Bank, Card, Asset, Liability, Equity, ` +
      `Income or Expense whose amounts are not calculated.`,
  );

export const orphanLine = (at: CellPlace, name: string): Finding =>
  finding(
    "misplaced-command",
    at,
    () => `This ${name} line belongs to no entry, so it is not counted. Put a journal row above it.`,
  );

export const unbalancedEntry = (at: Place, debits: Decimal, credits: Decimal, isLeftOut: boolean): Finding =>
  finding(
    "unbalanced",
    at,
    () =>
      `In this entry ${excess(debits - credits)} (${formatAmount(debits)} against ${formatAmount(credits)})` +
      `${isLeftOut ? ", so it is not counted" : ""}. Correct an amount, or leave one empty to take the rest.`,
  );

export const unbalancedSplit = (at: Place, stated: Decimal, rest: Decimal): Finding =>
  finding(
    "unbalanced",
    at,
    () =>
      `The last part of this split says ${formatAmount(stated)}, but ${formatAmount(rest)} is left for it. Correct a part, or leave the last amount out.`,
  );

export const splitExceeded = (at: Place, account: string, over: Decimal, record: Place): Finding =>
  finding(
    "split-exceeded",
    at,
    () =>
      `The amounts in this split come to ${formatAmount(over)} more than the record in ${placeText(record)}, so ${account} gets that much the other way. ` +
      `That is right for tax taken from pay. Otherwise correct the split, or give that record a Category of its own.`,
  );

export const unbalancedBook = (at: Place, difference: Decimal, day: Day | undefined): Finding =>
  finding(
    "unbalanced",
    at,
    () =>
      `In the book, ${excess(difference)}. They part ${day === undefined ? "here" : `on ${dayToText(day)}`}, where a balance ` +
      `changes with no other side. Add the other side, or use a transfer or a journal row.`,
  );

export const categorizedOpening = (at: Place, category: string): Finding =>
  finding(
    "odd-date",
    at,
    () =>
      `A record dated before 1900 is an opening balance, so this one does not count as ${category}. Check its year.`,
  );

export const closedLines = (at: Place, account: string, count: number, total: Decimal): Finding =>
  finding(
    "closed-lines",
    at,
    () =>
      `From here on, ${count === 1 ? "an imported line" : `${count} imported lines`} of ${account} (${formatAmount(total)} in all) ` +
      `${count === 1 ? "is" : "are"} in the closed period, and not counted. Make sure that the opening balance is the one at its end.`,
  );

export const closedPeriod = (at: Place, closed: Day): Finding =>
  finding(
    "closed-period",
    at,
    () =>
      `The books are closed through ${dayToText(closed)}, and this record changes that period. It counts: check its date, and that it is not in the opening balance already.`,
  );

export const calculatedCategory = (at: Place): Finding =>
  finding(
    "calculated-key",
    at,
    () => "A Category decides where money goes, so it cannot be linked or calculated. Type it.",
  );

export const unusedRule = (at: CellPlace): Finding =>
  finding("unused-rule", at, () => "This rule gives no record its category. Check its text, or remove it.");

export const uncategorized = (at: Place, count: number): Finding =>
  finding(
    "uncategorized",
    at,
    () =>
      `${count === 1 ? "This record has" : `${count} records, from this one on, have`} no Category, and so ${count === 1 ? "counts" : "count"} as ` +
      `UncategorizedIn or UncategorizedOut. Type a Category, or add a categorize row.`,
  );

export const unmatchedTransfer = (at: Place, amount: Decimal, other: string | undefined): Finding =>
  finding(
    "unmatched-transfer",
    at,
    () =>
      `This transfer of ${formatAmount(abs(amount))} has no opposite line in ${other ?? "another account"} within five days, ` +
      `so it stays in Transfers. Import that statement, or change the Category.`,
  );

/** `at` gave the other end its category. */
export const miscategorizedEnd = (
  at: Place,
  line: DatedRecord,
  category: string,
  end: DatedRecord,
  fix: () => Fix | undefined,
): Finding =>
  finding("unmatched-transfer", at, () => ({
    message:
      `This makes ${quote(descriptionOf(line))} (${formatAmount(abs(line.amount))} on ${dayToText(line.day)} in ${line.account.name}) ${category}, but it looks like the other end of ` +
      `the transfer in ${end.account.name} at ${placeText(placeOfRecord(end))}, so it counts twice. If it is, its Category is ${end.account.name}.`,
    fix: fix(),
  }));

export const mirroredRecords = (at: Place, other: Place): Finding =>
  finding(
    "possible-duplicate",
    at,
    () =>
      `This looks like the other side of the record at ${placeText(other)}. Each of the two reaches both accounts, so it counts twice. Remove one of them.`,
  );

export interface Mismatch {
  readonly subject: string;
  readonly day: Day;
  readonly actual: Decimal;
  readonly expected: Decimal;
  readonly lastGood: Day | undefined;
  readonly suspects: () => readonly { readonly at: Place; readonly isHalf: boolean }[];
}

export const balanceMismatch = (
  at: CellPlace,
  { subject, day, actual, expected, lastGood, suspects }: Mismatch,
): Finding =>
  finding("balance-mismatch", at, () => {
    const hints = suspects().map(
      (suspect) =>
        `The record at ${placeText(suspect.at)} is ${suspect.isHalf ? "half of that: is it on the wrong side?" : "just that much: is it there twice, or misdated?"}`,
    );
    const since = lastGood === undefined ? "up to that day" : `since ${dayToText(lastGood)}, when it was last right`;
    return [
      `${subject} is ${formatAmount(actual)} at the end of ${dayToText(day)}, not ${formatAmount(expected)}:`,
      `${formatAmount(abs(actual - expected))} too ${actual > expected ? "high" : "low"}.`,
      ...hints,
      `Look for a missing or mistyped record ${since}.`,
    ].join(" ");
  });

export const emptyEntry = (at: Place, hasLine: boolean): Finding =>
  finding("missing-amount", at, () =>
    hasLine
      ? "This entry has one line and no amount, so it moves no money. Add its other lines."
      : "This entry has no debit and credit rows below it, so it moves no money. If the tab was sorted, they may now count under another entry: undo the sort.",
  );

/** `mended` is the split with a minus sign before each part that is taken from the pay. */
export const deductionAdded = (at: Place, text: string, mended: string, accounts: readonly string[]): Finding =>
  finding("split-exceeded", at, () => ({
    message: `In money that comes in, a part without a minus sign is taken out of its account, so ${listed(accounts)} would fall. What is kept back from pay needs one: ${mended}.`,
    fix: isCellPlace(at) ? changeCell(at, text, mended, `Change to ${quote(mended)}`) : undefined,
  }));
