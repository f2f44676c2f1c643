// What makes a `sheetBank…` tab readable. Its rows have many layouts, so a column is judged by all that stands in it.
import type { Compilation } from "../../compile.ts";
import {
  cellSpecAt,
  cellText,
  type ColumnLook,
  type Command,
  filledColumns,
  firstRepeatedColumn,
  nameKey,
  tabNamed,
} from "../../language/index.ts";
import { type Header, IMPORT_ID, METHOD_COLUMN, STATEMENT_ID } from "../../ledger/index.ts";
import { textWidth } from "../../report/index.ts";
import { decimalFromNumber, formatAmount } from "../../values/index.ts";

type Holding = "id" | "amount" | "text" | "remark";

const WIDEST = 48;
/** It starts empty, and is the one to type in. */
const CATEGORY_WIDTH = 18;
const STANDARD_WIDTH = 9;

const headerKey = ({ row }: Command): string =>
  [1, METHOD_COLUMN].map((column) => nameKey(cellText(row.cells[column]))).join("|");

/** Finds the header of an `AddRecord` row, or of any other that names one. */
export function headerFinder({ headers }: Compilation): (command: Command) => Header | undefined {
  const byKey = new Map(headers.map((header) => [headerKey(header.command), header]));
  return (command) => (command.spec.cells[1]?.kind === "method" ? byKey.get(headerKey(command)) : undefined);
}

function holdingOf({ spec, row }: Command, header: Header | undefined, column: number): Holding {
  const field = header?.layout[column];
  if (field) return field.name === IMPORT_ID || field.name === STATEMENT_ID ? "id" : field.isAmount ? "amount" : "text";
  const beyond = column - firstRepeatedColumn(spec);
  if (spec.name === "statement" && beyond >= 0)
    return /^(?:id|shares|replaced|missing)$/i.test(cellText(row.cells[column - (beyond % 2)])) ? "id" : "remark";
  return cellSpecAt(spec, column)?.kind === "amount" ? "amount" : "text";
}

interface ColumnSurvey {
  width: number;
  hasIds: boolean;
  hasMore: boolean;
  firstAmount?: number;
  /** A date or a year, which a format for amounts would spoil. */
  hasOtherNumbers: boolean;
}

export function bankTabLook(compilation: Compilation, file: string, name: string): ColumnLook[] {
  const sheet = tabNamed(compilation.book.workbooks.find(({ path }) => path === file)?.sheets ?? [], name);
  const own = compilation.commands.filter(({ tab }) => tab.file === file && tab.name === sheet?.name);
  const [commands, headerOf] = [new Map(own.map((command) => [command.row, command])), headerFinder(compilation)];
  const columns: ColumnSurvey[] = [];
  for (const row of sheet?.rows ?? []) {
    const command = commands.get(row);
    const header = command && headerOf(command);
    for (const column of filledColumns(row.cells)) {
      const found = (columns[column] ??= { width: 0, hasIds: false, hasMore: false, hasOtherNumbers: false });
      const [cell, holding] = [row.cells[column], command ? holdingOf(command, header, column) : "remark"];
      if (holding === "id") found.hasIds = true;
      else found.hasMore = true;
      const isAmount = holding === "amount" && typeof cell === "number";
      if (isAmount) found.firstAmount ??= row.index;
      else if (typeof cell !== "string") found.hasOtherNumbers = true;
      const text = isAmount ? formatAmount(decimalFromNumber(cell)) : cellText(cell);
      const width = header && cell === "Category" ? CATEGORY_WIDTH : Math.min(Math.ceil(textWidth(text)) + 2, WIDEST);
      if (holding === "amount" || holding === "text") found.width = Math.max(found.width, width);
    }
  }
  return columns.flatMap(({ width, hasIds, hasMore, firstAmount, hasOtherNumbers }, column) => ({
    column,
    ...(width > STANDARD_WIDTH && { width }),
    ...(hasIds && { isHidden: !hasMore }),
    ...(firstAmount !== undefined && !hasOtherNumbers && { firstAmount }),
  }));
}
