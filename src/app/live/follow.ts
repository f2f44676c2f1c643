import type { WorkbookEvent } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { isFailure } from "../notices.ts";
import { Runner } from "../runner.ts";

const RETRY_MS = 1_000;

/**
 * Keeps the book's problems and the selected row current, and returns the way to stop. While the pane is closed Excel
 * is not listened to, and while a job has Excel, changes are only noted.
 */
export function followWorkbook({ excel, pane, jobs, book, row, destination }: App): () => void {
  let unsubscribe: (() => void) | undefined;
  let hasStopped = false;
  const isShown = (): boolean => !hasStopped && pane.get() !== "closed";

  const hear = (event: WorkbookEvent): void => {
    book.hear(event);
    row.hear(event);
  };
  const adjust = (): void => {
    if (!isShown()) {
      unsubscribe?.();
      unsubscribe = undefined;
    }
    book.setHearing(unsubscribe !== undefined);
    const isWanted = unsubscribe !== undefined && !jobs.progress.get();
    book.setActive(isWanted);
    row.setActive(isWanted);
  };
  const starter: Runner = new Runner(async () => {
    if (!isShown() || unsubscribe) return;
    if (jobs.progress.get()) return starter.after(RETRY_MS);
    try {
      await destination.load();
      unsubscribe = await excel.subscribe(hear);
      adjust();
    } catch (error) {
      if (!isShown()) return;
      book.fail(error);
      starter.after(isFailure(error, "editing") ? RETRY_MS : 10 * RETRY_MS);
    }
  });

  const watchers = [pane.subscribe(() => (adjust(), void starter.now())), jobs.progress.subscribe(adjust)];
  void starter.now();
  return () => {
    hasStopped = true;
    starter.cancel();
    for (const stop of watchers) stop();
    adjust();
  };
}
