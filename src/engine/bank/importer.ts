import {
  cellText,
  checkRequest,
  finding,
  type Finding,
  nameKey,
  PROBLEM_CODES,
  type Row,
  type StatementFile,
} from "../language/index.ts";
import {
  type Account,
  applyMarker,
  BANK_CATEGORY,
  carry,
  type DeclarationDraft,
  type Draft,
  IMPORT_ID,
  type ImportedStatements,
  type Importer,
  isMoneyAccount,
  LAST_RANK,
  LIMITS,
  moneyKindOf,
  readMarker,
  type RecordId,
  type RecordsDraft,
  STATEMENT_ID,
} from "../ledger/index.ts";
import { addTo, groupBy } from "../values/index.ts";
import { isFileOff } from "./account-name.ts";
import { readTogether } from "./accounts/batch.ts";
import type { KnownAccount } from "./accounts/clusters.ts";
import type { ImportTarget } from "./accounts/destination.ts";
import { type IncomingStatement, readIncoming } from "./accounts/incoming.ts";
import type { NewRecord } from "./accounts/new-record.ts";
import { findDestinations, initialValuesOf, planImport, summarize } from "./accounts/plan.ts";
import { namesUsedBy, routeFiles } from "./accounts/routing.ts";
import { declaredKind } from "./accounts/settle.ts";
import { headerRequest, mapsOf, mapUseFor } from "./maps/book-maps.ts";
import type { StatementChoices } from "./model.ts";
import type { FileSummary } from "./preview-model.ts";

/** After every typed record, and before the copies. */
const IMPORTED_RANK = LAST_RANK - 1;

function hostOf({ declarations, parsed, define }: DeclarationDraft): ImportTarget {
  return {
    commands: parsed.commands,
    account: (name) => declarations.account(name),
    accounts: () => declarations.accounts,
    provide: (name, type) => declarations.provide(name, type),
    extend: (account, { name, isHidden }) => void define(account).gain(name, isHidden),
  };
}

function appendRecords(records: readonly NewRecord[], draft: RecordsDraft): void {
  const { size, write } = draft;
  const made = new Map<NewRecord, RecordId>();
  for (const record of records) {
    const { account, at, key, values, copies = [] } = record;
    if (!size.reserve(account, 1, () => at)) return;
    const store = write(account);
    const id = store.append({ kind: "statement", at }, IMPORTED_RANK, key);
    made.set(record, id);
    for (const [name, value] of values) if (value !== undefined) write(store.gain(name)).set(id, value);
    if (record.money) {
      write(store.gain(IMPORT_ID)).set(id, record.importId);
      write(store.gain(STATEMENT_ID)).set(id, record.stamp);
    }
    const marker = record.marker && readMarker(draft, account, record.marker.text, record.marker.at);
    if (marker) applyMarker(draft, account, id, marker);
    for (const { field, from, source } of copies) {
      const [origin, sourceField] = [made.get(from), from.account.field(source)];
      if (origin === undefined || !sourceField) continue;
      store.readFrom(from.account);
      carry(store.gain(field), id, { field: sourceField, record: origin }, draft);
    }
  }
}

function importBatch(
  draft: DeclarationDraft,
  batch: readonly IncomingStatement[],
  summaries?: FileSummary[],
): ImportedStatements {
  const host = hostOf(draft);
  const destinations = findDestinations(batch, host, true);
  if (host.accounts().length > LIMITS.accounts)
    draft.size.refuse("accounts", () => ({ file: batch.at(-1)?.statement.path ?? "" }));
  // The book's own settings and rows are read next: they win over a map's, and may name these fields.
  for (const destination of destinations) {
    const { account, money, incoming } = destination;
    for (const { field, value, at } of initialValuesOf(destination, host))
      Object.assign(draft.define(field), { initial: { value, at }, isAmount: true });
    if (!account || !money) continue;
    if (incoming.statement.transactions.some(({ bankCategory }) => bankCategory))
      draft.define(account).gain(BANK_CATEGORY);
    draft.define(account).gain(IMPORT_ID);
  }
  return {
    moneyFields: new Map(destinations.flatMap(({ account, money }) => (account && money ? [[account, money]] : []))),
    addRecords(records, rows) {
      const plan = planImport(destinations, host, rows);
      appendRecords(plan.records, records);

      for (const { account, findings } of destinations) {
        for (const found of findings) draft.problems.add(found);
        if (account && findings.some(({ code }) => PROBLEM_CODES[code].severity === "error")) draft.doubt(account);
      }
      summaries?.splice(0, summaries.length, ...destinations.map((destination) => summarize(destination, plan)));
      return [...plan.statements.values()];
    },
  };
}

