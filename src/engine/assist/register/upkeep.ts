// What the pane keeps current on the user's own tabs. None of it bears on a figure.
import { roleOf } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type Cell, nameKey } from "../../language/index.ts";
import { isMoneyAccount } from "../../ledger/index.ts";
import { type Dropdown, dropdownsOf, listRows, LISTS_TAB, type RegisterLists } from "../../report/index.ts";
import { isRegister } from "../../tables/index.ts";
import { compareText } from "../../values/index.ts";
import { categoryChoices } from "../categories/choices.ts";
import { noteChanges, type NoteChanges } from "./notes.ts";

export interface Upkeep {
  readonly notes: readonly NoteChanges[];
  /** Nothing in a book without a register. */
  readonly lists?: {
    readonly sheet: string;
    readonly rows: readonly (readonly Cell[])[];
    /** `row` is the first under the header. */
    readonly dropdowns: readonly (Dropdown & { readonly sheet: string; readonly row: number })[];
  };
}

export function registerLists(compilation: Compilation): RegisterLists {
  const { categories, ownAccounts } = categoryChoices(compilation);
  const sorted = (names: readonly string[]): string[] => names.toSorted((a, b) => compareText(nameKey(a), nameKey(b)));
  const money = sorted(ownAccounts.map(({ value }) => value));
  const others = compilation.accounts.filter(
    (account) =>
      account.at &&
      !account.isTarget &&
      !isMoneyAccount(account) &&
      ["asset", "liability"].includes(roleOf(account) ?? ""),
  );
  return {
    account: [...money, ...sorted(others.map(({ name }) => name))],
    category: [...sorted(categories.map(({ value }) => value)), ...money],
  };
}

export function upkeepOf(compilation: Compilation, file: string): Upkeep {
  const notes = noteChanges(compilation, file);
  const registers = compilation.tables.filter((table) => table.tab.file === file && isRegister(table));
  if (registers.length === 0) return { notes };
  const lists = registerLists(compilation);
  const dropdowns = registers.flatMap(({ tab, header }) =>
    dropdownsOf(lists, header.columns).map((dropdown) => ({
      ...dropdown,
      sheet: tab.name,
      row: (header.rows.at(-1)?.index ?? 0) + 1,
    })),
  );
  return { notes, lists: { sheet: LISTS_TAB, rows: listRows(lists), dropdowns } };
}
