// How one table spells its dates and its money. What a single cell leaves open, the rest of its column may settle.
import {
  type DateOrder,
  type DateText,
  dayInOrder,
  fold,
  foldHeader,
  readAmountText,
  readDate,
  says,
  signedValue,
} from "../bank/index.ts";
import { type Cell, cellText, isBlank, isSameName, readDay, type Row } from "../language/index.ts";
import {
  compareText,
  type Day,
  type Decimal,
  decimalFromNumber,
  type DecimalMark,
  partsOf,
  requiredAmountReadings,
} from "../values/index.ts";
import { moneyColumns, type TableHeader } from "./header.ts";

const textsIn = ({ body }: TableHeader, column: number | undefined): { row: Row; text: string }[] =>
  column === undefined
    ? []
    : body.flatMap((row) => (typeof row.cells[column] === "string" ? { row, text: cellText(row.cells[column]) } : []));

/** The one way that some texts need, unless others need the other. */
function onlyWay<Way extends string>(
  ways: readonly [Way, Way],
  readings: readonly (Partial<Record<Way, unknown>> | undefined)[],
): Way | undefined {
  const needed = ways.filter((way, index) =>
    readings.some((reading) => reading?.[way] !== undefined && reading[ways[1 - index] ?? way] === undefined),
  );
  return needed.length === 1 ? needed[0] : undefined;
}

export class TableDates {
  private readonly texts = new Map<string, DateText | undefined>();
  private readonly order: DateOrder | undefined;

  constructor(private readonly header: TableHeader) {
    for (const { text } of textsIn(header, header.columns.date))
      if (!this.texts.has(text)) this.texts.set(text, readDate(text));
    this.order = onlyWay(["dmy", "mdy"], [...this.texts.values()]);
  }

  /** `open` for text such as 03/04/2026 that nothing settles. */
  read(cell: Cell): Day | "open" | undefined {
    if (typeof cell !== "string") return readDay(cell);
    const text = this.texts.get(cell.trim());
    if (!text) return readDay(cell);
    const { dmy, mdy, fixed } = text;
    const isOpen = fixed === undefined && dmy !== undefined && mdy !== undefined && dmy !== mdy;
    return dayInOrder(text, this.order) ?? (isOpen ? "open" : (fixed ?? dmy ?? mdy));
  }

  /**
   * Pasted into an Excel that expects the other order, 03/04 becomes a date with its day and month swapped, and only
   * 25/04 stays text. This gives the first of such dates.
   */
  get firstSwapped(): Row | undefined {
    const column = this.header.columns.date ?? 0;
    const texts = [...this.texts.values()].filter((text) => text !== undefined);
    const couldConvert = (text: DateText): boolean =>
      text.fixed !== undefined || (text.dmy !== undefined && text.mdy !== undefined);
    if (this.order === undefined || texts.some(couldConvert)) return undefined;
    const real = this.header.body.flatMap((row) => {
      const day = typeof row.cells[column] === "object" ? readDay(row.cells[column]) : undefined;
      return day === undefined ? [] : { row, ...partsOf(day) };
    });
    return real.every(({ date }) => date <= 12) ? real.find(({ date, month }) => date !== month)?.row : undefined;
  }
}

/** 1 for a word such as `Income` or `Credit`, and -1 for `Expense` or `Debit`. */
function directionOf(cell: Cell): 1 | -1 | undefined {
  const word = typeof cell === "string" && cell.length < 30 ? fold(cell) : "";
  const [isIn, isOut] = [says(word, "plus"), says(word, "minus")];
  return isIn === isOut || /\bcard\b/.test(word) ? undefined : isIn ? 1 : -1;
}

export class TableMoney {
  /** The column that says in or out, where the amounts themselves have no sign. */
  readonly directionColumn: number | undefined;
  /** The column for money out has minus signs on its payments. */
  readonly hasSignedOut: boolean;
  private readonly mark: DecimalMark | undefined;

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

  /** Nothing where the table has such a column, and the row's word is neither. */
  direction({ cells }: Row): 1 | -1 | undefined {
    return this.directionColumn === undefined ? 1 : directionOf(cells[this.directionColumn]);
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
      return isBoth || says(folded, "direction") ? { name: folded, column } : [];
    });
    return candidates
      .sort((a, b) => compareText(a.name, b.name))
      .find(({ column }) => {
        const worded = body.filter(({ cells }) => directionOf(cells[column]));
        const outs = worded.filter(({ cells }) => directionOf(cells[column]) === -1);
        const filled = body.filter(({ cells }) => !isBlank(cells[column]));
        return worded.length * 2 > filled.length && this.leadOfPositives(outs, amount) > 0;
      })?.column;
  }
}
