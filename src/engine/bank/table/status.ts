// Which lines are not booked.
import { abs, type Day, type Decimal, groupBy } from "../../values/index.ts";
import type { SkipReason } from "../model.ts";
import { figureIn, isNoAmount } from "../text/amounts.ts";
import { dayInOrder, readDate } from "../text/dates.ts";
import { anyWord, fold } from "../text/fold.ts";
import type { TextRow } from "../text/split.ts";
import { timeOrders } from "../time-order.ts";
import { unsettled } from "./cell-words.ts";
import { columnNamed } from "./known-layout.ts";
import type { LineContext, TableLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { soundsLikeHold } from "./statement-words.ts";

/** In days. */
const LONGEST_HOLD = 14;
const PENDING_TITLE = anyWord(`^pending(?: transactions| activity| charges| items)?$, ^vorgemerkte umsatze$,
  ^operations (?:a venir|en attente)$, ^movimientos pendientes$`);

function titleOf({ cells }: TextRow): string | undefined {
  const [title, ...others] = cells.filter((cell) => cell !== "");
  return others.length === 0 && title !== undefined && /\p{L}/u.test(title) ? fold(title) : undefined;
}

/** The lines between a title such as "Pending transactions" and the next title, in a file that has other lines too. */
function underPendingTitle(lines: readonly TableLine[]): Set<TableLine> {
  const pending = new Set<TableLine>();
  let isPending = false;
  for (const line of lines) {
    const title = line.date ? undefined : titleOf(line.row);
    if (title !== undefined) isPending = PENDING_TITLE.test(title);
    else if (isPending && line.date) pending.add(line);
  }
  return lines.some((line) => line.date && line.money.length > 0 && !pending.has(line)) ? pending : new Set();
}

const balanceOf = ({ row }: TableLine, { columns, mark }: LineContext): Decimal | undefined =>
  figureIn(cellAt(row, columns.Balance?.[0]), mark);

/** The lines, oldest first, whose balance is the one before it and their amount. */
function movers(lines: readonly TableLine[], context: LineContext): Set<TableLine> {
  const { columns, mark } = context;
  return new Set(
    lines.filter((line, index) => {
      const before = lines[index - 1];
      const move = abs((balanceOf(line, context) ?? 0n) - ((before && balanceOf(before, context)) ?? 0n));
      const size = abs(line.money.map(({ read }) => read?.[mark]).find(Boolean) ?? 0n);
      const fee = abs(figureIn(cellAt(line.row, columns.Fee?.[0]), mark) ?? 0n);
      return move !== 0n && [size, size + fee, size - fee].includes(move);
    }),
  );
}

/**
 * The pending lines that have moved the balance. A bank may also show what the balance will be, so it takes a booked
 * line that goes on from one of them, or a layout that is known for such lines.
 */
function inBalance(lines: readonly TableLine[], pending: ReadonlySet<TableLine>, context: LineContext): Set<TableLine> {
  if (pending.size === 0) return new Set();
  const withBalance = lines.filter((line) => balanceOf(line, context) !== undefined);
  const byCurrency = groupBy(withBalance, ({ row }) => cellAt(row, context.columns.Currency?.[0]));
  const counted = [...byCurrency.values()].flatMap((own) => {
    const days = own.map((line) => ({ line, day: dayInOrder(line.date, context.order) ?? (0 as Day) }));
    const [best] = timeOrders(days)
      .map((order) => order.map(({ line }) => line))
      .map((order) => ({ order, moved: movers(order, context) }))
      .sort((left, right) => right.moved.size - left.moved.size);
    if (!best) return [];
    const { order, moved } = best;
    const found = order.filter((line) => pending.has(line) && moved.has(line));
    const isBuiltOn = order.some((line, index) => {
      const before = order[index - 1];
      return before && pending.has(before) && moved.has(before) && !pending.has(line) && moved.has(line);
    });
    if (found.length === 0 || !(isBuiltOn || context.layout?.pendingIf)) return [];
    // No balance before the oldest line can show it, so it goes with the others.
    return [...order.slice(0, 1).filter((line) => pending.has(line)), ...found];
  });
  return new Set(counted);
}

/**
 * Lines at an end of the file that no status marks, and that show two of the three signs of a hold: they lack the
 * balance that all others have, they lack a date that all others have, and their words say so.
 */
function unbookedHolds(lines: readonly TableLine[], context: LineContext): Set<TableLine> {
  const { columns, table, order } = context;
  const dateColumns = [...table.names.keys()].filter((column) => {
    const filled = table.sample.map((row) => cellAt(row, column)).filter((cell) => !isNoAmount(cell));
    return filled.length > 0 && filled.every((cell) => readDate(cell, table.leeway));
  });
  const signsOf = ({ row }: TableLine): boolean[] => [
    Boolean(columns.Balance?.length) && isNoAmount(cellAt(row, columns.Balance?.[0])),
    dateColumns.some((column) => isNoAmount(cellAt(row, column))),
    (columns.Description ?? []).some((column) => soundsLikeHold(cellAt(row, column))),
  ];
  const isBooked = (line: TableLine): boolean => signsOf(line).filter(Boolean).length < 2;
  const [first, last] = [lines.findIndex(isBooked), lines.findLastIndex(isBooked)];
  if (first < 0 || last - first + 1 === lines.length) return new Set();
  const booked = lines.slice(first, last + 1);
  const isUsual = booked
    .map(signsOf)
    .reduce((all, signs) => all.map((has, sign) => has || (sign < 2 && Boolean(signs[sign]))), [false, false, false]);
  const dayOf = ({ date }: TableLine): number => dayInOrder(date, order) ?? 0;
  const newest = booked.reduce((day, line) => Math.max(day, dayOf(line)), 0);
  const isHold = (line: TableLine): boolean =>
    dayOf(line) >= newest - LONGEST_HOLD && signsOf(line).filter((has, sign) => has && !isUsual[sign]).length >= 2;
  return new Set([...lines.slice(0, first), ...lines.slice(last + 1)].filter(isHold));
}

/** Tells of each line whether its money has not moved, and why. */
export function statusReader(
  lines: readonly TableLine[],
  context: LineContext,
): (line: TableLine) => SkipReason | undefined {
  const { table, layout, columns } = context;
  const [name, word = ""] = layout?.pendingIf ?? [];
  const overruling = columnNamed(table.names, name);
  if (overruling !== undefined)
    return ({ row }) => (fold(cellAt(row, overruling)) === fold(word) ? "pending" : undefined);
  const titled = underPendingTitle(lines);
  const flag = table.words.findIndex((header) => /^(?:is )?pending$/.test(header));
  const isMarked = (row: TextRow): boolean =>
    /^(?:true|yes|y|1)$/i.test(cellAt(row, flag)) ||
    /^memo$/i.test(cellAt(row, columns.Direction?.[0])) ||
    /^pending ?[-:] /i.test(cellAt(row, columns.Description?.[0]));
  // Some banks write the word where the date or the balance will be.
  const places = [...(columns.Status ?? []), ...(columns.Date ?? []), ...(columns.Balance ?? [])];
  const stated = (line: TableLine): SkipReason | undefined =>
    titled.has(line) || isMarked(line.row)
      ? "pending"
      : places
          .map((column) => cellAt(line.row, column))
          .map((cell) => (/\d/.test(cell) ? undefined : unsettled(cell)))
          .find(Boolean);
  const dated = lines.filter((line) => line.date && line.money.length > 0);
  const pending = new Set(dated.filter((line) => stated(line) === "pending"));
  const [counted, holds] = [inBalance(dated, pending, context), unbookedHolds(dated, context)];
  return (line) => (counted.has(line) ? undefined : (stated(line) ?? (holds.has(line) ? "pending" : undefined)));
}
