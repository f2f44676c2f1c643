// The passes of bookkeeping. Each takes its stage's draft, and what the pass before it gave.
import type { JournalRows, TabRow } from "../language/index.ts";
import {
  type Account,
  type BuiltInName,
  builtInType,
  type CalculatedDraft,
  type DeclarationDraft,
  type Draft,
  type ImportedStatements,
  isMoneyAccount,
  type LinkFinder,
  placeOfRecord,
  readRows,
  type RecordId,
  type RecordRef,
  type RecordsDraft,
  type SettingsDraft,
} from "../ledger/index.ts";
import type { Day } from "../values/index.ts";
import { AUTOMATIC, isCounted, netDebit, roleOf, type Sides, type SkippedRecord } from "./accounts.ts";
import type { Agreement } from "./agreement/model.ts";
import { type Assertion, ASSERTION_HANDLERS, type AssertionOutcome, checkAssertions } from "./assertions.ts";
import { categorize, doubtOtherSides, recordsWithoutCategory, RULE_HANDLERS } from "./categorize.ts";
import { checkPossibleDuplicates, clearTypedRecords, importedAccounts, uncomparedRecords } from "./cleared.ts";
import { closePeriod, CLOSING_HANDLERS } from "./closed-period.ts";
import { addEntries, checkLinkedEntries, type LeftOutLine } from "./entry-rows.ts";
import { Foresight } from "./foresight.ts";
import { checkSplit, findMovements, type Movement, postOtherSide } from "./movements.ts";
import { postOpenings } from "./openings.ts";
import { type PostRule, readPostRules, runPostRules } from "./post.ts";
import { type PlannedEntry, Poster } from "./poster.ts";
import { uncategorized } from "./problems.ts";
import type { Rule, RuleOutcome } from "./rule.ts";
import { Transfers } from "./transfers.ts";

/** The accounts that double entry may need. */
export type AutomaticAccounts = Readonly<Record<keyof typeof AUTOMATIC, Account | undefined>>;

/** Nothing for a book without double entry: one that has no Asset, Liability, Equity, Income or Expense account. */
export function provideAutomaticAccounts({ declarations }: DeclarationDraft): AutomaticAccounts | undefined {
  if (!declarations.accounts.some((account) => roleOf(account) && !isMoneyAccount(account))) return undefined;
  const provide = (key: keyof typeof AUTOMATIC, type: BuiltInName, description: string): Account | undefined =>
    declarations.provide(AUTOMATIC[key], builtInType(type), description);
  return {
    uncategorizedIn: provide("uncategorizedIn", "Income", "Money in without a category"),
    uncategorizedOut: provide("uncategorizedOut", "Expense", "Money out without a category"),
    transfers: provide("transfers", "Asset", "Payments between accounts; should come to 0"),
    openingBalances: provide("openingBalances", "Equity", "The other side of opening balances"),
  };
}

/** The accounts that belong in the report: those that appear by themselves do so only when they are needed. */
export function neededAccounts(
  { declarations: { accounts } }: Draft,
  automatic: AutomaticAccounts | undefined,
): Account[] {
  const isNeeded = (account: Account): boolean =>
    account.records.length > 0 ||
    account.isTarget ||
    account.fields.some((field) => field.initial) ||
    accounts.some((other) => other.reads.has(account));
  const provided = Object.values(automatic ?? {});
  return accounts.filter((account) => account.at || !provided.includes(account) || isNeeded(account));
}

export interface BookkeepingSettings {
  readonly automatic: AutomaticAccounts | undefined;
  readonly postRules: readonly PostRule[];
  readonly assertions: readonly Assertion[];
  readonly closedThrough: Day | undefined;
}

export const readBookkeepingSettings = (
  draft: SettingsDraft,
  automatic: AutomaticAccounts | undefined,
): BookkeepingSettings => ({
  automatic,
  postRules: readPostRules(draft),
  assertions: readRows(draft, ASSERTION_HANDLERS),
  closedThrough: readRows(draft, CLOSING_HANDLERS).at(-1),
});

