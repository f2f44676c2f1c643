import { finding, type Finding, quote } from "../../language/index.ts";
import { abs, type Decimal, extended } from "../../values/index.ts";
import { asExample } from "../evidence/ask.ts";
import type { ExampleLine, ReadingOption, StatementChoices } from "../model.ts";
import { badRow } from "../questions.ts";
import { isNoAmount, signedValue } from "../text/amounts.ts";
import { fold, joinTexts } from "../text/fold.ts";
import { timeOrders } from "../time-order.ts";
import { directionOf } from "./cell-words.ts";
import type { LineContext, ReadLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import type { MoneyColumns } from "./money-columns.ts";
import { isLoneMark } from "./statement-words.ts";
import { lineTypes } from "./type-words.ts";

export interface Payment extends ReadLine {
  readonly amount: Decimal;
}

/** The amounts in their plain reading, before any flip. */
export interface Directed {
  readonly payments: readonly Payment[];
  /** What gave each line its direction. Without it, there are only the amounts' own signs. */
  readonly reason?: string;
  readonly findings: readonly Finding[];
}

export interface DirectionContext extends LineContext {
  readonly choices: StatementChoices;
  readonly unnamedPair: MoneyColumns["unnamedPair"];
  /** The opening balance that the file states. */
  readonly opening?: Decimal;
}

/** Each entry's amount, or what is wrong with it. */
function settle(
  entries: readonly ReadLine[],
  path: string,
  reason: string | undefined,
  amountOf: (entry: ReadLine) => Decimal | string,
): Directed {
  const [payments, findings]: [Payment[], Finding[]] = [[], []];
  for (const entry of entries) {
    const amount = amountOf(entry);
    if (typeof amount === "string") findings.push(badRow(path, entry.row.line, amount));
    else payments.push(extended(entry, { amount }));
  }
  return { payments, reason, findings };
}

function fromTwoColumns(entries: readonly ReadLine[], context: DirectionContext): Directed {
  const { columns, mark, layout, path } = context;
  // A column whose values are mostly negative is just written so. One against its column's habit is a reversal.
  const habits = new Map<number, number>();
  for (const { column, read } of entries.flatMap((entry) => entry.money)) {
    const value = read?.[mark] ?? 0n;
    habits.set(column, (habits.get(column) ?? 0) + (value < 0n ? -1 : value > 0n ? 1 : 0));
  }
  const reason = context.unnamedPair ? undefined : "Money in and money out have a column each.";
  return settle(entries, path, reason, ({ money }) => {
    const parts = money.map(({ column, read }) => {
      const value = read?.[mark] ?? 0n;
      const size = layout?.ignoresSigns ? abs(value) : (habits.get(column) ?? 0) < 0 ? -value : value;
      return columns.Plus?.includes(column) ? size : -size;
    });
    const [first = 0n, second = 0n] = parts;
    const isChecked = columns.Balance?.length;
    return first !== 0n && second !== 0n && !isChecked ? "it has both money in and money out" : first + second;
  });
}

/** Columns in which every line has one of just two short words. */
function twoValuedColumns(entries: readonly ReadLine[], context: LineContext): { column: number; words: string[] }[] {
  const used = Object.entries(context.columns).flatMap(([role, list]) => (role === "Direction" ? [] : list));
  return context.table.names.flatMap((_, column) => {
    if (used.includes(column)) return [];
    const words = [...new Set(entries.map(({ row }) => cellAt(row, column)))];
    const fits = words.length === 2 && entries.length > 2 && words.every((word) => /^(\D{1,20}|\d)$/.test(word));
    return fits ? [{ column, words }] : [];
  });
}

export function moneyOutOptions(payments: readonly Payment[], context: LineContext): ReadingOption[] {
  return twoValuedColumns(payments, context).flatMap(({ column, words }) => {
    const shown = words.flatMap((word) => payments.find(({ row }) => cellAt(row, column) === word) ?? []);
    return words.map((moneyOut) => ({
      label: `${quote(moneyOut)} is money out`,
      choices: { moneyOut, columns: { Direction: [column] } },
      examples: shown.map((payment) => {
        const example = exampleOf(payment, context);
        return cellAt(payment.row, column) === moneyOut ? { ...example, amount: -example.amount } : example;
      }),
    }));
  });
}

const exampleOf = ({ row, day, amount }: Payment, { columns }: LineContext): ExampleLine =>
  asExample({
    line: row.line,
    day,
    amount,
    description: joinTexts((columns.Description ?? []).map((column) => cellAt(row, column))),
  });

function fromWords(
  entries: readonly ReadLine[],
  context: DirectionContext,
  column: number,
  valueOf: (entry: ReadLine) => Decimal,
): Directed | undefined {
  const { moneyOut } = context.choices;
  // Beside purchases, a payment is one to the card.
  const types = lineTypes(entries, context);
  const isCard = entries.some(({ row }) => /^(?:purchase|sale)$/i.test(cellAt(row, column)));
  const [mark = "", ...otherMarks] = new Set(entries.map(({ row }) => cellAt(row, column)).filter(Boolean));
  const unmarked = isLoneMark(mark) && otherMarks.length === 0 ? -(directionOf(mark) ?? 0) : 0;
  const wayOf = ({ row }: ReadLine): number | undefined => {
    const cell = cellAt(row, column);
    if (cell === "") return unmarked || undefined;
    if (moneyOut === undefined) return isCard && /^payment$/i.test(cell) ? 1 : types.wayOf(cell);
    return cell === moneyOut || (fold(cell) !== "" && fold(cell) === fold(moneyOut)) ? -1 : 1;
  };
  const negative = entries.filter((entry) => valueOf(entry) < 0n);
  const unsignedOut = entries.filter((entry) => valueOf(entry) > 0n && wayOf(entry) === -1);
  const unsignedIn = entries.filter((entry) => valueOf(entry) > 0n && wayOf(entry) === 1);
  // Where the amounts have signs of their own, these decide: a bank may call a refund's line a debit.
  if (negative.length > 0 && (unsignedOut.length <= negative.length || unsignedIn.length === 0)) return undefined;
  const unknown = entries.filter((entry) => wayOf(entry) === undefined);
  if (unknown.length * 2 > entries.length) return undefined;
  const reason = `The column ${quote(context.table.names[column] || String(column + 1))} gives each line's direction.`;
  return settle(entries, context.path, reason, (entry) => {
    const [value, way] = [valueOf(entry), wayOf(entry)];
    if (value <= 0n) return value;
    return way === undefined
      ? `${quote(cellAt(entry.row, column))} does not say whether the money came in or went out`
      : value * BigInt(way);
  });
}

/** Each line's change of the balance, where that is the size of its amount. */
function movesOf(
  entries: readonly ReadLine[],
  opening: Decimal | undefined,
  valueOf: (entry: ReadLine) => Decimal,
): Map<ReadLine, Decimal> {
  const moves = new Map<ReadLine, Decimal>();
  entries.forEach((entry, index) => {
    const before = index === 0 ? opening : entries[index - 1]?.balance;
    if (before === undefined || entry.balance === undefined) return;
    if (abs(entry.balance - before) === valueOf(entry)) moves.set(entry, entry.balance - before);
  });
  return moves;
}

/** Whether a line is money out, by a column whose two words agree with all the known moves. */
function guideFrom(
  entries: readonly ReadLine[],
  moves: ReadonlyMap<ReadLine, Decimal>,
  context: LineContext,
): (entry: ReadLine) => boolean | undefined {
  const known = [...moves].filter(([, move]) => move !== 0n);
  for (const { column } of twoValuedColumns(entries, context)) {
    const ways = new Map(known.map(([{ row }, move]) => [cellAt(row, column), move < 0n]));
    const agrees = known.every(([{ row }, move]) => ways.get(cellAt(row, column)) === move < 0n);
    if (agrees && new Set(ways.values()).size === 2) return ({ row }) => ways.get(cellAt(row, column));
  }
  return () => undefined;
}

/** An empty column beside the amounts is the one for money that goes the other way. */
function hasEmptyTwin(entries: readonly ReadLine[], { columns, table }: LineContext): boolean {
  const [amount = 0] = columns.Amount ?? [];
  const beside = [amount - 1, amount + 1].filter((column) => column >= 0 && column < table.width);
  return beside.some((column) => entries.every(({ row }) => isNoAmount(cellAt(row, column))));
}

/** For amounts without signs, where the balance falls on some lines. The oldest line has no balance before it. */
function fromBalances(
  entries: readonly ReadLine[],
  context: DirectionContext,
  valueOf: (entry: ReadLine) => Decimal,
): Directed | undefined {
  const [moves] = timeOrders(entries)
    .map((order) => movesOf(order, context.opening, valueOf))
    .sort((left, right) => right.size - left.size);
  if (!moves || moves.size * 2 < entries.length - 1 || ![...moves.values()].some((move) => move < 0n)) return undefined;
  const wordsIn = (column: number): Set<string> => new Set([...moves.keys()].map(({ row }) => cellAt(row, column)));
  const isOldestApart = twoValuedColumns(entries, context).some(({ column }) => wordsIn(column).size === 1);
  const isAllOut = !isOldestApart && [...moves.values()].every((move) => move <= 0n);
  const isOut = isAllOut ? () => true : guideFrom(entries, moves, context);
  const doubt = "no balance before it shows whether the money came in or went out";
  const directed = settle(entries, context.path, "The running balance gives each line's direction.", (entry) => {
    const way = valueOf(entry) === 0n || isOut(entry);
    return (
      moves.get(entry) ??
      (way === undefined ? `its amount has no sign, and ${doubt}` : way ? -valueOf(entry) : valueOf(entry))
    );
  });
  const assumed = isAllOut && !hasEmptyTwin(entries, context) ? entries.find((entry) => !moves.has(entry)) : undefined;
  if (!assumed) return directed;
  const word = (): string =>
    `This amount has no sign, and ${doubt}. It was read as money out, like all the file's others. Check it against the bank's own statement.`;
  return {
    ...directed,
    findings: [finding("statement-mismatch", { file: context.path, line: assumed.row.line }, word)],
  };
}

/** Where no amount has a minus, one that has a plus comes in, and one without goes out. */
function fromPlusSigns(
  entries: readonly ReadLine[],
  path: string,
  valueOf: (entry: ReadLine) => Decimal,
): Directed | undefined {
  const hasPlus = ({ money }: ReadLine): boolean => money[0]?.text.replace(/\dE\+/i, "").includes("+") ?? false;
  if (!entries.some(hasPlus)) return undefined;
  return settle(entries, path, "Money in has a plus sign.", (entry) =>
    hasPlus(entry) ? valueOf(entry) : -valueOf(entry),
  );
}

export function direct(entries: readonly ReadLine[], context: DirectionContext): Directed {
  const { columns, mark, path, layout, choices } = context;
  if (!columns.Amount?.length) return fromTwoColumns(entries, context);
  const valueOf = (entry: ReadLine): Decimal => signedValue(entry.money[0]?.read, mark) ?? 0n;
  const marks = new Set(entries.map((entry) => entry.money[0]?.read?.direction));
  const hasNegative = entries.some((entry) => valueOf(entry) < 0n);
  if (marks.has(1) || marks.has(-1)) {
    // Where only credits are marked, as on many cards, the rest is money out.
    const unmarked = (entry: ReadLine): Decimal =>
      hasNegative || entry.money[0]?.read?.direction ? valueOf(entry) : -valueOf(entry);
    return settle(entries, path, "The amounts are marked as credits or debits.", unmarked);
  }
  const [column] = columns.Direction ?? [];
  const isUnsigned = !hasNegative && layout?.positive === undefined && choices.flipSign === undefined;
  return (
    (column === undefined ? undefined : fromWords(entries, context, column, valueOf)) ??
    (isUnsigned ? (fromBalances(entries, context, valueOf) ?? fromPlusSigns(entries, path, valueOf)) : undefined) ??
    settle(entries, path, undefined, valueOf)
  );
}
