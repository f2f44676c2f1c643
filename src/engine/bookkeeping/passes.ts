// The passes of bookkeeping. Each takes its stage's draft, and what the pass before it gave.
import type { JournalRows, TabRow } from "../language/index.ts";
import {
  type Account,
  type BankStatement,
  type BuiltInName,
  builtInType,
  type CalculatedDraft,
  type Closing,
  DAYS_TO_CLEAR,
  type DeclarationDraft,
  type Draft,
  type ImportedStatements,
  isMoneyAccount,
  type LinkFinder,
  placeOfRecord,
  readRows,
  type RecordRef,
  type RecordsDraft,
  type SettingsDraft,
  STATEMENT_HANDLERS,
} from "../ledger/index.ts";
import { type Day, once, valueToText } from "../values/index.ts";
import { AUTOMATIC, isCounted, roleOf, type SkippedRecord } from "./accounts.ts";
import { Banks } from "./agreement/agree.ts";
import { type BankLine, importedAccounts } from "./agreement/lines.ts";
import type { Agreement } from "./agreement/model.ts";
import { type Review, REVIEW_HANDLERS, Verdicts } from "./agreement/verdicts.ts";
import { type Assertion, ASSERTION_HANDLERS, type AssertionOutcome, checkAssertions } from "./assertions.ts";
import { bookDay, DAY_HANDLERS } from "./book-day.ts";
import { checkBusiness } from "./business/checks.ts";
import type { ControlAccounts } from "./business/invoice-rows.ts";
import type { TaxCharge } from "./business/model.ts";
import { matchInvoices, type OpenAmounts, type PayingLine } from "./business/payments.ts";
import { postInvoices } from "./business/post-invoices.ts";
import { type BusinessSettings, provideForBusiness, readBusinessSettings } from "./business/settings.ts";
import { takeTax } from "./business/take-tax.ts";
import { categorize, doubtOtherSides, recordsWithoutCategory, RULE_HANDLERS, ruleFinder } from "./categorize.ts";
import { categoryAccount } from "./category.ts";
import { closePeriod, CLOSING_HANDLERS } from "./closed-period.ts";
import { addEntries, checkLinkedEntries, type LeftOutLine } from "./entry-rows.ts";
import { Fees } from "./fees/fees.ts";
import type { Foresight } from "./foresight.ts";
import { checkSplit, findMovements, grossOf, type Movement, postOtherSide } from "./movements.ts";
import { postOpenings } from "./openings.ts";
import { type PostRule, readPostRules, runPostRules } from "./post.ts";
import { type PlannedEntry, Poster, type TransferEnd } from "./poster.ts";
import { uncategorized } from "./problems.ts";
import { runRecurring } from "./recurring/run.ts";
import { readSchedules, type Schedule } from "./recurring/schedule-rows.ts";
import type { ScheduleOutcome } from "./recurring/schedules.ts";
import type { Rule, RuleOutcome } from "./rule.ts";
import { foreseeSplits } from "./split-size.ts";
import { Transfers } from "./transfers.ts";
import { type Loan, type LoanOutcome, readLoans } from "./worth/loans.ts";
import { provideValueChanges, readValuations, type Valuation } from "./worth/values.ts";
import { postInterestAndValues } from "./worth/walk.ts";

/** The accounts that double entry may need. */
export type AutomaticAccounts = Readonly<Record<keyof typeof AUTOMATIC, Account | undefined>>;

/** Nothing for a book without double entry: one that has no Asset, Liability, Equity, Income or Expense account. */
function provideAutomaticAccounts({ declarations }: DeclarationDraft): AutomaticAccounts | undefined {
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

export interface ProvidedAccounts extends Pick<BookkeepingSettings, "automatic" | "valueChanges"> {
  readonly controls: ControlAccounts;
}

/** An invoice starts double entry, and a `value` row alone does not, so the order matters. */
export const provideAccounts = (draft: DeclarationDraft): ProvidedAccounts => ({
  controls: provideForBusiness(draft),
  automatic: provideAutomaticAccounts(draft),
  valueChanges: provideValueChanges(draft),
});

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
  readonly closing: Closing | undefined;
  readonly statementRows: readonly BankStatement[];
  readonly reviews: readonly Review[];
  readonly asOf: Day | undefined;
  readonly schedules: readonly Schedule[];
  readonly loans: readonly Loan[];
  readonly valuations: readonly Valuation[];
  readonly valueChanges: Account | undefined;
  readonly business: BusinessSettings;
}

export const readBookkeepingSettings = (
  draft: SettingsDraft,
  { automatic, valueChanges, controls }: ProvidedAccounts,
): BookkeepingSettings => ({
  automatic,
  valueChanges,
  business: readBusinessSettings(draft, controls),
  postRules: readPostRules(draft),
  assertions: readRows(draft, ASSERTION_HANDLERS),
  closing: readRows(draft, CLOSING_HANDLERS).at(-1),
  statementRows: readRows(draft, STATEMENT_HANDLERS),
  reviews: readRows(draft, REVIEW_HANDLERS),
  asOf: readRows(draft, DAY_HANDLERS).at(-1) ?? draft.book.asOf,
  schedules: readSchedules(draft),
  loans: readLoans(draft),
  valuations: readValuations(draft),
});

export interface TypedEntries extends BookkeepingSettings {
  readonly poster: Poster;
  readonly leftOut: readonly LeftOutLine[];
  readonly taxCharges: readonly TaxCharge[];
}

