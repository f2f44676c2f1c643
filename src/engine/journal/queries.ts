import type { Term } from "../ledger/index.ts";
import { countWhile, type Day, type Decimal } from "../values/index.ts";
import { type Dates, earlier, later } from "./periods.ts";
import type { JournalAccount, Posting } from "./postings.ts";
import { type Sign, signed, type Total } from "./totals.ts";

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

/** The day of each dated posting. */
export const daysOf = (postings: Postings, filter: Filter): Day[] =>
  postings.postings(filter).flatMap(({ day }) => day ?? []);
