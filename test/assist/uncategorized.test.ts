import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { merchantIn } from "../../src/engine/assist/categories/merchant.ts";
import {
  categoryChoices,
  categoryEdits,
  compile,
  findLines,
  ruleReach,
  uncategorizedGroups,
  withEdits,
} from "../../src/engine/index.ts";
import { bookOf, compileText } from "../support/books.ts";
import { DECLARATIONS } from "./support.ts";

function bookWith(payments, more = []) {
  const [workbook] = bookOf(DECLARATIONS).workbooks;
  const records = payments.map(([text, amount], index) => [
    "AddRecord",
    "Checking",
    "Short",
    "2026-03-05",
    index,
    undefined,
    amount,
    undefined,
    text,
  ]);
  const rows = [...records, ...more].map((cells, index) => ({ index, cells }));
  return compile({ workbooks: [{ ...workbook, sheets: [...workbook.sheets, { name: "sheet2", rows }] }] });
}

const ask = (book, request) => categoryEdits(book, "book.xlsx", request);
const give = (book, request) => compile(withEdits(book.book, ask(book, request).edits));

test.each([
  ["POS DEBIT 03/14 CORNER BAKERY #1042 LEEDS", "CORNER BAKERY"],
  ["CARD PAYMENT TO HILL GARAGE ON 12 MAR", "HILL GARAGE"],
  ["PURCHASE AUTHORIZED ON 03/02 BOOKSHOP.COM*AB12CD9 CARD 4411", "BOOKSHOP.COM"],
  ["SQ *BLUE DOOR CAFE", "BLUE DOOR CAFE"],
  ["Rent March", "Rent"],
  ["XXXXXX4411 7-ELEVEN 22", "7-ELEVEN"],
  ["Stadtwerke Köln|Abschlag 2026-03", "Stadtwerke Köln"],
  ["CHECK 1042", ""],
  ["CHECK1042", ""],
  ["POS REFUND 03/04 CORNER FURNITURE #1042", "CORNER FURNITURE"],
  ["Check Paid #1042", ""],
  ["TESCO-2041 LEEDS", "TESCO"],
  ["MARCH RENT", "RENT"],
  ["SALARY FEB ACME", "SALARY"],
  ["JUNE BUG CAFE", "JUNE BUG CAFE"],
  ["ATM WITHDRAWAL 0312", "ATM WITHDRAWAL"],
])("in March, the merchant in %s is %j", (description, merchant) => {
  expect(merchantIn(description, 3)).toBe(merchant);
});

test("groups come largest first, one for each merchant", () => {
  const book = bookWith([
    ["POS 03/01 CORNER BAKERY 11", 4],
    ["POS 03/09  Corner Bakery Leeds 12", 5],
    ["ACME PAYROLL 0326", -2000],
    ["CHECK 1042", 80],
  ]);
  expect(uncategorizedGroups(book).map(({ text, count, total, direction }) => [text, count, total, direction])).toEqual(
    [
      ["ACME PAYROLL", 1, "2,000.00", "in"],
      ["", 1, "80.00", "out"],
      ["CORNER BAKERY", 2, "9.00", "out"],
    ],
  );
});

test("a name that is part of another's gets no rule that would take both", () => {
  const groups = uncategorizedGroups(
    bookWith([
      ["MARKET", 9],
      ["MARKET GARAGE", 5],
      [undefined, 1],
    ]),
  );
  expect(groups.map(({ text }) => text)).toEqual(["", "MARKET GARAGE", ""]);
});

