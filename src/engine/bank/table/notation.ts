import { quote } from "../../language/index.ts";
import { type Day, dayToText, type DecimalMark, formatAmount, MONTH_NAMES, ONE, partsOf } from "../../values/index.ts";
import type { BankLayout } from "../layouts.ts";
import type { DateOrder, OpenChoice } from "../model.ts";
import type { AmountText } from "../text/amounts.ts";
import type { DateText } from "../text/dates.ts";

/** One way of reading a whole column. */
export interface Decision<T> {
  readonly value?: T;
  /** The file's own values allow no other. */
  readonly isProven?: boolean;
  readonly open?: OpenChoice;
}

export interface Written<T> {
  readonly text: string;
  readonly read: T;
}

const ORDER_NAMES: Record<DateOrder, string> = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };
const DAYS_IN_A_YEAR = 366;

function spoken(day: Day): string {
  const { year, month, date } = partsOf(day);
  return `${date} ${MONTH_NAMES[month - 1]} ${year}`;
}

/** The ways under which the most values can be read. A value that fits none of them is a bad line. */
function bestWays<Way>(ways: readonly Way[], count: (way: Way) => number): Way[] {
  const counts = ways.map(count);
  return ways.filter((_, index) => counts[index] === Math.max(...counts));
}

function span(dates: readonly DateText[], order: DateOrder): number {
  const days = dates.flatMap((date) => date[order] ?? []);
  return (
    days.reduce((last, day) => Math.max(last, day), -Infinity) -
    days.reduce((first, day) => Math.min(first, day), Infinity)
  );
}

/** Any `27.03.24` could have its year first. That counts only where the other orders scatter the lines over years. */
function possibleOrders(dates: readonly DateText[]): DateOrder[] {
  const count = (order: DateOrder): number => dates.filter((date) => date[order] !== undefined).length;
  const usual = bestWays<DateOrder>(["dmy", "mdy"], count);
  const lead = count("ymd") - count(usual[0] ?? "dmy");
  const isTight = span(dates, "ymd") < DAYS_IN_A_YEAR && usual.every((order) => span(dates, order) > DAYS_IN_A_YEAR);
  if (lead > 0 && (isTight || count(usual[0] ?? "dmy") === 0)) return ["ymd"];
  return lead === 0 && isTight ? [...usual, "ymd"] : usual;
}

function askDateOrder(question: string, orders: readonly DateOrder[], example: DateText): Decision<DateOrder> {
  const options = orders.map((dateOrder) => {
    const day = example[dateOrder];
    return { label: ORDER_NAMES[dateOrder] + (day === undefined ? "" : `: ${spoken(day)}`), choices: { dateOrder } };
  });
  return { open: { what: "dateOrder", question, options } };
}

/** Signs that a spreadsheet rewrote the dates that it could read in its own order, and left the others. */
function clash(
  all: readonly Written<DateText>[],
  loose: readonly Written<DateText>[],
): Decision<DateOrder> | undefined {
  const only = (order: DateOrder, other: DateOrder): Written<DateText>[] =>
    loose.filter(({ read }) => read[order] !== undefined && read[other] === undefined);
  const [dayFirst, monthFirst] = [only("dmy", "mdy"), only("mdy", "dmy")];
  if (dayFirst[0] && monthFirst[0] && Math.min(dayFirst.length, monthFirst.length) * 20 > loose.length) {
    const question = `The dates disagree: ${quote(dayFirst[0].text)} has the day first, and ${quote(monthFirst[0].text)} the month. Which is right?`;
    return askDateOrder(question, ["dmy", "mdy"], {});
  }
  const fixed = all.flatMap(({ read }) => read.fixed ?? []);
  const sure = dayFirst[0] ?? monthFirst[0];
  if (!sure || dayFirst.length + monthFirst.length < loose.length || fixed.some((day) => partsOf(day).date > 12))
    return undefined;
  const order = dayFirst[0] ? "dmy" : "mdy";
  const months = new Set(loose.map(({ read }) => partsOf(read[order] ?? (0 as Day)).month));
  const stray = fixed.find((day) => !months.has(partsOf(day).month) && months.has(partsOf(day).date));
  if (stray === undefined) return undefined;
  const question = `Some dates read like ${quote(sure.text)} and others like ${dayToText(stray)}: a spreadsheet may have swapped the day and month of those. It is safest to download the file again. Are they right as they stand?`;
  return askDateOrder(question, [order], {});
}

