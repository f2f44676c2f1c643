import { type Book, isCommandSheet } from "../../engine/index.ts";
import { type ExcelTab, type Spreadsheet, withTables, type WorkbookEvent } from "../../excel/index.ts";
import type { PickedFiles } from "../files/picked-files.ts";
import { failureText, isFailure } from "../notices.ts";
import { Runner } from "../runner.ts";
import { Store } from "../store.ts";
import { type Question, type StartWorker, Thread } from "../thread.ts";
import type { BookSummary } from "../worker/summary.ts";
import { deliver, StaleRows } from "./stale.ts";

export interface BookState {
  /** Left out until the workbook has been read once. */
  readonly summary?: BookSummary;
  /** The workbook may have changed since the summary was made. */
  readonly isStale: boolean;
  /** Why the summary cannot be brought up to date. */
  readonly failure?: string;
}

/** The few rows that a check of one row needs. They are known before the book is calculated. */
export interface DeclarationRows {
  /** The open workbook's name. */
  readonly file: string;
  readonly book: Book;
}

export const holdsInput = (tab: ExcelTab): boolean => tab.isTable === true || isCommandSheet(tab);

/** Long enough to take a burst of events as one, and too short to notice. */
const DEBOUNCE_MS = 50;
/** No event says that the user has left a cell with Esc. */
export const EDITING_RETRY_MS = 700;

/** A worker that holds the book as it stands, and what it last said of it. */
export class LiveBook {
  readonly state = new Store<BookState>({ isStale: true });
  readonly declarations = new Store<DeclarationRows | undefined>(undefined);
  readonly #excel: Spreadsheet;
  readonly #files: PickedFiles;
  readonly #startWorker: StartWorker;
  readonly #stale = new StaleRows();
  readonly #updates = new Runner(() => this.#update());
  #thread: Thread | undefined;
  /** The worker's revision at the last summary. */
  #revision: number | undefined;
  #name = "";
  #tabs: readonly ExcelTab[] = [];
  #tableIds: readonly string[] = [];
  #mustListTabs = true;
  #mustSendFiles = true;
  #isActive = false;
  #isHearing = false;
  /** Something changed after the running update began. */
  #isTouched = false;
  #error: unknown;

  constructor(excel: Spreadsheet, files: PickedFiles, startWorker: StartWorker) {
    this.#excel = excel;
    this.#files = files;
    this.#startWorker = startWorker;
    files.list.subscribe(() => {
      this.#mustSendFiles = true;
      this.#touch();
    });
  }

  /** The tabs as they were last listed. */
  get tabs(): readonly ExcelTab[] {
    return this.#tabs;
  }

