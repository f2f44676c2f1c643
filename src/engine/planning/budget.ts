import {
  accountsOf,
  type Journal,
  type JournalAccount,
  monthOf,
  monthsOf,
  type Period,
  type Total,
  totalOf,
  totalOfFigure,
  within,
  yearOf,
} from "../journal/index.ts";
import { isMoneyType } from "../ledger/index.ts";
import { addDays, addMonths, type Day, divide, groupBy, ONE, partsOf, round } from "../values/index.ts";
import { budgetDay, budgetDays, coversMonth, MOST_BUDGET_MONTHS } from "./budget-days.ts";
import { type BudgetRule, perReporting, type Reporting } from "./model.ts";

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
  return isMoneyType(type) ? BUDGET_KINDS.paidFrom : BUDGET_KINDS.paidInto;
}

export interface BudgetMonth {
  /** Nothing for what is not budgeted. */
  readonly rule?: BudgetRule;
  readonly planned: Total;
  /** What was left of the month before, or overspent in it. */
  readonly carried: Total;
  readonly actual: Total;
  readonly available: Total;
}

/** An account's or a group's budget. A month that no rule covers has no figures. */
export interface BudgetLine {
  readonly name: string;
  readonly account: JournalAccount | undefined;
  readonly members: readonly JournalAccount[];
  readonly kind: BudgetKind;
  readonly months: readonly (BudgetMonth | undefined)[];
}

export const NOT_BUDGETED = "(not budgeted)";

/** False for the line of the spending that no budget covers. */
export const isBudgeted = ({ members }: BudgetLine): boolean => members.length > 0;

/** Of the rules that cover a month, the one that starts last; of those, the last row. */
export function budgetIn(rules: readonly BudgetRule[], month: Period): BudgetRule | undefined {
  const covering = rules.filter((rule) => coversMonth(rule, month));
  const start = Math.max(...covering.map(({ from }) => from ?? -Infinity));
  return covering.findLast(({ from }) => (from ?? -Infinity) === start);
}

/** A year's twelfths are equal to the cent, and December's takes the rest. */
function plannedBy({ name, amount, option }: BudgetRule, month: Period): Total {
  const whole = totalOfFigure(`Budget for ${name}, ${month.label}`, amount.value, amount.figure);
  if (option !== "yearly") return whole;
  const twelfth = round(divide(amount.value, 12n * ONE), 2);
  const value = partsOf(month.from).month === 12 ? amount.value - 11n * twelfth : twelfth;
  return { ...whole, value, method: "A twelfth of the year's amount" };
}

export function actualOf(journal: Journal, name: string, accounts: readonly JournalAccount[], month: Period): Total {
  const totals = accounts.map((account) => {
    const { sign, isOneSided } = budgetKindOf(account);
    return journal.total(
      `${account.name}, ${month.label}`,
      { ...month, account, side: isOneSided ? sign : undefined },
      sign,
    );
  });
  return totals.length === 1 && totals[0] ? totals[0] : totalOf(`${name}, ${month.label}`, totals);
}

function monthFrom(name: string, month: Period, planned: Total, carried: readonly Total[], actual: Total): BudgetMonth {
  const brought = totalOf(`Carried for ${name} into ${month.label}`, carried);
  return {
    planned,
    carried: brought,
    actual,
    available: totalOf(`Left for ${name}, ${month.label}`, [planned, brought], [actual]),
  };
}

const carriesInto = (rules: readonly BudgetRule[], month: Period, monthStart: number): boolean =>
  budgetIn(rules, monthOf(addDays(month.from, -1), monthStart))?.option !== undefined;

/** As with an opening balance, a closed period's records count on top, so a line that comes late changes what is carried. */
function lessKept(
  journal: Journal,
  name: string,
  accounts: readonly JournalAccount[],
  month: Period,
  brought: Total,
): Total {
  // With a first day, so that no opening balance is among them.
  const [from, to] = [addMonths(month.from, -MOST_BUDGET_MONTHS), addDays(month.from, -1)];
  const kept = actualOf(journal, name, accounts, { label: `before ${month.label}`, from, to });
  return kept.value === 0n ? brought : totalOf(`Left for ${name} before ${month.label}`, [brought], [kept]);
}

