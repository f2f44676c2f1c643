export {
  amountAt,
  AUTOMATIC,
  balanceChanges,
  categorizedAccounts,
  categoryFieldOf,
  debitOf,
  isCounted,
  isOwnRecord,
  isTableRecord,
  isView,
  netDebit,
  plusAndMinus,
  type Role,
  roleOf,
  type Side,
  type Sides,
  sidesOf,
  type SkippedRecord,
  takesCategory,
} from "./accounts.ts";
export { DAYS_FOR_A_NUMBER, DAYS_FOR_A_WORD } from "./agreement/matching.ts";
export type { Agreement, Clearing, DatedRecord, Guess, Reconciliation, Unseen, Verdict } from "./agreement/model.ts";
export { isNothing } from "./agreement/reconcile.ts";
export { type Review, REVIEW_HANDLERS, reviewRow } from "./agreement/verdicts.ts";
export { ASSERTION_HANDLERS } from "./assertions.ts";
export { neededAccounts, provideAccounts, type ProvidedAccounts } from "./automatic.ts";
export { DAY_HANDLERS } from "./book-day.ts";
export { TAX_NAME } from "./business/checks.ts";
export { amountOfLine, INVOICE_HANDLERS, taxOfLine, USUAL_DAYS_TO_PAY } from "./business/invoice-rows.ts";
export {
  type Contact,
  describeInvoice,
  type FiledReturn,
  type Invoice,
  type InvoiceKind,
  type InvoiceLine,
  invoiceName,
  owedSign,
  rateText,
  type ReturnRule,
  type TaxCharge,
  type TaxRate,
} from "./business/model.ts";
export { bareNumber, MOST_RIVALS, partyWord } from "./business/numbers.ts";
export { isIssuedBy, type PayingLine } from "./business/payments.ts";
export {
  type BusinessSettings,
  CONTACT_HANDLERS,
  FILING_HANDLERS,
  RETURN_HANDLERS,
  RETURN_MONTHS,
  returnPeriod,
} from "./business/settings.ts";
export { canBearTax, DEFAULT_CODE_HANDLERS, RATE_HANDLERS } from "./business/tax-codes.ts";
export { RULE_HANDLERS, ruleTester } from "./categorize.ts";
export { categoryShares, meansIgnore, parseSplit, readPercent } from "./category.ts";
export { CLOSING_HANDLERS, isKeptTab, KEPT_TAB, RECORDS_TAB } from "./closed-period.ts";
export { checkCurrencies, type Currencies, CURRENCY_HANDLERS } from "./currencies.ts";
export { ENTRY_HANDLERS } from "./entry-rows.ts";
export { FEE_HANDLERS } from "./fees/fees.ts";
export { Foresight, type KnownFigures } from "./foresight.ts";
export {
  soundsLikeIncome,
  soundsLikeOpening,
  soundsLikeTransfer,
  typeOfMoney,
  typeOfRoot,
} from "./guesses/account-words.ts";
export { type CategoryUse, isEarned, typeOfCategory } from "./guesses/category-type.ts";
export { EARNING_WORDS, SPENDING_WORDS } from "./guesses/category-words.ts";
export type { Movement } from "./movements.ts";
export { narrowRule } from "./narrow-rule.ts";
export { DAYS_OF_A_SLOW_PAYMENT, pairNearest } from "./nearest.ts";
export { saysOpeningBalance } from "./openings.ts";
export { type Bookkeeping, checkBookkeeping } from "./outcome.ts";
export {
  addTypedEntries,
  type BookkeepingSettings,
  type PostedEntries,
  postRecords,
  readBookkeepingSettings,
  type ScannedStatements,
  type TypedEntries,
} from "./passes.ts";
export { POST_HANDLERS } from "./post.ts";
export { type PlannedEntry, takesPostings, type TransferEnd } from "./poster.ts";
export { unbalancedBook } from "./problems.ts";
export { recordCellEdits } from "./record-cell.ts";
export { readShares, SCHEDULE_HANDLERS, type Share } from "./recurring/schedule-rows.ts";
export { scheduledAccounts, type ScheduleOutcome } from "./recurring/schedules.ts";
export { methodOfPart, spreadBy } from "./recurring/spreads.ts";
export { findStandIns, type MadePayment, wordsOfOccurrence } from "./recurring/stand-ins.ts";
export { holdsWholeWords, inQuotes, isWholeWordsAt, readRuleTexts, searchable, withoutQuotes } from "./rule-texts.ts";
export { ruledTextOf, type RuleOutcome } from "./rule.ts";
export { checkSlips } from "./slips/check.ts";
export { interestOn, type Loan, LOAN_HANDLERS, type LoanOutcome } from "./worth/loans.ts";
export { VALUE_HANDLERS } from "./worth/values.ts";
