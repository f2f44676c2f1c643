export { checkTables } from "./checks.ts";
export type { TableRole } from "./column-words.ts";
export { moneyColumns } from "./columns.ts";
export { TableDates } from "./dates.ts";
export { looksLikeTable } from "./find.ts";
export {
  columnHeaded,
  findHeader,
  keptColumn,
  ROWS_ABOVE_HEADER,
  statesBalanceOnly,
  type TableHeader,
} from "./header.ts";
export { isFieldName, TableLayouts } from "./layouts.ts";
export { statesDirection, TableMoney } from "./money.ts";
export { addTableRecords, type ReadTable } from "./records.ts";
export { endOfTable, HIDDEN_COLUMNS, isRegister, lineColumns, SEQUENCE } from "./register.ts";
export { bestRun } from "./running-balance.ts";
export { readTables, TABLE_HANDLERS, type TableTab } from "./table.ts";
export { Totals } from "./totals.ts";
