import type { Chart, Report, ReportCell, ReportRow, ReportSheet } from "../../src/engine/index.ts";
import type { CellView, TabView, View } from "./api.ts";
import type { Bridge } from "./bridge.ts";
import { mapCells, WHOLE_SHEET } from "./model/areas.ts";
import { loneTarget } from "./model/references.ts";
import type { HostChart, HostSheet } from "./model/sheet.ts";
import { cellView, reportCell } from "./model/shown.ts";
import { PLAIN } from "./model/styles.ts";
import { choicesOf } from "./model/validations.ts";
import type { HostWorkbook } from "./model/workbook.ts";
import { CHART_KINDS } from "./objects/charts.ts";
import { lookUp } from "./objects/format.ts";
import type { Session } from "./objects/session.ts";

const FIRST_SERIES_COLOR = "#4472C4";

export function createView({ book, createdWorkbooks, runtime }: Session, bridge: Bridge): View {
  return {
    name: () => book.name,
    tabs: () => book.sheets.map(tabView),
    tab: (tab) => tabView(book.sheet(tab)),
    cell: (tab, row, column) => cellWithChoices(book, book.sheet(tab), row, column),
    cells(tab, area) {
      const sheet = book.sheet(tab);
      return mapCells(area, (row, column) => cellWithChoices(book, sheet, row, column));
    },
    row(tab, row) {
      const { rows, filteredRows } = book.sheet(tab);
      return { height: rows[row]?.height, hidden: rows[row]?.hidden ?? filteredRows.has(row) };
    },
    selection: () => ({ tabId: book.active.id, ...book.active.selection }),
    theme: () => bridge.theme,
    isPaneOpen: () => runtime.isPaneOpen,
    subscriptions: () => bridge.subscriptions(),
    dialog: () => bridge.dialog,
    dialogs: () => bridge.dialogs,
    createdWorkbooks: () => createdWorkbooks,
    settings: () => Object.fromEntries(book.settings),
    toReport: () => toReport(book),
  };
}

function tabView(sheet: HostSheet): TabView {
  const { id, name, isProtected, frozen, filter, merges, showsGridlines, tabColor, isOnePageWide } = sheet;
  // A report has room for one.
  const table = sheet.tables.find(({ hasHeader, hasTotals }) => hasHeader && !hasTotals);
  // Measured only when asked for: it takes a pass over the rows.
  let size: { rows: number; columns: number } | undefined;
  const columns: TabView["columns"][number][] = [];
  sheet.columns.forEach((column, index) => {
    const { width, hidden } = column ?? {};
    if (width !== undefined || hidden)
      columns[index] = { ...(width !== undefined && { width }), ...(hidden && { hidden }) };
  });
  return {
    ...{ id, name, isProtected, frozen, filter, merges, showsGridlines, tabColor, isOnePageWide, columns },
    attachments: { ...sheet.attachments, tables: sheet.tables.length },
    table: table && { name: table.name, area: table.area, columns: table.columns },
    isVisible: sheet.visibility === "Visible",
    customProperties: Object.fromEntries([...sheet.properties.values()].map(({ key, value }) => [key, value])),
    charts: sheet.charts.map(chartView),
    get rowCount() {
      return (size ??= measure(sheet)).rows;
    },
    get columnCount() {
      return (size ??= measure(sheet)).columns;
    },
  };
}

function measure(sheet: HostSheet): { rows: number; columns: number } {
  const size = { rows: 0, columns: 0 };
  sheet.eachRow(WHOLE_SHEET, ({ values, formulas, styles, height }, index) => {
    const lasts = [values, formulas, styles].map((list) => list?.findLastIndex((item) => item !== undefined) ?? -1);
    const width = Math.max(...lasts) + 1;
    if (width > 0 || height !== undefined) size.rows = index + 1;
    size.columns = Math.max(size.columns, width);
  });
  return size;
}

function chartView({ type, title, series, numberFormat, zeroAt, place }: HostChart): Chart {
  return {
    kind: lookUp(CHART_KINDS, type),
    title,
    categories: series[0]?.categories ?? place,
    series: series.flatMap(({ name, values, color = FIRST_SERIES_COLOR }) => (values ? [{ name, values, color }] : [])),
    numberFormat,
    ...(zeroAt && { zeroAt }),
    place,
  };
}

function cellWithChoices(book: HostWorkbook, sheet: HostSheet, row: number, column: number): CellView {
  const list = sheet.validations.at(row, column).rule?.list;
  return {
    ...cellView(book, sheet, row, column),
    ...(list?.inCellDropDown && { choices: choicesOf(book, sheet, list.source) }),
  };
}

function toReport(book: HostWorkbook): Report {
  const names = book.names.flatMap(({ name, formula }) => {
    const target = loneTarget(formula, "");
    return target ? [{ name, ...target }] : [];
  });
  return { sheets: book.sheets.map((sheet) => reportSheet(book, sheet)), activeSheet: book.active.name, names };
}

function reportSheet(book: HostWorkbook, sheet: HostSheet): ReportSheet {
  const { name, rowCount, columnCount, columns, frozen, filter, merges, charts, showsGridlines, tabColor } =
    tabView(sheet);
  const mark = sheet.properties.get("tallyrow");
  return {
    id: mark ? String(JSON.parse(mark.value).id) : name,
    ...{ name, rowCount, columnCount, columns, frozen, filter, merges, charts, showsGridlines, tabColor },
    print: sheet.print,
    table: tabView(sheet).table,
    *rows(first = 0): Iterable<ReportRow> {
      for (let index = first; index < rowCount; index++) {
        const row = sheet.rows[index];
        if (!row) continue;
        const cells: ReportCell[] = [];
        for (const list of [row.values, row.formulas, row.styles]) {
          list?.forEach((item, column) => {
            if (item !== undefined && item !== PLAIN) cells[column] ??= reportCell(book, sheet, index, column);
          });
        }
        if (cells.length > 0 || row.height !== undefined)
          yield { index, cells, ...(row.height !== undefined && { height: row.height }) };
      }
    },
  };
}
