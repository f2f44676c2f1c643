// Plays the forecast and schedule rows forward from the book's day.
import { interestOn, methodOfPart } from "../bookkeeping/index.ts";
import {
  dayLabel,
  type JournalAccount,
  later,
  monthOf,
  monthsOf,
  type Period,
  type Posting,
  type Sign,
  type Total,
  totalOf,
} from "../journal/index.ts";
import { type Figure, isMoneyType } from "../ledger/index.ts";
import { addDays, addMonths, type Day, type Decimal, monthCount, sum, sumOfLines } from "../values/index.ts";
import { averageOf } from "./average.ts";
import { DueDays } from "./due.ts";
import {
  accountsOfRule,
  type ForecastRule,
  isSpread,
  perReporting,
  type PlannedLoan,
  type Reporting,
  YEARS_OF_A_LOAN,
} from "./model.ts";
import { typedAmount } from "./plan-cells.ts";
import { Projection } from "./projection.ts";

const MONTHS_AHEAD = 12;

export interface ExpectedTransfer {
  readonly day: Day;
  readonly rule: ForecastRule;
  readonly amount: Total;
}

export interface ExpectedInterest {
  readonly day: Day;
  readonly debt: JournalAccount;
  readonly amount: Total;
}

export interface Outlook {
  readonly months: readonly Period[];
  readonly projections: readonly Projection[];
  readonly transfers: readonly ExpectedTransfer[];
  readonly interest: readonly ExpectedInterest[];
  /** For each loan that is still owed, the day of its last payment, if the expected ones pay it off. */
  readonly loanEnds: ReadonlyMap<JournalAccount, Day | undefined>;
}

type Worth = Pick<Total, "value" | "terms" | "method">;

const worthOf = (value: Decimal, figure: Figure): Worth => ({ value, terms: () => [{ sign: 1, figure }] });

function payOff(owed: Total | undefined): Worth {
  return owed && owed.value > 0n
    ? worthOf(owed.value, owed)
    : { value: 0n, method: "Nothing is owed", terms: () => [] };
}

/** A spread's part is no typed figure, so it leads to the total. */
function partOfSpread({ amount, schedule, until }: ForecastRule, day: Day): Worth | undefined {
  if (!schedule?.spread || amount.kind !== "stated") return undefined;
  const { spread, amountAt } = schedule;
  const isLast = day === until;
  const { figure } = typedAmount("The total to spread", spread.total, amountAt);
  return { ...worthOf(isLast ? spread.lastAmount : amount.value, figure), method: methodOfPart(spread, isLast) };
}

class Play {
  readonly projections = new Map<JournalAccount, Projection>();
  readonly transfers: ExpectedTransfer[] = [];
  readonly interest: ExpectedInterest[] = [];
  private readonly loans: Map<JournalAccount, PlannedLoan>;

  constructor(
    reporting: Reporting,
    accounts: readonly JournalAccount[],
    underWay: readonly Posting[],
    private readonly fixed: ReadonlyMap<ForecastRule, Worth | undefined>,
  ) {
    for (const account of new Set(accounts))
      if (account.role === "asset" || account.role === "liability")
        this.projections.set(account, new Projection(reporting, account, underWay));
    this.loans = new Map(reporting.plans.loans.map((loan) => [loan.debt, loan]));
  }

  /** By day, and then in the order of the rows. */
  run(rules: readonly ForecastRule[], due: DueDays, end: Day): this {
    const days = rules.flatMap((rule) => due.upTo(rule, end).map((day) => ({ day, rule })));
    for (const { day, rule } of days.sort((a, b) => a.day - b.day)) this.transfer(day, rule);
    for (const projection of this.projections.values()) projection.advance(end);
    return this;
  }

  /** Charges the month's interest if this rule's split does not, and gives what is then owed. */
  private owedOn(day: Day, rule: ForecastRule, debt: JournalAccount): Total | undefined {
    const [loan, projection] = [this.loans.get(debt), this.projections.get(debt)];
    if (!loan || !projection) return undefined;
    const owed = projection.on(day);
    const interest = interestOn(loan, day, owed.value);
    if (!interest) return owed;
    this.loans.set(debt, { ...loan, lastCharged: monthCount(day) });
    if (interest.amount === 0n || accountsOfRule(rule).some(({ name }) => name === interest.rate.expense.name))
      return owed;
    const label = `Interest on ${debt.name}, ${dayLabel(day)}`;
    const amount: Total = { kind: "total", label, ...worthOf(interest.amount, owed), method: interest.description };
    this.interest.push({ day, debt, amount });
    projection.apply(day, amount, -1);
    return projection.on(day);
  }

