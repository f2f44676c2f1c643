import {
  addTypedEntries,
  type AutomaticAccounts,
  type Bookkeeping,
  type BookkeepingSettings,
  checkBookkeeping,
  checkCurrencies,
  neededAccounts,
  type PostedEntries,
  postRecords,
  provideAutomaticAccounts,
  readBookkeepingSettings,
  type TypedEntries,
} from "./bookkeeping/index.ts";
import { buildJournal } from "./journal/index.ts";
import { type Book, groupJournalRows, type JournalRows, nameKey, type TabRow, toProblem } from "./language/index.ts";
import {
  type Account,
  addTypedRecords,
  applySettings,
  type BankStatement,
  calculate,
  type CalculatedDraft,
  checkDuplicateRecords,
  checkStepOrder,
  checkStrayRows,
  closeDeclarations,
  type CopyOrJoin,
  type DeclarationDraft,
  declareTypesAndAccounts,
  finishRecords,
  Headers,
  type ImportedStatements,
  type Importer,
  inReportOrder,
  type Ledger,
  LinkFinder,
  listAccount,
  type ListingRequests,
  listSteps,
  markDoubtfulAccounts,
  readCopiesAndJoins,
  readListingRequests,
  readRows,
  type RecordsDraft,
  resolveLinks,
  runCopiesAndJoins,
  sealSettings,
  type SettingsDraft,
  settleOpeningValues,
  startDraft,
  STATEMENT_HANDLERS,
} from "./ledger/index.ts";
import { readPlans, type Reporting } from "./planning/index.ts";
import { type Layouts, readLayouts } from "./report/index.ts";

export interface CompileOptions {
  /** Needed for a book with statement files attached. */
  readonly importer?: Importer;
  /** Called as each pass ends, for a caller that shows progress or keeps time. */
  readonly onStage?: (stage: "parse" | "assemble" | "calculate" | "check") => void;
}

export interface Compilation extends Ledger, Reporting {
  readonly bookkeeping: Bookkeeping;
  readonly layouts: Layouts;
}

// Each stage takes what the one before it gives, and has only its own draft at hand.

interface Declared {
  readonly draft: SettingsDraft;
  readonly statements: ImportedStatements | undefined;
  readonly automatic: AutomaticAccounts | undefined;
}

/** Every account that a row can name: the book's own, those that statements bring, and those of double entry. */
function declareAccounts(draft: DeclarationDraft, importer: Importer | undefined): Declared {
  declareTypesAndAccounts(draft);
  const statements = importer?.(draft);
  const automatic = provideAutomaticAccounts(draft);
  checkStrayRows(draft);
  return { draft: closeDeclarations(draft), statements, automatic };
}

/** What the rows say before any record is made. */
interface Settings {
  readonly listings: ListingRequests;
  readonly headers: Headers;
  readonly journalRows: ReadonlyMap<TabRow, JournalRows>;
  readonly statementRows: readonly BankStatement[];
  readonly copiesAndJoins: readonly CopyOrJoin[];
  readonly bookkeeping: BookkeepingSettings;
}

interface Sealed {
  readonly draft: RecordsDraft;
  readonly statements: ImportedStatements | undefined;
  readonly settings: Settings;
}

function readSettings({ draft, statements, automatic }: Declared): Sealed {
  applySettings(draft);
  const settings = {
    listings: readListingRequests(draft),
    headers: new Headers(draft),
    journalRows: groupJournalRows(draft.parsed),
    statementRows: readRows(draft, STATEMENT_HANDLERS),
    copiesAndJoins: readCopiesAndJoins(draft),
    bookkeeping: readBookkeepingSettings(draft, automatic),
  };
  return { draft: sealSettings(draft), statements, settings };
}

interface Recorded extends Sealed {
  readonly typed: TypedEntries;
}

