export { withCurrency } from "./account-items.ts";
export { JournalLines, postingFigure } from "./journal-page.ts";
export { overviewTables } from "./overview.ts";
export { PAGES } from "./pages.ts";
export { type PostingRow, PostingRows, typeLabel } from "./posting-rows.ts";
export {
  type Datum,
  type FinancialStatement,
  isTotal,
  type StatementPage,
  type Table,
  type TableChart,
  type TableRow,
} from "./table.ts";
