import type { Book, Command, JournalRows, Parameters, Place, Problem, ProblemList, TabRow } from "../language/index.ts";
import type { Day, Decimal } from "../values/index.ts";
import type { BankStatement } from "./bank-statements.ts";
import type { Step } from "./calculation/steps.ts";
import type { CopyOrJoin } from "./copies/steps.ts";
import type { Listing } from "./listing.ts";
import type { Account, Field, RecordId } from "./model.ts";
import type { Header } from "./records/headers.ts";
import type { AccountType } from "./types.ts";

/** A book with every figure calculated. Nothing changes it any more. */
export interface Ledger extends ProblemList {
  readonly book: Book;
  /** In entry order. */
  readonly commands: readonly Command[];
  /** Rows that are neither commands nor plain comments. */
  readonly strays: readonly TabRow[];
  /** The journal entry that a row belongs to. */
  readonly journalRows: ReadonlyMap<TabRow, JournalRows>;
  readonly parameters: Parameters;
  /** The book's own, then the built-in ones that they do not replace. */
  readonly types: readonly AccountType[];
  /** In report order. */
  readonly accounts: readonly Account[];
  readonly headers: readonly Header[];
  /** The `statement` rows in entry order, then the scanned files. */
  readonly statements: readonly BankStatement[];
  /** Those that ran, in their order. */
  readonly copiesAndJoins: readonly CopyOrJoin[];
  account(name: string): Account | undefined;
  /** The problem in another row that spoils this one, and is listed in its place. */
  causeAt(at: Place): Problem | undefined;
  listingOf(account: Account): Listing;
  stepsOf(account: Account): readonly Step[];
}

/** By position; those without one follow, in the order of their declarations. */
export const inReportOrder = (accounts: readonly Account[]): Account[] =>
  accounts.toSorted((a, b) => (a.position === b.position ? 0 : (a.position ?? Infinity) - (b.position ?? Infinity)));

export interface ClosingValue {
  readonly field: Field;
  readonly value: Decimal;
  /** The record that holds it. Nothing if the value is the initial one. */
  readonly record: RecordId | undefined;
}

/** Where each running balance (a `c` formula that uses PREV) ends. Like PREV, it passes over cells in error. */
export function closingValues(account: Account): ClosingValue[] {
  return account.fields
    .filter(({ formula }) => formula?.isRunning && !formula.restartsWithKey)
    .map((field) => {
      const record = account.records.findLast((each) => !field.isInError(each));
      const value = record === undefined ? field.initial?.value : field.get(record);
      return { field, value: typeof value === "bigint" ? value : 0n, record };
    });
}

export function lastDay(account: Account): Day | undefined {
  let last: Day | undefined;
  for (const record of account.records.toReversed()) {
    const day = account.day(record);
    if (day !== undefined && (last === undefined || day > last)) last = day;
    if (last !== undefined && account.keyFields.length === 0) break;
  }
  return last;
}
