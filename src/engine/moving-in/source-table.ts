// The rows of a CSV file or a tab, under their header.
import {
  type AmountText,
  asDelimitedText,
  cellAt,
  type DateText,
  findDelimiter,
  foldHeader,
  gridText,
  isAllWords,
  isOneColumn,
  readAmountText,
  readDate,
  SHEET_LIMITS,
  splitRows,
  type TextRow,
} from "../bank/index.ts";
import { oneLine } from "../exports/index.ts";
import { type Cell, cellText, isErrorCell, type Row, type Sheet } from "../language/index.ts";
import { findHeader, ROWS_ABOVE_HEADER, type TableHeader } from "../tables/index.ts";
import { decimalFromNumber, groupBy } from "../values/index.ts";
import type { SourceFile, WrittenAs } from "./source-file.ts";

export interface SourceRow extends TextRow {
  /** A tab's own cells. Its numbers have no notation. */
  readonly typed?: readonly Cell[];
}

/** `Account #` is another column than `Account`. */
const headerKey = (name: string): string => foldHeader(name.replace("#", " number"));

export class SourceTable {
  /** The header, as `headerKey` spells it. */
  readonly words: readonly string[];
  readonly rows: readonly SourceRow[];

  constructor(
    readonly header: SourceRow,
    below: readonly SourceRow[],
    /** How a book's `table` would read it, if it would. */
    readonly inBook?: TableHeader,
  ) {
    this.words = header.cells.map(headerKey);
    const isHeaderAgain = ({ cells }: SourceRow): boolean =>
      header.cells.every((name, at) => name === (cells[at] ?? ""));
    this.rows = below.filter((row) => !isHeaderAgain(row));
  }

  has(...names: readonly string[]): boolean {
    return names.every((name) => this.words.includes(name));
  }

  /** The column of the first of these names that the header has. */
  column(...names: readonly string[]): number | undefined {
    return names.map((name) => this.words.indexOf(name)).find((column) => column >= 0);
  }

  columnsWhere(fits: (word: string) => boolean): number[] {
    return this.words.flatMap((word, column) => (word !== "" && fits(word) ? [column] : []));
  }
}

export const asBookRow = ({ line, cells, typed }: SourceRow): Row => ({ index: line - 1, cells: typed ?? cells });

/** Each way to part the rows at a header: first as a book would, then from the top down. `isKept` names stay without a role. */
export function* possibleTables(rows: readonly SourceRow[], isKept: (word: string) => boolean): Generator<SourceTable> {
  const found = findHeader(rows.map(asBookRow), (name) => isKept(headerKey(name)));
  const top = rows.find(({ line }) => line - 1 === found?.rows[0]?.index);
  if (found && top) {
    const cells = Array.from(
      top.cells.length > found.names.length ? top.cells : found.names,
      (_, at) => found.names[at] ?? "",
    );
    yield new SourceTable({ ...top, cells }, rows.slice(rows.indexOf(top) + found.rows.length), found);
  }
  for (const [index, row] of rows.slice(0, ROWS_ABOVE_HEADER).entries())
    if (isAllWords(row)) yield new SourceTable(row, rows.slice(index + 1));
}

export function rowsOfText(text: string): SourceRow[] {
  const delimited = asDelimitedText(text);
  return splitRows(delimited, findDelimiter(delimited, { isNamed: true }));
}

export function rowsOfSheet(sheet: Sheet): SourceRow[] {
  if (isOneColumn(sheet)) return rowsOfText(gridText([sheet], "."));
  return sheet.rows.map(({ index, cells }) => {
    const typed = cells.slice(0, SHEET_LIMITS.columns);
    // A formula without its result must not pass for an empty cell.
    const texts = Array.from(typed, (cell) => (isErrorCell(cell) ? cell.text || "#N/A" : cellText(cell)));
    return { line: index + 1, cells: texts, typed };
  });
}

export const textIn = (row: SourceRow, column: number | undefined): string => oneLine(cellAt(row, column));

export function dateIn(row: SourceRow, column: number | undefined): WrittenAs<DateText> {
  const text = cellAt(row, column);
  return { text, read: readDate(text, { isNamed: true }) };
}

export function amountIn(row: SourceRow, column: number | undefined): WrittenAs<AmountText> {
  const [text, typed] = [cellAt(row, column), row.typed?.[column ?? -1]];
  const value = typeof typed === "number" ? decimalFromNumber(typed) : undefined;
  return { text, read: value === undefined ? readAmountText(text) : { ".": value, ",": value } };
}

/** A delimiter too many or too few moves the cells after it, and a file that is cut short may end inside an amount. */
export function checkWidths(file: SourceFile, { header, rows }: SourceTable): void {
  if (header.typed) return;
  const [usual = 0, alike = []] =
    [...groupBy(rows, ({ cells }) => cells.length)].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  const isEven = usual >= header.cells.length && alike.length >= 0.8 * rows.length;
  for (const { cells, line } of rows) {
    const isLong = cells.slice(Math.max(header.cells.length, usual)).some((cell) => cell !== "");
    const isOdd = isEven && cells.length !== usual && cells.some((cell) => readDate(cell));
    if (isLong || (isOdd && (cells.length > usual || line === rows.at(-1)?.line)))
      file.refuse(
        `This line has ${cells.length} cells, and the header ${header.cells.length}. Correct it in the file.`,
        line,
      );
  }
}
