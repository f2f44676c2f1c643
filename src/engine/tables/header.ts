// Finds a table's header, and what each of its columns holds.
import {
  anyWord,
  foldHeader,
  isNoAmount,
  labelOf,
  readAmountText,
  readDate,
  says,
  wholePhrase,
} from "../bank/index.ts";
import {
  asOneWord,
  type Cell,
  cellText,
  filledColumns,
  isSameName,
  nameKey,
  type Row,
  singleSpaced,
} from "../language/index.ts";
import { compareText, currencyOf } from "../values/index.ts";

const ROLES = [
  ...["date", "moneyOut", "moneyIn", "amount", "balance", "currency"],
  ...["account", "category", "tags", "status", "payee", "description"],
] as const;
export type TableRole = (typeof ROLES)[number];

export interface TableHeader {
  /** One row, or two. */
  readonly rows: readonly Row[];
  /** By column, with holes. */
  readonly names: readonly (string | undefined)[];
  readonly columns: Readonly<Partial<Record<TableRole, number>>>;
  /** Two columns with an equal claim to the date or the money. */
  readonly rivals: readonly [number, number] | undefined;
  /** The rows below it. */
  readonly body: readonly Row[];
}

/** The names that win over any other. */
const OWN_NAMES: Record<TableRole, string> = {
  date: "date",
  moneyOut: "minus",
  moneyIn: "plus",
  amount: "amount",
  balance: "balance",
  currency: "currency",
  account: "account",
  category: "category",
  tags: "tags",
  status: "status",
  payee: "payee",
  description: "description",
};

const SPENDING = wholePhrase("costs?, spend(?:ing)?, payments?, paid");
const RUNNING = anyWord("running, cumulative, budget*, planned, ytd");
const MEMO = wholePhrase("memo, details?, text, item, what");
const TAGS_WORDS = wholePhrase("tags?, labels?, etiquettes?, etiquetas?, schlagworte?r?");

const saysOut = (name: string): boolean => says(name, "minus") || SPENDING.test(name);
const isMoney = (name: string): boolean =>
  !RUNNING.test(name) && !(["aside", "balance", "number", "fee", "date"] as const).some((word) => says(name, word));

/** What a folded name must say. A number lowers or raises its claim. */
const CLAIMS: Record<TableRole, (name: string) => boolean | number> = {
  date: (name) =>
    says(name, "date") && 1 + Number(says(name, "transactionDate")) / 4 - Number(says(name, "laterDate")) / 2,
  moneyOut: (name) => saysOut(name) && !says(name, "plus") && isMoney(name),
  moneyIn: (name) => says(name, "plus") && !saysOut(name) && isMoney(name),
  amount: (name) => says(name, "amount") && isMoney(name) && (/^(?:total|sum|gross)$/.test(name) ? 0.5 : 1),
  balance: (name) => says(name, "balance") || name === "running total",
  currency: (name) => says(name, "currency") && !says(name, "aside") && !says(name, "amount"),
  account: (name) => says(name, "account") || name === "account name",
  category: (name) => says(name, "category") && !/\b(?:group|hint|bank)\b/.test(name),
  tags: (name) => TAGS_WORDS.test(name),
  status: (name) => /^(?:status|statut|estado|stato)$/.test(name),
  payee: (name) =>
    (says(name, "party") && !says(name, "holder")) || /^(?:vendor|supplier|customer|shop|store)$/.test(name),
  description: (name) => says(name, "description") || (MEMO.test(name) && 0.5),
};

const readsAsDate = (cell: Cell): boolean =>
  typeof cell === "object" ? cell.kind === "date" : typeof cell === "string" && readDate(cell.trim()) !== undefined;

const readsAsAmount = (cell: Cell): boolean =>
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

const EXACT = 10;

function claimOf(role: TableRole, name: string): number {
  if (nameKey(name) === OWN_NAMES[role]) return EXACT;
  // `Amount (EUR)` is one word.
  const folded = foldHeader(name.replace(/\([^)]*\)/g, "").trim() || name);
  const claim = Number(CLAIMS[role](folded) || CLAIMS[role](foldHeader(name)));
  return claim && claim + (folded.includes(" ") ? 0 : 0.1);
}

