export { FORMATTING_HANDLERS, type Layouts, readLayouts } from "./account/formatting.ts";
export type { CellTarget, Report, ReportCell, ReportRow, ReportSheet } from "./model.ts";
