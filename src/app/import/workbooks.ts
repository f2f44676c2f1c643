// Runs in the worker, and is fetched with the first statement.
import { type ImportRequest, workbookKind } from "../../engine/index.ts";
import { loadXlsx } from "../worker/xlsx.ts";

async function opened(requests: readonly ImportRequest[]): Promise<ImportRequest[]> {
  const all: ImportRequest[] = [];
  for (const request of requests) {
    const isWorkbook = workbookKind(request.file.bytes) !== undefined;
    all.push(isWorkbook ? { ...request, file: await (await loadXlsx()).openStatement(request.file) } : request);
  }
  return all;
}

let last: Promise<unknown> = Promise.resolve();

/** Gives each workbook its cells. Calls end in their order, so that a slow preview never replaces a later one's rows. */
export function withWorkbooksOpen(requests: readonly ImportRequest[]): Promise<ImportRequest[]> {
  const result = last.then(() => opened(requests));
  last = result.catch(() => undefined);
  return result;
}
