import {
  type Book,
  cellText,
  findCommand,
  holdsDatedFigure,
  isCommandSheet,
  markTables,
  type Row,
  type Sheet,
} from "../../language/index.ts";
import { ROWS_ABOVE_HEADER } from "../../tables/index.ts";

/** Enough to tell what a column holds. */
const ROWS_THAT_SHOW_A_TABLE = 20;
/** A title may have a date and a figure too, but hardly so many rows on end. */
const ROWS_IN_A_RUN = 5;

/** Each row costs time at every check, so it ends soon after the first records, wherever those start. */
function topOfTable({ rows }: Sheet): readonly Row[] {
  const first = rows
    .slice(0, ROWS_ABOVE_HEADER)
    .findIndex((_, index) => rows.slice(index, index + ROWS_IN_A_RUN).every(holdsDatedFigure));
  return rows.slice(0, (first < 0 ? ROWS_ABOVE_HEADER : first) + ROWS_THAT_SHOW_A_TABLE);
}

/** The book without its records: all that is needed to check one row, and small enough to compile at each keystroke. */
export function declarationsOf(book: Book): Book {
  const rowsOf = (sheet: Sheet): readonly Row[] => {
    if (sheet.isTable) return topOfTable(sheet);
    return isCommandSheet(sheet) ? sheet.rows.filter(({ cells }) => findCommand(cellText(cells[0]))?.bearsOnRows) : [];
  };
  return {
    workbooks: book.workbooks.map(({ path, sheets }) => ({
      path,
      sheets: markTables(sheets).map((sheet) => ({
        name: sheet.name,
        isGenerated: sheet.isGenerated,
        isTable: sheet.isTable,
        rows: rowsOf(sheet).map(({ index, cells }) => ({ index, cells })),
      })),
    })),
  };
}
