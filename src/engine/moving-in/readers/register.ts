// A register: a row for each payment of an account, with its category.
import {
  cellAt,
  currencyIn,
  directionOf,
  foldHeader,
  isNoAmount,
  joinTexts,
  labelOf,
  says,
  unsettled,
} from "../../bank/index.ts";
import { quote } from "../../language/index.ts";
import { statesDirection, type TableHeader, TableMoney, Totals } from "../../tables/index.ts";
import { currencyOf, type Day, type Decimal, listed } from "../../values/index.ts";
import { pathOf, type SourceAccount, type SourceEntry } from "../history.ts";
import type { SourceFile } from "../source-file.ts";
import { amountIn, asBookRow, dateIn, type SourceRow, type SourceTable, textIn } from "../source-table.ts";
import { accountFinder, categoryNamed } from "./accounts.ts";
import { moneyColumnsOf, OWN_TABLE, type RegisterColumns, type RegisterLayout, sharesColumns } from "./layouts.ts";
import { addRunningBalances } from "./lists.ts";
import { readOwnTable } from "./own-table.ts";

interface ReadRow {
  readonly row: SourceRow;
  readonly day: Day;
  /** Money in, unless the file turns out to list spending. */
  readonly amount: Decimal;
}

/** A row's money in, with its sign. */
function moneyOf(file: SourceFile, row: SourceRow, columns: RegisterColumns, money: TableMoney): Decimal | undefined {
  const [amount, moneyIn, moneyOut] = [columns.amount, columns.moneyIn, columns.moneyOut].map((column) =>
    file.amount(amountIn(row, column), row.line),
  );
  if (amount === undefined || moneyIn === undefined || moneyOut === undefined) return undefined;
  if (columns.direction === undefined || amount === 0n)
    return amount + moneyIn + (money.hasSignedOut ? moneyOut : -moneyOut);
  const word = cellAt(row, columns.direction);
  const direction = money.directionColumn === undefined ? directionOf(word) : money.direction(asBookRow(row));
  const doubt = `${quote(word)} does not say whether this is money in or out. Correct it in the file.`;
  if (statesDirection(cellAt(row, columns.amount))) return amount;
  return direction ? BigInt(direction) * amount : file.refuse(doubt, row.line);
}

/** The rows that are payments: no total, no heading, and nothing that was cancelled. */
function readPayments(
  file: SourceFile,
  rows: readonly SourceRow[],
  header: TableHeader,
  columns: RegisterColumns,
): ReadRow[] {
  const money = new TableMoney(header);
  const totals = new Totals(header, money);
  const [summing, cancelled, blank]: [number[], number[], number[]] = [[], [], []];
  const payments = rows.flatMap((row): ReadRow[] => {
    const [date, inBook] = [dateIn(row, columns.date), asBookRow(row)];
    if (moneyColumnsOf(columns).every((column) => isNoAmount(cellAt(row, column)))) {
      if (date.read) blank.push(row.line);
    } else if (unsettled(cellAt(row, columns.status)) === "cancelled") cancelled.push(row.line);
    else if (date.read ? totals.datedTotal(inBook)?.addsUp : totals.isTotal(inBook)) {
      summing.push(row.line);
      totals.restart();
    } else {
      totals.add(inBook);
      const [day, amount] = [file.day(date, row.line), moneyOf(file, row, columns, money)];
      if (day !== undefined && amount !== undefined) return [{ row, day, amount }];
    }
    return [];
  });
  file.noteLeftOut(summing, "as a total of other lines");
  file.noteLeftOut(cancelled, "as cancelled");
  file.noteLeftOut(blank, "for want of an amount");
  return payments;
}

function statusOf(text: string): string | undefined {
  if (/^(?:uncleared|not cleared|false|u|0|)$/i.test(text)) return undefined;
  return /^(?:true|c|1)$/i.test(text) ? "Cleared" : /^r$/i.test(text) ? "Reconciled" : text;
}

function entryOf(
  file: SourceFile,
  layout: RegisterLayout,
  own: SourceAccount,
  { row, day, amount }: ReadRow,
): SourceEntry {
  const [{ history }, { columns, ends }] = [file, layout];
  const payee = textIn(row, columns.payee);
  const description = joinTexts(columns.descriptions.map((column) => cellAt(row, column))) || payee;
  const written = columns.categories.flatMap((column) => pathOf(cellAt(row, column)));
  const { category, peer, isTransfer } = layout.meaning?.(payee, written) ?? { category: written };
  const isOpening =
    /^(?:opening|starting) balances?$/i.test(category.at(-1) ?? "") ||
    ((category.length === 0 || layout.name === "YNAB") && labelOf(payee || description) === "opening");
  const other = isOpening
    ? { account: history.openings }
    : { peer, account: isTransfer ? history.account("account", pathOf(peer ?? "")) : categoryNamed(history, category) };
  // YNAB gives a category to a transfer out of the budget, such as a loan's payment.
  const tags = [textIn(row, columns.tags), isTransfer && ends === "both" && category.at(-1)].filter(Boolean).join(", ");
  const status = statusOf(textIn(row, columns.status));
  const lines = [
    { account: own, amount },
    { ...other, amount: -amount },
  ];
  return {
    file: file.name,
    line: row.line,
    day,
    payee,
    description,
    tags,
    status,
    ends,
    lines,
    isSigned: statesDirection(cellAt(row, columns.amount)),
  };
}

