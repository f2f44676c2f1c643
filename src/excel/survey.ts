import type { Area } from "../engine/index.ts";
import { missingTab, readOnly } from "./failure.ts";
import { loadMark, type Mark } from "./mark.ts";
import { areaOf, type Ask, askUsedArea, BOUNDS, type Channel, sheetOf } from "./request.ts";
import type { ExcelTab } from "./spreadsheet.ts";
import { askTabs, type ListedTab, nameKey, toTab } from "./tabs.ts";

/** Each takes a dozen calls. */
const TABS_IN_A_SURVEY = 200;

export interface TabState extends ExcelTab {
  readonly mark?: Mark;
  readonly visibility: Excel.Worksheet["visibility"];
  readonly isVisible: boolean;
  readonly isProtected: boolean;
  readonly hasFilter: boolean;
  /** Whether its filter, or a table's, hides rows. */
  readonly isFiltered: boolean;
  /** The box around its values, and the box around its formats too. */
  readonly used?: Area;
  readonly formatted?: Area;
  readonly chartCount: number;
  readonly tables: readonly TableState[];
  readonly pivotNames: readonly string[];
}

export interface TableState {
  readonly id: string;
  readonly name: string;
  readonly hasFilter: boolean;
  readonly isFiltered: boolean;
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
  /** With the header and the totals, where it shows them. */
  readonly area: Area;
  readonly columns: readonly string[];
}

/** What a tab says of its tables. The rest takes a request of its own. */
type ListedState = Omit<TabState, "tables"> & { readonly tables: readonly Pick<TableState, "id" | "hasFilter">[] };

export interface NameState {
  readonly name: string;
  readonly comment: string;
  readonly formula: string;
}

/** All that must be known before a change. */
export interface Survey {
  readonly tabs: readonly TabState[];
  readonly names: readonly NameState[];
  /** Of all tabs, surveyed or not. */
  readonly tableNames: readonly string[];
  /** Every tab's name, surveyed or not, in order. */
  readonly tabNames: readonly string[];
  readonly isProtected: boolean;
}

/** Looks at the tabs with these names, or at all. It sends no write, and fails in a workbook that cannot be changed. */
export async function survey(channel: Channel, only?: readonly string[]): Promise<Survey> {
  const { tabs, ...rest } = await channel.ask((workbook) => {
    const tabs = askTabs(workbook);
    const names = workbook.load("readOnly").names.load(["items/name", "items/comment", "items/formula"]);
    const protection = workbook.protection.load("protected");
    const tables = workbook.tables.load("items/name");
    return () => {
      if (workbook.readOnly) throw readOnly();
      const states = Array.from(names.items, ({ name, comment, formula }) => ({
        name,
        comment,
        formula: String(formula),
      }));
      const tableNames = Array.from(tables.items, ({ name }) => name);
      return { tabs: tabs(), isProtected: protection.protected, names: states, tableNames };
    };
  });
  const wanted = only && new Set(only.map(nameKey));
  const chosen = tabs.filter(({ name }) => wanted?.has(nameKey(name)) ?? true);
  const tabNames = tabs.map(({ name }) => name);
  const states = await channel.askEach(chosen, askState, TABS_IN_A_SURVEY);
  return { ...rest, tabNames, tabs: await withTables(channel, states) };
}

async function withTables(channel: Channel, tabs: readonly ListedState[]): Promise<TabState[]> {
  const states = await channel.askEach(
    tabs.flatMap((tab) => tab.tables.map((table) => ({ tabId: tab.id, ...table }))),
    ({ tabId, id, hasFilter }): Ask<TableState> =>
      (workbook) => {
        const table = sheetOf(workbook, tabId).tables.getItem(id).load(["name", "showHeaders", "showTotals"]);
        const [range, columns] = [table.getRange().untrack().load(BOUNDS), table.columns.load("items/name")];
        // A table has a filter of its own, of which the tab's says nothing.
        const filter = hasFilter ? table.autoFilter.load("isDataFiltered") : undefined;
        return () => ({
          id,
          name: table.name,
          hasFilter,
          isFiltered: filter?.isDataFiltered ?? false,
          hasHeader: table.showHeaders,
          hasTotals: table.showTotals,
          area: areaOf(range),
          columns: Array.from(columns.items, ({ name }) => name),
        });
      },
    TABS_IN_A_SURVEY,
  );
  return tabs.map((tab) => {
    const tables = states.splice(0, tab.tables.length);
    return { ...tab, tables, isFiltered: tab.isFiltered || tables.some(({ isFiltered }) => isFiltered) };
  });
}

const askState =
  (tab: ListedTab): Ask<ListedState> =>
  (workbook) => {
    const sheet = sheetOf(workbook, tab.id).load("visibility");
    const [mark, used] = [loadMark(sheet), askUsedArea(tab.id)(workbook)];
    const formatted = askUsedArea(tab.id, undefined, false)(workbook);
    const protection = sheet.protection.load("protected");
    const filter = sheet.autoFilter.load(["enabled", "isDataFiltered"]);
    const [charts, tables] = [sheet.charts.getCount(), sheet.tables.load(["items/id", "items/showFilterButton"])];
    const pivots = sheet.pivotTables.load("items/name");
    return () => ({
      ...toTab(tab, mark()),
      mark: mark(),
      visibility: sheet.visibility,
      isVisible: sheet.visibility === "Visible",
      isProtected: protection.protected,
      hasFilter: filter.enabled,
      isFiltered: filter.isDataFiltered,
      used: used(),
      formatted: formatted(),
      chartCount: charts.value,
      pivotNames: Array.from(pivots.items, ({ name }) => name),
      tables: Array.from(tables.items, ({ id, showFilterButton }) => ({ id, hasFilter: showFilterButton })),
    });
  };

export const findTab = (found: Survey, name: string): TabState | undefined =>
  found.tabs.find((tab) => nameKey(tab.name) === nameKey(name));

export function tabNamed(found: Survey, name: string): TabState {
  const tab = findTab(found, name);
  if (!tab) throw missingTab(name);
  return tab;
}

export const isBlankTab = (tab: TabState): boolean => !tab.used && tab.chartCount === 0;

export async function filteredTabs(channel: Channel, names: readonly string[]): Promise<string[]> {
  return (await survey(channel, names)).tabs.flatMap(({ name, isFiltered }) => (isFiltered ? name : []));
}
