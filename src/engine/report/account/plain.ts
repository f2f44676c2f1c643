// What `reportStyle ; plain` does to the accounts' sheets.
import { AUTOMATIC, isCounted, roleOf } from "../../bookkeeping/index.ts";
import { cellText, type CommandName } from "../../language/index.ts";
import {
  type Account,
  isOpeningDay,
  KEY_PART,
  keyPartNumber,
  type Ledger,
  type RecordId,
  STANDARD,
} from "../../ledger/index.ts";
import { type Day, partsOf } from "../../values/index.ts";
import { dayCell } from "../page/cells.ts";
import type { FieldColumn } from "./columns.ts";

/** Beside those of `Layouts`, the rows that would do nothing for an account without a sheet. */
const SHAPING_COMMANDS: readonly CommandName[] = ["hideTheField", "changeOrderIndex", "discardRowWhen"];

/** A key that names no day of the calendar, such as one without a month, is shown as it is. */
function realDayOf(account: Account, record: RecordId): Day | undefined {
  const [day, key] = [account.day(record), account.key(record)];
  if (day === undefined || !key || isOpeningDay(day)) return undefined;
  const { month, date } = partsOf(day);
  return keyPartNumber(key[KEY_PART.month]) === month && keyPartNumber(key[KEY_PART.date]) === date ? day : undefined;
}

function dateColumn(account: Account, column: FieldColumn): FieldColumn {
  return {
    ...column,
    name: account.fieldAt(STANDARD.Date).isHidden ? "Date" : "Full date",
    cell(record) {
      const day = realDayOf(account, record);
      return day === undefined ? column.cell(record) : dayCell(day);
    },
  };
}

export function plainColumns(account: Account, columns: readonly FieldColumn[]): FieldColumn[] {
  // A built-in type hides both, so there a row has asked for them.
  const hidden: number[] = account.type.builtIn ? [] : [STANDARD.KeyField, STANDARD.Marker];
  return columns
    .filter(({ field }) => !hidden.includes(field.index))
    .map((column) => (column.field.index === STANDARD.DateSeqAsKey ? dateColumn(account, column) : column));
}

/** All but the categories and what double entry adds by itself, whose lines are on Data. `isStyled` ones stay. */
export function accountsWithSheets(ledger: Ledger, isStyled: (account: Account) => boolean): Account[] {
  const shaped = new Set(
    ledger.commands.flatMap(({ spec, row }) =>
      SHAPING_COMMANDS.includes(spec.name) ? (ledger.account(cellText(row.cells[1])) ?? []) : [],
    ),
  );
  return ledger.accounts.filter((account) => {
    const role = roleOf(account);
    const isAutomatic = !account.at && (role === "equity" || account.name === AUTOMATIC.transfers);
    const isOnData = (role === "income" || role === "expense" || isAutomatic) && isCounted(account);
    return !isOnData || shaped.has(account) || isStyled(account) || ledger.listingOf(account).subtotals.length > 0;
  });
}
