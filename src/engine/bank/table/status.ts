import type { SkipReason } from "../model.ts";
import { anyWord, fold } from "../text/fold.ts";
import type { TextRow } from "../text/split.ts";
import { unsettled } from "./cell-words.ts";
import { columnNamed } from "./known-layout.ts";
import type { TableLine, LineContext } from "./lines.ts";
import { cellAt } from "./locate.ts";

const PENDING_TITLE = anyWord(`^pending(?: transactions| activity| charges| items)?$, ^vorgemerkte umsatze$,
  ^operations (?:a venir|en attente)$, ^movimientos pendientes$`);

function titleOf({ cells }: TextRow): string | undefined {
  const [title, ...others] = cells.filter((cell) => cell !== "");
  return others.length === 0 && title !== undefined && /\p{L}/u.test(title) ? fold(title) : undefined;
}

/** The lines between a title such as "Pending transactions" and the next title, in a file that has other lines too. */
function underPendingTitle(lines: readonly TableLine[]): Set<TableLine> {
  const pending = new Set<TableLine>();
  let isPending = false;
  for (const line of lines) {
    const title = line.date ? undefined : titleOf(line.row);
    if (title !== undefined) isPending = PENDING_TITLE.test(title);
    else if (isPending && line.date) pending.add(line);
  }
  return lines.some((line) => line.date && line.money.length > 0 && !pending.has(line)) ? pending : new Set();
}

/** Tells of each line whether its money has not moved, and why. */
export function statusReader(
  lines: readonly TableLine[],
  { table, layout, columns }: LineContext,
): (line: TableLine) => SkipReason | undefined {
  const [name, word = ""] = layout?.pendingIf ?? [];
  const overruling = columnNamed(table.names, name);
  if (overruling !== undefined)
    return ({ row }) => (fold(cellAt(row, overruling)) === fold(word) ? "pending" : undefined);
  const titled = underPendingTitle(lines);
  const flag = table.words.findIndex((header) => /^(?:is )?pending$/.test(header));
  const isMarked = (row: TextRow): boolean =>
    /^(?:true|yes|y|1)$/i.test(cellAt(row, flag)) ||
    /^memo$/i.test(cellAt(row, columns.Direction?.[0])) ||
    /^pending ?[-:] /i.test(cellAt(row, columns.Description?.[0]));
  // Some banks write the word where the date or the balance will be.
  const places = [...(columns.Status ?? []), ...(columns.Date ?? []), ...(columns.Balance ?? [])];
  return (line) =>
    titled.has(line) || isMarked(line.row)
      ? "pending"
      : places
          .map((column) => cellAt(line.row, column))
          .map((cell) => (/\d/.test(cell) ? undefined : unsettled(cell)))
          .find(Boolean);
}
