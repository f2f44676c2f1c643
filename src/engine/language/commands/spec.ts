export type CellKind =
  /** A name that this row declares. */
  | "name"
  | "type"
  | "account"
  | "method"
  /** A field of the account in the cell `of`; `fields` joins several with `|`. */
  | "field"
  | "fields"
  /** `Name|attribute|attribute`. */
  | "fieldDeclaration"
  /** What a record holds: a number, a date, text or a link. */
  | "value"
  | "text"
  | "integer"
  | "number"
  | "amount"
  | "amountOrLink"
  /** `6%` or `0.06`. */
  | "rate"
  | "yesNo"
  | "date"
  | "month"
  /** One of `choices`; `flags` joins several with `|`. */
  | "choice"
  | "flags"
  | "category"
  | "currency"
  | "path"
  | "tab";

export interface CellSpec {
  /** How a handler asks for the cell. */
  readonly key: string;
  /** What the user sees beside the cell, and in messages about it. */
  readonly label: string;
  readonly kind: CellKind;
  readonly optional?: boolean;
  readonly hint?: string;
  readonly choices?: readonly string[];
  /** The key of the cell that names the account whose fields these are. */
  readonly of?: string;
  readonly least?: number;
  readonly most?: number;
  /** Where only accounts that stand in these parts of the statements fit. */
  readonly roles?: readonly ("asset" | "liability" | "income" | "expense")[];
  /** A group of accounts may stand in place of an account. */
  readonly takesGroups?: boolean;
  /** The row reads this account, and does not change it. */
  readonly isSource?: boolean;
  /**
   * Which accounts or fields fit, where not all do: accounts that take postings, those of them that are no Bank, or no
   * Bank or Card; Bank and Card accounts, those of the book's own types; fields that a row can fill, that can be keys,
   * that hold amounts, or running balances first.
   * `openings` are those that start from an opening balance, and `views` the accounts that a copy may fill.
   */
  readonly offers?:
    | "postings"
    | "nonBank"
    | "nonMoney"
    | "money"
    | "ownTypes"
    | "typed"
    | "keys"
    | "amounts"
    | "balances"
    | "openings"
    | "views";
}

export const COMMAND_GROUPS = [
  "Records",
  "Double entry",
  "Invoices and tax",
  "Types and accounts",
  "Copies and joins",
  "Totals and plans",
  "Formatting",
  "Files and months",
] as const;

export type CommandGroup = (typeof COMMAND_GROUPS)[number];

/** What the services that work on rows need to know of a command. None has a default, so that none is forgotten. */
export interface CommandTraits {
  /** An `event` happened on a day, and a `line` is a part of the event above it. A `check` tests the records. */
  readonly kind: "declaration" | "setting" | "event" | "line" | "check";
  /**
   * On next month's tab the row `moves` on a month, `follows` its event, `labels` the rows below it as before, or
   * `expires`. Otherwise it still `holds` from the old tab, and a copy of it `doubles` something or does nothing.
   */
  readonly nextMonth: "moves" | "follows" | "labels" | "expires" | "holds" | "doubles";
  /** The OneBook's tab for it. A row about files becomes a `comment`, since the OneBook stands alone. */
  readonly oneBook: "types" | "accounts" | "settings" | "copies" | "formats" | "records" | "comment";
  /** In a closing it `stays`, is `summed` into the opening balances, is `renewed`, or `expires` with its last day. */
  readonly closing: "stays" | "summed" | "renewed" | "expires";
  /** It changes what other rows mean, so row help compiles it. */
  readonly bearsOnRows: boolean;
}

export const EVENT = {
  kind: "event",
  nextMonth: "moves",
  oneBook: "records",
  closing: "summed",
  bearsOnRows: false,
} as const;
export const SETTING = {
  kind: "setting",
  nextMonth: "holds",
  oneBook: "settings",
  closing: "stays",
  bearsOnRows: false,
} as const;

export interface CommandInfo extends CommandTraits {
  /** What it is for, in a few words: `Add a record`. */
  readonly title: string;
  /** Other words that someone might look for it by. */
  readonly keywords?: string;
  /** Its name was an ordinary word in the first release, so a row is this command only if a required cell is valid. */
  readonly wasWord?: boolean;
  readonly group: CommandGroup;
  readonly help: string;
  /** From column B on. */
  readonly cells: readonly CellSpec[];
  /** These follow `cells`, as often as needed. */
  readonly repeated?: readonly CellSpec[];
}

type Options = Omit<CellSpec, "key" | "label" | "kind">;

export const cell = (key: string, label: string, kind: CellKind, options: Options = {}): CellSpec => ({
  key,
  label,
  kind,
  ...options,
});

export const optional = (spec: CellSpec): CellSpec => ({ ...spec, optional: true });

export const postedTo = (spec: CellSpec): CellSpec => ({ ...spec, offers: "postings" });

/** For `repeated`: a name from a list, and its value in the next cell. */
export const pairsOf = (label: string, names: readonly string[], hint: string): CellSpec[] => [
  optional(cell("pairName", label, "choice", { choices: names })),
  optional(cell("pairValue", "Its value", "text", { hint })),
];

export const ACCOUNT = cell("account", "Account", "account");
export const FIELD = cell("field", "Field", "field", { of: "account" });
export const DESCRIPTION = optional(cell("description", "Description", "text"));
export const DATE = cell("date", "Date", "date");
