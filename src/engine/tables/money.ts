// How one table spells its money, and which way it goes.
import { anyWord, directionOf, fold, foldHeader, readAmountText, says, signedValue } from "../bank/index.ts";
import { type Cell, cellText, isBlank, isSameName, type Row } from "../language/index.ts";
import {
  compareText,
  type Decimal,
  decimalFromNumber,
  type DecimalMark,
  requiredAmountReadings,
} from "../values/index.ts";
import { saysIn, saysOut } from "./column-words.ts";
import { moneyColumns, type TableHeader } from "./columns.ts";
import { onlyWay, textsIn } from "./notation.ts";

/** 1 for a word such as `Income` or `Credit`, and -1 for `Expense` or `Debit`. A card's `Payment` comes in, and a bank's goes out. */
function directionIn(cell: Cell, takesMarks: boolean): 1 | -1 | undefined {
  if (takesMarks && cellText(cell).length === 1) return directionOf(cellText(cell));
  const word = typeof cell === "string" && cell.length < 30 ? fold(cell) : "";
  const [isIn, isOut] = [saysIn(word), saysOut(word) && !/^(?:payments?|paid)$/.test(word)];
  return isIn === isOut || /\bcard\b/.test(word) ? undefined : isIn ? 1 : -1;
}

/** Under `Type` a single letter may stand for anything, and under `D/C` it cannot. */
const GENERAL_HEADING = anyWord("type, typ, art, tipo, soort, kind");

/** Whether an amount says its own direction, as `8.00 CR` does. Nothing else in the table turns it. */
export const statesDirection = (cell: Cell): boolean =>
  typeof cell === "string" && readAmountText(cell.trim())?.direction !== undefined;

export class TableMoney {
  /** The column that says in or out, where the amounts themselves have no sign. */
  readonly directionColumn: number | undefined;
  /** The column for money out has minus signs on its payments. */
  readonly hasSignedOut: boolean;
  private readonly hasMarks: boolean;
  readonly mark: DecimalMark | undefined;

  constructor(private readonly header: TableHeader) {
    const { moneyOut } = header.columns;
    const texts = moneyColumns(header).flatMap((column) => textsIn(header, column));
    this.mark = onlyWay(
      [".", ","],
      texts.map(({ text }) => readAmountText(text)),
    );
    const isField = moneyOut !== undefined && isSameName(header.names[moneyOut] ?? "", "Minus");
    this.hasSignedOut = moneyOut !== undefined && !isField && this.leadOfPositives(header.body, moneyOut) < 0;
    this.directionColumn = this.findDirection();
    this.hasMarks = this.directionColumn !== undefined && this.takesMarks(this.directionColumn);
  }

  /** Nothing for an empty cell, and for one that is no amount here. */
  figure(cell: Cell): Decimal | undefined {
    if (typeof cell === "number") return decimalFromNumber(cell);
    const text = typeof cell === "string" ? readAmountText(cell.trim()) : undefined;
    if (!text) return undefined;
    const marks = ([".", ","] as const).filter((mark) => text[mark] !== undefined);
    const mark = marks.length === 1 || text["."] === text[","] ? marks[0] : this.mark;
    if (mark) return signedValue(text, mark);
    const [only, other] = requiredAmountReadings(cellText(cell));
    return other === undefined ? only : undefined;
  }

  /** Whether any of a row's money columns has a figure other than 0. */
  moves({ cells }: Row): boolean {
    return moneyColumns(this.header).some((column) => this.figure(cells[column]));
  }

  /** Nothing where the table has such a column, and the row's word is neither. */
  direction({ cells }: Row): 1 | -1 | undefined {
    return this.directionColumn === undefined ? 1 : directionIn(cells[this.directionColumn], this.hasMarks);
  }

  private takesMarks(column: number): boolean {
    return !GENERAL_HEADING.test(foldHeader(this.header.names[column] ?? ""));
  }

  private leadOfPositives(rows: readonly Row[], column: number): number {
    return rows.reduce((lead, { cells }) => lead + Math.sign(Number(this.figure(cells[column]) ?? 0n)), 0);
  }

  private findDirection(): number | undefined {
    const { names, columns, body } = this.header;
    const { amount } = columns;
    if (amount === undefined) return undefined;
    const taken = new Set(Object.values(columns));
    const candidates = names.flatMap((name, column) => {
      const folded = name === undefined || taken.has(column) ? "" : foldHeader(name);
      const isBoth = (says(folded, "plus") && says(folded, "minus")) || /^in (?:or )?out$/.test(folded);
      return isBoth || says(folded, "direction") || GENERAL_HEADING.test(folded) || name === "+/-"
        ? { name: folded, column }
        : [];
    });
    return candidates
      .sort((a, b) => compareText(a.name, b.name))
      .find(({ column }) => {
        const takesMarks = this.takesMarks(column);
        const worded = body.filter(({ cells }) => directionIn(cells[column], takesMarks));
        const outs = worded.filter(({ cells }) => directionIn(cells[column], takesMarks) === -1);
        const filled = body.filter(({ cells }) => !isBlank(cells[column]));
        return worded.length * 2 > filled.length && this.leadOfPositives(outs, amount) > 0;
      })?.column;
  }
}
