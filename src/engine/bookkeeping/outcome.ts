// What came of bookkeeping, once the book is calculated.
import { type CalculatedDraft, type Draft, type LinkFinder, placeOfRecord, type RecordRef } from "../ledger/index.ts";
import type { Day } from "../values/index.ts";
import type { SkippedRecord } from "./accounts.ts";
import type { Agreement } from "./agreement/model.ts";
import type { Review } from "./agreement/verdicts.ts";
import { type AssertionOutcome, checkAssertions } from "./assertions.ts";
import type { AutomaticAccounts } from "./automatic.ts";
import { checkBusiness } from "./business/checks.ts";
import type { OpenAmounts, PayingLine } from "./business/payments.ts";
import type { BusinessSettings } from "./business/settings.ts";
import { doubtOtherSides, recordsWithoutCategory } from "./categorize.ts";
import { checkLinkedEntries } from "./entry-rows.ts";
import type { Fees } from "./fees/fees.ts";
import { checkSplit, grossOf, type Movement } from "./movements.ts";
import type { PostedEntries } from "./passes.ts";
import { uncategorized } from "./problems.ts";
import type { ScheduleOutcome } from "./recurring/schedules.ts";
import type { RuleOutcome } from "./rule.ts";
import type { LoanOutcome } from "./worth/loans.ts";

/** What bookkeeping decided about a book's records, beside the postings. */
export interface Bookkeeping {
  /** Nothing in a book without double entry, whose categories are no accounts. */
  readonly automatic: AutomaticAccounts | undefined;
  /** The Bank and Card records that have no Category. */
  readonly uncategorized: readonly RecordRef[];
  readonly skipped: readonly SkippedRecord[];
  readonly rules: readonly RuleOutcome[];
  readonly assertions: readonly AssertionOutcome[];
  readonly agreement: Agreement;
  /** The `reviewed` rows that can be read. */
  readonly reviews: readonly Review[];
  readonly closedThrough: Day | undefined;
  readonly schedules: readonly ScheduleOutcome[];
  readonly loans: readonly LoanOutcome[];
  readonly business: BusinessSettings;
  /** The lines that pay an invoice or bill because they have its number and its amount. */
  readonly payingLines: readonly PayingLine[];
  readonly openAmounts: OpenAmounts;
  readonly fees: Fees;
}

function checkUncategorized({ problems }: Draft, movements: readonly Movement[]): RecordRef[] {
  const open = movements.filter((movement) => movement.category === "none" && grossOf(movement) !== 0n);
  const places = open.map(placeOfRecord);
  if (places.length > 0)
    problems.add(
      uncategorized(
        places.reduce((a, b) => (problems.compare(b, a) < 0 ? b : a)),
        open.length,
      ),
    );
  return open.map(({ account, record }) => ({ account, record }));
}

/** The checks that need figures. */
export function checkBookkeeping(draft: CalculatedDraft, posted: PostedEntries, links: LinkFinder): Bookkeeping {
  const { automatic, skipped, rules, movements, closing, banks, transfers } = posted;
  checkLinkedEntries(draft, posted.entries);
  const assertions = checkAssertions(draft, posted.assertions, posted.leftOut, links);
  for (const movement of movements) checkSplit(movement, draft.problems);
  if (automatic) doubtOtherSides(draft, rules);
  const open = automatic ? checkUncategorized(draft, movements) : recordsWithoutCategory(draft.declarations.accounts);
  const agreement = banks.check(draft, closing, transfers?.guesses ?? []);
  return {
    automatic,
    uncategorized: open,
    skipped,
    rules,
    assertions,
    closedThrough: closing?.through,
    schedules: posted.schedules,
    loans: posted.loans,
    business: posted.business,
    payingLines: posted.payingLines,
    openAmounts: checkBusiness(draft, posted),
    fees: posted.fees,
    agreement,
    reviews: posted.reviews,
  };
}
