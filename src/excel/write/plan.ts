import { type SheetOutline, sizeOf } from "../../engine/index.ts";
import { nameTaken, protectedTab, protectedWorkbook } from "../failure.ts";
import { CellsHash, type Scalar } from "../hash.ts";
import { isPassingName } from "../mark.ts";
import { grid, narrowDown, readPieces } from "../read/pieces.ts";
import type { ReportOutline } from "../report-feed.ts";
import { type Channel, sheetOf } from "../request.ts";
import { isBlankTab, type Survey, type TableState, type TabState } from "../survey.ts";
import { nameKey } from "../tabs.ts";
import { hasItsTable, ownTable } from "./table.ts";

const CELLS_IN_A_REQUEST = 120_000;

/** A sheet of the report, and the tab that shows it, if there is one yet. */
export interface TabPairing {
  readonly outline: SheetOutline;
  readonly tab?: TabState;
  /** What the tab's mark holds once it shows this sheet. */
  readonly content: string;
  readonly isUnchanged: boolean;
}

export interface WritePlan {
  /** In the report's order. */
  readonly pairings: readonly TabPairing[];
  /** Our tabs that hold something of the user's, which the build would take away. */
  readonly edited: readonly TabState[];
  readonly toRemove: readonly TabState[];
  readonly toEmpty: readonly TabState[];
  /** Tabs that an earlier build added and could not mark. */
  readonly leftovers: readonly TabState[];
}

/** Decides what becomes of each tab. What would stop the build part-way stops it here, with nothing changed. */
export async function planReport(
  channel: Channel,
  found: Survey,
  report: ReportOutline,
  hasErrors: boolean,
): Promise<WritePlan> {
  const users = new Set(found.tabs.filter(({ mark }) => !mark).map(({ name }) => nameKey(name)));
  const clash = report.sheets.find(({ name }) => users.has(nameKey(name)));
  if (clash) throw nameTaken(clash.name);

  const ours = found.tabs.filter(({ mark }) => mark);
  const edited = await findEdited(channel, ours);
  const tabs = pairTabs(report.sheets, ours);
  const pairings = report.sheets.map((outline) => {
    const [tab, content] = [
      tabs.get(outline),
      `${report.fingerprints.get(outline.id)}${channel.connection.uses1904 ? "-1904" : ""}`,
    ];
    const isWhole = tab?.mark?.state === "done" && tab.chartCount === (tab.mark.charts ?? 0);
    const isSame =
      isWhole && tab.mark?.content === content && tab.name === outline.name && hasItsTable(tab, outline.table);
    return { outline, tab, content, isUnchanged: isSame && !edited.has(tab) };
  });
  const paired = new Set(tabs.values());
  const gone = ours.filter((tab) => !paired.has(tab));
  const changing = pairings.flatMap(({ tab, isUnchanged }) => (tab && !isUnchanged ? [tab] : []));
  const ownTables = pairings.flatMap(({ tab, outline }) => ownTable(tab, outline.table) ?? []);
  for (const tab of await findAddedTo(channel, [...changing, ...gone], hasErrors ? [] : gone, ownTables))
    edited.add(tab);
  // A second tab with the same mark may be the user's own copy.
  const ids = new Set(report.sheets.map(({ id }) => id));
  for (const tab of gone) if (ids.has(tab.sheetId ?? "") && tab.mark?.state === "done") edited.add(tab);
  const plan = {
    pairings,
    edited: [...edited],
    toRemove: hasErrors ? [] : gone,
    toEmpty: hasErrors ? gone : [],
    leftovers: found.tabs.filter((tab) => !tab.mark && isPassingName(tab.name) && isBlankTab(tab)),
  };
  checkProtection(plan, found);
  return plan;
}

/** By id, and failing that by name: either way, the user's formulas go on pointing at the same tab. */
function pairTabs(sheets: readonly SheetOutline[], ours: readonly TabState[]): Map<SheetOutline, TabState> {
  const pairs = new Map<SheetOutline, TabState>();
  const free = new Set(ours);
  const pairBy = (ofTab: (tab: TabState) => string | undefined, ofSheet: (sheet: SheetOutline) => string): void => {
    const byKey = new Map([...free].reverse().map((tab) => [ofTab(tab), tab]));
    for (const sheet of sheets) {
      const tab = byKey.get(ofSheet(sheet));
      if (tab && !pairs.has(sheet) && free.delete(tab)) pairs.set(sheet, tab);
    }
  };
  pairBy(
    ({ sheetId }) => sheetId,
    ({ id }) => id,
  );
  pairBy(
    ({ mark }) => mark?.formerId,
    ({ id }) => id,
  );
  pairBy(
    ({ name }) => nameKey(name),
    ({ name }) => nameKey(name),
  );
  return pairs;
}

async function findEdited(channel: Channel, ours: readonly TabState[]): Promise<Set<TabState>> {
  const checks = ours.filter(({ mark }) => mark?.cells !== undefined).map((tab) => ({ tab, hash: new CellsHash() }));
  const wholes = checks.flatMap((owner) =>
    owner.tab.used ? [{ owner, tabId: owner.tab.id, area: owner.tab.used }] : [],
  );
  const pieces = await narrowDown(channel, wholes, CELLS_IN_A_REQUEST);
  const total = pieces.reduce((sum, { area }) => sum + sizeOf(area), 0);
  let done = 0;
  await readPieces(channel, pieces, {
    cells: CELLS_IN_A_REQUEST,
    // `formulas` has every value too, and stays the same when a template's formula gives a new result.
    load(range) {
      range.load("formulas");
      return () => grid<Scalar>(range.formulas);
    },
    take({ owner, area }, rows) {
      rows.forEach((cells, down) =>
        cells.forEach((cell, across) => owner.hash.add(area.top + down, area.left + across, cell)),
      );
      channel.report({ stage: "checking", fraction: (done += sizeOf(area)) / total, tab: owner.tab.name });
    },
  });
  const changed = checks.filter(
    ({ tab, hash }) => tab.mark?.cells !== hash.toString() || tab.chartCount > (tab.mark.charts ?? 0),
  );
  return new Set(changed.map(({ tab }) => tab));
}

/** The tabs with comments, PivotTables or tables of the user's. Pictures and text boxes outlast a rewrite, but not a removal. */
export async function findAddedTo(
  channel: Channel,
  tabs: readonly TabState[],
  toRemove: readonly TabState[],
  ownTables: readonly TableState[] = [],
): Promise<TabState[]> {
  const answers = await channel.askEach(tabs, (tab) => (workbook) => {
    const sheet = sheetOf(workbook, tab.id);
    const comments = sheet.comments.getCount();
    // Charts count as shapes.
    const shapes = toRemove.includes(tab) ? sheet.shapes.getCount() : undefined;
    return () => comments.value > 0 || (shapes?.value ?? 0) > tab.chartCount;
  });
  return tabs.filter(
    (tab, index) =>
      answers[index] || tab.pivotNames.length > 0 || tab.tables.some((table) => !ownTables.includes(table)),
  );
}

function checkProtection({ pairings, edited, toRemove, toEmpty }: WritePlan, found: Survey): void {
  const changing = pairings.filter(({ isUnchanged }) => !isUnchanged);
  const locked = [...changing.map(({ tab }) => tab), ...toRemove, ...toEmpty].find((tab) => tab?.isProtected);
  if (locked) throw protectedTab(locked.name);
  const changesTabs =
    edited.length + toRemove.length > 0 || changing.some(({ tab, outline }) => tab?.name !== outline.name);
  if (found.isProtected && changesTabs) throw protectedWorkbook();
}
