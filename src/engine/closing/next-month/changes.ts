import {
  type Cell,
  type CellPlace,
  cellText,
  dateCell,
  isBlank,
  monthAfter,
  namedLike,
  paddedLike,
  readDay,
  type Row,
} from "../../language/index.ts";
import { cellName, type Day, dayOf, daysInMonth, dayToText, GRID, monthNumber, partsOf } from "../../values/index.ts";
import { dayAt, type MonthBefore } from "./earlier.ts";
import type { NextMonthWarning, PreviewedChange, SheetEdit } from "./model.ts";
import type { OldRow } from "./old-row.ts";

export interface Change {
  readonly edit: SheetEdit;
  readonly preview: PreviewedChange;
}

/** A row of the old tab, whether a command or not. */
export interface TabLine extends Row {
  label(column: number): string;
}

const shown = (cell: Cell, formula: string | undefined): string =>
  formula === undefined ? cellText(cell) : `=${formula}`;

/** A number in the form of the cell that it replaces: a number, padded text, or a month's name. */
function writtenLike(number: number, model: Cell): Cell {
  if (typeof model !== "string") return number;
  const text = model.trim();
  return monthNumber(text) === undefined ? paddedLike(number, text) : namedLike(number, text);
}

/** The edits to the new tab, and what the user should know of them. Of two edits to a cell, the later stands. */
export class Changes {
  readonly warnings: NextMonthWarning[] = [];
  /** The rows whose dates have moved on. */
  readonly moved = new Set<number>();
  private readonly byCell = new Map<number, Change>();

  constructor(readonly before: MonthBefore) {}

  /** In reading order. */
  get all(): Change[] {
    return [...this.byCell].sort(([a], [b]) => a - b).map(([, change]) => change);
  }

  has(row: Pick<OldRow, "index">, column: number): boolean {
    return this.byCell.has(row.index * GRID.columns + column);
  }

  warn(message: string, at?: CellPlace): void {
    this.warnings.push({ message, at });
  }

  set(
    row: TabLine,
    column: number,
    value: Cell,
    reason: string,
    more: Pick<SheetEdit, "formula" | "isTinted"> = {},
  ): void {
    const oldFormula = row.formulas?.[column];
    const [before, after] = [shown(row.cells[column], oldFormula), shown(value, more.formula)];
    const key = row.index * GRID.columns + column;
    if (before === after && !more.isTinted) {
      this.byCell.delete(key);
      return;
    }
    const why = oldFormula !== undefined && more.formula === undefined ? `${reason}, in place of the formula` : reason;
    this.byCell.set(key, {
      edit: { row: row.index, column, value, ...more },
      preview: { cell: cellName(row.index, column), label: row.label(column), before, after, reason: why },
    });
  }

  clear(row: OldRow, column: number | undefined, reason: string): void {
    if (column !== undefined && !isBlank(row.cells[column])) this.set(row, column, undefined, reason);
  }

  makeComment(row: OldRow, reason: string): void {
    this.set(row, 0, `* ${row.text(0)}`, reason);
  }

  private dayAfter(row: OldRow, column: number, day: Day): Day {
    const { year, month } = monthAfter(partsOf(day));
    return dayOf(year, month, Math.min(this.before.dateMeant(row, column, day), daysInMonth(year, month)));
  }

  /** A whole date typed as text is written with the year first, because 13/4 has one reading and 12/5 has two. */
  moveCell(row: OldRow, column: number): void {
    const day = readDay(row.cells[column]);
    if (day === undefined) return;
    const next = this.dayAfter(row, column, day);
    this.set(row, column, typeof row.cells[column] === "string" ? dayToText(next) : dateCell(next), "Moved on a month");
  }

  moveDate(row: OldRow): void {
    const { date } = row;
    if (!date) return;
    this.moved.add(row.index);
    if (date.kind === "whole") return this.moveCell(row, date.column);
    const next = monthAfter(date.month);
    // A part that stays the same is written too, because its formula might read a cell that has moved.
    const put = (column: number, number: number, reason = "Moved on a month"): void =>
      this.set(row, column, writtenLike(number, row.cells[column]), reason);
    put(date.yearColumn, next.year);
    put(date.monthColumn, next.month);
    const { dateColumn } = date;
    if (dateColumn === undefined) return;
    const [typed, day] = [Number(row.text(dateColumn)), dayAt(row, dateColumn)];
    const wanted =
      day === undefined
        ? Math.min(typed, daysInMonth(next.year, next.month))
        : partsOf(this.dayAfter(row, dateColumn, day)).date;
    if (wanted < typed) put(dateColumn, wanted, "The month's last day");
    if (wanted > typed) put(dateColumn, wanted, "Its day before the short month");
  }
}
