import { DATE_ORDERS } from "../model.ts";
import { dayInOrder, readDate } from "../text/dates.ts";
import { type HeaderWord, says } from "./header-words.ts";
import { cellAt, type StatementTable } from "./locate.ts";

const MOST_DAYS_TO_POST = 14;

/** Whether one column's days are a little before the other's on at least half the lines, and after them on none. */
function precedes({ sample }: StatementTable, early: number, late: number): boolean {
  const pairs = sample.map((row) => [readDate(cellAt(row, early)), readDate(cellAt(row, late))] as const);
  return DATE_ORDERS.some((order) => {
    const gaps = pairs.map(([first, second]) => (dayInOrder(second, order) ?? NaN) - (dayInOrder(first, order) ?? NaN));
    const isNear = gaps.every((gap) => gap >= 0 && gap <= MOST_DAYS_TO_POST);
    return isNear && gaps.filter((gap) => gap > 0).length * 2 >= gaps.length;
  });
}

/** Every column of dates, the transaction's own first. With no header, that is the one whose days come earlier. */
export function dateColumns(table: StatementTable): number[] {
  const dated = table.words.flatMap((name, column) => {
    const has = (word: HeaderWord): boolean => says(name, word);
    const cells = table.sample.map((row) => cellAt(row, column)).filter((cell) => cell !== "");
    const leeway = { ...table.leeway, isNamed: has("date") && !has("amount") };
    const dates = cells.filter((cell) => readDate(cell, leeway)).length;
    const rank =
      (cells.length * 2 >= table.sample.length ? 8 : 0) +
      (has("number") && !has("date") ? -4 : 0) +
      (has("laterDate") ? -1 : has("transactionDate") ? 1 : 0);
    return dates > 0 && dates * 2 >= cells.length ? [{ column, rank }] : [];
  });
  const ranked = dated.sort((left, right) => right.rank - left.rank).map(({ column }) => column);
  const [first, second, ...others] = ranked;
  if (first === undefined || second === undefined || table.names.some(Boolean)) return ranked;
  return precedes(table, second, first) ? [second, first, ...others] : ranked;
}
