import type { Role } from "../bookkeeping/index.ts";
import type { Account } from "../ledger/index.ts";
import type { Day } from "../values/index.ts";
import type { Business } from "./business/business.ts";
import type { Dates } from "./periods.ts";
import type { AccountLink, Entry, JournalAccount } from "./postings.ts";
import type { Postings } from "./queries.ts";
import type { ReconciledStatement } from "./reconciliations.ts";
import { normalSign, type Total } from "./totals.ts";

/** A balance that the statements leave out. */
export interface UncountedBalance {
  readonly account: AccountLink;
  readonly fieldName: string;
  /** The book's own type that the account has. Nothing for a view. */
  readonly ownType: string | undefined;
  readonly total: Total;
}

export interface Journal extends Postings {
  readonly keepsDoubleEntry: boolean;
  /** The accounts of built-in types that are not views, in report order; then any categories that are no accounts. */
  readonly accounts: readonly JournalAccount[];
  /** In the order of their postings. */
  readonly entries: readonly Entry[];
  /** The days of the entries in order, each with a place. Unlike `entries`, it makes none that nothing else needs. */
  entryDays(): readonly Pick<Entry, "day" | "at">[];
  /** Some records have no other side, for want of a Category. */
  readonly lacksCategories: boolean;
  readonly closedThrough: Day | undefined;
  /** The book's day: that of `asOf`, or else the last on which money moved. Nothing in a book without dates. */
  readonly today: Day | undefined;
  /** From the `currency` row. */
  readonly currency: string | undefined;
  /** Accounts that stand alone differ from each other in their currency, or from the book's. */
  readonly hasOtherCurrency: boolean;
  /** In report order, and then by date. */
  readonly reconciliations: readonly ReconciledStatement[];
  readonly business: Business;
  /** The currencies that a total of these accounts would add up, in a book whose accounts stand alone. Else none. */
  mixedCurrencies(accounts: readonly JournalAccount[]): string[];
  /** Known only in a book whose accounts stand alone. */
  currencyOf(account: JournalAccount): string | undefined;
  /** Also for a view, whose postings only a filter that names it finds. Nothing for an account of the book's own type. */
  accountFor(account: Account): JournalAccount | undefined;
  /** A Category in use that is no account. */
  category(name: string): JournalAccount | undefined;
  /** Whether the book has an account of this name, of any type. */
  hasAccount(name: string): boolean;
  uncounted(): UncountedBalance[];
}

export const accountsOf = (journal: Journal, role: Role): JournalAccount[] =>
  journal.accounts.filter((account) => account.role === role);

/** The total of each account of a role, in its normal direction. `when` ends their labels. */
export const totalsOf = (journal: Journal, role: Role, dates: Dates, when: string): Total[] =>
  accountsOf(journal, role).map((account) =>
    journal.total(`${account.name}, ${when}`, { ...dates, account }, normalSign(role)),
  );
