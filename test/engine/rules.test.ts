import { describe, expect, test } from "vitest";
import { categoryShares } from "../../src/engine/bookkeeping/category.ts";
import { holdsWholeWords, searchable } from "../../src/engine/bookkeeping/rule-texts.ts";
import { compile, formatAmount, withEdits } from "../../src/engine/index.ts";
import { compileText } from "../support/books.ts";

const ACCOUNTS = ["Checking ; Bank", "A ; Expense", "B ; Expense", "C ; Expense"].map((each) => `account ; ${each}`);
const bookOf = (...rows) => compileText([...ACCOUNTS, ...rows].join("\n"));
const line = (text, amount = 10, day = "03-04") =>
  `add ; Checking ; Date ; @2026-${day} ; ${amount < 0 ? "Plus" : "Minus"} ; ${Math.abs(amount)} ; Description ; ${text}`;
const codes = (book) => book.problems.map(({ code }) => code).filter((code) => code !== "uncategorized");
const taken = (book) => book.bookkeeping.rules.map(({ records }) => records.map(({ record }) => record));
const balances = (book, ...names) =>
  names.map((name) => {
    const account = book.account(name);
    return formatAmount(account.field("Balance").get(account.records.at(-1)) ?? 0n);
  });

test.each([
  ["uber", "UBER *TRIP", true],
  ["uber", "HUBER ORTHODONTICS", false],
  ["uber", "HUBER, UBER", true],
  ["uber", "UBER063015", true],
  ["104", "CHECK 1042", false],
  ["1042", "CHECK1042", true],
  ["caf", "CAFÉ", false],
  ["кафе", "КАФЕДРА", false],
  ["кафе", "ООО КАФЕ №1", true],
  ["कम", "कमी", false],
  ["𐐨", "𐐀𐐁", false],
  ["星巴克", "支付宝星巴克咖啡", true],
  ["*trip", "UBER*TRIP", true],
])("%s as whole words in %s: %s", (sought, description, expected) => {
  expect(holdsWholeWords(searchable(description), sought)).toBe(expected);
});

describe("conditions", () => {
  const LINES = [line("PAY", 100, "01-31"), line("PAY", 150, "02-01"), line("PAY", -120, "02-02"), line("X", 150.01)];

  test.each([
    ["pay ; A ; ; Amount ; 120", [2]],
    ["pay ; A ; ; Amount ; 100..150", [0, 1, 2]],
    ["; A ; ; Amount ; 150..", [1, 3]],
    ["; A ; ; Amount ; ..120", [0, 2]],
    ["; A ; ; direction ; IN", [2]],
    ["pay ; A ; Checking ; Direction ; out ; From ; @2026-02-01", [1]],
    ["pay ; A ; ; To ; @2026-02-01", [0, 1]],
  ])("%s", (rule, records) => {
    const book = bookOf(`categorize ; ${rule}`, ...LINES);
    expect([taken(book), codes(book)]).toEqual([[records], []]);
  });

  test.each(["Amount ; lots", "Amount ; 1..2..3", "Amount ; ..", "Direction ; up", "From ; soon", "my note"])(
    "%s cannot be read, and the row counts",
    (pair) => {
      const book = bookOf(`categorize ; pay ; A ; ; ${pair}`, ...LINES);
      expect([taken(book), codes(book)]).toEqual([[[0, 1, 2]], ["ignored-cell"]]);
    },
  );

  test("a rule with no text and no condition that can be read takes nothing", () => {
    const book = bookOf("categorize ; ; A ; ; Amount ; lots", ...LINES);
    expect([taken(book), codes(book).sort()]).toEqual([[], ["bad-value", "ignored-cell"]]);
  });

  test("the bank's own category is compared as a whole", () => {
    const book = bookOf(
      "account ; Visa ; Card",
      "categorize ; ; A ; ; BankCategory ; food & drink|Travel",
      ...["Food & Drink", "Food", "travel"].map(
        (name, index) => `add ; Visa ; Date ; @2026-03-04 ; Minus ; ${index + 1} ; BankCategory ; ${name}`,
      ),
    );
    expect([taken(book), codes(book)]).toEqual([[[0, 2]], []]);
  });
});

