import {
  budgetOutturn,
  payingProjections,
  progressOfGoals,
  type Reporting,
  type Total,
  valueToText,
} from "../engine/index.ts";
import type { BudgetResult, Result } from "./result-types.ts";

const text = ({ value }: Total): string => valueToText(value);

function budgetResults(reporting: Reporting): BudgetResult[] {
  const { months = [], lines = [] } = budgetOutturn(reporting) ?? {};
  return months.flatMap(({ from }, index) =>
    lines.flatMap(({ name, months: { [index]: month } }) =>
      month
        ? {
            from: valueToText(from),
            account: name,
            planned: text(month.planned),
            carried: text(month.carried),
            actual: text(month.actual),
            available: text(month.available),
          }
        : [],
    ),
  );
}

function lowestBalancesOf(reporting: Reporting): NonNullable<Result["lowestBalances"]> {
  const projections = reporting.plans.forecasts.length > 0 ? payingProjections(reporting) : [];
  return projections
    .filter(({ account }) => account.role === "asset")
    .map((projection) => {
      const { day = reporting.journal.today, balance } = projection.worst();
      return {
        account: projection.account.name,
        ...(day !== undefined && { date: valueToText(day) }),
        balance: text(balance),
      };
    });
}

/** The members of a result that come from the book's plans. An empty one is left out. */
export function planResults(reporting: Reporting): Pick<Result, "budget" | "goals" | "lowestBalances"> {
  const goals = progressOfGoals(reporting).map(({ goal, saved, monthly }) => ({
    name: goal.name,
    saved: text(saved),
    monthly: text(monthly),
  }));
  const lists = { budget: budgetResults(reporting), goals, lowestBalances: lowestBalancesOf(reporting) };
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
}