test("a group's rule takes its own records and no others", () => {
  const word = fc.constantFrom(
    "POS",
    "UBER",
    "EATS",
    "uber",
    "BP",
    "BPAY",
    "SHOP",
    "WORKSHOP",
    "12/03",
    "#88",
    "|",
    "*",
    "İz",
    "CHECK",
    "104",
    "1042",
  );
  const description = fc.array(word, { maxLength: 5 }).map((words) => words.join(" "));
  fc.assert(
    fc.property(fc.array(description, { maxLength: 10 }), (descriptions) => {
      const payments = descriptions.map((text, index) => [text, index % 3 === 2 ? -1 : 1]);
      const book = bookWith(payments);
      const groups = uncategorizedGroups(book);
      expect(groups.reduce((sum, { count }) => sum + count, 0)).toBe(payments.length);
      for (const { key, text, direction, count } of groups) {
        expect(text).not.toMatch(/[|\d]/);
        const target = text === "" ? { group: key, count } : { text, direction };
        const after = give(book, { ...target, category: "Groceries" });
        expect(after.bookkeeping.uncategorized).toHaveLength(payments.length - count);
        expect(uncategorizedGroups(after).filter((group) => group.key === key)).toEqual([]);
      }
    }),
    { numRuns: 80 },
  );
});

test("a new category brings its account, and the rows work", () => {
  const book = bookWith([["HILL GARAGE 12", 40]]);
  const request = { text: "HILL GARAGE", category: "Car", direction: "out" };
  expect(ask(book, request).edits[0].rows).toEqual([
    ["account", "Car", "Expense"],
    ["categorize", '"HILL GARAGE"', "Car"],
  ]);
  expect(give(book, request).problems).toEqual([]);
  expect(give(book, { ...request, types: { Car: "Asset" } }).account("Car").type.name).toBe("Asset");
});

test.each([
  ["groceries", { edits: [{ rows: [["categorize", '"SHOP"', "Groceries"]] }] }],
  ["Ignore", { edits: [{ rows: [["categorize", '"SHOP"', "Ignore"]] }] }],
  ["Eating out", { kind: "edits" }],
  ["Shop #2", { message: expect.stringContaining("cannot be an account's name") }],
  ["Gas", { message: expect.stringContaining("not part of the statements") }],
  ["Checking", { message: expect.stringContaining("in Checking itself") }],
  ["Groceries:some|Salary", { message: expect.stringContaining("an amount such as") }],
  ["Groceries:101%|Salary", { message: expect.stringContaining("more than 100%") }],
])("the category %s", (category, expected) => {
  expect(ask(bookWith([["SHOP", 5]]), { text: "SHOP", category, direction: "out" })).toMatchObject(expected);
});

test("money in and out are separate groups, and a refund is no income", () => {
  const book = bookWith([
    ["BOOKSHOP", 90],
    ["BOOKSHOP", -30],
    ["REFUND SHOES", -20],
    ["ACME", -10],
  ]);
  expect(uncategorizedGroups(book).map(({ text, direction, newType }) => [text, direction, newType])).toEqual([
    ["BOOKSHOP", "out", "Expense"],
    ["BOOKSHOP", "in", "Expense"],
    ["SHOES", "in", "Expense"],
    ["ACME", "in", "Income"],
  ]);
  const after = give(book, { text: "BOOKSHOP", direction: "in", category: "Books" });
  expect(after.account("Books").type.name).toBe("Expense");
  expect(findLines(after, "bookshop").lines.map(({ category }) => category)).toEqual(["Books", ""]);
});

test("a book whose categories are plain words is not turned to double entry", () => {
  const book = compileText(
    "account ; Cash ; Bank\nadd ; Cash ; Date ; @2026-01-01 ; Minus ; 1 ; Category ; Eating out",
  );
  expect(categoryChoices(book)).toMatchObject({ categories: [{ value: "Eating out" }], arePlainWords: true });
  expect(ask(book, { text: "SHOP", category: "Day trips", direction: "out" }).edits[0].rows).toEqual([
    ["categorize", '"SHOP"', "Day trips"],
  ]);
});

