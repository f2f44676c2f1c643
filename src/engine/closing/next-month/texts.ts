import { cellText, filledColumns, findCommand, isLinkText, type Month, type Row } from "../../language/index.ts";
import { STANDARD } from "../../ledger/index.ts";
import type { Changes, TabLine } from "./changes.ts";
import type { OldTab } from "./choose.ts";
import { namesMonth, textMovedOn } from "./month-words.ts";
import type { OldRow } from "./old-row.ts";

/** A row that was made a comment keeps its date, and so its words. */
const isSwitchedOffRow = ({ cells }: Row): boolean =>
  filledColumns(cells).length > 1 && findCommand(cellText(cells[0]).replace(/^(\*+\s*|x)/i, "")) !== undefined;

const describes = (row: OldRow, column: number): boolean => {
  const field = row.fieldAt(column);
  if (!field) return ["description", "note"].includes(row.specAt(column)?.key ?? "");
  return field.index === STANDARD.Description && !field.account.keyFields.includes(field);
};

/** Moves on the months and years that headings, comments and descriptions name. */
export function moveTexts({ sheet }: OldTab, rows: readonly OldRow[], month: Month, changes: Changes): void {
  const move = (row: TabLine, column: number, isDescription: boolean): void => {
    const text = row.cells[column];
    if (typeof text !== "string" || row.formulas?.[column] !== undefined || isLinkText(text.trim())) return;
    const moved = textMovedOn(text, month);
    if (moved === text || changes.has(row, column)) return;
    // A year alone is the same in every month but the last.
    if (namesMonth(text) && changes.before.hasText(text)) return;
    if (moved === undefined)
      changes.set(row, column, text, "It may name last month, to be checked", { isTinted: true });
    else changes.set(row, column, moved, "Names the new month", isDescription ? { isTinted: true } : {});
  };
  const commands = new Set(rows.map(({ index }) => index));
  for (const row of sheet.rows.filter((each) => !commands.has(each.index) && !isSwitchedOffRow(each)))
    for (const column of filledColumns(row.cells)) move({ ...row, label: () => "Comment" }, column, false);
  for (const row of rows.filter((each) => !changes.has(each, 0))) {
    const head = row.ledger.journalRows.get(row.command)?.head;
    const hasMoved = row.borrowsDate || changes.moved.has(head?.row.index ?? row.index);
    for (const column of hasMoved ? filledColumns(row.cells) : []) {
      if (describes(row, column)) move(row, column, true);
      else if (row.text(column).startsWith("*")) move(row, column, false);
    }
  }
}
