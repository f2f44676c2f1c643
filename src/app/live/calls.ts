import {
  type Book,
  declarationsOf,
  rowHelp,
  type RowHelp,
  rowResult,
  type RowResult,
  type SelectedRow,
} from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";
import type { PickedFile } from "../files/picked-files.ts";
import { readFile, vetFile } from "../files/read-files.ts";
import type { BookCache } from "../worker/book-cache.ts";
import { type BookSummary, summarize } from "../worker/summary.ts";
import type { Delivery, Shift } from "../worker/tabs.ts";

export interface LiveCalls {
  setTabs(name: string, tabs: readonly ExcelTab[]): void;
  take(delivery: Delivery): void;
  shift(shift: Shift): void;
  tableIds(): string[];
  setFiles(files: readonly PickedFile[]): Promise<void>;
  vetFile: typeof vetFile;
  /** Nothing if the book is still at the revision `known`. */
  declarations(known: number | undefined): Book | undefined;
  summarize(): BookSummary;
  /** Nothing if the worker's copy of the row is not as given. */
  rowResult(tabId: string, row: SelectedRow): RowResult | undefined;
  /** For the worker that checks the selected row, which holds nothing else. */
  setDeclarations(declarations: Book): void;
  rowHelp(row: SelectedRow): RowHelp;
}

export function liveCalls(cache: BookCache): LiveCalls {
  let declarations: Book = { workbooks: [] };
  return {
    setTabs: (name, tabs) => cache.setTabs(name, tabs),
    take: (delivery) => cache.take(delivery),
    shift: (shift) => cache.shift(shift),
    tableIds: () => cache.tableIds(),
    setFiles: async (files) => cache.setFiles(await Promise.all(files.map(readFile))),
    vetFile,
    declarations: (known) => (known === cache.revision ? undefined : declarationsOf(cache.book())),
    summarize: () => summarize(cache),
    rowResult: (tabId, row) =>
      cache.tabs.holds(tabId, row.row, row.cells) ? rowResult(cache.ledger(), row) : undefined,
    setDeclarations: (book) => void (declarations = book),
    rowHelp: (row) => rowHelp(declarations, row),
  };
}
