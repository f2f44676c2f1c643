import type { Reporting } from "../../planning/index.ts";
import {
  type FinancialStatement,
  INCOME_STATEMENT,
  overviewTables,
  type PAGES,
  type StatementPage,
  type Table,
  withCurrency,
} from "../../statements/index.ts";
import { type OverviewSection, type SheetPlan, startPage, statementSheetId } from "../context.ts";
import { chartColor } from "../page/index.ts";
import { journalSheets } from "./journal.ts";
import { readableTables } from "./parting.ts";
import { drawTable } from "./table.ts";

const TAB_COLOR = chartColor(2);
const LEAST_LABEL_WIDTH = 36;
const LEAST_FIGURE_WIDTH = 16;
const LEAST_MONTH_WIDTH = 11;
/** With more columns than this, each is only as wide as it must be, so that the print does not shrink. */
const MOST_ROOMY_COLUMNS = 5;

/** Under the title, the subtitle, an empty row and the column names. */
const FIRST_ROW = 4;

/** An account's figure for the latest month, which a link then scrolls into view. */
const placeInMonths =
  ({ rows, columns }: Table): NonNullable<SheetPlan["placeOfAccount"]> =>
  (name) => {
    const index = rows.findIndex(({ account }) => account?.name === name);
    return index < 0 ? undefined : { row: FIRST_ROW + index, column: columns.length };
  };

function statementSheet(own: StatementPage<unknown>, statement: FinancialStatement): SheetPlan {
  const { title, subtitle } = statement;
  const tables = readableTables(statement.tables);
  const count = Math.max(...tables.map(({ columns }) => columns.length));
  const draw: SheetPlan["draw"] = (page, context) => {
    startPage(page, context, title, subtitle);
    const headers = tables.map((table, index) => {
      page.addRow();
      if (index > 0) page.tableStarts.push(page.nextRow);
      return drawTable(page, context, table);
    });
    const isWide = count > MOST_ROOMY_COLUMNS;
    if (!isWide) page.fit(0, LEAST_LABEL_WIDTH);
    for (let column = 1; column <= count; column++) page.fit(column, isWide ? LEAST_MONTH_WIDTH : LEAST_FIGURE_WIDTH);
    // The names of one table's columns would be wrong over another's.
    const bottom = headers.length === 1 ? (headers[0] ?? 1) : 1;
    page.frozen = { rows: bottom + 1, columns: isWide ? 1 : 0 };
    page.repeatedRows = { top: 0, bottom };
    page.tabColor = TAB_COLOR;
  };
  const months = own === INCOME_STATEMENT ? tables[0] : undefined;
  const places = months && { placeOfAccount: placeInMonths(months) };
  return { id: statementSheetId(own), name: own.tab, caption: title, ...places, draw };
}

const overviewSection =
  (table: Table): OverviewSection =>
  (page, context) => {
    page.addRow();
    page.tableStarts.push(page.nextRow);
    drawTable(page, context, table);
  };

/** The bookkeeping pages that a book has, in order, and what it adds to `Main_Overview`. */
export function planStatements(
  reporting: Reporting,
  pages: typeof PAGES,
  rowLimit: number,
): { sheets: SheetPlan[]; overviewSections: OverviewSection[] } {
  const sheets = pages.flatMap((page) => {
    const content = page.make(reporting);
    if (!content) return [];
    if (!("tables" in content)) return journalSheets(page, content, rowLimit, TAB_COLOR);
    return [statementSheet(page, { ...content, subtitle: withCurrency(reporting, content.subtitle) })];
  });
  return { sheets, overviewSections: overviewTables(reporting).map(overviewSection) };
}
