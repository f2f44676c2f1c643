// How banks write their downloads.
import { type AccountName, iso, money, type Move } from "./life.ts";

export interface BankLine extends Move {
  /** After this line. What is owed is negative. */
  readonly balance: number;
}

export interface Extract {
  readonly account: AccountName;
  readonly from: number;
  readonly to: number;
  readonly opening: number;
  readonly closing: number;
  /** In the order in which they posted. */
  readonly lines: readonly BankLine[];
}

export interface Layout {
  readonly name: string;
  readonly accounts: "bank" | "card" | "any";
  /** `running` on each line, `closing` at the file's end. */
  readonly balances?: "running" | "closing";
  /** Which of a line's two dates it gives. The bank selects by the posting date in any case. */
  readonly dates: "posted" | "made" | "both";
  /** It has an account number, and ids that stay or change. */
  readonly ids?: "stable" | "changing";
  /** The true answers, should the reading ask. */
  readonly answers: { readonly dateOrder: string; readonly decimalMark: string; readonly flipSign: boolean };
  write(extract: Extract): string;
}

export const NUMBERS: Record<AccountName, string> = { Checking: "4321", Savings: "7788", Visa: "9005" };

const parts = (day: number): string[] => iso(day).split("-");
const us = (day: number): string => [1, 2, 0].map((part) => parts(day)[part]).join("/");
const european = (day: number, mark: string): string => parts(day).reverse().join(mark);
export const compact = (day: number): string => parts(day).join("");
const comma = (cents: number): string => money(cents).replace(".", ",");
const outAndIn = (cents: number): string => (cents < 0 ? `${money(-cents)},` : `,${money(cents)}`);
const cardType = ({ cents, text }: BankLine): string =>
  cents < 0 ? "Sale" : text.startsWith("PAYMENT") ? "Payment" : "Return";

const table =
  (header: string, write: (line: BankLine) => string, order: "oldest" | "newest" = "oldest") =>
  ({ lines }: Extract): string =>
    [...(header ? [header] : []), ...(order === "newest" ? lines.toReversed() : lines).map(write)].join("\n");

const byDayMade = (write: Layout["write"]) => (extract: Extract) =>
  write({ ...extract, lines: extract.lines.toSorted((a, b) => a.day - b.day) });

const ofx =
  (idOf: (line: BankLine, index: number, extract: Extract) => string) =>
  (extract: Extract): string => {
    const { account, from, to, closing, lines } = extract;
    const [set, reply, statement, holder] =
      account === "Visa"
        ? [
            "CREDITCARDMSGSRSV1",
            "CCSTMTTRNRS",
            "CCSTMTRS",
            `<CCACCTFROM><ACCTID>400000000000${NUMBERS[account]}</CCACCTFROM>`,
          ]
        : [
            "BANKMSGSRSV1",
            "STMTTRNRS",
            "STMTRS",
            `<BANKACCTFROM><BANKID>123456789<ACCTID>55500${NUMBERS[account]}<ACCTTYPE>${account.toUpperCase()}</BANKACCTFROM>`,
          ];
    const transactions = lines.map((line, index) => {
      const type = line.cheque ? "CHECK" : line.cents < 0 ? "DEBIT" : "CREDIT";
      const number = line.cheque ? `<CHECKNUM>${line.cheque}` : "";
      return `<STMTTRN><TRNTYPE>${type}<DTPOSTED>${compact(line.posted)}<TRNAMT>${money(line.cents)}<FITID>${idOf(line, index, extract)}${number}<NAME>${line.text}</STMTTRN>`;
    });
    return [
      "OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\n",
      `<OFX><${set}><${reply}><TRNUID>1<${statement}><CURDEF>USD${holder}`,
      `<BANKTRANLIST><DTSTART>${compact(from)}<DTEND>${compact(to)}`,
      ...transactions,
      `</BANKTRANLIST><LEDGERBAL><BALAMT>${money(closing)}<DTASOF>${compact(to)}</LEDGERBAL></${statement}></${reply}></${set}></OFX>`,
    ].join("\n");
  };

const US = { dateOrder: "mdy", decimalMark: ".", flipSign: false };
const BANK = { accounts: "bank", dates: "posted", answers: US } as const;
const CARD = { accounts: "card", answers: US } as const;
const OFX = { accounts: "any", dates: "posted", balances: "closing", answers: US } as const;

