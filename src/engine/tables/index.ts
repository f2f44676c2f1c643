export { checkTables } from "./checks.ts";
export { findHeader, ROWS_ABOVE_HEADER, type TableHeader, type TableRole } from "./header.ts";
export { TableLayouts } from "./layouts.ts";
export { TableMoney } from "./notation.ts";
export { addTableRecords, type ReadTable } from "./records.ts";
export { readTables, TABLE_HANDLERS, type TableTab } from "./table.ts";
export { Totals } from "./totals.ts";
