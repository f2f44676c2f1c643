import type { WorkbookEvent } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { isFailure } from "../notices.ts";
import { Runner } from "../runner.ts";

const RETRY_MS = 1_000;

/**
 * Keeps the book's problems and the selected row current, and returns the way to stop. While the pane is closed or a
 * job has Excel, changes are only noted.
 */
export function followWorkbook({ excel, pane, jobs, book, row, destination }: App): () => void {
  let unsubscribe: (() => void) | undefined;
  let hasStopped = false;

  const hear = (event: WorkbookEvent): void => {
    book.hear(event);
    row.hear(event);
  };
  const adjust = (): void => {
    const isWanted = !hasStopped && unsubscribe !== undefined && pane.get() !== "closed" && !jobs.progress.get();
    book.setActive(isWanted);
    row.setActive(isWanted);
  };
  const starter: Runner = new Runner(async () => {
    if (jobs.progress.get()) return starter.after(RETRY_MS);
    try {
      await destination.load();
      unsubscribe ??= await excel.subscribe(hear);
      // Whatever was typed before Excel began to tell us is unknown.
      book.forget();
      if (hasStopped) unsubscribe();
      adjust();
    } catch (error) {
      if (hasStopped) return;
      book.fail(error);
      starter.after(isFailure(error, "editing") ? RETRY_MS : 10 * RETRY_MS);
    }
  });

  const watchers = [pane.subscribe(adjust), jobs.progress.subscribe(adjust)];
  void starter.now();
  return () => {
    hasStopped = true;
    starter.cancel();
    for (const stop of [...watchers, unsubscribe]) stop?.();
    adjust();
  };
}
