import {
  type CellChange,
  type Edit,
  followRenames,
  groupBy,
  type ImportMemory,
  type MissingAccount,
  missingAccounts,
  type NameAnswer,
  planRename,
  renamableAccounts,
  renamedMemory,
  type RenamePlan,
  type RenameRefusal,
  type RenameRequest,
  settleNames,
} from "../../engine/index.ts";
import { namesInUse } from "../../excel/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

/** A plan without its edits, which may be very many. */
export interface ShownRename extends Omit<RenamePlan, "edits"> {
  readonly cellsByTab: readonly { readonly tab: string; readonly count: number }[];
}

export interface NameCalls {
  accountNames(): readonly string[];
  planRename(request: RenameRequest): ShownRename | RenameRefusal;
  /** Some of the last plan's edits. */
  renameEdits(start: number, end: number): readonly CellChange[];
  renamedMemory(memory: ImportMemory, request: RenameRequest): ImportMemory;
  missingAccounts(): readonly MissingAccount[];
  settleNames(answers: readonly (readonly [string, NameAnswer])[]): readonly Edit[];
}

export function nameCalls(cache: BookCache): NameCalls {
  let planned: readonly CellChange[] = [];
  return {
    accountNames: () => renamableAccounts(cache.ledger()).map(({ name }) => name),
    planRename(request) {
      const plan = planRename(cache.ledger(), cache.name, request, namesInUse(cache.tabs.list).currentNames);
      if (plan.kind === "refusal") return plan;
      const { edits, ...shown } = plan;
      planned = edits;
      return {
        ...shown,
        cellsByTab: [...groupBy(edits, ({ at }) => at.sheet)].map(([tab, own]) => ({ tab, count: own.length })),
      };
    },
    renameEdits: (start, end) => planned.slice(start, end),
    renamedMemory: (memory, { from, to }) => renamedMemory(followRenames(memory, cache.ledger()), from, to),
    missingAccounts: () => missingAccounts(cache.ledger(), cache.name),
    settleNames: (answers) => settleNames(cache.ledger(), cache.name, answers),
  };
}
