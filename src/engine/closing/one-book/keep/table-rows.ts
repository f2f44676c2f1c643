// A table is read by what all of its rows show, so some must stay that show it.
import { DAYS_TO_CLEAR } from "../../../ledger/index.ts";
import { type ReadTable, TableDates, type TableHeader, TableMoney } from "../../../tables/index.ts";
import { groupBy, once } from "../../../values/index.ts";
import { type RecordOrEntry, tableRowOf } from "../records-and-entries.ts";
import type { Kept } from "./kept.ts";

/** Enough to tell which columns hold money, and which way round. */
const ROWS_TO_TELL = 10;
/** A table that has had no row for so long has ended. */
const DAYS_TO_END = 100;

/** The last rows, and the last that settle the order of a date, the decimal mark and the sign of money out. */
function witnesses({ header, dates, money }: ReadTable, old: readonly RecordOrEntry[]): RecordOrEntry[] {
  const alone = (item: RecordOrEntry): TableHeader => ({ ...header, body: [tableRowOf(item) ?? []].flat() });
  const paysOut = (item: RecordOrEntry): boolean => {
    const row = tableRowOf(item);
    if (money.directionColumn !== undefined) return row !== undefined && money.direction(row) === -1;
    return Boolean(money.figure(row?.cells[header.columns.moneyOut ?? -1]));
  };
  const proofs = [
    dates.order && old.findLast((item) => new TableDates(alone(item)).order === dates.order),
    money.mark && old.findLast((item) => new TableMoney(alone(item)).mark === money.mark),
  ];
  return [
    ...old.slice(-ROWS_TO_TELL),
    ...old.filter(paysOut).slice(-ROWS_TO_TELL),
    ...proofs.filter((item) => item !== undefined),
  ];
}

export function keepTableRows(kept: Kept): void {
  const { compiled, cutOff } = kept;
  const onTab = groupBy(compiled.tables.length > 0 ? kept.all.all : [], ({ tab }) => tab);
  for (const table of compiled.tables) {
    const items = onTab.get(table.tab) ?? [];
    const old = items.filter((item) => kept.isOldItem(item)).sort((a, b) => (a.day ?? 0) - (b.day ?? 0));
    // The other end of a transfer may be typed a few days later, in an account of any type.
    kept.keepItems(old.filter(({ day = cutOff }) => day > cutOff - DAYS_TO_CLEAR));
    const isInUse = items.some(({ day = cutOff }) => day > cutOff - DAYS_TO_END);
    const needed = once(() => witnesses(table, old));
    kept.companions.push(() => {
      if (isInUse || old.some((item) => kept.items.has(item))) kept.keepItems(needed());
    });
  }
}
