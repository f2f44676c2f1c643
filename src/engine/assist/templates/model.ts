import type { Cell, CellKind, CellPlace, CommandGroup, CommandName, LinkKind } from "../../language/index.ts";
import type { Day } from "../../values/index.ts";

export interface Option {
  readonly value: string;
  readonly detail?: string;
}

export interface TemplateInfo {
  readonly command: CommandName;
  readonly group: CommandGroup;
  /** What it is for, in a few words: `Add a record`. */
  readonly title: string;
  readonly help: string;
}

export interface TemplateRequest {
  readonly command: CommandName;
  readonly today: Day;
  /** The selected cell, if it is on a tab of commands. */
  readonly selected?: CellPlace;
  /** Answers to the template's questions, by their keys. Any may be left out. */
  readonly answers?: Readonly<Record<string, string | undefined>>;
}

export interface TemplateQuestion {
  /** Such as `account`, `method`, `from` or `to`. */
  readonly key: string;
  readonly label: string;
  readonly options: readonly Option[];
  /** The option that the rows were filled with, if any. */
  readonly answer?: string;
}

/** An empty cell for the user to fill. `row` counts from the template's first. */
export interface Blank {
  readonly row: number;
  readonly column: number;
  readonly label: string;
  readonly kind: CellKind;
  readonly isOptional: boolean;
}

export interface TemplatePlace {
  /** Without it, a new tab. */
  readonly sheet?: string;
  /** Without it, below the tab's last row. */
  readonly row?: number;
  /** Where that is and why, in a sentence or two. */
  readonly words: string;
}

export interface Template extends TemplateInfo {
  /** A question's options may depend on the answers before it. */
  readonly questions: readonly TemplateQuestion[];
  readonly rows: readonly (readonly Cell[])[];
  /** In reading order. */
  readonly blanks: readonly Blank[];
  /** Where the rows go, if they would not work at the selection. */
  readonly instead?: TemplatePlace;
  /** What the user should know before inserting it. */
  readonly note?: string;
}

export interface LinkRequest {
  readonly kind?: LinkKind;
  readonly account?: string;
  readonly field?: string;
  /** For LBK. */
  readonly key?: string;
  /** Narrows the list of keys. */
  readonly search?: string;
  /** For LGH. */
  readonly isBefore?: boolean;
}

export interface LinkDraft {
  readonly kinds: readonly { readonly value: LinkKind; readonly label: string; readonly detail: string }[];
  readonly accounts: readonly Option[];
  readonly fields: readonly Option[];
  /** For LBK the keys to choose from, and for LGH the marked records; the latest first. */
  readonly records: readonly Option[];
  readonly unlistedRecords: number;
  /** Once enough is chosen. */
  readonly text?: string;
  /** What it reads now, or why it would find nothing. */
  readonly note?: string;
}

export interface Refusal {
  readonly kind: "refusal";
  /** What is wrong, and what to do. */
  readonly message: string;
}
