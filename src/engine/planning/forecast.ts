import {
  ALL_TIME,
  dayLabel,
  daysOf,
  earlier,
  type JournalAccount,
  later,
  listOf,
  monthOf,
  monthsOf,
  normalSign,
  type Period,
  type Posting,
  type Postings,
  type Sign,
  signed,
  type Total,
  totalOf,
  upTo,
} from "../journal/index.ts";
import type { Term } from "../ledger/index.ts";
import {
  addDays,
  addMonths,
  type Day,
  dayOf,
  type Decimal,
  divide,
  occurrences,
  ONE,
  round,
  TIMES_A_YEAR,
} from "../values/index.ts";
import type { ForecastRule, Reporting } from "./plans.ts";

const isMoney = ({ type }: JournalAccount): boolean => type === "Bank" || type === "Card";

/** The last day on which money moved, leaving out a stray date far beyond the book's. */
const lastMove = (reporting: Reporting, account: JournalAccount): Day | undefined =>
  daysOf(reporting.journal, { account, to: reporting.calendar().wholeRun?.last }).at(-1);

/** Up to this day, what a rule expects is in the book already. Pay shows in the bank account, whatever its category. */
function recordedThrough(reporting: Reporting, { from, to }: ForecastRule): Day | undefined {
  const other = !isMoney(from) && isMoney(to) ? lastMove(reporting, to) : undefined;
  const days = [lastMove(reporting, from), other, reporting.journal.closedThrough].filter((day) => day !== undefined);
  return days.length > 0 ? days.reduce((a, b) => later(a, b)) : undefined;
}

/** The days, up to `end`, on which a rule's transfer is still to come. */
function* dueDays(reporting: Reporting, rule: ForecastRule, end: Day): Generator<Day> {
  const { first, every, until } = rule;
  const recorded = recordedThrough(reporting, rule) ?? -Infinity;
  for (const day of occurrences(first, every, earlier(end, until))) if (day > recorded) yield day;
}

/** A monthly payment may come this many days sooner than the one before. */
const DAYS_EARLY = 5;

/** Whether more is to come in the month that the book ends in: the one before had more lines, or later ones. */
function isUnderWay(history: Postings, month: Period, previous: Period, bookEnd: Day): boolean {
  const before = daysOf(history, previous);
  const lastBefore = before.at(-1);
  if (bookEnd >= month.to || lastBefore === undefined) return false;
  return daysOf(history, month).length < before.length || bookEnd + DAYS_EARLY < addMonths(lastBefore, 1);
}

/** The last months of a history that are over. */
function lastMonths({ calendar }: Reporting, history: Postings, count: number): Period[] {
  const run = calendar().wholeRun;
  const last = run && daysOf(history, upTo(run.last)).at(-1);
  if (!run || last === undefined) return [];
  const [month, previous] = [monthOf(last), monthOf(addMonths(last, -1))];
  const final = isUnderWay(history, month, previous, run.last) ? previous : month;
  return monthsOf(later(addMonths(final.from, 1 - count), earlier(run.first, final.from)), final.to);
}

/** What goes into To in a month, or for income what comes out of From, spread over the rule's interval. */
function averageOf(reporting: Reporting, { from, to, every }: ForecastRule, count: number): Total {
  const [account, sign]: [JournalAccount, Sign] = from.role === "income" ? [from, -1] : [to, 1];
  const isOneSided = account.role !== "income" && account.role !== "expense";
  const history = reporting.journal.where({ account, side: isOneSided ? sign : undefined });
  const months = lastMonths(reporting, history, count).map((month) =>
    history.total(`${account.name}, ${month.label}`, month, sign),
  );
  const sum: Decimal = months.reduce((total, { value }) => total + value, 0n);
  const shares = BigInt(months.length) * TIMES_A_YEAR[every];
  const spread = TIMES_A_YEAR[every] === 12n ? "" : `, times 12, divided by ${TIMES_A_YEAR[every]}`;
  return {
    kind: "total",
    label: `Average of ${account.name}`,
    value: shares === 0n ? 0n : round(divide(sum * 12n, shares * ONE), 2),
    method: months.length === 0 ? "There are no records to average" : `The average of these months${spread}`,
    terms: () => months.map((figure) => ({ sign: 1, figure })),
  };
}

const MONTHS_AHEAD = 12;
const LAST_DAY = dayOf(9999, 12, 31);

export interface ExpectedTransfer {
  readonly day: Day;
  readonly rule: ForecastRule;
  readonly amount: Total;
}

/** An asset's or a liability's balance, from its last record on, in its normal direction. */
export class Projection {
  readonly now: Total;
  readonly lastDay: Day | undefined;

  private readonly steps: { readonly day: Day; readonly term: Term; readonly after: Decimal }[] = [];

  constructor(
    reporting: Reporting,
    readonly account: JournalAccount,
    underWay: readonly Posting[],
  ) {
    const sign = normalSign(account.role);
    const lastDay = (this.lastDay = lastMove(reporting, account));
    // Without these, a card that has just been paid would be paid off again.
    const coming = listOf(
      underWay.filter(({ counterpart, day = 0 }) => counterpart === account && day >= (lastDay ?? day)),
    );
    this.now = totalOf(`${account.name} now`, [
      reporting.journal.total(`Balance of ${account.name}`, { account }, sign),
      coming.total(`Payments on their way to ${account.name}`, ALL_TIME, sign),
    ]);
  }

