export { isTaxDetail } from "./candidates.ts";
export { refusal } from "./cells.ts";
export { numberingRows } from "./invoices/next-number.ts";
export { registerLists } from "./register/upkeep.ts";
export { typedAmount } from "./review/shown.ts";
export { RowReading } from "./row/reading.ts";
export { isInRow, RowIndex } from "./row/row-index.ts";
export type { Refusal } from "./templates/model.ts";
