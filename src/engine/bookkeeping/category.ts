import {
  badValue,
  finding,
  isCellPlace,
  nameKey,
  type Place,
  quote,
  readAmount,
  splitParts,
} from "../language/index.ts";
import type { Account, Draft, RecordRef, RecordsDraft } from "../ledger/index.ts";
import { abs, amountReadings, type Decimal, ONE, parseDecimal, round, sum, valueToText } from "../values/index.ts";
import { AUTOMATIC, categoryFieldOf, netDebit, sidesOf } from "./accounts.ts";
import type { Invoices } from "./business/invoices.ts";
import type { Invoice } from "./business/model.ts";
import { takesPostings, type TransferEnd } from "./poster.ts";
import { cannotPost } from "./problems.ts";

export interface CategoryPart {
  readonly account: Account;
  /** The last part takes the rest, whatever it states. */
  readonly amount: Decimal | undefined;
  /** Where the amount is stated as a percentage. It is worked out for each record. */
  readonly percent?: Decimal;
  /** Where it goes through Transfers. */
  readonly end?: TransferEnd;
  /** The one that it pays. */
  readonly invoice?: Invoice | undefined;
}

/** An account, or a split such as `Interest:48.75|CarLoan`. */
export interface Category {
  readonly parts: readonly CategoryPart[];
  readonly at: Place;
}

export const meansIgnore = ({ declarations }: Draft, text: string): boolean =>
  nameKey(text) === "ignore" && !declarations.hasAccountName(text);

/** The account that a category names. `Transfer`, as other programs call it, is Transfers unless it is declared. */
export const categoryAccount = ({ declarations }: Draft, name: string): Account | undefined =>
  declarations.account(name) ??
  (nameKey(name) === "transfer" && !declarations.hasAccountName(name)
    ? declarations.account(AUTOMATIC.transfers)
    : undefined);

function findAccount(draft: Draft, word: string, cellText: string, at: Place, type: string): Account | undefined {
  const { declarations, problems } = draft;
  const known = categoryAccount(draft, word);
  if (known) return known;
  if (isCellPlace(at)) return declarations.findAccount({ at, word, cellText }, () => type);
  if (!declarations.hasAccountName(word)) {
    problems.add(
      finding(
        "unknown-account",
        at,
        () => `The Category ${quote(word)} names no account. Declare it in an "account" row.`,
      ),
    );
  }
  return undefined;
}

/** The parts of a Category as they were typed, each with its account's name and any amount. */
export const parseSplit = (text: string): { part: string; name: string; amountText: string | undefined }[] =>
  splitParts(text).map((part) => {
    const [name = "", ...rest] = part.split(":").map((piece) => piece.trim());
    return { part, name, amountText: rest.length > 0 ? rest.join(":") : undefined };
  });

/** `33%` or `12,5 %`. */
export function readPercent(text: string): Decimal | undefined {
  const numeral = /^(\d{1,6}(?:[.,]\d+)?|[.,]\d+)\s*%$/.exec(text)?.[1];
  return numeral === undefined ? undefined : parseDecimal(`0${numeral.replace(",", ".")}`);
}

const HUNDRED = 100n * ONE;

/** Rounded to the cent. */
export const percentOf = (whole: Decimal, percent: Decimal): Decimal => round((whole * percent) / HUNDRED, 2);

/** A category with its percentages worked out, for a record of this size. */
export function forAmount({ parts, at }: Category, size: Decimal): Category {
  // Halves of an odd cent both round up, so percentages that make a whole leave the last part the rest.
  const percents = parts.flatMap(({ percent }) => percent ?? []);
  const isWhole = percents.length === parts.length && sum(percents) === HUNDRED;
  const worked = parts.map((part, index): CategoryPart => {
    if (part.percent === undefined) return part;
    if (isWhole && index === parts.length - 1)
      return { account: part.account, invoice: part.invoice, amount: undefined };
    return { ...part, amount: percentOf(size, part.percent) };
  });
  return { parts: worked, at };
}

/** Each part's share of an amount. Stated amounts go the record's way, and the last part takes the rest. */
export function sharesOf(stated: readonly Decimal[], whole: Decimal, isNegative = whole < 0n): Decimal[] {
  const shares = isNegative ? stated.map((amount) => -amount) : stated;
  return [...shares, whole - sum(shares)];
}

/**
 * Where categories are no accounts: those of a Bank or Card record, each with its share as a debit. Text that is no
 * split is one category, as `Auto:Fuel` is.
 */
export function categoryShares({ account, record }: RecordRef): { name: string; amount: Decimal }[] {
  const sides = sidesOf(account);
  const whole = sides ? -netDebit(sides, record) : 0n;
  const text = valueToText(account.field("Category")?.get(record));
  const parts = text.includes("|") ? parseSplit(text) : [];
  const stated = parts.slice(0, -1).flatMap(({ amountText = "" }) => {
    const percent = readPercent(amountText);
    const readings = percent === undefined ? amountReadings(amountText) : [percentOf(abs(whole), percent)];
    return readings.length === 1 ? readings : [];
  });
  if (stated.length === 0 || stated.length < parts.length - 1) return [{ name: text, amount: whole }];
  return sharesOf(stated, whole).map((amount, index) => ({ name: parts[index]?.name ?? "", amount }));
}

/** Reads a Category, or reports it. `type` is what a fix would declare an unknown account as. */
export function readCategory(
  draft: Draft,
  text: string,
  at: Place,
  type: "Income" | "Expense",
  invoices?: Invoices,
): Category | undefined {
  const { problems } = draft;
  const named = draft.declarations.account(text);
  if (named && takesPostings(named)) return { parts: [{ account: named, amount: undefined }], at };
  const filled = parseSplit(text).filter(({ part }) => part !== "");
  const typed = filled.length > 0 ? filled : [{ part: text, name: text, amountText: undefined }];
  const parts: CategoryPart[] = [];
  for (const { part, name, amountText } of typed) {
    const isReference = invoices?.isReference(name);
    const invoice = isReference ? invoices?.find(problems, name, text, at, type === "Income") : undefined;
    const account = isReference ? invoice?.account : findAccount(draft, name, text, at, type);
    if (!account) return undefined;
    const percent = readPercent(amountText ?? "");
    const amount = amountText === undefined || percent !== undefined ? undefined : readAmount(amountText, () => at);
    if (!takesPostings(account)) problems.add(cannotPost(at, account.name));
    else if (typeof amount === "object") problems.add(amount);
    else if (amountText === undefined && parts.length < typed.length - 1) {
      problems.add(
        badValue(
          at,
          `${quote(part)} needs its amount, as in Interest:48.75|CarLoan or Office:33%|Phone. Only the last part takes the rest.`,
        ),
      );
    } else {
      parts.push({ account, amount, percent, invoice });
      continue;
    }
    return undefined;
  }
  return { parts, at };
}

/** Gives a record a category that is typed elsewhere, as in a rule. */
export function giveCategory(
  { write }: RecordsDraft,
  { account, record }: RecordRef,
  category: string,
  at: Place,
): void {
  const field = categoryFieldOf(account);
  if (!field) return;
  write(field).set(record, category);
  write(field).setSource(record, { kind: "typed", as: "entry", at });
}
