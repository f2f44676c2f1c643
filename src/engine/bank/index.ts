export { accountNameOf, NO_NAME } from "./account-name.ts";
export { keyInId } from "./accounts/downloads.ts";
export { factorOf } from "./accounts/in-book.ts";
export type { Routing } from "./accounts/incoming.ts";
export { type NewRecord, valueIn } from "./accounts/new-record.ts";
export { namesUsedBy } from "./accounts/routing.ts";
export type { LineTaker } from "./accounts/rows.ts";
export { ORDER_NAMES } from "./evidence/ask.ts";
export { editsSince } from "./identity.ts";
export { importsOf, keepImports, memoryOf } from "./memory.ts";
export type { DateOrder, Statement, Transaction } from "./model.ts";
export { LARGEST_STATEMENT } from "./other-formats.ts";
export type {
  Addition,
  FilePreview,
  ImportMemory,
  ImportPreview,
  ImportRequest,
  RememberedImport,
} from "./preview-model.ts";
export { moneyFieldsIn, planFiles, type PlannedImport, planRows } from "./preview.ts";
export { qifDate } from "./qif/lines.ts";
export { isInvestment, isQif, type QifRecord, qifRegisters, qifSections } from "./qif/records.ts";
export { gridText, isOneColumn, isPastLimits, SHEET_LIMITS } from "./sheets/grid.ts";
export { directionOf, labelOf, namesTotal, unsettled } from "./table/cell-words.ts";
export { foldHeader, says } from "./table/header-words.ts";
export { cellAt, isAllWords } from "./table/locate.ts";
export { dateNotation } from "./table/notation.ts";
export { INCOME } from "./table/statement-words.ts";
export { type AmountText, currencyIn, isNoAmount, otherMark, readAmountText, signedValue } from "./text/amounts.ts";
export { type DateText, dayInOrder, readDate } from "./text/dates.ts";
export { decode } from "./text/decode.ts";
export { anyWord, fold, joinTexts, wholePhrase } from "./text/fold.ts";
export { asDelimitedText } from "./text/reshape.ts";
export { findDelimiter, splitRows, type TextRow } from "./text/split.ts";
export { byDay } from "./time-order.ts";
