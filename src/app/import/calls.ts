import {
  type Addition,
  categoryOptions,
  type CategoryRequest,
  categoryRows,
  type CategoryRows,
  type Cell,
  type ImportMemory,
  type ImportRequest,
  type Option,
  rulesTab,
  type UncategorizedGroup,
  uncategorizedGroups,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import type { StatementsPreview } from "./preview.ts";

export interface ImportCalls {
  previewStatements(requests: readonly ImportRequest[], memory: ImportMemory): Promise<StatementsPreview>;
  /** Some of the rows that the last preview would add to a tab. */
  additionRows(addition: number, start: number, end: number): readonly (readonly Cell[])[];
  uncategorized(): { readonly groups: readonly UncategorizedGroup[]; readonly categories: readonly Option[] };
  categoryRows(request: CategoryRequest): CategoryRows;
  /** The tab of the open workbook that has the last `categorize` row, unless it is a month's tab. */
  rulesTab(): string | undefined;
}

export function importCalls(cache: BookCache): ImportCalls {
  let additions: readonly Addition[] = [];
  return {
    async previewStatements(requests, memory) {
      const { previewStatements } = await import(/* webpackChunkName: "bank" */ "./preview.ts");
      const made = previewStatements(cache.ledger(), requests, memory);
      additions = made.additions;
      return made.preview;
    },
    additionRows: (addition, start, end) => additions[addition]?.rows.slice(start, end) ?? [],
    uncategorized: () => ({ groups: uncategorizedGroups(cache.ledger()), categories: categoryOptions(cache.ledger()) }),
    rulesTab: () => rulesTab(cache.ledger(), cache.name),
    categoryRows: (request) => categoryRows(cache.ledger(), request),
  };
}
