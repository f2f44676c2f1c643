// Finds the payments that repeat, and that no schedule or forecast expects yet.
import { AUTOMATIC } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import type { Entry, JournalAccount } from "../../journal/index.ts";
import { nameKey } from "../../language/index.ts";
import { DAYS_TO_CLEAR, isMoneyType } from "../../ledger/index.ts";
import { lastMove } from "../../planning/index.ts";
import {
  abs,
  addDays,
  countOccurrences,
  type Day,
  dayToText,
  type Decimal,
  formatAmount,
  groupBy,
  type Interval,
  occurrences,
  offsetsWithin,
  partsOf,
  readInterval,
  sumOfLines,
} from "../../values/index.ts";
import { merchantIn, tidy } from "../categories/merchant.ts";
import type { ScheduleOffer } from "./model.ts";

interface PastPayment {
  readonly day: Day;
  readonly payee: string;
  readonly from: JournalAccount;
  /** The last takes the rest. */
  readonly shares: readonly { readonly account: JournalAccount; readonly amount: Decimal }[];
  readonly amount: Decimal;
}

/** How many payments it takes, by how many days each may be off, and by which fraction of its amount. */
const RHYTHMS = [
  { every: "monthly", least: 3, days: 4, fraction: 5n },
  { every: "quarterly", least: 3, days: 4, fraction: 5n },
  { every: "yearly", least: 2, days: 4, fraction: 20n },
  // The weekly shop is regular too, but its amounts differ.
  { every: "weekly", least: 4, days: 1, fraction: 20n },
  { every: "biweekly", least: 4, days: 2, fraction: 20n },
  { every: "twice a month", least: 4, days: 3, fraction: 20n },
  { every: "4 weeks", least: 3, days: 2, fraction: 20n },
] as const;

const MOST_COMPARED = 6;
const DAYS_SEARCHED = 2 * 366;

const isBanked = ({ type }: JournalAccount): boolean => isMoneyType(type);
const isUnnamed = ({ name }: JournalAccount): boolean =>
  name === AUTOMATIC.uncategorizedIn || name === AUTOMATIC.uncategorizedOut;
const isWithin = (amount: Decimal, usual: Decimal, fraction: bigint): boolean =>
  abs(amount - usual) * fraction <= usual;

function pastPayment({ kind, day, description, postings }: Entry): PastPayment[] {
  const [source, ...otherSources] = postings.filter(({ amount }) => amount < 0n);
  if (day === undefined || !source || otherSources.length > 0 || !["category", "transfer", "journal"].includes(kind))
    return [];
  const shares = postings
    .filter(({ amount }) => amount > 0n)
    .map(({ account, counterpart, amount }) => ({ account: counterpart ?? account, amount }))
    .sort((a, b) => Number(isBanked(a.account)) - Number(isBanked(b.account)) || Number(a.amount - b.amount));
  const accounts = [source.account, ...shares.map(({ account }) => account)];
  // A payment between two imported accounts is taken at the end that it leaves.
  const isWhole = shares.length > 0 && accounts.every(({ type, name }) => type && name !== AUTOMATIC.transfers);
  if (!isWhole || !accounts.some(isBanked)) return [];
  const payee = source.details.payee || merchantIn(tidy(description), partsOf(day).month);
  return payee === "" && accounts.some(isUnnamed)
    ? []
    : [{ day, payee, from: source.account, shares, amount: -source.amount }];
}

interface Rhythm {
  readonly every: string;
  readonly interval: Interval;
  readonly first: Day;
  readonly count: number;
  readonly daysOff: number;
}

