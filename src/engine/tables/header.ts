// Finds a table's header.
import { isNoAmount, labelOf } from "../bank/index.ts";
import {
  asOneWord,
  cellText,
  filledColumns,
  isSameName,
  KEPT_HEADING,
  type Row,
  singleSpaced,
} from "../language/index.ts";
import { claimOf, ROLES } from "./column-words.ts";
import { findColumns, moneyColumns, readsAsAmount, readsAsDate, type TableHeader } from "./columns.ts";

const isAllWords = ({ cells }: Row): boolean =>
  filledColumns(cells).every(
    (column) => typeof cells[column] === "string" && !readsAsDate(cells[column]) && !readsAsAmount(cells[column]),
  );

/** `Money` over `In` and `Out`, or `Date` over `(dd/mm)`. */
function continuesHeader(upper: Row, lower: Row | undefined): lower is Row {
  if (lower?.index !== upper.index + 1 || !isAllWords(lower)) return false;
  const texts = filledColumns(lower.cells).map((column) => cellText(lower.cells[column]));
  const saysRole = (text: string): boolean => ROLES.some((role) => claimOf(role, text) > 0);
  return texts.some((text) => text.startsWith("(") || saysRole(text));
}

function namesOf(rows: readonly Row[]): (string | undefined)[] {
  const names: (string | undefined)[] = [];
  for (const { cells } of rows) {
    for (const column of filledColumns(cells)) {
      const [above, own] = [names[column], singleSpaced(cellText(cells[column]))];
      // A word that says all by itself gains nothing from the heading over it.
      const standsAlone = above === undefined || ROLES.some((role) => claimOf(role, own) > 0);
      names[column] = standsAlone ? own : `${above} ${own}`;
    }
  }
  return names;
}

/** Titles take a few rows, never hundreds. */
export const ROWS_ABOVE_HEADER = 100;

/**
 * The first row that names a date and the money, or else a date and any other known column. `isField` knows the names
 * that are fields of the table's own account, or that Import writes.
 */
export function findHeader(rows: readonly Row[], isField: (name: string) => boolean): TableHeader | undefined {
  let withoutMoney: TableHeader | undefined;
  for (const [index, row] of rows.slice(0, ROWS_ABOVE_HEADER).entries()) {
    if (row.cells.some(readsAsDate)) continue;
    const next = rows[index + 1];
    const own = continuesHeader(row, next) ? [row, next] : [row];
    const names = namesOf(own);
    if (!namesOf([row]).some((name) => name !== undefined && claimOf("date", name) > 0)) continue;
    const body = rows.slice(index + own.length);
    const header = { rows: own, names, body, ...findColumns(names, body, isField) };
    const { date, ...others } = header.columns;
    if (date === undefined) continue;
    const hasFields = names.some((name, column) => name !== undefined && column !== date && isField(name));
    if (moneyColumns(header).length > 0) return header;
    if (hasFields || Object.values(others).some((column) => column !== undefined)) withoutMoney ??= header;
  }
  return withoutMoney;
}

/** A row such as "Brought forward", which moves no money. */
export const statesBalanceOnly = (header: TableHeader, { cells }: Row): boolean =>
  readsAsAmount(cells[header.columns.balance ?? -1]) &&
  moneyColumns(header).every((column) => isNoAmount(cellText(cells[column]))) &&
  filledColumns(cells).some((column) => /^(?:opening|closing|balance)$/.test(labelOf(cellText(cells[column])) ?? ""));

/** The column that is headed with a field's name, with or without spaces. */
export function columnHeaded({ names }: TableHeader, field: string): number | undefined {
  const column = names.findIndex((name) => name !== undefined && isSameName(asOneWord(name), field));
  return column < 0 ? undefined : column;
}

export const keptColumn = (header: TableHeader): number | undefined => columnHeaded(header, asOneWord(KEPT_HEADING));
