import { editsSince, type ImportMemory, keepImports, moneyFieldsIn, namesUsedBy } from "../../bank/index.ts";
import { debitOf, netDebit, parseSplit } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  type Cell,
  type CellPlace,
  cellText,
  type Command,
  type Edit,
  isCellPlace,
  isSameName,
  nameKey,
  placeOf,
  splitParts,
  type TabRow,
} from "../../language/index.ts";
import {
  type Account,
  type BankStatement,
  type Field,
  importIdOf,
  isOnBankSheet,
  type Ledger,
  type RecordRef,
  STANDARD,
  STATEMENT_ID,
  statementIdOf,
} from "../../ledger/index.ts";
import type { ReadTable } from "../../tables/index.ts";
import { dayToText, type Decimal, formatAmount, groupBy, listed, valueToText } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import { addedColumns } from "../register/lines.ts";
import { isInRow } from "../row/row-index.ts";
import type { Refusal } from "../templates/model.ts";

export interface ImportHandle {
  readonly id: string;
  readonly account: string;
}

export interface PastImport extends ImportHandle {
  readonly file: string;
  readonly period: string;
  readonly lineCount: number;
}

export interface EditedLine {
  readonly at: CellPlace;
  readonly date: string;
  readonly description: string;
  readonly amount: string;
  /** What the user did to it. */
  readonly change: string;
}

export interface UndoPlan {
  readonly kind: "undo";
  readonly edits: readonly Edit[];
  readonly memory: ImportMemory;
  readonly lineCount: number;
  /** The lines that stay, because another import has them too. */
  readonly sharedCount: number;
  readonly removedAccounts: readonly string[];
  readonly edited: readonly EditedLine[];
}

/** A record that an import wrote, whether or not it counts. */
export interface ImportedRow extends RecordRef {
  readonly typedIn: TabRow;
  /** As it stands in the row, whatever a rule or a replaced line has given it. */
  typed(field: Field | undefined): Cell;
}

function importedRows(account: Account): ImportedRow[] {
  return Array.from({ length: account.importIds ? account.capacity : 0 }, (_, record) => record).flatMap((record) => {
    const origin = account.origin(record);
    if (origin.kind !== "typed" || !account.isImported(record)) return [];
    const { typedIn, layout } = origin;
    return { account, record, typedIn, typed: (field) => field && typedIn.row.cells[layout.indexOf(field)] };
  });
}

/** The rows of each imported statement of an account: those that it brought, and those that it has too. */
function rowsByStatement({ statements }: Ledger, account: Account): Map<BankStatement, ImportedRow[]> {
  const rows = importedRows(account);
  const [brought, byId] = [groupBy(rows, statementIdOf), groupBy(rows, importIdOf)];
  const own = statements.filter((each) => each.account === account && each.id !== undefined && isCellPlace(each.at));
  return new Map(
    own.map((each) => [
      each,
      [...new Set([...(brought.get(each.id) ?? []), ...each.shares.flatMap((id) => byId.get(id) ?? [])])],
    ]),
  );
}

/** The latest first. */
export function pastImports(ledger: Ledger): PastImport[] {
  const all = [...new Set(ledger.statements.map(({ account }) => account))].flatMap((account) => [
    ...rowsByStatement(ledger, account),
  ]);
  return all
    .sort(([a], [b]) => b.to - a.to)
    .map(([{ id = "", account, file = "", from, to }, rows]) => ({
      id,
      account: account.name,
      file,
      period: `${dayToText(from ?? to)} to ${dayToText(to)}`,
      lineCount: rows.length,
    }));
}

export interface FoundImport {
  readonly statement: BankStatement;
  readonly rows: readonly ImportedRow[];
  /** Those that no other import has. */
  readonly own: readonly ImportedRow[];
  /** The other imports that have some of them. */
  readonly overlaps: readonly { readonly file: string; readonly count: number }[];
}

export function findImport(ledger: Ledger, { id, account: name }: ImportHandle): FoundImport | Refusal {
  const account = ledger.account(name);
  const all = account ? [...rowsByStatement(ledger, account)] : [];
  const [statement, rows] = all.find(([each]) => each.id === id) ?? [];
  if (!statement || !rows) return refusal("That import is no longer in the book.");
  const others = new Set(all.flatMap(([each, theirs]) => (each.id === id ? [] : theirs)));
  const mine = new Set(rows);
  const overlaps = all
    .map(([each, theirs]) => ({
      file: each.file ?? "",
      count: each.id === id ? 0 : theirs.filter((row) => mine.has(row)).length,
    }))
    .filter(({ count }) => count > 0);
  // A line that the first release imported was there before this file.
  return { statement, rows, overlaps, own: rows.filter((row) => !others.has(row) && statementIdOf(row) !== undefined) };
}

export function amountOfRow({ account, record }: RecordRef, memory: ImportMemory): Decimal {
  const money = moneyFieldsIn(account, memory);
  return money ? netDebit({ debit: money.plus, credit: money.minus }, record) : debitOf({ account, record });
}

