// The tabs that go into a closed book as they are, so that Next month and the Repeat rows go on working.
import { isKeptTab, RECORDS_TAB } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  cellText,
  type Command,
  isSameName,
  nameKey,
  nextTabName,
  seriesOf,
  type Sheet,
  type Tab,
} from "../../language/index.ts";
import { LISTS_TAB } from "../../report/index.ts";
import { clashKey, cutTabName, type Day, groupBy } from "../../values/index.ts";
import type { ClosingDays } from "./days.ts";
import { type Cells, withoutOverruled } from "./record-rows.ts";
import type { RecordOrEntry, RecordsAndEntries } from "./records-and-entries.ts";
import { SETTING_TABS } from "./setting-rows.ts";
import { sheetOfTab } from "./table-sheets.ts";

/** A series of tabs that has had no new one for so long has ended. */
const DAYS_TO_LAPSE = 100;

export interface MonthTab {
  readonly tab: Tab;
  readonly items: readonly RecordOrEntry[];
  /** The middle one of its records' days. */
  readonly day: Day;
}

const isLine = ({ content }: RecordOrEntry): boolean =>
  content.kind === "record" && content.account.isImported(content.record);

/** The repeat tabs, and those that are named after a month or by a `prepareSheet` row. */
export function monthTabsOf({ commands }: Compilation, items: RecordsAndEntries): MonthTab[] {
  const prepared = new Set(
    commands.flatMap(({ spec, row }) =>
      spec.name === "prepareSheet" ? [1, 2].map((column) => nameKey(cellText(row.cells[column]))) : [],
    ),
  );
  return [...groupBy(items.all, ({ tab }) => tab)].flatMap(([tab, own]) => {
    if (!tab || tab.isTable || isKeptTab(tab.name) || own.some(isLine)) return [];
    const isMonthly = tab.isRepeat || prepared.has(nameKey(tab.name)) || nextTabName(tab.name, []) !== undefined;
    const days = own.flatMap(({ day }) => day ?? []).sort((a, b) => a - b);
    const day = days[Math.floor(days.length / 2)];
    return isMonthly && day !== undefined ? { tab, items: own, day } : [];
  });
}

/** Those with a record of the open period, and the latest of each series, which Next month will copy. */
export function tabsToCarry(
  months: readonly MonthTab[],
  { cutOff, wholeFrom }: ClosingDays,
  withRecords: boolean,
): Set<Tab> {
  const allowed = months.filter(({ items }) => withRecords || items.every(({ day }) => (day ?? Infinity) <= cutOff));
  const lapsed = Math.min(cutOff, Math.max(...allowed.map(({ day }) => day))) - DAYS_TO_LAPSE;
  const series = groupBy(allowed, ({ tab }) => `${tab.file}\0${seriesOf(tab.name)}`);
  const latest = new Set([...series.values()].map((own) => own.reduce((a, b) => (b.day >= a.day ? b : a))));
  const isCarried = (month: MonthTab): boolean =>
    (latest.has(month) && month.day > lapsed) || month.items.some(({ day }) => (day ?? -Infinity) >= wholeFrom);
  return new Set(allowed.filter(isCarried).map(({ tab }) => tab));
}

/** The name of each table and month tab in the one workbook: tabs of several workbooks may have had the same. */
export function nameTabs({ tables }: Compilation, months: Iterable<Tab> = []): Map<Tab, string> {
  const tabs = [...tables.map(({ tab }) => tab), ...months];
  const taken = new Set([...Object.keys(SETTING_TABS), RECORDS_TAB, LISTS_TAB].map(clashKey));
  const names = new Map<Tab, string>();
  for (const tab of tabs.sort((a, b) => a.index - b.index)) {
    // Letters, since a number would leave it in the other workbook's series.
    const owner = /([^/.]*)[^/]*$/.exec(tab.file)?.[1]?.replace(/\P{L}/gu, "").slice(0, 10) ?? "";
    let name = tab.name;
    for (let tries = 0; taken.has(clashKey(name)); tries++)
      name = cutTabName(tab.name, ` ${owner}${"x".repeat(tries)}`);
    taken.add(clashKey(name));
    names.set(tab, name);
  }
  return names;
}

/** A month's tab with its rows where they were. Its settings have gone to their own tabs, but for those in `staying`. */
export function monthSheet(
  compiled: Compilation,
  tab: Tab,
  name: string,
  items: readonly RecordOrEntry[],
  staying: ReadonlyMap<Command, Cells>,
): Sheet {
  const sheet = sheetOfTab(compiled, tab);
  const changed = new Map<number, Cells>();
  for (const command of compiled.commands.filter((each) => each.tab === tab)) {
    const { spec, row } = command;
    if (spec.name === "AddHeader") changed.set(row.index, Object.assign([], row.cells, { 0: "VirtualHeader" }));
    else if (spec.oneBook !== "records") changed.set(row.index, staying.get(command) ?? []);
  }
  for (const { content } of items) {
    const origin = content.kind === "record" && content.account.origin(content.record);
    if (origin && origin.kind === "typed" && origin.typedIn.tab === tab)
      changed.set(origin.typedIn.row.index, withoutOverruled(content.record, origin));
  }
  const rows = (sheet?.rows ?? []).map(({ index, cells }) => ({ index, cells: changed.get(index) ?? cells }));
  return { name, rows: rows.filter(({ cells }) => cells.length > 0) };
}

const servesEveryMonth = ({ row }: Command): boolean =>
  row.cells.some((cell) => isSameName(cellText(cell), "nextMonth"));

/**
 * A `prepareSheet` row as the closed book needs it: under its tab's new name or, if it serves a series whose first
 * tabs are gone, starting from one that is left. Nothing for a row that has done its work.
 */
export function preparingRow(
  command: Command,
  all: readonly Command[],
  names: ReadonlyMap<Tab, string>,
): Cells | undefined {
  const fromOf = ({ row }: Command): string => cellText(row.cells[1]);
  const from = fromOf(command);
  const series = [...names].filter(([tab]) => seriesOf(tab.name) === seriesOf(from));
  const named = series.filter(([tab]) => isSameName(tab.name, from));
  const own = named.find(([tab]) => tab.file === command.tab.file) ?? named[0];
  if (own) return Object.assign([], command.row.cells, { 1: own[1] });
  const serving = all.findLast(
    (each) => each.spec.name === "prepareSheet" && seriesOf(fromOf(each)) === seriesOf(from) && servesEveryMonth(each),
  );
  const [first, second] = series.map(([, name]) => name);
  if (!serving || !isSameName(fromOf(serving), from) || first === undefined) return undefined;
  return Object.assign([], command.row.cells, {
    1: first,
    2: second ?? nextTabName(first, []) ?? command.row.cells[2],
  });
}
