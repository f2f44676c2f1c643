// What a source states beside its payments: categories, and balances.
import { type AmountText, cellAt } from "../../bank/index.ts";
import { typeOfMoney } from "../../bookkeeping/index.ts";
import { findBuiltIn } from "../../ledger/index.ts";
import { bestRun } from "../../tables/index.ts";
import { groupBy, sumOfLines } from "../../values/index.ts";
import { pathOf, type SourceEntry } from "../history.ts";
import type { SourceFile, WrittenAs } from "../source-file.ts";
import { amountIn, dateIn, type SourceRow, type SourceTable, textIn } from "../source-table.ts";
import { accountFinder, categoryNamed } from "./accounts.ts";
import type { RegisterColumns } from "./layouts.ts";

export const isCategoryList = (table: SourceTable): boolean =>
  table.has("category", "group", "type") && !table.has("date");

/** Tiller's Categories tab. */
export function readCategoryList({ history }: SourceFile, table: SourceTable): void {
  for (const row of table.rows) {
    const [name = "", group = "", type = ""] = ["category", "group", "type"].map((word) =>
      textIn(row, table.column(word)),
    );
    const category = categoryNamed(history, pathOf(name));
    if (!category) continue;
    category.path = [...pathOf(group), ...pathOf(name)];
    category.type = /^transfer/i.test(type) ? "Transfer" : findBuiltIn(type);
    category.isListed = category.type !== "Transfer";
  }
}

/** Tiller's Balance History, and Monarch's balances. */
export function readBalanceList(file: SourceFile, table: SourceTable, columns: RegisterColumns): void {
  const rows = table.rows.filter((row) => cellAt(row, columns.balance) !== "");
  const [dateOf, amountOf] = [
    (row: SourceRow) => dateIn(row, columns.date),
    (row: SourceRow) => amountIn(row, columns.balance),
  ];
  if (!file.settle(rows.map(dateOf), rows.map(amountOf))) return;
  for (const [account, its] of groupBy(rows, accountFinder(file, table, columns))) {
    const balances = its.flatMap((row) => {
      const [day, amount] = [file.day(dateOf(row), row.line), file.amount(amountOf(row), row.line)];
      const [place, unit] = [{ file: file.name, line: row.line }, amountOf(row).read?.currency];
      if (unit) file.history.countUnit(unit, account, place);
      return day === undefined || amount === undefined ? [] : [{ ...place, account, day, amount }];
    });
    const isDebt = its.some((row) => /^liabilit/i.test(cellAt(row, table.column("class"))));
    const isCard = its.some((row) => /credit/i.test(cellAt(row, table.column("type"))));
    if (isDebt) account.type ??= isCard || typeOfMoney(account.path) === "Card" ? "Card" : "Liability";
    // Banks differ on the sign of what is owed.
    const sign = isDebt && sumOfLines(balances) > 0n ? -1n : 1n;
    for (const balance of balances) file.history.balances.push({ ...balance, amount: sign * balance.amount });
  }
}

/** A register's Balance column gives each account's balance at the end of each day. */
export function addRunningBalances(
  file: SourceFile,
  entries: readonly SourceEntry[],
  stated: readonly WrittenAs<AmountText>[],
): void {
  const all = entries.map((entry, index) => {
    const written = stated[index];
    return {
      entry,
      day: entry.day,
      change: entry.lines[0]?.amount ?? 0n,
      after: written?.read && file.amount(written, entry.line ?? 0),
    };
  });
  const runs = [...groupBy(all, ({ entry }) => entry.lines[0]?.account)].map(([account, steps]) => ({
    account,
    ...bestRun(steps),
  }));
  if (runs.length > 1 && bestRun(all).held > runs.reduce((count, { held }) => count + held, 0))
    return file.note("The Balance column adds up several accounts, so it is not carried.");
  for (const { account, steps, sign } of runs) {
    for (const { entry, after } of new Map(steps.map((step) => [step.entry.day, step])).values()) {
      if (account && after !== undefined)
        file.history.balances.push({
          file: file.name,
          line: entry.line,
          account,
          day: entry.day,
          amount: sign * after,
        });
    }
  }
}
