// Lays the rows of a OneBook out on tabs.
import { KEPT_TAB, RECORDS_TAB } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  type Book,
  cellText,
  entryRank,
  findCommand,
  mapWorkbooks,
  type Sheet,
  sheetRole,
} from "../../language/index.ts";
import { clashKey, countWhile, GRID, groupBy } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import { monthSheet, nameTabs } from "./month-tabs.ts";
import { type Cells, RecordRows, rowOfValues } from "./record-rows.ts";
import type { RecordOrEntry, RecordsAndEntries } from "./records-and-entries.ts";
import { SETTING_TABS, type SettingRow } from "./setting-rows.ts";

/** Room is left for the user to go on typing. */
const ROWS_IN_A_TAB = GRID.rows - 48_576;
const HEADINGS = {
  [KEPT_TAB]: "Records of the closed period that later ones need. The balances count on them, so leave them here",
  [RECORDS_TAB]: "Records",
};

function sheetOf(name: string, heading: string, rows: readonly Cells[]): Sheet {
  return {
    name,
    rows: [[`** ${heading}`], ...rows]
      .map((cells, index) => ({ index, cells }))
      .filter(({ cells }) => cells.length > 0),
  };
}

/** Numbers the tabs of records as they are made. */
class RecordTabs {
  readonly sheets: Sheet[] = [];
  readonly counts = { [KEPT_TAB]: 0, [RECORDS_TAB]: 0 };

  /** An entry's rows stay together on one tab. */
  add(name: keyof typeof HEADINGS, entries: readonly (readonly Cells[])[]): void {
    const tabs: Cells[][] = [];
    for (const rows of entries) {
      if ((tabs.at(-1)?.length ?? Infinity) + rows.length > ROWS_IN_A_TAB) tabs.push([]);
      for (const row of rows) tabs.at(-1)?.push(row);
    }
    for (const rows of tabs) {
      const count = ++this.counts[name];
      this.sheets.push(sheetOf(count === 1 ? name : `${name}${count}`, HEADINGS[name], rows));
    }
  }
}

/** Records of one day count in the order of their tabs, so what stood before a month's tab still does. */
export function recordSheets(
  compiled: Compilation,
  items: RecordsAndEntries,
  kept: Kept | undefined,
  withRecords: boolean,
): Sheet[] {
  const [writer, tabs] = [new RecordRows(kept), new RecordTabs()];
  const carried = [...nameTabs(kept?.tabs ?? new Set())];
  const isOld = (item: RecordOrEntry): boolean => kept?.isOldItem(item) ?? false;
  const isCarried = ({ tab }: RecordOrEntry): boolean => tab !== undefined && kept?.tabs.has(tab) === true;
  const onTab = groupBy(items.all.filter(isCarried), ({ tab }) => tab);
  const runs = groupBy(
    items.all.filter((item) => !isCarried(item) && (!isOld(item) || kept?.items.has(item))),
    ({ rank }) => countWhile(carried, ([tab]) => entryRank(tab, 0) <= rank),
  );
  for (let place = 0; place <= carried.length; place++) {
    const run = groupBy(runs.get(place) ?? [], (item) => isOld(item) || item.wasKept);
    const rowsOf = (isKept: boolean): Cells[][] => (run.get(isKept) ?? []).map((item) => writer.of(item));
    const copies = place === carried.length ? (kept?.loneCopies ?? []) : [];
    tabs.add(KEPT_TAB, [...rowsOf(true), ...copies.map((ref) => [rowOfValues(ref)])]);
    if (withRecords) tabs.add(RECORDS_TAB, rowsOf(false));
    const [tab, name] = carried[place] ?? [];
    if (tab && name) tabs.sheets.push(monthSheet(compiled, tab, name, onTab.get(tab) ?? []));
  }
  if (tabs.counts[RECORDS_TAB] === 0) tabs.add(RECORDS_TAB, [[]]);
  return tabs.sheets;
}

export function settingSheets(settings: readonly SettingRow[], withRecords: boolean): Sheet[] {
  // Without the records an assertion has nothing to hold for.
  const wanted = settings.filter(({ cells }) => withRecords || findCommand(cellText(cells[0]))?.kind !== "check");
  return Object.entries(SETTING_TABS)
    .map(([name, heading]) =>
      sheetOf(
        name,
        heading,
        wanted.filter(({ tab }) => tab === name).map(({ cells }) => cells),
      ),
    )
    .filter(({ rows }) => rows.length > 1);
}

/** The next statement must be read as the last one was. Of two maps with one name, the later is the one in use. */
export function mapSheets(book: Book): Sheet[] {
  const maps = mapWorkbooks(book)
    .flatMap(({ sheets }) => sheets)
    .filter(({ name, isGenerated }) => !isGenerated && sheetRole(name) === "map");
  return [...new Map(maps.map((sheet) => [clashKey(sheet.name), sheet])).values()];
}
