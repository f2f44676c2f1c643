import {
  badAccountName,
  badName,
  badValue,
  cellError,
  type CellReader,
  cellText,
  type Command,
  type FieldDeclaration,
  filledColumns,
  type Finding,
  firstRepeatedColumn,
  isAccountName,
  isErrorCell,
  isName,
  isSameName,
  nameKey,
  placeOf,
  type ProblemLog,
  quote,
  readFieldDeclaration,
  singleSpaced,
  splitParts,
  wholeCell,
} from "../language/index.ts";
import { type CommandReader, readRows } from "./command-reader.ts";
import type { DeclarationDraft, Draft } from "./draft.ts";
import { LIMITS } from "./limits.ts";
import { duplicateName, tooManyFields, unknownType } from "./problems/names.ts";
import { hasDoubleEntry } from "./slips/new-account.ts";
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

/** Whether an account is named only by rows that add Plus and Minus to it, in a book that has no statements. */
function isPlainTally({ declarations, parsed }: Draft, name: string, type: string): boolean {
  const isElsewhere = ({ spec, row }: Command): boolean =>
    spec.name !== "account" &&
    row.cells.some(
      (cell, column) => isSameName(cellText(cell), name) && (column > 1 || spec.group === "Totals and plans"),
    );
  return (
    !hasDoubleEntry(declarations.accounts) &&
    !/categor|spend|cost|revenue|saving|credit/i.test(type) &&
    !parsed.commands.some(isElsewhere)
  );
}

function declareAccount(draft: DeclarationDraft, cells: CellReader, name: string): void {
  const { declarations } = draft;
  const cell = cells.cell("type");
  if (isErrorCell(cell)) return cells.reject(cellError(cells.place("type"), cell));
  const type = declarations.type(cellText(cell));
  if (type === undefined) {
    const names = (): string[] => declarations.types.map((known) => known.name);
    cells.reject(
      unknownType(
        wholeCell(cells.place("type"), cellText(cell)),
        names,
        () => isPlainTally(draft, name, cellText(cell)),
        BUILT_IN_NAMES,
      ),
    );
  }
  if (!type) return;
  // A wrong position is reported, but is no reason to lose the account's figures.
  const position = cells.number("position");
  declarations.declare({ name, type, position, description: cells.text("description") ?? "", at: cells.place() });
}
