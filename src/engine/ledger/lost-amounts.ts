import {
  cellText,
  cellValue,
  COMMAND_NAMES,
  filledColumns,
  findCommand,
  isSameName,
  nearestName,
  readDay,
  type Row,
} from "../language/index.ts";
import { abs, addTo, type Day, type Decimal, groupBy } from "../values/index.ts";
import { rowsInErrorByAccount } from "./doubt.ts";
import type { Draft } from "./draft.ts";
import type { Account, Field, RowLayout } from "./model.ts";
import { isMoneyAccount, weightIn } from "./money.ts";

/** A number in a row with an error, which its account did not get. */
export interface LostAmount {
  /** Nothing if the row has no whole date that can be read. */
  readonly day: Day | undefined;
  readonly amount: Decimal;
  /** The field that it was meant for, if the row tells. */
  readonly field: Field | undefined;
}

/** The name of the field that each column of a row fills. */
function fieldNames({ parsed }: Draft, account: Account, { cells }: Row): (column: number) => string | undefined {
  const text = (column: number): string => cellText(cells[column]);
  const name = findCommand(text(0))?.name ?? nearestName(text(0), COMMAND_NAMES);
  const [debit, credit] = isMoneyAccount(account) ? ["Plus", "Minus"] : ["Debit", "Credit"];
  if (name === "debit" || name === "credit") return () => (name === "debit" ? debit : credit);
  if (name === "transfer") return () => (nearestName(account.name, [text(2), text(3)]) === text(3) ? debit : credit);
  const header = parsed
    .named("AddHeader")
    .find(({ row }) => isSameName(cellText(row.cells[1]), account.name) && isSameName(cellText(row.cells[2]), text(2)));
  return (column) =>
    header ? cellText(header.row.cells[column]) : typeof cells[column - 1] === "string" ? text(column - 1) : undefined;
}

/** For each account, the numbers that its rows with errors kept from it. */
export function amountsInError(draft: Draft): Map<Account, LostAmount[]> {
  const lost = new Map<Account, LostAmount[]>();
  for (const [account, rows] of rowsInErrorByAccount(draft)) {
    const layouts = new Map<Row, RowLayout>();
    for (const record of account.records) {
      const origin = account.origin(record);
      if (origin.kind === "typed") layouts.set(origin.typedIn.row, origin.layout);
    }
    for (const row of rows.filter(({ cells }) => findCommand(cellText(cells[0]))?.kind !== "check")) {
      const nameAt = fieldNames(draft, account, row);
      const columns = filledColumns(row.cells);
      const day = columns.map((column) => readDay(row.cells[column])).find((each) => each !== undefined);
      for (const column of columns) {
        const amount = cellValue(row.cells[column]);
        // An error elsewhere in its row need not have kept a number from counting.
        if (typeof amount !== "bigint" || layouts.get(row)?.[column]) continue;
        addTo(lost, account, { day, amount, field: account.field(nameAt(column) ?? "") });
      }
    }
  }
  return lost;
}

export const bySize = (lost: readonly LostAmount[] = []): Map<Decimal, LostAmount[]> =>
  groupBy(lost, ({ amount }) => abs(amount));

/** Whether a balance at the end of a day is off by just what a lost amount would have added to it. */
export function explains(
  { day, amount, field }: LostAmount,
  balance: Field | undefined,
  upTo: Day,
  difference: Decimal,
): boolean {
  if ((day ?? upTo) > upTo || abs(amount) !== abs(difference)) return false;
  const weight = field && balance ? weightIn(balance, field) : NaN;
  return Number.isNaN(weight) || difference + amount * BigInt(weight) === 0n;
}