function editOf(ledger: Compilation, row: ImportedRow, memory: ImportMemory): EditedLine[] {
  const { account, record, typed, typedIn } = row;
  const [day, amount, description] = [
    account.day(record),
    amountOfRow(row, memory),
    cellText(typed(account.fieldAt(STANDARD.Description))),
  ];
  const { text, money } = editsSince(account.field(STATEMENT_ID)?.get(record), { day, amount, description });
  const category = cellText(typed(account.field("Category")));
  const added = addedColumns(ledger, typedIn).map(({ name }) => name);
  const changes = [
    ...(money ? ["changed its date or amount"] : []),
    ...(text ? ["changed its description"] : []),
    ...(category ? [`gave it the category ${category}`] : []),
    ...(added.length > 0 ? [`filled in ${listed(added)}`] : []),
  ];
  if (changes.length === 0) return [];
  return [
    {
      at: placeOf(typedIn),
      date: valueToText(day),
      description,
      amount: formatAmount(amount),
      change: `You ${listed(changes)}.`,
    },
  ];
}

/** The keys of the accounts and categories in the rows of tables, but for some. */
function namesInTables(tables: readonly ReadTable[], gone: ReadonlySet<TabRow>): Set<string> {
  const without = new Set([...gone].map(({ row }) => row));
  const texts = tables.flatMap(({ header, accountColumn = -1 }) =>
    header.body.flatMap((row) =>
      without.has(row)
        ? []
        : [accountColumn, header.columns.category ?? -1].map((column) => cellText(row.cells[column])),
    ),
  );
  return new Set([...new Set(texts)].flatMap(parseSplit).map(({ name }) => nameKey(name)));
}

/** Import's own declarations for some accounts, as far as nothing else needs them once these rows are gone. */
function unusedDeclarations(
  { commands, tables }: Compilation,
  accounts: readonly Account[],
  gone: ReadonlySet<TabRow>,
): { rows: Command[]; removed: Account[] } {
  const left = commands.filter((command) => !gone.has(command));
  const isOurs = (command: Command): boolean => isOnBankSheet(placeOf(command));
  const cell = ({ row }: Command, column: number): string => nameKey(splitParts(cellText(row.cells[column]))[0] ?? "");
  const methods = new Set(
    left.flatMap((command) =>
      command.spec.name !== "AddHeader" && command.spec.cells[1]?.kind === "method"
        ? `${cell(command, 1)} ${cell(command, 2)}`
        : [],
    ),
  );
  const isFor = (command: Command, some: readonly Account[]): boolean =>
    isOurs(command) && some.some(({ name }) => nameKey(name) === cell(command, 1));
  const headers = left.filter(
    (command) =>
      command.spec.name === "AddHeader" &&
      isFor(command, accounts) &&
      !methods.has(`${cell(command, 1)} ${cell(command, 2)}`),
  );
  const declaring = left.filter(
    (command) => (command.spec.name === "account" || command.spec.name === "setInitValue") && isFor(command, accounts),
  );
  const others = left.filter((command) => !headers.includes(command) && !declaring.includes(command));
  const isNamed = namesUsedBy(others);
  // A Category is a plain value in its row, so it is looked for by its text.
  const isCategory = ({ name }: Account): boolean =>
    others.some(
      ({ spec, row }) =>
        spec.group === "Records" &&
        row.cells.some(
          (each) =>
            typeof each === "string" &&
            each.length < 200 &&
            each.split(/[|:]/).some((part) => isSameName(part.trim(), name)),
        ),
    );
  const inTables = namesInTables(tables, gone);
  const removed = accounts.filter(
    (account) =>
      account.at &&
      isOnBankSheet(account.at) &&
      !isNamed(account.name) &&
      !isCategory(account) &&
      !inTables.has(nameKey(account.name)),
  );
  const usedTypes = new Set(
    left.flatMap((command) => (command.spec.name === "account" && !isFor(command, removed) ? cell(command, 2) : [])),
  );
  const types = left.filter(
    (command) =>
      command.spec.name === "type" &&
      isOurs(command) &&
      removed.some(({ type }) => nameKey(type.name) === cell(command, 1)) &&
      !usedTypes.has(cell(command, 1)),
  );
  return { rows: [...headers, ...declaring.filter((command) => isFor(command, removed)), ...types], removed };
}

const deletionOf = (row: TabRow): Edit => ({
  kind: "delete",
  at: placeOf(row),
  was: Array.from(row.row.cells, cellText),
  dropsTab: isOnBankSheet(placeOf(row)),
});

/** Takes an import out of the book, with all that only it brought. */
export function planUndo(ledger: Compilation, handle: ImportHandle, memory: ImportMemory): UndoPlan | Refusal {
  const found = findImport(ledger, handle);
  if ("kind" in found) return found;
  const { statement, rows, own } = found;
  // A map may have made records in other accounts.
  const derived = ledger.accounts
    .flatMap((account) => (account === statement.account ? [] : importedRows(account)))
    .filter((row) => row.typed(row.account.field(STATEMENT_ID)) === handle.id);
  const places = ledger.statements
    .filter(({ id, account }) => id === handle.id && account === statement.account)
    .map(({ at }) => at);
  const statementRows = ledger.commands.filter(
    (command) => command.spec.name === "statement" && places.some((at) => isInRow(at, placeOf(command))),
  );
  const gone = new Set<TabRow>([...[...own, ...derived].map(({ typedIn }) => typedIn), ...statementRows]);
  const unused = unusedDeclarations(
    ledger,
    [...new Set([statement.account, ...derived.map(({ account }) => account)])],
    gone,
  );
  return {
    kind: "undo",
    edits: [...gone, ...unused.rows].map(deletionOf),
    memory: keepImports(memory, (account, id) => id !== handle.id || !isSameName(account, handle.account)),
    lineCount: own.length,
    sharedCount: rows.length - own.length,
    removedAccounts: unused.removed.map(({ name }) => name),
    edited: own.flatMap((row) => editOf(ledger, row, memory)),
  };
}
