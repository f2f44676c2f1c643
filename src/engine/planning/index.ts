export { averagesOf } from "./average.ts";
export { type Breakdown, type BreakdownColumn, breakdownsOf, foldedColumns } from "./breakdowns.ts";
export { DEEPEST_GROUP, groupPath } from "./budget-rows.ts";
export {
  actualOf,
  BUDGET_KINDS,
  budgetIn,
  type BudgetLine,
  type BudgetMonth,
  budgetOutturn,
  type BudgetOutturn,
  budgetOutturnOn,
  isBudgeted,
} from "./budget.ts";
export { cashFlowSectionOf, isCash } from "./cash-flow-sections.ts";
export { type ExpectedTransfer, movesMoney, type Outlook, outlookOf, payingProjections } from "./forecast.ts";
export { progressOfGoals } from "./goals.ts";
export {
  type BudgetRule,
  type CashFlowSection,
  earningsJournal,
  firstWholeDay,
  isSpread,
  lastMove,
  perReporting,
  type Plans,
  recordedRun,
  type ReportDimension,
  type Reporting,
} from "./model.ts";
export { PLAN_HANDLERS, readPlans } from "./plans.ts";
export { Projection } from "./projection.ts";
export { foreseePages } from "./size.ts";
