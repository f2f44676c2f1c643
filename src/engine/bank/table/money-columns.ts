import { abs, type Decimal, type DecimalMark, isCurrencyCode } from "../../values/index.ts";
import type { Columns } from "../model.ts";
import { currencyIn, isNoAmount, otherMark, readAmountText, signedValue } from "../text/amounts.ts";
import { type HeaderWord, isPaidOut, says } from "./header-words.ts";
import { cellAt, type StatementTable } from "./locate.ts";

/** A column of numbers, as the sample shows it. */
interface Figures {
  readonly column: number;
  readonly values: readonly (Decimal | undefined)[];
  /** It has decimals, signs or currencies, which a count or a cheque number lacks. */
  readonly looksLikeMoney: boolean;
  /** Some of its figures have `CR` or the like. */
  readonly isMarked: boolean;
  readonly says: (word: HeaderWord) => boolean;
  /** The one that its header names. */
  readonly currency?: string;
  /** How many different currencies the next column names. */
  readonly currenciesBeside: number;
}

/** One column, or two of which each row fills one, that could hold the amounts. */
interface Candidate {
  readonly parts: readonly Figures[];
  readonly sizes: readonly (Decimal | undefined)[];
  readonly balance?: Figures;
  readonly score: number;
}

export interface MoneyColumns {
  readonly columns: Columns;
  /** Other columns that fit about as well, and give other amounts. */
  readonly rivals: readonly Columns[];
  /** There are two, whose names do not say which is money out. Their signs differ, or leave it open. */
  readonly unnamedPair?: "signed" | "open";
}

const MOST_FIGURE_COLUMNS = 24;
const CLEAR_LEAD = 1.5;

/** The decimal mark that most of the sample's figures need, for a column whose own figures allow both. */
function likelyMark({ sample, names }: StatementTable): DecimalMark {
  const amounts = sample.flatMap(({ cells }) =>
    cells.slice(0, names.length).flatMap((cell) => readAmountText(cell) ?? []),
  );
  const count = (mark: DecimalMark): number => amounts.filter((amount) => amount[mark] !== undefined).length;
  return count(",") > count(".") ? "," : ".";
}

function figuresOf(table: StatementTable, column: number, likely: DecimalMark): Figures | undefined {
  const has = (word: HeaderWord): boolean => says(table.words[column] ?? "", word);
  const cells = table.sample.map((row) => cellAt(row, column));
  const filled = cells.filter((cell) => !isNoAmount(cell));
  const amounts = cells.map(readAmountText);
  const count = (mark: DecimalMark): number => amounts.filter((amount) => amount?.[mark] !== undefined).length;
  const mark = count(otherMark(likely)) > count(likely) ? otherMark(likely) : likely;
  const isNamed = has("amount") || has("plus") || has("minus") || has("balance");
  if (filled.length === 0 ? !isNamed : count(mark) < filled.length * (isNamed ? 0.3 : 0.6)) return undefined;
  const references = filled.filter((cell) => /^-?(?:0\d+|\d{10,})$/.test(cell));
  const isReference =
    (has("number") && !filled.some((cell) => /[.,]\d\d$/.test(cell))) || references.length * 2 > filled.length;
  if (isReference && !has("amount") && !has("balance") && (has("number") || !isNamed)) return undefined;
  const values = amounts.map((amount) => signedValue(amount, mark));
  // With one line, no running balance can show that a whole number is not the amount.
  const looksLikeMoney = filled.some((cell) => /\D/.test(cell) || (cells.length === 1 && cell.length < 8));
  const currenciesBeside = new Set(table.sample.map((row) => cellAt(row, column + 1)).filter(isCurrencyCode)).size;
  return {
    column,
    values,
    looksLikeMoney,
    isMarked: amounts.some((amount) => amount?.direction),
    says: has,
    currenciesBeside,
    currency: currencyIn(table.names[column] ?? ""),
  };
}

const isUsed = (value: Decimal | undefined): value is Decimal => value !== undefined && value !== 0n;
const namedWay = ({ says: has }: Figures): number => Number(has("plus")) - Number(has("minus"));

