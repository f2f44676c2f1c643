// Finds the cells that name accounts, by what the command table and the headers say that each cell is.
import type { Compilation } from "../../compile.ts";
import {
  type Cell,
  cellSpecAt,
  cellText,
  columnOfCell,
  type Command,
  type CommandSpec,
  type Edit,
  findCommand,
  firstRepeatedColumn,
  isBlank,
  isCellPlace,
  isLinkText,
  mapWorkbooks,
  nameKey,
  placeOf,
  possibleColumns,
  type Row,
  rowKey,
  sheetRole,
  splitParts,
} from "../../language/index.ts";
import { METHOD_COLUMN } from "../../ledger/index.ts";
import type { ReadTable } from "../../tables/index.ts";
import { tableOn } from "../row/table-row.ts";

export type CellChange = Extract<Edit, { kind: "set" }>;

/** Gives the new spelling of a name, or nothing to leave it. */
export type Respelling = (name: string) => string | undefined;

/** The ways in which a text can hold names. Each gives the text with them respelt, and all else as it was typed. */
class Forms {
  constructor(
    private readonly compilation: Compilation,
    private readonly respell: Respelling,
    private readonly hasCategories: boolean,
  ) {}

  name = (text: string): string => {
    const name = text.trim() === "" ? undefined : this.respell(text.trim());
    return name === undefined ? text : text.replace(text.trim(), () => name);
  };

