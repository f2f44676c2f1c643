import type { Finding } from "../language/index.ts";
import type { Day, Decimal, DecimalMark } from "../values/index.ts";

export const COLUMN_ROLES = [
  ...["Date", "Description", "Amount", "Plus", "Minus", "Direction", "Balance", "Id"],
  ...["Fee", "Currency", "Status", "Category", "AccountNumber"],
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** The columns of each role, from 0. Only Description can have several, which are joined. */
export type Columns = Readonly<Partial<Record<ColumnRole, readonly number[]>>>;

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export type AccountKind = "Bank" | "Card";

/** Corrections to how a file is read. Workbooks store this as JSON: add to it, and never change a meaning. */
export interface StatementChoices {
  /** One of `STATEMENT_ENCODINGS`. */
  readonly encoding?: string;
  /** One character. A space stands for columns that are set apart by two spaces or more. */
  readonly delimiter?: string;
  /** From 1, or 0 for a file with no header. */
  readonly headerLine?: number;
  /** A role that is left out is detected; an empty list says that the file has no such column. */
  readonly columns?: Columns;
  readonly dateOrder?: DateOrder;
  /** For dates without a year: the month in which the statement ends, as `2024-03`. */
  readonly endsIn?: string;
  readonly decimalMark?: DecimalMark;
  /**
   * Whether money in and out are the other way round from the plain reading: the known layout's, else that negative
   * is out. It does not turn over what was detected, so it means the same for next month's file.
   */
  readonly flipSign?: boolean;
  /** The word in the Direction column that means money out. */
  readonly moneyOut?: string;
  readonly kind?: AccountKind;
  /** Of a file with several currencies, the one to read. */
  readonly currency?: string;
  /** Of a file with several accounts, the one to read, or `all`. */
  readonly accountNumber?: string;
}

/** Something that the file leaves open. Nothing is imported from it until one of the options is chosen. */
export interface OpenChoice {
  readonly what: "dateOrder" | "year" | "decimalMark" | "sign" | "columns" | "currency" | "accountNumber";
  readonly question: string;
  /** Lay an option's `choices` over the earlier ones, and read again. */
  readonly options: readonly { readonly label: string; readonly choices: StatementChoices }[];
}

/** How a file was read. Each part has a namesake in `StatementChoices`. */
export interface Reading {
  readonly format: "table" | "ofx";
  /** The known layout, such as `Chase card`. */
  readonly layout?: string;
  /** The map tab that applied. */
  readonly map?: string;
  readonly encoding: string;
  readonly delimiter?: string;
  readonly headerLine?: number;
  /** For each column: its header (or empty) and a value from it. */
  readonly fileColumns: readonly { readonly name: string; readonly example: string }[];
  readonly columns: Columns;
  /** Left out where the dates can be read in one way only, as `2024-03-05` can. */
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  readonly flipSign: boolean;
  /** What shows which way the money went, as a sentence. */
  readonly signReason: string;
  /** Why the user should check which way the money went. It is the message of one of the findings. */
  readonly signDoubt?: string;
  readonly open: readonly OpenChoice[];
}

export interface Transaction {
  /** In the file, from 1. */
  readonly line: number;
  readonly day: Day;
  /** Where the file says that it posted on a later day. */
  readonly postedOn?: Day;
  /** Money in is positive, on a card too. */
  readonly amount: Decimal;
  readonly description: string;
  readonly bankCategory?: string;
  readonly bankId?: string;
  /** For a line that is taken from its row in the book: the key of its ImportId, and the Category that the user gave it. */
  readonly key?: string;
  readonly category?: string;
  /** What tells it from the day's other lines, where the description alone might differ in the next download. */
  readonly wording?: string;
  /** The first of its dates, where the next download might suggest another of them as `day`. */
  readonly firstDay?: Day;
  /** The line's own cells, for a map's `<Header>`. */
  readonly cells: readonly string[];
}

export type SkipReason =
  | "pending"
  | "cancelled"
  | "summary"
  | "heading"
  | "other-currency"
  | "other-account"
  /** Before a map's Beginning, or from its Ending on. */
  | "outside-map"
  /** Also in another of the files. */
  | "duplicate"
  | "already-imported"
  /** On or before the book's `closedThrough` day. */
  | "closed";

export interface SkippedLine {
  readonly line: number;
  readonly reason: SkipReason;
  readonly text: string;
}

/** One file, read. Balances are in the holder's favour: what is owed on a card is negative. */
export interface Statement {
  readonly path: string;
  /** Left out for a file that is no statement at all. */
  readonly reading?: Reading;
  /** Left out where nothing in the file says. */
  readonly kind?: AccountKind;
  readonly accountNumber?: string;
  readonly currency?: string;
  /** Oldest first. */
  readonly transactions: readonly Transaction[];
  readonly skipped: readonly SkippedLine[];
  /** Before the first transaction. */
  readonly opening?: Decimal;
  /** Where the file states one that its lines do not lead to. */
  readonly closing?: Decimal;
  /** The days that the file says it covers. */
  readonly period?: { readonly from?: Day; readonly to?: Day };
  /** The same for two downloads in one layout. */
  readonly signature?: string;
  /** What the file's own values prove, and so holds for another download with the same signature. */
  readonly proven?: StatementChoices;
  readonly findings: readonly Finding[];
}