/** The share of neighbouring rows whose balances differ by one's amount, read downward or upward. */
function chainShare(sizes: Candidate["sizes"], balance: Figures): number {
  let [links, down, up] = [0, 0, 0];
  balance.values.forEach((value, row) => {
    const before = balance.values[row - 1];
    if (value === undefined || before === undefined) return;
    links++;
    if (value !== before && abs(value - before) === sizes[row]) down++;
    if (value !== before && abs(value - before) === sizes[row - 1]) up++;
  });
  const held = Math.max(down, up);
  const isTelling = balance.looksLikeMoney || new Set(sizes).size > 1;
  return isTelling && held * 3 >= links && held > 0 ? held / links : 0;
}

/** Some banks give the balance before each line as well as the one after it, in that order. */
function isBalanceBefore(balance: Figures, sizes: Candidate["sizes"], all: readonly Figures[]): boolean {
  const isAfter = ({ values }: Figures): boolean =>
    values.every((value, row) => value !== undefined && abs(value - (balance.values[row] ?? value)) === sizes[row]);
  return all.some((other) => other.column > balance.column && isAfter(other));
}

function nameScore(parts: readonly Figures[]): number {
  const scores = parts.map((part) => {
    if (part.says("fee") || part.says("aside")) return -3;
    if (parts.length === 2) return namedWay(part) === 0 ? 0 : 3;
    return part.says("net") ? 7 : part.says("amount") ? 5 : part.says("plus") || part.says("minus") ? 2 : 0;
  });
  return scores.reduce((total: number, score) => total + score, 0);
}

/** A price in the shop's currency, in a file that also has what it came to in the account's. */
const isForeign = (figures: Figures, all: readonly Figures[]): boolean =>
  figures.currenciesBeside > 1 && all.some((other) => other.currenciesBeside === 1 && !other.says("balance"));

function judge(parts: readonly Figures[], all: readonly Figures[]): Candidate {
  const [first, second] = parts.map((part) => part.values);
  const values = (first ?? []).map((value, row) => (isUsed(value) ? value : (second?.[row] ?? value)));
  const sizes = values.map((value) => (value === undefined ? undefined : abs(value)));
  const chains = all
    .filter((other) => !parts.includes(other) && !isBalanceBefore(other, sizes, all))
    .filter((other) => other.says("balance") || !(other.says("amount") || other.says("aside")))
    .map((other) => ({ other, share: chainShare(sizes, other), isNamed: other.says("balance") }))
    .filter(({ share, isNamed }) => share > 0 || isNamed)
    .sort((left, right) => right.share - left.share);
  const score =
    (6 * values.filter(isUsed).length) / Math.max(values.length, 1) +
    nameScore(parts) +
    (parts.some((part) => isForeign(part, all)) ? -CLEAR_LEAD : 0) +
    (parts.some((part) => part.looksLikeMoney) ? 2 : 0) +
    (parts.length === 2 || parts[0]?.isMarked || values.some((value) => isUsed(value) && value < 0n) ? 1 : 0) +
    10 * (chains[0]?.share ?? 0);
  return { parts, sizes, balance: chains[0]?.other, score };
}

function isPair(first: Figures, second: Figures): boolean {
  if (first.currency && second.currency && first.currency !== second.currency) return false;
  const isFeeOf = (fee: Figures, amount: Figures): boolean =>
    fee.says("fee") && namedWay(fee) === 0 && amount.says("amount") && namedWay(amount) === 0;
  if (isFeeOf(first, second) || isFeeOf(second, first)) return false;
  const both = first.values.filter((value, row) => isUsed(value) && isUsed(second.values[row]));
  const names = namedWay(first) * namedWay(second);
  if (names !== 0) return names < 0 && both.length * 2 <= first.values.length;
  return both.length * 20 <= first.values.length - 1 && first.values.some(isUsed) && second.values.some(isUsed);
}

function signOf({ values }: Figures): number {
  return Math.sign(values.filter(isUsed).reduce((total, value) => total + (value < 0n ? -1 : 1), 0));
}

/** Above 0 if the second column is money in, below if the first is, and 0 if nothing says. */
const pairOrder = (first: Figures, second: Figures): number =>
  namedWay(second) - namedWay(first) || signOf(second) - signOf(first);

