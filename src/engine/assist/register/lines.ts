// Which table takes an import's lines, and the rows that they become.
import { type Addition, type LineTaker, type NewRecord, valueIn } from "../../bank/index.ts";
import type { Compilation } from "../../compile.ts";
import { type Cell, filledColumns, placeOf, type TabRow, valueToCell } from "../../language/index.ts";
import {
  type Account,
  IMPORT_ID,
  isMoneyAccount,
  isOnBankSheet,
  KEY_PART,
  keyPartNumber,
  STATEMENT_ID,
  type TypedOrigin,
} from "../../ledger/index.ts";
import {
  columnHeaded,
  endOfTable,
  isFieldName,
  isRegister,
  lineColumns,
  type ReadTable,
  SEQUENCE,
} from "../../tables/index.ts";
import { columnName, type Decimal } from "../../values/index.ts";

/** The tab of an account's latest imported line, whether or not that line counts. */
function homeOf(account: Account): TypedOrigin | undefined {
  for (let record = account.importIds ? account.capacity - 1 : -1; record >= 0; record--) {
    const origin = account.origin(record);
    if (origin.kind === "typed" && account.isImported(record)) return origin;
  }
  return undefined;
}

/** Where a line's money goes, and with which sign. Nothing for a table that says in or out in words. */
function moneyCell({ header, money, isSpending }: ReadTable, amount: Decimal): [number, Decimal] | undefined {
  const { amount: column, moneyIn, moneyOut } = header.columns;
  if (column !== undefined)
    return money.directionColumn === undefined ? [column, isSpending ? -amount : amount] : undefined;
  if (moneyIn === undefined || moneyOut === undefined) return undefined;
  return amount < 0n ? [moneyOut, money.hasSignedOut ? amount : -amount] : [moneyIn, amount];
}

/** Nothing if the table has no column for something that the line holds. */
function rowOf(
  table: ReadTable,
  record: NewRecord,
  columnOf: (field: string) => number | undefined,
): Cell[] | undefined {
  const { account, day, key, values, importId, stamp, money } = record;
  if (!money || money.plus !== account.field("Plus") || money.minus !== account.field("Minus")) return undefined;
  const [plus, minus] = [money.plus, money.minus].map(({ name }) => valueIn(record, name));
  const amount = typeof plus === "bigint" ? plus : typeof minus === "bigint" ? -minus : undefined;
  const placed = amount === undefined ? undefined : moneyCell(table, amount);
  if (!placed) return undefined;
  const cells: Cell[] = [];
  const others = values.filter(([name]) => name !== money.plus.name && name !== money.minus.name);
  for (const [name, value] of [...others, ["Date", day], [IMPORT_ID, importId], [STATEMENT_ID, stamp]] as const) {
    if (value === undefined) continue;
    const column = columnOf(name);
    if (column === undefined) return undefined;
    cells[column] = valueToCell(value);
  }
  cells[placed[0]] = valueToCell(placed[1]);
  if (table.accountColumn !== undefined) cells[table.accountColumn] = account.name;
  // Without this column, the lines of a day keep the table's order.
  const sequence = columnOf(SEQUENCE);
  if (sequence !== undefined) cells[sequence] = keyPartNumber(key[KEY_PART.sequence]);
  return cells;
}

function linesFor(table: ReadTable, account: Account, records: readonly NewRecord[]): Addition | undefined {
  const { header, accountColumn } = table;
  const { date, description, category, amount } = header.columns;
  if (accountColumn === undefined && table.account !== account) return undefined;
  // A field of that name would take the money for itself.
  if (amount !== undefined && isFieldName(account, header.names[amount] ?? "")) return undefined;
  const known = new Map(Object.entries({ Date: date, Description: description, Category: category }));
  const columnOf = (field: string): number | undefined => {
    if (!known.has(field)) known.set(field, columnHeaded(header, field));
    return known.get(field);
  };
  const rows = records.toSorted((a, b) => a.day - b.day).map((record) => rowOf(table, record, columnOf));
  return rows.every((row) => row !== undefined)
    ? { account: account.name, sheet: table.tab.name, rows, table: endOfTable(table) }
    : undefined;
}

/** An account goes on where its lines are. A new one goes to the register, unless the book keeps to bank tabs. */
export function registerTaker({ book, tables, accounts }: Compilation): LineTaker {
  const registers = tables.filter((table) => table.tab.file === book.workbooks[0]?.path && isRegister(table));
  const homes = new Map(
    registers.length > 0 ? accounts.filter(isMoneyAccount).map((each) => [each, homeOf(each)]) : [],
  );
  const registerOf = (home: TypedOrigin | undefined): ReadTable | undefined =>
    registers.find(({ tab }) => tab === home?.tab);
  const isOnBankTab = (home: TypedOrigin | undefined): boolean =>
    home !== undefined && isOnBankSheet(placeOf(home.typedIn));
  const keepsBankTabs = [...homes.values()].some(isOnBankTab) && ![...homes.values()].some(registerOf);
  return (account, records) => {
    const home = homes.get(account);
    if (keepsBankTabs || isOnBankTab(home) || !isMoneyAccount(account) || account.keyFields.length > 0)
      return undefined;
    for (const table of new Set([registerOf(home), ...registers])) {
      const lines = table && linesFor(table, account, records);
      if (lines) return lines;
    }
    return undefined;
  };
}

/** The columns of a line's row in a table that hold more than Import can write again: tags, a payee, the user's notes. */
export function addedColumns({ tables }: Compilation, { tab, row }: TabRow): { column: number; name: string }[] {
  const table = tables.find((each) => each.tab === tab);
  if (!table) return [];
  const known = lineColumns(table);
  return filledColumns(row.cells)
    .filter((column) => !known.includes(column))
    .map((column) => ({ column, name: table.header.names[column] ?? `column ${columnName(column)}` }));
}
