// What the user's own formulas and tabs have of an account's name. A build does not read these.
import type { Compilation } from "../../compile.ts";
import {
  type CellPlace,
  cellText,
  filledColumns,
  isSameName,
  type Sheet,
  sheetRole,
  type Workbook,
} from "../../language/index.ts";

export interface OwnFormula {
  readonly at: CellPlace;
  readonly text: string;
}

const ownSheets = ({ sheets }: Workbook): Sheet[] => sheets.filter(({ isGenerated }) => !isGenerated);

export function ownFormulas(workbook: Workbook): OwnFormula[] {
  const found: OwnFormula[] = [];
  for (const { name, rows } of ownSheets(workbook))
    for (const { index, formulas } of rows)
      formulas?.forEach(
        (text, column) => text && found.push({ text, at: { file: workbook.path, sheet: name, row: index, column } }),
      );
  return found;
}

/** Text in quotes counts too, as in `INDIRECT("Checking_Balance")`. */
export const wordsOfFormula = (text: string): string[] => text.toLowerCase().split(/[^\p{L}\p{M}\p{N}_.]+/u);

/** Whether a formula has the name as text, as a `SUMIFS` over the Data sheet would. */
export const quotesName = ({ text }: OwnFormula, name: string): boolean =>
  (text.match(/"(?:[^"]|"")*"/g) ?? []).some((quoted) =>
    isSameName(
      quoted
        .slice(1, -1)
        .replaceAll('""', '"')
        .replace(/^(?:=|<>)/, "")
        .trim(),
      name,
    ),
  );

/** The typed cells that hold just the name, in rows that a build passes over. */
export function unreadCellsWith({ commands, tables }: Compilation, workbook: Workbook, name: string): CellPlace[] {
  const read = new Set([
    ...commands.map(({ row }) => row),
    ...tables.flatMap(({ header }) => [...header.rows, ...header.body]),
  ]);
  return ownSheets(workbook)
    .filter((sheet) => !["map", "style"].includes(sheetRole(sheet.name)))
    .flatMap(({ name: sheet, rows }) =>
      rows
        .filter((row) => !read.has(row))
        .flatMap(({ index, cells, formulas }) =>
          filledColumns(cells)
            .filter(
              (column) =>
                typeof cells[column] === "string" && !formulas?.[column] && isSameName(cellText(cells[column]), name),
            )
            .map((column) => ({ file: workbook.path, sheet, row: index, column })),
        ),
    );
}
