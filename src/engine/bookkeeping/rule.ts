import type { CellPlace } from "../language/index.ts";
import { type Account, descriptionOf, PAYEE, statedPayee, type RecordRef, type RowDetails } from "../ledger/index.ts";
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
  /** The payee and tags that it gives. */
  readonly details: RowDetails | undefined;
  /** It skips its records instead of giving them a category. */
  readonly ignores: boolean;
  readonly records: readonly RecordRef[];
}

export interface Rule extends RuleOutcome {
  readonly records: RecordRef[];
}

/** What a rule's texts are looked for in: the description, after a payee that was typed beside it. */
export function ruledTextOf(ref: RecordRef): string {
  const { account, record } = ref;
  const [field, description] = [account.field(PAYEE), descriptionOf(ref)];
  // A type's own Payee was never searched, and a rule does not search the payee that it gave.
  const isTyped = field && !account.type.fields[field.index] && !field.sources?.has(record);
  const payee = isTyped && account.origin(record).kind === "typed" ? statedPayee(ref) : "";
  return description.includes(payee) ? description : `${payee} ${description}`.trim();
}
