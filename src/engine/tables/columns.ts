// Which of a table's columns holds what.
import { foldHeader, isNoAmount, readAmountText, readDate, says } from "../bank/index.ts";
import { type Cell, cellText, filledColumns, isBlank, type Row } from "../language/index.ts";
import { compareText, currencyOf } from "../values/index.ts";
import { claimOf, EXACT, ROLES, saysPrice, saysQuantity, type TableRole, wordsOfHeading } from "./column-words.ts";

export const readsAsDate = (cell: Cell): boolean =>
  typeof cell === "object" ? cell.kind === "date" : typeof cell === "string" && readDate(cell.trim()) !== undefined;

export const readsAsAmount = (cell: Cell): boolean =>
  typeof cell === "number" || (typeof cell === "string" && readAmountText(cell.trim()) !== undefined);

/** What most of a column must hold, where its name alone could mislead: "Expense" may head the categories. */
const CONTENTS: Partial<Record<TableRole, (cell: Cell) => boolean>> = {
  date: readsAsDate,
  moneyOut: readsAsAmount,
  moneyIn: readsAsAmount,
  amount: readsAsAmount,
  balance: readsAsAmount,
  currency: (cell) => currencyOf(cellText(cell)) !== undefined,
};

function mostlyHolds(body: readonly Row[], column: number, fits: (cell: Cell) => boolean): boolean {
  let lead = 0;
  for (const { cells } of body) if (!isNoAmount(cellText(cells[column]))) lead += fits(cells[column]) ? 1 : -1;
  return lead >= 0;
}

const DECIDES_MONEY: readonly TableRole[] = ["date", "moneyOut", "moneyIn", "amount"];

const NAMES_ACCOUNTS: readonly TableRole[] = ["account", "category"];

export interface TableHeader {
  /** One row, or two. */
  readonly rows: readonly Row[];
  /** By column, with holes. */
  readonly names: readonly (string | undefined)[];
  readonly columns: Readonly<Partial<Record<TableRole, number>>>;
  /** Two columns with an equal claim to the date, the money or an account. */
  readonly rivals: readonly [number, number] | undefined;
  /** The columns of a summary at its side. */
  readonly beside?: readonly number[];
  /** The rows below it. */
  readonly body: readonly Row[];
}

type FoundColumns = Pick<TableHeader, "columns" | "rivals" | "beside">;

export const moneyColumns = ({ columns }: Pick<TableHeader, "columns">): number[] =>
  [columns.amount, columns.moneyIn, columns.moneyOut].filter((column) => column !== undefined);

/** Nothing here depends on the order of the columns, so moving them changes no figure. */
function assignRoles(
  names: TableHeader["names"],
  body: readonly Row[],
  isField: (name: string) => boolean,
): FoundColumns {
  const free = new Map(names.flatMap((name, column) => (name === undefined ? [] : [[column, name] as const])));
  const columns: Partial<Record<TableRole, number>> = {};
  const ties = new Map<TableRole, [number, number]>();
  for (const role of ROLES) {
    const fits = CONTENTS[role];
    const [best, next] = [...free]
      .map(([column, name]) => ({ column, name, claim: claimOf(role, name) }))
      .filter(({ column, name, claim }) => {
        if (claim === EXACT || claim === 0) return claim > 0;
        return !isField(name) && (!fits || mostlyHolds(body, column, fits));
      })
      .sort((a, b) => b.claim - a.claim || compareText(a.name, b.name));
    if (!best) continue;
    columns[role] = best.column;
    free.delete(best.column);
    if (
      next?.claim === best.claim &&
      (DECIDES_MONEY.includes(role) || (best.claim === EXACT && NAMES_ACCOUNTS.includes(role)))
    )
      ties.set(role, [best.column, next.column]);
  }
  const { amount, moneyIn, moneyOut } = columns;
  // Beside both sides an amount is their difference. Beside one, it is the only column that has all the money.
  if (moneyIn !== undefined && moneyOut !== undefined) delete columns.amount;
  else if (amount !== undefined) {
    delete columns.moneyIn;
    delete columns.moneyOut;
  }
  if (columns.description === undefined && columns.payee === undefined)
    columns.description = [...free].find(([, name]) => !isField(name) && says(foldHeader(name), "remark"))?.[0];
  return { columns, rivals: [...ties].find(([role]) => columns[role] !== undefined)?.[1] };
}

