import type { Addition, Cell, ImportMemory, ImportRequest } from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import type { StatementsPreview } from "./preview.ts";

export interface ImportCalls {
  previewStatements(requests: readonly ImportRequest[], memory: ImportMemory): Promise<StatementsPreview>;
  /** Some of the rows that the last preview would add to a tab. */
  additionRows(addition: number, start: number, end: number): readonly (readonly Cell[])[];
}

export function importCalls(cache: BookCache): ImportCalls {
  let additions: readonly Addition[] = [];
  return {
    async previewStatements(requests, memory) {
      const { previewStatements, withWorkbooksOpen } = await import(/* webpackChunkName: "bank" */ "./preview.ts");
      const opened = await withWorkbooksOpen(requests);
      const made = previewStatements(cache.ledger(), opened, memory);
      additions = made.additions;
      return made.preview;
    },
    additionRows: (addition, start, end) => additions[addition]?.rows.slice(start, end) ?? [],
  };
}
