// Tells a table's totals from its records.
import { fold, labelOf, namesTotal, wholePhrase } from "../bank/index.ts";
import { type Cell, filledColumns, isBlank, type Row } from "../language/index.ts";
import { type Decimal, monthNumber, round } from "../values/index.ts";
import { saysIn, saysOut } from "./column-words.ts";
import { moneyColumns, type TableHeader } from "./columns.ts";
import type { TableMoney } from "./money.ts";

const TOTAL_AFTER = /(?:^| )(?:sub ?)?totals?$/;

function isTotalLabel(text: string): boolean {
  const folded = fold(text.slice(0, 80));
  const subject = /^totals? (\S+)(?: \d{4})?$/.exec(folded)?.[1] ?? "";
  return (
    TOTAL_AFTER.test(folded) ||
    namesTotal(text) ||
    /^(?:\d{4}|q[1-4])$/.test(subject) ||
    saysIn(subject) ||
    saysOut(subject) ||
    monthNumber(subject) !== undefined
  );
}

const REMAINDER = wholePhrase("net, difference, remaining, left over");

/** `Brought forward`, `Balance` or `Net`: it is a total only if it adds up. */
function isBalanceLabel(cell: Cell): boolean {
  const text = typeof cell === "string" ? cell : "";
  return labelOf(text) !== undefined || REMAINDER.test(fold(text));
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
  private addsUp({ cells }: Row, leastRows: number): boolean {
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
    if ((labelled.length > 0 || cells.some(isBalanceLabel)) && this.addsUp(row, 1)) return true;
    if (this.textColumns.some((column) => !isBlank(cells[column]) && !labelled.includes(column))) return false;
    return labelled.some((column) => column !== this.header.columns.payee) || this.addsUp(row, 2);
  }

  /**
   * The column in which a row with a date calls itself a total, and whether it is the sum of two or more rows above it.
   * With a category, only that cell can say so.
   */
  datedTotal(row: Row): { column: number; addsUp: boolean } | undefined {
    const { cells } = row;
    const { category, account } = this.header.columns;
    const columns = category === undefined || isBlank(cells[category]) ? this.textColumns : [category];
    const labelled = columns.find((column) => this.isLabel(cells[column]));
    if (labelled !== undefined) return { column: labelled, addsUp: this.addsUp(row, 2) };
    // Among several accounts, one's opening balance may happen to be the sum of the others'.
    if (account !== undefined || !this.repeatsBalance(row)) return undefined;
    const carried = columns.find((column) => isBalanceLabel(cells[column]));
    return carried === undefined ? undefined : { column: carried, addsUp: true };
  }

  /** Whether a row's money is what all the rows above it come to, with out taken from in. */
  private repeatsBalance({ cells }: Row): boolean {
    const net = (figureIn: (column: number) => Decimal | undefined): Decimal =>
      this.moneyColumns.reduce((total, column) => {
        const isTaken = column === this.header.columns.moneyOut && !this.money.hasSignedOut;
        return total + (isTaken ? -1n : 1n) * (figureIn(column) ?? 0n);
      }, 0n);
    const above = net((column) => this.all.byColumn.get(column));
    return this.all.count >= 2 && round(net((column) => this.money.figure(cells[column])) - above, 2) === 0n;
  }
}
