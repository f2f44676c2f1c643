// The columns of a table that are not read. Most are the user's own, but one may hold money or accounts.
import { sidesOf } from "../bookkeeping/index.ts";
import { BY_RULE, type Cell, cellText, filledColumns, isBlank } from "../language/index.ts";
import { type Account, type Draft, isMoneyAccount } from "../ledger/index.ts";
import { abs, type Decimal, round } from "../values/index.ts";
import {
  claimOf,
  saysAddition,
  saysFee,
  saysNet,
  saysQuantity,
  saysTax,
  saysTotal,
  wordsOfHeading,
} from "./column-words.ts";
import { blockOf, moneyColumns, type TableHeader } from "./columns.ts";
import { columnHeaded, keptColumn } from "./header.ts";
import { noFieldForMoney, noMoneyColumn, uncountedColumn, unreadAccounts, unreadColumns } from "./problems.ts";
import type { ReadTable } from "./records.ts";
import { headingOf } from "./table.ts";
import { checkTaxColumn } from "./tax-column.ts";

function unreadIn(table: ReadTable): number[] {
  const { header, money } = table;
  const { columns, names } = header;
  const layouts = [...table.layouts.values()];
  const known = [
    table.accountColumn,
    money.directionColumn,
    columns.payee,
    columns.currency,
    columnHeaded(header, BY_RULE),
    keptColumn(header),
  ];
  const isRead = (column: number): boolean =>
    known.includes(column) ||
    layouts.some(
      (each) => (each.reads(column) && !each.partColumns.includes(column)) || (column === columns.amount && each.sides),
    );
  return layouts.length === 0
    ? []
    : names.flatMap((name, column) => (name === undefined || isRead(column) ? [] : column));
}

/** A column that is headed as money that moved, and has some that the columns which are read lack. */
function uncountedMoney({ header, money, dates }: ReadTable, unread: readonly number[]): number | undefined {
  const read = moneyColumns(header);
  const wordsAt = (column: number): string => wordsOfHeading(header.names[column] ?? "");
  const isTax = (column: number): boolean => saysTax(wordsAt(column));
  const rest = [...unread.filter((column) => !read.includes(column)), ...filledColumns(header.names).filter(isTax)].map(
    wordsAt,
  );
  const hasNet = read.some((column) => saysNet(wordsAt(column)));
  // Pay is its net amount, after tax. A purchase or a sale is its gross amount, with VAT.
  const isAdded = (words: string): boolean =>
    saysQuantity(words) || (saysAddition(words) && !(hasNet && /\btax\b/.test(words)));
  const size = (cell: Cell): Decimal => abs(round(money.figure(cell) ?? 0n, 2));
  const hasMore = (column: number): boolean =>
    header.body.some(({ cells }) => {
      const own = size(cells[column]);
      return (
        own !== 0n &&
        dates.read(cells[header.columns.date ?? 0]) !== undefined &&
        read.every((each) => size(cells[each]) !== own)
      );
    });
  const isMoney = (column: number): boolean => {
    const words = wordsAt(column);
    if (saysTotal(words)) return rest.some(isAdded);
    if (saysFee(words)) return !hasNet && !read.some((each) => saysTotal(wordsAt(each)));
    const isSum = rest.some(saysQuantity) || /\b(?:total|month\S*|year\S*|average)\b/.test(words);
    const isParted = read.some((each) => saysTotal(wordsAt(each)));
    return !isSum && !isParted && (["moneyIn", "moneyOut"] as const).some((role) => claimOf(role, words) > 0);
  };
  const own = blockOf(header, header.columns.date ?? 0);
  return unread.find(
    (column) => !read.includes(column) && own[column] !== undefined && isMoney(column) && hasMore(column),
  );
}

/** The accounts that a column names, if most of its cells name one. */
function accountsIn({ declarations }: Draft, { body }: TableHeader, column: number): Account[] {
  const texts = body.flatMap(({ cells }) =>
    typeof cells[column] === "string" && !isBlank(cells[column]) ? cellText(cells[column]) : [],
  );
  const named = texts.flatMap((text) => declarations.account(text) ?? []);
  return named.length * 2 >= texts.length ? named : [];
}

/** A column such as `Paid with`, whose rows would all go to the table's one account. */
function checkAccountColumn(draft: Draft, table: ReadTable, unread: readonly number[]): void {
  const { account, header } = table;
  if (!account || !isMoneyAccount(account) || table.accountColumn !== undefined) return;
  const own = blockOf(header, header.columns.date ?? 0);
  for (const column of unread.filter((each) => own[each] !== undefined)) {
    const named = accountsIn(draft, header, column);
    const other = named.every(isMoneyAccount) ? named.find((each) => each !== account) : undefined;
    if (other) return draft.problems.add(unreadAccounts(headingOf(table, column), other.name, account.name));
  }
}

export function checkColumns(draft: Draft, table: ReadTable): void {
  const [{ problems }, { header }] = [draft, table];
  const [unread, read, layouts] = [unreadIn(table), moneyColumns(header), [...table.layouts.values()]];
  if (unread.length > 0)
    problems.add(
      unreadColumns(
        headingOf(table, unread[0]),
        unread.map((column) => header.names[column] ?? ""),
      ),
    );
  for (const each of layouts) {
    const lost = read.find((column) => !each.reads(column) && !(each.sides && column === header.columns.amount));
    if (lost !== undefined && header.body.some(({ cells }) => !isBlank(cells[lost])))
      problems.add(noFieldForMoney(headingOf(table, lost), each.account.name));
  }
  if (!layouts.some(({ account }) => sidesOf(account)) || header.body.length === 0) return;
  if (read.length === 0) return problems.add(noMoneyColumn(headingOf(table, unread[0])));
  const uncounted = uncountedMoney(table, unread);
  if (uncounted !== undefined)
    problems.add(
      uncountedColumn(
        headingOf(table, uncounted),
        read.map((column) => header.names[column] ?? ""),
      ),
    );
  checkAccountColumn(draft, table, unread);
  checkTaxColumn(draft, table);
}
