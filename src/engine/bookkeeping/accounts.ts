import {
  type Account,
  type BuiltInName,
  type Field,
  isCopy,
  isMoneyAccount,
  type RecordId,
  type RecordRef,
} from "../ledger/index.ts";
import type { Decimal } from "../values/index.ts";

export type Role = "asset" | "liability" | "equity" | "income" | "expense";

const ROLES: Record<BuiltInName, Role> = {
  Bank: "asset",
  Asset: "asset",
  Card: "liability",
  Liability: "liability",
  Equity: "equity",
  Income: "income",
  Expense: "expense",
};

/** The accounts that appear when double entry needs them. */
export const AUTOMATIC = {
  uncategorizedIn: "UncategorizedIn",
  uncategorizedOut: "UncategorizedOut",
  transfers: "Transfers",
  openingBalances: "OpeningBalances",
} as const;

/** Filled only by copies and joins, and so left out of statements, net worth and exports. */
export const isView = (account: Account): boolean =>
  account.isTarget && account.records.every((record) => isCopy(account, record));

/** Where an account of a built-in type stands in the statements, unless it is a view. */
export const roleOf = ({ type }: Account): Role | undefined => type.builtIn && ROLES[type.builtIn];

export type Side = "debit" | "credit";

export const opposite = (side: Side): Side => (side === "debit" ? "credit" : "debit");

/** The two fields that hold what comes into an account and what goes out. In a Bank or a Card, a debit is a Plus. */
export type Sides = Readonly<Record<Side, Field>>;

function sidesNamed(account: Account, debitName: string, creditName: string): Sides | undefined {
  const [debit, credit] = [account.field(debitName), account.field(creditName)];
  return debit && credit && { debit, credit };
}

export const plusAndMinus = (account: Account): Sides | undefined => sidesNamed(account, "Plus", "Minus");

const known = new WeakMap<Account, Sides | undefined>();

/** Nothing for an account of the user's own type, which is outside double entry. */
export function sidesOf(account: Account): Sides | undefined {
  if (account.type.builtIn && !known.has(account)) {
    known.set(account, isMoneyAccount(account) ? plusAndMinus(account) : sidesNamed(account, "Debit", "Credit"));
  }
  return known.get(account);
}

export function amountAt(field: Field, record: RecordId): Decimal {
  const value = field.get(record);
  return typeof value === "bigint" ? value : 0n;
}

/** Debit less credit. One field can take both, with a sign. */
export const netDebit = (sides: Sides, record: RecordId): Decimal =>
  amountAt(sides.debit, record) - (sides.debit === sides.credit ? 0n : amountAt(sides.credit, record));

export function debitOf({ account, record }: RecordRef): Decimal {
  const sides = sidesOf(account);
  return sides ? netDebit(sides, record) : 0n;
}

/** Before calculation: whether a record's amount is linked or calculated. */
export const isAmountDeferred = (sides: Sides, record: RecordId): boolean =>
  sides.debit.isDeferred(record) || sides.credit.isDeferred(record);

/** Before calculation: whether a cell has a value, or will get one. */
export const isFilled = (field: Field, record: RecordId): boolean =>
  field.isDeferred(record) || field.get(record) !== undefined;

/** Whether an account is in the statements. */
export const isCounted = (account: Account): boolean => roleOf(account) !== undefined && !isView(account);

/** Whether a record was typed or imported, and not made by an entry or a copy. */
export function isOwnRecord(account: Account, record: RecordId): boolean {
  const making = account.making(record);
  return making !== "posted" && making !== "copied" && making !== "joined";
}

export const isTableRecord = ({ account, record }: RecordRef): boolean => account.making(record) === "table row";

/** Whether a record's other side is posted to its category: a bank's or a card's own, and any row of a table. */
export const takesCategory = (account: Account, record: RecordId): boolean =>
  isMoneyAccount(account)
    ? isOwnRecord(account, record)
    : account.making(record) === "table row" && roleOf(account) !== undefined;

/** The field that names a record's other side. */
export const categoryFieldOf = (account: Account): Field | undefined =>
  account.field(roleOf(account) && !isMoneyAccount(account) ? "Against" : "Category");

/** The accounts in which some record may take a category. */
export const categorizedAccounts = (accounts: readonly Account[]): Account[] =>
  accounts.filter(
    (account) =>
      isMoneyAccount(account) ||
      (account.hasTableRows && account.records.some((record) => takesCategory(account, record))),
  );

/** A record that was typed or imported, but is not in its account. */
export interface SkippedRecord extends RecordRef {
  readonly reason: "closed" | "typed" | "ignored" | "replaced";
  /** For `typed` and `replaced`: the record of the same account that counts in its place. */
  readonly twin?: RecordId;
}

export interface BalanceChange {
  readonly record: RecordId;
  readonly after: Decimal;
  /** Nothing where the cell is in error. The next change is then measured from the value before. */
  readonly change: Decimal | undefined;
}

/** What each record does to a field, in key order: its own amount, and whatever a typed balance or a reset adds. */
export function balanceChanges(field: Field): BalanceChange[] {
  let before = field.initial?.value ?? 0n;
  return field.account.records.map((record) => {
    if (field.isInError(record)) return { record, after: before, change: undefined };
    const after = amountAt(field, record);
    const change = after - before;
    before = after;
    return { record, after, change };
  });
}

/** Whether a record is the fee of a statement's line. */
export function isFeeRecord({ account, record }: RecordRef): boolean {
  const origin = account.origin(record);
  return origin.kind === "posted" && origin.isFee === true;
}
