import type { App } from "../app.ts";
import type { Thread } from "../thread.ts";
import type { BookSummary } from "../worker/summary.ts";

/**
 * Brings the rules' notes and the dropdowns up to date, after something that the user asked for. They hold no figure,
 * so a failure is not told: the next build tries again.
 */
export async function keepUpWith(
  { excel }: App,
  book: Pick<Thread, "ask">,
  summary: BookSummary | undefined,
): Promise<void> {
  if (!summary?.needsUpkeep || summary.isKeptCopy) return;
  const work = async (): Promise<void> => {
    const upkeep = await book.ask((worker) => worker.upkeep());
    if (upkeep.lists ?? upkeep.notes[0]) await excel.keepUp(upkeep);
  };
  await work().catch(() => undefined);
}

/** The same from the live book, once that has taken in what was just written. */
export const keepUpLive = (app: App): Promise<void> =>
  app.book.catchUp().then(
    () => keepUpWith(app, app.book, app.book.state.get().summary),
    () => undefined,
  );