export interface TypedEntries extends BookkeepingSettings {
  readonly poster: Poster;
  readonly leftOut: readonly LeftOutLine[];
}

export function addTypedEntries(
  draft: RecordsDraft,
  settings: BookkeepingSettings,
  journalRows: ReadonlyMap<TabRow, JournalRows>,
): TypedEntries {
  const poster = new Poster(draft);
  return { ...settings, poster, leftOut: addEntries(draft, poster, journalRows) };
}

/** The entries of a book, before their amounts are calculated. */
export interface PostedEntries extends BookkeepingSettings {
  readonly entries: readonly PlannedEntry[];
  readonly leftOut: readonly LeftOutLine[];
  readonly skipped: readonly SkippedRecord[];
  readonly rules: readonly Rule[];
  readonly movements: readonly Movement[];
  readonly transfers: Transfers | undefined;
  readonly uncompared: readonly { account: Account; sides: Sides; records: readonly RecordId[] }[];
}

/** Decides which typed and imported records count, and posts their other sides. */
export function postRecords(
  draft: RecordsDraft,
  { poster, ...typed }: TypedEntries,
  statements: ImportedStatements | undefined,
): PostedEntries {
  const { automatic, closedThrough } = typed;
  const { accounts } = draft.declarations;
  const imported = importedAccounts(draft, statements);
  const withMoney = [...imported].flatMap(([account, sides]) => (sides ? [{ account, sides }] : []));
  const closed = closedThrough === undefined ? [] : closePeriod(draft, closedThrough, poster.entries, imported);
  const cleared = withMoney.flatMap(({ account, sides }) => clearTypedRecords(draft, account, sides));
  const foresight = new Foresight();
  const rules = readRows(draft, RULE_HANDLERS, automatic !== undefined);
  const ignored = categorize(draft, rules, foresight);

  const movements = automatic ? findMovements(draft, accounts, foresight) : [];
  const transfers = automatic?.transfers && new Transfers(movements, imported, automatic.transfers);
  transfers?.route(draft);
  for (const movement of movements)
    postOtherSide(movement, movement.isIn ? automatic?.uncategorizedIn : automatic?.uncategorizedOut, poster);
  runPostRules(draft, typed.postRules, poster);
  const uncompared = withMoney.map((each) => ({ ...each, records: uncomparedRecords(each.account, each.sides) }));
  const equity = automatic?.openingBalances;
  if (equity) for (const account of accounts.filter(isCounted)) postOpenings(account, equity, poster);
  return {
    ...typed,
    entries: poster.entries,
    skipped: [...closed, ...cleared, ...ignored],
    rules,
    movements,
    transfers,
    uncompared,
  };
}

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
  readonly closedThrough: Day | undefined;
}

function checkUncategorized({ problems }: Draft, movements: readonly Movement[]): RecordRef[] {
  const open = movements.filter(({ category, sides, record }) => category === "none" && netDebit(sides, record) !== 0n);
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
  const { automatic, skipped, rules, movements, closedThrough } = posted;
  checkLinkedEntries(draft, posted.entries);
  const assertions = checkAssertions(draft, posted.assertions, posted.leftOut, links);
  for (const { account, sides, records } of posted.uncompared) checkPossibleDuplicates(draft, account, sides, records);
  for (const movement of movements) checkSplit(movement, draft.problems);
  if (automatic) doubtOtherSides(draft, rules);
  const open = automatic ? checkUncategorized(draft, movements) : recordsWithoutCategory(draft.declarations.accounts);
  return {
    automatic,
    uncategorized: open,
    skipped,
    rules,
    assertions,
    closedThrough,
    agreement: { accounts: [], guesses: [], clearingsOf: () => undefined },
  };
}
