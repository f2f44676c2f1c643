// Every call to Office.js is in this folder. Importing it calls nothing, so a worker may take `reportFeed` from here.
export { connect } from "./connect.ts";
export { ExcelFailure, type FailureKind } from "./failure.ts";
export { officeTheme, type OfficeTheme, onPaneVisibility, onRibbonCommand, showMessage } from "./office.ts";
export { namesInUse, type NamesInUse, readForBuild } from "./plan.ts";
export { type ReportOutline, type ReportFeed, reportFeed, type RowBlock } from "./report-feed.ts";
export type * from "./spreadsheet.ts";
