import { feeSuffix } from "../ledger/index.ts";
import { type Day, dayToText, type Decimal, decimalToText, type Value, valueToText } from "../values/index.ts";
import type { Transaction } from "./model.ts";
import { fold } from "./text/fold.ts";

// An ImportId is a key from here and a count: `t0k3…-1`, and for its twin `t0k3…-2`. Workbooks store it for ever, so a
// change to these keys, to `fold` or to which columns make a description would import every old line a second time.

function hash32(text: string, seed: number, prime: number): string {
  let hash = seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), prime);
    hash ^= hash >>> 15;
  }
  return (Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35) >>> 0).toString(36).padStart(7, "0");
}

/** 64 bits, as 14 letters and digits. */
export const digest = (text: string): string =>
  hash32(text, 0x811c9dc5, 0x9e3779b1) + hash32(text, 0x1b873593, 0x85ebca6b);

/** What survives another encoding, letter case or padding, and a spreadsheet that drops a number's leading zeros. */
export const essence = (text: string): string => fold(text).replaceAll(" ", "").replace(/^0+/, "");

/** The identity of a line by its date, amount and description. */
export const contentKey = ({ day, amount, description, wording, firstDay, firstAmount }: Transaction): string =>
  `t${digest(`${dayToText(firstDay ?? day)}|${decimalToText(firstAmount ?? amount)}|${essence(wording ?? description)}`)}`;

/** The identity of a line by the bank's id. */
export const bankKey = (bankId: string): string => `b${digest(bankId.toLowerCase().replace(/^0+/, ""))}`;

/** Whether two account numbers, or names, can be one account's: a bank may show the last digits only. */
export function isSameAccountNumber(left: string, right: string): boolean {
  if (!/\d/.test(left) || !/\d/.test(right)) return essence(left) === essence(right);
  const [first, second] = [left, right].map((number) =>
    number
      .toUpperCase()
      .replace(/^.*[*•]|^.*XX/, "")
      .replace(/[^\dA-Z]/g, "")
      .replace(/^0+/, "")
      .padStart(4, "0"),
  );
  return first !== undefined && second !== undefined && (first.endsWith(second) || second.endsWith(first));
}

const textCheck = (description: string): string => digest(description.trim()).slice(-3);
const moneyCheck = (day: Day | undefined, amount: Decimal | undefined): string => digest(`${day}|${amount}`).slice(-3);

type Stamped = Partial<Pick<Transaction, "day" | "amount">> & Pick<Transaction, "description" | "fee">;

/** A line's StatementId: its statement's id, checks that show later whether the user has edited it, and any fee. */
export const stampOf = (statementId: string, { day, amount, description, fee }: Stamped): string =>
  `${statementId}.${textCheck(description)}${moneyCheck(day, amount)}${feeSuffix(fee)}`;

/** What differs from the line as it was imported. A line without a stamp tells nothing. */
export function editsSince(
  stamp: Value,
  { day, amount, description }: Stamped,
): { readonly text: boolean; readonly money: boolean } {
  const checks = valueToText(stamp).toLowerCase().split(".")[1];
  return {
    text: checks !== undefined && !checks.startsWith(textCheck(description)),
    money: checks !== undefined && !checks.endsWith(moneyCheck(day, amount)),
  };
}
