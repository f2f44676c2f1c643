import { currencyOf, isCurrencyCode } from "../../values/index.ts";
import type { BankLayout } from "../layouts.ts";
import type { ColumnRole, Columns } from "../model.ts";
import { currencyIn } from "../text/amounts.ts";
import { directionOf, unsettled } from "./cell-words.ts";
import { dateColumns } from "./date-columns.ts";
import { type HeaderWord, says } from "./header-words.ts";
import { layoutColumns } from "./known-layout.ts";
import { cellAt, type StatementTable } from "./locate.ts";
import { findMoneyColumns, type MoneyColumns } from "./money-columns.ts";
import { repeatedBalances } from "./stated-columns.ts";
import { directionOfType, isLoneMark, isWords } from "./statement-words.ts";

export interface FoundColumns extends MoneyColumns {
  /** Every column of dates, the transaction's own first. */
  readonly dates: readonly number[];
  /** No header names the description, so another download could suggest another column. */
  readonly isDescriptionGuessed: boolean;
  /** Columns that add to the description, but not to a line's identity. Absent if the description was given. */
  readonly extraParties?: readonly number[];
}

/** A column, with the filled cells of the sample. */
interface Column {
  readonly index: number;
  readonly cells: readonly string[];
  readonly says: (word: HeaderWord) => boolean;
}

const IBAN = /^[A-Z]{2}\d\d[\dA-Z ]{10,38}$/i;

const share = ({ cells }: Column, test: (cell: string) => unknown): number =>
  cells.filter(test).length / Math.max(cells.length, 1);
const indexes = (columns: readonly Column[]): number[] => columns.map((column) => column.index);
const firstOf = (columns: readonly Column[]): number[] => indexes(columns.slice(0, 1));

function directionColumn(free: readonly Column[], rows: number): number[] {
  const known = (column: Column): number => share(column, column.says("direction") ? directionOfType : directionOf);
  const fitting = free.filter((column) => {
    const ways = new Set(column.cells.map(directionOf));
    // A column of nothing but `C` may mean cleared, and one of dashes nothing at all.
    const isTelling =
      (ways.has(1) && ways.has(-1)) || column.says("direction") || share(column, (cell) => cell.length > 1) > 0;
    const isFilled = column.cells.length * 2 > rows || share(column, isLoneMark) === 1;
    return isTelling && !column.says("holder") && isFilled && known(column) >= 0.5;
  });
  return firstOf(fitting.sort((left, right) => known(right) - known(left)));
}

const couldBeCurrency = (cell: string): boolean => /^[A-Z]{3}$/.test(cell) || currencyOf(cell) !== undefined;

/** The currency of the amounts, and not that in which a purchase abroad was priced. */
function currencyColumn(free: readonly Column[], table: StatementTable, money: Columns): number[] {
  const amount = money.Amount?.[0] ?? money.Minus?.[0] ?? money.Plus?.[0] ?? 0;
  if (currencyIn(table.names[amount] ?? "")) return [];
  const used = Object.values(money).flat();
  const isBesideOtherAmount = ({ index }: Column): boolean =>
    [index - 1, index + 1].some((next) => says(table.words[next] ?? "", "amount") && !used.includes(next)) &&
    ![index - 1, index + 1].some((next) => used.includes(next));
  const distance = ({ index }: Column): number => Math.abs(index - amount - 0.25);
  const fitting = free.filter(
    (column) =>
      share(column, column.says("currency") ? couldBeCurrency : isCurrencyCode) >= 0.5 &&
      column.cells.length * 2 > table.sample.length &&
      !column.says("aside") &&
      !isBesideOtherAmount(column),
  );
  return firstOf(fitting.sort((left, right) => distance(left) - distance(right)));
}

function namedDescription(free: readonly Column[]): number[] {
  const named = (word: HeaderWord): Column[] =>
    free.filter(
      (column) => column.says(word) && !column.says("holder") && !column.says("date") && !column.says("category"),
    );
  const isText = (column: Column): boolean => !column.says("number") || column.says("description");
  const parties = named("party").filter(isText).slice(0, 2);
  const texts = named("description").slice(0, 2);
  const remarks = texts.length > 0 ? [] : named("remark").filter((column) => isText(column) || parties.length > 0);
  const main = free.filter((column) => column.says("mainParty")).slice(0, 1);
  const others = parties.filter((column) => main.length === 0 || share(column, (cell) => IBAN.test(cell)) < 1);
  return [...new Set(indexes([...main, ...others, ...texts, ...remarks.slice(0, 1)]))];
}

const variety = ({ cells }: Column): number => new Set(cells).size;

