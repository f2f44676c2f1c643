import { type Book, rowHelp, type RowHelp, rowResult, type RowResult, type SelectedRow } from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface RowCalls {
  /** Nothing if the worker's copy of the row is not as given. */
  rowResult(tabId: string, row: SelectedRow): RowResult | undefined;
  /** For the worker that checks the selected row, which holds nothing else. */
  setDeclarations(declarations: Book): void;
  rowHelp(row: SelectedRow): RowHelp;
}

export function rowCalls(cache: BookCache): RowCalls {
  let declarations: Book = { workbooks: [] };
  return {
    rowResult: (tabId, row) =>
      cache.tabs.holds(tabId, row.row, row.cells) ? rowResult(cache.ledger(), row) : undefined,
    setDeclarations: (book) => void (declarations = book),
    rowHelp: (row) => rowHelp(declarations, row),
  };
}
