export { checkTables } from "./checks.ts";
export { addTableRecords, type ReadTable } from "./records.ts";
export { readTables, TABLE_HANDLERS, type TableTab } from "./table.ts";
