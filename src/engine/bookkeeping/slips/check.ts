import {
  type Account,
  type CalculatedDraft,
  checkCellsAfterLast,
  type CopyOrJoin,
  type Header,
  type Listing,
} from "../../ledger/index.ts";
import { noteNettedFees } from "../fees/netted.ts";
import type { Bookkeeping } from "../outcome.ts";
import type { PostedEntries } from "../passes.ts";
import { checkMissedBills } from "./bills.ts";
import { checkOddDates } from "./dates.ts";
import { checkMissingAmounts } from "./empty-cells.ts";
import { checkDateFormulas, checkOpenings, checkRepeatedForecasts } from "./settings.ts";
import { checkShiftedCells } from "./shifted-cells.ts";
import { checkSigns } from "./signs.ts";
import { checkRuleSpellings, checkSpellings } from "./spellings.ts";
import { checkSpreads } from "./spreads.ts";
import { typedRecordsOf } from "./typed.ts";

/** What the checks for slips read, besides the draft. */
export interface CheckedBook {
  readonly posted: PostedEntries;
  readonly bookkeeping: Bookkeeping;
  readonly copiesAndJoins: readonly CopyOrJoin[];
  readonly listings: ReadonlyMap<Account, Listing>;
  readonly headers: readonly Header[];
}

/** Looks for rows that can be read, but are hardly what was meant. */
export function checkSlips(draft: CalculatedDraft, book: CheckedBook): void {
  const { posted, bookkeeping, copiesAndJoins, listings } = book;
  const typed = new Map(draft.declarations.accounts.map((account) => [account, typedRecordsOf(account)]));
  checkCellsAfterLast(draft);
  checkOddDates(draft, typed, bookkeeping.schedules);
  checkShiftedCells(draft, book.headers);
  checkMissingAmounts(draft, typed);
  checkSigns(draft, typed, posted);
  checkMissedBills(draft, typed, book.headers, bookkeeping.closedThrough);
  checkOpenings(draft);
  noteNettedFees(draft, posted);
  checkSpreads(draft, bookkeeping.schedules);
  checkRepeatedForecasts(draft);
  checkDateFormulas(draft);
  checkSpellings(draft, typed, copiesAndJoins, listings);
  checkRuleSpellings(draft, posted.rules, bookkeeping.uncategorized);
}
