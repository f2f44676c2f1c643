// Records that leave their first cells empty, as if those of the row above went on. Such a row is a comment.
import {
  type Cell,
  type CellPlace,
  cellText,
  type Command,
  filledColumns,
  finding,
  type Finding,
  placeOf,
  readDay,
  type Row,
  rowFinder,
  shiftOf,
} from "../../language/index.ts";
import type { Draft } from "../draft.ts";

/** Whether a row has an amount, and a date or an account under that of a record. A total has only the amount. */
function goesOnFrom({ row: above }: Command, { cells }: Row, { declarations }: Draft): boolean {
  const [first = 0] = filledColumns(cells);
  if (first < 2 || shiftOf(cells) > 0 || cellText(cells[first]).startsWith("*")) return false;
  const isDate = (cell: Cell): boolean => readDay(cell) !== undefined;
  const isAccount = (cell: Cell): boolean => declarations.hasAccountName(cellText(cell));
  return (
    cells.some((cell) => typeof cell === "number") &&
    cells.some((cell, column) => [isDate, isAccount].some((isKind) => isKind(cell) && isKind(above.cells[column])))
  );
}

const dittoRow = (at: CellPlace): Finding =>
  finding(
    "no-command",
    at,
    () =>
      "This row reads like the record above it but has no command, so it is not counted. Fill in its first cells too, or type a * in column A to make it a comment.",
  );

export function checkDittoRows(draft: Draft): void {
  const { commands } = draft.parsed;
  const rowAt = rowFinder(draft.book);
  commands.forEach((command, index) => {
    const next = commands[index + 1];
    const end = next?.tab === command.tab ? next.row.index : Infinity;
    for (let below = command.row.index + 1; command.spec.kind === "event" && below < end; below++) {
      const at = { ...placeOf(command), row: below };
      const row = rowAt(at);
      if (!row || !goesOnFrom(command, row, draft)) break;
      draft.problems.add(dittoRow(at));
    }
  });
}