/** Where the description only repeats a few types, the column of names under a header that is not known. */
function likelyParty(free: readonly Column[], described: readonly Column[], rows: number): Column[] {
  const types = Math.max(...described.map(variety));
  if (types * 2 > rows || described.some((column) => column.says("party") || column.says("mainParty"))) return [];
  const isName = (cell: string): boolean => isWords(cell) && !/\d{4}/.test(cell);
  const isOther = (column: Column): boolean => column.says("holder") || column.says("direction");
  return free
    .filter((column) => !isOther(column) && variety(column) >= 2 * types && share(column, isName) >= 0.8)
    .slice(0, 1);
}

/** The first column whose different values hold about the most letters: a type or a category repeats itself. */
function wordiest(free: readonly Column[]): number[] {
  const letters = free.map(({ cells }) => [...new Set(cells.filter(isWords))].join("").replace(/\P{L}/gu, "").length);
  const most = Math.max(...letters, 1);
  return firstOf(free.filter((_, index) => (letters[index] ?? 0) >= 0.7 * most));
}

function detectColumns(table: StatementTable, all: readonly Column[], chosen: Columns): FoundColumns {
  const found = dateColumns(table);
  const dates = [...new Set([...(chosen.Date ?? []), ...found])];
  const noMoney = [...dates, ...repeatedBalances(table).map(({ column }) => column)];
  const money = findMoneyColumns(table, chosen, (column) => !noMoney.includes(column) || chosen.Amount?.[0] === column);
  const columns: Partial<Record<ColumnRole, readonly number[]>> = { Date: dates.slice(0, 1), ...money.columns };
  const free = (): Column[] => {
    const taken = [...dates, ...Object.values({ ...columns, ...chosen }).flat()];
    return all.filter((column) => !taken.includes(column.index));
  };
  columns.Currency = currencyColumn(free(), table, money.columns);
  columns.Id = firstOf(free().filter((column) => column.says("id")));
  // A column that is only called Account may be the other party's, unless it never changes.
  const isOwn = (column: Column): boolean =>
    column.says("account") && column.cells.length > 1 && new Set(column.cells).size === 1;
  columns.AccountNumber = firstOf([
    ...free().filter((column) => column.says("accountNumber")),
    ...free().filter(isOwn),
  ]);
  columns.Category = firstOf(free().filter((column) => column.says("category")));
  const named = namedDescription(free().filter((column) => share(column, directionOf) < 1));
  columns.Description = named;
  if (money.columns.Amount?.length) columns.Direction = directionColumn(free(), table.sample.length);
  const isStatus = (column: Column): boolean => share(column, unsettled) > 0 && new Set(column.cells).size <= 6;
  columns.Status = firstOf([...free().filter(isStatus), ...free().filter((column) => column.says("status"))]);
  const isDescriptionGuessed = !all.some((column) => named.includes(column.index) && column.cells.length > 0);
  if (isDescriptionGuessed) columns.Description = wordiest(free());
  // Words such as Deposit and Withdrawal give the direction, and may be all the description that there is.
  if (columns.Description.length === 0)
    columns.Description = firstOf(
      all.filter((column) => column.says("description") && share(column, directionOf) === 1),
    );
  const known = free().filter((column) => column.says("extraParty"));
  const described = all.filter((column) => named.includes(column.index));
  const extra = known.length > 0 || isDescriptionGuessed ? known : likelyParty(free(), described, table.sample.length);
  const extraParties = chosen.Description ? undefined : indexes(extra);
  return { ...money, columns, dates, extraParties, isDescriptionGuessed: isDescriptionGuessed && !chosen.Description };
}

/** The user's choices come first, then the known layout, then what the values show. */
export function findColumns(table: StatementTable, layout: BankLayout | undefined, chosen: Columns = {}): FoundColumns {
  const all = table.words.map((name, index) => ({
    index,
    cells: table.sample.map((row) => cellAt(row, index)).filter((cell) => cell !== ""),
    says: (word: HeaderWord) => says(name, word),
  }));
  const known = layout && layoutColumns(layout, table);
  const found: FoundColumns = known
    ? {
        columns: known,
        dates: [...new Set([...(chosen.Date ?? known.Date ?? []), ...dateColumns(table)])],
        rivals: [],
        isDescriptionGuessed: false,
      }
    : detectColumns(table, all, chosen);
  const hasChosenMoney = [chosen.Amount, chosen.Plus, chosen.Minus].some((columns) => columns?.length);
  const taken = Object.values(chosen).flat();
  const kept = Object.entries(found.columns)
    .filter(([role]) => !hasChosenMoney || !["Amount", "Plus", "Minus"].includes(role))
    .map(([role, columns]) => [role, columns.filter((column) => !taken.includes(column))] as const);
  const columns = Object.fromEntries(
    [...kept, ...Object.entries(chosen)].filter(([role, list]) => list.length > 0 || role in chosen),
  );
  return { ...found, columns, unnamedPair: hasChosenMoney ? undefined : found.unnamedPair };
}