  /** A tab as Excel describes it, with what only the book knows of it. */
  described(tab: ExcelTab): ExcelTab {
    return withTables([tab], this.#tableIds)[0] ?? tab;
  }

  setActive(isActive: boolean): void {
    if (isActive === this.#isActive) return;
    this.#isActive = isActive;
    if (!isActive) return this.#updates.cancel();
    // Excel says nothing of a tab that was renamed or moved meanwhile.
    this.#mustListTabs = true;
    void this.#updates.now();
  }

  /** Whether Excel tells of changes. Whatever is typed while it does not is unknown. */
  setHearing(isHearing: boolean): void {
    if (isHearing === this.#isHearing) return;
    this.#isHearing = isHearing;
    this.forget();
  }

  hear(event: WorkbookEvent): void {
    if (event.kind === "selection") return;
    if (event.kind === "tabs") this.#mustListTabs = true;
    else if (this.#tabs.some((tab) => tab.id === event.tabId && tab.isGenerated)) return;
    else if (event.kind !== "structure") this.#stale.markRows(event.tabId, event.rows);
    else if (event.shift) this.#stale.markShift({ tabId: event.tabId, ...event.shift });
    else this.#stale.markTab(event.tabId);
    this.#touch();
  }

  markRow(sheet: string, row: number): void {
    const tabId = this.#tabs.find((tab) => tab.name === sheet)?.id;
    this.hear(tabId ? { kind: "rows", tabId, rows: { top: row, bottom: row }, isRemote: false } : { kind: "tabs" });
  }

  /** Takes note of a tab as Excel has just described it. */
  seeTab({ id, name, position }: ExcelTab): void {
    const isKnown = this.#tabs.some((tab) => tab.id === id && tab.name === name && tab.position === position);
    if (!isKnown && !this.#mustListTabs) this.hear({ kind: "tabs" });
  }

  /** Reads everything again at the next update. Excel does not tell of every formula's new result. */
  forget(): void {
    this.#stale.markAll();
    this.#mustSendFiles = true;
    this.hear({ kind: "tabs" });
  }

  /** A build has read everything. If it found otherwise, some change went unheard. */
  compareWith(built: BookSummary): void {
    const gist = (summary?: BookSummary): string => JSON.stringify([summary?.problems, summary?.balances]);
    if (gist(built) !== gist(this.state.get().summary)) this.forget();
  }

  fail(error: unknown): void {
    this.#error = error;
    const isPassing = isFailure(error, "editing") && this.state.get().summary !== undefined;
    this.state.patch({ isStale: true, failure: isPassing ? undefined : failureText(error) });
  }

  /** Asks about the book as it was last read. */
  ask<T>(question: Question<T>): Promise<T> {
    return this.#worker().ask(question);
  }

  /** Takes in every change that is known of, or fails. An action calls it before it relies on the book. */
  async catchUp(): Promise<void> {
    if (!this.#isHearing) this.forget();
    this.#mustListTabs = true;
    do await this.#updates.now();
    while (this.state.get().isStale && this.#error === undefined);
    if (this.#error !== undefined) throw this.#error;
  }

  #touch(): void {
    if (!this.state.get().isStale) this.state.patch({ isStale: true });
    this.#isTouched = true;
    if (this.#isActive) this.#updates.after(DEBOUNCE_MS);
  }

  #worker(): Thread {
    if (this.#thread && !this.#thread.hasEnded) return this.#thread;
    this.#stale.markAll();
    this.#mustListTabs = this.#mustSendFiles = true;
    this.#revision = undefined;
    return (this.#thread = new Thread(this.#startWorker));
  }

  async #update(): Promise<void> {
    try {
      const thread = this.#worker();
      if (this.#mustSendFiles) await this.#files.load();
      this.#isTouched = false;
      await this.#sendChanges(thread);
      const declarations = await thread.ask((worker) => worker.declarations(this.#revision));
      if (declarations) this.declarations.set({ file: this.#name, book: declarations });
      const summary = declarations ? await thread.ask((worker) => worker.summarize()) : this.state.get().summary;
      this.#revision = summary?.revision;
      this.#error = undefined;
      this.#updates.succeed();
      this.state.set({ summary, isStale: this.#isTouched });
    } catch (error) {
      this.#mustListTabs = this.#mustSendFiles = true;
      this.fail(error);
      if (!this.#isActive) return;
      if (isFailure(error, "editing") || isFailure(error, "changed")) this.#updates.after(EDITING_RETRY_MS);
      else this.#updates.retry();
    }
  }

  async #sendChanges(thread: Thread): Promise<void> {
    if (this.#mustListTabs) {
      this.#mustListTabs = false;
      this.#name = await this.#excel.name();
      const listed = await this.#excel.listTabs();
      this.#tabs = withTables(listed, this.#tableIds);
      await thread.ask((worker) => worker.setTabs(this.#name, listed));
    }
    if (this.#mustSendFiles) {
      this.#mustSendFiles = false;
      await thread.ask((worker) => worker.setFiles(this.#files.list.get()));
    }
    await this.#sendRows(thread);
    // The rows may have named a table, of which only the top has been read.
    this.#tableIds = await thread.ask((worker) => worker.tableIds());
    const tabs = withTables(this.#tabs, this.#tableIds);
    if (tabs.every((tab, index) => tab === this.#tabs[index])) return;
    this.#tabs = tabs;
    await this.#sendRows(thread);
  }

  async #sendRows(thread: Thread): Promise<void> {
    for (const [tabId, rows] of await this.#excel.recalculatedRows(this.#tabs.filter(holdsInput)))
      for (const row of rows) this.#stale.markRows(tabId, { top: row, bottom: row });
    await this.#stale.mend(this.#tabs, async (shifts, reads) => {
      for (const shift of shifts) await thread.ask((worker) => worker.shift(shift));
      if (reads.length > 0) await deliver(this.#excel, reads, (block) => thread.ask((worker) => worker.take(block)));
    });
  }
}
