import type { SampleName } from "../../../samples/index.ts";
import { isCommandSheet, type Report } from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { freeCommandTab } from "../insert/insert.ts";
import type { Job } from "../jobs.ts";
import type { Notice } from "../notices.ts";

export type Starter = SampleName | "empty";

const HEADING = [
  ["* Each row is a command. A row that starts with * is a comment, like this one."],
  ["* In the Tallyrow pane, Insert has a template for every command. Begin with an account."],
];

/** Runs what adds a book's first tabs. Resolves to whether it did. */
export async function runStart(app: App, begin: (job: Job) => Promise<Notice>): Promise<boolean> {
  let isMade = false;
  await app.jobs.run("The book was not started", async (job) => {
    job.begin("Starting the book");
    const notice = await begin(job);
    isMade = true;
    app.book.forget();
    // Until the new tabs are read, the pane would offer to start a book again.
    await app.book.catchUp().catch(() => undefined);
    return notice;
  });
  return isMade;
}

export async function startBook(app: App, starter: Starter): Promise<void> {
  await runStart(app, (job) => (starter === "empty" ? startEmpty(app, job) : startSample(app, job, starter)));
}

async function startSample({ excel }: App, job: Job, starter: SampleName): Promise<Notice> {
  const { SAMPLES } = await import(/* webpackChunkName: "samples" */ "../../../samples/index.ts");
  await excel.addTabs(SAMPLES[starter].report(), job.watch);
  return {
    tone: "success",
    title: `Your ${starter} book is ready`,
    lines: ["Build its report to see what it does. Then put your own figures in place of the examples."],
  };
}

async function startEmpty(app: App, job: Job): Promise<Notice> {
  const { sheet, row, register } = await beginEmptyBook(app, job);
  await app.excel.select(sheet, row, 0);
  const lines = [`Import a bank statement, or begin with an account under Insert. Payments go on the tab ${register}.`];
  return { tone: "success", title: "Your book is ready", lines };
}

/** Adds the tabs of a new book, and a tab of commands that names its register. Resolves to those two names, and to the first free row. */
export async function beginEmptyBook(
  { excel }: App,
  job: Job,
  tabsOfBook?: (taken: readonly ExcelTab[]) => Report,
): Promise<{ sheet: string; row: number; register: string }> {
  const tabs = await excel.listTabs();
  // With no cell selected, the book starts on a new tab.
  const tab = (await excel.selection().catch(() => undefined))?.tab;
  const isFree = tab && isCommandSheet(tab) && (await excel.readSheets([{ tab }]))[0]?.rows.length === 0;
  const sheet = isFree ? tab.name : freeCommandTab(tabs);
  const report = (tabsOfBook ?? (await import("./new-book.ts")).newBook)(tabs);
  await excel.addTabs(report, job.watch);
  const rows = [...HEADING, ["table", report.activeSheet]];
  return { sheet, row: (await excel.appendRows(sheet, rows)) + rows.length, register: report.activeSheet };
}
