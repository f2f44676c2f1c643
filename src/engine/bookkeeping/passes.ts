// The passes of bookkeeping. Each takes its stage's draft, and what the pass before it gave.
import type { JournalRows, TabRow } from "../language/index.ts";
import {
  type Account,
  type BankStatement,
  type Closing,
  DAYS_TO_CLEAR,
  type Draft,
  type ImportedStatements,
  isMoneyAccount,
  readRows,
  type RecordsDraft,
  type SettingsDraft,
  STATEMENT_HANDLERS,
} from "../ledger/index.ts";
import { type Day, once, valueToText } from "../values/index.ts";
import { isCounted, roleOf, type SkippedRecord } from "./accounts.ts";
import { Banks } from "./agreement/agree.ts";
import { type BankLine, importedAccounts } from "./agreement/lines.ts";
import { type Review, REVIEW_HANDLERS, Verdicts } from "./agreement/verdicts.ts";
import { type Assertion, ASSERTION_HANDLERS } from "./assertions.ts";
import type { AutomaticAccounts, ProvidedAccounts } from "./automatic.ts";
import { bookDay, DAY_HANDLERS } from "./book-day.ts";
import type { TaxCharge } from "./business/model.ts";
import { matchInvoices, type PayingLine } from "./business/payments.ts";
import { postInvoices } from "./business/post-invoices.ts";
import { type BusinessSettings, readBusinessSettings } from "./business/settings.ts";
import { takeTax } from "./business/take-tax.ts";
import { categorize, RULE_HANDLERS, ruleFinder } from "./categorize.ts";
import { categoryAccount } from "./category.ts";
import { closePeriod, CLOSING_HANDLERS } from "./closed-period.ts";
import { addEntries, type LeftOutLine } from "./entry-rows.ts";
import { Fees } from "./fees/fees.ts";
import type { Foresight } from "./foresight.ts";
import { findMovements, type Movement, postOtherSide } from "./movements.ts";
import { postOpenings } from "./openings.ts";
import { type PostRule, readPostRules, runPostRules } from "./post.ts";
import { type PlannedEntry, Poster, type TransferEnd } from "./poster.ts";
import { runRecurring } from "./recurring/run.ts";
import { readSchedules, type Schedule } from "./recurring/schedule-rows.ts";
import type { ScheduleOutcome } from "./recurring/schedules.ts";
import type { Rule } from "./rule.ts";
import { foreseeSplits } from "./split-size.ts";
import { Transfers } from "./transfers.ts";
import { type Loan, type LoanOutcome, readLoans } from "./worth/loans.ts";
import { readValuations, type Valuation } from "./worth/values.ts";
import { postInterestAndValues } from "./worth/walk.ts";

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
