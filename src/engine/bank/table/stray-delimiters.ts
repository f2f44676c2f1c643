import type { Columns } from "../model.ts";
import { readAmountText } from "../text/amounts.ts";
import type { TextRow } from "../text/split.ts";
import { moneyColumnsOf } from "./lines.ts";
import { cellAt, type StatementTable } from "./locate.ts";
import { isWords } from "./statement-words.ts";

/**
 * The rows, with the cells joined again that a delimiter without quotes has split in the words before the money.
 * Only for a table with a running balance, by which the caller checks the result.
 */
export function withRejoinedCells({ body, width, sample }: StatementTable, columns: Columns): TextRow[] | undefined {
  const [balance] = columns.Balance ?? [];
  if (balance === undefined || body.every(({ cells }) => cells.length <= width)) return undefined;
  const money = Math.min(...moneyColumnsOf(columns), balance);
  const isText = (column: number): boolean =>
    sample.some((row) => row.cells.length === width && isWords(cellAt(row, column)));
  const at = [...(columns.Description ?? []), money - 1].find((column) => column < money && isText(column));
  if (at === undefined) return undefined;
  const rows = body.map((row) => {
    const { cells } = row;
    const excess = cells.length - width;
    const pieces = cells.slice(at, at + excess + 1);
    // Digits just before the money may be its thousands.
    const isCut = /^\P{L}*\d$/u.test(cellAt(row, money + excess - 1)) && cellAt(row, money + excess - 1).length < 6;
    if (excess <= 0 || isCut || !pieces.every(isWords) || !readAmountText(cellAt(row, balance + excess))) return row;
    return { ...row, cells: cells.toSpliced(at, excess + 1, pieces.join(", ")) };
  });
  return rows.some((row, index) => row !== body[index]) ? rows : undefined;
}
