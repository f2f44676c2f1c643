import {
  categoryChoices,
  type CategoryChoices,
  categoryEdits,
  type CategoryEdits,
  type CategoryRequest,
  findLines,
  type FoundLines,
  type RuleHandle,
  ruleReach,
  type RuleReach,
  type UncategorizedGroup,
  uncategorizedGroups,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface CategoryCalls {
  uncategorized(): { readonly groups: readonly UncategorizedGroup[]; readonly choices: CategoryChoices };
  findLines(search: string): FoundLines & { readonly choices: CategoryChoices };
  ruleReach(rule: RuleHandle, words: string): RuleReach | undefined;
  categoryEdits(request: CategoryRequest): CategoryEdits;
}

export function categoryCalls(cache: BookCache): CategoryCalls {
  return {
    uncategorized: () => ({ groups: uncategorizedGroups(cache.ledger()), choices: categoryChoices(cache.ledger()) }),
    findLines: (search) => ({ ...findLines(cache.ledger(), search), choices: categoryChoices(cache.ledger()) }),
    ruleReach: (rule, words) => ruleReach(cache.ledger(), rule, words),
    categoryEdits: (request) => categoryEdits(cache.ledger(), cache.name, request),
  };
}