/** The records that were typed or imported. */
function addRecords(sealed: Sealed): Recorded {
  const { draft, statements, settings } = sealed;
  addTypedRecords(draft, settings.headers);
  for (const account of draft.declarations.accounts) checkDuplicateRecords(account, draft.problems);
  const typed = addTypedEntries(draft, settings.bookkeeping, settings.journalRows);
  statements?.addRecords(draft);
  return { ...sealed, typed };
}

interface Derived {
  readonly draft: RecordsDraft;
  readonly settings: Settings;
  readonly posted: PostedEntries;
  readonly copiesAndJoins: readonly CopyOrJoin[];
}

/** The records that follow from those: their other sides, then copies and joins. */
function deriveRecords({ draft, statements, settings, typed }: Recorded): Derived {
  const posted = postRecords(draft, typed, statements);
  return { draft, settings, posted, copiesAndJoins: runCopiesAndJoins(draft, settings.copiesAndJoins) };
}

interface Assembled extends Derived {
  readonly links: LinkFinder;
  /** In report order. */
  readonly accounts: readonly Account[];
}

function linkRecords(derived: Derived): Assembled {
  const { draft, posted } = derived;
  for (const account of draft.declarations.accounts) settleOpeningValues(draft, account);
  const links = new LinkFinder(draft.problems);
  resolveLinks(draft, links);
  return { ...derived, links, accounts: inReportOrder(neededAccounts(draft, posted.automatic)) };
}

interface Calculated extends Omit<Assembled, "draft"> {
  readonly draft: CalculatedDraft;
}

function calculateFigures(assembled: Assembled): Calculated {
  calculate(assembled.draft, assembled.accounts);
  return { ...assembled, draft: finishRecords(assembled.draft) };
}

function check({ draft, settings, posted, copiesAndJoins, links, accounts }: Calculated): Compilation {
  const steps = listSteps(accounts);
  checkStepOrder(steps, draft.problems);
  const listings = new Map(accounts.map((account) => [account, listAccount(draft, settings.listings, account)]));
  const bookkeeping = checkBookkeeping(draft, posted, links);
  const statements = settings.statementRows;
  const currencies = checkCurrencies(draft, statements, posted.automatic !== undefined, listings);
  const reporting = readPlans(draft, buildJournal(draft, accounts, posted, { ...bookkeeping, currencies }), links);
  const layouts = readLayouts(draft);
  markDoubtfulAccounts(draft);

  const byName = new Map(accounts.map((account) => [nameKey(account.name), account]));
  return {
    book: draft.book,
    commands: draft.parsed.commands,
    strays: draft.parsed.strays,
    journalRows: settings.journalRows,
    parameters: draft.parameters,
    types: draft.declarations.types,
    accounts,
    headers: settings.headers.all,
    statements,
    copiesAndJoins,
    bookkeeping,
    ...reporting,
    layouts,
    account: (name) => byName.get(nameKey(name)),
    listingOf: (account) => listings.get(account) ?? { shown: [], subtotals: [] },
    stepsOf: (account) => steps.get(account) ?? [],
    ...draft.problems.list(),
  };
}

/** Turns a book into its accounts. A user's mistakes come back as problems, never as exceptions. */
export function compile(book: Book, { importer, onStage }: CompileOptions = {}): Compilation {
  if (!importer && book.attachments?.some(({ files }) => files?.length)) {
    throw new TypeError("A book with statements needs an importer, or its report would be short");
  }
  const draft = startDraft(book);
  onStage?.("parse");

  const derived = deriveRecords(addRecords(readSettings(declareAccounts(draft, importer))));
  const { refusal } = draft.size;
  if (refusal)
    return { ...compile({ workbooks: [] }), book, parameters: draft.parameters, problems: [toProblem(refusal)] };
  const assembled = linkRecords(derived);
  onStage?.("assemble");

  const calculated = calculateFigures(assembled);
  onStage?.("calculate");

  const compilation = check(calculated);
  onStage?.("check");
  return compilation;
}
