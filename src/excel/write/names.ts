import { cellName, type DefinedName, quoteSheet } from "../../engine/index.ts";
import type { Channel } from "../request.ts";
import type { NameState } from "../survey.ts";
import { nameKey } from "../tabs.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";

/** What makes a defined name ours. Workbooks keep it: never change it. */
export const NAME_COMMENT = "Set by Tallyrow at each build.";
const NAME_BYTES = 3 * CALL_BYTES;

export interface NamePlan {
  /** Names of the report that the user has taken. */
  readonly skipped: readonly string[];
  readonly gone: readonly string[];
  readonly moved: readonly DefinedName[];
  readonly added: readonly DefinedName[];
}

export const formulaOf = ({ sheet, row, column }: DefinedName): string =>
  `=${quoteSheet(sheet)}!${cellName(row, column).replace(/^(\D+)/, "$$$1$$")}`;

/** `rewritten` has the names of the sheets whose cells are about to change. */
export function planNames(
  wanted: readonly DefinedName[],
  present: readonly NameState[],
  rewritten: ReadonlySet<string>,
): NamePlan {
  const byKey = new Map(present.map((state) => [nameKey(state.name), state]));
  const plan = { skipped: [] as string[], moved: [] as DefinedName[], added: [] as DefinedName[] };
  // Excel drops the quotes that a sheet's name does not need.
  const unquoted = (formula: string): string => formula.replaceAll("'", "");
  // Rename leaves an old name that formulas use standing for the new one, for as long as there is that one.
  const keys = new Set(wanted.map(({ name }) => nameKey(name)));
  const isFree = ({ comment, formula }: NameState): boolean =>
    comment === NAME_COMMENT && !keys.has(nameKey(formula.slice(1)));
  for (const name of wanted) {
    const state = byKey.get(nameKey(name.name));
    byKey.delete(nameKey(name.name));
    if (!state) plan.added.push(name);
    else if (!isFree(state)) plan.skipped.push(name.name);
    else if (rewritten.has(name.sheet) || unquoted(state.formula) !== unquoted(formulaOf(name))) plan.moved.push(name);
  }
  return { ...plan, gone: [...byKey.values()].filter(isFree).map(({ name }) => name) };
}

/** While its tab is unfinished a name gives #N/A, and not the 0 of an empty cell or the figure of another row. */
export async function addNamesBefore(batch: Batch, { gone, moved }: NamePlan): Promise<void> {
  for (const name of gone) await batch.add(({ names }) => names.getItem(name).delete(), NAME_BYTES);
  for (const { name } of moved) await batch.add(({ names }) => (names.getItem(name).formula = "=NA()"), NAME_BYTES);
}

/** A name that Excel refuses, as it does one that a table has, is missing or gives #N/A: it shows no wrong figure. */
export async function addNamesAfter(batch: Batch, { moved, added }: NamePlan): Promise<void> {
  const what = "names for formulas";
  for (const name of moved) {
    const apply = ({ names }: Excel.Workbook): unknown => (names.getItem(name.name).formula = formulaOf(name));
    await batch.addExtra({ what, apply }, NAME_BYTES);
  }
  for (const name of added) {
    const apply = ({ names }: Excel.Workbook): unknown => names.add(name.name, formulaOf(name), NAME_COMMENT);
    await batch.addExtra({ what, apply, undo: (channel) => removeName(channel, name.name) }, NAME_BYTES);
  }
}

async function removeName(channel: Channel, name: string): Promise<void> {
  const isOurs = await channel.ask(({ names }) => {
    const item = names.getItemOrNullObject(name).load("comment");
    return () => !item.isNullObject && item.comment === NAME_COMMENT;
  });
  if (isOurs) await channel.tell(({ names }) => names.getItem(name).delete());
}
