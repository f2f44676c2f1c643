// Tables that no `table` row names yet.
import {
  cellText,
  type CommandSpec,
  filledColumns,
  findCommand,
  type Row,
  type Sheet,
  sheetRole,
} from "../language/index.ts";
import { moneyColumns } from "./columns.ts";
import { TableDates } from "./dates.ts";
import { findHeader } from "./header.ts";
import { isFieldName } from "./layouts.ts";

/** As many as a reader gives of a tab that it does not know. */
const ROWS_TO_JUDGE_BY = 200;

const commandIn = ({ cells }: Row): CommandSpec | undefined => findCommand(cellText(cells[0]));

/** A table's first column may well say Account, Transfer or Credit. */
export function looksLikeTable(sheet: Sheet): boolean {
  if (sheet.isGenerated || !["commands", "other"].includes(sheetRole(sheet.name))) return false;
  const top = sheet.rows.slice(0, ROWS_TO_JUDGE_BY);
  if (top.some((row) => commandIn(row)?.group === "Records")) return false;
  const header = findHeader(top, (name) => isFieldName(undefined, name));
  const first = header?.rows[0];
  if (!header || !first || moneyColumns(header).length === 0 || cellText(first.cells[0]).startsWith("*")) return false;
  const isCommand = (row: Row): boolean =>
    filledColumns(row.cells).length > 2 &&
    (row.index < first.index ? commandIn(row) !== undefined : row !== first && commandIn(row)?.name === "account");
  const dates = new TableDates(header);
  return (
    !top.some(isCommand) && header.body.some(({ cells }) => dates.read(cells[header.columns.date ?? 0]) !== undefined)
  );
}

/** The names of the tabs that could be a book as they stand. A report's own tabs only look so. */
export const tableLikeTabs = (sheets: readonly Sheet[]): string[] =>
  sheets.some(({ name }) => name.startsWith("Main_")) ? [] : sheets.filter(looksLikeTable).map(({ name }) => name);
