import { type Cell, type CellPlace, type Edit, groupBy, type TableEnd } from "../../engine/index.ts";
import { protectedWorkbook } from "../failure.ts";
import type { Channel } from "../request.ts";
import type { AppendOptions } from "../spreadsheet.ts";
import { findTab, survey, type Survey, tabNamed, type TabState } from "../survey.ts";
import { nameKey } from "../tabs.ts";
import { Batch } from "../write/batch.ts";
import { addCellEdits, checkCells } from "./cells.ts";
import { addDeletion, checkDeletions, dropEmptyTabs, spansOf } from "./deletions.ts";
import { addColumnLooks } from "./look.ts";
import { addInsertion, addTabUnlessThere, checkEditable, checkUnfiltered, dateSystemFor } from "./rows.ts";
import { addTableRows } from "./table-rows.ts";
import { addRoomForDates } from "./widths.ts";
import { dateColumnsOf, placesAfter } from "./written.ts";

export async function insertRows(
  channel: Channel,
  sheet: string,
  row: number,
  rows: readonly (readonly Cell[])[],
): Promise<void> {
  await applyEdits(channel, [{ kind: "insert", at: { file: "", sheet, row, column: 0 }, rows }]);
}

interface TabEdits {
  readonly name: string;
  readonly own: readonly Edit[];
}

interface CheckedEdits {
  readonly found: Survey;
  readonly byTab: readonly TabEdits[];
  /** Of the cells that are set, in order. */
  readonly formats: readonly string[];
}

export async function checkEdits(channel: Channel, edits: readonly Edit[]): Promise<CheckedEdits> {
  const byTab = [...groupBy(edits, ({ at }) => nameKey(at.sheet)).values()].map((own) => ({
    name: own[0]?.at.sheet ?? "",
    own,
  }));
  const found = await survey(
    channel,
    byTab.map(({ name }) => name),
  );
  for (const { name, own } of byTab) checkTab(found, name, own);
  const formats = await checkCells(
    channel,
    found,
    edits.filter((edit) => edit.kind === "set"),
  );
  await checkDeletions(
    channel,
    found,
    edits.filter((edit) => edit.kind === "delete"),
  );
  return { found, byTab, formats };
}

/** Every check comes before the first change, and rows are added before any is removed. */
export async function applyEdits(
  channel: Channel,
  edits: readonly Edit[],
  { heading = [], onceChecked }: Pick<AppendOptions, "heading"> & { readonly onceChecked?: () => Promise<void> } = {},
): Promise<CellPlace[]> {
  const { found, byTab, formats } = await checkEdits(channel, edits);
  await onceChecked?.();
  const written = edits.flatMap((edit) =>
    edit.kind === "set" ? [[edit.value]] : edit.kind === "delete" ? [] : edit.rows,
  );
  const uses1904 = await dateSystemFor(channel, written);
  const batch = new Batch(channel);
  // New rows first, so that no cell ever names an account that is missing.
  for (const { name, own } of byTab) {
    const appends = own.filter((edit) => edit.kind === "append");
    const [rows, tab, table] = [appends.flatMap((edit) => edit.rows), findTab(found, name), tableEndIn(own)];
    if (rows.length === 0) continue;
    if (tab && table) {
      await addTableRows(batch, tab, table, rows, uses1904);
      continue;
    }
    const tabId = await addTabUnlessThere(batch, tab, name);
    await addInsertion(batch, tabId, endOf(tab, own), tab?.used ? rows : [...heading, ...rows], uses1904);
  }
  await addCellEdits(
    batch,
    found,
    edits.filter((edit) => edit.kind === "set"),
    formats,
    uses1904,
  );
  for (const { name, own } of byTab) {
    const tab = findTab(found, name);
    await addRoomForDates(batch, tab?.id ?? name, own.flatMap(dateColumnsOf), !tab);
    const appends = own.filter((edit) => edit.kind === "append");
    const look = appends.findLast((edit) => edit.look)?.look;
    const bottom = endOf(tab, own) + appends.reduce((count, { rows }) => count + rows.length, 0) - 1;
    if (look) await addColumnLooks(batch, tab, name, look, bottom);
  }
  for (const { name, own } of byTab) {
    const tab = findTab(found, name);
    if (tab) await addShifts(batch, tab.id, own, uses1904);
  }
  await batch.send();
  const droppable = byTab.filter(({ own }) => own.some((edit) => edit.kind === "delete" && edit.dropsTab));
  await dropEmptyTabs(
    channel,
    droppable.map(({ name }) => name),
  );
  return byTab.flatMap(({ name, own }) => {
    const tab = findTab(found, name);
    const table = tableEndIn(own);
    return placesAfter(own, table ? table.under + 1 : endOf(tab, own) + (tab?.used ? 0 : heading.length));
  });
}

const tableEndIn = (edits: readonly Edit[]): TableEnd | undefined =>
  edits.filter((edit) => edit.kind === "append").find(({ table }) => table)?.table;

function checkTab(found: Survey, name: string, edits: readonly Edit[]): void {
  if (!findTab(found, name) && edits.every((edit) => edit.kind === "append" && !edit.table)) {
    if (found.isProtected) throw protectedWorkbook();
    return;
  }
  const tab = tabNamed(found, name);
  checkEditable(tab);
  if (edits.some((edit) => edit.kind !== "set" && !(edit.kind === "append" && edit.table))) checkUnfiltered(tab);
}

/** The first row below all that the tab holds, and all that the other edits touch. */
const endOf = (tab: TabState | undefined, edits: readonly Edit[]): number =>
  edits.reduce(
    (end, { kind, at }) => (kind === "append" ? end : Math.max(end, kind === "insert" ? at.row : at.row + 1)),
    (tab?.used?.bottom ?? -1) + 1,
  );

/** From the bottom up, so that no insertion or deletion moves the place of another. */
async function addShifts(batch: Batch, tabId: string, edits: readonly Edit[], uses1904: boolean): Promise<void> {
  const inserts = edits.filter((edit) => edit.kind === "insert");
  const runs = spansOf(
    edits.filter(({ kind }) => kind === "delete").map(({ at }) => at.row),
    new Set(inserts.map(({ at }) => at.row)),
  );
  const shifts = [
    ...inserts.map(({ at, rows }) => ({ row: at.row, add: () => addInsertion(batch, tabId, at.row, rows, uses1904) })),
    ...runs.map((run) => ({ row: run.top, add: () => addDeletion(batch, tabId, run) })),
  ];
  for (const { add } of shifts.sort((one, other) => one.row - other.row).reverse()) await add();
}
