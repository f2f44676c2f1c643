import { isCounted } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { earlier, later } from "../../journal/index.ts";
import { type Account, DAYS_TO_CLEAR, isMoneyAccount } from "../../ledger/index.ts";
import { firstWholeDay } from "../../planning/index.ts";
import { addDays, addMonths, type Day } from "../../values/index.ts";
import { lastClosing } from "./records-and-entries.ts";

/** The days that a closing goes by. */
export interface ClosingDays {
  readonly cutOff: Day;
  /** From this day on the closed book has every record, so its pages can show what the old book's did. */
  readonly wholeFrom: Day;
  /** Statement lines are skipped only up to this day, so what the banks have after it stays. */
  readonly linesThrough: Day;
}

/** A card's purchase may be on a statement that starts so many days after its date. */
const DAYS_TO_POST = 2 * DAYS_TO_CLEAR;
/** An account whose statements end earlier before the cut-off is no longer imported, or is far behind. */
const MONTHS_TO_CATCH_UP = 2;

/** The accounts that have statements, or may get them. */
export function bankAccounts({ accounts, bookkeeping }: Compilation): Account[] {
  const banked = new Set(bookkeeping.agreement.accounts.map(({ account }) => account));
  return accounts.filter((account) => banked.has(account) || (isMoneyAccount(account) && isCounted(account)));
}

/** The last day of each account's statements. */
export const statementEnds = ({ statements }: Compilation): Map<Account, Day> =>
  statements.reduce(
    (ends, { account, to }) => ends.set(account, later(to, ends.get(account))),
    new Map<Account, Day>(),
  );

/** Early enough for the lines that have yet to be imported, and no earlier than what is summed already. */
function lastDayOfLines(compiled: Compilation, cutOff: Day): Day {
  if (bankAccounts(compiled).length === 0) return cutOff;
  const ends = [...statementEnds(compiled).values()].filter((end) => end > addMonths(cutOff, -MONTHS_TO_CATCH_UP));
  const day = addDays(ends.reduce(earlier, cutOff), -DAYS_TO_POST);
  return earlier(later(day, lastClosing(compiled)?.day), cutOff);
}

export const closingDays = (compiled: Compilation, cutOff: Day): ClosingDays => ({
  cutOff,
  wholeFrom: firstWholeDay(compiled, cutOff),
  linesThrough: lastDayOfLines(compiled, cutOff),
});
