// Balances that a file gives under a header: repeated on every line, or in a small table above the lines.
import { figureIn, readAmountText } from "../text/amounts.ts";
import { readDate } from "../text/dates.ts";
import { timeOrders } from "../time-order.ts";
import { labelOf } from "./cell-words.ts";
import { foldHeader, says } from "./header-words.ts";
import type { LineContext, ReadLine } from "./lines.ts";
import { cellAt, isAllWords, type StatementTable } from "./locate.ts";
import type { Stated } from "./totals.ts";

interface RepeatedBalance {
  readonly column: number;
  /** Left out for a balance of no known day, such as that of the download. */
  readonly label?: "opening" | "closing";
}

function endLabel(name: string): RepeatedBalance["label"] {
  const label = labelOf(name);
  return label === "opening" || label === "closing" ? label : undefined;
}

/** The columns that are called balances, but stay the same from line to line. */
export function repeatedBalances({ names, words, sample }: StatementTable): RepeatedBalance[] {
  const named = [...words.keys()]
    .filter((column) => says(words[column] ?? "", "balance"))
    .filter((column) => sample.every((row) => readAmountText(cellAt(row, column))))
    .map((column) => ({ column, label: endLabel(foldHeader(names[column] ?? "")) }));
  const repeats = (columns: readonly RepeatedBalance[]): number =>
    sample.filter((row, index) => {
      const above = sample[index - 1];
      const isOther = above !== undefined && above.cells.join() !== row.cells.join();
      return isOther && columns.every(({ column }) => cellAt(row, column) === cellAt(above, column));
    }).length;
  const ends = named.filter(({ label }) => label);
  // The statements of several periods may follow one another.
  const isPair =
    new Set(ends.map(({ label }) => label)).size === 2 && repeats(ends) * 3 >= Math.max(sample.length - 1, 1);
  // On the lines of one day, it may be that day's closing balance.
  const days = new Set(sample.map(({ cells }) => cells.find((cell) => readDate(cell))));
  return named.filter(
    (each) => (isPair && ends.includes(each)) || (days.size > 1 && repeats([each]) === sample.length - 1),
  );
}

function onEveryLine(entries: readonly ReadLine[], { table, columns, mark }: LineContext): Stated[] {
  const [order = []] = timeOrders(entries);
  return repeatedBalances(table).flatMap(({ column, label }) => {
    const row = (label === "opening" ? order[0] : order.at(-1))?.row;
    const figure = row && figureIn(cellAt(row, column), mark);
    if (!label || !row || figure === undefined || columns.Balance?.includes(column)) return [];
    return [{ label, line: row.line, figure }];
  });
}

/** With a second row of figures, they are those of several accounts or currencies. */
function aboveTheLines({ table: { above }, mark }: LineContext): Stated[] {
  return above.flatMap((names, index) => {
    const [row, next] = [above[index + 1], above[index + 2]];
    if (row?.line !== names.line + 1 || !isAllWords(names) || row.cells.some(labelOf)) return [];
    return names.cells.flatMap((name, column) => {
      const [label, figure] = [endLabel(name), figureIn(cellAt(row, column), mark)];
      const isOnly = next?.line !== row.line + 1 || !readAmountText(cellAt(next, column));
      return label && figure !== undefined && isOnly ? [{ label, line: row.line, figure }] : [];
    });
  });
}

export const statedInColumns = (entries: readonly ReadLine[], context: LineContext): Stated[] => [
  ...aboveTheLines(context),
  ...onEveryLine(entries, context),
];
