// The columns that show what the rules give, in tables and on bank tabs.
import type { Addition } from "../../bank/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  BY_RULE,
  type Cell,
  cellText,
  type ColumnLook,
  filledColumns,
  isBlank,
  isRuleNote,
  isSameName,
  placeOf,
  type Row,
  ruleNote,
  type TabRow,
} from "../../language/index.ts";
import { type Header, isMoneyAccount, isOnBankSheet } from "../../ledger/index.ts";
import { columnHeaded } from "../../tables/index.ts";
import { groupBy } from "../../values/index.ts";
import { perCompilation } from "../categories/book-lines.ts";
import { bankTabLook, headerFinder } from "./bank-tab.ts";

/** The rows under one heading `ByRule`, or under a bank tab's header that is to get one. */
interface NotedRows {
  readonly heading: TabRow;
  readonly column: number;
  readonly rows: readonly Row[];
  readonly isNew: boolean;
}

const notesByRow = perCompilation(({ bookkeeping }) => {
  const notes = new Map<Row, string>();
  const paying = bookkeeping.payingLines.map((line) => ({ records: [line], category: line.invoice.reference }));
  for (const { records, category } of [...bookkeeping.rules, ...paying]) {
    for (const origin of records.map(({ account, record }) => account.origin(record)))
      if (origin.kind === "typed") notes.set(origin.typedIn.row, ruleNote(category));
  }
  return notes;
});

function onBankTabs(compilation: Compilation, file: string): NotedRows[] {
  const { headers, commands } = compilation;
  const ours = headers.filter(
    ({ command, account }) => command.tab.file === file && isOnBankSheet(placeOf(command)) && isMoneyAccount(account),
  );
  if (ours.length === 0) return [];
  const users = groupBy(commands, headerFinder(compilation));
  const columnIn = ({ layout, account }: Header): number =>
    layout.findIndex((field) => field?.name === BY_RULE && !account.type.fields[field.index]);
  const endOf = (header: Header): number =>
    (users.get(header) ?? []).reduce((end, { row }) => Math.max(end, (filledColumns(row.cells).at(-1) ?? 0) + 1), 0);
  return ours.flatMap((header): NotedRows[] => {
    const { command: heading, account } = header;
    const all = users.get(header) ?? [];
    const rows = all.flatMap(({ spec, tab, row }) => (spec.name === "AddRecord" && tab === heading.tab ? [row] : []));
    if (columnIn(header) >= 0) return [{ heading, column: columnIn(header), rows, isNew: false }];
    // A reminder would no longer match its header.
    const isFixed =
      all.some(({ spec }) => spec.name === "VirtualHeader") ||
      account.type.fields.some(({ name }) => isSameName(name, BY_RULE));
    if (isFixed || !rows.some((row) => notesByRow(compilation).has(row))) return [];
    // A tab's headers share the column where they can.
    const beside = ours.filter(({ command }) => command.tab === heading.tab);
    const column = Math.max(...beside.map((each) => (columnIn(each) < 0 ? endOf(each) : columnIn(each))));
    return [{ heading, column, rows, isNew: true }];
  });
}

function notedRows(compilation: Compilation, file: string): NotedRows[] {
  const inTables = compilation.tables.flatMap(({ tab, header }): NotedRows[] => {
    const column = columnHeaded(header, BY_RULE) ?? -1;
    const row = header.rows.findLast(({ cells }) => !isBlank(cells[column]));
    return row && tab.file === file ? [{ heading: { tab, row }, column, rows: header.body, isNew: false }] : [];
  });
  return [...inTables, ...onBankTabs(compilation, file)];
}

/** Changes to one column, to be made only while every one of these cells still reads as `was`. */
export interface NoteChanges {
  readonly sheet: string;
  readonly column: number;
  /** From the top down. The heading is among them. */
  readonly cells: readonly { readonly row: number; readonly was: string; readonly text: string }[];
  /** For a bank tab that gains the column. */
  readonly look?: readonly ColumnLook[];
}

const NOTES_WIDTH = 22;

export function noteChanges(compilation: Compilation, file: string): NoteChanges[] {
  const notes = notesByRow(compilation);
  return notedRows(compilation, file).flatMap(({ heading, column, rows, isNew }): NoteChanges[] => {
    const changed = rows.flatMap((row) => {
      const [cell, text] = [row.cells[column], notes.get(row) ?? ""];
      const isOurs = isBlank(cell) || isRuleNote(cell);
      return isOurs && cellText(cell) !== text ? [{ row: row.index, was: cellText(cell), text }] : [];
    });
    if (changed.length === 0) return [];
    const [sheet, was] = [heading.tab.name, cellText(heading.row.cells[column])];
    const cells = [{ row: heading.row.index, was, text: was || BY_RULE }, ...changed].sort((a, b) => a.row - b.row);
    if (!isNew) return [{ sheet, column, cells }];
    const others = bankTabLook(compilation, file, sheet).filter((look) => look.column !== column);
    return [{ sheet, column, cells, look: [...others, { column, width: NOTES_WIDTH, isHidden: false }] }];
  });
}

/** An import's rows with their notes, and its bank tabs' looks. `after` is the book with those very rows. */
export function readableAdditions(additions: readonly Addition[], after: Compilation): Addition[] {
  const file = after.book.workbooks[0]?.path ?? "";
  const added = new Set(additions.flatMap(({ rows }) => rows));
  const noted = new Map<readonly Cell[], Cell[]>();
  for (const { column, rows, isNew } of notedRows(after, file)) {
    for (const row of isNew ? [] : rows.filter(({ cells }) => added.has(cells))) {
      const note = notesByRow(after).get(row);
      if (note) noted.set(row.cells, Object.assign([], row.cells, { [column]: note }));
    }
  }
  return additions.map((addition) => {
    const isLastOfTab = additions.findLast(({ sheet }) => sheet === addition.sheet) === addition;
    return {
      ...addition,
      rows: addition.rows.map((cells) => noted.get(cells) ?? cells),
      look: isLastOfTab && !addition.table ? bankTabLook(after, file, addition.sheet) : undefined,
    };
  });
}
