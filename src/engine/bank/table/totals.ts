import { finding, type Finding, quote } from "../../language/index.ts";
import { abs, type Day, type Decimal, formatAmount, partsOf, sum } from "../../values/index.ts";
import type { SkippedLine } from "../model.ts";
import { badRow } from "../questions.ts";
import { figureIn } from "../text/amounts.ts";
import { datesIn, dayInOrder, readDate } from "../text/dates.ts";
import type { TextRow } from "../text/split.ts";
import { byDay } from "../time-order.ts";
import { directionOf, type Label, labelOf } from "./cell-words.ts";
import type { Chain } from "./chain.ts";
import type { Payment } from "./direction.ts";
import type { ChargedPayment } from "./fees.ts";
import { type LineContext, moneyColumnsOf, skippedRow, type TableLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { isWords, mentionsSummary } from "./statement-words.ts";

/** A figure that a file gives about itself. */
export interface Stated {
  readonly label: Label;
  readonly line: number;
  readonly figure: Decimal;
  readonly day?: Day;
}

/** `5903.40 as of 20240331` is a figure and its day. */
const apartFromDay = (cell: string): string[] => /^(\S*\d\S*) as (?:of|at) (.+)$/i.exec(cell)?.slice(1) ?? [cell];

function statedIn(row: TextRow, { columns, mark, order, table }: LineContext): Stated[] {
  const cells = row.cells.flatMap((cell) => cell.split(/:\s+(?=\S*\d)/)).flatMap(apartFromDay);
  const figureOf = (cell: string): Decimal | undefined => (readDate(cell) ? undefined : figureIn(cell, mark));
  const inColumns = (list: readonly number[] = []): Decimal[] =>
    row.line < (table.header?.line ?? 0) ? [] : list.flatMap((column) => figureOf(cellAt(row, column)) ?? []);
  const day = dayInOrder(datesIn(cells.join("; "))[0] ?? cells.map((cell) => readDate(cell)).find(Boolean), order);
  const isDebit =
    directionOf(cellAt(row, columns.Direction?.[0])) === -1 && inColumns(columns.Amount).some((value) => value > 0n);
  return cells.flatMap((cell, index) => {
    const label = labelOf(cell);
    if (!label) return [];
    const placed = inColumns(label.startsWith("total") ? moneyColumnsOf(columns) : columns.Balance);
    const following = cells.slice(index + 1, index + 20).flatMap((next) => figureOf(next) ?? []);
    const figures = placed.length > 0 ? placed : following.slice(0, 1);
    // In the column for money out, a balance is an overdraft.
    const isOverdrawn =
      placed.length === 0 &&
      !label.startsWith("total") &&
      (inColumns(columns.Minus).some((value) => value > 0n) || isDebit);
    return figures.map((figure) => ({ label, line: row.line, figure: isOverdrawn ? -figure : figure, day }));
  });
}

export const statedFigures = (rows: readonly TextRow[], context: LineContext): Stated[] =>
  rows.flatMap((row) => statedIn(row, context));

/** A statement of several pages states several. The earliest day, or else the file's own order, picks the first. */
export function statedOpening(stated: readonly Stated[]): Stated | undefined {
  return stated.filter(({ label }) => label === "opening").sort((left, right) => (left.day ?? 0) - (right.day ?? 0))[0];
}

const monthOf = (day: Day): number => partsOf(day).year * 12 + partsOf(day).month;

/** A balance on a later month's day is that of the download, after lines that the file lacks. */
function statedClosing(stated: readonly Stated[], lastDay: Day | undefined): Stated | undefined {
  const isAtEnd = ({ label, day }: Stated): boolean =>
    label === "balance" &&
    day !== undefined &&
    lastDay !== undefined &&
    day >= lastDay &&
    monthOf(day) === monthOf(lastDay);
  const closing = stated.filter(({ label }) => label === "closing");
  return closing.sort((left, right) => (left.day ?? 0) - (right.day ?? 0)).at(-1) ?? stated.find(isAtEnd);
}

export interface Checked {
  /** In the holder's favour. */
  readonly opening?: Decimal;
  readonly closing?: Decimal;
  readonly skipped: readonly SkippedLine[];
  readonly faults: readonly Finding[];
  readonly mismatches: readonly Finding[];
}

const ADVICE = "A line may be missing or changed: compare the file with the bank's own statement.";

function chainMismatch({ breaks }: Chain<Payment>, path: string): Finding[] {
  const [first] = breaks;
  if (!first) return [];
  const { step, expected } = first;
  const more = breaks.length > 1 ? ` The balance is also off on ${breaks.length - 1} more of the lines.` : "";
  const word = (): string =>
    `The balance on this line is ${formatAmount(step.balance ?? 0n)}, but the amounts lead to ${formatAmount(expected)}.${more} ${ADVICE}`;
  return [finding("statement-mismatch", { file: path, line: step.row.line }, word)];
}

/** Money in and out down to each of these lines, since the one before and since the top: a total may be a page's. */
function totalsAt(lines: readonly number[], payments: readonly Payment[]): Map<number, Decimal[][]> {
  const inFileOrder = [...payments].sort((left, right) => left.row.line - right.row.line);
  const totals = new Map<number, Decimal[][]>();
  let [next, moneyIn, moneyOut] = [0, 0n, 0n];
  for (const line of [...new Set([...lines, Infinity])].sort((left, right) => left - right)) {
    const [inBefore, outBefore] = [moneyIn, moneyOut];
    for (let payment = inFileOrder[next]; payment && payment.row.line < line; payment = inFileOrder[++next]) {
      if (payment.amount > 0n) moneyIn += payment.amount;
      else moneyOut -= payment.amount;
    }
    totals.set(line, [
      [moneyIn, moneyOut],
      [moneyIn - inBefore, moneyOut - outBefore],
    ]);
  }
  return totals;
}

/** What the lines come to. The balances are as the file would write them. */
interface Sums {
  readonly moneyIn: Decimal;
  readonly moneyOut: Decimal;
  readonly opening?: Decimal;
  readonly closing?: Decimal;
  readonly isOwed: boolean;
  readonly isTotal: (figure: Decimal, line: number) => boolean;
}

function sumsOf(
  chain: Chain<ChargedPayment>,
  start: Stated | undefined,
  end: Stated | undefined,
  totalLines: readonly number[],
  fees: Decimal,
): Sums {
  const totals = totalsAt(totalLines, chain.steps);
  const [[moneyIn = 0n, moneyOut = 0n] = []] = totals.get(Infinity) ?? [];
  const net = moneyIn - moneyOut;
  const isOwed =
    chain.held === 0 && start && end && net !== 0n ? start.figure - net === end.figure : chain.factor === -1n;
  const moved = isOwed ? -net : net;
  const opening = chain.opening ?? start?.figure ?? (end && end.figure - moved);
  const gross = net + sum(chain.steps.map(({ fee = 0n }) => fee));
  const isTotal = (figure: Decimal, line: number): boolean =>
    abs(figure) === abs(gross) ||
    [[moneyIn, moneyOut], [moneyIn, moneyOut - fees], ...(totals.get(line) ?? [])].some(([plus = 0n, minus = 0n]) =>
      [plus, minus, abs(plus - minus)].includes(abs(figure)),
    );
  return { moneyIn, moneyOut, opening, closing: opening === undefined ? undefined : opening + moved, isOwed, isTotal };
}

function statedMismatch(stated: Stated, sums: Sums, path: string): Finding[] {
  const { label, figure, line } = stated;
  const isTotal = figure === sums.closing || sums.isTotal(figure, line);
  const checks: Record<Label, readonly [string, Decimal | undefined, Decimal]> = {
    opening: ["the opening balance", sums.opening, figure],
    closing: ["the closing balance", sums.closing, figure],
    balance: ["the balance", sums.closing, figure],
    otherBalance: ["the balance", undefined, figure],
    totalIn: ["the money in", sums.moneyIn, abs(figure)],
    totalOut: ["the money out", sums.moneyOut, abs(figure)],
    total: ["a total", isTotal ? figure : sums.moneyIn - sums.moneyOut, figure],
  };
  const [what, ours, theirs] = checks[label];
  if (ours === undefined || ours === theirs) return [];
  const word = (): string =>
    `The file gives ${what} as ${formatAmount(theirs)}, but its lines come to ${formatAmount(ours)}. ${ADVICE}`;
  return [finding("statement-mismatch", { file: path, line }, word)];
}

/** A row without a known word is a summary if its figures are a balance or the sums of the lines. */
function summaryTest(chain: Chain<Payment>, sums: Sums, { columns, mark }: LineContext): (line: TableLine) => boolean {
  const balances = new Set([sums.opening, sums.closing, ...chain.steps.map((step) => step.balance)]);
  const sizes = new Set(chain.steps.map(({ amount }) => abs(amount)));
  const checked = chain.steps.flatMap(({ row, balance }) => (balance === undefined ? [] : [row.line]));
  const [top = 0, bottom = 0] = [checked[0] ?? 0, checked.at(-1) ?? 0].sort((left, right) => left - right);
  // An amount that is "not available" is missing, unless the balance before its line shows that there was none.
  const known = new Set(chain.steps.map((step) => step.balance));
  const isLost = (row: TextRow): boolean =>
    columns.Amount !== undefined &&
    /\p{L}/u.test(cellAt(row, columns.Amount[0])) &&
    !row.cells.some(mentionsSummary) &&
    !known.has(figureIn(cellAt(row, columns.Balance?.[0]), mark));
  return ({ row, money, date }) => {
    // A notice, such as a new interest rate: the balance holds across it, so it has lost no amount.
    if (date && cellAt(row, columns.Balance?.[0]) === "")
      return chain.breaks.length === 0 && top < row.line && row.line < bottom;
    if (date && isLost(row)) return false;
    const cells = date ? [cellAt(row, columns.Balance?.[0])] : money.map(({ text }) => text);
    return cells.every((cell) => {
      const figure = figureIn(cell, mark);
      if (figure === undefined) return false;
      // One figure that equals a line's amount could as well be that line's twin, with its date lost.
      const isDistinct = cells.length > 1 || !sizes.has(abs(figure));
      return date ? balances.has(figure) : isDistinct && (balances.has(figure) || sums.isTotal(figure, row.line));
    });
  };
}

/** The oldest line, if it has a balance but no amount, may be the opening balance in unknown words, or have lost its amount. */
function doubtfulOpening(
  summaries: readonly TableLine[],
  chain: Chain<Payment>,
  { columns, mark, path }: LineContext,
): Finding[] {
  const known = new Set(chain.steps.map((step) => step.balance));
  const doubtful = summaries.find(({ row, date }) => {
    const balance = figureIn(cellAt(row, columns.Balance?.[0]), mark);
    const isDescribed = columns.Description?.some((column) => isWords(cellAt(row, column)));
    return date && balance && !known.has(balance) && isDescribed && !row.cells.some(mentionsSummary);
  });
  const word = (): string =>
    "This line has a balance but no amount, and was read as the opening balance. If it is a payment, its amount is missing: compare the file with the bank's own statement.";
  return doubtful ? [finding("statement-mismatch", { file: path, line: doubtful.row.line }, word)] : [];
}

/** Checks the lines against every balance and total that the file states, and finds the opening balance. */
export function checkTotals(
  chain: Chain<ChargedPayment>,
  stated: readonly Stated[],
  unlabelled: readonly TableLine[],
  context: LineContext,
): Checked {
  const { path } = context;
  const [start, end] = [statedOpening(stated), statedClosing(stated, byDay(chain.steps).at(-1)?.day)];
  const totals = stated.filter(({ label }) => label.startsWith("total"));
  const sums = sumsOf(
    chain,
    start,
    end,
    [...totals, ...unlabelled.map(({ row }) => row)].map(({ line }) => line),
    // The total under the money out leaves out the fees, which have a column of their own.
    sum(chain.steps.map(({ row }) => abs(figureIn(cellAt(row, context.columns.Fee?.[0]), context.mark) ?? 0n))),
  );
  const mismatches = [...totals, start, end].flatMap((each) => (each ? statedMismatch(each, sums, path) : []));
  const jumps = sum(chain.breaks.map(({ step, expected }) => (step.balance ?? 0n) - expected));
  const closing = chain.opening === undefined ? end?.figure : (sums.closing ?? 0n) + jumps;
  const isSummary = summaryTest(chain, sums, context);
  const faultOf = ({ date, dateText }: TableLine): string =>
    date ? "it has no amount" : dateText === "" ? "it has no date" : `${quote(dateText)} is not a date`;
  return {
    opening: sums.opening !== undefined && sums.isOwed ? -sums.opening : sums.opening,
    closing: closing === undefined || closing === sums.closing ? undefined : sums.isOwed ? -closing : closing,
    skipped: unlabelled.filter(isSummary).map(({ row }) => skippedRow(row, "summary")),
    faults: unlabelled.filter((line) => !isSummary(line)).map((line) => badRow(path, line.row.line, faultOf(line))),
    // One missing line spoils every later check, and is one mistake.
    mismatches: [
      ...chainMismatch(chain, path),
      ...mismatches,
      ...(start ? [] : doubtfulOpening(unlabelled.filter(isSummary), chain, context)),
    ].slice(0, 1),
  };
}
