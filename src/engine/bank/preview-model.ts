import type { Cell, ColumnLook, Problem, StatementFile, TableEnd } from "../language/index.ts";
import type { Day, Decimal } from "../values/index.ts";
import type { AccountKind, Reading, SkippedLine, StatementChoices } from "./model.ts";

/** What became of one file. It is plain data, and can leave a worker. */
export interface FileSummary {
  readonly path: string;
  readonly account: string;
  readonly kind: AccountKind;
  readonly accountNumber?: string;
  readonly currency?: string;
  /** Left out for a file that is no statement at all; `problems` says why. */
  readonly reading?: Reading;
  /** The new lines, oldest first. The totals and days are theirs. */
  readonly lines: readonly ImportedLine[];
  readonly moneyIn: Decimal;
  readonly moneyOut: Decimal;
  /** What the bank kept of these lines, where the file says. */
  readonly fees?: Decimal | undefined;
  readonly firstDay?: Day;
  readonly lastDay?: Day;
  readonly skipped: readonly SkippedLine[];
  readonly problems: readonly Problem[];
}

export interface ImportedLine {
  /** In the file, from 1. */
  readonly line: number;
  readonly day: Day;
  /** Money in is positive. */
  readonly amount: Decimal;
  readonly description: string;
  readonly bankCategory?: string;
  readonly importId: string;
}

/** The fields of the user's own type that take money in and money out. */
export interface IntoFields {
  readonly plus: string;
  readonly minus: string;
}

export interface ImportRequest {
  readonly file: StatementFile;
  /** Only once the user has named or confirmed it: it then takes the file whatever its account number or kind. */
  readonly account?: string;
  readonly choices?: StatementChoices;
  readonly into?: IntoFields;
  /** The user has answered `accountQuestion` with "yes". */
  readonly isConfirmed?: boolean;
  /** The answer to `balanceQuestion`, as typed: the balance at the file's end. On a card, what is owed. */
  readonly closing?: string;
}

/** What a workbook remembers from one import to the next, as JSON, by account name in lower case. */
export type ImportMemory = Readonly<Record<string, AccountMemory>>;

export interface AccountMemory {
  readonly accountNumbers?: readonly string[];
  readonly currency?: string;
  readonly into?: IntoFields;
  /** By the signature of the file's layout: what the user chose, and what earlier files showed. */
  readonly choices?: Readonly<Record<string, StatementChoices>>;
  readonly proven?: Readonly<Record<string, StatementChoices>>;
  /** By statement id, so that undoing an import forgets it. The members above are what the first release stored. */
  readonly imports?: Readonly<Record<string, RememberedImport>>;
  /** Of an account that was renamed: the name that the ids of its statements' summaries are made from. */
  readonly firstName?: string;
}

export interface RememberedImport {
  /** Grows with each import into any account. */
  readonly order: number;
  readonly fileKey: string;
  readonly signature: string;
  readonly accountNumber?: string | undefined;
  readonly into?: IntoFields | undefined;
  readonly choices?: StatementChoices | undefined;
  readonly proven?: StatementChoices | undefined;
  /** The known layout, against which a `flipSign` is meant. */
  readonly layout?: string | undefined;
  /** How its signs were read. */
  readonly flipSign?: boolean | undefined;
  /** Its balance is the user's word, and not the file's. */
  readonly hasTypedBalance?: boolean | undefined;
}

export interface FilePreview extends FileSummary {
  readonly isNewAccount: boolean;
  /** The account's type lacks Plus and Minus: ask which of these fields take the money, and answer with `into`. */
  readonly intoQuestion?: { readonly fields: readonly string[] };
  /** The file seems to belong to another account. Answer with `account`: the same name to insist, or another. */
  readonly needsAccount: boolean;
  /**
   * The file does not follow on from its account's lines, or would make an account where it may continue `other`.
   * Ask before Add, and answer with `isConfirmed` or with another `account`.
   */
  readonly accountQuestion?: { readonly text: string; readonly other?: string };
  /** Why it goes to this account, as a sentence. */
  readonly accountReason?: string;
  /** Nothing gives the account's balance. Ask for it at the end of this day; "later" is no `closing`. */
  readonly balanceQuestion?: { readonly day: Day; readonly fault?: string };
}

export interface ImportPreview {
  /** In the order of the requests. A file with an open question has no lines. */
  readonly files: readonly FilePreview[];
  /** What "Add" appends, in order. An account whose lines go to a table has its commands before and after them. */
  readonly additions: readonly Addition[];
  /** To be stored on "Add", and passed to the next preview. */
  readonly memory: ImportMemory;
}

export interface Addition {
  readonly account: string;
  /** A table, or `sheetBank…`, to be made if the workbook lacks it. */
  readonly sheet: string;
  readonly table?: TableEnd | undefined;
  /** Of a command tab's columns, once it has these rows. */
  readonly look?: readonly ColumnLook[] | undefined;
  /** For below the tab's last row. Every string must be written as text, whatever it starts with. */
  readonly rows: readonly (readonly Cell[])[];
  /** The account's opening balance as its Balance shows it, if these rows give it a new one. */
  readonly openingBalance?: Decimal | undefined;
}
