export { type AccountBudget, BUDGET_KINDS, type BudgetKind, budgetKindOf, budgetOutturn } from "./budget.ts";
export { averagesOf, type Outlook, outlookOf, Projection } from "./forecast.ts";
export { DEEPEST_GROUP, PLAN_HANDLERS, type Plans, readPlans, type Reporting } from "./plans.ts";
