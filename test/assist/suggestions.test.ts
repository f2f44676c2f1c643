import { describe, expect, test } from "vitest";
import { STARTER_CATEGORIES, STARTER_NAMES } from "../../samples/starter.ts";
import { TOPICS } from "../../src/engine/assist/suggestions/topics.ts";
import { compile, reviewCount, suggestCategories, suggestionEdits, withEdits } from "../../src/engine/index.ts";
import { columnOf, compileText, problemsOf } from "../support/books.ts";

/** Each line is `Account day amount description`, with any more pairs after a `;`. */
function bookWith(lines, more = "", categories = STARTER_CATEGORIES) {
  const rows = lines.map((line, index) => {
    const [, account, day, amount, rest] = /^(\w+) (\d+) (\S+) (.*)$/.exec(line);
    const money = `${amount < 0 ? "Minus" : "Plus"} ; ${Math.abs(amount)}`;
    return `add ; ${account} ; Date ; @2026-03-${day.padStart(2, "0")} ; ImportId ; id${index} ; ${money} ; Description ; ${rest}`;
  });
  const accounts = "account ; Checking ; Bank\naccount ; Savings ; Bank\naccount ; Visa ; Card\naccount ; Store ; Card";
  return compileText({ sheet1: [accounts, ...rows, more].join("\n"), sheetCategories: categories });
}

const labels = (ledger) =>
  suggestCategories(ledger)
    .map(({ label }) => label)
    .sort();

function accepted(ledger, which = () => true) {
  const { edits, message } = suggestionEdits(ledger, "book.xlsx", suggestCategories(ledger).filter(which));
  expect(message).toBeUndefined();
  return compile(withEdits(ledger.book, edits));
}

const rulesOf = ({ bookkeeping }) =>
  bookkeeping.rules.map(({ textsCell, category, account, conditions }) =>
    [textsCell, category, account?.name, ...conditions.map(({ text }) => text)].filter(Boolean).join(" "),
  );

test("each topic has a starter category", () => {
  expect(TOPICS.filter(({ names }) => !names.some((name) => STARTER_NAMES.includes(name)))).toEqual([]);
});

test.each([
  ["Checking 2 2500 ACME PAYROLL PPD", "Salary"],
  ["Savings 2 3 INTEREST PAID", "Interest"],
  ["Visa 2 -6 PURCHASE INTEREST CHARGE", "Bank Fees"],
  ["Visa 2 -20 UBER *EATS 8005928996", "Eating Out"],
  ["Visa 2 -20 UBER *TRIP", "Fares & Parking"],
  ["Visa 2 -9 Café Müller", "Eating Out"],
  ["Checking 2 -40 CARD PAYMENT TO TESCO STORES 2041", "Groceries"],
  ["Checking 2 -60 ATM WITHDRAWAL 0042", "Cash Withdrawals"],
  ["Checking 2 -3 ATM FEE", "Bank Fees"],
  ["Visa 2 12 GREEN GROCER", "Groceries"],
  ["Visa 2 -84 PEBBLEWICK ; BankCategory ; Merchandise & Supplies-Groceries", "Groceries"],
  ["Visa 2 -18 THISTLEDOWN ; BankCategory ; Food & Drink", "Eating Out"],
  ["Visa 2 -3 METROLOOP FARE ; BankCategory ; Travel", "Fares & Parking"],
  ["Visa 2 300 Payment Thank You-Mobile", "Transfer from your own account"],
])("%s is %s", (line, label) => expect(labels(bookWith([line]))).toEqual([label]));

test.each([
  "Visa 2 -300 HUBER LTD",
  "Visa 2 -30 TESCO FUEL",
  "Visa 2 -8 MUSEUM CAFE",
  "Visa 2 -8 CORNER CAFE ; BankCategory ; Groceries",
  "Visa 2 -8 LOOM ; BankCategory ; Other Services",
  "Visa 2 -90 ENTERPRISE RENT A CAR",
  "Checking 2 -900 GUSTO PAYROLL",
  "Checking 2 900 RENT FROM LODGER",
  "Checking 2 200 ATM DEPOSIT",
  "Checking 2 800 IRS TREAS 310",
  "Checking 2 -20 VENMO SAM pizza",
  "Checking 2 -150 AMAZON STORE CARD PAYMENT",
  "Checking 2 -150 TRANSFER TO HOTEL FUND",
  "Checking 2 -75 CHECK 1042",
  "Visa 2 -9 GREEN GROCER ; Category ; UncategorizedOut",
])("%s gets no suggestion", (line) => expect(labels(bookWith([line]))).toEqual([]));

