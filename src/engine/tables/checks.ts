// What a table as a whole shows: columns that are not read, signs that seem turned, and a balance that starts elsewhere.
import { type Movement, netDebit, roleOf, sidesOf } from "../bookkeeping/index.ts";
import { BY_RULE, isBlank, placeOf, type Row } from "../language/index.ts";
import { type CalculatedDraft, type Draft, growsByDebit, placeOfRecord, type RecordId } from "../ledger/index.ts";
import { type Decimal, groupBy, round } from "../values/index.ts";
import { columnHeaded, moneyColumns, statesBalanceOnly } from "./header.ts";
import {
  noFieldForMoney,
  noMoneyColumn,
  openingInTable,
  signedOutColumn,
  swappedDates,
  turnedAccount,
  turnedTable,
  unreadColumns,
} from "./problems.ts";
import type { ReadTable } from "./records.ts";
import { checkRuleNotes } from "./register.ts";
import { headingOf } from "./table.ts";

/** Says what was not read, and what was read in a way that the user should know of. */
function checkColumns({ problems }: Draft, table: ReadTable): void {
  const { header, layouts, dates, money } = table;
  const { columns, names, body } = header;
  const all = [...layouts.values()];
  const isFilled = (column: number): boolean => body.some(({ cells }) => !isBlank(cells[column]));
  const isRead = (column: number): boolean =>
    [
      table.accountColumn,
      money.directionColumn,
      columns.payee,
      columns.currency,
      columnHeaded(header, BY_RULE),
    ].includes(column) ||
    all.some(
      (each) => (each.reads(column) && !each.partColumns.includes(column)) || (column === columns.amount && each.sides),
    );
  const unread = names.flatMap((name, column) =>
    name === undefined || isRead(column) || all.length === 0 ? [] : { name, column },
  );
  if (unread[0])
    problems.add(
      unreadColumns(
        headingOf(table, unread[0].column),
        unread.map(({ name }) => name),
      ),
    );

  for (const each of all) {
    const { account, sides } = each;
    const lost = moneyColumns(header).find((column) => !each.reads(column) && !(sides && column === columns.amount));
    if (lost !== undefined && isFilled(lost)) problems.add(noFieldForMoney(headingOf(table, lost), account.name));
  }
  const lacksMoney =
    moneyColumns(header).length === 0 && body.length > 0 && all.some(({ account }) => sidesOf(account));
  if (lacksMoney) problems.add(noMoneyColumn(headingOf(table, unread[0]?.column)));
  if (money.hasSignedOut) problems.add(signedOutColumn(headingOf(table, columns.moneyOut)));
  const swapped = dates.firstSwapped;
  if (swapped) problems.add(swappedDates(placeOf({ tab: table.tab, row: swapped }, columns.date)));
}

/** How many of these go against their categories, less how many go with them: spending that comes in, or income that goes out. */
function contraryLead(movements: readonly Movement[], role: "expense" | "income"): number {
  return movements.reduce((lead, { category, isIn }) => {
    const named = typeof category === "object" && category.parts.length === 1 ? category.parts[0]?.account : undefined;
    return named && roleOf(named) === role ? lead + (isIn === (role === "expense") ? 1 : -1) : lead;
  }, 0);
}

/** One or two refunds may be all that an account has so far. */
const ROWS_THAT_SHOW_A_HABIT = 3;

function checkSigns({ problems }: Draft, table: ReadTable, movements: readonly Movement[]): void {
  const [spending, income] = [contraryLead(movements, "expense"), contraryLead(movements, "income")];
  if (spending > 0 || income >= ROWS_THAT_SHOW_A_HABIT || (income > 0 && table.isSpending)) {
    const hasOneColumn = table.header.columns.amount !== undefined && table.money.directionColumn === undefined;
    const isMendedByWord = hasOneColumn && spending >= 0 && income >= 0;
    return problems.add(turnedTable(table, spending > 0 ? "spending" : "income", isMendedByWord));
  }
  for (const [account, own] of groupBy(movements, (movement) => movement.account)) {
    const first = own.find((movement) => contraryLead([movement], "expense") > 0);
    if (first && contraryLead(own, "expense") >= ROWS_THAT_SHOW_A_HABIT)
      problems.add(turnedAccount(placeOfRecord(first), account.name));
  }
}

interface BalancedRow {
  readonly after: Decimal;
  /** As a debit. */
  readonly change: Decimal;
}

/** The balance before all the rows, if each follows from another. Their order does not matter. */
function balanceBefore(rows: readonly BalancedRow[], sign: bigint): Decimal | undefined {
  const surplus = new Map<Decimal, number>();
  const count = (balance: Decimal, by: number): unknown => surplus.set(balance, (surplus.get(balance) ?? 0) + by);
  for (const { after, change } of rows) {
    count(round(after - sign * change, 2), 1);
    count(round(after, 2), -1);
  }
  const starts = [...surplus].filter(([, times]) => times > 0);
  const [start, times] = starts[0] ?? [];
  return starts.length === 1 && times === 1 ? start : undefined;
}

/** A Balance column is the user's own. Where it starts from a figure that the book lacks, every balance is short of it. */
function checkOpening({ problems }: Draft, table: ReadTable): void {
  const { header, layouts, money } = table;
  const [account, other] = layouts.keys();
  const [column, sides, balance] = [header.columns.balance, account && sidesOf(account), account?.field("Balance")];
  if (column === undefined || other || !account?.type.builtIn || !sides || !balance) return;
  const rowOf = (record: RecordId): Row | undefined => {
    const origin = account.origin(record);
    return origin.kind === "typed" && origin.tab === table.tab ? origin.typedIn.row : undefined;
  };
  const [first] = account.records;
  const firstRow = first === undefined ? undefined : rowOf(first);
  if (!firstRow) return;
  const rows = account.records.flatMap((record) => {
    const after = money.figure(rowOf(record)?.cells[column]);
    return after === undefined ? [] : { after, change: netDebit(sides, record) };
  });
  const stated = header.body.find((row) => row.index < firstRow.index && statesBalanceOnly(header, row));
  // A card's column may show what is owed, or the same with a minus sign.
  const sign = growsByDebit(account.type.builtIn) ? 1n : -1n;
  const [same, turned] = [balanceBefore(rows, sign), balanceBefore(rows, -sign)];
  const opening = same ?? (turned === undefined ? money.figure(stated?.cells[column]) : -turned);
  if (opening === undefined || opening === (balance.initial?.value ?? 0n)) return;
  const at = placeOf({ tab: table.tab, row: stated ?? firstRow }, column);
  problems.add(openingInTable(at, table.command, balance, opening));
}

export function checkTables(
  draft: CalculatedDraft,
  tables: readonly ReadTable[],
  movements: readonly Movement[],
): void {
  const typed = tables.length === 0 ? [] : movements.filter(({ account, record }) => !account.isImported(record));
  const byTab = groupBy(typed, ({ account, record }) => {
    const origin = account.origin(record);
    return origin.kind === "typed" && origin.tab;
  });
  for (const table of tables) {
    checkColumns(draft, table);
    checkSigns(draft, table, byTab.get(table.tab) ?? []);
    checkOpening(draft, table);
  }
  checkRuleNotes(draft, tables);
}
