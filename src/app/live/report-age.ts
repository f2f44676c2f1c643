import type { ReportFeed, Spreadsheet } from "../../excel/index.ts";
import type { PickedFiles } from "../files/picked-files.ts";
import { isObject, type ReportDestination, Setting } from "../settings.ts";
import { Store } from "../store.ts";
import type { BookSummary } from "../worker/summary.ts";
import type { LiveBook } from "./book.ts";

/** For each destination, the fingerprint of the book that its last report was made from. */
type Built = Partial<Record<ReportDestination, string>>;

/** `unknown`: the tabs are from a release that kept no fingerprint. */
export type ReportAge = "none" | "current" | "behind" | "unknown";

const KEY = "built";

const textOf = (stored: unknown): string | undefined => (typeof stored === "string" ? stored : undefined);

/** Whether the last report still shows the book. Only a build writes to the workbook: following it only compares. */
export class LastReport {
  readonly age = new Store<ReportAge>("none");
  readonly #built: Setting<Built>;
  readonly #book: LiveBook;
  readonly #destination: Store<ReportDestination>;
  readonly #files: PickedFiles;
  #isLoaded = false;

  constructor(excel: Spreadsheet, book: LiveBook, destination: Store<ReportDestination>, files: PickedFiles) {
    this.#built = new Setting(excel, KEY, (stored) =>
      isObject(stored) ? { tabs: textOf(stored.tabs), workbook: textOf(stored.workbook) } : {},
    );
    this.#book = book;
    this.#destination = destination;
    this.#files = files;
    for (const store of [book.state, destination, this.#built.value]) store.subscribe(() => this.#update());
  }

  /** Whether the report's tabs show the book with this fingerprint. */
  async tabsShow(fingerprint: string): Promise<boolean> {
    return (await this.#built.load()).tabs === fingerprint;
  }

  /** Has the tabs written. The fingerprint goes in with their last request, so that it is there only if they are whole. */
  async writeTabs<T>(fingerprint: string, write: (settings: ReportFeed["settings"]) => Promise<T>): Promise<T> {
    const built = { tabs: fingerprint };
    const outcome = await write({ [KEY]: built });
    this.#built.assume(built);
    return outcome;
  }

  /** The report is made by now, so a workbook that will not remember it is no failure. */
  async remember(news: Built): Promise<void> {
    try {
      const old = await this.#built.load();
      if (JSON.stringify({ ...old, ...news }) !== JSON.stringify(old)) await this.#built.save({ ...old, ...news });
    } catch {
      // The pane then says that the report is behind, which is the safe side.
    }
  }

  #ageNow({ fingerprint, isNew }: BookSummary): ReportAge {
    const { tabs, workbook } = this.#built.value.get();
    // Without its other files, the book that the pane holds is not the one that was built.
    if (isNew || this.#files.list.get().some(({ blob }) => !blob)) return "none";
    const hasTabs = this.#book.tabs.some(({ isGenerated }) => isGenerated);
    const built = [
      ...(hasTabs ? [tabs] : []),
      ...(this.#destination.get() === "workbook" && workbook ? [workbook] : []),
    ];
    if (built.length === 0) return "none";
    return built.includes(fingerprint) ? "current" : built.at(-1) === undefined ? "unknown" : "behind";
  }

  #update(): void {
    const { summary, isStale } = this.#book.state.get();
    if (!summary || isStale) return;
    const age = this.#ageNow(summary);
    if (this.#isLoaded && (age === "current" || age === "none")) return this.age.set(age);
    // A co-author may have built it, so the workbook is asked before the user is told.
    void this.#built.load().then(
      () => {
        this.#isLoaded = true;
        this.age.set(this.#ageNow(this.#book.state.get().summary ?? summary));
      },
      () => this.#isLoaded && this.age.set(age),
    );
  }
}
