// Tells a table's totals from its records.
import { fold, namesTotal } from "../bank/index.ts";
import { type Cell, filledColumns, isBlank, type Row } from "../language/index.ts";
import { type Decimal, monthNumber, round } from "../values/index.ts";
import { moneyColumns, type TableHeader } from "./header.ts";
import type { TableMoney } from "./notation.ts";

const TOTAL_AFTER = /(?:^| )(?:sub ?)?totals?$/;

function isTotalLabel(text: string): boolean {
  const folded = fold(text.slice(0, 80));
  const period = /^totals? (\S+)(?: \d{4})?$/.exec(folded)?.[1] ?? "";
  return (
    TOTAL_AFTER.test(folded) ||
    namesTotal(text) ||
    /^(?:\d{4}|q[1-4])$/.test(period) ||
    monthNumber(period) !== undefined
  );
}

interface Sums {
  readonly byColumn: Map<number, Decimal>;
  count: number;
}

/** Follows the rows from the top, and knows what they add up to so far. */
export class Totals {
  private readonly all: Sums = { byColumn: new Map(), count: 0 };
  private sinceTotal: Sums = { byColumn: new Map(), count: 0 };
  private readonly labels = new Map<string, boolean>();
  private readonly moneyColumns: readonly number[];
  private readonly textColumns: readonly number[];

  constructor(
    private readonly header: TableHeader,
    private readonly money: TableMoney,
  ) {
    const { description, payee, category, account } = header.columns;
    this.moneyColumns = moneyColumns(header);
    this.textColumns = [description, payee, category, account].filter((column) => column !== undefined);
  }

  add({ cells }: Row): void {
    for (const column of this.moneyColumns) {
      const figure = this.money.figure(cells[column]);
      if (figure === undefined) continue;
      for (const { byColumn } of [this.all, this.sinceTotal])
        byColumn.set(column, (byColumn.get(column) ?? 0n) + figure);
    }
    this.all.count++;
    this.sinceTotal.count++;
  }

  /** Call it for each total, since the next one may start from there. */
  restart(): void {
    this.sinceTotal = { byColumn: new Map(), count: 0 };
  }

  /** Whether a row's money is the sum of so many rows above it. */
  addsUp({ cells }: Row, leastRows: number): boolean {
    const isSum = ({ byColumn, count }: Sums): boolean =>
      count >= leastRows &&
      this.moneyColumns.every(
        (column) => round((this.money.figure(cells[column]) ?? 0n) - (byColumn.get(column) ?? 0n), 2) === 0n,
      );
    return isSum(this.sinceTotal) || isSum(this.all);
  }

  private isLabel(cell: Cell): boolean {
    if (typeof cell !== "string") return false;
    // Most descriptions are settled without folding them.
    if (cell.length > 12 && !/total|summe|gesamt/i.test(cell)) return false;
    const isLabel = this.labels.get(cell) ?? isTotalLabel(cell);
    this.labels.set(cell, isLabel);
    return isLabel;
  }

  /** Whether a row without a date is a total. A payee may be the petrol station. */
  isTotal(row: Row): boolean {
    const { cells } = row;
    const labelled = filledColumns(cells).filter((column) => this.isLabel(cells[column]));
    if (labelled.includes(this.header.columns.date ?? -1)) return true;
    if (labelled.length > 0 && this.addsUp(row, 1)) return true;
    if (this.textColumns.some((column) => !isBlank(cells[column]) && !labelled.includes(column))) return false;
    return labelled.some((column) => column !== this.header.columns.payee) || this.addsUp(row, 2);
  }

  /** The column in which a row with a date calls itself a total. With a category, only that cell can say so. */
  labelOfDated({ cells }: Row): number | undefined {
    const { category } = this.header.columns;
    const columns = category === undefined || isBlank(cells[category]) ? this.textColumns : [category];
    return columns.find((column) => this.isLabel(cells[column]));
  }
}
