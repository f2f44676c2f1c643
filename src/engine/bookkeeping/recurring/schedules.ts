// Records the occurrences of schedules for which no payment stands.
import { rankOf } from "../../language/index.ts";
import {
  type Account,
  BYTES,
  DAYS_TO_CLEAR,
  type Draft,
  isMoneyAccount,
  placeOfRecord,
  type RecordId,
  type RecordRef,
  type RecordsDraft,
} from "../../ledger/index.ts";
import {
  abs,
  addDays,
  amountReadings,
  countOccurrences,
  type Day,
  type Decimal,
  decimalToText,
  groupBy,
  occurrences,
  once,
  type RunOfDays,
  valueToText,
} from "../../values/index.ts";
import {
  AUTOMATIC,
  categoryFieldOf,
  isAmountDeferred,
  isFilled,
  netDebit,
  sidesOf,
  takesCategory,
} from "../accounts.ts";
import type { Banks } from "../agreement/agree.ts";
import { categoryAccount, giveCategory, parseSplit } from "../category.ts";
import type { Foresight } from "../foresight.ts";
import { lineToPost, type Poster } from "../poster.ts";
import { ruledTextOf } from "../rule.ts";
import { farFromSchedule, missedSchedule, takenBySchedule } from "./problems.ts";
import type { Schedule, Share } from "./schedule-rows.ts";
import { findStandIns, type MadePayment, type Occurrence, wordsOfOccurrence } from "./stand-ins.ts";

/** What came of a schedule. */
export interface ScheduleOutcome extends Schedule {
  /** Its occurrences up to this day are in the book, or should have been on a statement. */
  readonly settledThrough: Day | undefined;
  /** The occurrences that a payment stands for. */
  readonly paid: ReadonlySet<Day>;
  readonly recorded: readonly Day[];
  /** The statements' lines that took their category from it. */
  readonly lines: readonly RecordRef[];
}

interface Due extends Occurrence {
  readonly rule: Schedule;
  /** What a line that stands for it gets. */
  readonly category: string;
}

type Paid = MadePayment & { readonly ref: RecordRef };

export interface Scheduling {
  readonly draft: RecordsDraft;
  readonly poster: Poster;
  readonly banks: Banks;
  readonly imported: ReadonlyMap<Account, unknown>;
  readonly foresight: Foresight;
  readonly closedThrough: Day | undefined;
  readonly today: Day | undefined;
}

/** As far as the forecast looks, a post-dated payment may stand for an occurrence. */
const DAYS_AHEAD = 400;

export const scheduledAccounts = ({ from, shares }: Schedule): Account[] => [
  from,
  ...shares.map(({ account }) => account),
];

/** The last part takes the rest, whatever it states, so that a line of a near amount still adds up. */
const categoryForFrom = ({ toText }: Schedule): string => toText.replace(/:[^|]*$/, "");

/**
 * A payslip's deductions are fixed, so whatever the bank's line differs by is pay. Only one line may bring them, and
 * none brings a part that has a line of its own.
 */
function categoryForShare({ from, shares }: Schedule, own: Share, imported: Scheduling["imported"]): string {
  const withLines = shares.filter(({ account }) => isMoneyAccount(account) && imported.has(account));
  const others =
    !imported.has(from) && own === withLines.at(-1) ? shares.filter((each) => !withLines.includes(each)) : [];
  return [...others.map(({ account, amount }) => `${account.name}:${decimalToText(-amount)}`), from.name].join("|");
}

/** The ends at which a payment may show: in From, and in To or a bank or card among its parts. */
function endsOfSchedule({ imported }: Scheduling, schedule: Schedule): Omit<Due, "day">[] {
  const { from, shares, amount, description } = schedule;
  const end = ({ account, amount: size }: Share, across: readonly Account[], category: string): Omit<Due, "day"> => {
    const names = across.map(({ name }) => name);
    const mayBeTransfer = isMoneyAccount(account) && across.some(isMoneyAccount);
    const others = mayBeTransfer ? [...names, AUTOMATIC.transfers] : names;
    const words = wordsOfOccurrence(description, names);
    return { rule: schedule, account: account.name, isIn: account !== from, size, others, words, category };
  };
  return [
    end({ account: from, amount }, scheduledAccounts(schedule).slice(1), categoryForFrom(schedule)),
    ...shares
      .filter(({ account }) => shares.length === 1 || isMoneyAccount(account))
      .map((share) => end(share, [from], categoryForShare(schedule, share, imported))),
  ];
}

