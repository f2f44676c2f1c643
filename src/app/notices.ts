import { listed } from "../engine/index.ts";
import { ExcelFailure, showMessage } from "../excel/index.ts";
import { Store } from "./store.ts";
import { isUnloadedPart, UNLOADED_TEXT } from "./unloaded.ts";

/** What came of something that the user asked for. It goes at the next change to the book, unless it `lasts`. */
export interface Notice {
  readonly tone: "success" | "info" | "warning" | "error";
  readonly title: string;
  readonly lines: readonly string[];
  readonly offers?: readonly Offer[];
  /** The workbook does not show this by itself, so with the pane closed it gets a dialog. */
  readonly mustBeHeard?: boolean;
  /** No change to the book makes it untrue, as with a failure that left something half done. */
  readonly lasts?: boolean;
  /** The fingerprint of the book that it speaks of. Without it, the book as it is once the action's own edits are in. */
  readonly about?: string;
  /** What is still true of it after a change. */
  readonly remains?: Notice;
}

export interface Offer {
  readonly label: string;
  readonly take: () => void;
}

export const isFailure = (error: unknown, kind: ExcelFailure["kind"]): boolean =>
  error instanceof ExcelFailure && error.kind === kind;

/** Excel's failures are already in the user's words. Anything else is our own fault. */
export function failureText(error: unknown): string {
  if (error instanceof ExcelFailure) return error.message;
  if (isUnloadedPart(error)) return UNLOADED_TEXT;
  const said = error instanceof Error ? error.message : String(error);
  return `Something went wrong in Tallyrow: "${said}" What you typed is safe. Try again, and if it keeps happening, save, close and reopen the workbook.`;
}

export function failureNotice(title: string, error: unknown, ...more: string[]): Notice {
  // These two are about a moment: a cell that was open for typing, or that had changed.
  const isPassing = (isFailure(error, "editing") || isFailure(error, "changed")) && more.length === 0;
  return { tone: "error", title, lines: [failureText(error), ...more], mustBeHeard: true, lasts: !isPassing };
}

/** Not every Excel says whether it started the add-in with the pane open or for a ribbon button. */
export type PaneState = "unknown" | "open" | "closed";

/** As much of the live book's state as tells whether the book has changed. */
type WatchedBook = Pick<
  Store<{ readonly summary?: { readonly fingerprint: string }; readonly isStale: boolean }>,
  "get" | "subscribe"
>;

/** The latest thing that the user was told. */
export class Notices {
  readonly current = new Store<Notice | undefined>(undefined);
  readonly #pane: Store<PaneState>;

  readonly #book: WatchedBook;
  #about: string | undefined;

  constructor(pane: Store<PaneState>, book: WatchedBook) {
    this.#pane = pane;
    this.#book = book;
    book.subscribe(() => this.#dropIfOutdated());
  }

  #dropIfOutdated(): void {
    const [{ summary, isStale }, notice] = [this.#book.get(), this.current.get()];
    if (!summary || isStale || !notice || notice.lasts) return;
    this.#about ??= summary.fingerprint;
    if (this.#about !== summary.fingerprint) this.current.set(notice.remains);
  }

  /** After a job the book has yet to be read again, whatever its state says. */
  async tell(notice: Notice | undefined, { isAfterJob = false } = {}): Promise<void> {
    const { summary, isStale } = this.#book.get();
    this.#about = notice?.about ?? (isStale || isAfterJob ? undefined : summary?.fingerprint);
    this.current.set(notice);
    if (notice?.mustBeHeard && this.#pane.get() !== "open") await showInDialog(notice);
  }

  dismiss(): void {
    this.current.set(undefined);
  }

  /** Does something that the user asked for, and resolves to whether it worked. A failure is told, under `title`. */
  async attempt(title: string, action: () => Promise<unknown>): Promise<boolean> {
    if (this.current.get()?.tone === "error") this.dismiss();
    try {
      await action();
      return true;
    } catch (error) {
      await this.tell(failureNotice(title, error));
      return false;
    }
  }
}

/** For a ribbon click when the app could not start. */
export const tellWithoutApp = (error: unknown): Promise<void> =>
  showInDialog(failureNotice("Tallyrow cannot start", error));

async function showInDialog({ title, lines, offers = [] }: Notice): Promise<void> {
  const pointer = offers.length > 0 ? ["Open the Tallyrow pane to choose."] : [];
  // If even the dialog fails, the pane still has the notice.
  await showMessage(title, [...lines, ...pointer].join("\n\n")).catch(() => undefined);
}

const MOST_NAMES = 5;

/** `"A", "B" and "C"`. A long list ends with how many more there are. */
export const quotedList = (names: readonly string[]): string =>
  listed(
    names.map((name) => `"${name}"`),
    MOST_NAMES,
  );
