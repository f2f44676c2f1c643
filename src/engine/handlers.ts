import {
  ASSERTION_HANDLERS,
  CLOSING_HANDLERS,
  CURRENCY_HANDLERS,
  DAY_HANDLERS,
  ENTRY_HANDLERS,
  LOAN_HANDLERS,
  POST_HANDLERS,
  REVIEW_HANDLERS,
  RULE_HANDLERS,
  SCHEDULE_HANDLERS,
  VALUE_HANDLERS,
} from "./bookkeeping/index.ts";
import { ACCEPTANCE_HANDLERS, type CommandName, PARAMETER_HANDLERS } from "./language/index.ts";
import {
  ACCOUNT_HANDLERS,
  COPY_HANDLERS,
  HEADER_HANDLERS,
  LISTING_HANDLERS,
  RECORD_HANDLERS,
  REMINDER_HANDLERS,
  REPEAT_HANDLERS,
  SETTING_HANDLERS,
  STATEMENT_HANDLERS,
  TYPE_HANDLERS,
} from "./ledger/index.ts";
import { PLAN_HANDLERS } from "./planning/index.ts";
import { FORMATTING_HANDLERS } from "./report/index.ts";
import { TABLE_HANDLERS } from "./tables/index.ts";

/**
 * Every command's handler, from the tables that the passes dispatch through. A command that is in none of them would
 * have its rows ignored, so it does not compile.
 */
export const HANDLERS = {
  ...PARAMETER_HANDLERS,
  ...TYPE_HANDLERS,
  ...ACCOUNT_HANDLERS,
  ...SETTING_HANDLERS,
  ...LISTING_HANDLERS,
  ...HEADER_HANDLERS,
  ...REMINDER_HANDLERS,
  ...COPY_HANDLERS,
  ...POST_HANDLERS,
  ...ASSERTION_HANDLERS,
  ...CLOSING_HANDLERS,
  ...RECORD_HANDLERS,
  ...REPEAT_HANDLERS,
  ...TABLE_HANDLERS,
  ...ENTRY_HANDLERS,
  ...RULE_HANDLERS,
  ...STATEMENT_HANDLERS,
  ...REVIEW_HANDLERS,
  ...ACCEPTANCE_HANDLERS,
  ...CURRENCY_HANDLERS,
  ...DAY_HANDLERS,
  ...SCHEDULE_HANDLERS,
  ...LOAN_HANDLERS,
  ...VALUE_HANDLERS,
  ...PLAN_HANDLERS,
  ...FORMATTING_HANDLERS,
} satisfies Record<CommandName, (...inputs: never) => unknown>;
