import { counted, type ImportMemory, type ImportRequest } from "../../engine/index.ts";
import { ExcelFailure, type Spreadsheet } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { readEverything } from "../build/build-report.ts";
import type { Job } from "../jobs.ts";
import { type Notice, quotedList } from "../notices.ts";
import { isObject, Setting } from "../settings.ts";
import type { ShownAddition, StatementsPreview } from "./preview.ts";

/** Far more than ten years of a busy account. A larger file is something else, and would only hang the pane. */
const LARGEST_STATEMENT = 100_000_000;
/** Rows leave the worker in parts, since one large message would freeze the pane. */
const ROWS_AT_ONCE = 4_000;

const memorySetting = (excel: Spreadsheet): Setting<ImportMemory> =>
  new Setting(excel, "import", (stored) => (isObject(stored) ? (stored as ImportMemory) : {}));

/** Reads the files that the user dropped or picked. */
export async function openStatements({ notices }: App, files: readonly File[]): Promise<ImportRequest[]> {
  const requests: ImportRequest[] = [];
  const refusals: string[] = [];
  for (const file of files) {
    const isTooLarge = file.size > LARGEST_STATEMENT;
    const buffer = isTooLarge ? undefined : await file.arrayBuffer().catch(() => undefined);
    if (buffer) requests.push({ file: { path: file.name, bytes: new Uint8Array(buffer) } });
    else if (isTooLarge) refusals.push(`${file.name} is too large for a statement. Download a shorter period.`);
    else refusals.push(`${file.name} could not be opened. If it is a folder, open it and pick the files inside.`);
  }
  await notices.tell(refusals.length > 0 ? { tone: "error", title: "Not read", lines: refusals } : undefined);
  return requests;
}

export async function previewStatements(app: App, requests: readonly ImportRequest[]): Promise<StatementsPreview> {
  const memory = await memorySetting(app.excel).load();
  return app.book.ask((worker) => worker.previewStatements(requests, memory));
}

/** Appends the new lines, and resolves to whether it did. What is new is decided from a fresh reading of the book. */
export async function addStatements(app: App, requests: readonly ImportRequest[]): Promise<boolean> {
  let isAdded = false;
  await app.jobs.run("The lines were not all added", async (job) => {
    const setting = memorySetting(app.excel);
    const memory = await setting.load();
    const thread = await readEverything(app, job);
    const preview = await thread.ask((worker) => worker.previewStatements(requests, memory));
    if (preview.files.some(({ isOpen }) => isOpen)) {
      app.book.forget();
      throw new ExcelFailure("changed", "The book has changed. Answer the question about the file, then add it again.");
    }
    await setting.save(preview.memory);
    job.ifStopped("Add the same files again for the rest. No line is added twice.");
    for (const [index, addition] of preview.additions.entries()) await append(app, job, addition, index);
    isAdded = true;
    return addedNotice(preview);
  });
  return isAdded;
}

async function append({ excel, book }: App, job: Job, addition: ShownAddition, index: number): Promise<void> {
  const { sheet, rowCount, edits } = addition;
  if (edits.length > 0) await excel.applyEdits(edits);
  for (let start = 0; start < rowCount; start += ROWS_AT_ONCE) {
    job.watch.onProgress?.({ stage: "writing", tab: sheet, fraction: start / rowCount });
    const rows = await job.worker().ask((worker) => worker.additionRows(index, start, start + ROWS_AT_ONCE));
    book.markRow(sheet, await excel.appendRows(sheet, rows, { signal: job.watch.signal }));
  }
}

function addedNotice({ files, additions }: StatementsPreview): Notice {
  const count = files.reduce((sum, { lineCount }) => sum + lineCount, 0);
  const flaws = files.flatMap(({ path, problems }) => {
    const serious = problems.filter(({ severity }) => severity !== "note");
    const more = serious.length > 1 ? ` It has ${counted(serious.length - 1, "more problem")}.` : "";
    return serious.slice(0, 1).map(({ message }) => `${path}: ${message}${more}`);
  });
  return {
    tone: flaws.length > 0 ? "warning" : "success",
    title: `Added ${counted(count, "line")} to ${quotedList(additions.map(({ account }) => account)) || "the book"}`,
    lines: flaws,
  };
}
