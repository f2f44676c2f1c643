import { type Day, layOut } from "../../engine/index.ts";
import { reportFeed, type ReportFeed, type ReportOutline, type RowBlock } from "../../excel/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import { reportOf } from "../worker/report.ts";
import { fileBytes } from "../worker/xlsx.ts";

export interface BuildCalls {
  reportOutline(): ReportOutline;
  reportRows(sheetId: string, firstRow: number): Promise<RowBlock>;
  reportFile(): Promise<Uint8Array>;
  keptCopyFile(today: Day): Promise<Uint8Array>;
}

export function buildCalls(cache: BookCache): BuildCalls {
  let snapshot: ReportFeed | undefined;
  const feed = (): ReportFeed => (snapshot ??= reportFeed(reportOf(cache)));
  return {
    reportOutline: () => feed().outline,
    reportRows: (sheetId, firstRow) => feed().rows(sheetId, firstRow),
    reportFile: () => fileBytes(layOut(cache.ledger())),
    keptCopyFile: async (today) => fileBytes((await import("./kept-copy.ts")).keptCopy(cache, today)),
  };
}
