import type { DecimalMark } from "../values/index.ts";
import type { AccountKind, ColumnRole, DateOrder } from "./model.ts";

/** A bank's download, as data. What an entry leaves out is detected from the file, as for any other bank. */
export interface BankLayout {
  readonly name: string;
  /** Names that the header holds, in any order and letter case, joined by commas. The first entry that fits wins. */
  readonly header?: string;
  /** For a header of such common words that other banks have them too: the only other names that it may hold. */
  readonly atMost?: string;
  /** What the first cells of every line look like. With no `header`, the file has none, and no more cells than these. */
  readonly shape?: readonly RegExp[];
  /** Where all that is too plain to tell the bank: the file's name must fit this, or a negative line be a card payment. */
  readonly fileName?: RegExp;
  /** Left out where the bank's cards and accounts share the layout. */
  readonly kind?: AccountKind;
  /** By name, or for a file with no header by number. Roles that are left out are not used. */
  readonly columns: Readonly<Partial<Record<ColumnRole, string | number>>>;
  /** The other party's column for money in and for money out. It goes before the description. */
  readonly party?: readonly [string, string];
  /** Only where the values leave it open, and have this separator. */
  readonly dates?: readonly [DateOrder, string];
  readonly decimalMark?: DecimalMark;
  /** What a positive amount is. */
  readonly positive?: "in" | "out";
  /** It matters where all lines are of one day, and the balances hold in either order. */
  readonly isNewestFirst?: boolean;
  /** The bank writes either sign in its Plus and Minus columns, and means nothing by it. */
  readonly ignoresSigns?: boolean;
  /** Where the file has this column, it overrules the status: a line is pending if it holds this word. */
  readonly pendingIf?: readonly [string, string];
}

const US = { dates: ["mdy", "/"], decimalMark: "." } as const;
const US_CARD = { ...US, kind: "Card" } as const;
const US_BANK = { ...US, kind: "Bank" } as const;
const PLAIN = { Date: "Date", Description: "Description", Amount: "Amount" };
const DEBIT_CREDIT = { Description: "Description", Minus: "Debit", Plus: "Credit", Category: "Category" };
const AMEX = { name: "American Express", kind: "Card", decimalMark: ".", positive: "out" } as const;
const AMEX_COLUMNS = { ...PLAIN, Category: "Category" };
const PAYPAL = { name: "PayPal", kind: "Bank", positive: "in", pendingIf: ["Balance Impact", "Memo"] } as const;
const PAYPAL_COLUMNS = {
  Date: "Date",
  Description: "Name",
  Status: "Status",
  Currency: "Currency",
  Balance: "Balance",
};
const ANY = /^/;

