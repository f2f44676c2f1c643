import type { Loan, ScheduleOutcome } from "../bookkeeping/index.ts";
import {
  ALL_TIME,
  type Calendar,
  calendarOf,
  cashBasis,
  type Dates,
  FIRST_OF_JANUARY,
  type Journal,
  type JournalAccount,
  later,
  type NewYear,
  yearStart,
} from "../journal/index.ts";
import type { BUDGET_OPTIONS, CASH_FLOW_SECTIONS, CellPlace, REPORT_DIMENSIONS } from "../language/index.ts";
import { type Figure, isMoneyType } from "../ledger/index.ts";
import { addDays, type Day, type Decimal, type Interval, once, type RunOfDays } from "../values/index.ts";

export interface StatedAmount {
  readonly kind: "stated";
  readonly value: Decimal;
  readonly figure: Figure;
}

/** What a cell for an account or a group names. */
export interface NamedAccounts {
  /** An account's name, or a group's. */
  readonly name: string;
  /** Nothing for a group. */
  readonly account: JournalAccount | undefined;
  readonly members: readonly JournalAccount[];
  /** How far in a group stands. Of the rows that cover an account, the innermost counts. */
  readonly depth: number;
}

export interface BudgetRule extends Dates, NamedAccounts {
  readonly at: CellPlace;
  readonly amount: StatedAmount;
  readonly option: (typeof BUDGET_OPTIONS)[number] | undefined;
  readonly broughtForward: StatedAmount | undefined;
}

export interface Goal {
  readonly at: CellPlace;
  readonly name: string;
  readonly amount: StatedAmount;
  readonly day: Day;
  readonly account: JournalAccount;
}

export interface PlannedLoan extends Loan {
  readonly debt: JournalAccount;
}

export interface ForecastRule {
  readonly at: CellPlace;
  readonly first: Day;
  readonly from: JournalAccount;
  /** The last part of a split, which takes the rest. */
  readonly to: JournalAccount;
  /** The parts before it. */
  readonly parts: readonly { readonly account: JournalAccount; readonly amount: Decimal }[];
  readonly amount: StatedAmount | { readonly kind: "average"; readonly months: number } | { readonly kind: "balance" };
  readonly description: string;
  readonly every: Interval;
  readonly until: Day | undefined;
  /** For a `schedule` or a `spread` row, what bookkeeping has settled. */
  readonly schedule?: Pick<ScheduleOutcome, "settledThrough" | "summedThrough" | "paid" | "amountAt" | "spread">;
}

export const isSpread = ({ schedule }: ForecastRule): boolean => schedule?.spread !== undefined;

export type CashFlowSection = (typeof CASH_FLOW_SECTIONS)[number];

export interface CashFlowRule extends Pick<NamedAccounts, "depth"> {
  readonly at: CellPlace;
  readonly section: CashFlowSection;
}

export type ReportDimension = (typeof REPORT_DIMENSIONS)[number];

/** What a book's rows say about its statements, budget and forecast. */
export interface Plans {
  /** From the outermost group in. */
  readonly groups: ReadonlyMap<JournalAccount, readonly string[]>;
  readonly budgets: readonly BudgetRule[];
  /** The `forecast` rows, then the `schedule` rows, and the `spread` rows that have yet to end. */
  readonly forecasts: readonly ForecastRule[];
  readonly loans: readonly PlannedLoan[];
  /** The earliest first. */
  readonly goals: readonly Goal[];
  /** The day on which the months of the budget begin. */
  readonly monthStart: number;
  readonly newYear: NewYear;
  readonly period: Dates;
  /** The income statement counts an invoice or a bill as it is paid. */
  readonly isCashBasis: boolean;
  /** The `cashFlowAs` row that counts for an account. */
  readonly cashFlowRules: ReadonlyMap<JournalAccount, CashFlowRule>;
  /** Each with the first `reportBy` row that asks for it. */
  readonly dimensions: ReadonlyMap<ReportDimension, CellPlace>;
}

/** What pages, plans and exports draw on. */
export interface Reporting {
  readonly journal: Journal;
  readonly plans: Plans;
  /** Worked out when it is first asked for. */
  calendar(): Calendar;
}

/** The Journal that the income statement and its breakdowns go by. */
export const earningsJournal = ({ journal, plans }: Reporting): Journal =>
  plans.isCashBasis ? cashBasis(journal) : journal;

/** Works a plan out once for a book, however many pages show it. */
export function perReporting<Result>(work: (reporting: Reporting) => Result): (reporting: Reporting) => Result {
  const known = new WeakMap<Plans, () => Result>();
  return (reporting) => {
    const result = known.get(reporting.plans) ?? once(() => work(reporting));
    known.set(reporting.plans, result);
    return result();
  };
}

/** The days that the book has records for. A `value` may be dated years before them, or weeks after. */
export const recordedRun = perReporting(({ journal, calendar }): RunOfDays | undefined =>
  journal.entries.some(({ kind }) => kind === "value")
    ? calendarOf(
        journal.entries.filter(({ kind }) => kind !== "value"),
        FIRST_OF_JANUARY,
        ALL_TIME,
      ).wholeRun
    : calendar().wholeRun,
);

/** From this day on, a book that is closed through a day has every record. Only whole years close where they have statements or budgets. */
export function firstWholeDay({ journal, plans }: Reporting, closedThrough: Day): Day {
  const next = addDays(closedThrough, 1);
  return journal.keepsDoubleEntry || plans.budgets.length > 0 ? yearStart(next, plans.newYear) : next;
}

/** A loan that is not paid off by then is said not to end. */
export const YEARS_OF_A_LOAN = 60;

export const accountsOfRule = ({ from, parts, to }: ForecastRule): JournalAccount[] => [
  from,
  ...parts.map(({ account }) => account),
  to,
];

const isMoney = ({ type }: JournalAccount): boolean => isMoneyType(type);

/** The last day on which money moved, up to the book's day. */
export const lastMove = ({ journal }: Reporting, account: JournalAccount): Day | undefined =>
  journal.postings({ account, to: journal.today }).at(-1)?.day;

/** Up to this day, what a rule expects is in the book already. Pay shows in the bank account, whatever its category. */
export function recordedThrough(reporting: Reporting, { from, to, schedule }: ForecastRule): Day | undefined {
  const other = !isMoney(from) && isMoney(to) ? lastMove(reporting, to) : undefined;
  const days = (
    schedule
      ? [schedule.settledThrough, schedule.summedThrough]
      : [lastMove(reporting, from), other, reporting.journal.closedThrough]
  ).filter((day) => day !== undefined);
  return days.length > 0 ? days.reduce((a, b) => later(a, b)) : undefined;
}
