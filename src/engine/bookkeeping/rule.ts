import type { CellPlace } from "../language/index.ts";
import type { Account, RecordRef } from "../ledger/index.ts";
import type { RuleCondition } from "./rule-conditions.ts";
import type { RuleText } from "./rule-texts.ts";

/** What a `categorize` row says, and what it did. */
export interface RuleOutcome {
  readonly at: CellPlace;
  readonly textsAt: CellPlace;
  readonly textsCell: string;
  /** None in a rule that goes by its conditions alone. */
  readonly texts: readonly RuleText[];
  readonly conditions: readonly RuleCondition[];
  readonly categoryAt: CellPlace;
  readonly category: string;
  readonly account: Account | undefined;
  /** It skips its records instead of giving them a category. */
  readonly ignores: boolean;
  readonly records: readonly RecordRef[];
}

export interface Rule extends RuleOutcome {
  readonly records: RecordRef[];
}
