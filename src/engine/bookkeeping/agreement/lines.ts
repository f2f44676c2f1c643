// An account's lines from its bank, and the statements that they are on.
import { editsSince } from "../../bank/index.ts";
import {
  type Account,
  type BankStatement,
  descriptionOf,
  type Draft,
  IMPORT_ID,
  type ImportedStatements,
  importIdOf,
  isImportField,
  placeOfValue,
  postingDayOf,
  type RecordId,
  type RecordsDraft,
  STANDARD,
  STATEMENT_ID,
  statementIdOf,
} from "../../ledger/index.ts";
import { type Day, groupBy } from "../../values/index.ts";
import { netDebit, plusAndMinus, type Sides, sidesOf } from "../accounts.ts";
import type { DatedRecord, Guess } from "./model.ts";
import { lineReplaced } from "./problems.ts";
import type { Verdicts } from "./verdicts.ts";

/** In rows that the pane wrote for an account of the user's own type, money in and out are the first two such columns. */
function sidesInRow(account: Account, line: RecordId): Sides | undefined {
  const origin = account.origin(line);
  const [debit, credit] = (origin.kind === "typed" ? origin.layout : []).filter(
    (field) => field && field.index > STANDARD.Marker && !isImportField(field.name) && field.name !== "Category",
  );
  return debit && credit ? { debit, credit } : undefined;
}

/** The accounts that hold statement lines, and the fields that hold those lines' money. */
export function importedAccounts(
  { declarations }: Draft,
  { moneyFields }: Pick<ImportedStatements, "moneyFields">,
): Map<Account, Sides | undefined> {
  const accounts = new Map<Account, Sides | undefined>();
  for (const account of declarations.accounts.filter((each) => each.field(IMPORT_ID))) {
    const line = account.records.find((record) => account.isImported(record));
    // A closing can leave an account with its header and no line. A view only gains the field from a copy.
    if (line === undefined && account.isTarget) continue;
    const mapped = moneyFields?.get(account);
    const sides = mapped ? { debit: mapped.plus, credit: mapped.minus } : (sidesOf(account) ?? plusAndMinus(account));
    accounts.set(account, sides ?? (line === undefined ? undefined : sidesInRow(account, line)));
  }
  return accounts;
}

export interface BankLine extends DatedRecord {
  readonly postedOn: Day;
  /** The one that brought it, and those that have it too. None for a line that the first release imported. */
  readonly statements: BankStatement[];
  /** A later download has it in another form. */
  replacedBy?: BankLine;
  /** A later download covers its day and lacks it. */
  isMissing?: boolean;
  /** The record that stands for it. */
  twin?: DatedRecord;
  isClosed?: boolean;
}

/** An account with money fields, and what its bank has said. */
export interface BankedAccount {
  readonly account: Account;
  readonly sides: Sides;
  /** By their last days. */
  readonly statements: readonly BankStatement[];
  /** By record. It keeps those that are dropped from the account. */
  readonly lines: ReadonlyMap<RecordId, BankLine>;
  /** By record, the line that it stands for. */
  readonly standsFor: Map<RecordId, BankLine>;
}

export const byLastDay = (a: BankStatement, b: BankStatement): number =>
  a.to - b.to || (a.from ?? a.to) - (b.from ?? b.to);

export function readLines(account: Account, sides: Sides, own: readonly BankStatement[]): BankedAccount {
  const statements = own.toSorted(byLastDay);
  const byStatementId = groupBy(
    statements.filter(({ id }) => id !== undefined),
    ({ id }) => id,
  );
  const lines = new Map<RecordId, BankLine>();
  const byImportId = new Map<string, BankLine>();
  const namesLines = statements.some(
    ({ shares, replaced, missing }) => shares.length + replaced.length + missing.length > 0,
  );
  for (const record of account.importIds ? account.records : []) {
    const day = account.isImported(record) ? account.day(record) : undefined;
    if (day === undefined) continue;
    const ref = { account, record };
    const line = {
      account,
      record,
      day,
      amount: netDebit(sides, record),
      postedOn: postingDayOf(ref) ?? day,
      statements: byStatementId.get(statementIdOf(ref))?.slice() ?? [],
    };
    lines.set(record, line);
    if (namesLines) byImportId.set(importIdOf(ref), line);
  }
  for (const statement of statements) {
    for (const line of statement.shares.map((id) => byImportId.get(id)))
      if (line && !line.statements.includes(statement)) line.statements.push(statement);
  }
  for (const [old, by] of statements.flatMap(({ replaced }) => replaced)) {
    const [line, later] = [byImportId.get(old), byImportId.get(by)];
    if (line && later && !line.replacedBy && lastFormOf(later) !== line) line.replacedBy = later;
  }
  for (const statement of statements) {
    for (const line of statement.missing.map((id) => byImportId.get(id)))
      if (line) line.isMissing ||= isLackedLater(line, statements);
  }
  return { account, sides, statements, lines, standsFor: new Map() };
}

/** A line that a still later download has again is not missing, and neither is one whose lacking download was undone. */
function isLackedLater({ postedOn, statements: own }: BankLine, statements: readonly BankStatement[]): boolean {
  const last = Math.max(...own.map(({ to }) => to));
  return statements.some(
    (other) =>
      other.id !== undefined &&
      !own.includes(other) &&
      other.to >= last &&
      (other.from ?? other.to) <= postedOn &&
      postedOn <= other.to,
  );
}

export function lastFormOf(line: BankLine): BankLine {
  let last = line;
  while (last.replacedBy) last = last.replacedBy;
  return last;
}

/** What the user gave an old line goes to the line that replaces it, unless they have given that its own. */
function carryOver(draft: RecordsDraft, old: BankLine, line: BankLine): void {
  const { account } = old;
  const isReworded = (each: BankLine): boolean =>
    editsSince(account.field(STATEMENT_ID)?.get(each.record), { ...each, description: descriptionOf(each) }).text;
  for (const field of account.fields) {
    const isText =
      !field.isAmount &&
      !isImportField(field.name) &&
      (field.index > STANDARD.Marker || field.index === STANDARD.Status);
    const isOwn =
      field.index === STANDARD.Description
        ? isReworded(old) && !isReworded(line)
        : isText && field.get(line.record) === undefined;
    const value = field.get(old.record);
    if (!isOwn || value === undefined || (typeof value === "bigint" && field.index > STANDARD.Marker)) continue;
    draft.write(field).set(line.record, value);
    draft
      .write(field)
      .setSource(line.record, { kind: "typed", as: "entry", at: placeOfValue({ field, record: old.record }) });
  }
}

/** Drops the lines that later downloads have in another form, unless the user says that they are different. */
export function replaceLines(draft: RecordsDraft, { account, lines }: BankedAccount, verdicts: Verdicts): Guess[] {
  const replaced = [...lines.values()].filter(({ replacedBy, isClosed }) => replacedBy && !isClosed);
  const allows = verdicts.allowing(replaced);
  for (const old of replaced) if (old.replacedBy && !allows(old, old.replacedBy)) old.replacedBy = undefined;
  const confirmed = new Set(verdicts.about("same", replaced).map(([, line]) => line));
  return replaced.flatMap((old): Guess[] => {
    if (!old.replacedBy) return [];
    carryOver(draft, old, lastFormOf(old));
    draft.write(account).drop(old.record);
    if (!confirmed.has(old)) draft.problems.add(lineReplaced(old, old.replacedBy));
    return [
      { kind: "replaced", record: old, other: old.replacedBy, evidence: confirmed.has(old) ? "verdict" : "download" },
    ];
  });
}
