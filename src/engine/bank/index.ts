export { keyInId } from "./accounts/downloads.ts";
export { factorOf } from "./accounts/in-book.ts";
export type { Routing } from "./accounts/incoming.ts";
export { namesUsedBy } from "./accounts/routing.ts";
export { editsSince } from "./identity.ts";
export { importsOf, keepImports, memoryOf } from "./memory.ts";
export type { DateOrder, Statement, Transaction } from "./model.ts";
export type {
  Addition,
  FilePreview,
  ImportMemory,
  ImportPreview,
  ImportRequest,
  RememberedImport,
} from "./preview-model.ts";
export { moneyFieldsIn, planFiles, type PlannedImport, planRows } from "./preview.ts";
export { labelOf, namesTotal } from "./table/cell-words.ts";
export { foldHeader, says } from "./table/header-words.ts";
export { isNoAmount, readAmountText, signedValue } from "./text/amounts.ts";
export { type DateText, dayInOrder, readDate } from "./text/dates.ts";
export { anyWord, fold, wholePhrase } from "./text/fold.ts";
export { byDay } from "./time-order.ts";
