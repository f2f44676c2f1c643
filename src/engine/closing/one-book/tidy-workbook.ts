import {
  type Cell,
  cellSpecAt,
  type CellStyle,
  cellText,
  filledColumns,
  findCommand,
  isCommentWord,
  markTables,
  type Row,
  type Sheet,
  sheetRole,
} from "../../language/index.ts";
import {
  listsTab,
  REGISTER_TAB,
  type RegisterLists,
  type Report,
  type ReportCell,
  type ReportRow,
  type ReportSheet,
} from "../../report/index.ts";
import { countWhile, DATE_FORMAT } from "../../values/index.ts";
import { tidyTable } from "./tidy-table.ts";

const STYLES = {
  heading: { bold: true, size: 12, color: "#1F3864", borders: { bottom: { line: "thin", color: "#1F3864" } } },
  comment: { italic: true, color: "#595959" },
  command: { bold: true, color: "#1F5C99" },
  fieldName: { bold: true, fill: "#EAF0F8" },
  amountName: { bold: true, fill: "#EAF0F8", horizontal: "right", indent: 1 },
  header: { bold: true, color: "#1F5C99", fill: "#EAF0F8" },
  date: { numberFormat: DATE_FORMAT, horizontal: "left" },
  amount: { numberFormat: "#,##0.00", horizontal: "right", indent: 1 },
  number: { horizontal: "left" },
} satisfies Record<string, CellStyle>;

const WIDTH = { least: 10, most: 44, margin: 3 } as const;
const HEADING = "**";
const TAB_COLORS: Partial<Record<ReturnType<typeof sheetRole>, string>> = { commands: "#1F5C99", repeat: "#2E8B57" };

const isComment = (row: Row): boolean => isCommentWord(cellText(row.cells[0]));
const isHeader = (row: Row): boolean => /^(add|virtual)header$/i.test(cellText(row.cells[0]));
const hasCents = (cell: Cell): boolean => typeof cell === "number" && !Number.isInteger(cell);
const fitsCents = (number: number): boolean => Math.round(number * 100) / 100 === number;

/** What a record's column shares with the same column of its like: the header's name, or the field named before it. */
function columnKind({ cells }: Row, column: number): string {
  const hasPairs = findCommand(cellText(cells[0]))?.repeated?.[1]?.kind === "value";
  return `${cellText(cells[1])} ${hasPairs ? cellText(cells[column - 1]) : `${cellText(cells[2])} ${column}`}`;
}

/** Amounts stand to the right of their cells, and so do the field names over them. */
function holdsAmounts(row: Row, column: number, withCents: ReadonlySet<string>): boolean {
  const spec = findCommand(cellText(row.cells[0]));
  const kind = spec && cellSpecAt(spec, column)?.kind;
  if (isHeader(row)) return withCents.has(columnKind(row, column));
  if (typeof row.cells[column] !== "number" || !fitsCents(row.cells[column])) return false;
  return kind === "value" ? withCents.has(columnKind(row, column)) : kind?.startsWith("amount") === true;
}

function styleOf(row: Row, column: number, withCents: ReadonlySet<string>): CellStyle | undefined {
  const cell = row.cells[column];
  if (isComment(row)) return STYLES.comment;
  if (column === 0) return isHeader(row) ? STYLES.header : STYLES.command;
  const isAmount = holdsAmounts(row, column, withCents);
  if (isHeader(row)) return isAmount ? STYLES.amountName : STYLES.fieldName;
  if (typeof cell === "object") return cell.kind === "date" ? STYLES.date : undefined;
  return isAmount ? STYLES.amount : typeof cell === "number" ? STYLES.number : undefined;
}

/** The formula of an `asOf` row, such as `TODAY()`, unless it reads cells, which a OneBook moves. */
export function standingFormula({ cells, formulas }: Row): string | undefined {
  const formula = formulas?.[1];
  const readsNoCell = formula !== undefined && /^(?:[A-Z]+\(|[\d\s+*/,.()-])+$/i.test(formula);
  return readsNoCell && findCommand(cellText(cells[0]))?.name === "asOf" ? formula : undefined;
}

function tidyRow(row: Row, columnCount: number, withCents: ReadonlySet<string>): ReportRow {
  const cells: ReportCell[] = [];
  const isHeading = cellText(row.cells[0]).startsWith(HEADING);
  if (isHeading) for (let column = 0; column < columnCount; column++) cells[column] = { style: STYLES.heading };
  for (const column of filledColumns(row.cells)) {
    cells[column] = { value: row.cells[column], style: isHeading ? STYLES.heading : styleOf(row, column, withCents) };
  }
  const formula = standingFormula(row);
  if (formula) cells[1] = { ...cells[1], style: STYLES.date, formula };
  return { index: row.index, cells, ...(isHeading && { height: 20 }) };
}

function tidySheet({ name, rows }: Sheet, withCents: ReadonlySet<string>): ReportSheet {
  const widths: number[] = [];
  for (const row of rows) {
    // A comment runs on over the empty cells beside it.
    for (const column of filledColumns(row.cells)) {
      const wanted = isComment(row) ? 0 : cellText(row.cells[column]).length + WIDTH.margin;
      widths[column] = Math.min(Math.max(widths[column] ?? WIDTH.least, wanted), WIDTH.most);
    }
  }
  const columnCount = Math.max(widths.length, 1);
  return {
    id: `commands:${name}`,
    name,
    rowCount: (rows.at(-1)?.index ?? 0) + 1,
    columnCount,
    columns: widths.map((width) => ({ width })),
    merges: [],
    charts: [],
    showsGridlines: true,
    tabColor: TAB_COLORS[sheetRole(name)],
    print: { landscape: true },
    *rows(first = 0) {
      for (const row of rows.slice(countWhile(rows, ({ index }) => index < first)))
        yield tidyRow(row, columnCount, withCents);
    },
  };
}

/**
 * Tabs of commands and their tables as a workbook that is pleasant to read. A comment that starts with `**` is a heading.
 * With `lists`, a register gets its dropdowns.
 */
export function tidyWorkbook(given: readonly Sheet[], lists?: RegisterLists): Report {
  const marked = markTables(given);
  const withCents = new Set<string>();
  for (const row of marked.flatMap((sheet) => (sheet.isTable ? [] : sheet.rows))) {
    for (const column of filledColumns(row.cells))
      if (hasCents(row.cells[column])) withCents.add(columnKind(row, column));
  }
  const sheets = marked.map((sheet, index) => {
    const tableName = sheet.name === REGISTER_TAB ? REGISTER_TAB : `${REGISTER_TAB}_${index + 1}`;
    return (sheet.isTable ? tidyTable(sheet, tableName, lists) : undefined) ?? tidySheet(sheet, withCents);
  });
  const hidden = lists && sheets.some(({ dropdowns }) => dropdowns?.length) ? [listsTab(lists)] : [];
  return { sheets: [...sheets, ...hidden], activeSheet: sheets[0]?.name ?? "", names: [] };
}
