import { amountAt, type PlannedEntry, type Role, sidesOf } from "../bookkeeping/index.ts";
import type { Place } from "../language/index.ts";
import {
  type Account,
  type BuiltInName,
  describeRecord,
  descriptionOf,
  type Figure,
  statedPayee,
  type RecordId,
  type RecordRef,
  statedTags,
  type Term,
} from "../ledger/index.ts";
import { abs, type Day, type Decimal } from "../values/index.ts";
import { type Sign, signed } from "./totals.ts";

/** What postings are made to: an account or, in a book without double entry, a Category. */
export interface JournalAccount {
  readonly name: string;
  readonly role: Role;
  /** Nothing for a Category. */
  readonly type: BuiltInName | undefined;
  readonly description: string;
  /** Statements fill it. */
  readonly isImported: boolean;
  /** A Category that names an account: a payment between accounts, and no spending. */
  readonly isTransfer: boolean;
  /** For a link to its sheet. Nothing for a Category. */
  readonly ledgerAccount: AccountLink | undefined;
}

export type AccountLink = Pick<Account, "name" | "isInDoubt">;

export interface Entry {
  /** `loose`: records that were put into accounts without another side. They count as they stand. */
  readonly kind: PlannedEntry["kind"] | "loose";
  /** Nothing for an opening balance, which comes before every year. */
  readonly day: Day | undefined;
  readonly description: string;
  readonly at: Place;
  /** With double entry they add up to 0, unless an `unbalanced` error says otherwise. */
  readonly postings: readonly Posting[];
}

export interface Details {
  /** Its record's own description. */
  readonly description: string;
  /** Empty if it has none. */
  readonly payee: string;
  readonly tags: readonly string[];
  /** It has left one account, and is not on the statement of its counterpart. */
  readonly isUnderWay: boolean;
}

export interface Posting {
  readonly entry: Entry;
  readonly day: Day | undefined;
  readonly account: JournalAccount;
  /** A debit is positive. It is never 0. */
  readonly amount: Decimal;
  /** That of its `details`, without the work of finding the others. */
  readonly description: string;
  readonly details: Details;
  /** For a posting to Transfers, the account at the payment's other end, where that is known. */
  readonly counterpart: JournalAccount | undefined;
  /** The record that holds its amount, or where an initial value was given. */
  readonly from: RecordRef | Place;
  /** As a term that is worth `sign` times its amount, for Explain. */
  term(sign: Sign): Term;
}

/** A book may have millions, so each works out what it can when it is asked. */
export class StoredPosting implements Posting {
  /** Set for a posting to Transfers. */
  transfer: { readonly counterpart: JournalAccount | undefined; readonly isUnderWay: boolean } | undefined;

  /** `record` is one of `holder`, or nothing for its initial value. */
  constructor(
    readonly entry: Entry,
    readonly account: JournalAccount,
    readonly holder: Account,
    readonly record: RecordId | undefined,
    readonly amount: Decimal,
  ) {}

  get day(): Day | undefined {
    return this.entry.day;
  }

  get counterpart(): JournalAccount | undefined {
    return this.transfer?.counterpart;
  }

  get from(): RecordRef | Place {
    return this.record === undefined ? this.entry.at : { account: this.holder, record: this.record };
  }

  get description(): string {
    return this.record === undefined ? "" : descriptionOf({ account: this.holder, record: this.record });
  }

  get details(): Details {
    const { holder: account, record } = this;
    const ref = record === undefined ? undefined : { account, record };
    return {
      description: this.description,
      payee: ref ? statedPayee(ref) : "",
      tags: ref ? statedTags(ref) : [],
      isUnderWay: this.transfer?.isUnderWay ?? false,
    };
  }

  /** Where one cell holds the amount, the term is that cell. */
  term(sign: Sign): Term {
    const { holder: account, record, amount } = this;
    const value = signed(sign, amount);
    const term = (figure: Figure, held: Decimal): Term => ({ sign: held === value ? 1 : -1, figure });
    const balance = account.field("Balance");
    if (record === undefined) {
      const label = `Opening Balance of ${account.name}`;
      const initial = balance?.initial;
      if (initial && abs(initial.value) === abs(value))
        return term({ kind: "typed", label, ...initial }, initial.value);
      return term({ kind: "total", label, value, method: "Brought forward", terms: () => [] }, value);
    }
    const sides = sidesOf(account);
    const field = [sides?.debit, sides?.credit, account.field("Net")].find(
      (each) => each && abs(amountAt(each, record)) === abs(value),
    );
    if (field) return term({ kind: "cell", cell: { field, record } }, amountAt(field, record));
    const cells = [sides?.debit, sides?.credit, account.field("Category"), balance].flatMap((each): Term[] =>
      each?.get(record) === undefined ? [] : [{ sign: 1, figure: { kind: "cell", cell: { field: each, record } } }],
    );
    const label = `Part of ${describeRecord({ account, record })}`;
    const method = "The share of a split, or what a typed Balance or a reset changes";
    return term({ kind: "total", label, value, method, terms: () => cells }, value);
  }
}

/** What a posting says beyond a description that it stands under. */
export function noteOf({ description: text }: Pick<Posting, "description">, description: string): string {
  if (text === description) return "";
  return text.startsWith(`${description}: `) ? text.slice(description.length + 2) : text;
}

/** Whether it is on the income statement. */
export const isOnIncomeStatement = ({ account: { role } }: Pick<Posting, "account">): boolean =>
  role === "income" || role === "expense";

/** A posting with some things changed. Its own are getters, which a spread would lose. */
export function recast(posting: Posting, changes: Partial<Posting>): Posting {
  const { entry, day, account, amount, description, details, counterpart, from } = posting;
  return {
    entry,
    day,
    account,
    amount,
    description,
    details,
    counterpart,
    from,
    term: (sign) => posting.term(sign),
    ...changes,
  };
}
