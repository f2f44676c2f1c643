export { RowReading } from "./row/reading.ts";
export { RowIndex } from "./row/row-index.ts";
