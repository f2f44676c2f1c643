import { type Cell, isCommandSheet, type Sheet, type Workbook } from "./book.ts";
import { cellText, readDay } from "./cell.ts";
import { type CommandSpec, findCommand } from "./commands/table.ts";
import { holdsDatedFigure, markTables } from "./table-tabs.ts";

/** A workbook's rows of these kinds of command, as text by which two files can be compared. */
function rowTexts(sheets: readonly Sheet[], kinds: readonly CommandSpec["kind"][]): string[] {
  return sheets
    .filter(isCommandSheet)
    .flatMap(({ rows }) => rows)
    .flatMap(({ cells }) => {
      const spec = findCommand(cellText(cells[0]));
      return spec && kinds.includes(spec.kind) ? [Array.from(cells, cellText).join("\t").trimEnd()] : [];
    });
}

/** Only the dates and numbers of a table's records: their categories and notes are filled in later. */
function tableTexts(sheets: readonly Sheet[]): string[] {
  const tells = (cell: Cell): boolean => typeof cell === "number" || readDay(cell) !== undefined;
  return sheets
    .flatMap(({ isTable, rows }) => (isTable ? rows.filter(holdsDatedFigure) : []))
    .map(({ cells }) => cells.filter(tells).map(cellText).join("\t"));
}

/** Two books may well have the same declarations, but hardly the same records. */
export function recordTexts(workbook: Workbook): string[] {
  const sheets = markTables(workbook.sheets);
  return [...rowTexts(sheets, ["event", "line"]), ...tableTexts(sheets)];
}

/** What tells a workbook from another: its records, or without any, its other commands. */
export function tellingTexts(workbook: Workbook): string[] {
  const records = recordTexts(workbook);
  return records.length > 0 ? records : rowTexts(workbook.sheets, ["declaration", "setting", "check"]);
}

/** Whether at least half of `some` are among `others`, as in two versions of one file. */
export function areMostlyIn<T>(some: readonly T[], others: ReadonlySet<T>): boolean {
  return some.length > 0 && some.filter((item) => others.has(item)).length * 2 >= some.length;
}
