// What every reader gives: another program's books, in no program's terms.
import type { DateOrder } from "../bank/index.ts";
import { AUTOMATIC } from "../bookkeeping/index.ts";
import { oneLine } from "../exports/index.ts";
import { nameKey } from "../language/index.ts";
import type { BuiltInName } from "../ledger/index.ts";
import { abs, cutText, type Day, dayToText, type Decimal, type DecimalMark, formatAmount } from "../values/index.ts";

/** A register has accounts and categories. In a journal's `ledger` accounts, only the name tells which is which. */
export type SourceKind = "account" | "category" | "ledger";

export interface SourceAccount {
  readonly kind: SourceKind;
  /** Its groups, then its name. A list of categories may add a group. */
  path: readonly string[];
  /** What the source says that it is. */
  type?: BuiltInName | "Transfer";
  /** It is carried even if no money goes through it. */
  isListed?: boolean;
}

export interface SourceLine {
  /** Nothing for money without a category. */
  account: SourceAccount | undefined;
  /** A debit is positive, as money into a bank account is. */
  amount: Decimal;
  readonly note?: string;
  /** Where the line has its own. */
  readonly payee?: string | undefined;
  readonly tags?: string | undefined;
  /** The account whose register may hold the other end of this payment. */
  readonly peer?: string;
  /** It stands for one payment with a row of the other account's, and the book pairs the two. */
  isPaired?: boolean;
}

export interface SourcePlace {
  readonly file: string;
  readonly line?: number;
}

export interface SourceEntry extends SourcePlace {
  readonly day: Day;
  readonly description: string;
  readonly payee?: string;
  readonly tags?: string;
  readonly status?: string;
  /** They add up to 0. In a register, the first is the register's own account. */
  lines: SourceLine[];
  /** For a register's entry: whether its source always lists a transfer in both accounts, or maybe in either alone. */
  readonly ends?: "both" | "either";
  /** Its file has no signs, so it is money out unless its category is income. */
  readonly isUnsigned?: boolean;
  /** Its amount says its own direction, as `8.00 CR` does. */
  readonly isSigned?: boolean;
}

export interface SourceBalance extends SourcePlace {
  readonly account: SourceAccount;
  readonly day: Day;
  /** At the end of the day. What is owed is negative. */
  readonly amount: Decimal;
}

/** A currency, or a share. */
export interface SourceUnit extends SourcePlace {
  readonly name: string;
  /** Its source tells `$` from `USD`. */
  readonly isExact: boolean;
  readonly accounts: Set<SourceAccount>;
  count: number;
}

export interface MoveRemark extends Partial<SourcePlace> {
  readonly message: string;
}

/** Answers to what files leave open. */
export interface MoveAnswers {
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  /** A positive amount is money out. */
  readonly spending?: boolean;
  /** How often an entry counts that an earlier file has too. */
  readonly overlap?: "once" | "twice";
}

export interface MoveQuestion {
  readonly file: string;
  readonly question: string;
  readonly options: readonly { readonly label: string; readonly answers: MoveAnswers }[];
}

/** What a register's spellings of one name share. */
export const pathKey = (path: readonly string[]): string =>
  nameKey(path.join(":").normalize("NFKC")).replace(/\.$/, "");

/** `Auto:Fuel` is Fuel, in Auto. */
export const pathOf = (name: string): string[] => name.split(":").flatMap((part) => oneLine(part) || []);

/** The files' contents, which each reader adds to. */
export class SourceHistory {
  entries: SourceEntry[] = [];
  readonly balances: SourceBalance[] = [];
  readonly units = new Map<string, SourceUnit>();
  /** Each file or tab that was read, and the program whose layout it has. */
  readonly sources: { readonly file: string; readonly layout: string }[] = [];
  readonly refusals: MoveRemark[] = [];
  readonly questions: MoveQuestion[] = [];
  readonly notes: MoveRemark[] = [];
  private readonly known = new Map<string, SourceAccount>();

  get accounts(): SourceAccount[] {
    return [...this.known.values()];
  }

  find(kind: SourceKind, path: readonly string[]): SourceAccount | undefined {
    return this.known.get(keyOfAccount(kind, path));
  }

  account(kind: SourceKind, path: readonly string[], type?: SourceAccount["type"]): SourceAccount {
    const key = keyOfAccount(kind, path);
    const account = this.known.get(key) ?? { kind, path };
    this.known.set(key, account);
    account.type ??= type;
    return account;
  }

  /** The other side of opening balances. */
  get openings(): SourceAccount {
    return this.account("ledger", [AUTOMATIC.openingBalances], "Equity");
  }

  isOpenings = (account: SourceAccount | undefined): boolean =>
    account !== undefined && account === this.find("ledger", [AUTOMATIC.openingBalances]);

  /** Holds money that left one account on one day and reached the other on another. */
  get inTransit(): SourceAccount {
    return this.account("ledger", ["In transit"], "Asset");
  }

  countUnit(name: string, account: SourceAccount, { file, line }: SourcePlace, isExact = false): void {
    const unit = this.units.get(name) ?? { name, isExact, file, line, accounts: new Set(), count: 0 };
    this.units.set(name, unit);
    unit.accounts.add(account);
    unit.count++;
  }
}

/** To a journal, `Food` and `food` are two accounts. */
const keyOfAccount = (kind: SourceKind, path: readonly string[]): string =>
  `${kind} ${kind === "ledger" ? path.join(":") : pathKey(path)}`;

export const sourceName = ({ path }: SourceAccount): string => path.join(":");

/** An entry, as its owner would know it again. */
export const entryInWords = ({ day, payee, description, lines }: SourceEntry): string =>
  [dayToText(day), cutText(payee || description, 40), formatAmount(abs(lines[0]?.amount ?? 0n))]
    .filter((part) => part !== "")
    .join(", ");