function rolesOf({ parts: [first, second], balance }: Candidate): Columns {
  const found = { Amount: [], Minus: [], Plus: [], Balance: balance ? [balance.column] : [] };
  if (!first) return found;
  if (!second) {
    const way = first.says("amount") || signOf(first) < 0 ? 0 : namedWay(first);
    return { ...found, [way === 0 ? "Amount" : way > 0 ? "Plus" : "Minus"]: [first.column] };
  }
  const [minus, plus] = pairOrder(first, second) < 0 ? [second, first] : [first, second];
  return { ...found, Minus: [minus.column], Plus: [plus.column] };
}

function candidatesAmong(all: readonly Figures[], chosen: Columns): Figures[][] {
  const given = [chosen.Amount, chosen.Minus, chosen.Plus].flatMap((columns) => columns ?? []);
  if (given.length > 0) return [all.filter((figures) => given.includes(figures.column))];
  const usable = all.filter((figures) => !figures.says("balance") && !chosen.Balance?.includes(figures.column));
  const pairs = usable.flatMap((first, index) =>
    usable.slice(index + 1).flatMap((second) => (isPair(first, second) ? [[first, second]] : [])),
  );
  // Half of a pair would drop the other half's money.
  const singles = usable.filter((figures) => !pairs.some((pair) => pair.includes(figures) && nameScore(pair) === 6));
  return [...singles.filter(({ values }) => values.some((value) => value !== undefined)).map((one) => [one]), ...pairs];
}

/** After amounts that are mostly negative, a column without signs is a balance from which lines are missing. */
function isLooseBalance({ parts: [other] }: Candidate, { parts: [amounts] }: Candidate): boolean {
  if (!other || !amounts || other.column < amounts.column || amounts.values.length < 3) return false;
  return signOf(amounts) < 0 && other.values.every((value) => isUsed(value) && value > 0n);
}

/** A till's export has many sums for each sale. The one that reaches the account is another less the fee. */
function paidOutAmong({ words }: StatementTable, all: readonly Figures[]): Figures | undefined {
  const isLess = (net: Figures, gross: Figures, fee: Figures): boolean =>
    fee.values.some(
      (value, row) => isUsed(value) && (gross.values[row] ?? 0n) - (net.values[row] ?? 0n) === abs(value),
    );
  return all.find(
    (net) =>
      isPaidOut(words[net.column]) &&
      all.some((fee) => fee.says("fee") && all.some((gross) => isLess(net, gross, fee))),
  );
}

/** Finds the amounts and the running balance among the columns that `isFree` allows. */
export function findMoneyColumns(
  table: StatementTable,
  chosen: Columns,
  isFree: (column: number) => boolean,
): MoneyColumns {
  const likely = likelyMark(table);
  const all = table.names
    .flatMap((_, column) => (isFree(column) ? (figuresOf(table, column, likely) ?? []) : []))
    .slice(0, MOST_FIGURE_COLUMNS);
  const [best, ...others] = candidatesAmong(all, chosen)
    .map((parts) => judge(parts, all))
    .sort((left, right) => right.score - left.score);
  if (!best) return { columns: {}, rivals: [] };
  const rivals = others.filter(
    (other) =>
      best.score - other.score < CLEAR_LEAD &&
      !isLooseBalance(other, best) &&
      !other.parts.some((part) => best.parts.includes(part)) &&
      other.sizes.some((size, row) => size !== best.sizes[row]),
  );
  const paidOut = rivals.length > 0 ? paidOutAmong(table, all) : undefined;
  if (paidOut) return { columns: { ...rolesOf(judge([paidOut], all)), Fee: [] }, rivals: [] };
  const [first, second] = best.parts;
  const fee = all.find((figures) => figures.says("fee") && !best.parts.includes(figures) && !first?.says("net"));
  return {
    columns: { ...rolesOf(best), Fee: fee ? [fee.column] : [] },
    rivals: rivals.map(rolesOf),
    unnamedPair:
      first && second && namedWay(first) === namedWay(second)
        ? pairOrder(first, second) === 0
          ? "open"
          : "signed"
        : undefined,
  };
}
