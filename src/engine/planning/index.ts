export { averagesOf } from "./average.ts";
export { BUDGET_KINDS, type BudgetKind, type BudgetLine, budgetOutturn, type BudgetOutturn } from "./budget.ts";
export { type Outlook, outlookOf } from "./forecast.ts";
export { progressOfGoals } from "./goals.ts";
export type { Plans, Reporting } from "./model.ts";
export { DEEPEST_GROUP, PLAN_HANDLERS, readPlans } from "./plans.ts";
export { Projection } from "./projection.ts";