function linesOf({ journal, plans }: Reporting, months: readonly Period[], firstDay: Day): BudgetLine[] {
  const budgets = [...groupBy(plans.budgets, ({ account, name }) => account ?? name).values()];
  // The months before the book began were not underspent, unless a budget is to carry from then.
  const holds = (rule: BudgetRule, month: Period): boolean =>
    month.to >= firstDay || (rule.option !== undefined && rule.from !== undefined);
  const inForce = months.map((month) =>
    budgets.map((rules) =>
      budgetIn(
        rules.filter((rule) => holds(rule, month)),
        month,
      ),
    ),
  );
  const owners = inForce.map((rules) => {
    const outermostFirst = rules
      .filter((rule) => rule !== undefined)
      .sort((a, b) => (a.depth === b.depth ? 0 : a.depth - b.depth));
    return new Map(outermostFirst.flatMap((rule) => rule.members.map((account) => [account, rule] as const)));
  });
  const lines = budgets.flatMap((rules, index): BudgetLine[] => {
    const [first] = rules;
    const [member] = first?.members ?? [];
    if (!first || !member) return [];
    const { name, account, members } = first;
    let left: Total | undefined;
    const started = new Set<BudgetRule>();
    const own = months.map((month, at) => {
      const rule = inForce[at]?.[index];
      const forward = rule && !started.has(rule) ? rule.broughtForward : undefined;
      if (rule) started.add(rule);
      const counted = members.filter((each) => owners[at]?.get(each) === rule);
      const brought = forward && totalOfFigure(`Brought forward for ${name}`, forward.value, forward.figure);
      const follows = at === 0 && journal.closedThrough !== undefined && carriesInto(rules, month, plans.monthStart);
      const carried = [
        rule?.option && left,
        brought && follows ? lessKept(journal, name, counted, month, brought) : brought,
      ];
      const figures =
        rule &&
        monthFrom(
          name,
          month,
          plannedBy(rule, month),
          carried.filter((total) => total !== undefined),
          actualOf(journal, name, counted, month),
        );
      left = rule?.option && figures?.available;
      return figures && { ...figures, rule };
    });
    return own.some(Boolean) ? [{ name, account, members, kind: budgetKindOf(member), months: own }] : [];
  });
  const spending = accountsOf(journal, "expense").filter(({ isTransfer }) => !isTransfer);
  const rest = months.map((month, at) => {
    const actual = actualOf(
      journal,
      NOT_BUDGETED,
      spending.filter((account) => !owners[at]?.has(account)),
      month,
    );
    return actual.value === 0n
      ? undefined
      : monthFrom(NOT_BUDGETED, month, totalOf(`Nothing is planned`, []), [], actual);
  });
  const addsUp = rest.some(Boolean) && journal.mixedCurrencies(spending).length === 0;
  return addsUp
    ? [...lines, { name: NOT_BUDGETED, account: undefined, members: [], kind: BUDGET_KINDS.spending, months: rest }]
    : lines;
}

/** Plan and outturn, month by month. The last month holds `day`. */
export interface BudgetOutturn {
  readonly day: Day;
  /** The year that holds it, as far as it lies in the report's period. */
  readonly year: Period;
  readonly months: readonly Period[];
  readonly lines: readonly BudgetLine[];
}

export function budgetOutturnOn(reporting: Reporting, day: Day): BudgetOutturn {
  const { newYear, monthStart, period } = reporting.plans;
  const whole = yearOf(day, newYear);
  const cut = within(whole, period);
  const year = cut.from <= day && day <= cut.to ? cut : whole;
  const { start, firstDay } = budgetDays(reporting, day);
  const months = monthsOf(start, day, monthStart);
  return { day, year, months, lines: linesOf(reporting, months, firstDay) };
}

/** Nothing without budgets, or while neither the book nor its budgets have a date. */
export const budgetOutturn = perReporting((reporting): BudgetOutturn | undefined => {
  const day = reporting.plans.budgets.length > 0 ? budgetDay(reporting) : undefined;
  return day === undefined ? undefined : budgetOutturnOn(reporting, day);
});
