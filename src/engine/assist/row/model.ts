import type { Cell, CellPlace, CommandName, Place, Problem } from "../../language/index.ts";

/** The selected cell, and its row as it reads now, which may be newer than any book. */
export interface SelectedRow extends CellPlace {
  readonly cells: readonly Cell[];
}

export interface Choice {
  readonly label: string;
  readonly detail?: string;
  /** The whole cell after a click. For a flag, that is the others with this one added or taken away. */
  readonly value: Cell;
  readonly isChosen: boolean;
}

export interface CellHelp {
  readonly column: number;
  readonly label: string;
  /** What the cell holds. */
  readonly text: string;
  readonly hint?: string;
  /** It is empty, and the command needs it. */
  readonly isMissing: boolean;
}

export interface RowHelp {
  /** `record`: a row of a table. `unread`: its tab is neither a table nor a command tab. `unknown`: column A holds no command. */
  readonly kind: "command" | "record" | "comment" | "empty" | "unknown" | "unread";
  readonly command?: CommandName;
  readonly title: string;
  readonly help: string;
  /** In column order. */
  readonly cells: readonly CellHelp[];
  /** Those that the row has whatever the book's other records are. */
  readonly problems: readonly Problem[];
  /** For the selected cell. */
  readonly choices: readonly Choice[];
}

/** A cell of an account. `traits` find its record in a later build, where it may have another number. */
export interface CellHandle {
  readonly kind: "cell";
  readonly account: string;
  readonly field: string;
  readonly record: number;
  readonly traits: readonly string[];
}

export interface LinkResult {
  readonly column: number;
  readonly text: string;
  /** `Amount of Gas 2026.03.05.0041`, or that it finds nothing. */
  readonly reads: string;
  readonly value: string;
  /** Where the value that it reads was typed. */
  readonly at?: Place;
}

export interface RecordResult {
  /** `Checking 2026.03.05.0001`. */
  readonly title: string;
  /** Such as the tab on which a `Repeat` row made it. */
  readonly detail?: string;
  /** Those that were not typed in the row as they stand. `handle` is for `explain`. */
  readonly values: readonly { readonly field: string; readonly value: string; readonly handle: CellHandle }[];
  readonly links: readonly LinkResult[];
}

/** What came of a row in the calculated book. */
export interface RowResult {
  /** Sentences: what a copy, a rule or an assertion did, and how many records are not listed. */
  readonly summary: readonly string[];
  readonly records: readonly RecordResult[];
  /** All of the row's, those in `RowHelp` included. */
  readonly problems: readonly Problem[];
  /** More for the selected cell, from the book's records. */
  readonly choices: readonly Choice[];
}
