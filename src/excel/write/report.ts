import type { ReportTable } from "../../engine/index.ts";
import { ExcelFailure, toFailure } from "../failure.ts";
import { setMark } from "../mark.ts";
import { probeDateSystem } from "../read/date-system.ts";
import type { ReportFeed } from "../report-feed.ts";
import { type Channel, sheetOf } from "../request.ts";
import type { KeptTab, WriteOutcome, WrittenTable } from "../spreadsheet.ts";
import { survey, type Survey, type TabState } from "../survey.ts";
import { nameKey } from "../tabs.ts";
import { addMissingTabs, addMoves, addRemoval, addRenames, keepCopy, nameGiver } from "./arrange.ts";
import { Batch } from "./batch.ts";
import { whileClaimed } from "./claim.ts";
import { mendTable } from "./mend-table.ts";
import { addNamesAfter, addNamesBefore, planNames } from "./names.ts";
import { addNotices, type Emptying, leaveNotices, writingMark } from "./notices.ts";
import { refreshPivots } from "./pivots.ts";
import { planReport, type TabPairing, type WritePlan } from "./plan.ts";
import { addSheet } from "./sheet.ts";
import { addTable, freeTableName, ownTable } from "./table.ts";

type PlacedSheet = TabPairing & { readonly tabId: string };

/** `ourTabIds` is told of each tab that is written. */
export async function writeReport(
  channel: Channel,
  feed: ReportFeed,
  hasErrors: boolean,
  ourTabIds: Set<string>,
): Promise<WriteOutcome> {
  return whileClaimed(channel, () => writeTabs(channel, feed, hasErrors, ourTabIds));
}

async function writeTabs(
  channel: Channel,
  feed: ReportFeed,
  hasErrors: boolean,
  ourTabIds: Set<string>,
): Promise<WriteOutcome> {
  const found = await survey(channel);
  if (!channel.connection.hasProbed) await probeDateSystem(channel);
  const plan = await planReport(channel, found, feed.outline, hasErrors);
  const writer = new ReportWriter(channel, feed, found, plan, ourTabIds);
  channel.waitsForTyping = true;
  try {
    return await writer.write();
  } catch (error) {
    throw await writer.giveUp(toFailure(error));
  }
}

class ReportWriter {
  readonly #channel: Channel;
  readonly #batch: Batch;
  readonly #feed: ReportFeed;
  readonly #found: Survey;
  readonly #plan: WritePlan;
  readonly #ourTabIds: Set<string>;
  readonly #kept: KeptTab[] = [];
  /** By sheet id, what is not yet written, from the moment that tabs begin to be emptied. */
  readonly #unfinished = new Map<string, TabPairing>();
  /** Tabs as they are once their tables are back in shape. */
  readonly #mended = new Map<TabState, TabState>();

  constructor(channel: Channel, feed: ReportFeed, found: Survey, plan: WritePlan, ourTabIds: Set<string>) {
    this.#channel = channel;
    this.#batch = new Batch(channel);
    this.#feed = feed;
    this.#found = found;
    this.#plan = plan;
    this.#ourTabIds = ourTabIds;
  }

