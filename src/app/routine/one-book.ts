import { counted, dayToText } from "../../engine/index.ts";
import type { App } from "../app.ts";
import { readEverything } from "../build/build-report.ts";
import { openFile, saveHint } from "../build/open-file.ts";
import { loadMemory } from "../import/import.ts";
import type { Job } from "../jobs.ts";
import { deliver } from "../live/stale.ts";
import type { Notice } from "../notices.ts";
import { canGoTo, goTo, placeLabel } from "../places.ts";
import type { Thread } from "../thread.ts";
import type { OneBookFile, OneBookRequest } from "./one-book-file.ts";

const FAILED = "No OneBook was made";

const FORGOTTEN_ANSWERS =
  "Import remembers your answers about each bank in this workbook only. Check the signs and the account in the new book's first preview of each.";

interface Made extends OneBookFile {
  readonly from: string;
  readonly errorCount: number;
}

/** A build reads values alone, but `=TODAY()` must stay a formula. */
async function readDayFormula({ excel }: App, thread: Thread): Promise<void> {
  const names = await thread.ask((worker) => worker.tabsWithDay());
  if (names.length === 0) return;
  const tabs = (await excel.listTabs()).filter(({ name }) => names.includes(name));
  const reads = tabs.map((tab) => ({ read: { tab, withFormulas: true } }));
  await deliver(excel, reads, (block) => thread.ask((worker) => worker.take(block)), { isThorough: true });
}

/** The OneBook of the book as it is now, or the notice that says why there is none. */
async function make(app: App, job: Job, request: OneBookRequest): Promise<Made | Notice> {
  const thread = await readEverything(app, job);
  await readDayFormula(app, thread);
  const { file: from, counts, problems } = await thread.ask((worker) => worker.summarize());
  // A OneBook without one of the book's files would be short, and nothing in it would say so.
  const missing = problems.filter(({ code }) => code === "missing-file").map(({ message }) => message);
  if (missing.length > 0) return { tone: "error", title: FAILED, lines: missing };
  job.begin(request.cutOff === undefined ? "Making the OneBook" : "Closing the period and checking every later figure");
  const made = await thread.ask((worker) => worker.oneBookFile(request));
  if ("problem" in made) {
    const { message, at } = made.problem;
    const offers = canGoTo(at, from)
      ? [{ label: `Go to ${placeLabel(at, from)}`, take: () => void goTo(app, at) }]
      : undefined;
    return { tone: "error", title: FAILED, lines: [message], offers };
  }
  const remembers = Object.keys(await loadMemory(app.excel)).length > 0;
  return {
    ...made,
    caveats: [...made.caveats, ...(remembers ? [FORGOTTEN_ANSWERS] : [])],
    from,
    errorCount: counts.error,
  };
}

/** What a closing would not keep, for the user to agree to. Nothing if it is refused, which a notice then says. */
export async function checkClosing(app: App, request: OneBookRequest): Promise<readonly string[] | undefined> {
  let caveats: readonly string[] | undefined;
  await app.jobs.run(FAILED, async (job) => {
    const made = await make(app, job, request);
    if ("tone" in made) return made;
    ({ caveats } = made);
    return undefined;
  });
  return caveats;
}

/** Opens the whole book as one new workbook, and names what it does not keep unless that was `agreed`. The open workbook is not changed. */
export function openOneBook(app: App, request: OneBookRequest, agreed: readonly string[] = []): Promise<void> {
  return app.jobs.run(FAILED, async (job): Promise<Notice> => {
    const made = await make(app, job, request);
    if ("tone" in made) return made;
    const { from, errorCount } = made;
    job.begin("Opening the OneBook");
    const file = { what: "The OneBook", from, suffix: "OneBook", bytes: made.bytes };
    const errors = errorCount > 0 ? [`The book has ${counted(errorCount, "error")}, and so may the OneBook.`] : [];
    const news = made.caveats.filter((caveat) => !agreed.includes(caveat));
    const lines = [...closingLines(request, made.keptCount), ...errors, ...news, saveHint(file)];
    return (
      (await openFile(app, file)) ?? {
        tone: errors.length > 0 ? "warning" : "success",
        title: "The OneBook is open",
        lines,
      }
    );
  });
}

function closingLines({ cutOff, withRecords }: OneBookRequest, keptCount: number): string[] {
  if (cutOff === undefined) return [];
  const kept = keptCount > 0 ? ` It keeps ${counted(keptCount, "earlier record")} that later ones need.` : "";
  const later = withRecords
    ? "every later record has the figures that it had"
    : "has that day's balances. Later records were left out";
  return [`It is closed through ${dayToText(cutOff)}, and ${later}.${kept}`];
}