function paymentsOf({ draft, foresight, poster }: Scheduling, accounts: readonly Account[]): Paid[] {
  const across = new Map<Account, Map<RecordId, readonly RecordRef[]>>(accounts.map((account) => [account, new Map()]));
  for (const { records } of poster.entries)
    for (const { account, record } of records) across.get(account)?.set(record, records);
  return accounts.flatMap((account) => {
    const [sides, field] = [sidesOf(account), categoryFieldOf(account)];
    return account.records.flatMap((record): Paid[] => {
      const [ref, day] = [{ account, record }, account.day(record)];
      if (!sides || day === undefined) return [];
      const isIn = isAmountDeferred(sides, record) ? !isFilled(sides.credit, record) : netDebit(sides, record) > 0n;
      const text = valueToText(field?.get(record));
      const sizeOf = (each: RecordRef): Decimal | undefined => {
        const own = sidesOf(each.account);
        const amount = own && foresight.requireAmountOf(each, own);
        return amount === undefined ? undefined : abs(amount);
      };
      /** Each account on the other side, with its part where a cell states one. */
      const parts = once((): { name: string | undefined; size: () => Decimal | undefined }[] => {
        const entry = across.get(account)?.get(record);
        if (entry) return entry.map((each) => ({ name: each.account.name, size: () => sizeOf(each) }));
        return parseSplit(text).map(({ name, amountText = "" }) => ({
          name: categoryAccount(draft, name)?.name,
          size: () => amountReadings(amountText)[0],
        }));
      });
      const sizesFor = (others: readonly string[]): Decimal[] => {
        const named = parts().filter(({ name }) => name !== undefined && others.includes(name));
        return named.length === 0
          ? []
          : [sizeOf(ref), ...named.map(({ size }) => size())].filter((size) => size !== undefined);
      };
      const isOpen =
        text === "" && account.isImported(record) && takesCategory(account, record) && !field?.isInError(record);
      return [
        {
          ref,
          account: account.name,
          day,
          isIn,
          isOpen,
          description: ruledTextOf(ref),
          sizesFor,
          size: () => sizeOf(ref),
        },
      ];
    });
  });
}

/** The days from the first line or statement of some accounts to their last. */
function coverageOf({ banks }: Scheduling, accounts: readonly Account[]): RunOfDays[] {
  return accounts.flatMap((account) => {
    const stated = banks.statements.filter((each) => each.account === account && each.id !== undefined);
    const lines = account.records.flatMap((record) => (account.isImported(record) ? (account.day(record) ?? []) : []));
    const days = [...stated.flatMap(({ from, to }) => [from ?? to, to]), ...lines].sort((a, b) => a - b);
    const [first, last] = [days[0], days.at(-1)];
    return first === undefined || last === undefined ? [] : { first, last };
  });
}

function takeLine({ draft }: Scheduling, { rule: schedule, category }: Due, { ref }: Paid): void {
  giveCategory(draft, ref, category, schedule.toAt);
  draft.problems.add(takenBySchedule(placeOfRecord(ref), schedule));
}

function record({ poster }: Scheduling, schedule: Schedule, day: Day): void {
  const { command, at, amountAt, from, shares, amount, description } = schedule;
  const lines = [
    ...shares.map((share) => lineToPost(share.account, share.amount, amountAt)),
    lineToPost(from, -amount, amountAt),
  ];
  poster.enter({ kind: "schedule", at, day, rank: rankOf(command), description }, lines);
}