/** The runs of columns that an empty one sets apart, each with only its own names. */
function blocksOf(names: TableHeader["names"], body: readonly Row[]): TableHeader["names"][] {
  const blocks: (string | undefined)[][] = [];
  let block: (string | undefined)[] | undefined;
  for (let column = 0; column < names.length; column++) {
    if (names[column] !== undefined) {
      if (!block) blocks.push((block = []));
      block[column] = names[column];
    } else if (block && body.every(({ cells }) => isBlank(cells[column]))) block = undefined;
  }
  return blocks;
}

/** Whether one set of columns has what the other has too. Two sides of the money only complete each other. */
function overlaps(one: FoundColumns, other: FoundColumns): boolean {
  const hasAmountBeside = (first: FoundColumns, second: FoundColumns): boolean =>
    first.columns.amount !== undefined && moneyColumns(second).length > 0;
  return (
    hasAmountBeside(one, other) ||
    hasAmountBeside(other, one) ||
    (["category", "account", "moneyIn", "moneyOut"] as const).some(
      (role) => one.columns[role] !== undefined && other.columns[role] !== undefined,
    )
  );
}

/** Each account once, with its balance, and not a row for each record. */
function listsBalances({ columns: { account, balance } }: FoundColumns, date: number, body: readonly Row[]): boolean {
  if (account === undefined || balance === undefined) return false;
  const named = body.map(({ cells }) => cellText(cells[account])).filter(Boolean);
  return (
    new Set(named).size === named.length && body.some(({ cells }) => isBlank(cells[account]) !== isBlank(cells[date]))
  );
}

/** A summary or a second table may stand beside the records, and its rows have nothing to do with theirs. */
function withoutNeighbours(
  names: TableHeader["names"],
  body: readonly Row[],
  isField: (name: string) => boolean,
): FoundColumns {
  const all = assignRoles(names, body, isField);
  const { date } = all.columns;
  const parts = date === undefined ? [] : blocksOf(names, body);
  if (date === undefined || parts.length < 2) return all;
  const blocks = parts.map((own) => ({ own, ...assignRoles(own, body, isField) }));
  const home = blocks.find(({ own }) => own[date] !== undefined);
  if (!home || moneyColumns(home).length === 0) return all;
  const others = blocks.filter((block) => block !== home);
  const second = others.find((block) => block.columns.date !== undefined && moneyColumns(block).length > 0)?.columns
    .date;
  if (second !== undefined) return { ...all, rivals: [date, second] };
  const beside = others
    .filter((block) => overlaps(block, home) || listsBalances(block, date, body))
    .flatMap(({ own }) => filledColumns(own));
  const kept = names.map((name, column) => (beside.includes(column) ? undefined : name));
  return { ...assignRoles(kept, body, isField), beside };
}

/** `isField` knows the names that have a meaning of their own. */
export function findColumns(
  names: TableHeader["names"],
  body: readonly Row[],
  isField: (name: string) => boolean,
): FoundColumns {
  const found = withoutNeighbours(names, body, isField);
  const words = names.map((name) => (name === undefined || isField(name) ? "" : wordsOfHeading(name)));
  // A price is what was paid only where nothing else is, and nothing multiplies it.
  if (moneyColumns(found).length > 0 || words.some(saysQuantity)) return found;
  const [price, another] = words.flatMap((word, column) =>
    saysPrice(word) && mostlyHolds(body, column, readsAsAmount) ? column : [],
  );
  return price === undefined || another !== undefined
    ? found
    : { ...found, columns: { ...found.columns, moneyOut: price } };
}

/** The names of the columns that no empty one parts from this one. */
export const blockOf = ({ names, body }: TableHeader, column: number): TableHeader["names"] =>
  blocksOf(names, body).find((block) => block[column] !== undefined) ?? names;
