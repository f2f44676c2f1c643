import {
  categoryOptions,
  type CategoryRequest,
  categoryRows,
  type CategoryRows,
  rulesTab,
  type Option,
  type UncategorizedGroup,
  uncategorizedGroups,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface CategoryCalls {
  uncategorized(): { readonly groups: readonly UncategorizedGroup[]; readonly categories: readonly Option[] };
  categoryRows(request: CategoryRequest): CategoryRows;
  /** The tab of the open workbook that has the last `categorize` row, unless it is a month's tab. */
  rulesTab(): string | undefined;
}

export function categoryCalls(cache: BookCache): CategoryCalls {
  return {
    uncategorized: () => ({ groups: uncategorizedGroups(cache.ledger()), categories: categoryOptions(cache.ledger()) }),
    rulesTab: () => rulesTab(cache.ledger(), cache.name),
    categoryRows: (request) => categoryRows(cache.ledger(), request),
  };
}
