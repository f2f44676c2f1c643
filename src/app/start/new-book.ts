// The tabs of a real book, however it was begun. This is fetched when one is.
import {
  CATEGORIES_TAB,
  SETTINGS_TAB,
  STARTER_CATEGORIES,
  STARTER_NAMES,
  starterSettings,
  starterTabs,
} from "../../../samples/starter.ts";
import { type MovePlan, nameKey, type Report } from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";
import { newRegister, unusedTabName } from "../register/new-register.ts";
import { today } from "../today.ts";

function withStarter(report: Report, tabs: readonly Pick<ExcelTab, "name">[], hasCategories: boolean): Report {
  const starter = starterTabs({
    [unusedTabName(tabs, SETTINGS_TAB)]: starterSettings(today()),
    ...(hasCategories && { [unusedTabName(tabs, CATEGORIES_TAB)]: STARTER_CATEGORIES }),
  });
  return { ...report, sheets: [...report.sheets, ...starter] };
}

/** A register, the settings and the categories, under names that none of these tabs has. */
export const newBook = (tabs: readonly ExcelTab[]): Report => withStarter(newRegister(tabs), tabs, true);

/** A history that brings categories of its own gets only the settings. */
export function withMovedStarter(report: Report, { accounts }: MovePlan): Report {
  const names = new Set(STARTER_NAMES.map(nameKey));
  const hasOwn = accounts.some(({ name, type }) => type === "Income" || type === "Expense" || names.has(nameKey(name)));
  return withStarter(report, report.sheets, !hasOwn);
}
