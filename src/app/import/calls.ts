import {
  type Addition,
  type Cell,
  type Edit,
  type ImportHandle,
  type ImportMemory,
  type ImportRequest,
  isMoneyAccount,
  isUnbegun,
  type PastImport,
  pastImports,
  type Refusal,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import type { ShownChange, UndoOrChange } from "./change-plan.ts";
import type { StatementsPreview } from "./preview.ts";

export interface ImportHistory {
  readonly imports: readonly PastImport[];
  /** The book's bank and card accounts. */
  readonly accounts: readonly string[];
}

export interface ImportCalls {
  previewStatements(requests: readonly ImportRequest[], memory: ImportMemory): Promise<StatementsPreview>;
  /** Some of the rows that the last preview or plan would add to a tab. */
  additionRows(addition: number, start: number, end: number): readonly (readonly Cell[])[];
  importHistory(): ImportHistory;
  isUnbegun(): boolean;
  planImportChange(name: ImportHandle, memory: ImportMemory, change: UndoOrChange): Promise<ShownChange | Refusal>;
  /** Some of the last plan's edits. */
  importEdits(start: number, end: number): readonly Edit[];
}

export function importCalls(cache: BookCache): ImportCalls {
  let additions: readonly Addition[] = [];
  let edits: readonly Edit[] = [];
  return {
    async previewStatements(requests, memory) {
      const { previewStatements, withWorkbooksOpen } = await import(/* webpackChunkName: "bank" */ "./preview.ts");
      const opened = await withWorkbooksOpen(requests);
      const made = previewStatements(cache.ledger(), opened, memory);
      additions = made.additions;
      return made.preview;
    },
    additionRows: (addition, start, end) => additions[addition]?.rows.slice(start, end) ?? [],
    isUnbegun: () => isUnbegun(cache.ledger()),
    importHistory: () => ({
      imports: pastImports(cache.ledger()),
      accounts: cache
        .ledger()
        .accounts.filter(isMoneyAccount)
        .map(({ name }) => name),
    }),
    async planImportChange(name, memory, change) {
      const planner = await import(/* webpackChunkName: "bank" */ "./change-plan.ts");
      const plan = planner.planImportChange(cache.ledger(), name, memory, change);
      if (!("shown" in plan)) return plan;
      ({ additions, edits } = plan);
      return plan.shown;
    },
    importEdits: (start, end) => edits.slice(start, end),
  };
}
