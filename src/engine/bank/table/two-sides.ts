// A transfer service lists both sides of each payment: what the source paid, and what the target got. The line's
// direction says which side is the holder's.
import { abs, type Decimal, decimalToText } from "../../values/index.ts";
import type { Columns } from "../model.ts";
import { figureIn, isNoAmount } from "../text/amounts.ts";
import { fold, wholePhrase } from "../text/fold.ts";
import type { TextRow } from "../text/split.ts";
import { directionOf } from "./cell-words.ts";
import { foldHeader } from "./header-words.ts";
import { moneyColumnsOf } from "./lines.ts";
import { cellAt, type StatementTable } from "./locate.ts";

const SIDES = { source: "source|sent|sending|from|sell", target: "target|received|receiving|destination|to|buy" };
const OWN_NAMES = ["Money out", "Money in", "Currency of the account", "Other party"];
/** Between two of the holder's own currencies. */
const BOTH_WAYS = wholePhrase("neutral, conversion, exchange");

type SideColumns = Readonly<Record<"amount" | "currency" | "name" | "fee" | "feeCurrency", number>>;

function sideColumns(words: readonly string[], side: string): SideColumns {
  const find = (what: string, tail = ""): number => {
    const header = new RegExp(`^(?:(?:${side}) ${what}|${what} (?:${side}))${tail}$`);
    return words.findIndex((name) => header.test(name));
  };
  return {
    amount: find("amount", "(?: after fees?)?"),
    currency: find("currency"),
    name: find("name"),
    fee: find("fees?(?: amount)?"),
    feeCurrency: find("fee currency"),
  };
}

/**
 * The table with four more columns, for the holder's side, and their roles. A conversion has a row in each currency.
 * Nothing for any other table, or where the user has chosen one of the file's own columns for the amounts.
 */
export function withOwnSide(
  table: StatementTable,
  chosen: Columns,
): { table: StatementTable; columns: Columns } | undefined {
  const { words, names } = table;
  const [source, target] = [sideColumns(words, SIDES.source), sideColumns(words, SIDES.target)];
  const direction = words.indexOf("direction");
  const needed = [direction, source.amount, source.currency, target.amount, target.currency];
  if (needed.includes(-1) || moneyColumnsOf(chosen).some((column) => column < names.length)) return undefined;
  const isFeeOnTop = /after fee/.test(words[source.amount] ?? "");

  const paid = (row: TextRow): string[][] => {
    const [text, currency, party] = [
      cellAt(row, source.amount),
      cellAt(row, source.currency),
      cellAt(row, target.name),
    ];
    const fee = isFeeOnTop ? cellAt(row, source.fee) : "";
    const [amount, charge] = [figureIn(text, "."), isNoAmount(fee) ? 0n : figureIn(fee, ".")];
    if (amount === undefined || charge === undefined) return [[amount === undefined ? text : fee, "", currency, party]];
    const out = (figure: Decimal, unit: string): string[] => [decimalToText(abs(figure), 2), "", unit, party];
    const feeCurrency = cellAt(row, source.feeCurrency) || currency;
    if (charge === 0n || feeCurrency === currency) return [out(abs(amount) + abs(charge), currency)];
    return [out(amount, currency), out(charge, feeCurrency)];
  };
  const got = (row: TextRow): string[][] => {
    const text = cellAt(row, target.amount);
    const amount = figureIn(text, ".");
    return [
      [
        "",
        amount === undefined ? text : decimalToText(amount, 2),
        cellAt(row, target.currency),
        cellAt(row, source.name),
      ],
    ];
  };
  const widened = (row: TextRow): TextRow[] => {
    const word = cellAt(row, direction);
    const way = directionOf(word);
    const sides = BOTH_WAYS.test(fold(word))
      ? [...paid(row), ...got(row)]
      : way === 1
        ? got(row)
        : way === -1
          ? paid(row)
          : [];
    // A row that cannot be read gets no amount, and is reported for that.
    const isWhole = row.cells.slice(names.length).every((cell) => cell === "");
    // A payment that came back has no second line for its return.
    const isUndone = (column: number): boolean =>
      way !== 1 && words[column] === "status" && fold(cellAt(row, column)) === "refunded";
    const cells = names.map((_, column) => (isUndone(column) ? "Cancelled" : cellAt(row, column)));
    return sides.length > 0 && isWhole
      ? sides.map((side) => ({ ...row, cells: [...cells, ...side] }))
      : [{ ...row, cells }];
  };

  const [at, reference] = [names.length, words.indexOf("reference")];
  return {
    table: {
      ...table,
      names: [...names, ...OWN_NAMES],
      words: [...words, ...OWN_NAMES.map(foldHeader)],
      width: at + OWN_NAMES.length,
      body: table.body.flatMap(widened),
      sample: table.sample.flatMap(widened),
    },
    columns: {
      Minus: [at],
      Plus: [at + 1],
      Currency: [at + 2],
      Description: reference < 0 ? [at + 3] : [at + 3, reference],
      Balance: [],
      ...(isFeeOnTop && { Fee: [] }),
    },
  };
}
