import { type Cell, cellText, type Edit, groupBy } from "../../engine/index.ts";
import { ExcelFailure } from "../failure.ts";
import { readSheets } from "../read/rows.ts";
import { type Channel, rowRuns, sheetOf } from "../request.ts";
import type { RowSpan } from "../spreadsheet.ts";
import { isBlankTab, survey, type Survey, tabNamed } from "../survey.ts";
import { nameKey } from "../tabs.ts";
import type { Batch } from "../write/batch.ts";
import { findAddedTo } from "../write/plan.ts";

type Deletion = Extract<Edit, { kind: "delete" }>;

/** Fails unless each row holds what its edit says, and nothing more. */
export async function checkDeletions(channel: Channel, found: Survey, deletions: readonly Deletion[]): Promise<void> {
  for (const [tab, own] of groupBy(deletions, ({ at }) => tabNamed(found, at.sheet))) {
    const indexes = own.map(({ at }) => at.row).sort((one, other) => one - other);
    const [sheet] = await readSheets(channel, [{ tab, rows: { top: indexes[0] ?? 0, bottom: indexes.at(-1) ?? 0 } }]);
    const cellsAt = new Map(sheet?.rows.map(({ index, cells }) => [index, cells]));
    const changed = own.find(({ at, was }) => !readsAs(cellsAt.get(at.row) ?? [], was));
    if (changed) {
      const place = `Row ${changed.at.row + 1} of "${tab.name}"`;
      throw new ExcelFailure("changed", `${place} has changed since it was checked, so no row was removed.`);
    }
  }
}

function readsAs(cells: readonly Cell[], was: readonly string[]): boolean {
  for (let column = 0; column < Math.max(cells.length, was.length); column++) {
    if (cellText(cells[column]) !== (was[column] ?? "").trim()) return false;
  }
  return true;
}

/** Neighbouring rows, joined. A run ends above each of `breaks`, where rows are to be inserted. */
export function spansOf(rows: readonly number[], breaks: ReadonlySet<number>): RowSpan[] {
  const runs: { top: number; bottom: number }[] = [];
  for (const row of [...new Set(rows)].sort((one, other) => one - other)) {
    const last = runs.at(-1);
    if (last?.bottom === row - 1 && !breaks.has(row)) last.bottom = row;
    else runs.push({ top: row, bottom: row });
  }
  return runs;
}

export async function addDeletion(batch: Batch, tabId: string, rows: RowSpan): Promise<void> {
  for (const run of rowRuns(rows).reverse())
    await batch.onTab(tabId, (sheet) => sheet.getRange(run).untrack().delete("Up"));
}

/** Removes those of these tabs that hold nothing. One that Excel would not part with stays, and does no harm. */
export async function dropEmptyTabs(channel: Channel, names: readonly string[]): Promise<void> {
  // Where Excel can undo the edit, removing a tab would take that away.
  if (names.length === 0 || Office.context.requirements.isSetSupported("ExcelApi", "1.20")) return;
  const { tabs, isProtected } = await survey(channel);
  if (isProtected) return;
  const wanted = new Set(names.map(nameKey));
  const blank = tabs.filter(
    (tab) => wanted.has(nameKey(tab.name)) && isBlankTab(tab) && tab.visibility !== "VeryHidden",
  );
  const addedTo = await findAddedTo(channel, blank, blank);
  const empty = blank.filter((tab) => !addedTo.includes(tab));
  const lastVisible = tabs.some((tab) => tab.isVisible && !empty.includes(tab))
    ? undefined
    : empty.find(({ isVisible }) => isVisible);
  const dropped = empty.filter((tab) => tab !== lastVisible);
  if (dropped.length > 0) await channel.tell((workbook) => dropped.forEach(({ id }) => sheetOf(workbook, id).delete()));
}
