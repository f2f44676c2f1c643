// Lays the rows of a OneBook out on tabs.
import { KEPT_TAB, RECORDS_TAB } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  type Book,
  cellText,
  type CommandSpec,
  entryRank,
  findCommand,
  mapWorkbooks,
  rankOf,
  readDay,
  type Row,
  type Sheet,
  sheetRole,
} from "../../language/index.ts";
import { clashKey, countWhile, GRID, groupBy } from "../../values/index.ts";
import { scheduleRow } from "./household-rows.ts";
import { paymentItems, rowItems } from "./keep/invoices.ts";
import type { Kept } from "./keep/kept.ts";
import { monthSheet, nameTabs } from "./month-tabs.ts";
import { type Cells, RecordRows, rowOfValues } from "./record-rows.ts";
import type { RecordOrEntry, RecordsAndEntries } from "./records-and-entries.ts";
import { schedulesAmongRecords, SETTING_TABS, type SettingRow } from "./setting-rows.ts";
import { tableSheet, unreadTables } from "./table-sheets.ts";

/** Room is left for the user to go on typing. */
const ROWS_IN_A_TAB = GRID.rows - 48_576;
const SCHEDULES_TAB = "sheetSchedules";
const HEADINGS = {
  [KEPT_TAB]: "Records of the closed period that later ones need. The balances count on them, so leave them here",
  [RECORDS_TAB]: "Records",
  [SCHEDULES_TAB]: "Payments that repeat",
};

function sheetOf(name: string, heading: string, rows: readonly Omit<Row, "index">[]): Sheet {
  return {
    name,
    rows: [{ cells: [`** ${heading}`] }, ...rows]
      .map((row, index) => ({ ...row, index }))
      .filter(({ cells }) => cells.length > 0),
  };
}

/** Numbers the tabs of records as they are made. */
class RecordTabs {
  readonly sheets: Sheet[] = [];
  readonly counts = { [KEPT_TAB]: 0, [RECORDS_TAB]: 0, [SCHEDULES_TAB]: 0 };

  /** `taken` has the `clashKey` of each tab that keeps its name. */
  constructor(private readonly taken: ReadonlySet<string>) {}

  /** An entry's rows stay together on one tab. */
  add(name: keyof typeof HEADINGS, entries: readonly (readonly Cells[])[]): void {
    const tabs: Cells[][] = [];
    for (const rows of entries) {
      if ((tabs.at(-1)?.length ?? Infinity) + rows.length > ROWS_IN_A_TAB) tabs.push([]);
      for (const row of rows) tabs.at(-1)?.push(row);
    }
    for (const rows of tabs) {
      const next = (): string => (++this.counts[name] === 1 ? name : `${name}${this.counts[name]}`);
      let own = next();
      while (this.taken.has(clashKey(own))) own = next();
      this.sheets.push(
        sheetOf(
          own,
          HEADINGS[name],
          rows.map((cells) => ({ cells })),
        ),
      );
    }
  }
}

/** A tab that stays whole, or a `schedule` row. Records of one day count in entry order, so none may pass it. */
type Boundary = { readonly rank: number } & ({ readonly sheet: Sheet } | { readonly cells: Cells });

function boundariesOf(
  compiled: Compilation,
  items: RecordsAndEntries,
  kept: Kept | undefined,
  withRecords: boolean,
): Boundary[] {
  const names = nameTabs(compiled, kept?.tabs);
  const onTab = groupBy(items.all, ({ tab }) => tab);
  const schedules = new Map(
    schedulesAmongRecords(compiled, items).map((each) => [each.command, scheduleRow(each, kept)]),
  );
  const tabs = [...names].map(([tab, name]) => {
    const [table, own] = [compiled.tables.find((each) => each.tab === tab), onTab.get(tab) ?? []];
    const sheet = table
      ? tableSheet(compiled, table, name, own, kept, withRecords)
      : monthSheet(compiled, tab, name, own, schedules);
    return { rank: entryRank(tab, 0), sheet };
  });
  const rows = [...schedules].flatMap(([command, cells]) =>
    names.has(command.tab) ? [] : { rank: rankOf(command), cells },
  );
  return [...tabs, ...rows].sort((a, b) => a.rank - b.rank);
}