  private transfer(day: Day, rule: ForecastRule): void {
    const { from, to, parts, description } = rule;
    for (const account of accountsOfRule(rule)) this.projections.get(account)?.advance(day);
    const label = `${description || `${from.name} to ${to.name}`}, ${dayLabel(day)}`;
    // The interest comes first, so that paying off what is owed pays it too.
    const owed = new Map(
      accountsOfRule(rule)
        .slice(1)
        .map((account) => [account, this.owedOn(day, rule, account)]),
    );
    // Pay goes on when a loan that was kept back from it ends, and the last part gains what that took.
    const isPay = from.role === "income" && parts.length > 0 && !owed.get(to);
    if (!isPay && [...owed.values()].some((total) => total && total.value <= 0n)) return;
    const whole: Total = {
      kind: "total",
      label,
      ...(partOfSpread(rule, day) ?? this.fixed.get(rule) ?? payOff(this.projections.get(to)?.on(day))),
    };
    const shareOf = (account: JournalAccount, amount: Decimal): { account: JournalAccount; total: Total } => {
      const left = owed.get(account);
      const isLast = left !== undefined && left.value < amount;
      const worth = isLast
        ? { ...payOff(left), method: "The last payment is what is still owed" }
        : { ...worthOf(amount, whole), method: "Its part of the split" };
      const own: Total = { kind: "total", label: `${label}, for ${account.name}`, ...worth };
      return { account, total: isLast || parts.length > 0 ? own : whole };
    };
    const before = parts.map(({ account, amount }) => shareOf(account, amount));
    const taken = isPay ? sum(before.map(({ total }) => total.value)) : sumOfLines(parts);
    const shares = [...before, shareOf(to, whole.value - taken)];
    const totals = shares.map(({ total }) => total);
    const amount = sum(totals.map(({ value }) => value)) === whole.value ? whole : totalOf(label, totals);
    this.transfers.push({ day, rule, amount });
    this.apply(day, rule, from, amount, -1);
    for (const { account, total } of shares) this.apply(day, rule, account, total, 1);
  }

  /** A statement that covers the day has a forecast's transfer already. It is known to lack a schedule's. */
  private apply(day: Day, rule: ForecastRule, account: JournalAccount, amount: Total, side: Sign): void {
    const projection = this.projections.get(account);
    if (rule.schedule || !account.isImported || day > (projection?.lastDay ?? -Infinity))
      projection?.apply(day, amount, side);
  }
}

/** The 12 months after the book's day or, if nothing is expected in them, from the first day that it is. */
function monthsAhead({ journal, plans }: Reporting, due: DueDays): Period[] {
  const yearFrom = (day: Day): Period[] => monthsOf(day, addDays(addMonths(day, MONTHS_AHEAD), -1));
  const [first] = plans.forecasts.flatMap((rule) => due.next(rule) ?? []).sort((a, b) => a - b);
  const next = journal.today === undefined ? [] : yearFrom(addDays(later(journal.today, journal.closedThrough), 1));
  if (first !== undefined && first > (next.at(-1)?.to ?? -Infinity)) return yearFrom(monthOf(first).from);
  // The rest of the latest month gets a column only if something is due by its end.
  return (first ?? Infinity) <= (next[0]?.to ?? Infinity) ? next : next.slice(-MONTHS_AHEAD);
}

function fixedWorth(reporting: Reporting, rule: ForecastRule): Worth | undefined {
  const { amount } = rule;
  if (amount.kind === "stated") return worthOf(amount.value, amount.figure);
  const average = amount.kind === "average" ? averageOf(reporting, rule, amount.months) : undefined;
  return average && worthOf(average.value, average);
}

export const outlookOf = perReporting((reporting): Outlook => {
  const { forecasts, loans } = reporting.plans;
  const fixed = new Map(forecasts.map((rule) => [rule, fixedWorth(reporting, rule)]));
  const due = new DueDays(reporting, (rule) => fixed.get(rule)?.value);
  const months = monthsAhead(reporting, due);
  const end = months.at(-1)?.to;
  const underWay = reporting.journal
    .postings({ side: 1 })
    .filter((posting) => posting.counterpart && posting.details.isUnderWay);
  const debts = loans.map(({ debt }) => debt);
  const play = new Play(reporting, [...forecasts.flatMap(accountsOfRule), ...debts], underWay, fixed);
  if (end !== undefined) play.run(forecasts, due, end);
  const lastPaymentOf = (debt: JournalAccount): Day | undefined => {
    if (end === undefined) return undefined;
    const rules = forecasts.filter((rule) => accountsOfRule(rule).includes(debt));
    const whole = new Play(reporting, [debt], underWay, fixed).run(rules, due, addMonths(end, 12 * YEARS_OF_A_LOAN));
    return whole.projections
      .get(debt)
      ?.dayEnds()
      .find(({ value }) => value <= 0n)?.day;
  };
  const owing = debts.filter((debt) => (play.projections.get(debt)?.now.value ?? 0n) > 0n);
  const { projections, transfers, interest } = play;
  return {
    months,
    projections: [...projections.values()],
    transfers,
    interest,
    loanEnds: new Map(owing.map((debt) => [debt, lastPaymentOf(debt)])),
  };
});

/** A spread pays nothing, unless it is one of a bank's or a card's money. */
export const movesMoney = (rule: ForecastRule): boolean =>
  !isSpread(rule) || [rule.from, rule.to].some(({ type }) => isMoneyType(type));

/** Without the accounts that only spreads move, which are meant to run down. */
export function payingProjections(reporting: Reporting): Projection[] {
  const { forecasts, loans } = reporting.plans;
  const paying = new Set([...forecasts.filter(movesMoney).flatMap(accountsOfRule), ...loans.map(({ debt }) => debt)]);
  return outlookOf(reporting).projections.filter(({ account }) => paying.has(account));
}
