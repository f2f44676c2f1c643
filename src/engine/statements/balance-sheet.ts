import { before, dayLabel, earlier, type UncountedBalance, upTo } from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import {
  closingLabel,
  coverage,
  type DatedColumn,
  earnings,
  itemsOf,
  labelsOf,
  retainedLabel,
} from "./account-items.ts";
import {
  across,
  type FinancialStatement,
  GAP,
  hasFigures,
  type Item,
  rowOf,
  sectionOf,
  type StatementPage,
  type Table,
  type TableRow,
  withDoubleEntry,
} from "./table.ts";

function yearEnds(reporting: Reporting): DatedColumn[] {
  const { years, closingDay } = reporting.calendar();
  return years.map(({ to }) => ({
    ...upTo(to),
    label: closingDay === undefined ? closingLabel(reporting) : dayLabel(earlier(to, closingDay)),
  }));
}

/** What a closing entry would have moved to equity, and what it will. */
function earningsItems(reporting: Reporting): Item[] {
  const { years } = reporting.calendar();
  const [retained, current] = [retainedLabel(reporting), "Net income for the year"];
  const earlierYears = years.map(({ from, label }) => earnings(reporting, retained, before(from), `before ${label}`));
  return [
    { label: retained, groups: [], figures: earlierYears },
    { label: current, groups: [], figures: years.map((year) => earnings(reporting, "Net income", year, year.label)) },
  ];
}

function mainTable(reporting: Reporting): Table {
  const ends = yearEnds(reporting);
  const columns = labelsOf(ends);
  const assets = sectionOf("Assets", "Total assets", columns, itemsOf(reporting, "asset", ends));
  const liabilities = sectionOf("Liabilities", "Total liabilities", columns, itemsOf(reporting, "liability", ends));
  const owned = [...itemsOf(reporting, "equity", ends), ...earningsItems(reporting)];
  const equity = sectionOf("Equity", "Total equity", columns, owned);
  const claims = across("Total liabilities and equity", columns, [liabilities, equity]);
  const figures = across("Out of balance by", columns, [assets], [{ figures: claims }]);
  const marks = figures.map(({ value }) => value !== 0n);
  const isOut = hasFigures({ figures });
  return {
    corner: "",
    columns,
    rows: [
      ...[...assets.rows.slice(0, -1), rowOf("result", "Total assets", assets.figures), GAP],
      ...[...liabilities.rows, GAP, ...equity.rows, GAP],
      rowOf("result", "Total liabilities and equity", claims),
      ...(isOut ? [GAP, { ...rowOf("item", "Out of balance by", figures), marks }] : []),
    ],
    note: isOut ? "A record has no other side by that date." : undefined,
  };
}

function uncountedRow({ account, fieldName, ownType, total }: UncountedBalance): TableRow {
  const reason = ownType === undefined ? "a view of other accounts" : `of your own type ${ownType}`;
  return {
    ...rowOf("item", `${account.name}${fieldName === "Balance" ? "" : ` ${fieldName}`} (${reason})`, [total]),
    account,
  };
}

function balanceSheet(reporting: Reporting): FinancialStatement {
  const rows = reporting.journal.uncounted().map(uncountedRow);
  const leftOut: Table = { heading: "Not counted above", corner: "Account", columns: ["Last balance"], rows };
  return {
    title: "Balance sheet",
    subtitle: coverage(reporting),
    tables: [mainTable(reporting), ...(rows.length > 0 ? [leftOut] : [])],
  };
}

export const BALANCE_SHEET: StatementPage = {
  id: "balance-sheet",
  tab: "BalanceSheet",
  make: withDoubleEntry(balanceSheet),
};
