import { isCommandSheet, type Workbook } from "./book.ts";
import { cellText } from "./cell.ts";
import { type CommandSpec, findCommand } from "./commands/table.ts";

/** A workbook's rows of these kinds of command, as text by which two files can be compared. */
export function rowTexts({ sheets }: Workbook, kinds: readonly CommandSpec["kind"][]): string[] {
  return sheets
    .filter(isCommandSheet)
    .flatMap(({ rows }) => rows)
    .flatMap(({ cells }) => {
      const spec = findCommand(cellText(cells[0]));
      return spec && kinds.includes(spec.kind) ? [Array.from(cells, cellText).join("\t").trimEnd()] : [];
    });
}

/** Two books may well have the same declarations, but hardly the same records. */
export const recordTexts = (workbook: Workbook): string[] => rowTexts(workbook, ["event", "line"]);

/** What tells a workbook from another: its records, or without any, its other commands. */
export function tellingTexts(workbook: Workbook): string[] {
  const records = recordTexts(workbook);
  return records.length > 0 ? records : rowTexts(workbook, ["declaration", "setting", "check"]);
}

/** Whether at least half of `some` are among `others`, as in two versions of one file. */
export function areMostlyIn<T>(some: readonly T[], others: ReadonlySet<T>): boolean {
  return some.length > 0 && some.filter((item) => others.has(item)).length * 2 >= some.length;
}
