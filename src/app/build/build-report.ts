import { counted } from "../../engine/index.ts";
import { type ExcelTab, readForBuild, type ReportFeed, withTables, type WriteOutcome } from "../../excel/index.ts";
import type { App } from "../app.ts";
import type { Job } from "../jobs.ts";
import { deliver } from "../live/stale.ts";
import { type Notice, type Offer, quotedList } from "../notices.ts";
import { keepUpWith } from "../register/keep-up.ts";
import type { ReportDestination } from "../settings.ts";
import type { Thread } from "../thread.ts";
import type { BookSummary } from "../worker/summary.ts";
import { openFile } from "./open-file.ts";

const OLD_TABS = "The report's tabs in this workbook were not updated";

const KEPT_AS_IT_WAS =
  "This workbook is a kept copy, so its own report stays as it was. To go on with the book here, delete its cover and its report's tabs.";

/** `asTabs` is offered where Excel will not open a new workbook. */
export async function runBuild(app: App, job: Job, destination: ReportDestination, asTabs: Offer): Promise<Notice> {
  const thread = await readEverything(app, job);
  const summary = await thread.ask((worker) => worker.summarize());
  app.book.compareWith(summary);
  if (summary.isNew) return noBookNotice(summary);
  await keepUpWith(app, thread, summary);
  job.begin("Laying out the report");
  if (summary.isKeptCopy) return openReport(app, job, summary, []);
  if (destination === "workbook") return openReport(app, job, summary, [asTabs]);
  return builtNotice(summary, await writeTabs(app, job, summary));
}

export async function writeTabs(
  { excel, report }: App,
  job: Job,
  { counts, fingerprint }: BookSummary,
): Promise<WriteOutcome> {
  const thread = job.worker();
  const feed: ReportFeed = {
    outline: await thread.ask((worker) => worker.reportOutline()),
    rows: (sheetId, firstRow) => thread.ask((worker) => worker.reportRows(sheetId, firstRow)),
  };
  const options = { ...job.watch, hasErrors: counts.error > 0 };
  return report.writeTabs(fingerprint, (settings) => excel.writeReport({ ...feed, settings }, options));
}

async function openReport(app: App, job: Job, summary: BookSummary, offers: Offer[]): Promise<Notice> {
  const bytes = await job.worker().ask((worker) => worker.reportFile());
  const tabs = await app.excel.listTabs();
  job.begin("Opening the new workbook");
  const refusal = await openFile(app, { what: "The report", from: summary.file, suffix: "report", bytes, offers });
  if (refusal) return refusal;
  const notice = builtNotice(summary, undefined);
  if (summary.isKeptCopy) return { ...notice, lines: [...notice.lines, KEPT_AS_IT_WAS] };
  const { fingerprint } = summary;
  const isOld =
    tabs.some(({ isGenerated }) => isGenerated) && !(await app.report.tabsShow(fingerprint).catch(() => false));
  // The new workbook is open, so old tabs that cannot be marked are no failure.
  const isMarked = isOld && (await app.excel.markReportOld().catch(() => false));
  await app.report.remember({ workbook: fingerprint, ...(isOld && { tabs: "old" }) });
  const line = `${OLD_TABS}${isMarked ? ", and are marked as old" : ""}.`;
  return isOld ? { ...notice, lines: [...notice.lines, line] } : notice;
}

/** Gives the job's worker the whole book, read afresh: not every change in Excel raises an event. */
export async function readEverything({ excel, files }: App, job: Job): Promise<Thread> {
  job.begin("Reading the tabs");
  const thread = job.worker();
  const [name, tabs, picked] = [await excel.name(), await excel.listTabs(), await files.load()];
  await thread.ask((worker) => worker.setTabs(name, tabs));
  const read = (some: readonly ExcelTab[]): Promise<void> =>
    deliver(
      excel,
      some.map((tab) => ({ read: readForBuild(tab) })),
      (block) => thread.ask((worker) => worker.take(block)),
      { ...job.watch, isThorough: true },
    );
  await read(tabs);
  // Only the rows say which tabs are tables, and those are needed whole.
  const tableIds = await thread.ask((worker) => worker.tableIds());
  const tables = withTables(
    tabs.filter((tab) => tableIds.includes(tab.id) && readForBuild(tab).rows),
    tableIds,
  );
  if (tables.length > 0) await read(tables);
  if (picked.length > 0) job.begin("Reading the other files");
  await thread.ask((worker) => worker.setFiles(picked));
  job.begin("Calculating");
  return thread;
}

export function noBookNotice({ problems, fingerprint, isReport }: BookSummary): Notice {
  if (isReport)
    return {
      tone: "info",
      title: "This workbook is a report",
      lines: ["Build it again from the workbook that has your book."],
      about: fingerprint,
      mustBeHeard: true,
    };
  const misnamed = problems.filter(({ code }) => code === "unread-sheet").map(({ message }) => message);
  const start = 'Commands go on tabs whose names start with "sheet". Start a book in the Tallyrow pane.';
  return {
    tone: "info",
    title: "There is nothing to build yet",
    lines: misnamed.length > 0 ? misnamed : [start],
    about: fingerprint,
    mustBeHeard: true,
  };
}

/** `tabs` is left out for a report that went to a new workbook. */
export function builtNotice({ counts, fingerprint }: BookSummary, tabs: WriteOutcome | undefined): Notice {
  const isSame = tabs !== undefined && tabs.written.length + tabs.removed.length + tabs.emptied.length === 0;
  const done = !tabs ? "Report opened as a new workbook" : isSame ? "The report is up to date" : "Report built";
  const cautions = tabs ? cautionsOf(tabs) : [];
  const flaw = counts.error > 0 ? counted(counts.error, "error") : counts.warning && counted(counts.warning, "warning");
  return {
    tone: flaw || cautions.length > 0 ? "warning" : "success",
    title: flaw ? `${done}, with ${flaw}` : done,
    lines: [
      ...(counts.error > 0 ? ["Figures may be wrong until each error is put right."] : []),
      ...cautions,
      ...(tabs?.emptied.length ? [`Emptied until the errors are put right: ${quotedList(tabs.emptied)}.`] : []),
      ...(tabs?.removed.length ? [`No longer in the book, and so removed: ${quotedList(tabs.removed)}.`] : []),
    ],
    mustBeHeard: cautions.length > 0,
    about: fingerprint,
    remains:
      cautions.length > 0 ? { tone: "warning", title: "From the last build", lines: cautions, lasts: true } : undefined,
  };
}

function cautionsOf({ kept, skippedNames, tables, stalePivots, leftOut = [] }: WriteOutcome): string[] {
  return [
    ...tables.flatMap(({ wanted }) => wanted.shortfall ?? []),
    ...tables.flatMap(({ wanted, name, isNameTaken }) =>
      isNameTaken
        ? `You have a table or a name of your own spelt "${wanted.name}", so the report's table is "${name}".`
        : [],
    ),
    ...(stalePivots.length > 0
      ? [
          `Excel would not refresh a PivotTable on ${quotedList(stalePivots)}, so it shows old figures. Right-click it and choose Refresh.`,
        ]
      : []),
    ...kept.map(({ tab, copy }) => `You had changed the report's tab "${tab}". It is kept as "${copy}".`),
    ...(skippedNames.length > 0
      ? [`You have names of your own spelt ${quotedList(skippedNames)}. They do not give the report's balances.`]
      : []),
    ...(leftOut.length > 0
      ? [`Excel refused ${quotedList(leftOut)}. Every figure is there, and the next build tries again.`]
      : []),
  ];
}
