// What a table as a whole shows.
import { type Movement, roleOf } from "../bookkeeping/index.ts";
import { placeOf } from "../language/index.ts";
import { type CalculatedDraft, type Draft, placeOfRecord } from "../ledger/index.ts";
import { groupBy } from "../values/index.ts";
import { checkBalanceColumn } from "./balance-column.ts";
import { signedOutColumn, swappedDates, turnedAccount, turnedTable } from "./problems.ts";
import type { ReadTable } from "./records.ts";
import { checkRuleNotes } from "./register.ts";
import { headingOf } from "./table.ts";
import { checkColumns } from "./unread-columns.ts";

/** Says what was read in a way that the user should know of. */
function checkNotation({ problems }: Draft, table: ReadTable): void {
  const { columns } = table.header;
  if (table.money.hasSignedOut) problems.add(signedOutColumn(headingOf(table, columns.moneyOut)));
  const swapped = table.dates.firstSwapped;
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
    checkNotation(draft, table);
    checkSigns(draft, table, byTab.get(table.tab) ?? []);
    checkBalanceColumn(draft, table);
  }
  checkRuleNotes(draft, tables);
}