describe("a card payment", () => {
  const IMPORTED = `account ; Checking ; Bank
    account ; Visa ; Card
    add ; Checking ; Date ; @2026-03-20 ; Minus ; 300 ; Description ; VISA AUTOPAY ; ImportId ; a
    add ; Visa ; Date ; @2026-03-03 ; Minus ; 300 ; Description ; CINEMA ; ImportId ; b
    add ; Visa ; Date ; @2026-03-21 ; Plus ; 300 ; Description ; THANK YOU ; ImportId ; c`;
  const cinema = { text: "CINEMA", direction: "out", category: "Leisure" };

  test.each(["Visa", "Transfers"])("as %s gives the same books, first or last", (category) => {
    const payment = { text: "AUTOPAY", direction: "out", category };
    const other = category === "Visa" ? [] : [{ text: "THANK YOU", direction: "in", category }];
    for (const clicks of [
      [payment, ...other, cinema],
      [cinema, payment, ...other],
    ]) {
      const book = clicks.reduce(give, compileText(IMPORTED));
      expect([book.journal.keepsDoubleEntry, book.problems, uncategorizedGroups(book)]).toEqual([true, [], []]);
      expect([book.account("Leisure").records.length, book.account("Transfers").records.length]).toEqual([1, 2]);
    }
  });

  test("that an earlier release's rule took does not keep double entry from starting", () => {
    const book = give(compileText(`${IMPORTED}\ncategorize ; autopay ; Visa`), cinema);
    expect([book.journal.keepsDoubleEntry, book.problems]).toEqual([true, []]);
  });
});

describe("one line", () => {
  const BOOK = `account ; Checking ; Bank
    account ; Food ; Expense
    AddHeader ; Checking ; Full ; Date ; Minus ; Category ; Description
    AddHeader ; Checking ; Bare ; Date ; Minus ; Description
    categorize ; market ; Food
    categorize ; pending ; Ignore
    AddRecord ; Checking ; Full ; @2026-03-01 ; 10 ; ; MARKET CELL
    add ; Checking ; Date ; @2026-03-02 ; Minus ; 20 ; Description ; MARKET PAIR ; Status
    AddRecord ; Checking ; Bare ; @2026-03-03 ; 30.25 ; MARKET BARE
    AddRecord ; Checking ; Bare ; @2026-03-04 ; 40 ; SUPERMARKET
    AddRecord ; Checking ; Full ; @2026-03-05 ; 50 ; ; PENDING`;
  const lineOf = (book, search) => findLines(book, search).lines[0];
  const categoriesOf = (book) => findLines(book, "").lines.map(({ category }) => category);

  test.each([
    ["pending", 0],
    ["30.25", 2],
    ["pair", 3],
    ["cell food", 4],
  ])("found by %j gets a split, and then a category, alone", (search, index) => {
    let book = compileText(BOOK);
    const before = categoriesOf(book);
    const { description } = lineOf(book, search);
    for (const category of ["Gifts:25%|Food", "Gifts"]) {
      book = give(book, { line: lineOf(book, description), category });
      expect(categoriesOf(book)).toEqual(before.with(index, category));
      expect(book.problems.filter(({ severity }) => severity !== "note")).toEqual([]);
    }
    expect(book.bookkeeping.rules).toHaveLength(search === "30.25" ? 3 : 2);
  });

  test("is refused where the book has changed, or a rule would take its twin", () => {
    const book = compileText(BOOK);
    const line = lineOf(book, "bare");
    expect(ask(book, { line: { ...line, amount: "31.00" }, category: "Food" }).message).toContain("has changed");
    const twins = compileText(`${BOOK}\nAddRecord ; Checking ; Bare ; @2026-03-03 ; 30.25 ; MARKET BARE`);
    expect(ask(twins, { line, category: "Food" }).message).toContain("No rule can tell");
  });

  test("shows its rule, whose words and category can be changed", () => {
    const book = compileText(BOOK);
    const { rule } = lineOf(book, "supermarket");
    expect(rule).toMatchObject({ words: "market", count: 4 });
    expect(ruleReach(book, rule, "bare|pair|pending")).toEqual({ count: 3, gained: 1, lost: 2 });
    const changed = give(book, { rule, words: "bare|pair|pending", category: "Shop" });
    expect(categoriesOf(changed)).toEqual(["Shop", "", "Shop", "Shop", ""]);
    expect(ask(changed, { rule, category: "Food" }).message).toContain("has changed");
  });
});
