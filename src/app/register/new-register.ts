import { isSameName, LISTS_TAB, listsTab, REGISTER_TAB, registerTab, type Report } from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";

const isTaken = (tabs: readonly Pick<ExcelTab, "name">[], name: string): boolean =>
  tabs.some((tab) => isSameName(tab.name.trim(), name));

/** With a number after it, if one of these tabs has the name. */
export function unusedTabName(tabs: readonly Pick<ExcelTab, "name">[], wanted: string): string {
  let name = wanted;
  for (let number = 2; isTaken(tabs, name); number++) name = `${wanted} ${number}`;
  return name;
}

/** An empty register under a name that none of these tabs has. */
export function newRegister(tabs: readonly ExcelTab[]): Report {
  const name = unusedTabName(tabs, REGISTER_TAB);
  const lists = { account: [], category: [] };
  return {
    sheets: [registerTab(name, [], lists), ...(isTaken(tabs, LISTS_TAB) ? [] : [listsTab(lists)])],
    activeSheet: name,
    names: [],
  };
}
