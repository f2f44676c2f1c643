import { cellName } from "../values/index.ts";
import type { Book, Cell } from "./book.ts";
import { PROBLEM_CODES, type ProblemCode, type Severity } from "./codes.ts";

export interface CellPlace {
  readonly file: string;
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

/** A whole file, or a line of a statement, counted from 1. */
export interface FilePlace {
  readonly file: string;
  readonly line?: number;
}

export type Place = CellPlace | FilePlace;

export const isCellPlace = (place: Place): place is CellPlace => "sheet" in place;

/** `book.xlsx › sheet1!B7`, or `march.csv › line 7`. */
export function placeText(place: Place): string {
  if (isCellPlace(place)) return `${place.file} › ${cellPlaceText(place)}`;
  return place.line === undefined ? place.file : `${place.file} › line ${place.line}`;
}

export const cellPlaceText = (place: CellPlace): string => `${place.sheet}!${cellName(place.row, place.column)}`;

/** Where a table of records ends, for rows that are to join it. */
export interface TableEnd {
  /** The row of its last record, or else of its header. A totals row moves down. */
  readonly under: number;
  readonly amountColumns: readonly number[];
  /** The user's. One that a formula fills takes no value. */
  readonly ownColumns: readonly number[];
}

/** What makes a column of a command tab readable. */
export interface ColumnLook {
  readonly column: number;
  /** At least, in characters. */
  readonly width?: number;
  readonly isHidden?: boolean;
  /** Every number in the column is an amount, and the first stands in this row. */
  readonly firstAmount?: number;
}

export type Edit =
  /** To be applied only while the cell still reads as `was`, so that nothing typed since is lost. */
  | {
      readonly kind: "set";
      readonly at: CellPlace;
      readonly was: string;
      readonly value: Cell;
      readonly formula?: string;
    }
  /** New rows above the row of `at`. */
  | { readonly kind: "insert"; readonly at: CellPlace; readonly rows: readonly (readonly Cell[])[] }
  /** New rows below the last of the tab of `at`, which is made if the workbook lacks it, or at the end of its table. */
  | {
      readonly kind: "append";
      readonly at: CellPlace;
      readonly rows: readonly (readonly Cell[])[];
      readonly table?: TableEnd;
      readonly look?: readonly ColumnLook[];
    }
  /** Removes the row of `at`, only while its cells still read as `was`. With `dropsTab`, a tab that is left empty goes too. */
  | { readonly kind: "delete"; readonly at: CellPlace; readonly was: readonly string[]; readonly dropsTab?: boolean };

export interface Fix {
  /** The words on its button: `Change to "Checking"`. */
  readonly label: string;
  readonly edits: readonly Edit[];
}

export interface Problem {
  readonly severity: Severity;
  readonly code: ProblemCode;
  readonly at: Place;
  /** What is wrong and what to do, in a bookkeeper's words. */
  readonly message: string;
  readonly fix?: Fix;
  /** In place of a fix, where only the user knows which of several is right. */
  readonly choices?: readonly Fix[];
  /** For a warning: writes the `accepted` row that silences it. */
  readonly accept?: Fix;
  /** What to do on the command line. It may name flags, so the pane never shows it. */
  readonly remedy?: string;
}

export type Wording = string | Pick<Problem, "message" | "fix" | "choices" | "remedy">;

/** The message as the command line and the library give it. */
export const fullMessage = ({ message, remedy }: Problem): string => (remedy ? `${message} ${remedy}` : message);

/** A problem that is not worded yet: a book can have far more of them than are ever listed. */
export interface Finding {
  readonly code: ProblemCode;
  readonly at: Place;
  readonly word: () => Wording;
  /** In place of its code's usual one. */
  readonly severity?: Severity;
  /** What an `accepted` row repeats, where the warning is about more than the row at its place. */
  readonly subject?: () => readonly Cell[];
  /** The name that a cell uses and the book does not declare. */
  readonly lacks?: LackedName;
  /** The book without this mistake, and with every row where it is. It tells which other problems follow from it. */
  readonly mend?: (book: Book) => Book;
}

export interface LackedName {
  readonly kind: "account" | "type" | "field" | "method";
  readonly word: string;
  /** The type of a field, or the account of a method. */
  readonly owner?: string;
  /** For an account: its cell, its problem with fixes that mend other cells too, and the types that its uses suggest. */
  readonly use?: {
    readonly cellText: string;
    word(others: readonly Finding[]): Wording;
    types(): readonly string[];
  };
}

export const severityOf = ({ code, severity }: Finding): Severity => severity ?? PROBLEM_CODES[code].severity;

export const finding = (code: ProblemCode, at: Place, word: () => Wording): Finding => ({ code, at, word });

export function toProblem(found: Finding): Problem {
  const { code, at, word } = found;
  const wording = word();
  const { message, fix, choices, remedy } = typeof wording === "string" ? { message: wording } : wording;
  return {
    severity: severityOf(found),
    code,
    at,
    message,
    ...(fix && { fix }),
    ...(choices?.length ? { choices } : {}),
    ...(remedy && { remedy }),
  };
}

const LONGEST_QUOTE = 60;

/** A user's text inside a message: in quotes, on one line, and cut if it is long. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cs}]+/gu, " ")}"`;
}

/** The same for the cells of one row, or for one line of a file. */
export const rowKey = (at: Place): string =>
  isCellPlace(at) ? `${at.file}\0${at.sheet}\0${at.row}` : `${at.file}\0${at.line}`;
