import type { Role } from "../bookkeeping/index.ts";
import { ALL_TIME, totalOf, totalsOf } from "../journal/index.ts";
import type { Decimal } from "../values/index.ts";
import { BALANCE_SHEET } from "./balance-sheet.ts";
import { BREAKDOWN_PAGES } from "./breakdown.ts";
import { BUDGET } from "./budget.ts";
import { CASH_FLOW } from "./cash-flow.ts";
import { ACCOUNTING_EQUATION } from "./equation.ts";
import { FORECAST } from "./forecast.ts";
import { INCOME_STATEMENT } from "./income-statement.ts";
import { JOURNAL } from "./journal-page.ts";
import { OWED } from "./owed.ts";
import { RECONCILIATION } from "./reconciliation.ts";
import { type StatementPage, withDoubleEntry } from "./table.ts";
import { TAX_RETURN } from "./tax-return.ts";
import { TRIAL_BALANCE } from "./trial-balance.ts";

/** In report order. */
export const PAGES: readonly (StatementPage | typeof JOURNAL)[] = [
  BALANCE_SHEET,
  INCOME_STATEMENT,
  ...BREAKDOWN_PAGES,
  CASH_FLOW,
  OWED,
  TAX_RETURN,
  TRIAL_BALANCE,
  JOURNAL,
  RECONCILIATION,
  BUDGET,
  FORECAST,
  ACCOUNTING_EQUATION,
];

/** Under `reportStyle ; plain`: the household's own first, and none that only checks the bookkeeping. */
export const PLAIN_PAGES: typeof PAGES = [
  BUDGET,
  FORECAST,
  INCOME_STATEMENT,
  ...BREAKDOWN_PAGES,
  BALANCE_SHEET,
  CASH_FLOW,
  OWED,
  TAX_RETURN,
  RECONCILIATION,
];

/** Each is positive in its normal direction. */
export type StatementTotals = Readonly<
  Record<"assets" | "liabilities" | "capital" | "income" | "expenses" | "netIncome", Decimal>
>;

/** Over all time, whatever the report's period. */
export const statementTotals = withDoubleEntry(({ journal }): StatementTotals => {
  const of = (role: Role): Decimal => totalOf(role, totalsOf(journal, role, ALL_TIME, "")).value;
  const [income, expenses] = [of("income"), of("expense")];
  return {
    assets: of("asset"),
    liabilities: of("liability"),
    capital: of("equity"),
    income,
    expenses,
    netIncome: income - expenses,
  };
});
