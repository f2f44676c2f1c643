// A register is a table with columns for Import's ids.
import {
  BY_RULE,
  type CellPlace,
  cellText,
  finding,
  type Finding,
  isBlank,
  isRuleNote,
  placeOf,
  quote,
  type Row,
  type TableEnd,
  type TabRow,
} from "../language/index.ts";
import { BANK_CATEGORY, type Draft, IMPORT_ID, POSTED_ON, STATEMENT_ID } from "../ledger/index.ts";
import { moneyColumns, type TableHeader } from "./columns.ts";
import type { TableDates } from "./dates.ts";
import { columnHeaded } from "./header.ts";
import type { TableTab } from "./table.ts";

export const SEQUENCE = "SeqNumber";

/** What Import keeps of a line, out of sight. */
export const HIDDEN_COLUMNS = [IMPORT_ID, STATEMENT_ID, SEQUENCE, POSTED_ON, BANK_CATEGORY];

export const isRegister = ({ header }: Pick<TableTab, "header">): boolean =>
  [IMPORT_ID, STATEMENT_ID].every((name) => columnHeaded(header, name) !== undefined);

/** The columns that the pane alone fills. */
export const paneColumns = (header: TableHeader): number[] =>
  [...HIDDEN_COLUMNS, BY_RULE].flatMap((name) => columnHeaded(header, name) ?? []);

/** The columns that a bank's line has something for. */
export function lineColumns({ header, accountColumn }: TableTab): number[] {
  const { date, description, category } = header.columns;
  const named = [date, description, category, accountColumn].filter((column) => column !== undefined);
  return [...named, ...moneyColumns(header), ...paneColumns(header)];
}

export function endOfTable(
  table: TableTab & { readonly dates: TableDates; readonly totalRows: ReadonlySet<number> },
): TableEnd {
  const { header, dates, totalRows } = table;
  const isRecord = ({ index, cells }: Row): boolean =>
    !totalRows.has(index) && dates.read(cells[header.columns.date ?? 0]) !== undefined;
  const known = lineColumns(table);
  return {
    under: (header.body.findLast(isRecord) ?? header.rows.at(-1))?.index ?? 0,
    amountColumns: moneyColumns(header),
    ownColumns: header.names.flatMap((_, column) => (known.includes(column) ? [] : column)),
  };
}

const typedOverNote = (at: CellPlace, text: string): Finding =>
  finding(
    "ignored-cell",
    at,
    () =>
      `This column only shows what a rule gives, so ${quote(text)} is not read. Type it under Category, and clear this cell.`,
  );

/** A category that is typed beside its column would otherwise seem to count. */
export function checkRuleNotes({ problems, declarations }: Draft, tables: readonly TableTab[]): void {
  const check = (typedIn: TabRow, column: number): void => {
    const cell = typedIn.row.cells[column];
    if (!isBlank(cell) && !isRuleNote(cell)) problems.add(typedOverNote(placeOf(typedIn, column), cellText(cell)));
  };
  for (const account of declarations.accounts) {
    const field = account.field(BY_RULE);
    if (!field || account.type.fields[field.index]) continue;
    for (const origin of account.records.map((record) => account.origin(record)))
      if (origin.kind === "typed") check(origin.typedIn, origin.layout.indexOf(field));
  }
  for (const { tab, header } of tables) {
    const column = columnHeaded(header, BY_RULE);
    if (column === undefined) continue;
    const heading = header.rows.at(-1)?.cells[column];
    for (const row of header.body) if (row.cells[column] !== heading) check({ tab, row }, column);
  }
}
