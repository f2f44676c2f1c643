import { LISTS_TAB, listsTab, REGISTER_TAB, registerTab, type Report } from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";
import { isSameName } from "../files/picked-files.ts";

/** An empty register under a name that none of these tabs has. */
export function newRegister(tabs: readonly ExcelTab[]): Report {
  const isTaken = (name: string): boolean => tabs.some((tab) => isSameName(tab.name.trim(), name));
  let name = REGISTER_TAB;
  for (let number = 2; isTaken(name); number++) name = `${REGISTER_TAB} ${number}`;
  const lists = { account: [], category: [] };
  return {
    sheets: [registerTab(name, [], lists), ...(isTaken(LISTS_TAB) ? [] : [listsTab(lists)])],
    activeSheet: name,
    names: [],
  };
}
