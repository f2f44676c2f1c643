// Which column holds what, in the registers that programs export and in those that people keep.
import { says, wholePhrase } from "../../bank/index.ts";
import { type TableHeader, TableMoney } from "../../tables/index.ts";
import type { SourceTable } from "../source-table.ts";

export interface RegisterColumns {
  readonly date?: number;
  readonly account?: number;
  /** Tells two accounts of one name apart. */
  readonly number?: number;
  /** From the outermost group to the category itself. */
  readonly categories: readonly number[];
  readonly payee?: number;
  readonly descriptions: readonly number[];
  readonly amount?: number;
  readonly moneyIn?: number;
  readonly moneyOut?: number;
  readonly direction?: number;
  readonly balance?: number;
  readonly tags?: number;
  readonly status?: number;
  readonly currency?: number;
}

/** What a row's texts mean in one program. */
export interface RowMeaning {
  readonly category: readonly string[];
  /** The account that may hold the other end. */
  readonly peer?: string;
  /** There is no doubt that `peer` is an account. */
  readonly isTransfer?: boolean;
}

export interface RegisterLayout {
  readonly name: string;
  readonly ends: "both" | "either";
  readonly header: TableHeader;
  readonly columns: RegisterColumns;
  readonly meaning?: (payee: string, category: readonly string[]) => RowMeaning;
}

export const OWN_TABLE = "A table";

/** Columns that a book's `table` has no use for, or knows by fewer names. */
const HEADERS = {
  account: wholePhrase(
    "(?:bank|source|payment|from) (?:account|acct), acct, wallet, paid (?:from|with), rekening, счет, 账户, 口座, 계좌",
  ),
  group: wholePhrase("(?:category )?group, (?:master|main|parent) category, hauptkategorie, gruppe, groupe, grupo"),
  subcategory: wholePhrase("sub ?categor*, unterkategorie, sous categorie"),
  shares: wholePhrase("shares, ticker, security, isin, cusip"),
};

export const isOwnColumn = (word: string): boolean => Object.values(HEADERS).some((words) => words.test(word));

function columnsByWords(table: SourceTable, inBook: TableHeader): RegisterColumns {
  const { category, description, ...columns } = inBook.columns;
  const named = (header: keyof typeof HEADERS): number[] =>
    table.columnsWhere((word) => HEADERS[header].test(word)).slice(0, 1);
  const notes = table.columnsWhere((word) => /^(?:memo|notes?|comments?)$/.test(word));
  const [number] = table.columnsWhere((word) => says(word, "accountNumber") && !isOwnColumn(word));
  const account = columns.account ?? named("account")[0];
  return {
    ...columns,
    ...(account === undefined ? { account: number } : { account, number }),
    status: columns.status ?? table.column("cleared"),
    direction: new TableMoney(inBook).directionColumn,
    categories: [...named("group"), ...(category === undefined ? [] : [category]), ...named("subcategory")],
    descriptions: [...new Set([...(description === undefined ? [] : [description]), ...notes])],
  };
}

export const moneyColumnsOf = ({ amount, moneyIn, moneyOut }: RegisterColumns): number[] =>
  [amount, moneyIn, moneyOut].filter((column) => column !== undefined);

export const sharesColumns = (table: SourceTable): number[] => table.columnsWhere((word) => HEADERS.shares.test(word));

/** YNAB files all income under one heading, and writes a transfer's other account as its payee. */
function ynabMeaning(payee: string, category: readonly string[]): RowMeaning {
  const peer = /(?:^|\/ )Transfer ?: ?(.+)$/.exec(payee)?.[1];
  const isIncome = /^(?:inflow|ready to assign|to be budgeted|available (?:this|next) month)$/i.test(
    category.at(-1) ?? "",
  );
  return { category: isIncome ? ["Income"] : category, peer, isTransfer: peer !== undefined };
}

function ownMeaning(_payee: string, category: readonly string[]): RowMeaning {
  const text = category.join(":");
  const [, bracketed, spelt] = /^\[(.+)\]$|^transfer(?::| to | from )(.+)$/i.exec(text) ?? [];
  return { category, peer: bracketed ?? spelt ?? text, isTransfer: bracketed !== undefined };
}

/** Nothing unless the table has a date, an amount, and accounts or categories. */
export function registerLayout(table: SourceTable): RegisterLayout | undefined {
  const header = table.inBook;
  const found = header && columnsByWords(table, header);
  if (!found || moneyColumnsOf(found).length === 0) return undefined;
  const all = (...names: string[]): number[] => names.flatMap((name) => table.column(name) ?? []);
  const known = (
    name: string,
    columns: Partial<RegisterColumns>,
    meaning?: RegisterLayout["meaning"],
  ): RegisterLayout => ({
    name,
    ends: "both",
    header,
    columns: { ...found, ...columns },
    meaning,
  });

  if (table.has("account", "flag", "payee", "outflow", "inflow")) {
    const categories = table.has("sub category")
      ? all("master category", "sub category")
      : all("category group", "category");
    return known("YNAB", { categories, descriptions: all("payee", "memo"), tags: table.column("flag") }, ynabMeaning);
  }
  if (table.has("original description", "transaction type", "account name")) {
    const texts = { payee: table.column("description"), descriptions: all("original description", "notes") };
    return known("Mint", { ...texts, direction: table.column("transaction type") });
  }
  if (table.has("merchant", "account", "original statement"))
    return known("Monarch", { descriptions: all("original statement", "notes") });
  if (table.has("account", "account number", "institution", "category"))
    return known("Tiller", {
      payee: undefined,
      categories: all("category"),
      descriptions: all("description", "note", "notes"),
    });
  // Actual writes a transfer's other account as its payee, with nothing to tell it from a shop.
  if (
    table.has("account", "payee", "notes", "category", "amount") &&
    (table.has("cleared") || table.has("split amount"))
  )
    return known("Actual", { descriptions: all("payee", "notes") }, (peer, category) => ({ category, peer }));
  if (found.account === undefined && found.categories.length === 0) return undefined;
  return { name: OWN_TABLE, ends: "either", header, columns: found, meaning: ownMeaning };
}

/** The columns of a list of balances, such as Tiller's Balance History. */
export function balanceColumns(table: SourceTable): RegisterColumns | undefined {
  const found = table.inBook && columnsByWords(table, table.inBook);
  return found?.account !== undefined && found.balance !== undefined && moneyColumnsOf(found).length === 0
    ? found
    : undefined;
}
