import { counted, dayToText } from "../../engine/index.ts";
import type { App } from "../app.ts";
import { openFile, saveHint } from "../build/open-file.ts";
import { readEverything } from "../build/build-report.ts";
import type { Notice } from "../notices.ts";
import { canGoTo, goTo, placeLabel } from "../places.ts";
import type { OneBookRequest } from "./one-book-file.ts";

const FAILED = "No OneBook was made";

/** Opens the whole book as one new workbook. The open workbook is not changed. */
export function openOneBook(app: App, request: OneBookRequest): Promise<void> {
  return app.jobs.run(FAILED, async (job): Promise<Notice> => {
    const thread = await readEverything(app, job);
    const { file: from, counts, problems } = await thread.ask((worker) => worker.summarize());
    // A OneBook without one of the book's files would be short, and nothing in it would say so.
    const missing = problems.filter(({ code }) => code === "missing-file").map(({ message }) => message);
    if (missing.length > 0) return { tone: "error", title: FAILED, lines: missing };
    job.begin(
      request.cutOff === undefined ? "Making the OneBook" : "Closing the period and checking every later figure",
    );
    const made = await thread.ask((worker) => worker.oneBookFile(request));
    if ("problem" in made) {
      const { message, at } = made.problem;
      const offers = canGoTo(at, from)
        ? [{ label: `Go to ${placeLabel(at, from)}`, take: () => void goTo(app, at) }]
        : undefined;
      return { tone: "error", title: FAILED, lines: [message], offers };
    }
    job.begin("Opening the OneBook");
    const file = { what: "The OneBook", from, suffix: "OneBook", bytes: made.bytes };
    const errors = counts.error > 0 ? [`The book has ${counted(counts.error, "error")}, and so may the OneBook.`] : [];
    const lines = [...closingLines(request, made.keptCount), ...errors, saveHint(file)];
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
    ? "every later figure is as it was"
    : "has that day's balances. Later records were left out";
  return [`It is closed through ${dayToText(cutOff)}, and ${later}.${kept}`];
}
