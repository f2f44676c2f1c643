import fc from "fast-check";
import { expect, test } from "vitest";
import { merchantIn } from "../../src/engine/assist/categories/merchant.ts";
import { categoryOptions, categoryRows, compile, uncategorizedGroups } from "../../src/engine/index.ts";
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

test.each([
  ["POS DEBIT 03/14 CORNER BAKERY #1042 LEEDS", "CORNER BAKERY"],
  ["CARD PAYMENT TO HILL GARAGE ON 12 MAR", "HILL GARAGE"],
  ["PURCHASE AUTHORIZED ON 03/02 BOOKSHOP.COM*AB12CD9 CARD 4411", "BOOKSHOP.COM"],
  ["SQ *BLUE DOOR CAFE", "BLUE DOOR CAFE"],
  ["Rent March", "Rent"],
  ["XXXXXX4411 7-ELEVEN 22", "7-ELEVEN"],
  ["Stadtwerke Köln|Abschlag 2026-03", "Stadtwerke Köln"],
  ["CHECK 1042", ""],
])("the merchant in %s is %j", (description, merchant) => {
  expect(merchantIn(description)).toBe(merchant);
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
      ["CHECK 1042", 1, "80.00", "out"],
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
  expect(groups.map(({ at }) => at.row).sort()).toEqual([0, 1, 2]);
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
      const payments = descriptions.map((text) => [text, 1]);
      const groups = uncategorizedGroups(bookWith(payments));
      expect(groups.reduce((sum, { count }) => sum + count, 0)).toBe(payments.length);
      for (const { text, count } of groups.filter((group) => group.text !== "")) {
        expect(text).not.toContain("|");
        expect(bookWith(payments, [["categorize", text, "Groceries"]]).bookkeeping.rules[0].records).toHaveLength(
          count,
        );
      }
    }),
    { numRuns: 150 },
  );
});

test("a new category brings its account, and the rows work", () => {
  const payments = [["HILL GARAGE 12", 40]];
  const { rows } = categoryRows(bookWith(payments), { text: "HILL GARAGE", category: "Car", direction: "out" });
  expect(rows).toEqual([
    ["account", "Car", "Expense"],
    ["categorize", "HILL GARAGE", "Car"],
  ]);
  expect(bookWith(payments, rows).problems).toEqual([]);
});

test.each([
  ["groceries", { rows: [["categorize", "SHOP", "Groceries"]] }],
  ["Ignore", { rows: [["categorize", "SHOP", "Ignore"]] }],
  ["Eating out", { message: expect.stringContaining("cannot name an account") }],
  ["Gas", { message: expect.stringContaining("not part of the statements") }],
])("the category %s", (category, expected) => {
  expect(categoryRows(bookWith([]), { text: "SHOP", category, direction: "out" })).toMatchObject(expected);
});

test("a book whose categories are plain words is not turned to double entry", () => {
  const book = compileText(
    "account ; Cash ; Bank\nadd ; Cash ; Date ; @2026-01-01 ; Minus ; 1 ; Category ; Eating out",
  );
  expect(categoryOptions(book)).toEqual([{ value: "Eating out" }]);
  expect(categoryRows(book, { text: "SHOP", category: "Day trips", direction: "out" }).rows).toEqual([
    ["categorize", "SHOP", "Day trips"],
  ]);
});