function rhythmsOf(run: readonly PastPayment[]): Rhythm[] {
  const [start, last] = [run[0], run.at(-1)];
  if (!start || !last) return [];
  return RHYTHMS.flatMap(({ every, least, days, fraction }) => {
    const interval = readInterval(every);
    if (!interval || run.length < least || !run.every(({ amount }) => isWithin(amount, last.amount, fraction)))
      return [];
    return offsetsWithin(days, days).flatMap((offset) => {
      const first = addDays(start.day, offset);
      if (countOccurrences(first, interval, addDays(last.day, days)) !== run.length) return [];
      const due = occurrences(first, interval, addDays(last.day, days));
      const off = run.map(({ day }, index) => Math.abs(day - (due[index] ?? Infinity)));
      return Math.max(...off) > days
        ? []
        : { every, interval, first, count: run.length, daysOff: off.reduce((a, b) => a + b) };
    });
  });
}

/** The closest fit to as many of the last payments as have one. */
function rhythmOf(payments: readonly PastPayment[]): Rhythm | undefined {
  for (let count = Math.min(payments.length, MOST_COMPARED); count > 1; count--) {
    const [best] = rhythmsOf(payments.slice(-count)).sort((a, b) => a.daysOff - b.daysOff);
    if (best) return best;
  }
  return undefined;
}

/** A payslip's row expects the pay that reaches the bank too. */
function isExpected({ plans }: Compilation, { day, from, shares, amount }: PastPayment): boolean {
  return plans.forecasts.some((rule) => {
    const whole = rule.amount.kind === "stated" ? rule.amount.value : undefined;
    const sizes =
      whole === undefined
        ? [amount]
        : [whole, whole - sumOfLines(rule.parts), ...rule.parts.map((part) => part.amount)];
    return (
      rule.from === from &&
      day - DAYS_TO_CLEAR <= (rule.until ?? day) &&
      shares.some(({ account }) => [rule.to, ...rule.parts.map((part) => part.account)].includes(account)) &&
      sizes.some((size) => isWithin(amount, size, 5n))
    );
  });
}

function offerOf(book: Compilation, payments: readonly PastPayment[]): (ScheduleOffer & { size: Decimal })[] {
  const [last, rhythm] = [payments.at(-1), rhythmOf(payments)];
  if (!last || !rhythm || isExpected(book, last)) return [];
  const { from, shares, amount, payee } = last;
  const accounts = [from, ...shares.map(({ account }) => account)];
  const next = occurrences(rhythm.first, rhythm.interval, addDays(last.day, DAYS_SEARCHED))[rhythm.count];
  const seenThrough = lastMove(book, accounts.find(isBanked) ?? from) ?? last.day;
  if (next === undefined || next + DAYS_TO_CLEAR < seenThrough) return [];
  const nameOf = (account: JournalAccount | undefined): string => (!account || isUnnamed(account) ? "" : account.name);
  const fields = {
    description: payee,
    from: nameOf(from),
    parts: shares.slice(0, -1).map((share) => ({ account: nameOf(share.account), share: formatAmount(share.amount) })),
    to: nameOf(shares.at(-1)?.account),
    amount: formatAmount(amount),
    // Lines without a category get one from a schedule that reaches back to them.
    date: dayToText(accounts.some(isUnnamed) && accounts.some(({ isImported }) => isImported) ? rhythm.first : next),
    every: rhythm.every,
    until: "",
  };
  return [{ fields, count: rhythm.count, last: dayToText(last.day), size: amount }];
}

/** The largest first. */
export function repeatingPayments(book: Compilation): ScheduleOffer[] {
  const { entries, today, keepsDoubleEntry } = book.journal;
  if (today === undefined || !keepsDoubleEntry) return [];
  const payments = entries.filter(({ day }) => day !== undefined && day > today - DAYS_SEARCHED).flatMap(pastPayment);
  const alike = groupBy(payments, ({ payee, from, shares }) =>
    nameKey([payee, from.name, ...shares.map(({ account }) => account.name).sort()].join("|")),
  );
  return [...alike.values()]
    .flatMap((each) => offerOf(book, each))
    .sort((a, b) => Number(b.size - a.size))
    .map(({ fields, count, last }) => ({ fields, count, last }));
}
