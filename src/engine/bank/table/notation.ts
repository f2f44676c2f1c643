import { quote } from "../../language/index.ts";
import { type Day, dayToText, type DecimalMark, ONE, partsOf } from "../../values/index.ts";
import { ORDER_NAMES } from "../evidence/ask.ts";
import type { BankLayout } from "../layouts.ts";
import type { Clue, Columns, DateOrder, OpenChoice, StatementHints } from "../model.ts";
import { type AmountText, figureIn, readAmountText, signedValue } from "../text/amounts.ts";
import { datesIn, type DateText, readDate } from "../text/dates.ts";
import { bestChain } from "./chain.ts";
import type { TableLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { headerCurrency, type Shape } from "./shape.ts";

/** What a table allows for its dates or for its decimal mark, and what speaks for each. */
export interface Notation<T> {
  readonly values: readonly T[];
  readonly clues: readonly Clue[];
  readonly question?: string;
  /** A question that no weighing answers. */
  readonly open?: OpenChoice;
}

interface Written<T> {
  readonly text: string;
  readonly read: T;
}

const DAYS_IN_A_YEAR = 366;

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

const orderProof = (dateOrder: DateOrder, text: string): Clue => ({
  reading: { dateOrder },
  strength: "proof",
  reason: `${quote(text)} has the ${ORDER_NAMES[dateOrder].toLowerCase()}.`,
  isOwn: true,
});

/** Signs that a spreadsheet rewrote the dates that it could read in its own order, and left the others. */
function clash(
  all: readonly Written<DateText>[],
  loose: readonly Written<DateText>[],
): Notation<DateOrder> | undefined {
  const only = (order: DateOrder, other: DateOrder): Written<DateText>[] =>
    loose.filter(({ read }) => read[order] !== undefined && read[other] === undefined);
  const [dayFirst, monthFirst] = [only("dmy", "mdy"), only("mdy", "dmy")];
  if (dayFirst[0] && monthFirst[0] && Math.min(dayFirst.length, monthFirst.length) * 20 > loose.length) {
    return {
      values: ["dmy", "mdy"],
      clues: [orderProof("dmy", dayFirst[0].text), orderProof("mdy", monthFirst[0].text)],
      question: `The dates disagree: ${quote(dayFirst[0].text)} has the day first, and ${quote(monthFirst[0].text)} the month. Which is right?`,
    };
  }
  const fixed = all.flatMap(({ read }) => read.fixed ?? []);
  const sure = dayFirst[0] ?? monthFirst[0];
  if (!sure || dayFirst.length + monthFirst.length < loose.length || fixed.some((day) => partsOf(day).date > 12))
    return undefined;
  const dateOrder = dayFirst[0] ? "dmy" : "mdy";
  const months = new Set(loose.map(({ read }) => partsOf(read[dateOrder] ?? (0 as Day)).month));
  const stray = fixed.find((day) => !months.has(partsOf(day).month) && months.has(partsOf(day).date));
  if (stray === undefined) return undefined;
  const question = `Some dates read like ${quote(sure.text)} and others like ${dayToText(stray)}: a spreadsheet may have swapped the day and month of those. It is safest to download the file again. Are they right as they stand?`;
  const options = [{ label: ORDER_NAMES[dateOrder], choices: { dateOrder } } as const];
  return { values: [dateOrder], clues: [], open: { what: "dateOrder", question, options } };
}

/** `others` are the file's other dates, which the bank writes in the same order. */
export function dateNotation(
  all: readonly Written<DateText>[],
  others: readonly DateText[],
  layout?: BankLayout,
): Notation<DateOrder> {
  const loose = all.filter(({ read }) => read.fixed === undefined);
  const [first] = loose;
  if (first?.read.separator === undefined) return { values: [], clues: [] };
  const { separator } = first.read;
  const possible = possibleOrders(loose.map(({ read }) => read));
  const clashing = possible[0] === "ymd" ? undefined : clash(all, loose);
  if (clashing) return clashing;
  const alike = others.filter((date) => date.separator === separator);
  const [only, ...rivals] = bestWays(possible, (order) => alike.filter((date) => date[order] !== undefined).length);
  const clues: Clue[] = [];
  if (only && rivals.length === 0) {
    const telling = loose.find(
      ({ read }) => read[only] !== undefined && (read.dmy === undefined || read.mdy === undefined),
    );
    const reason = `The file's other dates have the ${ORDER_NAMES[only].toLowerCase()}.`;
    clues.push({ ...orderProof(only, (telling ?? first).text), ...(possible.length > 1 && { reason }) });
  }
  if (layout?.dates?.[1] === separator) {
    const [dateOrder] = layout.dates;
    const reason = `${layout.name} writes the ${ORDER_NAMES[dateOrder].toLowerCase()}.`;
    clues.push({ reading: { dateOrder }, strength: "convention", reason });
  }
  const values = only && rivals.length > 0 ? [only, ...rivals] : possible;
  const example = loose.find(({ read }) => new Set(values.map((order) => read[order])).size > 1) ?? first;
  return { values, clues, question: `Which day is ${quote(example.text)}? No date in the file shows the order.` };
}

const DOTTED: Clue = {
  reading: { dateOrder: "dmy" },
  strength: "convention",
  reason: "Where dates have dots and amounts a decimal comma, the day comes first.",
};

/** What the account's other statements show comes before what is known of the layout. */
export function datesOfTable(
  lines: readonly TableLine[],
  { table, layout, dates }: Shape,
  hints: StatementHints,
): Notation<DateOrder> {
  const distinct = new Map(
    lines.flatMap(({ dateText, date, money }) => (date && money.length > 0 ? [[dateText, date] as const] : [])),
  );
  const otherCells = new Set(dates.slice(1).flatMap((column) => table.body.map((row) => cellAt(row, column))));
  const others = [
    ...[...otherCells, ...lines.flatMap((line) => (line.money.length === 0 ? [line.dateText] : []))].flatMap(
      (cell) => readDate(cell) ?? [],
    ),
    ...table.above.flatMap((row) => datesIn(row.cells.join("; "))),
  ];
  const all = [...distinct].map(([text, read]) => ({ text, read }));
  const notation = dateNotation(all, others, hints.dateOrder ? undefined : layout);
  const hasComma = lines.some(({ money }) => money.some(({ read }) => read && read["."] === undefined));
  const isDotted = all.every(({ text }) => /^\d\d?\. ?\d\d?\. ?\d{4}/.test(text));
  return hasComma && isDotted && !hints.dateOrder ? { ...notation, clues: [...notation.clues, DOTTED] } : notation;
}

const MARKS: readonly DecimalMark[] = [".", ","];
const THREE_DECIMALS = /BHD|JOD|KWD|OMR|TND|BTC|ETH/;
const NO_DECIMALS = /JPY|KRW|CLP|ISK|VND/;

/** How many lines' balances follow from their amounts with this mark. */
function balanceFit(lines: readonly TableLine[], { Minus, Balance }: Columns, mark: DecimalMark): number {
  const steps = lines.map(({ money, row }) => {
    const amounts = money.map(
      ({ column, read }) => (signedValue(read, mark) ?? 0n) * (Minus?.includes(column) ? -1n : 1n),
    );
    const amount = amounts.find((each) => each !== 0n) ?? 0n;
    return { day: 0 as Day, amount, balance: figureIn(cellAt(row, Balance?.[0]), mark) };
  });
  return bestChain(steps).held;
}

/** For amounts such as `1,200`, which no other figure in the file explains. */
function usualMark(all: readonly Written<AmountText>[], example: AmountText, shape: Shape, currency: string): Clue[] {
  // Chinese, Japanese, Korean and Thai have no decimal comma. A point may still group a foreign currency's thousands.
  const lacksComma = shape.table.names.some((name) => /[\p{sc=Han}\p{sc=Hangul}\p{sc=Thai}]/u.test(name));
  // Nobody writes dollars or yen to three places, so the mark in `$1,234` groups thousands.
  const isWhole = example.currency ? !THREE_DECIMALS.test(example.currency) : NO_DECIMALS.test(currency);
  const whole = MARKS.filter((mark) => all.every(({ read }) => (read[mark] ?? 0n) % ONE === 0n));
  const clue = (decimalMark: DecimalMark | undefined, reason: string): Clue[] =>
    decimalMark ? [{ reading: { decimalMark }, strength: "default", reason }] : [];
  return [
    ...clue(
      lacksComma && !all.some(({ text }) => text.includes(".")) ? "." : undefined,
      "In this language a comma groups thousands.",
    ),
    ...clue(isWhole && whole.length === 1 ? whole[0] : undefined, "This currency has no third decimal."),
  ];
}

export function marksOfTable(lines: readonly TableLine[], shape: Shape, hints: StatementHints): Notation<DecimalMark> {
  const { columns, layout } = shape;
  const dated = lines.filter((line) => line.date);
  const all = dated.flatMap((line) => line.money.flatMap(({ text, read }) => (read ? [{ text, read }] : [])));
  const balances = dated.slice(0, 1000).flatMap(({ row }) => readAmountText(cellAt(row, columns.Balance?.[0])) ?? []);
  const values = bestWays(MARKS, (mark) => all.filter(({ read }) => read[mark] !== undefined).length);
  const proof = ([decimalMark, other]: readonly DecimalMark[], reason: string): Clue[] =>
    decimalMark && !other ? [{ reading: { decimalMark }, strength: "proof", reason, isOwn: true }] : [];
  const telling = all.find(({ read }) => read["."] === undefined || read[","] === undefined);
  const byBalances = bestWays(values, (mark) => balances.filter((amount) => amount[mark] !== undefined).length);
  const shown = values.length === 1 && telling ? quote(telling.text) : "The balance";
  const clues = proof(byBalances, `${shown} shows the decimal mark.`);
  const example = all.find(({ read }) => read["."] !== undefined && read[","] !== undefined && read["."] !== read[","]);
  const expected = hints.decimalMark ?? layout?.decimalMark;
  if (!example) return { values: byBalances.length === 1 ? byBalances : [expected ?? "."], clues };
  if (byBalances.length > 1 && balances.length > 0) {
    const fitting = bestWays(MARKS, (mark) => balanceFit(dated, columns, mark));
    clues.push(...proof(fitting, "The running balance adds up with this decimal mark only."));
  }
  if (layout?.decimalMark && !hints.decimalMark) {
    const reason = `${layout.name} uses a decimal ${layout.decimalMark === "." ? "point" : "comma"}.`;
    clues.push({ reading: { decimalMark: layout.decimalMark }, strength: "convention", reason });
  }
  const currency = headerCurrency(shape) ?? cellAt(dated[0]?.row ?? { line: 0, cells: [] }, columns.Currency?.[0]);
  return {
    values,
    clues: [...clues, ...usualMark(all, example.read, shape, currency)],
    question: `How much is ${quote(example.text)}? No amount in the file shows the decimal mark.`,
  };
}
