import { loadMark, type Mark } from "./mark.ts";
import { type Ask, type Channel, sheetOf } from "./request.ts";
import type { ExcelTab } from "./spreadsheet.ts";

export const TAB_PROPERTIES = ["id", "name", "position"];
/** Finds a tab or a defined name, in any case. `clashKey` is too wide for that: it could find another. */
export const nameKey = (name: string): string => name.toLowerCase();

export type ListedTab = Pick<ExcelTab, "id" | "name" | "position">;

export function toTab({ id, name, position }: ListedTab, mark: Mark | undefined): ExcelTab {
  return { id, name, position, isGenerated: mark !== undefined, ...(mark && { sheetId: mark.id }) };
}

export const askTabs: Ask<ListedTab[]> = (workbook) => {
  const sheets = workbook.worksheets.load(TAB_PROPERTIES.map((name) => `items/${name}`));
  return () => Array.from(sheets.items, ({ id, name, position }) => ({ id, name, position }));
};

export async function listTabs(channel: Channel): Promise<ExcelTab[]> {
  return channel.askEach(await channel.ask(askTabs), (tab) => (workbook) => {
    const mark = loadMark(sheetOf(workbook, tab.id));
    return () => toTab(tab, mark());
  });
}
