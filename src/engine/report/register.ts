// The register as a new book gets it, from the pane or from another program's history.
import { asOneWord, type Cell, type CellStyle, dateCell, isSameName, ruleNote } from "../language/index.ts";
import { HIDDEN_COLUMNS, type TableHeader } from "../tables/index.ts";
import { columnName, type Day } from "../values/index.ts";
import type { Dropdown, ReportCell, ReportColumn, ReportSheet, SheetOutline } from "./model.ts";
import { blend, groupedFormat, LINES, TOUCHES, withFormat } from "./page/theme.ts";

export const REGISTER_TAB = "Transactions";
/** Hidden, and by its `x` never read. A dropdown needs cells, since a typed-out list holds only 255 characters. */
export const LISTS_TAB = "xTallyrowLists";

export interface RegisterRow {
  readonly day: Day;
  readonly account: string;
  readonly description: string;
  readonly amount: Cell;
  readonly category: string | undefined;
  readonly tags?: string | undefined;
  readonly payee?: string | undefined;
  readonly status?: string | undefined;
  /** The category that a rule gives it. */
  readonly byRule?: string | undefined;
}

const LISTS = ["account", "category"] as const;
export type RegisterLists = Readonly<Record<(typeof LISTS)[number], readonly string[]>>;

export const listRows = ({ account, category }: RegisterLists): Cell[][] => [
  ["Accounts", "Categories", "Tallyrow rewrites these lists, which fill the register's dropdowns."],
  ...Array.from({ length: Math.max(account.length, category.length) }, (_, index) => [account[index], category[index]]),
];

export const dropdownsOf = (lists: RegisterLists, columns: TableHeader["columns"]): Dropdown[] =>
  LISTS.flatMap((list, index) => {
    const [column, letter] = [columns[list], columnName(index)];
    const source = `${LISTS_TAB}!$${letter}$2:$${letter}$${Math.max(lists[list].length, 1) + 1}`;
    return column === undefined ? [] : { column, source };
  });

interface RegisterColumn extends ReportColumn {
  readonly title: string;
  readonly cell?: (row: RegisterRow) => Cell;
  readonly style?: CellStyle;
  /** It is there only if some row fills it. */
  readonly isOptional?: boolean;
}

function allColumns(): RegisterColumn[] {
  const amount = withFormat(LINES.bare, groupedFormat(2));
  return [
    { title: "Date", width: 12, cell: ({ day }) => dateCell(day), style: TOUCHES.date },
    { title: "Account", width: 20, cell: ({ account }) => account },
    { title: "Description", width: 44, cell: ({ description }) => description },
    { title: "Amount", width: 15, cell: (row) => row.amount, style: amount },
    { title: "Category", width: 22, cell: ({ category }) => category },
    { title: "Tags", width: 14, cell: ({ tags }) => tags },
    { title: "Payee", width: 26, cell: ({ payee }) => payee, isOptional: true },
    { title: "Status", width: 12, cell: ({ status }) => status, isOptional: true },
    { title: "By rule", width: 22, cell: ({ byRule }) => byRule && ruleNote(byRule), style: TOUCHES.muted },
    ...HIDDEN_COLUMNS.map((title) => ({ title, width: 20, hidden: true })),
  ];
}

/** How a new register shows the column with this heading. */
export const registerColumn = (heading: string): Pick<RegisterColumn, "width" | "hidden" | "style"> | undefined =>
  allColumns().find(({ title }) => isSameName(asOneWord(title), asOneWord(heading)));

const plainSheet = (name: string): Pick<SheetOutline, "id" | "name" | "merges" | "charts" | "showsGridlines"> => ({
  id: `table:${name}`,
  name,
  merges: [],
  charts: [],
  showsGridlines: true,
});

export function registerTab(name: string, register: readonly RegisterRow[], lists: RegisterLists): ReportSheet {
  const columns = allColumns().filter(({ cell, isOptional }) => !isOptional || (cell && register.some(cell)));
  const titles = columns.map(({ title }) => title);
  const header = titles.map((value) => ({
    value,
    style: value === "Amount" ? blend(LINES.header, TOUCHES.beforeButton) : LINES.header,
  }));
  // Excel has no table without a row, and gives that row's formats to the next.
  const bottom = Math.max(register.length, 1);
  return {
    ...plainSheet(name),
    rowCount: bottom + 1,
    columnCount: columns.length,
    columns: columns.map(({ width, hidden }) => ({ width, hidden })),
    frozen: { rows: 1, columns: 0 },
    table: { name: REGISTER_TAB, area: { top: 0, left: 0, bottom, right: columns.length - 1 }, columns: titles },
    dropdowns: dropdownsOf(lists, { account: titles.indexOf("Account"), category: titles.indexOf("Category") }),
    print: { landscape: true, repeatedRows: { top: 0, bottom: 0 } },
    *rows(first = 0) {
      for (let index = first; index <= bottom; index++) {
        const row = register[index - 1];
        const cellOf = ({ cell, style }: RegisterColumn): ReportCell => {
          const value = row && cell?.(row);
          return { value: value === "" ? undefined : value, style };
        };
        yield { index, cells: index === 0 ? header : columns.map(cellOf) };
      }
    },
  };
}

export function listsTab(lists: RegisterLists): ReportSheet {
  const rows = listRows(lists).map((cells, index) => ({ index, cells: cells.map((value) => ({ value })) }));
  return {
    ...plainSheet(LISTS_TAB),
    rowCount: rows.length,
    columnCount: rows[0]?.cells.length ?? 0,
    columns: [{ width: 24 }, { width: 24 }],
    isHidden: true,
    print: { landscape: false },
    rows: (first = 0) => rows.slice(first),
  };
}
