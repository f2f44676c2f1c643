import { clashKey, cutText, LONGEST_TAB_NAME } from "../../engine/index.ts";
import { passingName } from "../mark.ts";
import { type Channel, sheetOf } from "../request.ts";
import type { KeptTab } from "../spreadsheet.ts";
import type { TabState } from "../survey.ts";
import { askTabs, nameKey } from "../tabs.ts";
import type { Batch } from "./batch.ts";
import { markEmpty, stressNotice, warn } from "./notices.ts";
import type { TabPairing, WritePlan } from "./plan.ts";

/** Each takes a dozen calls. */
const NEW_TABS_IN_A_REQUEST = 100;

/** Hands out names that no tab has or will have. None starts as the name of an input tab does. */
export function nameGiver(taken: readonly string[]): (prefix: "Kept" | "Old", name: string) => string {
  const keys = new Set(taken.map(clashKey));
  return (prefix, name) => {
    for (let number = 1; ; number++) {
      const ending = number === 1 ? "" : ` (${number})`;
      const free = cutText(`${prefix} ${name}`, LONGEST_TAB_NAME - ending.length).replace(/'+$/, "") + ending;
      if (keys.has(clashKey(free))) continue;
      keys.add(clashKey(free));
      return free;
    }
  };
}

/** A visible copy. Excel may refuse to copy a hidden tab, so that is shown for the moment. */
export function copyOf(
  workbook: Excel.Workbook,
  tab: TabState,
  copy: (sheet: Excel.Worksheet) => Excel.Worksheet,
): Excel.Worksheet {
  const sheet = sheetOf(workbook, tab.id);
  if (!tab.isVisible) sheet.visibility = "Visible";
  const made = copy(sheet);
  if (!tab.isVisible) sheet.visibility = tab.visibility;
  return made;
}

/** Excel gives a copy no mark, so it is the user's from the start. */
export function keepCopy(channel: Channel, tab: TabState, name: string): Promise<KeptTab> {
  return channel.ask((workbook) => {
    copyOf(workbook, tab, (sheet) => sheet.copy("End")).name = name;
    return () => ({ tab: tab.name, copy: name });
  });
}

/** Gives our tabs the names that the report wants, by way of others, since two may swap. */
export async function addRenames(
  batch: Batch,
  plan: WritePlan,
  giveName: ReturnType<typeof nameGiver>,
): Promise<Map<TabState, string>> {
  const wanted = new Set(plan.pairings.map(({ outline }) => nameKey(outline.name)));
  const names = new Map<TabState, string>();
  for (const tab of [...plan.toRemove, ...plan.toEmpty]) {
    if (wanted.has(nameKey(tab.name))) names.set(tab, giveName("Old", tab.name));
  }
  for (const { tab, outline } of plan.pairings) if (tab && tab.name !== outline.name) names.set(tab, outline.name);
  for (const tab of names.keys()) await batch.onTab(tab.id, (sheet) => (sheet.name = passingName()));
  for (const [tab, name] of names) await batch.onTab(tab.id, (sheet) => (sheet.name = name));
  return names;
}

/** Adds the tabs that are missing, and resolves to the tab of every sheet. */
export async function addMissingTabs(
  channel: Channel,
  pairings: readonly TabPairing[],
): Promise<(TabPairing & { tabId: string })[]> {
  const missing = pairings.filter(({ tab }) => !tab);
  const ids = await channel.askEach(
    missing,
    ({ outline }) =>
      (workbook) => {
        const sheet = workbook.worksheets.add(passingName()).load("id");
        warn(sheet, outline.id, "unfinished");
        markEmpty(sheet, outline.id, "unfinished");
        sheet.name = outline.name;
        return () => sheet.id;
      },
    NEW_TABS_IN_A_REQUEST,
  );
  if (ids.length > 0) await channel.tries((workbook) => ids.forEach((id) => stressNotice(sheetOf(workbook, id))));
  return pairings.map((pairing) => ({ ...pairing, tabId: pairing.tab?.id ?? ids.shift() ?? "" }));
}

export function addRemoval(batch: Batch, tab: TabState): Promise<void> {
  return batch.onTab(tab.id, (sheet) => {
    // Excel will not delete a very hidden tab.
    if (!tab.isVisible) sheet.visibility = "Visible";
    sheet.delete();
  });
}

/** Puts our tabs in the report's order, moving only those that are out of it. */
export async function addMoves(channel: Channel, batch: Batch, tabIds: readonly string[]): Promise<void> {
  const order = (await channel.ask(askTabs)).map(({ id }) => id);
  let before = order.length;
  for (const id of tabIds.toReversed()) {
    const position = order.indexOf(id);
    if (position > before) {
      const target = before;
      order.splice(target, 0, ...order.splice(position, 1));
      await batch.onTab(id, (sheet) => (sheet.position = target));
    }
    before = Math.min(before, position);
  }
}