  /** `side` is 1 for To, and -1 for From. A statement that covers the day has the transfer already. */
  apply({ day, amount }: ExpectedTransfer, side: Sign): void {
    if (this.account.isImported && day <= (this.lastDay ?? -Infinity)) return;
    const sign = side === normalSign(this.account.role) ? 1 : -1;
    const after = (this.steps.at(-1)?.after ?? this.now.value) + signed(sign, amount.value);
    this.steps.push({ day, term: { sign, figure: amount }, after });
  }

  /** At the end of a day, with the transfers that have been applied so far. */
  on(day: Day): Total {
    const count = this.steps.findLastIndex((step) => step.day <= day) + 1;
    return {
      kind: "total",
      label: `${this.account.name}, ${dayLabel(day)}`,
      value: this.steps[count - 1]?.after ?? this.now.value,
      terms: () => [{ sign: 1, figure: this.now }, ...this.steps.slice(0, count).map(({ term }) => term)],
    };
  }

  /** The balance now, and at the end of each day on which it changes. */
  dayEnds(): { readonly day: Day | undefined; readonly value: Decimal }[] {
    const ends = this.steps.filter(({ day }, index) => day !== this.steps[index + 1]?.day);
    return [{ day: undefined, value: this.now.value }, ...ends.map(({ day, after }) => ({ day, value: after }))];
  }
}

export interface Outlook {
  readonly months: readonly Period[];
  readonly projections: readonly Projection[];
  readonly transfers: readonly ExpectedTransfer[];
}

/** The 12 months after the book's latest day or, if nothing is expected in them, from the first day that it is. */
function monthsAhead(reporting: Reporting): Period[] {
  const yearFrom = (day: Day): Period[] => monthsOf(day, addDays(addMonths(day, MONTHS_AHEAD), -1));
  const [first] = reporting.plans.forecasts
    .flatMap((rule) => {
      const [day] = dueDays(reporting, rule, LAST_DAY);
      return day ?? [];
    })
    .sort((a, b) => a - b);
  const run = reporting.calendar().wholeRun;
  const next = run ? yearFrom(addDays(later(run.last, reporting.journal.closedThrough), 1)) : [];
  if (first !== undefined && first > (next.at(-1)?.to ?? -Infinity)) return yearFrom(monthOf(first).from);
  // The rest of the latest month gets a column only if something is due by its end.
  return (first ?? Infinity) <= (next[0]?.to ?? Infinity) ? next : next.slice(-MONTHS_AHEAD);
}

function projectionsOf(reporting: Reporting): Map<string, Projection> {
  const projections = new Map<string, Projection>();
  const underWay = reporting.journal
    .postings({ side: 1 })
    .filter((posting) => posting.counterpart && posting.details.isUnderWay);
  for (const account of reporting.plans.forecasts.flatMap(({ from, to }) => [from, to])) {
    const { name, role } = account;
    const hasBalance = role === "asset" || role === "liability";
    if (hasBalance && !projections.has(name)) projections.set(name, new Projection(reporting, account, underWay));
  }
  return projections;
}

function payOff(owed: Total | undefined): Pick<Total, "value" | "terms" | "method"> {
  if (owed && owed.value > 0n) return { value: owed.value, terms: () => [{ sign: 1, figure: owed }] };
  return { value: 0n, method: "Nothing is owed", terms: () => [] };
}

/** Plays the forecast rows forward, by day and then in the order of their rows. */
export function outlookOf(reporting: Reporting): Outlook {
  const months = monthsAhead(reporting);
  const end = months.at(-1)?.to;
  const projections = projectionsOf(reporting);
  const due = reporting.plans.forecasts.flatMap((rule) => {
    const { amount } = rule;
    const figure = amount.kind === "average" ? averageOf(reporting, rule, amount.months) : undefined;
    const fixed = amount.kind === "stated" ? amount : figure && { value: figure.value, figure };
    return end === undefined ? [] : [...dueDays(reporting, rule, end)].map((day) => ({ day, rule, fixed }));
  });
  const transfers = due
    .sort((a, b) => a.day - b.day)
    .map(({ day, rule, fixed }) => {
      const [from, to] = [projections.get(rule.from.name), projections.get(rule.to.name)];
      const label = `${rule.description || `${rule.from.name} to ${rule.to.name}`}, ${dayLabel(day)}`;
      const worth = fixed
        ? { value: fixed.value, terms: (): Term[] => [{ sign: 1, figure: fixed.figure }] }
        : payOff(to?.on(day));
      const transfer: ExpectedTransfer = { day, rule, amount: { kind: "total", label, ...worth } };
      from?.apply(transfer, -1);
      to?.apply(transfer, 1);
      return transfer;
    });
  return { months, projections: [...projections.values()], transfers };
}

/** For each forecast row, what its `average` comes to, if it has one. */
export const averagesOf = (reporting: Reporting): (Decimal | undefined)[] =>
  reporting.plans.forecasts.map((rule) =>
    rule.amount.kind === "average" ? averageOf(reporting, rule, rule.amount.months).value : undefined,
  );