export const LAYOUTS: readonly Layout[] = [
  {
    name: "plain, with balances",
    ...BANK,
    balances: "running",
    write: table(
      "Date,Description,Amount,Balance",
      (line) => `${iso(line.posted)},${line.text},${money(line.cents)},${money(line.balance)}`,
    ),
  },
  {
    name: "Chase checking",
    ...BANK,
    balances: "running",
    write: table(
      "Details,Posting Date,Description,Amount,Type,Balance,Check or Slip #",
      ({ cheque, cents, posted, text, balance }) =>
        `${cheque ? "CHECK" : cents < 0 ? "DEBIT" : "CREDIT"},${us(posted)},"${text}",${money(cents)},${cheque ? "CHECK_PAID" : cents < 0 ? "ACH_DEBIT" : "ACH_CREDIT"},${money(balance)},${cheque ?? ""},`,
      "newest",
    ),
  },
  {
    name: "British, in two columns",
    ...BANK,
    balances: "running",
    answers: { ...US, dateOrder: "dmy" },
    write: table(
      "Date,Description,Paid out,Paid in,Balance",
      (line) => `${european(line.posted, "/")},${line.text},${outAndIn(line.cents)},${money(line.balance)}`,
    ),
  },
  {
    name: "German, without balances",
    ...BANK,
    answers: { ...US, dateOrder: "dmy", decimalMark: "," },
    write: table(
      "Buchungstag;Verwendungszweck;Betrag",
      (line) => `${european(line.posted, ".")};${line.text};${comma(line.cents)}`,
      "newest",
    ),
  },
  {
    name: "Wells Fargo, without a header",
    ...BANK,
    write: table(
      "",
      (line) => `"${us(line.posted)}","${money(line.cents)}","*","${line.cheque ?? ""}","${line.text}"`,
      "newest",
    ),
  },
  {
    name: "Chase card",
    ...CARD,
    dates: "both",
    write: table(
      "Transaction Date,Post Date,Description,Category,Type,Amount,Memo",
      (line) => `${us(line.day)},${us(line.posted)},${line.text},,${cardType(line)},${money(line.cents)},`,
      "newest",
    ),
  },
  {
    name: "Discover, charges positive",
    ...CARD,
    dates: "both",
    write: byDayMade(
      table(
        "Trans. Date,Post Date,Description,Amount,Category",
        (line) =>
          `${us(line.day)},${us(line.posted)},"${line.text}",${money(-line.cents)},${line.cents < 0 ? "Merchandise" : "Payments and Credits"}`,
      ),
    ),
  },
  {
    name: "Capital One card",
    ...CARD,
    dates: "both",
    write: table(
      "Transaction Date,Posted Date,Card No.,Description,Category,Debit,Credit",
      (line) => `${iso(line.day)},${iso(line.posted)},${NUMBERS.Visa},${line.text},Other,${outAndIn(line.cents)}`,
      "newest",
    ),
  },
  {
    name: "plain card, charges positive, by the day of purchase",
    ...CARD,
    dates: "made",
    answers: { ...US, flipSign: true },
    write: byDayMade(
      table("Date,Description,Amount", (line) => `${us(line.day)},${line.text},${money(-line.cents)}`, "newest"),
    ),
  },
  {
    name: "plain card, charges negative",
    ...CARD,
    dates: "posted",
    write: table("Date,Payee,Amount", (line) => `${iso(line.posted)},${line.text},${money(line.cents)}`),
  },
  {
    name: "plain card, with what is owed",
    ...CARD,
    dates: "posted",
    balances: "running",
    answers: { ...US, flipSign: true },
    write: table(
      "Date,Description,Amount,Balance",
      (line) => `${iso(line.posted)},${line.text},${money(-line.cents)},${money(-line.balance)}`,
    ),
  },
  { name: "OFX", ...OFX, ids: "stable", write: ofx(({ id }) => `T${900_000 + id}`) },
  {
    name: "OFX, new ids each time",
    ...OFX,
    ids: "changing",
    write: ofx((_, index, { to }) => `${compact(to)}${1000 + index}`),
  },
];
