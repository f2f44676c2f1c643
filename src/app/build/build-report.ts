import type { ReportFeed, WriteOutcome } from "../../excel/index.ts";
import type { App } from "../app.ts";
import type { Job } from "../jobs.ts";
import type { Notice } from "../notice.ts";
import type { BookSummary } from "../worker/summary.ts";
import type { ReportDestination } from "./destination.ts";
import { openFile } from "./open-file.ts";
import { builtNotice, noBookNotice } from "./outcome.ts";
import { readEverything } from "./read-everything.ts";

const OLD_TABS = "The report's tabs in this workbook were not updated.";

/** Builds to the destination that the workbook remembers. It does nothing while a job runs. */
export const buildReport = (app: App): Promise<void> => buildTo(app, undefined);

export async function chooseDestination(app: App, destination: ReportDestination): Promise<void> {
  await app.notices.attempt("The destination was not changed", () => app.destination.save(destination));
}

function buildTo(app: App, chosen: ReportDestination | undefined): Promise<void> {
  return app.jobs.run("The report was not built", async (job) => {
    const destination = chosen ?? (await app.destination.load());
    const thread = await readEverything(app, job);
    const summary = await thread.ask((worker) => worker.summarize());
    app.book.compareWith(summary);
    if (summary.isNew) return noBookNotice(summary);
    job.begin("Laying out the report");
    if (destination === "workbook") return openReport(app, job, summary);
    return builtNotice(summary, await writeTabs(app, job, summary));
  });
}

async function writeTabs({ excel }: App, job: Job, { counts }: BookSummary): Promise<WriteOutcome> {
  const thread = job.worker();
  const feed: ReportFeed = {
    outline: await thread.ask((worker) => worker.reportOutline()),
    rows: (sheetId, firstRow) => thread.ask((worker) => worker.reportRows(sheetId, firstRow)),
  };
  return excel.writeReport(feed, { ...job.watch, hasErrors: counts.error > 0 });
}

async function openReport(app: App, job: Job, summary: BookSummary): Promise<Notice> {
  const bytes = await job.worker().ask((worker) => worker.reportFile());
  const tabs = await app.excel.listTabs();
  job.begin("Opening the new workbook");
  const offers = [{ label: "Build as tabs", take: () => void buildTo(app, "tabs") }];
  const refusal = await openFile(app, { what: "The report", from: summary.file, suffix: "report", bytes, offers });
  if (refusal) return refusal;
  const notice = builtNotice(summary, undefined);
  const isOutdated = tabs.some(({ isGenerated }) => isGenerated);
  return isOutdated ? { ...notice, lines: [...notice.lines, OLD_TABS] } : notice;
}
