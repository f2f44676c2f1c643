import { RowIndex, RowReading } from "../../assist/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  borrowsDate,
  type Cell,
  type CellPlace,
  cellText,
  type Command,
  filledColumns,
  isBlank,
  isLinkText,
  isSameName,
  type Month,
  placeOf,
  readDay,
  type Row,
  valueToCell,
} from "../../language/index.ts";
import {
  IMPORT_ID,
  isDatePart,
  KEY_PART,
  keyPartNumber,
  readKeyPart,
  type RecordRef,
  STANDARD,
} from "../../ledger/index.ts";
import { groupBy, listed, partsOf } from "../../values/index.ts";

/** Where a row's date stands. */
export type RowDate =
  | { readonly kind: "whole"; readonly month: Month; readonly column: number }
  | {
      readonly kind: "parts";
      readonly month: Month;
      readonly yearColumn: number;
      readonly monthColumn: number;
      readonly dateColumn: number | undefined;
    };

/** Any word in a formula that is not a function's name is a reference, or a name for one. */
export const readsCells = (formula: string): boolean => /\p{L}/u.test(formula.replaceAll(/\b[a-z][\w.]*\(/gi, "("));

/** A command row of the tab that is copied. */
export class OldRow extends RowReading {
  readonly date: RowDate | undefined;
  /** Its Year is `link`. */
  readonly borrowsDate: boolean;

  constructor(
    override readonly ledger: Compilation,
    readonly command: Command,
  ) {
    super(ledger, command.spec, command.row.cells);
    this.borrowsDate = this.makesRecords && borrowsDate(this.text(this.column("Year") ?? -1));
    this.date = this.readDate();
  }

  get index(): number {
    return this.command.row.index;
  }

  get formulas(): Row["formulas"] {
    return this.command.row.formulas;
  }

  /** A row that stands for something that happened on a day. */
  get isEvent(): boolean {
    return this.spec.nextMonth === "moves";
  }

  get isImported(): boolean {
    return !isBlank(this.cell(IMPORT_ID));
  }

  /** The records that it made, and the other sides that they posted. */
  get records(): readonly RecordRef[] {
    return RowIndex.of(this.ledger).recordsAt(this.place());
  }

  /**
   * The columns of what was typed for this month alone, and not taken from other cells: an amount, a sum or a split,
   * and in the user's own fields any figure, such as a meter's reading, an invoice's number or its due date.
   */
  get typedFigures(): number[] {
    return filledColumns(this.cells).filter((column) => {
      const [field, text] = [this.fieldAt(column), this.text(column)];
      const isFigure = !field
        ? this.specAt(column)?.kind === "amountOrLink"
        : field.name === "Category"
          ? /:.*\|/.test(text)
          : (field.isAmount && !isDatePart(field.index)) || (field.index > STANDARD.Marker && /\d/.test(text));
      return isFigure && !isLinkText(text) && !readsCells(this.formulas?.[column] ?? "");
    });
  }

  place(column = 0): CellPlace {
    return placeOf(this.command, column);
  }

  /** The column of a record's field, or of another command's cell with this name. */
  column(name: string): number | undefined {
    if (this.makesRecords) return this.columnOfField(name);
    const index = this.spec.cells.findIndex(({ key, label }) => isSameName(key, name) || isSameName(label, name));
    return index < 0 ? undefined : index + 1;
  }

  cell(name: string): Cell {
    return this.cells[this.column(name) ?? -1];
  }

  /** What a field came to, where the row has a link for it or the account calculates it; else the cell as typed. */
  result(name: string): Cell {
    const account = this.makesRecords ? this.account() : undefined;
    const [field, cell] = [account?.field(name), this.cell(name)];
    if (!field || !(field.formula || isLinkText(cellText(cell)))) return cell;
    const own = this.records.findLast((ref) => ref.account === account);
    return own && valueToCell(field.get(own.record));
  }

  /** `Checking: Month`. */
  label(column: number): string {
    const meaning = column === 0 ? "Command" : (this.fieldAt(column)?.name ?? this.specAt(column)?.label);
    return [this.account()?.name ?? this.spec.name, meaning ?? []].flat().join(": ");
  }

  private readDate(): RowDate | undefined {
    const [yearColumn, monthColumn, dateColumn] = ["Year", "Month", "Date"].map((name) => this.column(name));
    if (isBlank(this.cells[yearColumn ?? -1]) && isBlank(this.cells[monthColumn ?? -1])) {
      const day = readDay(this.cells[dateColumn ?? -1]);
      return day === undefined || dateColumn === undefined
        ? undefined
        : { kind: "whole", month: partsOf(day), column: dateColumn };
    }
    if (yearColumn === undefined || monthColumn === undefined) return undefined;
    const number = (column: number, part: number): number => keyPartNumber(readKeyPart(this.cells[column], part) ?? "");
    const month = { year: number(yearColumn, KEY_PART.year), month: number(monthColumn, KEY_PART.month) };
    const isReal = month.year > 0 && month.month >= 1 && month.month <= 12;
    return isReal ? { kind: "parts", month, yearColumn, monthColumn, dateColumn } : undefined;
  }
}

/** Each row, and with a `journal` row the lines of its entry. */
export function rowsWithLines(rows: readonly OldRow[]): { readonly row: OldRow; readonly lines: OldRow[] }[] {
  const byHead = groupBy(rows, ({ ledger, command }) => ledger.journalRows.get(command)?.head ?? command);
  return [...byHead.values()].flatMap(([row, ...lines]) => (row ? [{ row, lines }] : []));
}

/** `row 4`, or `rows 4, 5 and 9`. */
export const rowNumbers = (rows: readonly OldRow[]): string =>
  `${rows.length === 1 ? "row" : "rows"} ${listed(
    rows.map(({ index }) => String(index + 1)),
    8,
  )}`;

export const monthIndex = ({ year, month }: Month): number => year * 12 + month;

/** The months that have at least half as many records and entries as the fullest, in order, each with its count. */
function fullMonths(rows: readonly OldRow[]): { readonly month: Month; readonly count: number }[] {
  const months = rows.flatMap(({ isEvent, date }) => (isEvent && date ? [date.month] : []));
  const counts = [...groupBy(months, monthIndex)]
    .sort(([a], [b]) => a - b)
    .flatMap(([, own]) => (own[0] ? [{ month: own[0], count: own.length }] : []));
  const most = Math.max(...counts.map(({ count }) => count));
  return counts.filter(({ count }) => 2 * count >= most);
}

/** As a tab for a quarter or a year has. One month's tab may spill into the month on either side. */
export const holdsManyMonths = (rows: readonly OldRow[]): boolean =>
  fullMonths(rows).filter(({ count }) => count > 1).length >= 3;

/** The month that most records and entries have, and of two that are level the later. Of many months, the last. */
export function usualMonth(rows: readonly OldRow[]): Month | undefined {
  const full = fullMonths(rows);
  return (holdsManyMonths(rows) ? full : full.sort((a, b) => a.count - b.count)).at(-1)?.month;
}
