import type { Role } from "../bookkeeping/index.ts";
import type { Account, Term } from "../ledger/index.ts";
import { countWhile, type Day, type Decimal } from "../values/index.ts";
import { type Dates, earlier, later } from "./periods.ts";
import type { AccountLink, Entry, JournalAccount, Posting } from "./postings.ts";
import type { ReconciledStatement } from "./reconciliations.ts";
import { normalSign, type Sign, signed, type Total } from "./totals.ts";

/** Which postings are meant. What is left out does not narrow them. Opening balances count where there is no `from`. */
export interface Filter extends Partial<Dates> {
  readonly account?: JournalAccount | undefined;
  /** 1 for the debits alone, and -1 for the credits. */
  readonly side?: Sign | undefined;
}

/** The one list that every page, plan and export draws on. */
export interface Postings {
  /** Opening balances first, then by day and in entry order. */
  postings(filter?: Filter): readonly Posting[];
  /** Debits less credits, times `sign`. */
  total(label: string, filter?: Filter, sign?: Sign): Total;
  where(filter: Filter): Postings;
}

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

/** Postings in order of date, with running sums, so that any period's total takes two look-ups. */
class History {
  private sums: Decimal[] | undefined;

  constructor(readonly postings: readonly Posting[]) {}

  range({ from, to }: Filter): [number, number] {
    const start = from === undefined ? 0 : countWhile(this.postings, ({ day }) => day === undefined || day < from);
    const end = countWhile(this.postings, ({ day }) => day === undefined || to === undefined || day <= to);
    return [start, Math.max(start, end)];
  }

  sum(start: number, end: number): Decimal {
    let running = 0n;
    this.sums ??= this.postings.map(({ amount }) => (running += amount));
    return (this.sums[end - 1] ?? 0n) - (this.sums[start - 1] ?? 0n);
  }
}

const NO_POSTINGS = new History([]);

function narrowed(outer: Filter, inner: Filter): Filter | undefined {
  const clashes = (key: "account" | "side"): boolean =>
    outer[key] !== undefined && (inner[key] ?? outer[key]) !== outer[key];
  if (clashes("account") || clashes("side")) return undefined;
  return {
    account: inner.account ?? outer.account,
    side: inner.side ?? outer.side,
    from: inner.from === undefined ? outer.from : later(inner.from, outer.from),
    to: inner.to === undefined ? outer.to : earlier(inner.to, outer.to),
  };
}

/** Answers queries from histories that are each made once, when they are first needed. */
export function queriesOn(postingsOf: (account: JournalAccount | undefined) => readonly Posting[]): Postings {
  const histories = new Map<JournalAccount | undefined, Map<Sign | undefined, History>>();
  function historyOf({ account, side }: Filter): History {
    const bySide = histories.get(account) ?? new Map<Sign | undefined, History>();
    const history =
      bySide.get(side) ??
      new History(
        side ? historyOf({ account }).postings.filter(({ amount }) => signed(side, amount) > 0n) : postingsOf(account),
      );
    histories.set(account, bySide.set(side, history));
    return history;
  }
  // No scope at all stands for filters that exclude each other.
  const within = (scope: Filter | undefined): Postings => {
    const find = (filter: Filter): [History, number, number] => {
      const both = scope && narrowed(scope, filter);
      const history = both ? historyOf(both) : NO_POSTINGS;
      return [history, ...history.range(both ?? {})];
    };
    return {
      postings(filter = {}) {
        const [history, start, end] = find(filter);
        return history.postings.slice(start, end);
      },
      total(label, filter = {}, sign = 1) {
        const [history, start, end] = find(filter);
        const terms = (): Term[] => history.postings.slice(start, end).map((posting) => posting.term(sign));
        return { kind: "total", label, value: signed(sign, history.sum(start, end)), terms };
      },
      where: (filter) => within(scope && narrowed(scope, filter)),
    };
  };
  return within({});
}

/** The total of postings that no filter describes. They are in order of date. */
export const listOf = (postings: readonly Posting[]): Postings =>
  queriesOn((account) => (account ? postings.filter((posting) => posting.account === account) : postings));

export const accountsOf = (journal: Journal, role: Role): JournalAccount[] =>
  journal.accounts.filter((account) => account.role === role);

/** The total of each account of a role, in its normal direction. `when` ends their labels. */
export const totalsOf = (journal: Journal, role: Role, dates: Dates, when: string): Total[] =>
  accountsOf(journal, role).map((account) =>
    journal.total(`${account.name}, ${when}`, { ...dates, account }, normalSign(role)),
  );

/** The day of each dated posting. */
export const daysOf = (postings: Postings, filter: Filter): Day[] =>
  postings.postings(filter).flatMap(({ day }) => day ?? []);
