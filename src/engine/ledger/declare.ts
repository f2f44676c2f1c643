import {
  badAccountName,
  badName,
  badValue,
  type Cell,
  cellError,
  type CellReader,
  cellText,
  type Command,
  type FieldDeclaration,
  filledColumns,
  findCommand,
  type Finding,
  FIRST_COMMAND_NAMES,
  firstRepeatedColumn,
  isAccountName,
  isBlank,
  isErrorCell,
  isName,
  nameKey,
  nearestName,
  noCommand,
  noteRow,
  placeOf,
  type ProblemLog,
  quote,
  readDay,
  readFieldDeclaration,
  shiftedCommand,
  singleSpaced,
  splitParts,
  type TabRow,
  unknownCommand,
  wholeCell,
} from "../language/index.ts";
import { type CommandReader, readRows } from "./command-reader.ts";
import type { Declarations } from "./declarations.ts";
import type { DeclarationDraft, Draft } from "./draft.ts";
import { LIMITS } from "./limits.ts";
import { duplicateName, tooManyFields, unknownType } from "./problems/names.ts";
import { type AccountType, buildFields, BUILT_IN_NAMES, builtInType, findBuiltIn } from "./types.ts";

/** What two rows share if they say the same, from a column on, whatever their letter case and spacing. */
export function rowSignature({ row }: Command, first = 1): string {
  const cell = (column: number): string => `${column}:${nameKey(splitParts(cellText(row.cells[column])).join("|"))}`;
  return filledColumns(row.cells, first).map(cell).join("\0");
}

/** Keeps the first declaration of each name. A later one is reported, unless it is an exact repeat. */
export class FirstDeclarations {
  private readonly rows = new Map<string, Command>();

  constructor(
    private readonly what: string,
    private readonly problems: ProblemLog,
  ) {}

  isFirst(name: string, command: Command, column: number): boolean {
    const first = this.rows.get(nameKey(name));
    if (!first) this.rows.set(nameKey(name), command);
    else if (rowSignature(first) !== rowSignature(command)) {
      this.problems.add(duplicateName(placeOf(command, column), this.what, name, placeOf(first, column)));
    }
    return !first;
  }
}

function checkName(cells: CellReader, fault: Finding | false): boolean {
  const cell = cells.cell("name");
  if (isErrorCell(cell)) cells.reject(cellError(cells.place("name"), cell));
  else if (fault) cells.reject(fault);
  return cells.isValid;
}

type DeclarationReader = CommandReader<DeclarationDraft>;

function typeRow(cells: DeclarationReader, names: FirstDeclarations): void {
  const [name = "", ...attributes] = splitParts(cellText(cells.cell("name")));
  const isNamed = checkName(cells, !isName(name) && badName(cells.place("name"), name));
  if (isNamed && !names.isFirst(name, cells.command, cells.place("name").column)) return;
  const { declaredTypes } = cells.draft.declarations;
  if (name !== "") declaredTypes.set(nameKey(name), isNamed ? readType(cells, name, attributes) : null);
}

function accountRow(cells: DeclarationReader, names: FirstDeclarations): void {
  const { declarations, size } = cells.draft;
  if (declarations.accounts.length > LIMITS.accounts) return;
  const name = singleSpaced(cellText(cells.cell("name")));
  declarations.lastAccountRow = cells.command;
  const isNamed = checkName(cells, !isAccountName(name) && badAccountName(cells.place("name"), name));
  if (isNamed && !names.isFirst(name, cells.command, cells.place("name").column)) return;
  if (cells.isValid) declareAccount(cells.draft, cells, name);
  if (name !== "") declarations.markBroken(name);
  if (declarations.accounts.length > LIMITS.accounts) size.refuse("accounts", () => cells.place());
}

export const TYPE_HANDLERS = { type: typeRow };
export const ACCOUNT_HANDLERS = { account: accountRow };

/** An account may stand above its type. */
export function declareTypesAndAccounts(draft: DeclarationDraft): void {
  readRows(draft, TYPE_HANDLERS, new FirstDeclarations("type", draft.problems));
  readRows(draft, ACCOUNT_HANDLERS, new FirstDeclarations("account", draft.problems));
}

