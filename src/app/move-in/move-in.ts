import { counted, type MoveRequest, type Report, type ReportRow, type ReportSheet } from "../../engine/index.ts";
import type { ReportOutline, RowBlock } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { openFile, saveHint } from "../build/open-file.ts";
import type { Job } from "../jobs.ts";
import { failureText, isFailure, type Notice, type Offer } from "../notices.ts";
import type { Thread } from "../thread.ts";

/** Into the open workbook's own tabs, or as a new workbook. */
export type MoveTarget = "here" | "new";

const FAILED = "Nothing was moved in";

/** The worker's book, fetched in blocks, since one large message would freeze the pane. */
async function fetchReport(thread: Thread, { sheets, activeSheet, names }: ReportOutline): Promise<Report> {
  const filled: ReportSheet[] = [];
  for (const sheet of sheets) {
    let rows: readonly ReportRow[] = [];
    for (let next: number | undefined = 0; next !== undefined;) {
      const first: number = next;
      const block: RowBlock = await thread.ask((worker) => worker.movedRows(sheet.id, first));
      [rows, next] = [rows.concat(block.rows), block.next];
    }
    filled.push({ ...sheet, rows: (first = 0) => rows.filter(({ index }) => index >= first) });
  }
  return { sheets: filled, activeSheet, names };
}

async function addHere(app: App, job: Job, report: Report, elsewhere: Offer): Promise<Notice | undefined> {
  try {
    await app.excel.addTabs(report, job.watch);
  } catch (error) {
    if (!isFailure(error, "name-taken")) throw error;
    return { tone: "error", title: FAILED, lines: [failureText(error)], offers: [elsewhere] };
  }
  app.book.forget();
  // Until the new tabs are read, the pane would offer to start a book again.
  await app.book.catchUp().catch(() => undefined);
  return undefined;
}

/** Resolves to whether the book was made. */
export async function moveIn(app: App, request: MoveRequest, target: MoveTarget): Promise<boolean> {
  let isMade = false;
  await app.jobs.run(FAILED, async (job): Promise<Notice> => {
    job.begin("Making the book and checking every balance");
    const thread = job.worker();
    const made = await thread.ask((worker) => worker.makeMovedBook(request));
    if ("refusals" in made) return { tone: "error", title: FAILED, lines: made.refusals };
    const lines = [
      "It has each balance that you saw.",
      ...(made.warnings > 0 ? [`Its checks have ${counted(made.warnings, "warning")} for you.`] : []),
    ];
    let failure: Notice | undefined;
    if (target === "here") {
      const elsewhere = { label: "Open as a new workbook", take: () => void moveIn(app, request, "new") };
      failure = await addHere(app, job, await fetchReport(thread, made.outline), elsewhere);
    } else {
      job.begin("Opening the book");
      const bytes = await thread.ask((worker) => worker.movedFile());
      const file = {
        what: "The book",
        from: request.files[0]?.path.replace(/\.\w+$/, "") ?? "",
        suffix: "book",
        bytes,
      };
      failure = await openFile(app, file);
      lines.push(saveHint(file));
    }
    isMade = !failure;
    return (
      failure ?? { tone: "success", title: target === "here" ? "Your book is ready" : "Your new book is open", lines }
    );
  });
  return isMade;
}
