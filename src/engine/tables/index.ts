export { checkTables } from "./checks.ts";
export { ROWS_ABOVE_HEADER, type TableRole } from "./header.ts";
export { TableLayouts } from "./layouts.ts";
export { addTableRecords, type ReadTable } from "./records.ts";
export { readTables, TABLE_HANDLERS, type TableTab } from "./table.ts";
