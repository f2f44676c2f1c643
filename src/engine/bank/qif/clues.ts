import type { DecimalMark } from "../../values/index.ts";
import type { Evidence } from "../evidence/decide.ts";
import type { Clue, DateOrder, Interpretation } from "../model.ts";
import { isCardPayment } from "../table/statement-words.ts";
import { type AmountText, signedValue } from "../text/amounts.ts";
import type { DateText } from "../text/dates.ts";
import type { QifLine } from "./lines.ts";

const DAYS_IN_A_YEAR = 366;

/** The ways that no other outdoes by reading all that they read, and more. */
function unbeaten<Way, Item>(
  ways: readonly Way[],
  items: readonly Item[],
  fits: (item: Item, way: Way) => boolean,
): Way[] {
  const adds = (one: Way, other: Way): boolean => items.some((item) => fits(item, one) && !fits(item, other));
  return ways.filter((way) => !ways.some((other) => adds(other, way) && !adds(way, other)));
}

function spanOf(dates: readonly DateText[], order: DateOrder): number {
  const days = dates.flatMap((date) => date[order] ?? []).sort((left, right) => left - right);
  return days.length < dates.length ? Infinity : (days.at(-1) ?? 0) - (days[0] ?? 0);
}

/** Any `27/03/24` could have its year first. That counts only where the other orders scatter the lines over years. */
function ordersOf(dates: readonly DateText[]): DateOrder[] {
  const usual: DateOrder[] = ["mdy", "dmy"];
  const isScattered = usual.every((order) => spanOf(dates, order) > DAYS_IN_A_YEAR);
  const orders = isScattered && spanOf(dates, "ymd") < DAYS_IN_A_YEAR ? [...usual, "ymd" as const] : usual;
  return unbeaten(orders, dates, (date, order) => date[order] !== undefined);
}

function signClues(lines: readonly QifLine[], isCard: boolean): Clue[] {
  const rule: Clue = {
    reading: { flipSign: false },
    strength: "default",
    reason: "In QIF, a negative amount is money out.",
  };
  const isNegative = ({ amounts: [first] }: QifLine): boolean =>
    (signedValue(first?.read, ".") ?? signedValue(first?.read, ",") ?? 0n) < 0n;
  const negatives = lines.filter(isNegative).length;
  if (!isCard || lines.length < 3 || negatives * 2 >= lines.length) return [rule];
  const payments = lines.filter(({ description }) => isCardPayment(description));
  if (payments.length > 0 && !payments.some(isNegative)) return [rule];
  const [strength, reason] =
    payments.length > 0 && payments.every(isNegative)
      ? (["convention", "The payments to the card are negative, so a positive amount is money out."] as const)
      : (["hint", "Most of this card's lines were read as money in. Were they purchases?"] as const);
  return [rule, { reading: { flipSign: true }, strength, reason }];
}

/** QIF names neither its date order nor its decimal mark. All the file's accounts are written alike. */
export function qifEvidence(
  all: readonly QifLine[],
  own: readonly QifLine[],
  isCard: boolean,
): Pick<Evidence, "allowed" | "clues"> {
  const loose = all.flatMap(({ date }) => (date && date.fixed === undefined ? [date] : []));
  const amounts = all.flatMap((line) => line.amounts.flatMap(({ read }) => read ?? []));
  const orders = loose.length > 0 ? ordersOf(loose) : [];
  const marks = unbeaten<DecimalMark, AmountText>([".", ","], amounts, (amount, mark) => amount[mark] !== undefined);
  const proof = (count: number, reading: Interpretation, reason: string): Clue[] =>
    count === 1 ? [{ reading, strength: "proof", reason, isOwn: true }] : [];
  return {
    allowed: { dateOrder: orders, decimalMark: marks, flipSign: [false, true] },
    clues: [
      ...proof(orders.length, { dateOrder: orders[0] }, "Some of the dates can be read in one order only."),
      ...proof(marks.length, { decimalMark: marks[0] }, "Some of the amounts can be read with one decimal mark only."),
      ...signClues(own, isCard),
    ],
  };
}
