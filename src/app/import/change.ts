import { counted, type Edit, type EditedLine, type PastImport } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { readEverything } from "../build/build-report.ts";
import type { Job } from "../jobs.ts";
import { type Notice, quotedList } from "../notices.ts";
import { keepUpLive } from "../register/keep-up.ts";
import type { ShownChange, UndoOrChange } from "./change-plan.ts";
import { applyAdditions, loadMemory, ROWS_AT_ONCE, saveMemory } from "./import.ts";

/**
 * Undoes an import, moves it or turns its sign, as decided from a fresh reading of the book. An undo of lines that the user
 * has edited, unless they are the `confirmed` ones, changes nothing and resolves to them. The other changes keep edits.
 */
export async function changeImport(
  app: App,
  past: PastImport,
  change: UndoOrChange,
  confirmed: readonly EditedLine[] = [],
): Promise<readonly EditedLine[] | undefined> {
  let unconfirmed: readonly EditedLine[] | undefined;
  await app.jobs.run(change === "undo" ? "The import was not undone" : "The import was not changed", async (job) => {
    const memory = await loadMemory(app.excel);
    const thread = await readEverything(app, job);
    const plan = await thread.ask((worker) =>
      worker.planImportChange({ id: past.id, account: past.account }, memory, change),
    );
    if (plan.kind === "refusal") {
      app.book.forget();
      throw new ExcelFailure("other", plan.message);
    }
    if (change === "undo" && plan.edited.length > 0 && JSON.stringify(plan.edited) !== JSON.stringify(confirmed)) {
      unconfirmed = plan.edited;
      return undefined;
    }
    await carryOut(app, job, plan, await fetchEdits(job, plan));
    return changedNotice(past, change, plan);
  });
  return unconfirmed;
}

async function fetchEdits(job: Job, { editCount }: ShownChange): Promise<Edit[]> {
  const parts: (readonly Edit[])[] = [];
  for (let start = 0; start < editCount; start += ROWS_AT_ONCE) {
    parts.push(await job.worker().ask((worker) => worker.importEdits(start, start + ROWS_AT_ONCE)));
  }
  return parts.flat();
}

/** The new rows come before the old ones go, so that a failure loses nothing. */
async function carryOut(app: App, job: Job, plan: ShownChange, edits: readonly Edit[]): Promise<void> {
  const { excel } = app;
  const file = await excel.name();
  const elsewhere = edits.find(({ at }) => at.file !== file)?.at.file;
  if (elsewhere !== undefined) {
    throw new ExcelFailure("other", `Some of its rows are in ${elsewhere}, which cannot be changed from here.`);
  }
  if (plan.additions.length > 0) {
    // A filter or a protected tab would otherwise stop the work halfway, with every line in the book twice.
    await excel.checkEdits(edits);
    job.ifStopped("Some lines may now be in the book twice. Under Past imports, undo the one that is wrong.");
  }
  await applyAdditions(app, job, plan.additions, edits);
  await saveMemory(excel, plan.memory);
  await keepUpLive(app);
}

function changedNotice({ file, account }: PastImport, change: UndoOrChange, plan: ShownChange): Notice {
  const { lineCount, sharedCount, removedAccounts, additions, problems } = plan;
  const flaws = problems.filter(({ severity }) => severity !== "note").map(({ message }) => message);
  const title =
    change === "undo"
      ? `Removed ${counted(lineCount, "line")} of ${file} from "${account}"`
      : "account" in change
        ? `Moved ${file} to "${additions[0]?.account ?? change.account}"`
        : `Swapped money in and out in ${file}`;
  const gone = removedAccounts.filter((name) => !additions.some((addition) => addition.account === name));
  return {
    tone: flaws.length > 0 ? "warning" : "success",
    title,
    lines: [
      ...(sharedCount > 0
        ? [`Kept in "${account}", since another import has them too: ${counted(sharedCount, "line")}.`]
        : []),
      ...(gone.length > 0 ? [`No longer used, and so removed: ${quotedList(gone)}.`] : []),
      ...flaws.slice(0, 1),
    ],
  };
}