  /** One name, a split, or a filter's list. */
  names = (text: string): string =>
    text
      .split("|")
      .map((part) => part.replace(/^[^:#]*/, this.name))
      .join("|");

  category = (text: string): string => (this.hasCategories ? this.names(text) : text);

  link = (text: string): string => {
    if (!isLinkText(text.trim())) return text;
    const [kind = "", name = "", field, ...key] = text.split("|");
    const keyFields = /^\s*LBK/i.test(kind) ? this.compilation.account(name.trim())?.keyFields : undefined;
    const parts = key.map((part, index) => this.ofField(keyFields?.[index]?.name)?.(part) ?? part);
    return [kind, this.name(name), ...(field === undefined ? [] : [field]), ...parts].join("|");
  };

  routes = (text: string): string =>
    text
      .split("#")
      .map((route) => route.replace(/^[^|]*/, this.name))
      .join("#");

  /** A type's formula, in its tests such as `Category="Food"`. */
  formula = (text: string): string =>
    text.replace(
      /([\p{L}\p{M}\d_]+)(\s*(?:=|<>)\s*["“”])((?:[^"“”]|["“”]{2})*)/gu,
      (all, field: string, test: string, quoted: string) => {
        const typed = quoted.replaceAll('""', '"');
        const mended = this.ofField(field)?.(typed) ?? typed;
        return mended === typed ? all : field + test + mended.replaceAll('"', '""');
      },
    );

  /** A map's `Field|value` pairs, joined by `^`. */
  conditions = (text: string): string =>
    text.replace(
      /([^^|]+)\|([^^]*)/g,
      (all, field: string, value: string) => `${field}|${this.ofField(field)?.(value) ?? value}`,
    );

  /** For the fields that hold a record's other side. */
  ofField(field: Cell): NameForm | undefined {
    return /^(?:category|against)$/i.test(cellText(field)) ? this.category : undefined;
  }

  inField(field: Cell, text: string): string {
    return isLinkText(text.trim()) ? this.link(text) : (this.ofField(field)?.(text) ?? text);
  }
}

type NameForm = (text: string) => string;

/** How the cell in a column of one row holds names, if it does. */
type RowForms = (column: number) => NameForm | undefined;

const methodKey = (cells: readonly Cell[]): string =>
  [1, METHOD_COLUMN].map((column) => nameKey(cellText(cells[column]))).join("|");

function commandForms(
  forms: Forms,
  spec: CommandSpec,
  cells: readonly Cell[],
  headers: ReadonlyMap<string, Row>,
): RowForms {
  const header = spec.cells[1]?.kind === "method" ? headers.get(methodKey(cells)) : undefined;
  return (column) => {
    const { kind, key } = cellSpecAt(spec, column) ?? {};
    if (kind === "account" || (kind === "name" && spec.name === "account")) return forms.names;
    if (kind === "category") return forms.category;
    if (kind === "amountOrLink") return forms.link;
    if (kind === "fieldDeclaration") return forms.formula;
    if (kind === "value") return (text) => forms.inField(header ? header.cells[column] : cells[column - 1], text);
    if (key === "routes") return forms.routes;
    if (key === "values" || key === "value")
      return forms.ofField(cells[columnOfCell(spec, (each) => each.kind === "field")]);
    if (spec.name !== "prepareSheet" || key !== "source") return undefined;
    const [, field] = splitParts(cellText(cells[column - 1]));
    return (text) =>
      text.replace(/^(\s*value\s*\|)(.*)$/is, (_, start: string, value: string) => start + forms.inField(field, value));
  };
}

function tableForms(forms: Forms, { header, accountColumn }: ReadTable): RowForms {
  const byColumn = header.names.map((name) => forms.ofField(name));
  if (header.columns.category !== undefined) byColumn[header.columns.category] = forms.category;
  if (accountColumn !== undefined) byColumn[accountColumn] = forms.name;
  return (column) => byColumn[column];
}

const MAP_ACCOUNTS = /^(?:TransactionType|SummaryAccountName|SetInitValue)$/i;
const [CONDITION_COLUMN, FIRST_PAIR] = [3, 4];

function mapForms(forms: Forms, cells: readonly Cell[]): RowForms {
  const word = cellText(cells[0]).toLowerCase();
  if (word === "parameter")
    return (column) => (column === 2 && MAP_ACCOUNTS.test(cellText(cells[1])) ? forms.name : undefined);
  if (word !== "update" && word !== "updatetransaction") return () => undefined;
  return (column) => {
    if (column === 1) return forms.name;
    if (column === CONDITION_COLUMN) return forms.conditions;
    return column > FIRST_PAIR && column % 2 === 1 ? forms.ofField(cells[column - 1]) : undefined;
  };
}

/**
 * The changes that respell names wherever a build reads them as accounts, in all of the book's workbooks. Without
 * double entry a category is no account, and is left alone.
 */
export function respelt(
  compilation: Compilation,
  respell: Respelling,
  hasCategories = compilation.bookkeeping.automatic !== undefined,
): CellChange[] {
  const { commands, tables, accepted = [], book } = compilation;
  const forms = new Forms(compilation, respell, hasCategories);
  const changes: CellChange[] = [];
  const visit = (file: string, sheet: string, { index, cells }: Row, formOf: RowForms): void => {
    for (const column of possibleColumns(cells)) {
      const cell = cells[column];
      // Excel makes a truth value of the name True.
      const was = typeof cell === "boolean" ? cellText(cell) : cell;
      const value = typeof was === "string" ? formOf(column)?.(was) : undefined;
      if (typeof was === "string" && value !== undefined && value !== was)
        changes.push({ kind: "set", at: { file, sheet, row: index, column }, was, value });
    }
  };

  // The first header of a method stands.
  const headers = new Map(
    commands
      .filter(({ spec }) => spec.name === "AddHeader")
      .reverse()
      .map(({ row }) => [methodKey(row.cells), row]),
  );
  const warnedAt = new Map(accepted.map(({ by, problem }) => [rowKey(by), problem.at]));
  /** An `accepted` row holds a copy of the row that it is about. */
  const acceptedForms = (own: Command): RowForms => {
    const { spec, row } = own;
    const [first, at] = [firstRepeatedColumn(spec), warnedAt.get(rowKey(placeOf(own)))];
    const subject = row.cells.slice(first);
    const [table, command] = [
      at && isCellPlace(at) ? tableOn(compilation, at) : undefined,
      findCommand(cellText(subject[0])),
    ];
    const formOf = table ? tableForms(forms, table) : command && commandForms(forms, command, subject, headers);
    return (column) => (column < first ? undefined : formOf?.(column - first));
  };

  for (const command of commands) {
    const { spec, tab, row } = command;
    visit(
      tab.file,
      tab.name,
      row,
      spec.name === "accepted" ? acceptedForms(command) : commandForms(forms, spec, row.cells, headers),
    );
  }
  for (const table of tables) {
    const [formOf, heading] = [tableForms(forms, table), table.header.rows.at(-1)?.cells ?? []];
    const { date = -1 } = table.header.columns;
    // A header may be repeated over each month.
    for (const row of table.header.body)
      if (isBlank(heading[date]) || row.cells[date] !== heading[date])
        visit(table.tab.file, table.tab.name, row, formOf);
  }
  for (const { path, sheets } of mapWorkbooks(book))
    for (const { name, rows } of sheets.filter(
      (sheet) => !sheet.isGenerated && !sheet.isTable && sheetRole(sheet.name) === "map",
    ))
      for (const row of rows) visit(path, name, row, mapForms(forms, row.cells));
  return changes;
}

/** Respells one name. */
export function onlyName(from: string, to: string): Respelling {
  const key = nameKey(from);
  return (name) => (nameKey(name) === key ? to : undefined);
}
