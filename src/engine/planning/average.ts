// What `average|N` comes to.
import {
  daysOf,
  earlier,
  type JournalAccount,
  later,
  monthOf,
  monthsOf,
  type Period,
  type Postings,
  type Sign,
  taxOnPostings,
  type Total,
  totalOf,
  upTo,
} from "../journal/index.ts";
import { finding, type ProblemLog } from "../language/index.ts";
import { addMonths, type Day, type Decimal, divide, monthCount, ONE, round, sum, timesAYear } from "../values/index.ts";
import { type ForecastRule, recordedRun, type Reporting } from "./model.ts";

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
function lastMonths(reporting: Reporting, history: Postings, count: number): Period[] {
  const whole = recordedRun(reporting);
  const run = whole && { ...whole, last: earlier(whole.last, reporting.journal.today) };
  const last = run && daysOf(history, upTo(run.last)).at(-1);
  if (!run || last === undefined) return [];
  const [month, previous] = [monthOf(last), monthOf(addMonths(last, -1))];
  const final = isUnderWay(history, month, previous, run.last) ? previous : month;
  return monthsOf(later(addMonths(final.from, 1 - count), earlier(run.first, final.from)), final.to);
}

/** What goes into To, or for income what comes out of From. */
function historyOf(
  { journal }: Reporting,
  { from, to }: ForecastRule,
): { account: JournalAccount; sign: Sign; history: Postings } {
  const [account, sign]: [JournalAccount, Sign] = from.role === "income" ? [from, -1] : [to, 1];
  const isOneSided = account.role !== "income" && account.role !== "expense";
  return { account, sign, history: journal.where({ account, side: isOneSided ? sign : undefined }) };
}

/** A month's amount, spread over the rule's interval. */
export function averageOf(reporting: Reporting, rule: ForecastRule, count: number): Total {
  const { account, sign, history } = historyOf(reporting, rule);
  const [times, years] = timesAYear(rule.every);
  const months = lastMonths(reporting, history, count).map((month) => {
    const net = history.total(`${account.name}, ${month.label}`, month, sign);
    // The account holds the amounts before tax, but the bank pays and receives the whole.
    const taxes = taxOnPostings(reporting.journal, history.postings(month), sign);
    return taxes.length === 0 ? net : totalOf(`${account.name} with tax, ${month.label}`, [net, ...taxes]);
  });
  const all = sum(months.map(({ value }) => value));
  const shares = BigInt(months.length) * times;
  const spread = times === 12n * years ? "" : `, times ${12n * years}, divided by ${times}`;
  return {
    kind: "total",
    label: `Average of ${account.name}`,
    value: shares === 0n ? 0n : round(divide(all * 12n * years, shares * ONE), 2),
    method: months.length === 0 ? "There are no records to average" : `The average of these months${spread}`,
    terms: () => months.map((figure) => ({ sign: 1, figure })),
  };
}

/** For each forecast row, what its `average` comes to, if it has one. */
export const averagesOf = (reporting: Reporting): (Decimal | undefined)[] =>
  reporting.plans.forecasts.map((rule) =>
    rule.amount.kind === "average" ? averageOf(reporting, rule, rule.amount.months).value : undefined,
  );

/** A quarterly bill's last month may lie so far back. */
const MONTHS_TO_BE_OLD = 3;

export function checkAverages(reporting: Reporting, problems: ProblemLog): void {
  for (const rule of reporting.plans.forecasts) {
    if (rule.amount.kind !== "average") continue;
    const { account, history } = historyOf(reporting, rule);
    const [last, { today }] = [lastMonths(reporting, history, rule.amount.months).at(-1), reporting.journal];
    if (!last || today === undefined || monthCount(today) - monthCount(last.to) <= MONTHS_TO_BE_OLD) continue;
    const word = (): string =>
      `${account.name} has had no records since ${last.label}, so this is the average of the months up to then. If it has stopped, give this row a last date.`;
    problems.add(finding("old-average", rule.at, word));
  }
}
