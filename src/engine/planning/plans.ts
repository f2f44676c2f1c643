import type { Bookkeeping } from "../bookkeeping/index.ts";
import { ALL_TIME, calendarOf, type Dates, type Journal } from "../journal/index.ts";
import type { Handlers } from "../language/index.ts";
import { type CalculatedDraft, type CommandReader, type LinkFinder, readRows } from "../ledger/index.ts";
import { once } from "../values/index.ts";
import { checkAverages } from "./average.ts";
import { BudgetRows } from "./budget-rows.ts";
import { ForecastRows } from "./forecast-rows.ts";
import type { Reporting } from "./model.ts";
import { PlanCells } from "./plan-cells.ts";

/** What the rows have said so far. Of several for the year's start or the period, the last counts. */
interface PlanRows {
  readonly budgeting: BudgetRows;
  readonly expected: ForecastRows;
  monthStart: number;
  firstMonth: number;
  period: Dates;
}

const GROUP_HANDLERS = { setParent: (cells: CommandReader, plans: PlanRows): void => plans.budgeting.group(cells) };

const OTHER_HANDLERS = {
  goal: (cells, plans) => plans.budgeting.goal(cells),
  monthStarts(cells, plans) {
    plans.monthStart = cells.integer("day") ?? plans.monthStart;
  },
  budget: (cells, plans) => plans.budgeting.budget(cells),
  forecast: (cells, plans) => plans.expected.forecast(cells),
  fiscalYearStart(cells, plans) {
    plans.firstMonth = cells.month("month") ?? plans.firstMonth;
  },
  reportPeriod(cells, plans) {
    const dates = cells.dates();
    if (cells.isValid) plans.period = dates;
  },
} satisfies Handlers<(cells: CommandReader, plans: PlanRows) => void>;

export const PLAN_HANDLERS = { ...GROUP_HANDLERS, ...OTHER_HANDLERS };

/** Reads and checks the rows that shape the pages. An amount in them may be a link. */
export function readPlans(
  draft: CalculatedDraft,
  journal: Journal,
  links: LinkFinder,
  { schedules, loans }: Pick<Bookkeeping, "schedules" | "loans">,
): Reporting {
  const shared = new PlanCells(journal, links);
  const [budgeting, expected] = [new BudgetRows(shared), new ForecastRows(shared)];
  const reader: PlanRows = { budgeting, expected, monthStart: 1, firstMonth: 1, period: ALL_TIME };
  // A budget may stand above the rows that make its group.
  readRows(draft, GROUP_HANDLERS, reader);
  readRows(draft, OTHER_HANDLERS, reader);
  for (const schedule of schedules) expected.schedule(draft, schedule);
  const [{ groups, budgets, goals }, { monthStart, firstMonth, period }] = [budgeting, reader];
  const plans = {
    ...{ groups, budgets, monthStart, firstMonth, period },
    forecasts: expected.isForecastMixed ? [] : expected.forecasts,
    goals: goals.toSorted((a, b) => a.day - b.day),
    loans: loans.flatMap((loan) => {
      const debt = journal.accountFor(loan.account);
      return debt ? { ...loan, debt } : [];
    }),
  };
  const reporting = { journal, plans, calendar: once(() => calendarOf(journal.entries, firstMonth, period)) };
  checkAverages(reporting, draft.problems);
  return reporting;
}
