export { checkTables } from "./checks.ts";
export { looksLikeTable } from "./find.ts";
export {
  columnHeaded,
  findHeader,
  moneyColumns,
  ROWS_ABOVE_HEADER,
  type TableHeader,
  type TableRole,
} from "./header.ts";
export { isFieldName, TableLayouts } from "./layouts.ts";
export { TableDates, TableMoney } from "./notation.ts";
export { addTableRecords, type ReadTable } from "./records.ts";
export { endOfTable, HIDDEN_COLUMNS, isRegister, lineColumns, SEQUENCE } from "./register.ts";
export { readTables, TABLE_HANDLERS, type TableTab } from "./table.ts";
export { Totals } from "./totals.ts";
