import {
  addTypedEntries,
  type Bookkeeping,
  type BookkeepingSettings,
  checkBookkeeping,
  checkCurrencies,
  checkSlips,
  Foresight,
  type KnownFigures,
  neededAccounts,
  type PostedEntries,
  postRecords,
  provideAccounts,
  type ProvidedAccounts,
  readBookkeepingSettings,
  type ScannedStatements,
  type TypedEntries,
} from "./bookkeeping/index.ts";
import { buildJournal, checkTaxReturns } from "./journal/index.ts";
import {
  type Book,
  type Finding,
  groupJournalRows,
  type JournalRows,
  type LackedName,
  listProblems,
  nameKey,
  type TabRow,
  toProblem,
} from "./language/index.ts";
import {
  type Account,
  addTypedRecords,
  applySettings,
  calculate,
  type CalculatedDraft,
  checkDuplicateRecords,
  checkStaleMarks,
  checkStepOrder,
  checkStrayRows,
  checkUnreadTabs,
  closeDeclarations,
  type CopyOrJoin,
  type DeclarationDraft,
  declareTypesAndAccounts,
  type Draft,
  finishRecords,
  Headers,
  type ImportedStatements,
  type Importer,
  inReportOrder,
  leaveCausesOnly,
  type Ledger,
  LinkFinder,
  listAccount,
  type ListingRequests,
  listSteps,
  markDoubtfulAccounts,
  readCopiesAndJoins,
  readListingRequests,
  type RecordsDraft,
  resolveLinks,
  runCopiesAndJoins,
  sealSettings,
  type SettingsDraft,
  settleOpeningValues,
  startDraft,
  type TrialBuild,
} from "./ledger/index.ts";
import { foreseePages, readPlans, type Reporting } from "./planning/index.ts";
import { type Layouts, readLayouts } from "./report/index.ts";
import { addTableRecords, checkTables, type ReadTable, readTables, type TableTab } from "./tables/index.ts";

export interface CompileOptions {
  /** Needed for a book with statement files attached. */
  readonly importer?: Importer;
  /** Called as each pass ends, for a caller that shows progress or keeps time. */
  readonly onStage?: (stage: "parse" | "assemble" | "calculate" | "check") => void;
}

export interface Compilation extends Ledger, Reporting {
  readonly bookkeeping: Bookkeeping;
  readonly tables: readonly ReadTable[];
  readonly layouts: Layouts;
  /** The names of accounts that its problems find lacking, but for those whose declaration is at fault. */
  readonly undeclared: readonly LackedName[];
}

// Each stage takes what the one before it gives, and has only its own draft at hand.

interface Declared {
  readonly draft: SettingsDraft;
  readonly statements: ImportedStatements | undefined;
  readonly provided: ProvidedAccounts;
}

/** Every account that a row can name: the book's own, those that statements bring, and those of double entry. */
function declareAccounts(draft: DeclarationDraft, importer: Importer | undefined): Declared {
  declareTypesAndAccounts(draft);
  const statements = importer?.(draft);
  const provided = provideAccounts(draft);
  checkStrayRows(draft);
  checkUnreadTabs(draft);
  return { draft: closeDeclarations(draft), statements, provided };
}

/** What the rows say before any record is made. */
interface Settings {
  readonly listings: ListingRequests;
  readonly headers: Headers;
  readonly journalRows: ReadonlyMap<TabRow, JournalRows>;
  readonly tables: readonly TableTab[];
  readonly copiesAndJoins: readonly CopyOrJoin[];
  readonly bookkeeping: BookkeepingSettings;
}

interface Sealed {
  readonly draft: RecordsDraft;
  readonly statements: ImportedStatements | undefined;
  readonly settings: Settings;
}

function readSettings({ draft, statements, provided }: Declared): Sealed {
  applySettings(draft);
  const settings = {
    listings: readListingRequests(draft),
    headers: new Headers(draft),
    journalRows: groupJournalRows(draft.parsed),
    tables: readTables(draft),
    copiesAndJoins: readCopiesAndJoins(draft),
    bookkeeping: readBookkeepingSettings(draft, provided),
  };
  return { draft: sealSettings(draft), statements, settings };
}

interface Recorded extends Sealed {
  readonly tables: readonly ReadTable[];
  readonly typed: TypedEntries;
  readonly scanned: ScannedStatements;
}

