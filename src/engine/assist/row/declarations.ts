import {
  type Book,
  cellText,
  type CommandName,
  findCommand,
  holdsDatedFigure,
  isCommandSheet,
  markTables,
  nameKey,
  readDay,
  type Row,
  type Sheet,
} from "../../language/index.ts";
import { ROWS_ABOVE_HEADER } from "../../tables/index.ts";
import { once } from "../../values/index.ts";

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

export const commandOf = (cells: Row["cells"]): CommandName | undefined => findCommand(cellText(cells[0]))?.name;

export const accountKeyOf = ({ cells }: Row): string => nameKey(cellText(cells[1]));

/** One may be the selected row, and be typed over. */
const ROWS_THAT_STAND_FOR_ALL = 2;

/**
 * Picks the few rows that make a book a business's: with them it has Receivable and Payable, `#101` is no account's
 * name, and `contact` is a command. Which numbers there are is left to the calculated book.
 */
function businessRowPicker({ workbooks }: Book): (row: Row) => boolean {
  const counts = new Map<CommandName, number>();
  const titles = once(() => {
    const rows = workbooks.flatMap(({ sheets }) => sheets.filter(isCommandSheet).flatMap((sheet) => sheet.rows));
    return new Set(rows.filter(({ cells }) => commandOf(cells) === "title").map(accountKeyOf));
  });
  return (row) => {
    const name = commandOf(row.cells);
    if (name === "title" || name === "contact") return name === "title" || titles().has(accountKeyOf(row));
    if (name !== "invoice" && name !== "bill" && name !== "taxFiled") return false;
    const count = counts.get(name) ?? 0;
    if (count >= ROWS_THAT_STAND_FOR_ALL || readDay(row.cells[1]) === undefined) return false;
    counts.set(name, count + 1);
    return true;
  };
}

/** The book without its records: all that is needed to check one row, and small enough to compile at each keystroke. */
export function declarationsOf(book: Book): Book {
  const showsBusiness = businessRowPicker(book);
  const rowsOf = (sheet: Sheet): readonly Row[] => {
    if (sheet.isTable) return topOfTable(sheet);
    return isCommandSheet(sheet)
      ? sheet.rows.filter((row) => findCommand(cellText(row.cells[0]))?.bearsOnRows || showsBusiness(row))
      : [];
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
