export { keyInId } from "./accounts/downloads.ts";
export { factorOf } from "./accounts/in-book.ts";
export type { Routing } from "./accounts/incoming.ts";
export { namesUsedBy } from "./accounts/routing.ts";
export { editsSince } from "./identity.ts";
export { importsOf, keepImports, memoryOf } from "./memory.ts";
export type { Statement, Transaction } from "./model.ts";
export type {
  Addition,
  FilePreview,
  ImportMemory,
  ImportPreview,
  ImportRequest,
  RememberedImport,
} from "./preview-model.ts";
export { moneyFieldsIn, planFiles, type PlannedImport, planRows } from "./preview.ts";
export { byDay } from "./time-order.ts";
