import {
  type Agreement,
  amountAt,
  type Currencies,
  plusAndMinus,
  type Reconciliation,
  roleOf,
  sidesOf,
} from "../bookkeeping/index.ts";
import { type Account, describeRecord, descriptionOf, type Field, type RecordRef, type Term } from "../ledger/index.ts";
import { abs, type Day, type Decimal } from "../values/index.ts";
import { dayLabel } from "./periods.ts";
import type { AccountLink } from "./postings.ts";
import { type Sign, type Total, totalOf, totalOfFigure } from "./totals.ts";

/** A record that the book and the bank have on different sides of a statement's last day. */
export interface OutstandingRecord {
  readonly day: Day;
  readonly description: string;
  /** What it adds to the bank's balance, on the way to the book's. */
  readonly change: Total;
}

/** An account against one statement. The figures are as its balance shows them: on a card, what is owed. */
export interface ReconciledStatement {
  readonly account: AccountLink;
  readonly isOwed: boolean;
  /** Only where the book's accounts differ in it. */
  readonly currency: string | undefined;
  readonly day: Day;
  readonly bank: Total;
  readonly outstanding: Total;
  /** What the book has beyond the bank's balance and the outstanding records. It is 0 where they agree. */
  readonly difference: Total;
  readonly book: Total;
  items(): readonly OutstandingRecord[];
}

/** The cell that holds a record's amount, as a total that is worth `value`. */
function changeOf({ account, record }: RecordRef, value: Decimal): Total {
  const sides = sidesOf(account) ?? plusAndMinus(account);
  const filled = (sides ? [sides.debit, sides.credit] : account.fields.filter(({ isAmount }) => isAmount)).filter(
    (field) => amountAt(field, record) !== 0n,
  );
  const term = (field: Field, sign: Sign = 1): Term => ({ sign, figure: { kind: "cell", cell: { field, record } } });
  const total = { kind: "total", label: describeRecord({ account, record }), value } as const;
  const whole = filled.find((field) => abs(amountAt(field, record)) === abs(value));
  if (whole) return { ...total, terms: () => [term(whole, amountAt(whole, record) === value ? 1 : -1)] };
  return { ...total, method: "What the record does to the balance", terms: () => filled.map((field) => term(field)) };
}

function bookBalance(account: Account, day: Day, value: Decimal, label: string): Total {
  const terms = (): Term[] => {
    const field = account.field("Balance");
    const record = account.records.findLast((each) => (account.day(each) ?? -Infinity) <= day);
    if (field && record !== undefined && field.get(record) === value)
      return [{ sign: 1, figure: { kind: "cell", cell: { field, record } } }];
    const initial = field?.initial;
    return initial?.value === value
      ? [{ sign: 1, figure: { kind: "typed", label: "Opening balance", ...initial } }]
      : [];
  };
  return { kind: "total", label, value, terms };
}

function reconciled(reconciliation: Reconciliation, currency: string | undefined): ReconciledStatement {
  const { account, to: day, at } = reconciliation.statement;
  const label = (what: string): string => `${what}, ${account.name}, ${dayLabel(day)}`;
  const records = (): OutstandingRecord[] =>
    reconciliation.outstanding().map(({ record, change }) => ({
      day: record.day,
      description: descriptionOf(record),
      change: changeOf(record, change),
    }));
  const stated = { kind: "typed", label: "The statement's closing balance", value: reconciliation.bank, at } as const;
  const bank = totalOfFigure(label("The bank's balance"), reconciliation.bank, stated);
  const outstanding: Total = {
    kind: "total",
    label: label("Outstanding"),
    value: reconciliation.book - reconciliation.cleared,
    terms: () => records().flatMap(({ change }) => (change.method ? [{ sign: 1, figure: change }] : change.terms())),
  };
  const book = bookBalance(account, day, reconciliation.book, label("The book's balance"));
  const difference = totalOf(label("Difference"), [book], [bank, outstanding]);
  return {
    account,
    isOwed: roleOf(account) === "liability",
    currency,
    day,
    bank,
    outstanding,
    difference,
    book,
    items: records,
  };
}

/** In the order of `accounts`, and then by date. */
export function reconciledStatements(
  agreement: Agreement,
  accounts: readonly Account[],
  currencies: Currencies,
): ReconciledStatement[] {
  const byAccount = new Map(agreement.accounts.map(({ account, reconciliations }) => [account, reconciliations]));
  return accounts.flatMap(
    (account) => byAccount.get(account)?.map((each) => reconciled(each, currencies.of(account))) ?? [],
  );
}