function noteUnread(file: SourceFile, { header, rows }: SourceTable, columns: RegisterColumns): void {
  const read = Object.values(columns).flat();
  const unread = header.cells.filter((name, at) => name && !read.includes(at) && rows.some((row) => cellAt(row, at)));
  if (unread.length > 0) file.note(`These columns are not carried: ${listed(unread)}.`);
}

/** A column that is not read, and has the figure of a row that has none elsewhere: `Fuel`, in a table with one a category. */
function refuseOtherMoney(file: SourceFile, { header, rows }: SourceTable, columns: RegisterColumns): void {
  const read = Object.values(columns).flat();
  const hasMoney = (row: SourceRow): boolean =>
    moneyColumnsOf(columns).some((column) => !isNoAmount(cellAt(row, column)));
  const [paid, blank] = [rows.filter(hasMoney), rows.filter((row) => !hasMoney(row) && dateIn(row, columns.date).read)];
  header.cells.forEach((name, column) => {
    if (name === "" || read.includes(column) || says(foldHeader(name), "number")) return;
    const row = blank.find((each) => /[1-9]/.test(cellAt(each, column)) && amountIn(each, column).read);
    if (row && paid.filter((each) => !isNoAmount(cellAt(each, column))).length * 2 <= paid.length)
      file.refuse(
        `This line's only figure is under ${quote(name)}, which is not read. Put all the money in a column headed Amount, or in two headed Money in and Money out.`,
        row.line,
      );
  });
}

export function readRegister(file: SourceFile, table: SourceTable, layout: RegisterLayout): void {
  const [{ history }, { columns }] = [file, layout];
  const rivals = layout.header.rivals?.map((column) => quote(cellAt(table.header, column)));
  if (rivals)
    return file.refuse(
      `The columns ${listed(rivals)} could each be the one to read. Rename one of them, or give each of two tables a tab of its own.`,
      table.header.line,
    );
  for (const column of sharesColumns(table)) {
    const row = table.rows.find((each) => cellAt(each, column) !== "");
    const held = row && `${cellAt(table.header, column)} ${quote(cellAt(row, column))}`;
    if (row)
      return file.refuse(
        `This line has ${held}, and a book cannot hold shares. Take such lines out of the file.`,
        row.line,
      );
  }
  if (layout.name === OWN_TABLE) refuseOtherMoney(file, table, columns);
  const figures = [...moneyColumnsOf(columns), columns.balance];
  const dates = table.rows.map((row) => dateIn(row, columns.date));
  if (
    !file.settle(
      dates,
      table.rows.flatMap((row) => figures.map((column) => amountIn(row, column))),
    )
  )
    return;
  const accountOf = accountFinder(file, table, columns);
  // Actual heads the parts of a split with a row that is no payment of its own.
  const rows = readPayments(file, table.rows, layout.header, columns).filter(
    ({ row }) => !row.cells.some((cell) => cell.startsWith("(SPLIT INTO ")),
  );
  const inHeader = moneyColumnsOf(columns)
    .map((column) => currencyIn(cellAt(table.header, column)))
    .find(Boolean);
  const entries = rows.map((read) => {
    const [{ row }, own] = [read, accountOf(read.row)];
    const stated = textIn(row, columns.currency);
    const beside = moneyColumnsOf(columns)
      .map((column) => amountIn(row, column).read?.currency)
      .find(Boolean);
    const unit = (currencyOf(stated) ?? stated) || (beside ?? inHeader);
    if (unit && read.amount !== 0n) history.countUnit(unit, own, { file: file.name, line: row.line });
    return entryOf(file, layout, own, read);
  });
  const made = layout.name === OWN_TABLE ? readOwnTable(file, table, columns, entries) : entries;
  if (!made) return;
  if (columns.balance !== undefined && made.length === rows.length) {
    const stated = rows.map(({ row }) => amountIn(row, columns.balance));
    addRunningBalances(file, made, stated);
  }
  file.add(made);
  if (layout.name === OWN_TABLE || layout.name === "Tiller") noteUnread(file, table, columns);
}
