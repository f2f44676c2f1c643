// Which tabs are tables of records. That must be known before any tab is read as commands.
import { addTo } from "../values/index.ts";
import { type Book, type Cell, isCommandSheet, type Row, type Sheet, sheetRole } from "./book.ts";
import { cellText, filledColumns, readDay } from "./cell.ts";
import { isSameName } from "./names.ts";

const isTableWord = (cell: Cell): boolean => typeof cell === "string" && cell.length < 9 && /^\s*table\s*$/i.test(cell);

/** The tab of this name, as a `table` row may spell it. */
export const tabNamed = (sheets: readonly Sheet[], name: string): Sheet | undefined =>
  sheets.find((sheet) => isSameName(sheet.name.trim(), name));

/** The same tabs, with those marked that a `table` row names. A tab that holds such a row stays a command tab. */
export function markTables(sheets: readonly Sheet[]): readonly Sheet[] {
  const namedOn = new Map<Sheet, Sheet[]>();
  for (const sheet of sheets.filter(({ name, isGenerated }) => isCommandSheet({ name, isGenerated }))) {
    for (const { cells } of sheet.rows.filter((row) => isTableWord(row.cells[0]))) {
      const named = tabNamed(sheets, cellText(cells[1]));
      if (named && !named.isGenerated) addTo(namedOn, sheet, named);
    }
  }
  const tables = new Set([...namedOn.values()].flat().filter((sheet) => !namedOn.has(sheet)));
  const isMarked = (sheet: Sheet): boolean => tables.has(sheet) === (sheet.isTable ?? false);
  return sheets.every(isMarked)
    ? sheets
    : sheets.map((sheet) => (isMarked(sheet) ? sheet : { ...sheet, isTable: tables.has(sheet) }));
}

export function withTablesMarked(book: Book): Book {
  const workbooks = book.workbooks.map((workbook) => {
    const sheets = markTables(workbook.sheets);
    return sheets === workbook.sheets ? workbook : { ...workbook, sheets };
  });
  return workbooks.every((workbook, index) => workbook === book.workbooks[index]) ? book : { ...book, workbooks };
}

/** Whether a row has a date and a number, as a record would. */
export const holdsDatedFigure = ({ cells }: Row): boolean =>
  cells.some((cell) => readDay(cell) !== undefined) && cells.some((cell) => typeof cell === "number");

/** The user's tabs that hold dated figures and are not read: one of them may be a table that was renamed. */
export const unnamedTables = (sheets: readonly Sheet[]): Sheet[] =>
  sheets.filter(
    ({ name, isGenerated, isTable, rows }) =>
      !isGenerated && !isTable && sheetRole(name) === "other" && rows.some(holdsDatedFigure),
  );

/** Whether a row that starts with `table` is the command, and no title. */
export function isTableRow({ cells }: Row, sheets: readonly Sheet[], isAccount: (name: string) => boolean): boolean {
  const name = cellText(cells[1]);
  if (name === "") return false;
  if (
    tabNamed(sheets, name) ||
    [name, cellText(cells[2])].some(isAccount) ||
    isSameName(cellText(cells[3]), "spending")
  )
    return true;
  return cells[0] === "table" && filledColumns(cells, 2).length === 0 && unnamedTables(sheets).length > 0;
}
