import type { RowHelp, RowResult, SelectedRow } from "../../engine/index.ts";
import type { SelectedCells, Spreadsheet, WorkbookEvent } from "../../excel/index.ts";
import { failureText, isFailure } from "../notices.ts";
import { Runner } from "../runner.ts";
import { Store } from "../store.ts";
import { type StartWorker, Thread } from "../thread.ts";
import { type DeclarationRows, EDITING_RETRY_MS, holdsInput, type LiveBook } from "./book.ts";

export interface RowState {
  readonly selected?: SelectedCells;
  /** From the declarations alone. Left out on a report tab, and until the workbook has been read. */
  readonly help?: RowHelp;
  /** From the calculated book. */
  readonly result?: RowResult;
  /** The result is from before the last change. */
  readonly isStale?: boolean;
  /** A chart is selected, or another window is in front. */
  readonly hasNoCell?: boolean;
  readonly failure?: string;
}

/** Checks the selected row in a worker of its own, which a long calculation of the book does not hold up. */
export class LiveRow {
  readonly state = new Store<RowState>({});
  readonly #excel: Spreadsheet;
  readonly #book: LiveBook;
  readonly #startWorker: StartWorker;
  readonly #checks = new Runner(() => this.#check().catch((error: unknown) => this.#fail(error)));
  readonly #results = new Runner(() => this.#addResult().catch((error: unknown) => this.#fail(error)));
  #checker: { readonly thread: Thread; holds?: DeclarationRows } | undefined;
  #isActive = false;
  #wantsHelp = false;
  /** The last row that was found to differ from the book's copy. Saying so once is enough. */
  #reported: string | undefined;
  /** The row that showed at the last failure. Its result may fail again, so showing it is no success yet. */
  #failedAt: string | undefined;

  constructor(excel: Spreadsheet, book: LiveBook, startWorker: StartWorker) {
    this.#excel = excel;
    this.#book = book;
    this.#startWorker = startWorker;
    book.declarations.subscribe(() => this.#refresh());
    book.state.subscribe(() => (book.state.get().isStale ? this.state.patch({ isStale: true }) : this.#refresh()));
  }

  setActive(isActive: boolean): void {
    if (isActive === this.#isActive) return;
    this.#isActive = isActive;
    if (isActive) this.#refresh();
    else this.#checks.cancel();
  }

  /** Help is worked out, and its code fetched, only while a view shows it. Returns the way to stop. */
  showHelp(): () => void {
    this.#wantsHelp = true;
    this.#refresh();
    return () => void (this.#wantsHelp = false);
  }

  hear(event: WorkbookEvent): void {
    const selected = this.state.get().selected;
    const isElsewhere =
      "rows" in event &&
      selected !== undefined &&
      (event.tabId !== selected.tab.id || selected.row < event.rows.top || selected.row > event.rows.bottom);
    if (!isElsewhere) this.#refresh();
  }

  #refresh(): void {
    if (this.#isActive) void this.#checks.now();
  }

  async #check(): Promise<void> {
    if (this.#wantsHelp && this.#checker?.thread.hasEnded !== false)
      this.#checker = { thread: new Thread(this.#startWorker) };
    const checker = this.#wantsHelp ? this.#checker : undefined;
    const read = await this.#excel.selectedRow();
    const selected = { ...read, tab: this.#book.described(read.tab) };
    this.#book.seeTab(selected.tab);
    const declarations = this.#book.declarations.get();
    if (!declarations || selected.tab.isGenerated) return this.#show({ selected });
    if (!checker) {
      this.#show({ selected });
      return void this.#results.now();
    }
    if (checker.holds !== declarations) {
      await checker.thread.ask((worker) => worker.setDeclarations(declarations.book));
      checker.holds = declarations;
    }
    const help = await checker.thread.ask((worker) => worker.rowHelp(rowOf(selected, declarations.file)));
    const last = this.state.get();
    const isSameRow = last.selected?.tab.id === selected.tab.id && last.selected.row === selected.row;
    const isUnchanged = isSameRow && keyOf(last.selected) === keyOf(selected);
    const kept = isSameRow ? last.result : undefined;
    // The result's choices are for one cell only.
    const result = kept && last.selected?.column !== selected.column ? { ...kept, choices: [] } : kept;
    this.#show({ selected, help, result, isStale: !isUnchanged || last.isStale });
    void this.#results.now();
  }

  #show(state: RowState): void {
    if (state.selected && keyOf(state.selected) !== this.#failedAt) this.#checks.succeed();
    this.state.set(state);
  }

  async #addResult(): Promise<void> {
    const { selected } = this.state.get();
    const { summary, isStale } = this.#book.state.get();
    if (!selected || !summary || isStale || !holdsInput(selected.tab)) return;
    const row = rowOf(selected, summary.file);
    const result = this.#wantsHelp
      ? await this.#book.ask((worker) => worker.rowResult(selected.tab.id, row))
      : undefined;
    const isKnown = result !== undefined || (await this.#book.ask((worker) => worker.holdsRow(selected.tab.id, row)));
    if (this.state.get().selected !== selected) return;
    if (result) this.state.patch({ result, isStale: this.#book.state.get().isStale });
    if (isKnown) return;
    // No event told of this change: a formula's result, perhaps.
    if (this.#reported !== keyOf(selected)) this.#book.markRow(selected.tab.name, selected.row);
    this.#reported = keyOf(selected);
  }

  #fail(error: unknown): void {
    const [hasNoCell, { selected }] = [isFailure(error, "no-cell"), this.state.get()];
    if (hasNoCell || isFailure(error, "editing")) {
      if (hasNoCell && !this.state.get().hasNoCell) this.state.set({ hasNoCell });
      // No event need tell of the end of either.
      if (this.#isActive) this.#checks.after(EDITING_RETRY_MS);
      return;
    }
    this.#failedAt = selected && keyOf(selected);
    this.state.set({ failure: failureText(error) });
    if (this.#isActive) this.#checks.retry();
  }
}

export const keyOf = ({ tab, row, cells }: SelectedCells): string => JSON.stringify([tab.id, row, cells]);

const rowOf = ({ tab, row, column, cells }: SelectedCells, file: string): SelectedRow => ({
  file,
  sheet: tab.name,
  row,
  column,
  cells,
});
