import {
  type Book,
  checkRequest,
  checkWorkbooks,
  finding,
  type Parameters,
  parse,
  type ParsedBook,
  ProblemLog,
  readParameters,
  withTablesMarked,
} from "../language/index.ts";
import type { AccountRecords, AccountSettings, AccountStore } from "./account.ts";
import { type Declarations, OpenDeclarations } from "./declarations.ts";
import type { FieldCells, FieldSettings, FieldStore } from "./field.ts";
import { BookSize } from "./limits.ts";
import type { Account, Field } from "./model.ts";

/**
 * A book on its way to a Ledger. Any pass can look things up and report problems. What else it may do is in the type
 * of its stage's draft, so a pass that stands in the wrong stage does not compile.
 */
export interface Draft {
  readonly book: Book;
  readonly parsed: ParsedBook;
  readonly parameters: Parameters;
  readonly declarations: Declarations;
  readonly size: BookSize;
  readonly problems: ProblemLog;
  /** The signs and codes that were met in typed records' amounts. */
  readonly currenciesInRecords: Set<string>;
  /** The accounts in which some row has more in its Date than the day of a month. */
  readonly withWholeDates: Set<Account>;
  /** Notes that an error touches an account. */
  doubt(account: Account): void;
}

interface Definer {
  define(field: Field): FieldSettings;
  define(account: Account): AccountSettings;
}

/** First the types and accounts are declared. */
export interface DeclarationDraft extends Draft, Definer {
  readonly stage: "declarations";
  readonly declarations: OpenDeclarations;
}

/** Then the settings shape them: their keys, and which fields hold amounts. */
export interface SettingsDraft extends Draft, Definer {
  readonly stage: "settings";
}

/** Then, with all of that sealed, records are made and calculated. */
export interface RecordsDraft extends Draft {
  readonly stage: "records";
  write(field: Field): FieldCells;
  write(account: Account): AccountRecords;
}

/** At last every figure stands, and can be checked. */
export interface CalculatedDraft extends Draft {
  readonly stage: "checks";
}

/** Every account and field is a store. Their read-only types keep that from the code that has no draft. */
function asStore(field: Field): FieldStore;
function asStore(account: Account): AccountStore;
function asStore(held: Field | Account): Field | Account {
  return held;
}

export const closeDeclarations = (draft: DeclarationDraft): SettingsDraft => ({ ...draft, stage: "settings" });
export const sealSettings = (draft: SettingsDraft): RecordsDraft => ({ ...draft, stage: "records", write: asStore });
export const finishRecords = (draft: RecordsDraft): CalculatedDraft => ({ ...draft, stage: "checks" });

/** Parses a book, and reports the files that it lacks. */
export function startDraft(given: Book): DeclarationDraft {
  const book = withTablesMarked(given);
  const problems = new ProblemLog();
  const size = new BookSize(book.memory);
  const parsed = parse(book, problems);
  const parameters = readParameters(parsed, problems);

  checkWorkbooks(book, parsed, problems);
  for (const request of parameters.requests) checkRequest(book, request, problems);
  for (const { path, reason, isMissed } of book.attachments?.flatMap((attachment) => attachment.skipped ?? []) ?? []) {
    const skipped = finding("skipped-file", { file: path }, () => `This file was skipped because ${reason}.`);
    problems.add(isMissed ? { ...skipped, severity: "warning" } : skipped);
  }
  for (const { path, unread } of book.workbooks) {
    const problem = unread && finding(unread.code, { file: path }, () => unread.message);
    if (problem?.code === "too-large") size.refusal ??= problem;
    else if (problem) problems.add(problem);
  }
  return {
    stage: "declarations",
    book,
    parsed,
    parameters,
    problems,
    size,
    currenciesInRecords: new Set(),
    withWholeDates: new Set(),
    declarations: new OpenDeclarations(problems),
    define: asStore,
    doubt: (account) => void (asStore(account).isInDoubt = true),
  };
}