const IMPORT_ID_TEXT = /^[tb][\da-z]{14}-\d+$/i;

/** No record has been read yet, so an account's lines are known by the ids in its rows. */
function knownAccounts({ book, declarations, parsed }: Draft): KnownAccount[] {
  const ids = new Map<Account | undefined, string[]>();
  const note = ({ cells }: Row, accountColumn: number): void => {
    const id = cells.findLast((cell) => typeof cell === "string" && IMPORT_ID_TEXT.test(cell));
    if (id) addTo(ids, declarations.account(cellText(cells[accountColumn])), cellText(id).toLowerCase());
  };
  for (const { row } of parsed.named("add", "AddRecord")) note(row, 1);
  for (const { rows } of book.workbooks.flatMap(({ sheets }) => sheets.filter(({ isTable }) => isTable))) {
    const column = rows.find(({ cells }) => cells.includes(IMPORT_ID))?.cells.indexOf("Account") ?? -1;
    if (column >= 0) for (const row of rows) note(row, column);
  }
  return declarations.accounts
    .filter((account) => isMoneyAccount(account) || ids.has(account))
    .map((account) => ({ name: account.name, kind: moneyKindOf(account), importIds: ids.get(account) }));
}

function switchedOn({ declarations, problems }: Draft, files: readonly StatementFile[]): StatementFile[] {
  const names = declarations.accounts.map(({ name }) => name);
  const off = new Set(files.filter(({ path }) => isFileOff(path, names)));
  for (const { path } of off)
    problems.add(
      finding("skipped-file", { file: path }, () => "This file was skipped because its name starts with x."),
    );
  return files.filter((file) => !off.has(file));
}

function newAccount({ name, type }: Account, { statement, routing }: IncomingStatement): Finding {
  const other = routing?.by === "user" ? undefined : routing?.other;
  const word = (): string =>
    other
      ? `This file made the account ${name}, but it is laid out like those of ${other}, and covers other days. If it is ${other}'s, start its name with ${other}. Otherwise declare ${name} in an "account" row.`
      : `This file made the account ${name}, of type ${type.builtIn ?? type.name}. If it belongs to another account, start its name with that one's.`;
  return { ...finding("new-account", { file: statement.path }, word), severity: other ? "warning" : "note" };
}

/** Reads the statements that `scanBank` rows ask for, with the maps of the book and of its map file. */
export const bankImporter: Importer = (draft) => {
  const { book, problems } = draft;
  const { maps, findings } = mapsOf(book);
  const requests = maps.flatMap((map) => headerRequest(map) ?? []);
  for (const found of findings) problems.add(found);
  for (const request of requests) checkRequest(book, request, problems);
  const attached = (book.attachments ?? []).flatMap(({ kind, files = [] }) => (kind === "statements" ? files : []));
  const files = new Map(attached.map((file) => [file.path, file]));
  // A header file may well lie among the statements.
  for (const { path } of requests) files.delete(path);
  if (files.size === 0) return importBatch(draft, []);
  const declared = new Set(draft.declarations.accounts);
  const batch = switchedOn(draft, [...files.values()]).map((file) =>
    readIncoming({ file, use: mapUseFor(book, maps, file.path) }),
  );
  const routed = readTogether(
    routeFiles(batch, knownAccounts(draft), namesUsedBy(draft.parsed.commands)),
    undefined,
    (name) => ({ kind: declaredKind(draft.declarations.account(name)) }),
  );
  const imported = importBatch(draft, routed);
  for (const [name, group] of groupBy(routed, ({ account }) => nameKey(account))) {
    const account = draft.declarations.account(name);
    const first = group.find(({ routing }) => routing?.other) ?? group[0];
    if (account && first && !declared.has(account)) problems.add(newAccount(account, first));
  }
  return imported;
};

export interface ImportOptions {
  /** Takes all the files, whatever their names and account numbers. */
  readonly account?: string;
  readonly choices?: StatementChoices;
}

/** For a Ledger of statements alone: pass `importer` to `compile`, which fills `files`, in the order of their paths. */
export function importFiles(
  statements: readonly StatementFile[],
  options: ImportOptions = {},
): { importer: Importer; files: readonly FileSummary[] } {
  const files: FileSummary[] = [];
  const { account } = options;
  const choices = { ...options.choices, accountNumber: options.choices?.accountNumber ?? (account && "all") };
  const read = statements.map((file) => readIncoming({ file, account, choices }));
  const batch = readTogether(account === undefined ? routeFiles(read, [], () => false) : read);
  return { files, importer: (draft) => importBatch(draft, batch, files) };
}
