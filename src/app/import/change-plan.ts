// Runs in the worker, and is fetched with the bank code.
import {
  type Addition,
  type Compilation,
  type Edit,
  type ImportChange,
  type ImportHandle,
  type ImportMemory,
  planRedo,
  planUndo,
  type Problem,
  type Refusal,
  type UndoPlan,
} from "../../engine/index.ts";
import { shownAddition, type ShownAddition } from "./preview.ts";

export type UndoOrChange = "undo" | ImportChange;

/** A plan without its rows and edits, which leave the worker in parts. */
export interface ShownChange extends Pick<
  UndoPlan,
  "lineCount" | "sharedCount" | "removedAccounts" | "edited" | "memory"
> {
  readonly kind: "change";
  readonly additions: readonly ShownAddition[];
  readonly editCount: number;
  readonly problems: readonly Problem[];
}

interface PlannedChange {
  readonly shown: ShownChange;
  readonly additions: readonly Addition[];
  readonly edits: readonly Edit[];
}

export function planImportChange(
  ledger: Compilation,
  name: ImportHandle,
  memory: ImportMemory,
  change: UndoOrChange,
): PlannedChange | Refusal {
  const plan = change === "undo" ? planUndo(ledger, name, memory) : planRedo(ledger, name, memory, change);
  if (plan.kind === "refusal") return plan;
  const { undo, additions, problems } = plan.kind === "redo" ? plan : { undo: plan, additions: [], problems: [] };
  const { edits, lineCount, sharedCount, removedAccounts, edited } = undo;
  const shown: ShownChange = {
    kind: "change",
    lineCount,
    sharedCount,
    removedAccounts,
    edited,
    memory: plan.memory,
    additions: additions.map(shownAddition),
    editCount: edits.length,
    problems,
  };
  return { shown, additions, edits };
}
