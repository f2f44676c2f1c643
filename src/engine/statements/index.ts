export { withCurrency } from "./account-items.ts";
export { BUDGET } from "./budget.ts";
export { cashFlowsOf } from "./cash-flow.ts";
export { duePanel, expectedTransfers, goalsPanel, lowHeadline, lowPointOf } from "./dashboard/ahead.ts";
export { BusinessStanding, isBusinessBook } from "./dashboard/business.ts";
export { MonthlyCash } from "./dashboard/cash.ts";
export type { BudgetLimit } from "./dashboard/flows.ts";
export { DASHBOARD_WORDS, type Headline, type Panel, type PanelRow } from "./dashboard/model.ts";
export { dashboardDates, type DashboardDates } from "./dashboard/months.ts";
export {
  accountsPanel,
  bankHeadline,
  cashByMonth,
  cashHeadline,
  worthByMonth,
  worthHeadline,
} from "./dashboard/worth.ts";
export { FORECAST } from "./forecast.ts";
export { INCOME_STATEMENT } from "./income-statement.ts";
export { JournalLines, postingFigure } from "./journal-page.ts";
export { overviewTables } from "./overview.ts";
export { OWED, owedOf } from "./owed.ts";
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
export { TAX_RETURN } from "./tax-return.ts";
