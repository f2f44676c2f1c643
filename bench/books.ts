import {
  type Cell,
  type Day,
  dayOf,
  dayToText,
  partsOf,
  REGISTER_TAB,
  rowsFromText,
  type Sheet,
} from "../src/engine/index.ts";

const ACCOUNTS = 50;
const DAYS = 3650;

export interface Transaction {
  readonly day: Day;
  readonly payee: string;
  readonly debit: string;
  readonly credit: string;
  readonly cents: number;
}

const accountName = (index: number): string => `Account${String(index).padStart(2, "0")}`;
export const ACCOUNT_NAMES: readonly string[] = Array.from({ length: ACCOUNTS }, (_, index) => accountName(index));

/** Ten years of two-line transactions between 50 accounts, the same on every run. */
export function transactions(count: number): Transaction[] {
  let state = 12_345;
  const random = (below: number): number => (state = (state * 48_271) % 2_147_483_647) % below;
  return Array.from({ length: count }, (_, index) => {
    const debit = random(ACCOUNTS);
    return {
      day: dayOf(2015, 1, 1 + Math.floor((index * DAYS) / count)),
      payee: `Payee ${random(5000)}`,
      debit: accountName(debit),
      credit: accountName((debit + 1 + random(ACCOUNTS - 1)) % ACCOUNTS),
      cents: 1 + random(200_000),
    };
  });
}

/** What each account ends with, to the cent. */
export function balancesOf(all: readonly Transaction[]): Map<string, string> {
  const sums = new Map<string, number>();
  for (const { debit, credit, cents } of all) {
    sums.set(debit, (sums.get(debit) ?? 0) + cents).set(credit, (sums.get(credit) ?? 0) - cents);
  }
  return new Map([...sums].map(([name, cents]) => [name, (cents / 100).toFixed(2)]));
}

export function ledgerJournal(all: readonly Transaction[]): string {
  const entry = ({ day, payee, debit, credit, cents }: Transaction): string =>
    `${dayToText(day)} ${payee}\n    Assets:${debit}  ${(cents / 100).toFixed(2)} USD\n    Assets:${credit}  ${(-cents / 100).toFixed(2)} USD\n`;
  return all.map(entry).join("\n");
}

export function beancountJournal(all: readonly Transaction[], balances: ReadonlyMap<string, string>): string {
  const opens = ACCOUNT_NAMES.map((name) => `2014-12-31 open Assets:${name}\n`);
  const checks = [...balances].map(([name, balance]) => `2030-01-01 balance Assets:${name} ${balance} ~ 0.00 USD\n`);
  return [...opens, ledgerJournal(all).replace(/^(\S+) (Payee \d+)$/gm, '$1 * "$2"'), ...checks].join("\n");
}

export const BOOK_KINDS = ["plain", "links", "joins", "problems", "journal", "register", "invoices"] as const;
export type BookKind = (typeof BOOK_KINDS)[number];

const BUSINESS = `account ; Checking ; Bank
account ; Sales ; Income
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
taxReturn ; quarterly ; January ; cash`;

/** Every second transaction is an invoice with its payment: by number alone, by category, or one in ten in part. */
function invoiceRows({ day, payee, cents }: Transaction, index: number): Cell[][] {
  if (index % 2 === 1) return [];
  const [number, date] = [`INV-${index}`, { kind: "date", day } as const];
  const paid = ["add", "Checking", "Date", date, "Plus", (cents * (index % 20 === 0 ? 3 : 6)) / 100];
  return [
    ["invoice", date, number, payee, (cents * 5) / 100, "Sales", "Standard"],
    index % 4 === 0 ? [...paid, "Category", `#${number}`] : [...paid, "Description", `${payee} REF ${number}`],
  ];
}

function model(kind: BookKind): string {
  if (kind === "invoices") return BUSINESS;
  if (kind === "journal") return ACCOUNT_NAMES.map((name) => `account ; ${name} ; Asset`).join("\n");
  if (kind === "register") return `table ; ${REGISTER_TAB}\n${model("journal")}`;
  const joins = ACCOUNT_NAMES.map(
    (name, index) => `CopyAccount ; ${index} ; ${name} ; ${index % 2 === 0 ? "Even" : "Odd"}`,
  );
  return [
    "type ; Book ; Debit ; Credit ; Net|c3=Debit-Credit ; Balance|c6=PREV+Net",
    ...ACCOUNT_NAMES.flatMap((name, index) => [
      `account ; ${name} ; Book ; ${index}`,
      `AddHeader ; ${name} ; m ; Year ; Month ; Date ; SeqNumber ; Debit ; Credit ; Description`,
    ]),
    ...(kind === "joins" ? ["Even", "Odd", "Joined"].map((name) => `account ; ${name} ; Book`) : []),
    ...(kind === "joins" ? [...joins, "join ; 99 ; Even ; Odd ; Joined ; SeqNumber ; mine|m1|yours"] : []),
  ].join("\n");
}

function rowsOf(kind: BookKind, transaction: Transaction, index: number): Cell[][] {
  const { day, payee, debit, credit, cents } = transaction;
  if (kind === "invoices") return invoiceRows(transaction, index);
  if (kind === "journal") return [["transfer", { kind: "date", day }, credit, debit, cents / 100, payee]];
  if (kind === "register") return [[{ kind: "date", day }, credit, payee, -cents / 100, debit]];
  const { year, month, date } = partsOf(day);
  const credited = kind === "links" ? `LNK2|${debit}|Debit` : kind === "problems" ? `${cents}x` : cents / 100;
  return [
    ["AddRecord", debit, "m", year, month, date, index + 1, cents / 100, undefined, payee],
    ["AddRecord", credit, "m", year, month, date, index + 1, undefined, credited, payee],
  ];
}

const REGISTER_HEADER = ["Date", "Account", "Description", "Amount", "Category"];

/**
 * The transactions as a book's tabs: plain rows, or with every credit a link, all joined, every credit wrong, as entries,
 * as the lines of a register, or as invoices and their payments.
 */
export function bookSheets(kind: BookKind, all: readonly Transaction[]): Sheet[] {
  const lines = all.flatMap((transaction, index) => rowsOf(kind, transaction, index));
  const rows = (kind === "register" ? [REGISTER_HEADER, ...lines] : lines).map((cells, index) => ({ index, cells }));
  return [
    { name: "sheetModel", rows: rowsFromText(model(kind)) },
    kind === "register" ? { name: REGISTER_TAB, rows, isTable: true } : { name: "sheetRecords", rows },
  ];
}
