import {
  type Cell,
  cellArea,
  cellText,
  filledColumns,
  groupBy,
  type NoteChanges,
  type ReportRow,
  type Upkeep,
} from "../../engine/index.ts";
import { readSheets } from "../read/rows.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import { survey, type TabState } from "../survey.ts";
import { Batch, CALL_BYTES } from "../write/batch.ts";
import { addArrays, addValues, inputOf } from "../write/values.ts";
import { addColumnLooks, setDropdown } from "./look.ts";

const ROWS_IN_A_CHECK = 20_000;

async function isUnchanged(channel: Channel, tabId: string, { column, cells }: NoteChanges): Promise<boolean> {
  for (const part of groupBy(cells, ({ row }) => Math.floor(row / ROWS_IN_A_CHECK)).values()) {
    const [top, bottom] = [part[0]?.row ?? 0, part.at(-1)?.row ?? 0];
    // As typed, so that a formula never passes for its result.
    const typed = await channel.ask((workbook) => {
      const range = rangeOf(sheetOf(workbook, tabId), { top, bottom, left: column, right: column }).load("formulas");
      return () => range.formulas;
    });
    if (part.some(({ row, was }) => String(typed[row - top]?.[0]).trim() !== was)) return false;
  }
  return true;
}

async function addNotes(batch: Batch, tab: TabState, { column, cells, look }: NoteChanges): Promise<void> {
  const rows = cells.flatMap(({ row, was, text }): ReportRow[] =>
    was === text ? [] : [{ index: row, cells: Object.assign([], { [column]: { value: text } }) }],
  );
  // A filter misplaces anything larger than a row.
  for (const part of tab.isFiltered ? rows.map((row) => [row]) : [rows])
    await addArrays(batch, tab.id, "values", part, (cell) => inputOf(cell, false));
  if (look) await addColumnLooks(batch, tab, tab.name, look, tab.used?.bottom ?? 0);
}

async function addLists(
  batch: Batch,
  tab: TabState,
  others: readonly TabState[],
  lists: NonNullable<Upkeep["lists"]>,
): Promise<void> {
  const [sheet] = await readSheets(batch.channel, [{ tab }]);
  const textOf = (cells: readonly Cell[]): string =>
    filledColumns(cells)
      .map((column) => `${column} ${cellText(cells[column])}`)
      .join("|");
  if (sheet?.rows.map(({ cells }) => textOf(cells)).join("\n") === lists.rows.map(textOf).join("\n")) return;
  const { used } = tab;
  if (used) await batch.onTab(tab.id, (own) => rangeOf(own, used).clear("Contents"));
  const rows = lists.rows.map((cells, index) => ({ index, cells: cells.map((value) => ({ value })) }));
  await addValues(batch, tab.id, rows, false);
  for (const dropdown of lists.dropdowns) {
    const tabId = others.find(({ name }) => name === dropdown.sheet)?.id;
    if (tabId === undefined) continue;
    const source = await batch.channel.ask((workbook) => {
      const validation = rangeOf(sheetOf(workbook, tabId), cellArea(dropdown.row, dropdown.column)).dataValidation.load(
        "rule",
      );
      return () => validation.rule.list?.source;
    });
    // Any other rule is the user's, and so is the choice to have none.
    if (typeof source === "string" && source.includes(lists.sheet))
      await batch.onTab(tabId, (own) => setDropdown(own, dropdown), 3 * CALL_BYTES);
  }
}

/** Writes only what differs, and passes over a tab that is protected, gone or changed since it was read. */
export async function keepUp(channel: Channel, { notes, lists }: Upkeep): Promise<void> {
  const names = [...notes, ...(lists ? [lists, ...lists.dropdowns] : [])].map(({ sheet }) => sheet);
  const open = (await survey(channel, names)).tabs.filter(
    ({ isProtected, isGenerated }) => !isProtected && !isGenerated,
  );
  const batch = new Batch(channel);
  const holder = open.find(({ name }) => name === lists?.sheet);
  if (lists && holder) await addLists(batch, holder, open, lists);
  for (const changes of notes) {
    const tab = open.find(({ name }) => name === changes.sheet);
    if (tab && (await isUnchanged(channel, tab.id, changes))) await addNotes(batch, tab, changes);
  }
  await batch.send();
}
