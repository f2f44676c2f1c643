import { type Addition, counted, type Edit, type ImportMemory, type ImportRequest } from "../../engine/index.ts";
import { ExcelFailure, type Spreadsheet } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { readEverything } from "../build/build-report.ts";
import type { Job } from "../jobs.ts";
import { type Notice, quotedList } from "../notices.ts";
import { markEdited } from "../places.ts";
import { keepUpLive } from "../register/keep-up.ts";
import { isObject, Setting } from "../settings.ts";
import { beginEmptyBook } from "../start/start-book.ts";
import type { ShownAddition, StatementsPreview } from "./preview.ts";

/** Far more than ten years of a busy account. A larger file is something else, and would only hang the pane. */
const LARGEST_STATEMENT = 100_000_000;
/** Rows leave the worker in parts, since one large message would freeze the pane. */
export const ROWS_AT_ONCE = 4_000;

export const MEMORY_KEY = "import";

const memorySetting = (excel: Spreadsheet): Setting<ImportMemory | undefined> =>
  new Setting(excel, MEMORY_KEY, (stored) => (isObject(stored) ? (stored as ImportMemory) : undefined));

export const loadMemory = async (excel: Spreadsheet): Promise<ImportMemory> =>
  (await memorySetting(excel).load()) ?? {};

/** A workbook with nothing to remember has no setting, as before its first import. */
export const saveMemory = (excel: Spreadsheet, memory: ImportMemory): Promise<void> =>
  memorySetting(excel).save(Object.keys(memory).length > 0 ? memory : undefined);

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
  const memory = await loadMemory(app.excel);
  return app.book.ask((worker) => worker.previewStatements(requests, memory));
}

/** Appends the new lines, and resolves to whether it did. What is new is decided from a fresh reading of the book. */
export async function addStatements(app: App, requests: readonly ImportRequest[]): Promise<boolean> {
  let isAdded = false;
  await app.jobs.run("The lines were not all added", async (job) => {
    const memory = await loadMemory(app.excel);
    const thread = await readEverything(app, job);
    const plan = (): Promise<StatementsPreview> => thread.ask((worker) => worker.previewStatements(requests, memory));
    let preview = await plan();
    if (preview.files.some(({ isOpen }) => isOpen)) {
      app.book.forget();
      throw new ExcelFailure("changed", "The book has changed. Answer the question about the file, then add it again.");
    }
    if (preview.additions.length > 0 && (await thread.ask((worker) => worker.isUnbegun()))) {
      await beginEmptyBook(app, job);
      await readEverything(app, job);
      preview = await plan();
    }
    await saveMemory(app.excel, preview.memory);
    job.ifStopped("Add the same files again for the rest. No line is added twice.");
    const tables = preview.additions.flatMap(({ sheet, table, rowCount }) => (table && rowCount > 0 ? sheet : []));
    const filtered = tables.length > 0 ? await app.excel.filteredTabs(tables) : [];
    await applyAdditions(app, job, preview.additions);
    isAdded = true;
    if (preview.additions.length > 0) await keepUpLive(app);
    return addedNotice(preview, filtered);
  });
  return isAdded;
}

/**
 * Writes the rows that the job's worker has just planned, and then makes the edits. Unless the rows are very many, all
 * goes together, as one step of Undo.
 */
export async function applyAdditions(
  app: App,
  job: Job,
  additions: readonly ShownAddition[],
  more: readonly Edit[] = [],
): Promise<void> {
  const appends: Edit[] = [];
  const isMany = additions.reduce((sum, { rowCount }) => sum + rowCount, 0) > ROWS_AT_ONCE;
  if (isMany) await appendInParts(app, job, additions);
  else job.begin("Writing the lines");
  for (const [index, addition] of additions.entries()) {
    const rows = isMany ? [] : await job.worker().ask((worker) => worker.additionRows(index, 0, addition.rowCount));
    if (rows.length > 0 || addition.look) appends.push(appending(addition, rows));
  }
  const edits = [...appends, ...more];
  try {
    if (edits.length > 0) await app.excel.applyEdits(edits);
  } finally {
    markEdited(app, edits);
  }
}

const appending = ({ sheet, table, look }: ShownAddition, rows: Addition["rows"]): Edit => ({
  kind: "append",
  at: { file: "", sheet, row: 0, column: 0 },
  rows,
  table,
  look,
});

async function appendInParts(app: App, job: Job, additions: readonly ShownAddition[]): Promise<void> {
  const { excel, book } = app;
  const addedTo = new Map<string, number>();
  for (const [index, addition] of additions.entries()) {
    const { sheet, rowCount, table } = addition;
    for (let start = 0; start < rowCount; start += ROWS_AT_ONCE) {
      job.watch.onProgress?.({ stage: "writing", tab: sheet, fraction: start / rowCount });
      const rows = await job.worker().ask((worker) => worker.additionRows(index, start, start + ROWS_AT_ONCE));
      const added = addedTo.get(sheet) ?? 0;
      addedTo.set(sheet, added + rows.length);
      if (table) {
        const edits = [appending({ ...addition, table: { ...table, under: table.under + added } }, rows)];
        await excel.applyEdits(edits).finally(() => markEdited(app, edits));
      } else book.markRow(sheet, await excel.appendRows(sheet, rows, { signal: job.watch.signal }));
    }
  }
}

function addedNotice({ files, additions }: StatementsPreview, filtered: readonly string[]): Notice {
  const count = files.reduce((sum, { lineCount }) => sum + lineCount, 0);
  const flaws = files.flatMap(({ path, problems }) => {
    const serious = problems.filter(({ severity }) => severity !== "note");
    const more = serious.length > 1 ? ` It has ${counted(serious.length - 1, "more problem")}.` : "";
    return serious.slice(0, 1).map(({ message }) => `${path}: ${message}${more}`);
  });
  const added = count === 0 && additions.length > 0 ? "the statement" : counted(count, "line");
  return {
    tone: flaws.length > 0 ? "warning" : "success",
    title: `Added ${added} to ${quotedList([...new Set(additions.map(({ account }) => account))]) || "the book"}`,
    lines: [
      ...flaws,
      ...filtered.map((tab) => `The filter on "${tab}" was cleared, because Excel cannot add rows under one.`),
    ],
  };
}

/** Banks give every download the same name. The reader tells whether two files hold the same lines. */
export function withDistinctNames<Given extends ImportRequest>(requests: readonly Given[]): Given[] {
  const taken = new Set<string>();
  return requests.map((request) => {
    let { path } = request.file;
    for (let number = 2; taken.has(path); number++) path = request.file.path.replace(/(\.\w+)?$/, ` (${number})$&`);
    taken.add(path);
    return { ...request, file: { ...request.file, path } };
  });
}
