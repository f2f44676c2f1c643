// Some exports count in hundredths, and say so nowhere.
import { abs, ONE } from "../../values/index.ts";
import type { Clue, Statement } from "../model.ts";
import type { Payment } from "./direction.ts";
import type { LineContext } from "./lines.ts";
import { cellAt } from "./locate.ts";

const NO_CENTS = /JPY|KRW|CLP|ISK|VND|HUF|IDR|COP|PYG|TWD|UGX|TZS|RWF|XOF|XAF|XPF|IRR|IQD|LBP|MMK|KHR|LAK|MNT|UZS/;
/** Where these are written, banks give whole yen, won or dollars. */
const WHOLE_SCRIPT = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}\p{sc=Hiragana}]/u;
const HUNDRED = 100n;

/** Nothing unless every amount and balance is bare digits. */
export function centsClues(payments: readonly Payment[], context: LineContext, currency = ""): Clue[] | undefined {
  const { table, columns, layout } = context;
  const isBare = (text: string): boolean => /^[-+]?\d*$/.test(text);
  const isWhole = ({ money, row }: Payment): boolean =>
    money.every(({ text }) => isBare(text)) && isBare(cellAt(row, columns.Balance?.[0]));
  if (layout || !payments.every(isWhole)) return undefined;
  const sizes = payments.map(({ amount }) => abs(amount) / ONE).filter((size) => size > 0n);
  const lacksCents =
    NO_CENTS.test(currency) ||
    [table.names, ...table.sample.map(({ cells }) => cells)].some((cells) => WHOLE_SCRIPT.test(cells.join()));
  const looksLikeCents =
    sizes.length > 1 &&
    sizes.some((size) => size >= HUNDRED * HUNDRED) &&
    sizes.filter((size) => size < HUNDRED).length * 5 <= sizes.length;
  const doubt = "No amount in this file has a decimal mark. They were read as they are written, but may be in cents.";
  return [
    { reading: { inCents: false }, strength: "default", reason: "The amounts are taken as written, and not as cents." },
    ...(looksLikeCents && !lacksCents
      ? [{ reading: { inCents: true }, strength: "hint", reason: doubt } as const]
      : []),
  ];
}

export function fromCents(statement: Statement): Statement {
  const { transactions, opening, closing } = statement;
  return {
    ...statement,
    transactions: transactions.map((line) => ({
      ...line,
      amount: line.amount / HUNDRED,
      fee: line.fee && line.fee / HUNDRED,
      firstAmount: line.firstAmount && line.firstAmount / HUNDRED,
    })),
    opening: opening === undefined ? undefined : opening / HUNDRED,
    closing: closing === undefined ? undefined : closing / HUNDRED,
  };
}
