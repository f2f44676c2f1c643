// What the Plan view shows and asks for. Dates and amounts are text, as a form holds them.
import type { CellPlace, Edit } from "../../language/index.ts";
import type { BuiltInName } from "../../ledger/index.ts";
import type { InvoiceRequest } from "../invoices/model.ts";

/** A row as it was shown. It is changed only while it still reads so. */
export interface PlanRow {
  readonly at: CellPlace;
  readonly signature: string;
}

export interface ScheduleFields {
  readonly description: string;
  readonly from: string;
  /** The parts of a split before its last, each with an amount or a percentage. */
  readonly parts: readonly { readonly account: string; readonly share: string }[];
  /** It takes the rest. */
  readonly to: string;
  readonly amount: string;
  /** The first payment to which all this applies. */
  readonly date: string;
  readonly every: string;
  readonly until: string;
}

export interface ListedSchedule {
  readonly row: PlanRow;
  readonly fields: ScheduleFields;
  readonly hasEnded: boolean;
}

export interface ScheduleOffer {
  /** An account is empty where the lines have no category. */
  readonly fields: ScheduleFields;
  readonly count: number;
  readonly last: string;
}

export interface BudgetFields {
  readonly name: string;
  /** Empty for no budget. */
  readonly amount: string;
  readonly option: string;
}

export interface ListedBudget extends BudgetFields {
  readonly label: string;
  readonly isIncome: boolean;
  readonly isGroup: boolean;
  /** The names of the groups in the list that it is in. */
  readonly groups: readonly string[];
  readonly average: string;
  /** The average, rounded up. Empty if nothing was spent. */
  readonly suggested: string;
}

export interface GoalFields {
  readonly name: string;
  readonly amount: string;
  readonly date: string;
  readonly account: string;
}

export interface ListedGoal {
  readonly row: PlanRow;
  readonly fields: GoalFields;
  readonly saved: string;
  readonly monthly: string;
}

export interface ValueFields {
  readonly account: string;
  readonly isDebt: boolean;
  readonly amount: string;
}

export interface LoanFields {
  readonly account: string;
  /** In percent. */
  readonly rate: string;
  readonly expense: string;
  readonly from: string;
  /** What was owed at the end of `date`. Empty to leave the balance as it is. */
  readonly owed: string;
  readonly date: string;
}

export interface ListedLoan extends Pick<LoanFields, "account" | "rate" | "expense" | "owed"> {
  readonly ends: string | undefined;
}

export interface PlanOverview {
  readonly day: string;
  /** The `asOf` row that counts. */
  readonly dayRow: CellPlace | undefined;
  readonly monthStart: number;
  /** The first day of the month from which a budget would be changed. */
  readonly month: string;
  readonly averagedMonths: number;
  readonly accounts: readonly { readonly name: string; readonly type: BuiltInName }[];
  readonly intervals: readonly string[];
  readonly schedules: readonly ListedSchedule[];
  readonly offers: readonly ScheduleOffer[];
  readonly budgets: readonly ListedBudget[];
  readonly goals: readonly ListedGoal[];
  /** What is owned and owed, beside bank accounts and cards, each with its balance. */
  readonly values: readonly ValueFields[];
  readonly loans: readonly ListedLoan[];
}

export interface DayFields {
  /** The last day on which money moved, the calendar's, or `date`. */
  readonly follows: "money" | "calendar" | "date";
  readonly date: string;
  /** The present row's date is a formula, which is never written over. */
  readonly hasFormula: boolean;
}

export type PlanRequest =
  | InvoiceRequest
  | ({ readonly kind: "schedule"; readonly row?: PlanRow | undefined } & ScheduleFields)
  | { readonly kind: "end"; readonly row: PlanRow; readonly date: string }
  | { readonly kind: "budgets"; readonly budgets: readonly BudgetFields[] }
  | ({ readonly kind: "goal"; readonly row?: PlanRow | undefined } & GoalFields)
  | { readonly kind: "remove"; readonly row: PlanRow }
  | { readonly kind: "values"; readonly date: string; readonly values: readonly ValueFields[] }
  | ({ readonly kind: "loan" } & LoanFields)
  | ({ readonly kind: "day" } & DayFields)
  | { readonly kind: "monthStart"; readonly day: number };

/** Edits that have been tried on a copy of the book. */
export interface PlanEdits {
  readonly kind: "edits";
  readonly edits: readonly Edit[];
  /** The warnings that the book would gain. */
  readonly warnings: readonly string[];
  /** The balances that would change, in sentences. */
  readonly effects: readonly string[];
}
