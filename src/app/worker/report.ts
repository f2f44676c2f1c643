import { type LaidOutReport, layOut, type Ledger } from "../../engine/index.ts";
import { namesInUse } from "../../excel/index.ts";
import type { BookCache } from "./book-cache.ts";

const reports = new WeakMap<Ledger, LaidOutReport>();

/** The report as tabs of the open workbook. */
export function reportOf(cache: BookCache): LaidOutReport {
  const ledger = cache.ledger();
  const report = reports.get(ledger) ?? layOut(ledger, { ...namesInUse(cache.tabs.list), hostPath: cache.name });
  reports.set(ledger, report);
  return report;
}
