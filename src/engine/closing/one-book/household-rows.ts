// The cells that a closing writes into `schedule`, `loan` and `budget` rows.
import type { ScheduleOutcome } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { later } from "../../journal/index.ts";
import { type Cell, cellText, columnOfKey, type Command, dateCell, placeOf, rowKey } from "../../language/index.ts";
import { type BudgetMonth, budgetOutturnOn, recordedRun, type Reporting } from "../../planning/index.ts";
import { dayOf, type Decimal } from "../../values/index.ts";
import { lastSummedDay, lastSummedMonth } from "./keep/household.ts";
import type { Kept } from "./keep/kept.ts";
import { type Cells, exactCell } from "./record-rows.ts";

/** A remark that stood in the cell moves one to the right. */
function withCell(command: Command, key: string, value: Cell): Cells {
  const [cells, column] = [command.row.cells.slice(), columnOfKey(command.spec, key)];
  if (value !== undefined && cellText(cells[column]).startsWith("*")) cells.splice(column, 0, value);
  else if (!cellText(cells[column]).startsWith("*")) cells[column] = value;
  return cells;
}

export function scheduleRow(schedule: ScheduleOutcome, kept: Kept | undefined): Cells {
  const { command, first } = schedule;
  const hasBegun = kept && first <= later(kept.cutOff, kept.compiled.bookkeeping.closedThrough);
  return hasBegun ? withCell(command, "summed", dateCell(lastSummedDay(kept, schedule))) : command.row.cells;
}

/** Each budget's figures in the first month that the closed book shows. */
function firstMonths(reporting: Reporting, { wholeFrom }: Kept): Map<string, BudgetMonth> {
  const { lines } = budgetOutturnOn(reporting, wholeFrom);
  return new Map(
    lines.flatMap(({ months }) => {
      const month = months.at(-1);
      return month?.rule ? [[rowKey(month.rule.at), month] as const] : [];
    }),
  );
}

/** What the budgets that carry take into the closed book, by their rows. */
export class BroughtForward {
  private readonly wanted = new Map<string, Decimal>();
  private readonly amounts = new Map<string, Decimal | undefined>();

  constructor(private readonly kept: Kept) {
    const { compiled, wholeFrom } = kept;
    const [first] =
      compiled.plans.budgets.length > 0
        ? budgetOutturnOn(compiled, later(wholeFrom, recordedRun(compiled)?.first)).months
        : [];
    const isClosedAgain = compiled.journal.closedThrough !== undefined;
    if (!first || first.from > wholeFrom || (first.to >= wholeFrom && !isClosedAgain)) return;
    // A rule that has had its first month must not bring its amount a second time.
    for (const { months } of budgetOutturnOn(compiled, wholeFrom).lines)
      for (const month of months) if (month?.rule?.option) this.amounts.set(rowKey(month.rule.at), undefined);
    for (const [row, { rule, carried }] of firstMonths(compiled, kept)) {
      if (!rule?.option) continue;
      this.wanted.set(row, carried.value);
      this.amounts.set(row, carried.value);
    }
  }

  /** The closed records that stay count against the amount, so it must hold them too. False if nothing was short. */
  makeUp(rebuilt: Compilation): boolean {
    if (this.wanted.size === 0) return false;
    const months = firstMonths(rebuilt, this.kept);
    let isChanged = false;
    // A book with errors is not closed, so both have the same rules.
    for (const [index, { at }] of this.kept.compiled.plans.budgets.entries()) {
      const [row, twin] = [rowKey(at), rebuilt.plans.budgets[index]];
      const [wanted, is] = [this.wanted.get(row), twin && months.get(rowKey(twin.at))?.carried.value];
      if (wanted === undefined || is === undefined || wanted === is) continue;
      this.amounts.set(row, (this.amounts.get(row) ?? 0n) + wanted - is);
      isChanged = true;
    }
    return isChanged;
  }

  rowOf(command: Command): Cells | undefined {
    const row = rowKey(placeOf(command));
    return this.amounts.has(row) ? withCell(command, "forward", exactCell(this.amounts.get(row))) : undefined;
  }
}

/** A row of the household as the closed book has it. Nothing for one that stays as it is. */
export function householdRow(command: Command, kept: Kept, forward: BroughtForward): Cells | undefined {
  const { schedules, loans } = kept.compiled.bookkeeping;
  const schedule = schedules.find((each) => each.command === command);
  if (schedule) return scheduleRow(schedule, kept);
  const loan = loans.find(({ rates }) => rates.some((rate) => rate.command === command));
  const month = loan && lastSummedMonth(kept, loan);
  if (month === undefined) return forward.rowOf(command);
  return withCell(command, "charged", dateCell(dayOf(Math.floor(month / 12), (month % 12) + 2, 0)));
}