export function addTypedEntries(
  draft: RecordsDraft,
  settings: BookkeepingSettings,
  journalRows: ReadonlyMap<TabRow, JournalRows>,
): TypedEntries {
  const poster = new Poster(draft);
  const { invoices } = settings.business;
  const taxCharges = postInvoices(poster, invoices);
  return { ...settings, poster, taxCharges, leftOut: addEntries(draft, poster, journalRows, invoices) };
}

/** The entries of a book, before their amounts are calculated. */
export interface PostedEntries extends TypedEntries {
  readonly entries: readonly PlannedEntry[];
  readonly payingLines: readonly PayingLine[];
  readonly skipped: readonly SkippedRecord[];
  readonly rules: readonly Rule[];
  readonly movements: readonly Movement[];
  readonly transfers: Transfers | undefined;
  readonly banks: Banks;
  readonly fees: Fees;
  readonly schedules: readonly ScheduleOutcome[];
  readonly loans: readonly LoanOutcome[];
  /** Worked out when it is first asked for. */
  today(): Day | undefined;
}

/** The last lines of a closed period, as ends of payments that may have been under way. */
function closedEnds(
  draft: Draft,
  lines: readonly BankLine[],
  { day: last }: Closing,
  rules: readonly Rule[],
  fees: Fees,
): TransferEnd[] {
  return lines
    .filter(
      ({ isClosed, replacedBy, day, account }) =>
        isClosed && !replacedBy && day > last - 2 * DAYS_TO_CLEAR && isMoneyAccount(account),
    )
    .flatMap(({ account, record, day, amount }) => {
      const category =
        valueToText(account.field("Category")?.get(record)) || ruleFinder(draft, account, rules)(record)?.category;
      const named = category === undefined ? undefined : categoryAccount(draft, category);
      return category !== undefined && !named
        ? []
        : { owner: account, named, day, amount: () => amount + fees.amountOf({ account, record }) };
    });
}

/** Posts the other side of each Bank and Card record. A transfer that was under way at a closing opens in Transfers. */
function postCategories(
  draft: RecordsDraft,
  { automatic, closing, poster, business }: TypedEntries,
  imported: ReadonlyMap<Account, unknown>,
  banks: Banks,
  rules: readonly Rule[],
  foresight: Foresight,
  fees: Fees,
): Pick<PostedEntries, "movements" | "transfers"> {
  if (!automatic || !foreseeSplits(draft)) return { movements: [], transfers: undefined };
  const movements = findMovements(draft, foresight, business.invoices, fees);
  const transfers = automatic.transfers && new Transfers(movements, imported, automatic.transfers);
  const underWay = transfers?.route(draft, banks, closing ? closedEnds(draft, banks.lines, closing, rules, fees) : []);
  const balance = automatic.transfers?.field("Balance");
  if (underWay && closing && balance && !balance.initial)
    draft.write(balance).initial = { value: underWay, at: closing.at };
  for (const movement of movements)
    postOtherSide(movement, movement.isIn ? automatic.uncategorizedIn : automatic.uncategorizedOut, poster);
  return { movements, transfers };
}

/** What an import brought into this build. */
export interface ScannedStatements {
  readonly statements: readonly BankStatement[];
  readonly moneyFields?: ImportedStatements["moneyFields"];
}

/** Decides which typed and imported records count, and posts their other sides. */
export function postRecords(
  draft: RecordsDraft,
  typed: TypedEntries,
  scanned: ScannedStatements,
  foresight: Foresight,
): PostedEntries {
  const { automatic, closing, poster, business } = typed;
  const imported = importedAccounts(draft, scanned);
  const rules = readRows(draft, RULE_HANDLERS, automatic && business.invoices);
  const banks = new Banks(
    draft,
    imported,
    [...typed.statementRows, ...scanned.statements],
    new Verdicts(typed.reviews),
    { rules, invoices: business.invoices },
    foresight,
  );
  const closed = closing ? closePeriod(draft, closing, poster.entries, (ref) => banks.lineOf(ref)) : [];
  // A `post` row reads accounts of the book's own types, and makes records that may stand for the others' lines.
  const inOwnTypes = banks.match(draft, (account) => !roleOf(account));
  runPostRules(draft, typed.postRules, poster);
  const matched = banks.match(draft, (account) => roleOf(account) !== undefined);
  const fees = new Fees(draft, banks);
  const payingLines = matchInvoices(draft, business.invoices, poster, foresight, fees);
  const ignored = categorize(draft, rules, foresight, closing);
  const today = once(() => bookDay(draft, typed, poster.entries));
  const run = { draft, poster, foresight, closedThrough: closing?.through };
  const schedules =
    typed.schedules.length > 0 ? runRecurring({ ...run, banks, imported, today: today() }, typed.schedules) : [];
  const posted = postCategories(draft, typed, imported, banks, rules, foresight, fees);
  const passing = [automatic?.transfers, ...Object.values(business.controls)];
  const taxCharges = [...typed.taxCharges, ...takeTax(draft, poster, business.codes, foresight, banks, passing)];
  banks.settleOpenings(draft);
  const loans = postInterestAndValues(
    { draft, poster, foresight, closing, valueChanges: typed.valueChanges },
    typed.loans,
    typed.valuations,
  );
  const equity = automatic?.openingBalances;
  if (equity)
    for (const account of draft.declarations.accounts.filter(isCounted)) postOpenings(account, equity, poster);
  return {
    ...typed,
    ...posted,
    entries: poster.entries,
    payingLines,
    taxCharges,
    skipped: [...closed, ...inOwnTypes, ...matched, ...ignored],
    rules,
    banks,
    fees,
    schedules,
    loans,
    today,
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
