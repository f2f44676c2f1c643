import type { Edit } from "../../language/index.ts";

/** A suggestion, with enough of it to tell whether the book has changed since it was shown. */
export interface SuggestionHandle {
  /** Of its group of lines without a category. */
  readonly key: string;
  /** A category, or where a transfer went. */
  readonly label: string;
  /** It may be for only some of the group's lines. */
  readonly count: number;
}

/** It counts for nothing until it is accepted. */
export interface CategorySuggestion extends SuggestionHandle {
  readonly reason: string;
  /** The words of the rule that accepting it makes. Empty where no rule is safe. */
  readonly ruleWords: string;
  /** The keys of the groups that hold a transfer's other ends. */
  readonly otherEnds: readonly string[];
}

export interface AcceptedSuggestions {
  readonly kind: "edits";
  readonly edits: readonly Edit[];
  readonly lineCount: number;
  /** Those that will take later lines too. */
  readonly ruleCount: number;
}
