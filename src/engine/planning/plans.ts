import type { Bookkeeping } from "../bookkeeping/index.ts";
import {
  ALL_TIME,
  calendarOf,
  type Dates,
  FIRST_OF_JANUARY,
  type Journal,
  type JournalAccount,
  type NewYear,
} from "../journal/index.ts";
import { BASES, type CellPlace, cellText, type Handlers, REPORT_DIMENSIONS, unreadOption } from "../language/index.ts";
import { type CalculatedDraft, type CommandReader, type LinkFinder, readRows } from "../ledger/index.ts";
import { daysInMonth, MONTH_NAMES, once } from "../values/index.ts";
import { checkAverages } from "./average.ts";
import { checkBreakdowns, earningAccounts } from "./breakdowns.ts";
import { BudgetRows } from "./budget-rows.ts";
import { readCashFlowRule } from "./cash-flow-sections.ts";
import { ForecastRows } from "./forecast-rows.ts";
import type { CashFlowRule, ReportDimension, Reporting } from "./model.ts";
import { PlanCells } from "./plan-cells.ts";
import { reserveShares } from "./size.ts";

/** What the rows have said so far. Of several for the year's start, the period or the basis, the last counts. */
interface PlanRows {
  readonly budgeting: BudgetRows;
  readonly expected: ForecastRows;
  readonly shared: PlanCells;
  readonly cashFlowRules: Map<JournalAccount, CashFlowRule>;
  readonly dimensions: Map<ReportDimension, CellPlace>;
  monthStart: number;
  newYear: NewYear;
  period: Dates;
  isCashBasis: boolean;
}

const YEAR_WITHOUT_LEAP_DAY = 2001;

/** A stored book may have anything in this cell, so what is no day is only a warning, and the year starts on the 1st. */
function firstDate(cells: CommandReader, month: number): number {
  const text = cellText(cells.cell("day"));
  const date = Number(/^(\d{1,2})(?:st|nd|rd|th|\.)?$/i.exec(text)?.[1]);
  const last = daysInMonth(YEAR_WITHOUT_LEAP_DAY, month);
  if (date >= 1 && date <= last) return date;
  const remedy = `Type the day of ${MONTH_NAMES[month - 1]} on which every year starts, from 1 to ${last}`;
  if (text !== "" && !text.startsWith("*")) cells.draft.problems.add(unreadOption(cells.place("day"), text, remedy));
  return 1;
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
    const month = cells.month("month");
    if (month !== undefined) plans.newYear = { month, date: firstDate(cells, month) };
  },
  reportPeriod(cells, plans) {
    const dates = cells.dates();
    if (cells.isValid) plans.period = dates;
  },
  reportBasis(cells, plans) {
    const basis = cells.choice("basis", BASES);
    if (basis) plans.isCashBasis = basis === "cash";
  },
  reportBy(cells, { shared, dimensions }) {
    const by = cells.choice("by", REPORT_DIMENSIONS);
    if (by && !dimensions.has(by) && !shared.mixes(cells, cells.place(), earningAccounts(shared.journal), "This page"))
      dimensions.set(by, cells.place());
  },
  cashFlowAs: (cells, plans) => readCashFlowRule(cells, plans.budgeting, plans.cashFlowRules),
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
  const reader: PlanRows = {
    ...{ budgeting, expected, shared, cashFlowRules: new Map(), dimensions: new Map() },
    ...{ monthStart: 1, newYear: FIRST_OF_JANUARY, period: ALL_TIME, isCashBasis: false },
  };
  // A budget may stand above the rows that make its group.
  readRows(draft, GROUP_HANDLERS, reader);
  readRows(draft, OTHER_HANDLERS, reader);
  for (const schedule of schedules) expected.schedule(draft, schedule);
  const [{ groups, budgets, goals }, { monthStart, newYear, period, isCashBasis, cashFlowRules, dimensions }] = [
    budgeting,
    reader,
  ];
  const plans = {
    ...{ groups, budgets, monthStart, newYear, period, isCashBasis, cashFlowRules, dimensions },
    forecasts: expected.isForecastMixed ? [] : expected.forecasts,
    goals: goals.toSorted((a, b) => a.day - b.day),
    loans: loans.flatMap((loan) => {
      const debt = journal.accountFor(loan.account);
      return debt ? { ...loan, debt } : [];
    }),
  };
  const reporting = { journal, plans, calendar: once(() => calendarOf(journal.entries, newYear, period)) };
  checkAverages(reporting, draft.problems);
  if (reserveShares(draft, reporting)) checkBreakdowns(reporting, draft.problems);
  return reporting;
}
