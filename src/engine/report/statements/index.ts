import type { Reporting } from "../../planning/index.ts";
import {
  type FinancialStatement,
  overviewTables,
  PAGES,
  type StatementPage,
  type Table,
  withCurrency,
} from "../../statements/index.ts";
import { type OverviewSection, type SheetPlan, startPage } from "../context.ts";
import { chartColor } from "../page/index.ts";
import { journalSheets } from "./journal.ts";
import { drawTable } from "./table.ts";

const TAB_COLOR = chartColor(2);
const LEAST_LABEL_WIDTH = 36;
const LEAST_FIGURE_WIDTH = 16;
const LEAST_MONTH_WIDTH = 11;
/** With more columns than this, each is only as wide as it must be, so that the print does not shrink. */
const MOST_ROOMY_COLUMNS = 5;

function statementSheet({ id, tab: name }: StatementPage<unknown>, statement: FinancialStatement): SheetPlan {
  const { title, subtitle, tables } = statement;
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
  return { id: `statement:${id}`, name, draw };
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
  rowLimit: number,
): { sheets: SheetPlan[]; overviewSections: OverviewSection[] } {
  const sheets = PAGES.flatMap((page) => {
    const content = page.make(reporting);
    if (!content) return [];
    if (!("tables" in content)) return journalSheets(page, content, rowLimit, TAB_COLOR);
    return [statementSheet(page, { ...content, subtitle: withCurrency(reporting, content.subtitle) })];
  });
  return { sheets, overviewSections: overviewTables(reporting).map(overviewSection) };
}
