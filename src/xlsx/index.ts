// Workbook files in and out. This folder runs in a browser worker and in Node.
export { RefusedCopy, type UnreadableReason, UnreadableWorkbook } from "./errors.ts";
export { addSheetCopy, type SheetCopy } from "./patch/copy.ts";
export { isOwnOutput, type ReadOptions, readWorkbook, type ReadWorkbook } from "./read/workbook.ts";
export { type FileOptions, reportBytes, writeReport } from "./write/report.ts";
export { openStatement } from "./statement/open.ts";
export type { OpenGzip } from "./zip/streams.ts";
