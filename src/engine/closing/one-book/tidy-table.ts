// The look of a table in a OneBook or a kept copy. A register gets that of a new one.
import { type CellStyle, cellText, filledColumns, isBlank, type Row, type Sheet } from "../../language/index.ts";
import {
  blend,
  dropdownsOf,
  LINES,
  registerColumn,
  type RegisterLists,
  type ReportSheet,
  type ReportTable,
  TOUCHES,
} from "../../report/index.ts";
import { findHeader, isFieldName, isRegister, moneyColumns, type TableHeader } from "../../tables/index.ts";
import { clashKey, countWhile } from "../../values/index.ts";

const TABLE_WIDTH = { least: 12, most: 44, margin: 3 } as const;

/** Excel wants one header row, with a text of its own in each cell. */
function excelTable(
  name: string,
  { rows: [row, second] }: TableHeader,
  right: number,
  bottom: number,
): ReportTable | undefined {
  if (!row || second) return undefined;
  const [left = 0] = filledColumns(row.cells);
  const cells = Array.from({ length: right - left + 1 }, (_, place) => row.cells[left + place]);
  const columns = cells.flatMap((cell) => (typeof cell === "string" && !isBlank(cell) ? cell : []));
  if (new Set(columns.map(clashKey)).size < cells.length) return undefined;
  return { name, area: { top: row.index, left, bottom, right }, columns };
}

/** `tableName` is for formulas, and unique in the workbook. Nothing for a tab without a header. */
export function tidyTable(
  { name, rows }: Sheet,
  tableName: string,
  lists: RegisterLists | undefined,
): ReportSheet | undefined {
  const header = findHeader(rows, (heading) => isFieldName(undefined, heading));
  if (!header) return undefined;
  const [top, last] = [header.rows[0]?.index ?? 0, header.rows.at(-1)?.index ?? 0];
  const isOurs = isRegister({ header });
  const widths: number[] = [];
  for (const { cells } of [...header.rows, ...header.body])
    for (const column of filledColumns(cells))
      widths[column] = Math.max(
        widths[column] ?? TABLE_WIDTH.least,
        cellText(cells[column]).length + TABLE_WIDTH.margin,
      );
  const money = [...moneyColumns(header), header.columns.balance];
  const columns = Array.from(widths, (width = TABLE_WIDTH.least, column) => {
    const own = isOurs ? registerColumn(header.names[column] ?? "") : undefined;
    const role = money.includes(column) ? "Amount" : column === header.columns.date ? "Date" : "";
    return { width: Math.min(width, TABLE_WIDTH.most), ...own, style: registerColumn(role)?.style ?? own?.style };
  });
  const styleOf = ({ index, cells }: Row, column: number): CellStyle | undefined => {
    const cell = cells[column];
    if (index >= top && index <= last)
      return money.includes(column) ? blend(LINES.header, TOUCHES.beforeButton) : LINES.header;
    if (typeof cell === "object" && cell.kind === "date") return TOUCHES.date;
    // A date's format would make a date of a day of the month.
    if (typeof cell === "number" && column === header.columns.date) return undefined;
    return index < top ? LINES.heading : columns[column]?.style;
  };
  // Excel has no table without a row, and gives that row's formats to the next.
  const all = header.body.length > 0 ? rows : [...rows, { index: last + 1, cells: [] }];
  const bottom = all.at(-1)?.index ?? last;
  return {
    id: `table:${name}`,
    name,
    rowCount: bottom + 1,
    columnCount: all.reduce((most, { cells }) => Math.max(most, cells.length), columns.length),
    columns: columns.map(({ width, hidden }) => ({ width, hidden })),
    frozen: { rows: last + 1, columns: 0 },
    table: isOurs ? excelTable(tableName, header, columns.length - 1, bottom) : undefined,
    dropdowns: isOurs && lists ? dropdownsOf(lists, header.columns) : undefined,
    merges: [],
    charts: [],
    showsGridlines: true,
    print: { landscape: true, repeatedRows: { top, bottom: last } },
    *rows(first = 0) {
      for (const row of all.slice(countWhile(all, ({ index }) => index < first))) {
        const length = Math.max(row.cells.length, columns.length);
        const cells = Array.from({ length }, (_, column) => ({
          value: row.cells[column],
          style: styleOf(row, column),
        }));
        yield { index: row.index, cells };
      }
    },
  };
}
