import type { Compilation } from "../compile.ts";
import { BY_RULE, cellText, isCellPlace, isCommandSheet, type Place, placeOf, type Sheet } from "../language/index.ts";
import { isOnBankSheet, type Ledger } from "../ledger/index.ts";
import { columnHeaded, isRegister, looksLikeTable } from "../tables/index.ts";

/** Nobody has begun a book. Excel's own "Sheet1" is a command tab too, but a table on it is no book. */
export function isUnbegun({ book, commands, problems }: Ledger): boolean {
  const hasHeading = (sheet: Sheet): boolean =>
    isCommandSheet(sheet) && sheet.rows.some(({ cells }) => cellText(cells[0]).startsWith("*"));
  const judged = new Map<Sheet, boolean>();
  const isTable = (sheet: Sheet | undefined): boolean => {
    if (sheet && !judged.has(sheet)) judged.set(sheet, looksLikeTable(sheet));
    return sheet !== undefined && judged.get(sheet) === true;
  };
  const isOnTable = (at: Place): boolean =>
    isCellPlace(at) &&
    isTable(book.workbooks.find(({ path }) => path === at.file)?.sheets.find(({ name }) => name === at.sheet));
  return (
    commands.every((command) => command.spec.name === "title" || isOnTable(placeOf(command))) &&
    problems.every(({ code, at }) => code === "note-row" || code === "unread-sheet" || isOnTable(at)) &&
    !book.workbooks.some(({ sheets }) => sheets.some((sheet) => hasHeading(sheet) && !isTable(sheet)))
  );
}

/** Where a new `categorize` row goes: the workbook's tab that has the last one, unless it is a month's tab. */
export function rulesTab({ commands }: Ledger, file: string): string | undefined {
  const last = commands.findLast(({ spec, tab }) => spec.name === "categorize" && tab.file === file);
  return last?.tab.isRepeat ? undefined : last?.tab.name;
}

export const needsUpkeep = ({ tables, headers }: Compilation): boolean =>
  tables.some((table) => isRegister(table) || columnHeaded(table.header, BY_RULE) !== undefined) ||
  headers.some(({ command }) => isOnBankSheet(placeOf(command)));