  async write(): Promise<WriteOutcome> {
    const [channel, batch, plan, found] = [this.#channel, this.#batch, this.#plan, this.#found];
    const changing = plan.pairings.filter(({ isUnchanged }) => !isUnchanged);
    const written = changing.map(({ outline }) => outline.name);
    const names = planNames(this.#feed.outline.names, found.names, new Set(written));
    const giveName = nameGiver([...found.tabNames, ...plan.pairings.map(({ outline }) => outline.name)]);
    channel.report({ stage: "writing", fraction: 0 });
    for (const tab of plan.edited) this.#kept.push(await keepCopy(channel, tab, giveName("Kept", tab.name)));

    for (const { tab, outline } of changing)
      if (tab) this.#mended.set(tab, await mendTable(channel, tab, outline.table));

    // Every tab that will change is emptied first, so that old figures never stand beside new ones.
    await addNamesBefore(batch, names);
    await this.#addNotices(changing);
    const renamed = await addRenames(batch, plan, giveName);
    await batch.send();
    const placed = await addMissingTabs(channel, plan.pairings);
    for (const { tabId } of placed) this.#ourTabIds.add(tabId);
    if (!found.isProtected) await this.#arrange(placed);

    const tables = await this.#addTables(placed);
    await this.#fill(
      placed.filter(({ isUnchanged }) => !isUnchanged),
      tables.filter(({ name, wanted }) => name === wanted.name).map(({ wanted }) => wanted),
    );
    // First: a copy of a tab has its own copies of the names, and while it is active Excel takes those for ours.
    await this.#addActivation(placed);
    await addNamesAfter(batch, names);
    for (const [key, value] of Object.entries(this.#feed.settings ?? {}))
      await batch.add(({ settings }) => void settings.add(key, JSON.stringify(value)));
    await batch.send();

    const stalePivots = await refreshPivots(
      channel,
      found.tabs.filter(({ mark }) => !mark),
      tables,
    );
    channel.report({ stage: "writing", fraction: 1 });
    return {
      written,
      unchanged: plan.pairings.filter(({ isUnchanged }) => isUnchanged).map(({ outline }) => outline.name),
      removed: plan.toRemove.map(({ name }) => name),
      emptied: plan.toEmpty.map((tab) => renamed.get(tab) ?? tab.name),
      kept: this.#kept,
      skippedNames: names.skipped,
      tables,
      stalePivots,
      leftOut: [...new Set(batch.refused.map(({ what }) => what))],
    };
  }

  /** Leaves nothing but a notice on each unfinished tab, if Excel still answers, and words what the user must know. */
  async giveUp(failure: ExcelFailure): Promise<ExcelFailure> {
    const sentences = [failure.message];
    if (this.#unfinished.size > 0) {
      // The first failure is the one to tell.
      const areWarned = await this.#emptyUnfinished().catch(() => false);
      sentences.push(
        areWarned
          ? "The report is unfinished, and its unfinished tabs say so at the top. The next build mends them."
          : "The report is unfinished, and its tabs may show old figures. The next build mends them.",
      );
    }
    for (const { outline } of this.#unfinished.values())
      if (outline.table) sentences.push(`Until then, your formulas over the table on "${outline.name}" are wrong.`);
    for (const { tab, copy } of this.#kept) sentences.push(`What you typed on "${tab}" is kept on "${copy}".`);
    return new ExcelFailure(failure.kind, sentences.join(" "), { cause: failure.cause });
  }

  async #emptyUnfinished(): Promise<boolean> {
    const channel = this.#channel.unwatched();
    const { tabs } = await survey(channel);
    const left = [...this.#unfinished].flatMap(([id, { tab: old, outline }]): Emptying[] => {
      const tab = tabs.find((each) => (old ? each.id === old.id : each.sheetId === id));
      return tab && tab.mark?.state !== "unfinished"
        ? [{ tab, id, state: "unfinished", table: ownTable(tab, outline.table) }]
        : [];
    });
    return leaveNotices(channel, left);
  }

  async #addNotices(changing: readonly TabPairing[]): Promise<void> {
    const { edited } = this.#plan;
    for (const pairing of changing) this.#unfinished.set(pairing.outline.id, pairing);
    const emptying = (old: TabState, id: string, state: Emptying["state"], wanted?: ReportTable): Emptying => {
      const tab = this.#mended.get(old) ?? old;
      return { tab, id, state, isKept: edited.includes(old), table: ownTable(tab, wanted) };
    };
    await addNotices(this.#batch, [
      ...changing.flatMap(({ tab, outline }) => (tab ? [emptying(tab, outline.id, "unfinished", outline.table)] : [])),
      ...this.#plan.toEmpty
        .filter((tab) => tab.mark?.state !== "emptied" || edited.includes(tab))
        .map((tab) => emptying(tab, tab.sheetId ?? "", "emptied")),
    ]);
  }

  /** After tabs were added, since Excel will not delete the last one. */
  async #arrange(placed: readonly PlacedSheet[]): Promise<void> {
    const positions = placed.map(({ tab }, index) => tab?.position ?? this.#found.tabs.length + index);
    const isInOrder = positions.every((position, index) => position > (positions[index - 1] ?? -1));
    if (!isInOrder)
      await addMoves(
        this.#channel,
        this.#batch,
        placed.map(({ tabId }) => tabId),
      );
    for (const tab of [...this.#plan.toRemove, ...this.#plan.leftovers]) await addRemoval(this.#batch, tab);
  }

  async #addTables(placed: readonly PlacedSheet[]): Promise<WrittenTable[]> {
    const written: WrittenTable[] = [];
    for (const {
      tab,
      tabId,
      outline: { id: sheetId, table: wanted },
    } of placed) {
      if (!wanted) continue;
      const present = ownTable(tab && (this.#mended.get(tab) ?? tab), wanted);
      const name = await addTable(this.#batch, { tabId, sheetId, wanted, present }, this.#found);
      if (name === undefined) continue;
      written.push({
        wanted,
        name,
        isNameTaken: name !== wanted.name && freeTableName(wanted.name, this.#found) !== wanted.name,
      });
    }
    return written;
  }

  async #fill(changing: readonly PlacedSheet[], tables: readonly ReportTable[]): Promise<void> {
    const [batch, { uses1904 }] = [this.#batch, this.#channel.connection];
    const total = changing.reduce((sum, { outline }) => sum + outline.rowCount, 1);
    const users = this.#found.tabs.filter(({ mark }) => !mark);
    const tabKeys = new Set([...users, ...this.#feed.outline.sheets].map(({ name }) => nameKey(name)));
    let rowsBefore = 0;
    for (const { tabId, outline, content } of changing) {
      const { id, name } = outline;
      const start = rowsBefore;
      await batch.onTab(tabId, (sheet) => setMark(sheet, writingMark(id)));
      const hash = await addSheet(batch, {
        tabId,
        outline,
        uses1904,
        tabKeys,
        tables,
        rows: (sheetId, first) => this.#channel.waitFor(() => this.#feed.rows(sheetId, first)),
        onRows: (next) => this.#channel.report({ stage: "writing", fraction: (start + next) / total, tab: name }),
      });
      const charts = outline.charts.filter(({ series }) => series.length > 0).length;
      const mark = { id, state: "done", cells: hash.toString(), charts } as const;
      await batch.onTab(tabId, (sheet) => setMark(sheet, mark));
      await batch.onceWhole(tabId, (sheet) => setMark(sheet, { ...mark, content }));
      batch.afterwards(() => this.#unfinished.delete(id));
      rowsBefore += outline.rowCount;
    }
  }

  async #addActivation(placed: readonly PlacedSheet[]): Promise<void> {
    const active = placed.find(({ outline }) => outline.name === this.#feed.outline.activeSheet);
    const isHidden = active?.tab?.isVisible === false;
    if (!active || (isHidden && this.#found.isProtected)) return;
    const apply = (workbook: Excel.Workbook): void => {
      const sheet = sheetOf(workbook, active.tabId);
      if (isHidden) sheet.visibility = "Visible";
      sheet.activate();
    };
    await this.#batch.addExtra({ what: "going to the report", apply });
  }
}
