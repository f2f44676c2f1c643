import { type BalanceRename, wordsOfFormula } from "../../engine/index.ts";
import { ExcelFailure, protectedWorkbook } from "../failure.ts";
import { setMark } from "../mark.ts";
import type { Channel } from "../request.ts";
import type { Renaming } from "../spreadsheet.ts";
import { type NameState, survey, tabNamed } from "../survey.ts";
import { nameKey } from "../tabs.ts";
import { Batch } from "../write/batch.ts";
import { NAME_COMMENT } from "../write/names.ts";
import { applyEdits } from "./apply.ts";

/** A name that formulas use stays, and stands for the new one. */
async function addNames(batch: Batch, present: readonly NameState[], renames: readonly BalanceRename[]): Promise<void> {
  const stateOf = (name: string): NameState | undefined => present.find((each) => nameKey(each.name) === nameKey(name));
  for (const { from, to, isUsed } of renames) {
    const [old, taken] = [stateOf(from), stateOf(to)];
    // One that stands for another is left from an earlier account of this name.
    if (old?.comment !== NAME_COMMENT || stateOf(old.formula.slice(1))) continue;
    const isOlder = (state: NameState): boolean =>
      state.comment === NAME_COMMENT && nameKey(state.formula) === nameKey(`=${from}`);
    if (taken && !isOlder(taken) && (taken.comment !== NAME_COMMENT || stateOf(taken.formula.slice(1))))
      throw new ExcelFailure(
        "name-taken",
        `Your formulas have the name ${to} for something else. Choose another name for the account.`,
      );
    const users = present.filter((state) => state !== taken && wordsOfFormula(state.formula).includes(nameKey(from)));
    await batch.add(({ names }) => {
      if (taken) names.getItem(to).formula = old.formula;
      else names.add(to, old.formula, NAME_COMMENT);
      for (const { name } of users.filter(isOlder)) names.getItem(name).formula = `=${to}`;
      if (isUsed || !users.every(isOlder)) names.getItem(from).formula = `=${to}`;
      else names.getItem(from).delete();
    });
  }
}

/** Nothing changes until all is checked. The cells go last and by themselves, since Excel cannot undo a tab's name. */
export async function renameAccount(channel: Channel, { edits, tabs, names, settings }: Renaming): Promise<void> {
  const found = await survey(
    channel,
    tabs.map(({ from }) => from),
  );
  if (found.isProtected && tabs.some(({ from, to }) => from !== to)) throw protectedWorkbook();
  const batch = new Batch(channel);
  // The names first, while their formulas are as they were read.
  await addNames(batch, found.names, names);
  for (const { from, to, sheetId } of tabs) {
    const { id, mark } = tabNamed(found, from);
    await batch.onTab(id, (sheet) => {
      if (to !== from) sheet.name = to;
      if (mark && sheetId !== undefined)
        setMark(sheet, { ...mark, id: sheetId, formerId: mark.id, content: undefined });
    });
  }
  for (const [key, value] of Object.entries(settings))
    await batch.add((workbook) => void workbook.settings.add(key, JSON.stringify(value)));
  const onceChecked = (): Promise<void> => {
    channel.waitsForTyping = true;
    return batch.send();
  };
  await applyEdits(channel, edits, { onceChecked });
}