/** The rows of the invoices and bills that a closed record pays, which would be an error without them. */
function rowsPaidAhead(
  { journal }: Compilation,
  items: RecordsAndEntries,
  isClosed: (item: RecordOrEntry) => boolean,
): RecordOrEntry[] {
  return [...journal.business.invoices().values()]
    .filter((posted) => paymentItems(items, posted).some(isClosed))
    .flatMap(({ invoice }) => rowItems(items, invoice));
}

export function recordSheets(
  compiled: Compilation,
  items: RecordsAndEntries,
  kept: Kept | undefined,
  withRecords: boolean,
): Sheet[] {
  const boundaries = boundariesOf(compiled, items, kept, withRecords);
  const writer = new RecordRows(kept);
  const tabs = new RecordTabs(
    new Set(boundaries.flatMap((each) => ("sheet" in each ? clashKey(each.sheet.name) : []))),
  );
  const isOld = (item: RecordOrEntry): boolean => kept?.isOldItem(item) ?? false;
  const needsRows = ({ tab, content }: RecordOrEntry): boolean =>
    content.kind !== "made" && !(tab && (tab.isTable || kept?.tabs.has(tab)));
  const runs = groupBy(
    items.all.filter((item) => needsRows(item) && (!isOld(item) || kept?.items.has(item))),
    ({ rank }) => countWhile(boundaries, (boundary) => boundary.rank <= rank),
  );
  const paidAhead = new Set(withRecords ? [] : rowsPaidAhead(compiled, items, (item) => isOld(item) || item.wasKept));
  const schedules: Cells[][] = [];
  for (let place = 0; place <= boundaries.length; place++) {
    const boundary = boundaries[place];
    const run = groupBy(runs.get(place) ?? [], (item) => isOld(item) || item.wasKept);
    const closed = (run.get(true) ?? []).map((item) => writer.of(item));
    const copies = boundary ? [] : (kept?.loneCopies ?? []);
    if (run.size > 0 || !boundary || "sheet" in boundary) tabs.add(SCHEDULES_TAB, schedules.splice(0));
    tabs.add(KEPT_TAB, [...closed, ...copies.map((ref) => [rowOfValues(ref)])]);
    const open = (run.get(false) ?? []).filter((item) => withRecords || paidAhead.has(item));
    tabs.add(
      RECORDS_TAB,
      open.map((item) => writer.of(item)),
    );
    if (boundary && "sheet" in boundary) tabs.sheets.push(boundary.sheet);
    else if (boundary) schedules.push([boundary.cells]);
  }
  if (tabs.counts[RECORDS_TAB] === 0 && compiled.tables.length === 0) tabs.add(RECORDS_TAB, [[]]);
  return [...tabs.sheets, ...unreadTables(compiled, tabs.sheets)];
}

export function settingSheets(settings: readonly SettingRow[], withRecords: boolean): Sheet[] {
  const specOf = ({ cells }: SettingRow): CommandSpec | undefined => findCommand(cellText(cells[0]));
  const closed = readDay(settings.findLast((row) => specOf(row)?.name === "closedThrough")?.cells[1]) ?? -Infinity;
  const isClosedReturn = (row: SettingRow): boolean =>
    specOf(row)?.name === "taxFiled" && (readDay(row.cells[1]) ?? Infinity) <= closed;
  // Without the records an assertion has nothing to hold for.
  const wanted = settings.filter((row) => withRecords || specOf(row)?.kind !== "check" || isClosedReturn(row));
  return Object.entries(SETTING_TABS)
    .map(([name, heading]) =>
      sheetOf(
        name,
        heading,
        wanted
          .filter(({ tab }) => tab === name)
          .map(({ cells, command }) => ({ cells, formulas: command?.row.formulas })),
      ),
    )
    .filter(({ rows }) => rows.length > 1);
}

/** The next statement must be read as the last one was. Of two maps with one name, the later is the one in use. */
export function mapSheets(book: Book): Sheet[] {
  const maps = mapWorkbooks(book)
    .flatMap(({ sheets }) => sheets)
    .filter(({ name, isGenerated, isTable }) => !isGenerated && !isTable && sheetRole(name) === "map");
  return [...new Map(maps.map((sheet) => [clashKey(sheet.name), sheet])).values()];
}
