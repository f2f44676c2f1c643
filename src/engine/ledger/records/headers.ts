import {
  badName,
  cellError,
  cellText,
  type Command,
  filledColumns,
  firstRepeatedColumn,
  isErrorCell,
  isName,
  isSameName,
  likelyNames,
  nameKey,
  nearestName,
  placeOf,
  wholeCell,
} from "../../language/index.ts";
import { addTo } from "../../values/index.ts";
import { type CommandReader, readRows } from "../command-reader.ts";
import { FirstDeclarations, rowSignature } from "../declare.ts";
import type { Draft, SettingsDraft } from "../draft.ts";
import type { Account, Field, RowLayout } from "../model.ts";
import { headerAgainstReminders, headerMismatch, missingHeader } from "../problems/names.ts";
import { fieldGivenTwice } from "../problems/records.ts";
import { hasDoubleEntry } from "../slips/new-account.ts";
import { STANDARD } from "../types.ts";

export interface Header {
  readonly account: Account;
  readonly method: string;
  readonly command: Command;
  readonly layout: RowLayout;
}

export const METHOD_COLUMN = 2;

/** The columns of a row that hold field names: all of a header's, and every other one of an `add` row's. */
function nameColumns({ spec, row }: Command): number[] {
  const first = firstRepeatedColumn(spec);
  return filledColumns(row.cells, first).filter((column) => (column - first) % (spec.repeated?.length ?? 1) === 0);
}

/** If a row lacks one of the account's amounts, a name that is not known may well be meant for it. */
function namesEveryAmount(command: Command, account: Account): boolean {
  const named = new Set(nameColumns(command).map((column) => account.field(cellText(command.row.cells[column]))));
  return account.fields.every(
    (field) => named.has(field) || field.formula !== undefined || field.index <= STANDARD.Marker || !field.isAmount,
  );
}

/** Reads the field names of a header or of an `add` row, where each value stands after its name. */
export function readLayout({ declarations, problems }: Draft, command: Command, account: Account): RowLayout {
  const offset = (command.spec.repeated?.length ?? 1) - 1;
  const layout: (Field | null)[] = [];
  const named = new Set<Field>();
  for (const column of nameColumns(command)) {
    const cell = command.row.cells[column];
    if (isErrorCell(cell)) problems.add(cellError(placeOf(command, column), cell));
    const word = cellText(cell);
    const field = isErrorCell(cell)
      ? undefined
      : (account.field(word) ??
        declarations.findField(account, wholeCell(placeOf(command, column), word), () =>
          namesEveryAmount(command, account),
        ));
    if (field && named.has(field)) problems.add(fieldGivenTwice(placeOf(command, column), field.name));
    layout[column + offset] = field && !named.has(field) ? field : null;
    if (field) named.add(field);
  }
  return layout;
}

/** The first type that has every field that the row names, for declaring its account. */
export function fittingType({ declarations }: Draft, command: Command): string | undefined {
  if (command.spec.repeated?.[0]?.kind !== "field") return undefined;
  const names = nameColumns(command).map((column) => nameKey(cellText(command.row.cells[column])));
  const fitting = declarations.types.filter(({ fields }) =>
    names.every((name) => fields.some((field) => nameKey(field.name) === name)),
  );
  // Only a built-in type reaches the statements.
  const builtIn = hasDoubleEntry(declarations.accounts) ? fitting.find((type) => type.builtIn && !type.end) : undefined;
  return (builtIn ?? fitting[0])?.name;
}

export const HEADER_HANDLERS = { AddHeader: (cells: CommandReader, headers: Headers): void => headers.declare(cells) };
export const REMINDER_HANDLERS = {
  VirtualHeader: (cells: CommandReader, headers: Headers): void => headers.checkReminder(cells),
};

/** The `AddHeader` rows, by account and method. */
export class Headers {
  readonly all: Header[] = [];
  private readonly byAccount = new Map<Account, Map<string, Header | null>>();

