import { type Book, declarationsOf, type SelectedRow } from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";
import type { PickedFile } from "../files/picked-files.ts";
import type { Likeness } from "../files/imprint.ts";
import type { BookCache } from "../worker/book-cache.ts";
import { type BookSummary, summarize } from "../worker/summary.ts";
import type { Delivery, Shift } from "../worker/tabs.ts";

export interface LiveCalls {
  setTabs(name: string, tabs: readonly ExcelTab[]): void;
  take(delivery: Delivery): void;
  shift(shift: Shift): void;
  tableIds(): string[];
  setFiles(files: readonly PickedFile[]): Promise<void>;
  vetFile(file: PickedFile, others: readonly PickedFile[]): Promise<string | Likeness>;
  /** Nothing if the book is still at the revision `known`. */
  declarations(known: number | undefined): Book | undefined;
  summarize(): BookSummary;
  /** Whether the worker's copy of the row is as given. */
  holdsRow(tabId: string, row: SelectedRow): boolean;
}

/** Most books have no other file. */
const fileReader = (): Promise<typeof import("../files/read-files.ts")> => import("../files/read-files.ts");

export function liveCalls(cache: BookCache): LiveCalls {
  return {
    setTabs: (name, tabs) => cache.setTabs(name, tabs),
    take: (delivery) => cache.take(delivery),
    shift: (shift) => cache.shift(shift),
    tableIds: () => cache.tableIds(),
    setFiles: async (files) =>
      cache.setFiles(await Promise.all(files.map(async (file) => (await fileReader()).readFile(file)))),
    vetFile: async (file, others) => (await fileReader()).vetFile(file, others),
    declarations: (known) => (known === cache.revision ? undefined : declarationsOf(cache.book())),
    summarize: () => summarize(cache),
    holdsRow: (tabId, { row, cells }) => cache.tabs.holds(tabId, row, cells),
  };
}
