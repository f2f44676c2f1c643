import {
  type Account,
  type BankStanding,
  bankStandings,
  type CellHandle,
  closingValues,
  type Compilation,
  type Counts,
  countsOf,
  formatAmount,
  handleOf,
  isUnbegun,
  keptCover,
  needsUpkeep,
  type Problem,
  reviewCount,
  SEVERITIES,
  type Sheet,
  tableLikeTabs,
} from "../../engine/index.ts";
import type { BookCache } from "./book-cache.ts";
import { fingerprintOf } from "./fingerprint.ts";

export interface ShownBalance {
  readonly account: string;
  readonly field: string;
  /** What an account that the user did not name stands for. */
  readonly meaning?: string | undefined;
  readonly value: string;
  /** An error touches the account. */
  readonly isDoubtful: boolean;

  readonly handle?: CellHandle;
}

/** What the pane shows of the whole book. */
export interface BookSummary {
  readonly revision: number;
  /** The same for two books that give the same report, in any worker and on any day. */
  readonly fingerprint: string;
  /** The open workbook's name. */
  readonly file: string;
  /** Nobody has begun a book here. */
  readonly isNew: boolean;
  /** While it is new, the tabs that could be a book as they stand. */
  readonly possibleTables: readonly string[];
  /** It has a register or a bank tab, on which the pane keeps notes and lists. */
  readonly needsUpkeep: boolean;
  /** The open workbook is a kept copy, and still has the report that it was made with. */
  readonly isKeptCopy: boolean;
  /** The open workbook has a report that was built elsewhere, and no book. */
  readonly isReport: boolean;
  /** It has rows for invoices, bills or tax. */
  readonly isBusiness: boolean;
  /** Errors first, then warnings, then notes. */
  readonly problems: readonly Problem[];
  /** With those that are too many to list. */
  readonly counts: Counts;
  /** How many warnings the user has accepted. */
  readonly acceptedCount: number;
  readonly balances: readonly ShownBalance[];
  /** How many things wait in Review. */
  readonly toReview: number;
  readonly standings: readonly BankStanding[];
}

export function summarize(cache: BookCache): BookSummary {
  const ledger = cache.ledger();
  const isNew = isUnbegun(ledger);
  return {
    revision: cache.revision,
    fingerprint: fingerprintOf(ledger),
    file: cache.name,
    isNew,
    possibleTables: isNew ? tableLikeTabs(cache.tabs.sheets()) : [],
    needsUpkeep: needsUpkeep(ledger),
    isKeptCopy: holdsKeptReport(cache.tabs.sheets()),
    isReport:
      cache.tabs.list.some(({ name, isGenerated }) => !isGenerated && name === "Main_MathMap") && isUnbegun(ledger),
    isBusiness: ledger.commands.some(({ spec }) => spec.group === "Invoices and tax"),
    problems: SEVERITIES.flatMap((severity) => ledger.problems.filter((problem) => problem.severity === severity)),
    counts: countsOf(ledger),
    acceptedCount: ledger.accepted?.length ?? 0,
    balances: balancesOf(ledger),
    toReview: reviewCount(ledger),
    standings: bankStandings(ledger),
  };
}

const holdsKeptReport = (sheets: readonly Sheet[]): boolean =>
  keptCover({ sheets }) !== undefined &&
  sheets.some(({ name, isGenerated }) => !isGenerated && name.startsWith("Main_"));

const isCategory = ({ type }: Account): boolean => type.builtIn === "Income" || type.builtIn === "Expense";

/** Categories come last, and only once they are used: a new book has two dozen. */
function balancesOf({ accounts, bookkeeping }: Compilation): ShownBalance[] {
  const { invoice, bill } = bookkeeping.business.controls;
  const meanings = new Map([
    [invoice, "Customers owe you"],
    [bill, "You owe suppliers"],
  ]);
  const isUsed = (account: Account): boolean =>
    account.records.length > 0 || closingValues(account).some(({ value }) => value !== 0n);
  return [...accounts.filter((each) => !isCategory(each)), ...accounts.filter(isCategory).filter(isUsed)].flatMap(
    (account) =>
      closingValues(account).map(({ field, value, record }): ShownBalance => {
        const names = { account: account.name, field: field.name };
        return {
          ...names,
          meaning: meanings.get(account),
          value: formatAmount(value),
          isDoubtful: account.isInDoubt,

          handle: record === undefined ? undefined : handleOf({ field, record }),
        };
      }),
  );
}
