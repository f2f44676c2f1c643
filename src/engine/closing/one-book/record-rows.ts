import { sidesOf } from "../../bookkeeping/index.ts";
import {
  type Cell,
  cellSpecAt,
  cellText,
  filledColumns,
  findCommand,
  ProblemLog,
  valueToCell,
} from "../../language/index.ts";
import {
  type CellRef,
  isDatePart,
  isDerived,
  LinkFinder,
  type RecordId,
  type RecordRef,
  STANDARD,
  type TypedOrigin,
} from "../../ledger/index.ts";
import { decimalFromNumber, type Value, valueToText } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import type { EntryRow, RecordOrEntry } from "./records-and-entries.ts";

export type Cells = readonly Cell[];

/** A number of over 15 digits is written as text, which an amount field reads exactly. */
export function exactCell(value: Value): Cell {
  const cell = valueToCell(value);
  return typeof cell === "number" && decimalFromNumber(cell) !== value ? valueToText(value) : cell;
}

export const switchedOff = (cells: Cells): Cells => Object.assign([], cells, { 0: `* ${cellText(cells[0])}` });

const datePairs = ({ account, record }: RecordRef): Cell[] =>
  (account.key(record) ?? []).flatMap((part, index) => [
    account.fieldAt(STANDARD.Year + index).name,
    /^\d{1,15}$/.test(part) ? Number(part) : part,
  ]);

/** A value that gave way to a formula would stand if a closing made its record the first. */
export function withoutOverruled(record: RecordId, { typedIn, layout }: TypedOrigin): Cells {
  return typedIn.row.cells.map((cell, column) => {
    const field = layout[column];
    return field?.formula && !field.sources?.has(record) ? undefined : cell;
  });
}

/** Writes items as rows that need no other tab or file. */
export class RecordRows {
  private readonly links = new LinkFinder(new ProblemLog());

  constructor(private readonly kept: Kept | undefined) {}

  of(item: RecordOrEntry): Cells[] {
    const { content } = item;
    if (content.kind === "made") return [];
    const isHistory = this.kept?.isLive(item) === false;
    if (content.kind === "rows") return content.rows.map((row) => this.entryRow(row, isHistory));
    const origin = content.account.origin(content.record);
    return [origin.kind === "typed" ? this.typedRow(content, origin, isHistory) : rowOfValues(content)];
  }

  /** Whether the link in this cell must give way to its value. One in the closed years would keep ever older records. */
  private isFrozen({ field, record }: CellRef, isHistory: boolean): boolean {
    const source = field.sources?.get(record);
    if (source?.kind !== "link" || !source.target || field.isInError(record)) return false;
    if (isHistory) return true;
    // With its date typed out, a row that borrowed from one of two equal keys could no longer tell them apart.
    return source.lender !== undefined && !this.links.find(source.link, field.account.key(record));
  }

  private entryRow({ source, posted, isSwitchedOff }: EntryRow, isHistory: boolean): Cells {
    const { cells } = source.row;
    if (isSwitchedOff) return switchedOff(cells);
    const spec = findCommand(cellText(cells[0]));
    const column = filledColumns(cells, 1).find((each) => spec && cellSpecAt(spec, each)?.kind === "amountOrLink");
    const frozen = posted
      .flatMap(({ account, record }) => Object.values(sidesOf(account) ?? {}).map((field) => ({ field, record })))
      .find((cell) => this.isFrozen(cell, isHistory));
    return frozen && column
      ? Object.assign([], cells, { [column]: exactCell(frozen.field.get(frozen.record) ?? 0n) })
      : cells;
  }

  private typedRow(ref: RecordRef, origin: TypedOrigin, isHistory: boolean): Cells {
    const { typedIn, layout, lender } = origin;
    const { account, record } = ref;
    const cells: Cell[] = Object.assign([], this.kept ? withoutOverruled(record, origin) : typedIn.row.cells);
    const columns = filledColumns(cells, 2).filter((column) => layout[column]);
    for (const column of columns) {
      const field = layout[column];
      if (field && this.isFrozen({ field, record }, isHistory)) cells[column] = exactCell(field.get(record));
    }
    if (!lender && findCommand(cellText(cells[0]))?.kind === "event") return cells;
    const isDated = account.key(record) !== undefined;
    const pairs = columns.flatMap((column) => {
      const field = layout[column];
      return field && !(isDated && isDatePart(field.index)) ? [field.name, cells[column]] : [];
    });
    return ["add", account.name, ...datePairs(ref), ...pairs];
  }
}

/** A row for a record that has none: a line of a scanned statement, or a copy. */
export function rowOfValues(ref: RecordRef): Cells {
  const { account, record } = ref;
  const isDated = account.key(record) !== undefined;
  const pairs = account.fields.flatMap((field) => {
    const isLeftOut = field.formula || isDerived(field.index) || (isDated && isDatePart(field.index));
    // A category that a rule gave is left to the rule.
    const isFromRule = field.sources?.get(record)?.kind === "typed";
    const value = isLeftOut || isFromRule ? undefined : field.get(record);
    return value === undefined ? [] : [field.name, exactCell(value)];
  });
  return ["add", account.name, ...datePairs(ref), ...pairs];
}