/** The records that were typed or imported. */
function addRecords(sealed: Sealed): Recorded {
  const { draft, statements, settings } = sealed;
  addTypedRecords(draft, settings.headers);
  const tables = addTableRecords(draft, settings.tables);
  for (const account of draft.declarations.accounts) checkDuplicateRecords(account, draft.problems);
  const typed = addTypedEntries(draft, settings.bookkeeping, settings.journalRows);
  const files = statements?.addRecords(draft, typed.statementRows) ?? [];
  return { ...sealed, tables, typed, scanned: { statements: files, moneyFields: statements?.moneyFields } };
}

interface Derived {
  readonly draft: RecordsDraft;
  readonly settings: Settings;
  readonly tables: readonly ReadTable[];
  readonly posted: PostedEntries;
  readonly copiesAndJoins: readonly CopyOrJoin[];
}

/** The records that follow from those: their other sides, then copies and joins. */
function deriveRecords({ draft, scanned, settings, tables, typed }: Recorded, foresight: Foresight): Derived {
  const posted = postRecords(draft, typed, scanned, foresight);
  return { draft, settings, tables, posted, copiesAndJoins: runCopiesAndJoins(draft, settings.copiesAndJoins) };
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
  const draft = finishRecords(assembled.draft);
  assembled.posted.banks.recheck(draft);
  return { ...assembled, draft };
}

function check(
  { draft, settings, tables, posted, copiesAndJoins, links, accounts }: Calculated,
  trial: TrialBuild | undefined,
): Compilation {
  const steps = listSteps(accounts);
  checkStepOrder(steps, draft.problems);
  checkStaleMarks(draft, accounts);
  const listings = new Map(accounts.map((account) => [account, listAccount(draft, settings.listings, account)]));
  const bookkeeping = checkBookkeeping(draft, posted, links);
  checkTables(draft, tables, posted.movements);
  const { statements } = posted.banks;
  const currencies = checkCurrencies(draft, statements, posted.automatic !== undefined, listings);
  const reporting = readPlans(
    draft,
    buildJournal(draft, accounts, posted, { ...bookkeeping, currencies }),
    links,
    bookkeeping,
  );
  foreseePages(draft, reporting);
  if (draft.size.refusal) return refused(draft, draft.size.refusal);
  checkTaxReturns(reporting.journal, draft.problems);
  const layouts = readLayouts(draft);
  checkSlips(draft, { posted, copiesAndJoins, listings, bookkeeping, headers: settings.headers.all });
  markDoubtfulAccounts(draft);
  if (trial) leaveCausesOnly(draft, trial);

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
    tables,
    statements,
    copiesAndJoins,
    bookkeeping,
    ...reporting,
    layouts,
    undeclared: draft.problems.findings.flatMap(({ lacks }) => (lacks?.kind === "account" ? lacks : [])),
    account: (name) => byName.get(nameKey(name)),
    causeAt: (at) => draft.problems.causeAt(at),
    listingOf: (account) => listings.get(account) ?? { shown: [], subtotals: [] },
    stepsOf: (account) => steps.get(account) ?? [],
    ...listProblems(draft.book, draft.parsed, draft.problems),
  };
}

function refused({ book, parameters }: Draft, refusal: Finding): Compilation {
  return { ...compile({ workbooks: [] }), book, parameters, problems: [toProblem(refusal)] };
}

/** `known` are the figures of a first calculation, where some records turned out to depend on them. */
function build(
  book: Book,
  options: CompileOptions & { readonly isTrial?: boolean },
  known?: KnownFigures,
): Compilation {
  const { importer, onStage, isTrial } = options;
  const draft = startDraft(book);
  onStage?.("parse");

  const foresight = new Foresight(known);
  const derived = deriveRecords(addRecords(readSettings(declareAccounts(draft, importer))), foresight);
  if (draft.size.refusal) return refused(draft, draft.size.refusal);
  const assembled = linkRecords(derived);
  onStage?.("assemble");

  const calculated = calculateFigures(assembled);
  const figures = foresight.learn();
  const compilation = figures && build(book, { importer, isTrial }, figures);
  onStage?.("calculate");

  const checked =
    compilation ?? check(calculated, isTrial ? undefined : (changed) => build(changed, { importer, isTrial: true }));
  onStage?.("check");
  return checked;
}

/** Turns a book into its accounts. A user's mistakes come back as problems, never as exceptions. */
export function compile(book: Book, options: CompileOptions = {}): Compilation {
  if (!options.importer && book.attachments?.some(({ files }) => files?.length)) {
    throw new TypeError("A book with statements needs an importer, or its report would be short");
  }
  return build(book, options);
}