/** `others` are the file's other dates, which the bank writes in the same order. */
export function decideDateOrder(
  all: readonly Written<DateText>[],
  others: readonly DateText[],
  layout: BankLayout | undefined,
  hint: DateOrder | undefined,
): Decision<DateOrder> {
  const loose = all.filter(({ read }) => read.fixed === undefined);
  const separator = loose[0]?.read.separator;
  if (separator === undefined) return {};
  let orders = possibleOrders(loose.map(({ read }) => read));
  const clashing = orders[0] === "ymd" ? undefined : clash(all, loose);
  if (clashing) return clashing;
  const alike = others.filter((date) => date.separator === separator);
  orders = bestWays(orders, (order) => alike.filter((date) => date[order] !== undefined).length);
  if (orders.length === 1) return { value: orders[0], isProven: true };
  const expected = [hint, layout?.dates?.[1] === separator ? layout.dates[0] : undefined];
  const settled = expected.find((order) => order && orders.includes(order));
  const example = loose.find(({ read }) => new Set(orders.map((order) => read[order])).size > 1);
  if (settled || !example) return { value: settled ?? orders[0] };
  return askDateOrder(
    `Which day is ${quote(example.text)}? No date in the file shows the order.`,
    orders,
    example.read,
  );
}

export interface MarkEvidence {
  /** The running balances, which the bank writes in the same way. */
  readonly balances: readonly AmountText[];
  /** How well the running balance fits the amounts with this mark. */
  readonly fit: (mark: DecimalMark) => number;
  readonly expected: DecimalMark | undefined;
  readonly currency: string | undefined;
}

const THREE_DECIMALS = /BHD|JOD|KWD|OMR|TND|BTC|ETH/;
const NO_DECIMALS = /JPY|KRW|CLP|ISK|VND/;

export function decideDecimalMark(all: readonly Written<AmountText>[], evidence: MarkEvidence): Decision<DecimalMark> {
  const amounts = all.map(({ read }) => read);
  let marks: DecimalMark[] = [".", ","];
  for (const column of [amounts, evidence.balances]) {
    marks = bestWays(marks, (mark) => column.filter((amount) => amount[mark] !== undefined).length);
  }
  if (marks.length === 1) return { value: marks[0], isProven: true };
  const example = all.find(({ read }) => read["."] !== undefined && read[","] !== undefined && read["."] !== read[","]);
  if (!example) return { value: evidence.expected ?? "." };
  marks = bestWays(marks, evidence.fit);
  if (marks.length === 1) return { value: marks[0], isProven: true };
  if (evidence.expected) return { value: evidence.expected };
  // Nobody writes dollars or yen to three places, so the mark in `$1,234` groups thousands.
  const written = example.read.currency;
  const isWhole = written ? !THREE_DECIMALS.test(written) : NO_DECIMALS.test(evidence.currency ?? "");
  const whole = marks.filter((mark) => amounts.every((amount) => (amount[mark] ?? 0n) % ONE === 0n));
  if (isWhole && whole.length === 1) return { value: whole[0] };
  const options = marks.map((decimalMark) => ({
    label: `${decimalMark === "." ? "Decimal point" : "Decimal comma"}: ${formatAmount(example.read[decimalMark] ?? 0n).replaceAll(",", "")}`,
    choices: { decimalMark },
  }));
  const question = `How much is ${quote(example.text)}? No amount in the file shows the decimal mark.`;
  return { open: { what: "decimalMark", question, options } };
}