test("only a category that the book has is suggested, under the book's own name", () => {
  const lines = ["Visa 2 -9 CORNER CAFE", "Visa 3 -50 COPPERLINE FUEL"];
  expect(labels(bookWith(lines, "", "account ; Restaurants ; Expense"))).toEqual(["Restaurants"]);
});

describe("earlier choices", () => {
  const NEW = "Visa 20 -9 CORNER CAFE 0977";
  const chosen = (day, category) => `Visa ${day} -${day} CORNER CAFE 0142 ; Category ; ${category}`;

  test("come before the words, and say so", () => {
    expect(suggestCategories(bookWith([NEW, chosen(2, "Travel"), chosen(3, "Travel")]))).toMatchObject([
      { label: "Travel", reason: "You chose this for 2 other lines of this payee.", ruleWords: "CORNER CAFE" },
    ]);
  });

  test.each([[["Travel", "Groceries"]], [["Ignore"]], [["Travel:1|Pets"]]])(
    "of %j leave no suggestion",
    (categories) => {
      expect(labels(bookWith([NEW, ...categories.map((category, index) => chosen(index + 2, category))]))).toEqual([]);
    },
  );

  test("do not come from a rule for other amounts", () => {
    const lines = ["Checking 2 -120 SAM DOE", "Checking 9 -15 SAM DOE"];
    expect(labels(bookWith(lines, "categorize ; sam doe ; Home Upkeep ; ; Amount ; 100..150"))).toEqual([]);
  });
});

describe("transfers", () => {
  const SAVING = ["Checking 5 -400 ONLINE TRANSFER TO SAV 0006", "Savings 6 400 ONLINE TRANSFER FROM CHK 0005"];

  test("come with their other end, as two rules that leave nothing to review", () => {
    const after = accepted(bookWith(SAVING), ({ label }) => label === "Transfer to Savings");
    expect(rulesOf(after)).toEqual([
      '"TRANSFER TO SAV" Savings Checking out',
      '"TRANSFER FROM CHK" Checking Savings in',
    ]);
    expect([reviewCount(after), problemsOf(after), columnOf(after, "Transfers", "Balance").at(-1)]).toEqual([
      0,
      [],
      "0",
    ]);
  });

  test("with one wording for two accounts are given line by line", () => {
    const lines = [
      "Checking 5 -400 TRANSFER 01",
      "Savings 5 400 TRANSFER 01",
      "Checking 9 -70 TRANSFER 02",
      "Visa 10 70 PAYMENT THANK YOU",
    ];
    const after = accepted(bookWith(lines));
    expect([rulesOf(after), reviewCount(after), problemsOf(after)]).toEqual([['"THANK YOU" Checking Visa in'], 0, []]);
  });

  test.each([
    ["six days apart", ["Checking 5 -400 TRANSFER TO SAV", "Savings 11 400 TRANSFER FROM CHK"]],
    ["a purchase and a deposit", ["Checking 5 -400 ACME LTD", "Savings 5 400 TRANSFER FROM JO"]],
    ["a bill and a refund", ["Checking 5 -40 ACME AUTOPAY", "Visa 5 40 LOOM REFUND"]],
    ["a bill and a card's payment", ["Checking 5 -40 CITY WATER AUTOPAY", "Visa 5 40 PAYMENT THANK YOU"]],
    [
      "either of two cards",
      ["Checking 5 -40 CREDIT CARD PAYMENT", "Visa 5 40 PAYMENT THANK YOU", "Store 6 40 AUTOPAY"],
    ],
  ])("are not taken from %s", (_, lines) => {
    expect(labels(bookWith(lines)).filter((label) => /^Transfer (to|from Checking)/.test(label))).toEqual([]);
  });
});

describe("accepting", () => {
  test("makes a rule for one direction, but none for words that would take other things later", () => {
    const after = accepted(bookWith(["Savings 2 3 INTEREST", "Visa 3 -12 UBER 030215"]));
    expect([rulesOf(after), columnOf(after, "Visa", "Category"), reviewCount(after)]).toEqual([
      ['"INTEREST" Interest in'],
      ["Fares & Parking"],
      0,
    ]);
  });

  test("is refused once the book has other lines than were shown", () => {
    const shown = suggestCategories(bookWith(["Visa 2 -9 CORNER CAFE"]));
    const now = bookWith(["Visa 2 -9 CORNER CAFE", "Visa 3 -900 CORNER CAFE"]);
    expect(suggestionEdits(now, "book.xlsx", shown).kind).toBe("refusal");
  });
});
