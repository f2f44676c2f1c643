export { withCurrency } from "./account-items.ts";
export { BUDGET } from "./budget.ts";
export { cashFlowsOf } from "./cash-flow.ts";
export { duePanel, expectedTransfers, goalsPanel, lowHeadline, lowPointOf } from "./dashboard/ahead.ts";
export { MonthlyCash } from "./dashboard/cash.ts";
export type { BudgetLimit } from "./dashboard/flows.ts";
export type { Headline, Panel, PanelRow } from "./dashboard/model.ts";
export { dashboardDates, type DashboardDates } from "./dashboard/months.ts";
export { accountsPanel, bankHeadline, worthByMonth, worthHeadline } from "./dashboard/worth.ts";
export { FORECAST } from "./forecast.ts";
export { INCOME_STATEMENT } from "./income-statement.ts";
export { JournalLines, postingFigure } from "./journal-page.ts";
export { overviewTables } from "./overview.ts";
export { PAGES, PLAIN_PAGES } from "./pages.ts";
export { type PostingRow, PostingRows, typeLabel } from "./posting-rows.ts";
export { RECONCILIATION } from "./reconciliation.ts";
export {
  type Datum,
  type FinancialStatement,
  isTotal,
  rowOf,
  type StatementPage,
  type Table,
  type TableChart,
  type TableRow,
} from "./table.ts";