function readType(cells: CellReader, name: string, attributes: readonly string[]): AccountType | null {
  const { command } = cells;
  const report = (finding: Finding): void => cells.reject(finding);
  const stated = attributes.filter((attribute) => attribute !== "");
  const builtIn = findBuiltIn(/^is\s*=\s*(.*)$/is.exec(stated[0] ?? "")?.[1] ?? "");
  const columns = filledColumns(command.row.cells, firstRepeatedColumn(command.spec));
  if (stated.length > (builtIn ? 1 : 0)) {
    const message = `${quote(stated.join("|"))} cannot follow a type's name. Use is= with one of ${BUILT_IN_NAMES.join(", ")}.`;
    report(
      /^is\s*=/i.test(stated[0] ?? "") && !builtIn
        ? { ...badValue(cells.place("name"), message), code: "unknown-type" }
        : badValue(cells.place("name"), message),
    );
  }
  if (columns.length > LIMITS.fields) report(tooManyFields(cells.place(), LIMITS.fields));
  if (!cells.isValid) return null;

  const declared: FieldDeclaration[] = [];
  const brokenFields = new Set<string>();
  for (const column of columns) {
    const cell = command.row.cells[column];
    const at = placeOf(command, column);
    if (isErrorCell(cell)) report(cellError(at, cell));
    const field = isErrorCell(cell) ? undefined : readFieldDeclaration(cellText(cell), at, report);
    if (field) declared.push(field);
    else brokenFields.add(nameKey(splitParts(cellText(cell))[0] ?? ""));
  }
  const fields = buildFields(builtIn && builtInType(builtIn), declared, report, brokenFields);
  return { name, builtIn, fields, brokenFields, end: placeOf(command, (columns.at(-1) ?? 1) + 1) };
}

function declareAccount({ declarations }: DeclarationDraft, cells: CellReader, name: string): void {
  const cell = cells.cell("type");
  if (isErrorCell(cell)) return cells.reject(cellError(cells.place("type"), cell));
  const type = declarations.type(cellText(cell));
  if (type === undefined) {
    const names = (): string[] => declarations.types.map((known) => known.name);
    cells.reject(unknownType(wholeCell(cells.place("type"), cellText(cell)), names));
  }
  if (!type) return;
  // A wrong position is reported, but is no reason to lose the account's figures.
  const position = cells.number("position");
  declarations.declare({ name, type, position, description: cells.text("description") ?? "", at: cells.place() });
}

/** Whether a row is a command that starts in column B. Headings such as "Account, Type" name nothing in the book. */
function isShifted({ row }: TabRow, declarations: Declarations): boolean {
  const isKnown = (cell: Cell): boolean => declarations.hasAccountName(cellText(cell)) || readDay(cell) !== undefined;
  return findCommand(cellText(row.cells[1])) !== undefined && row.cells.slice(2, 5).some(isKnown);
}

/** The first account of a row that reads as a `transfer` does: a date, and two accounts. */
function accountOfEntry({ row }: TabRow, declarations: Declarations): string | undefined {
  const names = [cellText(row.cells[2]), cellText(row.cells[3])];
  const isEntry = readDay(row.cells[1]) !== undefined && names.every((name) => declarations.hasAccountName(name));
  return isEntry ? names[0] : undefined;
}

/** Tells mistyped commands from titles and notes. */
export function checkStrayRows({ parsed, declarations, problems }: Draft): void {
  const isNearCommand = new Map<string, boolean>();
  for (const stray of parsed.strays) {
    const [first, second] = stray.row.cells;
    const [word, name, at] = [cellText(first), cellText(second), placeOf(stray)];
    const namesAccount = declarations.hasAccountName(name);
    if (isErrorCell(first)) problems.add(cellError(at, first));
    else if (word === "") {
      const account = namesAccount ? name : accountOfEntry(stray, declarations);
      if (account !== undefined) problems.add(noCommand(at, account));
      else if (isShifted(stray, declarations)) problems.add(shiftedCommand(at, name));
    } else {
      if (!isNearCommand.has(word)) isNearCommand.set(word, nearestName(word, FIRST_COMMAND_NAMES) !== undefined);
      const looksLikeCommand =
        namesAccount || declarations.type(name) !== undefined || (!isBlank(second) && isNearCommand.get(word));
      problems.add(looksLikeCommand ? unknownCommand(at, word) : noteRow(at, word));
    }
  }
}
