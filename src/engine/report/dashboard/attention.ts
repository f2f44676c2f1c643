// What needs my attention?
import { type InvoiceKind, invoiceName } from "../../bookkeeping/index.ts";
import { dayLabel, type Journal } from "../../journal/index.ts";
import { countProblems } from "../../language/index.ts";
import {
  BUDGET,
  type BudgetLimit,
  type BusinessStanding,
  type DashboardDates,
  expectedTransfers,
  FORECAST,
  lowPointOf,
  OWED,
  RECONCILIATION,
  TAX_RETURN,
} from "../../statements/index.ts";
import { counted } from "../../values/index.ts";
import { type Reportable, SHEET_IDS, statementSheetId } from "../context.ts";

/** One thing to look into, and the id of the sheet that says more. */
export interface Concern {
  readonly text: string;
  readonly sheetId: string | undefined;
}

/** A monthly download is at most this old. */
const DAYS_TO_STALE = 35;

/** One by its name, and several by their count. */
function about(names: readonly string[], one: string, several: string): string | undefined {
  return names.length > 1 ? `${names.length} ${several}` : names[0] && `${names[0]} ${one}`;
}

function differingAccounts({ reconciliations }: Journal): string[] {
  const latest = new Map(reconciliations.map(({ account, difference }) => [account.name, difference.value]));
  return [...latest].flatMap(([name, difference]) => (difference === 0n ? [] : name));
}

function businessConcerns(business: BusinessStanding): [string | undefined, string][] {
  const late = (kind: InvoiceKind): [string | undefined, string] => {
    const names = business.overdue(kind).map(({ invoice }) => invoiceName(invoice));
    return [about(names, "is overdue", `${kind}s are overdue`), statementSheetId(OWED)];
  };
  const unfiled = business.unfiled.map(({ to }) => `The return to ${dayLabel(to)}`);
  return [
    [about(unfiled, "is not filed", "tax returns are not filed"), statementSheetId(TAX_RETURN)],
    late("invoice"),
    late("bill"),
  ];
}

/** What casts doubt on the figures comes first. */
export function concernsOf(
  book: Reportable,
  dates: DashboardDates | undefined,
  overspent: readonly BudgetLimit[],
  business?: BusinessStanding,
): Concern[] {
  const { journal, bookkeeping, problems } = book;
  const errors = countProblems(book, "error");
  const warnings = countProblems(book, "warning") - problems.filter(({ code }) => code === "uncategorized").length;
  const open = bookkeeping.uncategorized.length;
  const unknown = bookkeeping.agreement.accounts.flatMap(({ account, needsBalance }) =>
    needsBalance ? account.name : [],
  );
  const low = lowPointOf(book);
  const overdue = expectedTransfers(book).filter(({ day }) => day < (journal.today ?? day)).length;
  const over = overspent.map(({ line }) => line.name);
  const { day = 0, lastUsed } = dates ?? {};
  const found: [string | false | undefined, string?][] = [
    [errors > 0 && `${counted(errors, "error")} to mend`, SHEET_IDS.problems],
    [journal.entries.length === 0 && "No records yet: import a statement"],
    [about(unknown, "needs its balance", "accounts need their balances"), SHEET_IDS.problems],
    [
      about(differingAccounts(journal), "differs from the bank", "accounts differ from the bank"),
      statementSheetId(RECONCILIATION),
    ],
    [lastUsed !== undefined && day - lastUsed > DAYS_TO_STALE && `Nothing recorded since ${dayLabel(lastUsed)}`],
    [open > 0 && `${counted(open, "record has", "records have")} no category`, SHEET_IDS.problems],
    [low && low.balance.value < 0n && `${low.account.name} falls below 0`, statementSheetId(FORECAST)],
    ...(business ? businessConcerns(business) : []),
    [about(over, "is over budget", "budgets are overspent"), statementSheetId(BUDGET)],
    [
      overdue > 0 && `${counted(overdue, "past payment is", "past payments are")} not recorded`,
      statementSheetId(FORECAST),
    ],
    [warnings > 0 && `${counted(warnings, "warning")} to look at`, SHEET_IDS.problems],
  ];
  return found.flatMap(([text, sheetId]) => (text ? { text, sheetId } : []));
}