describe("percentages", () => {
  test.each([
    ["A:33%|B", 50.5, ["16.67", "33.83"], []],
    ["A:33%|B", -50.5, ["-16.67", "-33.83"], []],
    ["A:50%|B:50%", 10.01, ["5.01", "5.00"], []],
    ["A:12,5 %|C:1|B", 80, ["10.00", "69.00"], []],
    ["A:50%|B:40%", 10, ["5.00", "5.00"], ["unbalanced"]],
  ])("%s of %d", (split, amount, expected, problems) => {
    const typed = bookOf(`${line("X", amount)} ; Category ; ${split}`);
    for (const book of [typed, bookOf(`categorize ; x ; ${split}`, line("X", amount))])
      expect([balances(book, "A", "B"), codes(book)]).toEqual([expected, problems]);
  });

  test("without double entry", () => {
    const book = compileText(`${ACCOUNTS[0]}\n${line("X", 50.5)} ; Category ; Home office:33%|Phone`);
    const shares = categoryShares({ account: book.account("Checking"), record: 0 });
    expect(shares.map(({ name, amount }) => `${name} ${formatAmount(amount)}`)).toEqual([
      "Home office 16.67",
      "Phone 33.83",
    ]);
  });
});

describe("odd-rule", () => {
  test("its fix quotes only the text at fault", () => {
    const book = bookOf(
      "categorize ; Fee|charg ; A",
      "categorize ; coffee ; B",
      ...["HARBOUR COFFEE", "MONTHLY FEE", "CHARGES"].map((text) => line(text)),
    );
    expect(codes(book)).toEqual(["odd-rule", "unused-rule"]);
    const { edits } = book.problems[0].fix;
    expect(edits).toMatchObject([{ was: "Fee|charg", value: '"Fee"|charg' }]);
    const mended = compile(withEdits(book.book, edits));
    expect([taken(mended), codes(mended)]).toEqual([[[1, 2], [0]], []]);
  });

  test.each([
    ["no later rule fits", "tea ; B", []],
    ["the later rule agrees", "coffee ; a", []],
    ["the later rule's condition fails", "coffee ; B ; ; Amount ; 99", []],
    ["the later rule fits inside a word too", "offe ; B", []],
    ["the later rule differs", '"harbour" ; B', ["odd-rule"]],
  ])("%s", (_, later, expected) => {
    const book = bookOf("categorize ; fee ; A", `categorize ; ${later}`, line("HARBOUR COFFEE"));
    expect(codes(book).filter((code) => code !== "unused-rule")).toEqual(expected);
  });

  test("an Ignore inside a word", () => {
    expect(codes(bookOf("categorize ; pending ; Ignore", line("Spending money")))).toEqual(["odd-rule"]);
    expect(codes(bookOf("categorize ; pending ; Ignore", line("PENDING 12")))).toEqual([]);
  });
});

describe("a linked amount", () => {
  const LINKED = [
    "type ; Bill ; Amount",
    "account ; Gas ; Bill",
    "add ; Gas ; Date ; @2026-03-04 ; Amount ; 50.50",
    "add ; Checking ; Date ; @2026-03-04 ; Minus ; LNK|Gas|Amount ; Description ; GAS",
  ];

  test.each([
    ["50..60", ["16.67", "33.83", "0.00"]],
    ["60..", ["0.00", "0.00", "50.50"]],
  ])("is held to the condition %s, and split by percentage", (range, expected) => {
    const book = bookOf(`categorize ; gas ; A:33%|B ; ; Amount ; ${range}`, "categorize ; gas ; C", ...LINKED);
    expect([balances(book, "A", "B", "C"), codes(book)]).toEqual([expected, ["unused-rule"]]);
  });
});
