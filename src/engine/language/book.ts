import type { Area, Day } from "../values/index.ts";

/** Everything that a build reads, as plain data. */
export interface Book {
  readonly workbooks: readonly Workbook[];
  /** The front end's answers to `needs(book)`. Workbooks that a `Scan` finds go into `workbooks`. */
  readonly attachments?: readonly Attachment[];
  /** In place of any `asOf` row's day. The engine reads no clock. */
  readonly asOf?: Day | undefined;
  /** The bytes that a build may take. A row that would multiply records past them is refused. */
  readonly memory?: number | undefined;
}

export interface Workbook {
  /** With `/` between folders. Problems name it, and paths in its rows are relative to it. */
  readonly path: string;
  /** In tab order. */
  readonly sheets: readonly Sheet[];
  /** Why the front end has no sheets for it. */
  readonly unread?: { readonly code: "missing-file" | "too-large"; readonly message: string };
  /** The add-in runs in it. It may be there only to take the report. */
  readonly isOpen?: boolean;
  /** It was picked in place of a file of the same name, many of whose records it lacks. */
  readonly hasDisplaced?: boolean;
}

export interface Sheet {
  readonly name: string;
  /** Only rows with a filled cell, in order. A reader may keep just the first rows of a tab whose role is `other`. */
  readonly rows: readonly Row[];
  /** Made by a build, and so never input. */
  readonly isGenerated?: boolean;
  /** A `table` row names it. `markTables` finds these, and a reader that has marked one gives all its rows. */
  readonly isTable?: boolean;
  /** Read for style templates only. */
  readonly look?: SheetLook;
}

export interface Row {
  readonly index: number;
  /** By column, with holes. */
  readonly cells: readonly Cell[];
  /** By column, with holes, in A1 form and without `=`. Read only where they are needed, as for Next month. */
  readonly formulas?: readonly (string | undefined)[];
}

/** A formula cell holds its last result. */
export type Cell = undefined | string | number | boolean | DateCell | ErrorCell;

export interface DateCell {
  readonly kind: "date";
  readonly day: Day;
}

export interface ErrorCell {
  readonly kind: "error";
  /** Such as `#REF!`; empty for a formula with no stored result. */
  readonly text: string;
}

/** Colours are `#RRGGBB`. What is left out is as in a new workbook: Calibri 11, General, no fill and no border. */
export interface CellStyle {
  readonly numberFormat?: string;
  readonly font?: string;
  readonly size?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly color?: string;
  readonly fill?: string;
  readonly horizontal?: "left" | "center" | "right";
  readonly vertical?: "top" | "center" | "bottom";
  readonly wrap?: boolean;
  readonly indent?: number;
  readonly borders?: Readonly<Partial<Record<"top" | "bottom" | "left" | "right", Border>>>;
}

export interface Border {
  readonly line: "hair" | "thin" | "medium" | "thick" | "double" | "dashed" | "dotted";
  readonly color?: string;
}

export interface SheetLook {
  /** Only rows with a style or a height, in order. */
  readonly rows: readonly RowLook[];
  /** By column, with holes, in characters. */
  readonly widths: readonly (number | undefined)[];
  readonly merges: readonly Area[];
  /** By column, with holes: the styles of whole columns, where `rows` does not spell them out. */
  readonly columnStyles?: readonly (CellStyle | undefined)[];
}

export interface RowLook {
  readonly index: number;
  /** By column, with holes. */
  readonly styles: readonly (CellStyle | undefined)[];
  /** In points. */
  readonly height?: number;
}

/** A file or folder that a row asks for. */
export interface Need {
  /** A folder of workbooks or of statements, a workbook of bank maps or of styles, or a statement's header. */
  readonly kind: "workbooks" | "statements" | "maps" | "styles" | "header";
  /** Already joined to the folder of the workbook that asks, with `/` between folders. */
  readonly path: string;
}

export interface Attachment extends Need {
  /** `unreachable`: this front end cannot open folders. */
  readonly status: "loaded" | "missing" | "unreachable";
  /** For `maps` and `styles`. */
  readonly workbook?: Workbook;
  /** For `statements` and `header`. */
  readonly files?: readonly StatementFile[];
  /** Files in the folder that were passed over. */
  readonly skipped?: readonly SkippedFile[];
}

export interface SkippedFile {
  readonly path: string;
  /** Ends the sentence "… was skipped because". */
  readonly reason: string;
  /** It seems to hold records that should count. */
  readonly isMissed?: boolean;
}

export interface StatementFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** The cells of an .xlsx or .xls file, which the front end has opened. */
  readonly sheets?: readonly Sheet[];
  /** Why the front end could not open it, in sentences. */
  readonly unread?: string;
  /** It was found in a folder, under an ending that other files have too. If it is no statement, that is no mistake. */
  readonly mayBeOther?: boolean;
}

export type SheetRole = "commands" | "repeat" | "style" | "map" | "off" | "other";

/** A leading `x` switches a tab or a file off. */
export const isSwitchedOff = (name: string): boolean => /^x/i.test(name);

/** In `Xmas` the x is part of a word. Such a tab is not read either, but nobody has switched it off. */
const startsWithXWord = (name: string): boolean => /^[xX](?!sheet|repeat|style-|csv-|text-)\p{Ll}/u.test(name);

/** What a tab's name makes it. */
export function sheetRole(name: string): SheetRole {
  const lower = name.trim().toLowerCase();
  if (lower.startsWith("sheet")) return "commands";
  if (lower.startsWith("repeat")) return "repeat";
  if (lower.startsWith("style-")) return "style";
  if (lower.startsWith("csv-") || lower.startsWith("text-")) return "map";
  return isSwitchedOff(lower) && !startsWithXWord(name.trim()) ? "off" : "other";
}

type TabKind = Pick<Sheet, "name" | "isGenerated" | "isTable">;

/** Enough to tell that a tab holds commands under the wrong name. */
const ROWS_OF_OTHER_TABS = 200;

/** How many of a tab's top rows a build needs, if not all: none of a generated or switched-off tab. */
export function rowsNeeded(sheet: TabKind): number | undefined {
  if (sheet.isTable) return undefined;
  const role = sheetRole(sheet.name);
  if (sheet.isGenerated || role === "off") return 0;
  return role === "other" ? ROWS_OF_OTHER_TABS : undefined;
}

export function isCommandSheet(sheet: TabKind): boolean {
  const role = sheetRole(sheet.name);
  return !sheet.isGenerated && !sheet.isTable && (role === "commands" || role === "repeat");
}
