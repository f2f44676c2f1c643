import {
  asOneWord,
  badAccountName,
  badValue,
  type Command,
  type FieldDeclaration,
  finding,
  type Finding,
  isAccountName,
  isName,
  nameKey,
  quote,
  readFieldDeclaration,
  wholeCell,
} from "../../language/index.ts";
import {
  type Account,
  type AccountType,
  buildFields,
  builtInType,
  type Field,
  IMPORT_FIELDS,
  isImportField,
  STANDARD,
  unknownField,
} from "../../ledger/index.ts";
import type { BankMap, Said } from "../maps/map.ts";
import { SUMMARY_FIELDS } from "../maps/summary.ts";
import type { AccountKind } from "../model.ts";
import type { IncomingStatement } from "./incoming.ts";

/** The accounts of a build, or those of a preview, which changes nothing. */
export interface ImportTarget {
  readonly commands: readonly Command[];
  account(name: string): Account | undefined;
  accounts(): readonly Account[];
  /** The account of this name, made with this type and these fields of its own if there is none. */
  provide(name: string, type: AccountType, fields: readonly FieldDeclaration[]): Account | undefined;
  /** Gives an account a field that its type lacks, where that can be done. */
  extend(account: Account, field: FieldDeclaration): void;
}

export type Reporter = (finding: Finding) => void;

/** The fields that take money in and money out. One field can take both, with a sign. */
export interface MoneyFields {
  readonly plus: Field;
  readonly minus: Field;
}

export interface Destination {
  readonly incoming: IncomingStatement;
  readonly account?: Account;
  readonly money?: MoneyFields;
  /** The fields that take one of the file's own columns. */
  readonly columns: readonly { readonly field: Field; readonly column: number }[];
  readonly summaryAccount?: Account;
  /** What went wrong with this file, from its reading on. */
  readonly findings: Finding[];
}

/** These keep their meaning, whatever a file's column of the same name holds. */
const TAKEN = new Set(
  [...Object.keys(STANDARD), "Plus", "Minus", "Category", "Net", "Balance", ...IMPORT_FIELDS, "Link", "Prev"].map(
    nameKey,
  ),
);

const headersOf = ({ statement }: IncomingStatement): string[] =>
  statement.reading?.fileColumns.map(({ name }) => asOneWord(name)) ?? [];

function declarations(cells: readonly Said[], report: Reporter): FieldDeclaration[] {
  return cells.flatMap(({ text, at }) => readFieldDeclaration(text, at, report) ?? []);
}

/** A map's own fields, with `<Header>` spelt out. A field that it also names keeps that declaration. */
function transactionFields(incoming: IncomingStatement, report: Reporter): FieldDeclaration[] {
  const cells = incoming.map?.fields ?? [];
  const named = new Set(cells.map(({ text }) => nameKey(text.split("|")[0]?.trim() ?? "")));
  const headers = headersOf(incoming).filter(
    (name) => isName(name) && !TAKEN.has(nameKey(name)) && !named.has(nameKey(name)),
  );
  return declarations(
    cells.flatMap((cell) => (/^<header>$/i.test(cell.text) ? headers.map((text) => ({ ...cell, text })) : [cell])),
    report,
  );
}

function provide(
  host: ImportTarget,
  name: string,
  base: AccountType | undefined,
  fields: readonly FieldDeclaration[],
  report: Reporter,
): Account | undefined {
  const known = host.account(name);
  if (!known) {
    const type = { name: base?.name ?? name, builtIn: base?.builtIn, fields: buildFields(base, fields, report) };
    return host.provide(name, base && fields.length === 0 ? base : type, fields);
  }
  for (const field of fields.filter((each) => !known.field(each.name))) {
    if (!field.formula) host.extend(known, field);
    else report(badValue(field.at, `${known.name} is declared without ${field.name}. Add this field to its type.`));
  }
  return known;
}

function summaryAccountOf(map: BankMap | undefined, host: ImportTarget, report: Reporter): Account | undefined {
  if (!map?.summaryAccount) return undefined;
  const { text, at } = map.summaryAccount;
  if (!isAccountName(text)) return void report(badAccountName(at, text));
  const added = declarations(map.addedFields, report);
  const standard = SUMMARY_FIELDS.filter((name) => !added.some((field) => nameKey(field.name) === nameKey(name)));
  const account = provide(
    host,
    text,
    undefined,
    [...standard.map((name) => ({ name, text: name, at })), ...added],
    report,
  );
  for (const { name } of map.summaryFields) {
    if (account && !account.field(name.text))
      report(unknownField(wholeCell(name.at, name.text), account.name, account.fields));
  }
  return account;
}

/** The fields into which an amount can be put. */
export const openFields = (account: Account): Field[] =>
  account.fields.filter((field) => field.index > STANDARD.Marker && !field.formula && !isImportField(field.name));

function moneyFieldsOf(
  account: Account,
  { request, map, statement }: IncomingStatement,
  report: Reporter,
): MoneyFields | undefined {
  const into = request.into ?? map?.into;
  const names = [into?.plus ?? "Plus", into?.minus ?? "Minus"];
  const [plus, minus] = names.map((name) => openFields(account).find((field) => field === account.field(name)));
  if (plus && minus) return { plus, minus };
  const at =
    !request.into && map?.into
      ? { ...map.into.at, column: map.into.at.column + (plus ? 1 : 0) }
      : { file: statement.path };
  const word = (): string =>
    `${account.name} has no field ${quote(names[plus ? 1 : 0] ?? "")} that can take a statement's money, so nothing was imported. Name its fields for money in and out: in the pane, or with Into in a map.`;
  return void report(finding("unknown-field", at, word));
}

export const kindOf = (batch: readonly IncomingStatement[]): AccountKind =>
  batch.find(({ statement, needsAccount }) => statement.kind && !needsAccount)?.statement.kind ?? "Bank";

/** Finds or makes the accounts for a file. An account is made for a refused file too, as other rows may name it. */
export function destinationOf(incoming: IncomingStatement, kind: AccountKind, host: ImportTarget): Destination {
  const { statement, map, account: name } = incoming;
  const findings = [...statement.findings, ...(incoming.summary?.findings ?? [])];
  const report: Reporter = (found) => void findings.push(found);
  if (!isAccountName(name))
    report(badAccountName(map?.account?.text === name ? map.account.at : { file: statement.path }, name));
  if (!isAccountName(name) || (!statement.reading && !map)) return { incoming, columns: [], findings };
  const fields = transactionFields(incoming, report);
  const account = provide(host, name, builtInType(kind), fields, report);
  const summaryAccount = summaryAccountOf(map, host, report);
  const money = account && statement.transactions.length > 0 ? moneyFieldsOf(account, incoming, report) : undefined;
  const columns = headersOf(incoming).flatMap((header, column) => {
    const field = fields.some((each) => nameKey(each.name) === nameKey(header)) ? account?.field(header) : undefined;
    const isFree =
      field && !field.formula && !TAKEN.has(nameKey(header)) && field !== money?.plus && field !== money?.minus;
    return isFree ? [{ field, column }] : [];
  });
  return { incoming, account, money, columns, summaryAccount, findings };
}
