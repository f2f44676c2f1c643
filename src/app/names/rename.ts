import { type CellChange, counted, quote, type RenameRefusal, type RenameRequest } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { loadMemory, MEMORY_KEY, ROWS_AT_ONCE } from "../import/import.ts";
import type { Job } from "../jobs.ts";
import { deliver } from "../live/stale.ts";
import type { Notice } from "../notices.ts";
import type { Thread } from "../thread.ts";
import type { ShownRename } from "./calls.ts";

const FAILED = "Nothing was renamed";

/** Reads every tab of the user's whole, with its formulas, and sends Excel no write. */
async function planAfresh(
  { excel, files }: App,
  job: Job,
  request: RenameRequest,
): Promise<ShownRename | RenameRefusal> {
  job.begin("Reading the tabs");
  const thread = job.worker();
  const [name, tabs, picked] = [await excel.name(), await excel.listTabs(), await files.load()];
  await thread.ask((worker) => worker.setTabs(name, tabs));
  const reads = tabs.filter(({ isGenerated }) => !isGenerated).map((tab) => ({ read: { tab, withFormulas: true } }));
  await deliver(excel, reads, (block) => thread.ask((worker) => worker.take(block)), job.watch);
  await thread.ask((worker) => worker.setFiles(picked));
  job.begin("Checking that no figure changes");
  return thread.ask((worker) => worker.planRename(request));
}

/** Resolves to nothing if it failed or was cancelled, which the user is told. */
export async function previewRename(
  app: App,
  request: RenameRequest,
): Promise<ShownRename | RenameRefusal | undefined> {
  let plan: ShownRename | RenameRefusal | undefined;
  await app.jobs.run(FAILED, async (job) => void (plan = await planAfresh(app, job, request)));
  return plan;
}

export const cellCountOf = ({ cellsByTab }: ShownRename): number =>
  cellsByTab.reduce((sum, { count }) => sum + count, 0);

/** Makes the change that was previewed, unless it would now leave something else undone. Resolves to whether it did. */
export async function applyRename(app: App, shown: ShownRename): Promise<boolean> {
  let isDone = false;
  await app.jobs.run("The account was not renamed", async (job): Promise<Notice> => {
    const request = { from: shown.from, to: shown.to };
    const plan = await planAfresh(app, job, request);
    if (plan.kind === "refusal") throw new ExcelFailure("changed", plan.message);
    if (JSON.stringify(plan.cautions) !== JSON.stringify(shown.cautions))
      throw new ExcelFailure("changed", "The workbook has changed since the preview. Look at it again.");
    const [thread, count, edits]: [Thread, number, CellChange[]] = [job.worker(), cellCountOf(plan), []];
    for (let start = 0; start < count; start += ROWS_AT_ONCE)
      edits.push(...(await thread.ask((worker) => worker.renameEdits(start, start + ROWS_AT_ONCE))));
    const stored = await loadMemory(app.excel);
    const memory = await thread.ask((worker) => worker.renamedMemory(stored, request));
    const settings = JSON.stringify(memory) === JSON.stringify(stored) ? {} : { [MEMORY_KEY]: memory };
    job.begin("Renaming");
    job.ifStopped(`If the book now has errors, some cells still say "${plan.from}". Type the new name in those.`);
    try {
      await app.excel.renameAccount({ edits, tabs: plan.tabs, names: plan.names, settings });
    } finally {
      app.book.forget();
      app.row.hear({ kind: "selection" });
    }
    isDone = true;
    const hasReport = plan.tabs.some(({ sheetId }) => sheetId !== undefined);
    return {
      tone: plan.cautions.length > 0 ? "warning" : "success",
      title: `${quote(plan.from)} is now ${quote(plan.to)}`,
      lines: [
        `Changed ${counted(count, "cell")}.${hasReport ? " The report's pages and links follow at the next build." : ""}`,
        ...plan.cautions.map(({ message }) => message),
      ],
      lasts: plan.cautions.length > 0,
    };
  });
  return isDone;
}