  private readonly reminders = new Map<Header, Command[]>();
  private readonly names: FirstDeclarations;

  constructor(private readonly draft: SettingsDraft) {
    this.names = new FirstDeclarations("header", draft.problems);
    readRows(draft, HEADER_HANDLERS, this);
    readRows(draft, REMINDER_HANDLERS, this);
    for (const [header, reminders] of this.reminders) this.compare(header, reminders);
  }

  /** The header that a row's method names, or else a problem. */
  find(account: Account, command: Command): Header | undefined {
    const cell = command.row.cells[METHOD_COLUMN];
    const method = cellText(cell);
    const methods = this.byAccount.get(account);
    const header = methods?.get(method) ?? methods?.get(nameKey(method));
    if (header === null) this.draft.doubt(account);
    if (header !== undefined) return header ?? undefined;
    const at = placeOf(command, METHOD_COLUMN);
    const known = [...new Set(methods?.values())].flatMap((each) => each?.method ?? []);
    this.draft.problems.add(
      isErrorCell(cell) ? cellError(at, cell) : missingHeader(wholeCell(at, method), account.name, known),
    );
    return undefined;
  }

  declare(cells: CommandReader): void {
    const { command } = cells;
    const account = cells.account("account", () => fittingType(this.draft, command));
    const method = cells.text("method");
    if (!account && method !== undefined) this.excuse(cellText(cells.cell("account")), method);
    if (!account || method === undefined || !this.names.isFirst(`${account.name} ${method}`, command, METHOD_COLUMN))
      return;
    const methods = this.methodsOf(account);
    if (!isName(method) && !/^\d+(\.\d+)?$/.test(method)) {
      methods.set(nameKey(method), cells.reject(badName(cells.place("method"), method)) ?? null);
      return;
    }
    const header = { account, method, command, layout: readLayout(this.draft, command, account) };
    methods.set(nameKey(method), header).set(method, header);
    this.all.push(header);
  }

  private methodsOf(account: Account): Map<string, Header | null> {
    const methods = this.byAccount.get(account) ?? new Map<string, Header | null>();
    this.byAccount.set(account, methods);
    return methods;
  }

  /** A header whose account is misspelt is one mistake, however many records of that account lack it. */
  private excuse(misspelt: string, method: string): void {
    const { declarations } = this.draft;
    const meant = declarations.account(
      nearestName(
        misspelt,
        declarations.accounts.map(({ name }) => name),
      ) ?? "",
    );
    if (!meant || this.methodsOf(meant).has(nameKey(method))) return;
    this.methodsOf(meant).set(nameKey(method), null);
  }

  checkReminder(cells: CommandReader): void {
    const { command } = cells;
    const account = cells.account();
    const header = account && this.find(account, command);
    if (header) addTo(this.reminders, header, command);
  }

  private compare({ command: header, account }: Header, reminders: readonly Command[]): void {
    const text = (row: Command, column: number): string => cellText(row.row.cells[column]);
    const areUnanimous = reminders.length > 1 && new Set(reminders.map((row) => rowSignature(row))).size === 1;
    for (const reminder of reminders) {
      const [column, second] = [...new Set([...nameColumns(reminder), ...nameColumns(header)])]
        .sort((a, b) => a - b)
        .filter((each) => !isSameName(text(reminder, each), text(header, each)));
      if (column === undefined) continue;
      const [typed, wanted] = [text(reminder, column), text(header, column)];
      // A name that the account lacks has been reported at the header.
      if (wanted !== "" && !account.field(wanted)) continue;
      if (areUnanimous)
        return this.draft.problems.add(headerAgainstReminders(header, column, reminder, reminders.length));
      const isMisspelt = second === undefined && !account.field(typed) && likelyNames(typed, [wanted]).names.length > 0;
      this.draft.problems.add(headerMismatch(placeOf(reminder, column), typed, wanted, placeOf(header), isMisspelt));
    }
  }
}
