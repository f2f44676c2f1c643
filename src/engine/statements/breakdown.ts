// The income statements that `reportBy` rows ask for.
import { type JournalAccount, listOf, normalSign } from "../journal/index.ts";
import { REPORT_DIMENSIONS } from "../language/index.ts";
import {
  type Breakdown,
  type BreakdownColumn,
  breakdownsOf,
  foldedColumns,
  type ReportDimension,
  type Reporting,
} from "../planning/index.ts";
import { groupBy } from "../values/index.ts";
import { itemOf } from "./account-items.ts";
import { accrualRows, coverageAndBasis } from "./basis.ts";
import { earningRows } from "./income-statement.ts";
import type { FinancialStatement, Item, StatementPage, Table } from "./table.ts";

/** More would print too small side by side, so they go on in further tables. */
const MOST_COLUMNS_A_TABLE = 10;

const WORDS: Record<ReportDimension, string> = { Quarter: "Quarter", Tags: "Tag", Payee: "Payee" };

function tableOf(reporting: Reporting, shown: readonly BreakdownColumn[]): Table {
  const columns = shown.map(({ name, label }) => label ?? name);
  const byAccount = shown.map(({ postings }) => groupBy(postings, ({ account }) => account));
  const used = reporting.journal.accounts.filter((account) => byAccount.some((held) => held.has(account)));
  const itemFor = (account: JournalAccount): Item => {
    const figures = byAccount.map((held, index) =>
      listOf(held.get(account) ?? []).total(`${account.name}, ${columns[index]}`, {}, normalSign(account.role)),
    );
    return itemOf(reporting, account, figures);
  };
  const rows = earningRows(columns, (role) => used.filter((account) => account.role === role).map(itemFor));
  return { corner: "", columns, rows };
}

function notesOn({ journal }: Reporting, { postings }: Breakdown, columns: readonly BreakdownColumn[]): string[] {
  const overlaps = columns.reduce((count, column) => count + column.postings.length, 0) > postings.length;
  return [
    ...(overlaps
      ? ["An entry with several tags stands under each, so the columns add up to more than the total."]
      : []),
    ...(journal.lacksCategories ? ["Records without a Category are left out."] : []),
  ];
}

function breakdownStatement(reporting: Reporting, breakdown: Breakdown): FinancialStatement {
  const columns = foldedColumns(breakdown);
  const all = [{ name: "Total", postings: breakdown.postings }, ...columns];
  const count = Math.ceil(all.length / MOST_COLUMNS_A_TABLE);
  const width = Math.ceil(all.length / count);
  const note = notesOn(reporting, breakdown, columns).join(" ") || undefined;
  const whole = { label: "Total", from: reporting.calendar().years[0]?.from, to: reporting.plans.period.to };
  const tables = Array.from({ length: count }, (_, index): Table => {
    const table = tableOf(reporting, all.slice(index * width, (index + 1) * width));
    return index === 0
      ? { ...table, rows: [...table.rows, ...accrualRows(reporting, [whole])], divider: 1, note }
      : { ...table, heading: "Continued" };
  });
  return {
    title: `Income statement by ${WORDS[breakdown.by].toLowerCase()}`,
    subtitle: coverageAndBasis(reporting),
    tables,
  };
}

export const BREAKDOWN_PAGES = REPORT_DIMENSIONS.map((by): StatementPage => ({
  id: `income-by-${WORDS[by].toLowerCase()}`,
  tab: `IncomeBy${WORDS[by]}`,
  make(reporting) {
    const breakdown = breakdownsOf(reporting).find((each) => each.by === by);
    return breakdown && breakdownStatement(reporting, breakdown);
  },
}));
