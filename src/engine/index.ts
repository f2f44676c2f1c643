// The engine's only door. Each folder's index says what that folder offers.
export { isUnbegun, needsUpkeep } from "./assist/book-state.ts";
export { categoryChoices } from "./assist/categories/choices.ts";
export { categoryEdits } from "./assist/categories/edits.ts";
export { findLines, ruleReach } from "./assist/categories/lines.ts";
export type {
  CategoryChoice,
  CategoryChoices,
  CategoryEdits,
  CategoryRequest,
  CategoryTarget,
  CategoryType,
  FoundLines,
  ListedLine,
  PaymentOffer,
  RuleHandle,
  RuleReach,
  ShownRule,
  UncategorizedGroup,
} from "./assist/categories/model.ts";
export { uncategorizedGroups } from "./assist/categories/uncategorized.ts";
export { explain, renewHandle } from "./assist/explain/explain.ts";
export type { CellQuery, ExplainHandle, ExplainInput, Explanation } from "./assist/explain/model.ts";
export { explainAsText } from "./assist/explain/text.ts";
export { handleOf } from "./assist/handles.ts";
export { additionEdits, previewImport } from "./assist/imports/preview.ts";
export { type ImportChange, planRedo } from "./assist/imports/redo.ts";
export {
  type EditedLine,
  type ImportHandle,
  type PastImport,
  pastImports,
  planUndo,
  type UndoPlan,
} from "./assist/imports/undo.ts";
export { invoiceSums, usualCodes } from "./assist/invoices/forms.ts";
export type {
  ContactFields,
  InvoiceFields,
  InvoiceKey,
  InvoiceLineFields,
  InvoiceOverview,
  InvoiceSide,
  InvoiceSums,
  ListedInvoice,
  ListedReturn,
} from "./assist/invoices/model.ts";
export { nextInvoiceNumber } from "./assist/invoices/next-number.ts";
export { findInvoice, findInvoices, invoiceOverview } from "./assist/invoices/overview.ts";
export { type PrintedInvoice, printInvoice } from "./assist/invoices/print.ts";
export { type MissingAccount, missingAccounts, type NameAnswer, settleNames } from "./assist/names/missing.ts";
export { wordsOfFormula } from "./assist/names/own-formulas.ts";
export {
  type BalanceRename,
  planRename,
  renamableAccounts,
  type RenamePlan,
  type RenameRefusal,
  type RenameRequest,
} from "./assist/names/rename.ts";
export type { CellChange } from "./assist/names/respell.ts";
export type {
  BudgetFields,
  DayFields,
  GoalFields,
  ListedBudget,
  ListedLoan,
  LoanFields,
  PlanEdits,
  PlanOverview,
  PlanRequest,
  PlanRow,
  ScheduleFields,
  ValueFields,
} from "./assist/plan/model.ts";
export { planEdits, planOverview } from "./assist/plan/plan.ts";
export type { NoteChanges } from "./assist/register/notes.ts";
export { registerLists, type Upkeep, upkeepOf } from "./assist/register/upkeep.ts";
export { finishStatement } from "./assist/review/finish.ts";
export { balanceFix, reviewLists } from "./assist/review/lists.ts";
export type {
  Excerpt,
  FixOrRefusal,
  NeededBalance,
  PaperStatement,
  PaperTally,
  ReviewLists,
  ShownGuess,
  ShownRecord,
  ShownUnseen,
  ShownVerdict,
} from "./assist/review/model.ts";
export { reviewCount } from "./assist/review/open-items.ts";
export { type BankStanding, bankStandings } from "./assist/review/standing.ts";
export { tallyStatement } from "./assist/review/ticking.ts";
export { declarationsOf } from "./assist/row/declarations.ts";
export { rowHelp } from "./assist/row/help.ts";
export type {
  CellHandle,
  CellHelp,
  Choice,
  RecordResult,
  RowHelp,
  RowResult,
  SelectedRow,
} from "./assist/row/model.ts";
export { rowResult } from "./assist/row/result.ts";
export { suggestionEdits } from "./assist/suggestions/accept.ts";
export type { AcceptedSuggestions, CategorySuggestion, SuggestionHandle } from "./assist/suggestions/model.ts";
export { suggestCategories } from "./assist/suggestions/suggest.ts";
export { fillTemplate } from "./assist/templates/fill.ts";
export { buildLink } from "./assist/templates/link-builder.ts";
export type {
  LinkDraft,
  LinkRequest,
  Refusal,
  Template,
  TemplateInfo,
  TemplateRequest,
} from "./assist/templates/model.ts";
export { searchTemplates } from "./assist/templates/search.ts";
export { isPlainStatementName, isStatementName } from "./bank/account-name.ts";
export { bankImporter, importFiles } from "./bank/importer.ts";
export { bankNeeds } from "./bank/maps/book-maps.ts";
export {
  type AccountKind,
  COLUMN_ROLES,
  type ColumnRole,
  DATE_ORDERS,
  type DateOrder,
  type OpenChoice,
  type Reading,
  type ReadingOption,
  type StatementChoices,
} from "./bank/model.ts";
export { LARGEST_STATEMENT, TOO_LARGE, workbookKind } from "./bank/other-formats.ts";
export type { Addition, FilePreview, FileSummary, ImportMemory, ImportRequest } from "./bank/preview-model.ts";
export { flagFor, moneyInWords, SKIP_REASONS } from "./bank/questions.ts";
export { followRenames, renamedMemory } from "./bank/renamed-memory.ts";
export { STATEMENT_ENCODINGS } from "./bank/text/decode.ts";
export { STATEMENT_DELIMITERS } from "./bank/text/split.ts";
export { isCounted, type Role, roleOf } from "./bookkeeping/accounts.ts";
export type { InvoiceKind } from "./bookkeeping/business/model.ts";
export type { NextMonthPlan, NextMonthRefusal, SheetEdit } from "./closing/next-month/model.ts";
export { textMovedOn } from "./closing/next-month/month-words.ts";
export { monthToCopy, planNextMonth } from "./closing/next-month/plan.ts";
export { withNewTab } from "./closing/next-month/trial.ts";
export { makeOneBook, type OneBook } from "./closing/one-book/one-book.ts";
export { tidyWorkbook } from "./closing/one-book/tidy-workbook.ts";
export { type Compilation, compile } from "./compile.ts";
export { EXPORT_FORMATS, exportBook, type ExportFormat } from "./exports/export-book.ts";
export type { OpenItem } from "./journal/business/open-items.ts";
export { type TaxReturn, taxReturnsOf } from "./journal/business/tax-returns.ts";
export { listOf } from "./journal/queries.ts";
export type { ReconciledStatement } from "./journal/reconciliations.ts";
export type { Total } from "./journal/totals.ts";
export {
  type Attachment,
  type Book,
  type Border,
  type Cell,
  type CellStyle,
  type ErrorCell,
  isCommandSheet,
  isSwitchedOff,
  type Need,
  type Row,
  type RowLook,
  rowsNeeded,
  type Sheet,
  type SheetLook,
  sheetRole,
  type SkippedFile,
  type StatementFile,
  type Workbook,
} from "./language/book.ts";
export { cellText, dateCell, filledColumns, isBlank, isErrorCell, possibleColumns } from "./language/cell.ts";
export { PROBLEM_CODE_NAMES, PROBLEM_CODES, type ProblemCode, type Severity } from "./language/codes.ts";
export { type CellSpec, COMMAND_GROUPS } from "./language/commands/spec.ts";
export { cellSpecAt, type CommandName, COMMANDS, type CommandSpec, findCommand } from "./language/commands/table.ts";
export { type Counts, countsText, SEVERITIES, worstOf } from "./language/counts.ts";
export { appendTo, withEdits } from "./language/edits.ts";
export { coverName, coverTitle, keptCover, missingLine } from "./language/kept-cover.ts";
export { nextTabName } from "./language/month-tabs.ts";
export { ACCOUNT_NAME_RULE, isAccountName, isSameName, nameKey, singleSpaced } from "./language/names.ts";
export { needs, readParameters, resolvePath } from "./language/parameters.ts";
export { inEntryOrder, parse, type Tab } from "./language/parse.ts";
export { readPreparations } from "./language/prepare-sheet.ts";
export { countProblems, countsOf, type ProblemList, ProblemLog } from "./language/problem-log.ts";
export {
  type CellPlace,
  cellPlaceText,
  type ColumnLook,
  type Edit,
  type Fix,
  fullMessage,
  isCellPlace,
  type Place,
  placeText,
  type Problem,
  quote,
  type TableEnd,
  toProblem,
} from "./language/problem.ts";
export { tabNameRefusal } from "./language/problems.ts";
export { rowsFromText } from "./language/rows-from-text.ts";
export { BY_RULE, isRuleNote } from "./language/rule-notes.ts";
export { markTables, tabNamed } from "./language/table-tabs.ts";
export { missingFromCopies } from "./language/workbook-checks.ts";
export { areMostlyIn, recordTexts, tellingTexts } from "./language/workbooks.ts";
export { closingValues, lastDay, type Ledger } from "./ledger/ledger.ts";
export type { Subtotal } from "./ledger/listing.ts";
export type { Account, Field } from "./ledger/model.ts";
export { isMoneyAccount } from "./ledger/money.ts";
export { BUILT_IN_NAMES, type BuiltInName, findBuiltIn } from "./ledger/types.ts";
export type { MoveAnswers } from "./moving-in/history.ts";
export { type MovePlan, type MoveRequest, planMove } from "./moving-in/plan-move.ts";
export { planTable, type TableAnswers, type TablePlan } from "./moving-in/plan-table.ts";
export { movedBook } from "./moving-in/prove-book.ts";
export { holdsHistory } from "./moving-in/read-files.ts";
export { fewRefusals, remarkText, type ShownAccount, shownMove, type ShownMove } from "./moving-in/shown-move.ts";
export { breakdownsOf } from "./planning/breakdowns.ts";
export { budgetKindOf, budgetOutturn } from "./planning/budget.ts";
export { outlookOf, payingProjections } from "./planning/forecast.ts";
export { progressOfGoals } from "./planning/goals.ts";
export type { CashFlowSection, Reporting } from "./planning/model.ts";
export { type LaidOutReport, layOut } from "./report/lay-out.ts";
export {
  type CellTarget,
  type Chart,
  type ChartKind,
  type ChartSeries,
  type DefinedName,
  type Dropdown,
  type PivotLayout,
  type Report,
  type ReportCell,
  type ReportColumn,
  type ReportRow,
  type ReportSheet,
  type ReportTable,
  type SheetOutline,
  shortfallsOf,
  TABLE_STYLE,
  withoutFormula,
  withoutTableColumns,
} from "./report/model.ts";
export { MOST_PLACES } from "./report/page/cells.ts";
export { groupedFormat } from "./report/page/theme.ts";
export {
  LISTS_TAB,
  listsTab,
  REGISTER_TAB,
  type RegisterLists,
  type RegisterRow,
  registerTab,
} from "./report/register.ts";
export { cashFlowsOf } from "./statements/cash-flow.ts";
export { overviewTables } from "./statements/overview.ts";
export { owedOf } from "./statements/owed.ts";
export { PAGES, statementTotals, type StatementTotals } from "./statements/pages.ts";
export { isTotal } from "./statements/table.ts";
export { tableLikeTabs } from "./tables/find.ts";
export {
  type Area,
  areaName,
  cellArea,
  cellName,
  columnIndex,
  columnName,
  GRID,
  heightOf,
  overlap,
  quoteSheet,
  sizeOf,
  widthOf,
} from "./values/address.ts";
export { amountReadings } from "./values/amount.ts";
export { addTo, countWhile, groupBy, runsOf } from "./values/collections.ts";
export {
  addDays,
  addMonths,
  dateReadings,
  type Day,
  dayFromSerial,
  dayOf,
  daysInMonth,
  dayToSerial,
  dayToText,
  MONTH_NAMES,
  monthNumber,
  partsOf,
  realDay,
  spokenDay,
} from "./values/day.ts";
export {
  type Decimal,
  decimalFromNumber,
  decimalToNumber,
  decimalToText,
  divide,
  formatAmount,
  multiply,
  ONE,
  parseDecimal,
  round,
  sumOfLines,
} from "./values/decimal.ts";
export {
  clashKey,
  cutTabName,
  DATE_FORMAT,
  EXCEL,
  isDateFormat,
  isGeneralFormat,
  isTabName,
  LONGEST_TAB_NAME,
} from "./values/excel.ts";
export { compareText, sortKey, type Value, valueToText } from "./values/value.ts";
export { counted, cutText, listed, withThousands } from "./values/words.ts";