function settle(
  run: Scheduling,
  schedule: Schedule,
  paid: ReadonlySet<Day>,
  farOff: readonly (readonly [Due, Paid])[],
): Pick<ScheduleOutcome, "settledThrough" | "recorded"> {
  const { draft, imported, today, closedThrough } = run;
  const { first, every, until, summedThrough } = schedule;
  const unpaid = (last: Day | undefined): Day[] =>
    last === undefined
      ? []
      : occurrences(first, every, Math.min(last, until ?? last) as Day, summedThrough).filter((day) => !paid.has(day));
  const banked = scheduledAccounts(schedule).filter((account) => imported.has(account));
  if (banked.length === 0) {
    const recorded = unpaid(today);
    for (const day of recorded) record(run, schedule, day);
    const days = new Set(recorded);
    for (const [{ day }, { ref }] of farOff)
      if (days.delete(day)) draft.problems.add(farFromSchedule(placeOfRecord(ref), schedule, day));
    return { settledThrough: today, recorded };
  }
  const covered = coverageOf(run, banked);
  const ends = covered.map(({ last }) => addDays(last, -DAYS_TO_CLEAR - 1));
  const settledThrough = ends.length > 0 ? (Math.max(...ends) as Day) : (closedThrough ?? today);
  const missed = unpaid(settledThrough).filter((day) =>
    covered.some((days) => day - DAYS_TO_CLEAR >= days.first && day + DAYS_TO_CLEAR < days.last),
  );
  const other = farOff.find(([{ day }]) => missed.includes(day))?.[1];
  if (missed.length > 0) draft.problems.add(missedSchedule(schedule, missed, other?.size()));
  return { settledThrough, recorded: [] };
}

/** Whether there is room for each row's occurrences up to a day, and for their records. */
export function foreseeOccurrences(
  { size }: Draft,
  rows: readonly Schedule[],
  lastOf: (row: Schedule) => Day,
): boolean {
  const counted = rows.map((row) => ({ row, at: row.at, count: countOccurrences(row.first, row.every, lastOf(row)) }));
  return (
    counted.every(({ count, at }) => size.allowsRepeats(count, at)) &&
    size.foresee(
      counted.flatMap(({ row, at, count }) => [
        { at, count, bytes: row.spread ? 0 : BYTES.occurrence },
        { at, account: row.from, count: count * scheduledAccounts(row).length, bytes: BYTES.posted },
      ]),
    )
  );
}

/** Finds the payments that stand for occurrences, and records the rest up to the book's day. */
export function runSchedules(run: Scheduling, stated: readonly Schedule[]): ScheduleOutcome[] {
  const { draft, today, closedThrough } = run;
  const schedules = stated.map((each) => ({ ...each, summedThrough: each.summedThrough ?? closedThrough }));
  const accounts = [...new Set(schedules.flatMap(scheduledAccounts))];
  // The book's day may be set back to long before the statements end.
  const covered = coverageOf(run, accounts).map(({ last }) => last);
  const lastOf = ({ first, until }: Schedule): Day =>
    Math.min(Math.max(today ?? first, ...covered) + DAYS_AHEAD, until ?? Infinity) as Day;
  if (!foreseeOccurrences(draft, schedules, lastOf)) return [];

  // A late or a kept payment may stand for an occurrence of the closed period, and still takes its category.
  const due = schedules.flatMap((schedule) => {
    const ends = endsOfSchedule(run, schedule);
    return occurrences(schedule.first, schedule.every, lastOf(schedule)).flatMap((day) =>
      ends.map((end) => ({ ...end, day })),
    );
  });
  const { standIns, farOff } = findStandIns<Due, Paid>(due, paymentsOf(run, accounts));
  const [found, near] = [groupBy(standIns, ([{ rule }]) => rule), groupBy(farOff, ([{ rule }]) => rule)];
  return schedules.map((schedule) => {
    const pairs = found.get(schedule) ?? [];
    const open = pairs.filter(([, payment]) => payment.isOpen);
    for (const [occurrence, payment] of open) takeLine(run, occurrence, payment);
    const paid = new Set(pairs.map(([{ day }]) => day));
    const lines = open.map(([, { ref }]) => ref);
    return { ...schedule, paid, lines, ...settle(run, schedule, paid, near.get(schedule) ?? []) };
  });
}
