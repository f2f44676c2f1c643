export {
  AccountStore,
  BANK_CATEGORY,
  DETAIL_FIELDS,
  IMPORT_FIELDS,
  IMPORT_ID,
  INVOICE_NUMBER,
  isImportField,
  LAST_RANK,
  markedGood,
  PAYEE,
  POSTED_ON,
  STATEMENT_ID,
  TAGS,
  TAX,
} from "./account.ts";
export {
  BANK_SHEET,
  type BankStatement,
  type Closing,
  closingIn,
  feeOfLine,
  feeSuffix,
  importIdOf,
  isClosedLine,
  isOnBankSheet,
  keepsTab,
  postingDayOf,
  STATEMENT_HANDLERS,
  type StatementFlaw,
  statementIdOf,
  statementRow,
} from "./bank-statements.ts";
export { calculate } from "./calculation/calculate.ts";
export { LinkFinder, resolveLinks } from "./calculation/links.ts";
export { previousOf } from "./calculation/previous.ts";
export { checkStaleMarks } from "./calculation/stale-marks.ts";
export { checkStepOrder, fieldsReadBy, listSteps, type Step } from "./calculation/steps.ts";
export { CommandReader, readRows, type SettingReader } from "./command-reader.ts";
export { compileTest, type Scope } from "./compile-formula.ts";
export { matchKey } from "./copies/join.ts";
export { isCopy, runCopiesAndJoins } from "./copies/run.ts";
export { COPY_HANDLERS, type CopyOrJoin, type CopyStep, type JoinStep, readCopiesAndJoins } from "./copies/steps.ts";
export { ACCOUNT_HANDLERS, declareTypesAndAccounts, rowSignature, TYPE_HANDLERS } from "./declare.ts";
export {
  addDetails,
  carryDetails,
  detailsIn,
  joinTags,
  readDetailPairs,
  type RowDetails,
  setDetail,
  statedPayee,
  statedTags,
} from "./details.ts";
export { markDoubtfulAccounts, rowsInErrorByAccount } from "./doubt.ts";
export {
  type CalculatedDraft,
  closeDeclarations,
  type DeclarationDraft,
  type Draft,
  finishRecords,
  type RecordsDraft,
  sealSettings,
  type SettingsDraft,
  startDraft,
} from "./draft.ts";
export { carry, derive } from "./fill.ts";
export { BYTES } from "./footprint.ts";
export type { ImportedStatements, Importer } from "./importer.ts";
export { type ClosingValue, closingValues, inReportOrder, lastDay, type Ledger } from "./ledger.ts";
export { LIMITS, type Multiple } from "./limits.ts";
export {
  listAccount,
  type Listing,
  LISTING_HANDLERS,
  type ListingRequests,
  readListingRequests,
  type Subtotal,
  type SubtotalRow,
} from "./listing.ts";
export { amountsInError, bySize, explains, type LostAmount } from "./lost-amounts.ts";
export type {
  Account,
  CellRef,
  CheckedLink,
  CopySource,
  Field,
  LinkSource,
  Origin,
  PostedOrigin,
  RecordId,
  RecordRef,
  RowLayout,
  Source,
  Sum,
  TypedAmount,
  TypedOrigin,
  TypedSource,
  Working,
} from "./model.ts";
export { balanceOf, DAYS_TO_CLEAR, isMoneyAccount, isMoneyType, isOpeningDay, moneyKindOf } from "./money.ts";
export { calculatedKey } from "./problems/copies.ts";
export { insertRow, unknownAccount, unknownField } from "./problems/names.ts";
export { duplicateRow } from "./problems/records.ts";
export { type Header, HEADER_HANDLERS, Headers, METHOD_COLUMN, REMINDER_HANDLERS } from "./records/headers.ts";
export { applyMarker, readMarker } from "./records/marker.ts";
export { checkDuplicateRecords, settleOpeningValues } from "./records/record-checks.ts";
export { RecordRow } from "./records/record-row.ts";
export { addTypedRecords, RECORD_HANDLERS, REPEAT_HANDLERS } from "./records/typed-records.ts";
export { applySettings, requireAmounts, SETTING_HANDLERS } from "./settings.ts";
export { leaveCausesOnly, type TrialBuild } from "./slips/consequences.ts";
export { hasDoubleEntry } from "./slips/new-account.ts";
export { checkCellsAfterLast, checkStrayRows } from "./slips/stray-rows.ts";
export { checkUnreadTabs } from "./slips/unread-tabs.ts";
export {
  dayOfKey,
  KEY_PART,
  keyIdentity,
  keyOfDay,
  keyPartNumber,
  type KeyParts,
  readKeyPart,
  readKeyParts,
  type RecordKey,
  recordKeyOfDay,
} from "./standard-key.ts";
export {
  describeCell,
  describeRecord,
  descriptionOf,
  type Figure,
  inputsOf,
  placeOfRecord,
  placeOfValue,
  sourceOf,
  sumOf,
  type Term,
} from "./trace.ts";
export {
  type AccountType,
  buildFields,
  BUILT_IN_NAMES,
  type BuiltInName,
  builtInType,
  findBuiltIn,
  type Formula,
  growsByDebit,
  isDatePart,
  isDerived,
  STANDARD,
} from "./types.ts";
