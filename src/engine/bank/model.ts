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
  /** Whether amounts without a decimal mark count hundredths. It means nothing for a file that has such a mark. */
  readonly inCents?: boolean;
  /** The word in the Direction column that means money out. */
  readonly moneyOut?: string;
  readonly kind?: AccountKind;
  /** Of a file with several currencies, the one to read. */
  readonly currency?: string;
  /** Of a file with several accounts, the one to read, or `all`. */
  readonly accountNumber?: string;
  /** Of a workbook with transactions on several sheets, the one to read, or `all`. */
  readonly sheet?: string;
}

export const ASPECTS = ["dateOrder", "decimalMark", "flipSign", "inCents"] as const;
export type Aspect = (typeof ASPECTS)[number];

/** One way to read a file. An aspect that the file does not have is left out. */
export type Interpretation = Pick<StatementChoices, Aspect>;

/** Something that speaks for the readings which have all of `reading`. */
export interface Clue {
  readonly reading: Interpretation;
  /**
   * Strongest first. The user's `choice` and a `proof` remove the other readings. A `convention` picks one, and so does a
   * `default`, which is what most banks do. A `hint` only ranks, and warns if it is against a default.
   */
  readonly strength: "choice" | "proof" | "convention" | "default" | "hint";
  /** A sentence for the user. */
  readonly reason: string;
  /** The file's values show it, so it holds for the next download in this layout. */
  readonly isOwn?: boolean;
}

/** What is known from outside a file: how the account's other downloads were read, and in `kind` the account's type. */
export interface StatementHints extends StatementChoices {
  /** From the lines and balances that the account has. */
  readonly clues?: readonly Clue[];
}

/** One of the file's own lines, as an answer would read it. */
export type ExampleLine = Pick<Transaction, "line" | "day" | "amount" | "description">;

export interface ReadingOption {
  readonly label: string;
  /** Lay these over the earlier choices, and read again. */
  readonly choices: StatementChoices;
  readonly examples?: readonly ExampleLine[];
}

/** Something that the file leaves open. */
export interface OpenChoice {
  readonly what:
    "dateOrder" | "year" | "decimalMark" | "sign" | "cents" | "columns" | "currency" | "accountNumber" | "sheet";
  readonly question: string;
  readonly options: readonly ReadingOption[];
}

/** How a file was read. Each part has a namesake in `StatementChoices`. */
export interface Reading {
  readonly format: "table" | "ofx" | "qif" | "camt" | "mt940";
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
  readonly inCents?: boolean;
  /** What settled the dates and the amounts, as sentences. */
  readonly reasons?: readonly string[];
  /** The aspects that rest on a default alone. */
  readonly presumed?: readonly Aspect[];
  /** Nothing is imported from the file until these are answered. */
  readonly open: readonly OpenChoice[];
  /** The file was read by each one's first answer, and a warning has its question as the message. */
  readonly doubts?: readonly OpenChoice[];
}

export interface Transaction {
  /** In the file, from 1. */
  readonly line: number;
  readonly day: Day;
  /** Where the file says that it posted on a later day. */
  readonly postedOn?: Day;
  /** Money in is positive, on a card too. */
  readonly amount: Decimal;
  /** What the bank kept of the gross, which is `amount` and this. It is negative where a fee was given back. */
  readonly fee?: Decimal;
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
  /** The amount by which it is known, where earlier releases settled its fee otherwise. */
  readonly firstAmount?: Decimal;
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
  /** Every way in which the file's values can be read, however unlikely. */
  readonly allowed?: readonly Interpretation[];
  /** For a file on its way to an account: the same file, with these choices laid over its own. */
  readonly readAgain?: (choices: StatementChoices) => Statement;
  readonly findings: readonly Finding[];
}
