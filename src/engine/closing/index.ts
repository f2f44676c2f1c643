export { tidyWorkbook } from "./one-book/tidy-workbook.ts";
