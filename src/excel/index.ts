// Every call to Office.js is in this folder. Importing it calls nothing, so a worker may take `reportFeed` from here.
export { namesInUse, type NamesInUse, readForBuild } from "./build-needs.ts";
export { connect } from "./connect.ts";
export { ExcelFailure, type FailureKind } from "./failure.ts";
export { officeTheme, type OfficeTheme, onPaneVisibility, onRibbonCommand } from "./office.ts";
export { reportFeed, type ReportFeed, type ReportOutline, type RowBlock } from "./report-feed.ts";
export type * from "./spreadsheet.ts";
export { Hash } from "./hash.ts";

export { revealPane, setStartsWithWorkbook, startsWithWorkbook } from "./pane.ts";
export { withTables } from "./build-needs.ts";
export { showMessage } from "./dialog.ts";
export { paneShowedAtStart } from "./office.ts";

export { leaveDialog } from "./dialog-page.ts";
