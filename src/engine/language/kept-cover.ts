// The cover of a kept copy. Copies are kept for years, so its name and the starts of these lines never change.
import { type Day, dayToText } from "../values/index.ts";
import type { Workbook } from "./book.ts";
import { cellText } from "./cell.ts";

const MISSING = "** Missing: ";

export const coverName = (day: Day): string => `Copy of ${dayToText(day)}`;

export const coverTitle = (file: string, day: Day): string => `** ${file}, as it was on ${dayToText(day)}`;

export const missingLine = (file: string): string => MISSING + file;

export interface KeptCover {
  readonly sheet: string;
  /** The workbook that it is a copy of, and when: `book.xlsx, as it was on 2026-03-05`. */
  readonly origin: string;
  /** The book's files that could not be read when the copy was made. */
  readonly missing: readonly { readonly file: string; readonly row: number }[];
}

/** The cover, if the workbook is a kept copy. */
export function keptCover({ sheets }: Pick<Workbook, "sheets">): KeptCover | undefined {
  for (const { name, rows } of sheets.filter((sheet) => /^Copy of \d{4}-\d\d-\d\d$/.test(sheet.name))) {
    const [, origin] = /^\*\* (.*, as it was on [\d-]+)$/.exec(cellText(rows[0]?.cells[0])) ?? [];
    if (origin === undefined) continue;
    const missing = rows.flatMap(({ index, cells }) => {
      const line = cellText(cells[0]);
      return line.startsWith(MISSING) ? [{ file: line.slice(MISSING.length), row: index }] : [];
    });
    return { sheet: name, origin, missing };
  }
  return undefined;
}
