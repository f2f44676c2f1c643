import { cellText, isCommandSheet, type Sheet } from "../language/index.ts";
import type { Ledger } from "../ledger/index.ts";

/** Nobody has begun a book. Excel's own "Sheet1" is a command tab too, but a table on it is no book. */
export function isUnbegun({ book, commands, problems }: Ledger): boolean {
  const hasHeading = (sheet: Sheet): boolean =>
    isCommandSheet(sheet) && sheet.rows.some(({ cells }) => cellText(cells[0]).startsWith("*"));
  return (
    commands.every(({ spec }) => spec.name === "title") &&
    problems.every(({ code }) => code === "note-row" || code === "unread-sheet") &&
    !book.workbooks.some(({ sheets }) => sheets.some(hasHeading))
  );
}

/** Where a new `categorize` row goes: the workbook's tab that has the last one, unless it is a month's tab. */
export function rulesTab({ commands }: Ledger, file: string): string | undefined {
  const last = commands.findLast(({ spec, tab }) => spec.name === "categorize" && tab.file === file);
  return last?.tab.isRepeat ? undefined : last?.tab.name;
}