export const LAYOUTS: readonly BankLayout[] = [
  {
    name: "Capital One card",
    header: "Transaction Date,Posted Date,Card No.,Description,Debit,Credit",
    ...US_CARD,
    columns: { ...DEBIT_CREDIT, Date: "Transaction Date" },
  },
  {
    name: "Capital One 360",
    header: "Account Number,Transaction Description,Transaction Date,Transaction Type,Transaction Amount,Balance",
    ...US_BANK,
    columns: {
      Date: "Transaction Date",
      Description: "Transaction Description",
      Amount: "Transaction Amount",
      Direction: "Transaction Type",
      Balance: "Balance",
      AccountNumber: "Account Number",
    },
  },
  {
    name: "Citi card",
    header: "Status,Date,Description,Debit,Credit",
    atMost: "Member Name",
    ...US_CARD,
    columns: { ...DEBIT_CREDIT, Date: "Date", Status: "Status" },
    ignoresSigns: true,
  },
  {
    name: "Citi spending report",
    header: "Date,Description,Debit,Credit,Category",
    atMost: "Name,Card",
    shape: [/^[a-z]{3}\.? \d\d, \d{4}$/i],
    ...US_CARD,
    columns: { ...DEBIT_CREDIT, Date: "Date" },
    ignoresSigns: true,
  },
  {
    name: "Chase card",
    header: "Transaction Date,Post Date,Description,Category,Type,Amount",

    ...US_CARD,
    columns: { ...PLAIN, Date: "Transaction Date", Category: "Category" },
    positive: "in",
  },
  {
    name: "Chase card (older)",
    header: "Type,Trans Date,Post Date,Description,Amount",
    ...US_CARD,
    columns: { ...PLAIN, Date: "Trans Date" },
    positive: "in",
  },
  {
    name: "Chase checking and savings",
    header: "Details,Posting Date,Description,Amount,Type,Balance",
    ...US_BANK,
    columns: { ...PLAIN, Date: "Posting Date", Balance: "Balance" },
    positive: "in",
    isNewestFirst: true,
  },
  {
    // Sources disagree on the sign, so each file has to show it.
    name: "Synchrony store card",
    header: "Transaction Date,Posting Date,Reference Number,Amount,Description",
    atMost: "",
    ...US_CARD,
    columns: { ...PLAIN, Date: "Transaction Date", Id: "Reference Number" },
  },
  {
    name: "Home Depot card",
    shape: [/^\d/, /\$|^-?[\d.,]+$/, ANY, /^(purchase|payment|return|interest charged|fee|credit|adjustment)$/i],
    fileName: /home.?depot/i,
    ...US_CARD,
    columns: { Date: 0, Amount: 1, Description: 2, Direction: 3 },
  },
  {
    name: "Bank of America checking and savings",
    header: "Date,Description,Amount,Running Bal.",
    ...US_BANK,
    columns: { ...PLAIN, Balance: "Running Bal." },
    positive: "in",
  },
  {
    name: "Bank of America card",
    header: "Posted Date,Reference Number,Payee,Address,Amount",
    ...US_CARD,
    columns: { Date: "Posted Date", Description: "Payee", Amount: "Amount" },
    positive: "in",
  },
  {
    name: "U.S. Bank",
    header: "Date,Transaction,Name,Memo,Amount",
    atMost: "",
    ...US,
    columns: { ...PLAIN, Description: "Name" },
    positive: "in",
  },
  { ...AMEX, header: "Date,Description,Amount,Appears On Your Statement As,City/State", ...US, columns: AMEX_COLUMNS },
  {
    ...AMEX,
    header: "Date,Description,Amount,Appears On Your Statement As,Town/City",
    dates: ["dmy", "/"],
    columns: AMEX_COLUMNS,
  },
  { ...AMEX, header: "Date,Description,Card Member,Account #,Amount", columns: AMEX_COLUMNS },
  { ...AMEX, header: "Date,Description,Amount", atMost: "", fileName: /amex|american.?express/i, columns: PLAIN },
  {
    name: "Discover",
    header: "Trans. Date,Post Date,Description,Amount,Category",
    ...US_CARD,
    columns: { ...PLAIN, Date: "Trans. Date", Category: "Category" },
    positive: "out",
  },
  {
    name: "Wells Fargo",
    header: "Date,Description,Amount,Check #,Status",
    atMost: "",
    ...US,
    columns: { ...PLAIN, Status: "Status" },
    positive: "in",
  },
  {
    name: "Wells Fargo (no header)",
    shape: [/^\d/, /\d/, /^\*$/, /^\d*$/, ANY],
    ...US,
    columns: { Date: 0, Amount: 1, Description: 4 },
    positive: "in",
  },
  {
    name: "Apple Card",
    header: "Transaction Date,Clearing Date,Description,Merchant,Category,Type,Amount (USD)",
    ...US_CARD,
    columns: { Date: "Transaction Date", Description: "Description", Amount: "Amount (USD)", Category: "Category" },
    positive: "out",
  },
  {
    ...PAYPAL,
    header: "Date,Time,TimeZone,Name,Type,Status,Currency,Gross,Fee,Net",
    columns: { ...PAYPAL_COLUMNS, Amount: "Net", Id: "Transaction ID" },
  },
  {
    ...PAYPAL,
    header: "Date,Time,TimeZone,Name,Type,Status,Currency,Amount,Fees,Total",
    columns: { ...PAYPAL_COLUMNS, Amount: "Total", Id: "Transaction ID" },
  },
  {
    name: "Revolut",
    header: "Type,Product,Started Date,Completed Date,Description,Amount,Fee,Currency,State,Balance",
    kind: "Bank",
    columns: { ...PLAIN, Date: "Started Date", Fee: "Fee", Currency: "Currency", Status: "State", Balance: "Balance" },
    positive: "in",
  },
  {
    name: "DKB",
    header: "Buchungsdatum,Wertstellung,Status,Zahlungspflichtige*r,Zahlungsempfänger*in,Verwendungszweck,Betrag (€)",
    kind: "Bank",
    columns: { Date: "Buchungsdatum", Description: "Verwendungszweck", Amount: "Betrag (€)", Status: "Status" },
    party: ["Zahlungspflichtige*r", "Zahlungsempfänger*in"],
    dates: ["dmy", "."],
    decimalMark: ",",
    positive: "in",
  },
  {
    name: "ING (Netherlands)",
    header: "Datum,Naam / Omschrijving,Rekening,Tegenrekening,Af Bij,Bedrag (EUR)",
    kind: "Bank",
    columns: {
      Date: "Datum",
      Description: "Naam / Omschrijving",
      Amount: "Bedrag (EUR)",
      Direction: "Af Bij",
      Balance: "Saldo na mutatie",
      AccountNumber: "Rekening",
    },
    decimalMark: ",",
  },
];
