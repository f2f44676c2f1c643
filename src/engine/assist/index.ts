export { RowReading } from "./row/reading.ts";
export { isInRow, RowIndex } from "./row/row-index.ts";
