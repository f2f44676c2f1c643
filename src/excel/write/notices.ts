import { cellArea } from "../../engine/index.ts";
import { CellsHash } from "../hash.ts";
import { type Mark, setMark } from "../mark.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import type { TableState, TabState } from "../survey.ts";
import { Batch, CALL_BYTES } from "./batch.ts";
import { addReset, blankOut, LOOKS } from "./reset.ts";

const NOTICES = {
  unfinished: "Unfinished: the last build stopped before this tab was written. Choose Build Report to mend it.",
  emptied:
    "Emptied: this tab is not in the latest report, but that build had errors, which may be why. " +
    "A build without errors fills it again or removes it.",
} as const;

type TabNotice = keyof typeof NOTICES;

/** One of our tabs, and what it is to say in place of its figures. */
export interface Emptying {
  readonly tab: TabState;
  /** Of its report sheet. */
  readonly id: string;
  readonly state: TabNotice;
  /** Whether a copy has what the user added. */
  readonly isKept?: boolean;
  /** Our own table, which stays. */
  readonly table?: TableState;
}

export const writingMark = (id: string): Mark => ({ id, state: "writing" });

/** Says at a tab's top that it is not to be trusted. Whatever else it holds is still there. */
export function warn(sheet: Excel.Worksheet, id: string, state: TabNotice): void {
  setMark(sheet, writingMark(id));
  rangeOf(sheet, cellArea(0, 0)).values = [[NOTICES[state]]];
}

/** For a tab that holds its notice and nothing else, but for its table's header. */
export function markEmpty(sheet: Excel.Worksheet, id: string, state: TabNotice, table?: TableState): void {
  const hash = new CellsHash().add(0, 0, NOTICES[state]);
  table?.columns.forEach((name, index) => hash.add(table.area.top, table.area.left + index, name));
  setMark(sheet, { id, state, cells: hash.toString() });
}

export function stressNotice(sheet: Excel.Worksheet): void {
  Object.assign(rangeOf(sheet, cellArea(0, 0)).format.font, { bold: true, color: "#C00000" });
}

/** Empties tabs, and says why at the top of each. All say so before any is cleared, which Excel may refuse. */
export async function addNotices(batch: Batch, all: readonly Emptying[]): Promise<void> {
  for (const { tab, id, state } of all) await batch.onTab(tab.id, (sheet) => warn(sheet, id, state), 2 * CALL_BYTES);
  for (const { tab, id, state, isKept, table } of all) {
    await addReset(batch, tab, isKept, table);
    await batch.onTab(tab.id, (sheet) => (warn(sheet, id, state), markEmpty(sheet, id, state, table)), 3 * CALL_BYTES);
    await batch.addLook(LOOKS.styles, tab.id, stressNotice, { key: "notice" });
  }
}

/**
 * After a failure, which may come again: each tab goes alone, and by another way if need be. Resolves to whether all
 * have their notice.
 */
export async function leaveNotices(channel: Channel, all: readonly Emptying[]): Promise<boolean> {
  const batch = new Batch(channel);
  try {
    await addNotices(batch, all);
    await batch.send();
    return true;
  } catch {
    let areWarned = true;
    for (const { tab, id, state, table } of all) {
      if (!(await channel.tries((workbook) => warn(sheetOf(workbook, tab.id), id, state)))) areWarned = false;
      await channel.tries((workbook) => tab.used && blankOut(sheetOf(workbook, tab.id), tab.used, table));
    }
    return areWarned;
  }
}
