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
  type RecordRef,
  STANDARD,
  type TypedOrigin,
} from "../../ledger/index.ts";
import { decimalFromNumber, type Value, valueToText } from "../../values/index.ts";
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

/** Writes items as rows that need no other tab or file. */
export class RecordRows {
  private readonly links = new LinkFinder(new ProblemLog());

  /** `isGone` says whether a closing takes away, or may change, the record that a link reads. */
  constructor(private readonly isGone: ((ref: RecordRef) => boolean) | undefined) {}

  of({ content }: RecordOrEntry): Cells[] {
    if (content.kind === "rows") return content.rows.map((row) => this.entryRow(row));
    const origin = content.account.origin(content.record);
    return [origin.kind === "typed" ? this.typedRow(content, origin) : importedRow(content)];
  }

  /** Whether the link in this cell must give way to its value. */
  private isFrozen({ field, record }: CellRef): boolean {
    const source = field.sources?.get(record);
    if (source?.kind !== "link" || !source.target || field.isInError(record)) return false;
    if (this.isGone?.({ account: source.target.field.account, record: source.target.record })) return true;
    // With its date typed out, a row that borrowed from one of two equal keys could no longer tell them apart.
    return source.lender !== undefined && !this.links.find(source.link, field.account.key(record));
  }

  private entryRow({ source, posted, isSwitchedOff }: EntryRow): Cells {
    const { cells } = source.row;
    if (isSwitchedOff) return switchedOff(cells);
    const spec = findCommand(cellText(cells[0]));
    const column = filledColumns(cells, 1).find((each) => spec && cellSpecAt(spec, each)?.kind === "amountOrLink");
    const frozen = posted
      .flatMap(({ account, record }) => Object.values(sidesOf(account) ?? {}).map((field) => ({ field, record })))
      .find((cell) => this.isFrozen(cell));
    return frozen && column
      ? Object.assign([], cells, { [column]: exactCell(frozen.field.get(frozen.record) ?? 0n) })
      : cells;
  }

  private typedRow(ref: RecordRef, { typedIn, layout, lender }: TypedOrigin): Cells {
    const { account, record } = ref;
    const cells: Cell[] = Object.assign([], typedIn.row.cells);
    const columns = filledColumns(cells, 2).filter((column) => layout[column]);
    for (const column of columns) {
      const field = layout[column];
      if (field && this.isFrozen({ field, record })) cells[column] = exactCell(field.get(record));
      // A value that gave way to a formula would stand if a closing made its record the first.
      else if (this.isGone && field?.formula && !field.sources?.has(record)) cells[column] = undefined;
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

function importedRow(ref: RecordRef): Cells {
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
