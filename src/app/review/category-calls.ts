import {
  type AcceptedSuggestions,
  categoryChoices,
  type CategoryChoices,
  categoryEdits,
  type CategoryEdits,
  type CategoryRequest,
  type CategorySuggestion,
  findLines,
  type FoundLines,
  type Refusal,
  type RuleHandle,
  ruleReach,
  type RuleReach,
  suggestCategories,
  suggestionEdits,
  type SuggestionHandle,
  type UncategorizedGroup,
  uncategorizedGroups,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface OpenCategories {
  readonly groups: readonly UncategorizedGroup[];
  readonly suggestions: readonly CategorySuggestion[];
  readonly choices: CategoryChoices;
}

export interface CategoryCalls {
  uncategorized(): OpenCategories;
  suggestionEdits(handles: readonly SuggestionHandle[]): AcceptedSuggestions | Refusal;
  findLines(search: string): FoundLines & { readonly choices: CategoryChoices };
  ruleReach(rule: RuleHandle, words: string): RuleReach | undefined;
  categoryEdits(request: CategoryRequest): CategoryEdits;
}

export function categoryCalls(cache: BookCache): CategoryCalls {
  return {
    uncategorized: () => ({
      groups: uncategorizedGroups(cache.ledger()),
      suggestions: suggestCategories(cache.ledger()),
      choices: categoryChoices(cache.ledger()),
    }),
    suggestionEdits: (handles) => suggestionEdits(cache.ledger(), cache.name, handles),
    findLines: (search) => ({ ...findLines(cache.ledger(), search), choices: categoryChoices(cache.ledger()) }),
    ruleReach: (rule, words) => ruleReach(cache.ledger(), rule, words),
    categoryEdits: (request) => categoryEdits(cache.ledger(), cache.name, request),
  };
}