const DECIDES_MONEY: readonly TableRole[] = ["date", "moneyOut", "moneyIn", "amount"];

/** Nothing here depends on the order of the columns, so moving them changes no figure. */
function findColumns(
  names: TableHeader["names"],
  body: readonly Row[],
  isField: (name: string) => boolean,
): Pick<TableHeader, "columns" | "rivals"> {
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
    if (next?.claim === best.claim && DECIDES_MONEY.includes(role)) ties.set(role, [best.column, next.column]);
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

const isAllWords = ({ cells }: Row): boolean =>
  filledColumns(cells).every(
    (column) => typeof cells[column] === "string" && !readsAsDate(cells[column]) && !readsAsAmount(cells[column]),
  );

/** `Money` over `In` and `Out`, or `Date` over `(dd/mm)`. */
function continuesHeader(upper: Row, lower: Row | undefined): lower is Row {
  if (lower?.index !== upper.index + 1 || !isAllWords(lower)) return false;
  const texts = filledColumns(lower.cells).map((column) => cellText(lower.cells[column]));
  const saysRole = (text: string): boolean => ROLES.some((role) => claimOf(role, text) > 0);
  return texts.some((text) => text.startsWith("(") || saysRole(text));
}

function namesOf(rows: readonly Row[]): (string | undefined)[] {
  const names: (string | undefined)[] = [];
  for (const { cells } of rows) {
    for (const column of filledColumns(cells)) {
      const [above, own] = [names[column], singleSpaced(cellText(cells[column]))];
      // A word that says all by itself gains nothing from the heading over it.
      const standsAlone = above === undefined || ROLES.some((role) => claimOf(role, own) > 0);
      names[column] = standsAlone ? own : `${above} ${own}`;
    }
  }
  return names;
}

/** Titles take a few rows, never hundreds. */
export const ROWS_ABOVE_HEADER = 100;

/**
 * The first row that names a date and the money, or else a date and any other known column. `isField` knows the names
 * that are fields of the table's own account, or that Import writes.
 */
export function findHeader(rows: readonly Row[], isField: (name: string) => boolean): TableHeader | undefined {
  let withoutMoney: TableHeader | undefined;
  for (const [index, row] of rows.slice(0, ROWS_ABOVE_HEADER).entries()) {
    if (row.cells.some(readsAsDate)) continue;
    const next = rows[index + 1];
    const own = continuesHeader(row, next) ? [row, next] : [row];
    const names = namesOf(own);
    if (!namesOf([row]).some((name) => name !== undefined && claimOf("date", name) > 0)) continue;
    const body = rows.slice(index + own.length);
    const header = { rows: own, names, body, ...findColumns(names, body, isField) };
    const { date, ...others } = header.columns;
    if (date === undefined) continue;
    const hasFields = names.some((name, column) => name !== undefined && column !== date && isField(name));
    if (moneyColumns(header).length > 0) return header;
    if (hasFields || Object.values(others).some((column) => column !== undefined)) withoutMoney ??= header;
  }
  return withoutMoney;
}

export const moneyColumns = ({ columns }: TableHeader): number[] =>
  [columns.amount, columns.moneyIn, columns.moneyOut].filter((column) => column !== undefined);

/** A row such as "Brought forward", which moves no money. */
export const statesBalanceOnly = (header: TableHeader, { cells }: Row): boolean =>
  readsAsAmount(cells[header.columns.balance ?? -1]) &&
  moneyColumns(header).every((column) => isNoAmount(cellText(cells[column]))) &&
  filledColumns(cells).some((column) => /^(?:opening|closing|balance)$/.test(labelOf(cellText(cells[column])) ?? ""));

/** The column that is headed with a field's name, with or without spaces. */
export function columnHeaded({ names }: TableHeader, field: string): number | undefined {
  const column = names.findIndex((name) => name !== undefined && isSameName(asOneWord(name), field));
  return column < 0 ? undefined : column;
}
