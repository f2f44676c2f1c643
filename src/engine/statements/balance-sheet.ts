import { before, type Period, type UncountedBalance, yearOf } from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { asAt, earnings, itemsOf, labelsOf, retainedLabel, yearColumns, yearEnd } from "./account-items.ts";
import {
  across,
  type FinancialStatement,
  GAP,
  hasFigures,
  type Item,
  rowOf,
  type Section,
  sectionOf,
  type StatementPage,
  type Table,
  type TableRow,
  withDoubleEntry,
} from "./table.ts";

/** What a closing entry would have moved to equity, and what it will. */
function earningsItems(reporting: Reporting, years: readonly Period[]): Item[] {
  const retained = retainedLabel(reporting);
  const isWhole = yearColumns(reporting).every(
    ({ from, label }) => label === yearOf(from, reporting.plans.newYear).label,
  );
  const current = `Net income for the ${isWhole ? "year" : "period"}`;
  const earlierYears = years.map(({ from, label }) => earnings(reporting, retained, before(from), `before ${label}`));
  return [
    { label: retained, groups: [], figures: earlierYears },
    { label: current, groups: [], figures: years.map((year) => earnings(reporting, "Net income", year, year.label)) },
  ];
}

export interface BalanceSections extends Record<"assets" | "liabilities" | "equity", Section> {
  readonly columns: readonly string[];
  /** The lines of equity, without their groups. */
  readonly owned: readonly Item[];
}

/** The balance sheet's sections, with a column for the end of each of these years. */
export function balancesAt(reporting: Reporting, years: readonly Period[]): BalanceSections {
  const ends = years.map((year) => yearEnd(reporting, year));
  const columns = labelsOf(ends);
  const owned = [...itemsOf(reporting, "equity", ends), ...earningsItems(reporting, years)];
  return {
    columns,
    owned,
    assets: sectionOf("Assets", "Total assets", columns, itemsOf(reporting, "asset", ends)),
    liabilities: sectionOf("Liabilities", "Total liabilities", columns, itemsOf(reporting, "liability", ends)),
    equity: sectionOf("Equity", "Total equity", columns, owned),
  };
}

function mainTable(reporting: Reporting): Table {
  const { columns, assets, liabilities, equity } = balancesAt(reporting, yearColumns(reporting));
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
    subtitle: asAt(reporting),
    tables: [mainTable(reporting), ...(rows.length > 0 ? [leftOut] : [])],
  };
}

export const BALANCE_SHEET: StatementPage = {
  id: "balance-sheet",
  tab: "BalanceSheet",
  make: withDoubleEntry(balanceSheet),
};
