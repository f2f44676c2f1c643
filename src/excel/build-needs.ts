// The worker loads this file, so it uses nothing of Office.js.
import { rowsNeeded, sheetRole } from "../engine/index.ts";
import { isPassingName } from "./mark.ts";
import type { ExcelTab, TabRead } from "./spreadsheet.ts";

export function readForBuild(tab: ExcelTab): TabRead {
  const count = rowsNeeded(tab);
  if (count !== undefined) return { tab, rows: { top: 0, bottom: count - 1 } };
  return sheetRole(tab.name) === "style" ? { tab, withFormulas: true, withLook: true } : { tab };
}

export interface NamesInUse {
  /** The user's own tabs. */
  readonly takenNames: readonly string[];
  /** By sheet id, the present name of its generated tab. */
  readonly currentNames: ReadonlyMap<string, string>;
}

/** What the layout must know to name a report's tabs in this workbook. */
export function namesInUse(tabs: readonly ExcelTab[]): NamesInUse {
  const currentNames = new Map<string, string>();
  for (const { sheetId, name } of tabs) {
    if (sheetId !== undefined && !isPassingName(name) && !currentNames.has(sheetId)) currentNames.set(sheetId, name);
  }
  return { takenNames: tabs.filter((tab) => !tab.isGenerated).map((tab) => tab.name), currentNames };
}

export const withTables = (tabs: readonly ExcelTab[], tableIds: readonly string[]): ExcelTab[] =>
  tabs.map((tab) => (tableIds.includes(tab.id) === (tab.isTable ?? false) ? tab : { ...tab, isTable: !tab.isTable }));
