// A table's Balance column is the user's own, and so a check of the amounts beside it.
import { netDebit, type Sides, sidesOf } from "../bookkeeping/index.ts";
import { placeOf, type Row } from "../language/index.ts";
import { type Account, type Draft, growsByDebit } from "../ledger/index.ts";
import type { Decimal } from "../values/index.ts";
import { moneyColumns } from "./columns.ts";
import { statesBalanceOnly } from "./header.ts";
import { brokenBalance, openingInTable } from "./problems.ts";
import type { ReadTable } from "./records.ts";
import { balanceBefore, type BalanceRun, type BalanceStep, bestRun } from "./running-balance.ts";

type RowStep = BalanceStep & { readonly row: Row; readonly isKept: boolean };

/** In the table's order. */
function stepsOf({ tab, money }: ReadTable, account: Account, sides: Sides, column: number): RowStep[] {
  const steps = account.records.flatMap((record) => {
    const [origin, day] = [account.origin(record), account.day(record)];
    if (origin.kind !== "typed" || origin.tab !== tab || day === undefined) return [];
    const { row, isKept = false } = origin.typedIn;
    return { row, isKept, day, change: netDebit(sides, record), after: money.figure(row.cells[column]) };
  });
  return steps.sort((a, b) => a.row.index - b.row.index);
}

/** `sign` is 1 for an account that a debit adds to. A card's column may show what is owed, or the same with a minus sign. */
function openingOf(steps: readonly RowStep[], run: BalanceRun<RowStep>, sign: bigint): Decimal | undefined {
  const [same, turned] = [balanceBefore(steps, sign), balanceBefore(steps, -sign)];
  if (same !== undefined) return same;
  if (turned !== undefined) return -turned;
  return run.start !== undefined && run.held > 0 && run.breaks.length === 0 ? run.start * run.sign * sign : undefined;
}

/** Warns where the column starts from a figure that the book lacks, and where it parts from the amounts. */
export function checkBalanceColumn({ problems }: Draft, table: ReadTable): void {
  const { header, layouts, money, tab, totalRows } = table;
  const [account, other] = layouts.keys();
  const [column, sides, balance] = [header.columns.balance, account && sidesOf(account), account?.field("Balance")];
  if (column === undefined || other || !account?.type.builtIn || !sides || !balance) return;
  const steps = stepsOf(table, account, sides, column);
  const run = bestRun(steps);
  const chained = openingOf(steps, run, growsByDebit(account.type.builtIn) ? 1n : -1n);

  // A row that is no record, by an error or a rule, would explain a break.
  const counted = new Set(steps.map(({ row }) => row));
  const isWhole = header.body.every((row) => counted.has(row) || totalRows.has(row.index) || !money.moves(row));
  if (chained === undefined && isWhole && run.held > run.breaks.length)
    for (const { step, expected, from } of run.breaks) {
      // Between the rows that a closing has kept, others are gone.
      if (step.isKept || from.isKept) continue;
      const first = placeOf({ tab, row: from.row }, moneyColumns(header)[0]);
      problems.add(
        brokenBalance(
          placeOf({ tab, row: step.row }, column),
          step.after ?? 0n,
          expected,
          from === step ? undefined : first,
        ),
      );
    }

  const [first] = account.records;
  const origin = first === undefined ? undefined : account.origin(first);
  if (origin?.kind !== "typed" || origin.tab !== tab || origin.typedIn.isKept) return;
  const firstRow = origin.typedIn.row;
  const stated = header.body.find((row) => row.index < firstRow.index && statesBalanceOnly(header, row));
  const opening = chained ?? money.figure(stated?.cells[column]);
  if (opening === undefined || opening === (balance.initial?.value ?? 0n)) return;
  problems.add(openingInTable(placeOf({ tab, row: stated ?? firstRow }, column), table.command, balance, opening));
}
