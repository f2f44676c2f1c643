import { cellText, type Edit, filledColumns, findCommand, placeOf } from "../language/index.ts";
import type { Field, RecordRef, TypedOrigin } from "../ledger/index.ts";

/** The row that makes this record and no other, if it is in the workbook `file`. */
function ownRow({ account, record }: RecordRef, file: string): (TypedOrigin & { takesPairs: boolean }) | undefined {
  const origin = account.origin(record);
  if (origin.kind !== "typed" || origin.typedIn.tab.file !== file) return undefined;
  if (origin.tab.isTable) return { ...origin, takesPairs: false };
  const command = findCommand(cellText(origin.typedIn.row.cells[0]))?.name;
  return command === "add" || command === "AddRecord" ? { ...origin, takesPairs: command === "add" } : undefined;
}

/** The pairs of an `add` row follow its account. */
const FIRST_PAIR = 2;

/** The edits that give a record's field a value, with what the cell holds now. Nothing if its row has no room for it. */
export function recordCellEdits(
  ref: RecordRef,
  field: Field,
  value: string,
  file: string,
): { readonly was: string; readonly edits: Edit[] } | undefined {
  const origin = ownRow(ref, file);
  if (!origin || field.formula || field.isAmount || ref.account.keyFields.includes(field)) return undefined;
  const { typedIn, layout, takesPairs } = origin;
  const { cells, formulas = [] } = typedIn.row;
  const set = (column: number, text: string): Edit => ({
    kind: "set",
    at: placeOf(typedIn, column),
    was: cellText(cells[column]),
    value: text,
  });
  const column = layout.indexOf(field);
  if (column >= 0)
    return formulas[column] === undefined ? { was: cellText(cells[column]), edits: [set(column, value)] } : undefined;
  if (!takesPairs) return undefined;
  const end = Math.max((filledColumns(cells).at(-1) ?? 0) + 1, formulas.length);
  const free = end + ((end - FIRST_PAIR) % 2);
  return { was: "", edits: [set(free, field.name), set(free + 1, value)] };
}
