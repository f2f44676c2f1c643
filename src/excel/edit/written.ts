import type { CellPlace, Edit } from "../../engine/index.ts";
import { dateColumns, isDateCell } from "./widths.ts";

export function dateColumnsOf(edit: Edit): number[] {
  if (edit.kind === "set") return isDateCell(edit.value) ? [edit.at.column] : [];
  return edit.kind === "delete" ? [] : dateColumns(edit.rows);
}

/** Where one tab's new cells, and the first of each run of new rows, stand once all its edits are made. */
export function placesAfter(edits: readonly Edit[], end: number): CellPlace[] {
  const shifts = edits.filter((edit) => edit.kind === "insert" || edit.kind === "delete");
  const firstAppended = edits.find((edit) => edit.kind === "append" && edit.rows.length > 0);
  return edits.flatMap((edit) => {
    if (edit.kind === "delete" || (edit.kind === "append" && edit !== firstAppended)) return [];
    const row = edit.kind === "append" ? end : edit.at.row;
    const above = shifts.filter(
      ({ kind, at }) => at.row < row || (at.row === row && kind === "insert" && edit.kind !== "insert"),
    );
    const shift = above.reduce((sum, each) => sum + (each.kind === "insert" ? each.rows.length : -1), 0);
    return [{ ...edit.at, row: row + shift, column: edit.kind === "set" ? edit.at.column : 0 }];
  });
}
