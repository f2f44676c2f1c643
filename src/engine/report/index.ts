export { FORMATTING_HANDLERS, type Layouts, readLayouts } from "./account/formatting.ts";
export { accountSheetId } from "./context.ts";
export { invoiceSheet } from "./invoice/sheet.ts";
export { invoiceWording } from "./invoice/wording.ts";
export type { CellTarget, Dropdown, Report, ReportCell, ReportRow, ReportSheet, ReportTable } from "./model.ts";
export { balanceNames, nameSheets } from "./names.ts";
export { STYLE_PREFIX } from "./page/template.ts";
export { blend, LINES, TOUCHES } from "./page/theme.ts";
export { textWidth } from "./page/widths.ts";
export {
  dropdownsOf,
  listRows,
  LISTS_TAB,
  listsTab,
  REGISTER_TAB,
  registerColumn,
  type RegisterLists,
  type RegisterRow,
  registerTab,
} from "./register.ts";
