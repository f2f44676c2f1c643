import {
  earlier,
  type JournalAccount,
  later,
  monthsOf,
  type Period,
  type Total,
  totalOfFigure,
  within,
  yearOf,
} from "../journal/index.ts";
import { type Day, groupBy } from "../values/index.ts";
import type { BudgetRule, Reporting } from "./plans.ts";

/** What counts against a budget: the lines of one side or of both, and which direction is positive. */
export const BUDGET_KINDS = {
  spending: { title: "Spending", sign: 1, isOneSided: false, isLimit: true },
  paidFrom: { title: "Paid from accounts", sign: -1, isOneSided: true, isLimit: true },
  paidInto: { title: "Saved, repaid or drawn", sign: 1, isOneSided: true, isLimit: false },
  income: { title: "Income", sign: -1, isOneSided: false, isLimit: false },
} as const;

export type BudgetKind = (typeof BUDGET_KINDS)[keyof typeof BUDGET_KINDS];

export function budgetKindOf({ role, type }: JournalAccount): BudgetKind {
  if (role === "income" || role === "expense") return role === "income" ? BUDGET_KINDS.income : BUDGET_KINDS.spending;
  return type === "Bank" || type === "Card" ? BUDGET_KINDS.paidFrom : BUDGET_KINDS.paidInto;
}

/** One account's months. A month that no rule covers has neither figure. */
export interface AccountBudget {
  readonly account: JournalAccount;
  readonly planned: readonly (Total | undefined)[];
  readonly actual: readonly (Total | undefined)[];
}

const covers = ({ from, to }: BudgetRule, month: Period): boolean =>
  (from ?? month.to) <= month.to && (to ?? month.from) >= month.from;

/** Of the rules that cover a month, the one that starts last; of those, the last row. */
function ruleFor(rules: readonly BudgetRule[], month: Period): BudgetRule | undefined {
  const covering = rules.filter((rule) => covers(rule, month));
  const start = Math.max(...covering.map(({ from }) => from ?? -Infinity));
  return covering.findLast(({ from }) => (from ?? -Infinity) === start);
}

function planOf(
  reporting: Reporting,
  account: JournalAccount,
  rules: readonly BudgetRule[],
  months: readonly Period[],
): AccountBudget {
  const { sign, isOneSided } = budgetKindOf(account);
  const history = reporting.journal.where({ account, side: isOneSided ? sign : undefined });
  const planned = months.map((month): Total | undefined => {
    const amount = ruleFor(rules, month)?.amount;
    const label = `Budget for ${account.name}, ${month.label}`;
    return amount && totalOfFigure(label, amount.value, amount.figure);
  });
  const actual = months.map(
    (month, at) => planned[at] && history.total(`${account.name}, ${month.label}`, month, sign),
  );
  return { account, planned, actual };
}

/** The book's latest day or, if no budget covers its year, the nearest day that one does. */
function budgetDay({ calendar, plans }: Reporting): Day | undefined {
  const { budgets, firstMonth } = plans;
  const latest = calendar().run?.last ?? calendar().closingDay;
  if (latest !== undefined && budgets.some((rule) => covers(rule, yearOf(latest, firstMonth)))) return latest;
  const starts = budgets.flatMap(({ from }) => (from !== undefined && from > (latest ?? -Infinity) ? [from] : []));
  const ends = budgets.flatMap(({ to }) => to ?? []);
  return starts.sort((a, b) => a - b)[0] ?? ends.sort((a, b) => b - a)[0];
}

/** Plan and outturn, month by month, for the year that holds `day`. */
export interface BudgetOutturn {
  readonly day: Day;
  readonly year: Period;
  readonly months: readonly Period[];
  readonly plans: readonly AccountBudget[];
}

/** Nothing while neither the book nor its budgets have a date. */
export function budgetOutturn(reporting: Reporting): BudgetOutturn | undefined {
  const { budgets, firstMonth, period } = reporting.plans;
  const day = budgetDay(reporting);
  if (day === undefined) return undefined;
  const whole = yearOf(day, firstMonth);
  const cut = within(whole, period);
  const year = cut.from <= day && day <= cut.to ? cut : whole;
  // The months before the book began were not underspent.
  const months = monthsOf(earlier(day, later(year.from, reporting.calendar().wholeRun?.first)), year.to);
  const plans = [...groupBy(budgets, ({ account }) => account)]
    .map(([account, rules]) => planOf(reporting, account, rules, months))
    .filter(({ planned }) => planned.some((figure) => figure !== undefined));
  return { day, year, months, plans };
}
