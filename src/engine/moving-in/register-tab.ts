import { type Cell, type CellStyle, dateCell } from "../language/index.ts";
import type { ReportSheet } from "../report/index.ts";
import { DATE_FORMAT } from "../values/index.ts";
import { REGISTER_TAB, type RegisterRow } from "./book-rows.ts";

const STYLES = {
  header: { bold: true, color: "#1F5C99", fill: "#EAF0F8" },
  amountHeader: { bold: true, color: "#1F5C99", fill: "#EAF0F8", horizontal: "right", indent: 2 },
  date: { numberFormat: DATE_FORMAT, horizontal: "left" },
  amount: { numberFormat: "#,##0.00", horizontal: "right", indent: 1 },
} satisfies Record<string, CellStyle>;

interface TabColumn {
  readonly title: string;
  readonly width: number;
  readonly cell: (row: RegisterRow) => Cell;
  readonly style?: CellStyle;
  /** It is there only if some row fills it. */
  readonly isOptional?: boolean;
}

const COLUMNS: readonly TabColumn[] = [
  { title: "Date", width: 12, cell: ({ day }) => dateCell(day), style: STYLES.date },
  { title: "Account", width: 22, cell: ({ account }) => account },
  { title: "Description", width: 44, cell: ({ description }) => description },
  { title: "Amount", width: 15, cell: ({ amount }) => amount, style: STYLES.amount },
  { title: "Category", width: 24, cell: ({ category }) => category },
  { title: "Tags", width: 16, cell: ({ tags }) => tags },
  { title: "Payee", width: 26, cell: ({ payee }) => payee, isOptional: true },
  { title: "Status", width: 12, cell: ({ status }) => status, isOptional: true },
];

/** The tab of payments: its header, and its look. */
export function registerTab(register: readonly RegisterRow[]): ReportSheet {
  const columns = COLUMNS.filter(({ cell, isOptional }) => !isOptional || register.some(cell));
  const header = columns.map(({ title, style }) => ({
    value: title,
    style: style === STYLES.amount ? STYLES.amountHeader : STYLES.header,
  }));
  return {
    id: `table:${REGISTER_TAB}`,
    name: REGISTER_TAB,
    rowCount: register.length + 1,
    columnCount: columns.length,
    columns: columns.map(({ width }) => ({ width })),
    frozen: { rows: 1, columns: 0 },
    filter: { top: 0, left: 0, bottom: register.length, right: columns.length - 1 },
    merges: [],
    charts: [],
    showsGridlines: true,
    print: { landscape: true, repeatedRows: { top: 0, bottom: 0 } },
    *rows(first = 0) {
      for (let index = first; index <= register.length; index++) {
        const row = register[index - 1];
        yield {
          index,
          cells: row ? columns.map(({ cell, style }) => ({ value: cell(row) || undefined, style })) : header,
        };
      }
    },
  };
}
