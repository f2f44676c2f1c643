import { describe, expect, test } from "vitest";
import { columnOf, compileCleanly, compileText, problemsOf } from "../support/books.ts";
import { debitsOf, messagesOf, postingText } from "../support/figures.ts";

/** Further rows start at row 9. */
const bookOf = (...rows) =>
  compileText(`
    account ; Cash ; Bank
    account ; Visa ; Card
    account ; Food ; Expense
    account ; Tax ; Expense
    account ; Pay ; Income
    type ; Bill ; Due
    account ; Bills ; Bill
    add ; Bills ; Date ; @2026-01-01 ; Due ; 30
    ${rows.join("\n")}`);

const totalsOf = (book, ...names) => names.map((name) => debitsOf(book, name)).join(" ");
const inDoubt = (book) => book.accounts.filter(({ isInDoubt }) => isInDoubt).map(({ name }) => name);
const HEAD = "journal ; @2026-01-01 ; Shop";

describe("a journal entry", () => {
  test.each([
    ["debit ; Food ; 5\ndebit ; Tax ; 2\ncredit ; Cash ; 7", "5 2 -7"],
    ["debit ; Food\ndebit ; Tax ; 2\ncredit ; Cash ; 7", "5 2 -7"],
    ["credit ; Cash\ndebit ; Food ; 5\ncredit ; Tax ; 2", "5 -2 -3"],
    ["debit ; Food ; LNK|Bills|Due\ncredit ; Cash ; 30", "30 0 -30"],
    ["debit ; Food ; LNK|Bills|Due\ndebit ; Tax ; 1\ncredit ; Cash", "30 1 -31"],
  ])("of %j posts %s", (lines, expected) => {
    const book = bookOf(HEAD, lines);
    expect([problemsOf(book), totalsOf(book, "Food", "Tax", "Cash")]).toEqual([[], expected]);
  });

  test.each([
    [
      `${HEAD}\ndebit ; Food ; 5\ncredit ; Cash ; 4.99`,
      "unbalanced sheet1!A9",
      "debits exceed credits by 0.01 (5.00 against 4.99), so it is not counted.",
    ],
    [`${HEAD}\ndebit ; Food ; 5\ncredit ; Cash ; 6`, "unbalanced sheet1!A9", "credits exceed debits by 1.00"],
    [`${HEAD}\ndebit ; Food\ncredit ; Cash`, "bad-value sheet1!C11", "Only one line"],
    [`${HEAD}\ndebit ; Food ; lots\ncredit ; Cash ; 5`, "bad-amount sheet1!C10", "lots"],
    ["journal ; soon\ndebit ; Food ; 5\ncredit ; Cash", "bad-value sheet1!B9", "soon"],
    ["debit ; Food ; 5\ncredit ; Cash", "misplaced-command sheet1!A9", "This debit line belongs to no entry"],
    [`${HEAD}\ndebit ; Food ; 5\ndebt ; Tax ; 5\ncredit ; Cash`, "unknown-command sheet1!A11", "debt"],
  ])("%j is left out, and its accounts are in doubt", (rows, problem, words) => {
    const book = bookOf(rows);
    expect([problemsOf(book), book.journal.entries]).toEqual([[problem], []]);
    expect(inDoubt(book)).toEqual(expect.arrayContaining(["Cash", "Food"]));
    expect(messagesOf(book)).toContain(words);
  });

  test("with a linked amount is checked once it is calculated, and counts", () => {
    const book = bookOf(HEAD, "debit ; Food ; LNK|Bills|Due", "credit ; Cash ; 29");
    expect([problemsOf(book), totalsOf(book, "Food", "Cash"), inDoubt(book)]).toEqual([
      ["unbalanced sheet1!A9"],
      "30 -29",
      ["Cash", "Food"],
    ]);
    expect(messagesOf(book)).toContain("(30.00 against 29.00). Correct");
    expect(problemsOf(bookOf(HEAD, "debit ; Food ; LGH|Bills|Due", "credit ; Cash ; 29"))).toEqual([
      "link-not-found sheet1!C10",
    ]);
  });

  test.each([
    [5, "E1, E2, E3, E4, E5"],
    [6, "E1, E2, E3, E4, E5, …"],
  ])("with %d accounts on the other side names %s", (count, expected) => {
    const names = Array.from({ length: count }, (_, index) => `E${index + 1}`);
    const book = bookOf(
      ...names.map((name) => `account ; ${name} ; Expense`),
      "journal ; @2026-01-01",
      ...names.map((name) => `debit ; ${name} ; 1 ; note`),
      "credit ; Pay",
    );
    expect([columnOf(book, "Pay", "Against"), columnOf(book, "E1", "Description")]).toEqual([[expected], ["note"]]);
  });
});

test.each([
  ["@2026-01-01 ; Cash ; Food ; 5 ; SHOP", true],
  ["@2026-01-02 ; Cash ; Food ; 5 ; Shop", false],
  ["@2026-01-01 ; Food ; Cash ; 5 ; Shop", false],
  ["@2026-01-01 ; Cash ; Food ; 6 ; Shop", false],
  ["@2026-01-01 ; Cash ; Food ; 5 ; Bakery", false],
])("a second transfer of %s is a duplicate: %s", (cells, isDuplicate) => {
  const book = bookOf("transfer ; @2026-01-01 ; Cash ; Food ; 5 ; Shop", `transfer ; ${cells}`);
  expect(problemsOf(book)).toEqual(isDuplicate ? ["duplicate-row sheet1!A10"] : []);
});

test.each([
  ["transfer ; @2026-01-01 ; Cash ; Cash ; 5", "bad-value sheet1!D9"],
  ["transfer ; @2026-01-01 ; Bills ; Cash ; 5", "bad-value sheet1!C9"],
  [
    "transfer ; @2026-01-01 ; Cash ; Rent ; 5\ntype ; Fixed|is=Expense ; Debit|c=1-1\naccount ; Rent ; Fixed",
    "bad-value sheet1!D9",
  ],
  [
    "transfer ; @2026-01-01 ; Cash ; Rent ; 5\ntype ; Fixed|is=Expense ; Credit|c=1-1\naccount ; Rent ; Fixed",
    "bad-value sheet1!D9",
  ],
  ["post ; Cash ; Minus ; Food ; Pay", "bad-value sheet1!B9"],
  ["post ; Bills ; Due ; Food ; Food", "bad-value sheet1!E9"],
  ["post ; Bills ; Due ; Bills ; Food", "bad-value sheet1!D9"],
  ["post ; Bills ; KeyField ; Food ; Pay", "bad-value sheet1!C9"],
  ["post ; Copy ; Due ; Food ; Pay\naccount ; Copy ; Bill\nCopyAccount ; 1 ; Bills ; Copy", "bad-value sheet1!B9"],
])("%j is refused", (rows, problem) => {
  const book = bookOf(rows);
  expect([problemsOf(book), book.journal.entries]).toEqual([[problem], []]);
});

test.each([
  ["transfer ; @2026-01-01 ; Zebra ; Cash ; 5", "Income"],
  ["transfer ; @2026-01-01 ; Cash ; Zebra ; 5", "Expense"],
  [`${HEAD}\ndebit ; Zebra ; 5\ncredit ; Cash`, "Expense"],
  [`${HEAD}\ncredit ; Zebra ; 5\ndebit ; Cash`, "Income"],
  ["post ; Bills ; Due ; Zebra ; Cash", "Expense"],
  ["post ; Bills ; Due ; Cash ; Zebra", "Income"],
  ["add ; Cash ; Date ; @2026-01-01 ; Plus ; 5 ; Category ; Zebra", "Income"],
  ["add ; Cash ; Date ; @2026-01-01 ; Minus ; 5 ; Category ; Zebra", "Expense"],
  ["budget ; Zebra ; 5", "Expense"],
  ["forecast ; @2026-01-01 ; Zebra ; Cash ; 5", "Income"],
  ["forecast ; @2026-01-01 ; Cash ; Zebra ; 5", "Expense"],
])("the fix for %j declares an %s account", (rows, type) => {
  expect(bookOf(rows).problems[0].fix.edits[0].rows[0].slice(0, 3)).toEqual(["account", "Zebra", type]);
});

test("a post row posts each record that has the field, and a second one is a duplicate", () => {
  const rows = [
    "add ; Bills ; Date ; @2026-01-02",
    "add ; Bills ; Date ; @2026-01-03 ; Due ; 4 ; Description ; Gas",
    "post ; Bills ; Due ; Food ; Visa",
  ];
  const book = bookOf(...rows);
  expect(book.journal.postings().map(postingText)).toEqual([
    "2026-01-01 Food 30",
    "2026-01-01 Visa -30",
    "2026-01-03 Food 4",
    "2026-01-03 Visa -4",
  ]);
  expect([
    columnOf(book, "Food", "Description"),
    columnOf(book, "Food", "Against"),
    columnOf(book, "Visa", "Category"),
  ]).toEqual([
    ["Bills Due", "Gas"],
    ["Visa", "Visa"],
    ["Food", "Food"],
  ]);
  expect(book.journal.entries.map(({ kind }) => kind)).toEqual(["post", "post"]);
  expect(problemsOf(bookOf(...rows, rows[2]))).toEqual(["duplicate-row sheet1!A12"]);
  expect(problemsOf(bookOf(...rows, "post ; Bills ; Due ; Tax ; Visa"))).toEqual([]);
});

describe("a Category", () => {
  test.each([
    ["Minus ; 10", "Tax:3|Food", "3 7", []],
    ["Plus ; 10", "Tax:3|Food", "-3 -7", []],
    ["Plus ; 10", "Tax:3|Food:7", "-3 -7", []],
    ["Minus ; 10", "Tax : 3||Food:7", "3 7", []],
    ["Minus ; 10", "Tax:10|Food", "10 0", []],
    ["Minus ; 12 ; Plus ; 2", "Tax:3|Food", "3 7", []],
    ["Plus ; LNK|Bills|Due", "Tax:3|Food", "-3 -27", []],
    ["Minus ; LNK|Bills|Due", "Tax:3|Food", "3 27", []],
    ["Minus ; 10", "Tax:10.01|Food", "10.01 -0.01", ["split-exceeded"]],
    ["Plus ; 10", "Tax:11|Food", "-11 1", ["split-exceeded"]],
    ["Minus ; 10", "Food:9", "0 10", ["unbalanced"]],
    ["Minus ; 10", "Tax|Food", "0 0", ["bad-value"]],
    ["Minus ; 10", "Tax:3:4|Food", "0 0", ["bad-amount"]],
    ["Minus ; 10", "Tax:3|Bills", "0 0", ["bad-value"]],
    ["Minus ; 10", "Tax:3|Cash", "0 0", ["bad-value"]],
    ["Minus ; LGH|Bills|Due", "Tax:3|Food", "3 -3", ["link-not-found"]],
  ])("of a record with %s that says %s posts %s", (amount, category, expected, codes) => {
    const book = bookOf(`add ; Cash ; Date ; @2026-01-01 ; ${amount} ; Category ; ${category}`);
    expect([totalsOf(book, "Tax", "Food"), book.problems.map(({ code }) => code)]).toEqual([expected, codes]);
    if (codes[0] === "split-exceeded") expect(messagesOf(book)).toMatch(/come to (0.01|1.00) more/);
  });

  test("that is missing is reported once, at the first row that moves money", () => {
    const book = bookOf(
      "add ; Cash ; Date ; @2026-01-09 ; Minus ; 0",
      "add ; Visa ; Date ; @2026-01-05 ; Minus ; 2",
      "add ; Cash ; Date ; @2026-01-01 ; Plus ; LNK|Bills|Due",
      "add ; Visa ; Date ; @2026-01-06 ; Minus ; 4",
    );
    expect([problemsOf(book), totalsOf(book, "UncategorizedIn", "UncategorizedOut")]).toEqual([
      ["uncategorized sheet1!A10"],
      "-30 6",
    ]);
    expect(messagesOf(book)).toContain("3 records, from this one on, have no Category, and so count as");
    expect([
      book.bookkeeping.uncategorized.map(({ account }) => account.name),
      columnOf(book, "UncategorizedOut", "Debit"),
    ]).toEqual([
      ["Cash", "Visa", "Visa"],
      ["2", "4"],
    ]);
    expect(book.journal.accounts.slice(5).map(({ name, role }) => `${name} ${role}`)).toEqual([
      "UncategorizedIn income",
      "UncategorizedOut expense",
    ]);
    expect(messagesOf(bookOf("add ; Visa ; Date ; @2026-01-05 ; Minus ; 2"))).toContain(
      "This record has no Category, and so counts as",
    );
  });
});

describe("an opening balance", () => {
  test.each([
    ["setInitValue ; Cash ; Balance ; 50", "50 0 -50"],
    ["setInitValue ; Visa ; Balance ; 50", "0 -50 50"],
    ["add ; Cash ; Year ; 1777 ; Plus ; 50", "50 0 -50"],
    ["add ; Visa ; Year ; 1899 ; Minus ; 50 ; Category ; Cash", "0 -50 50"],
    ["add ; Cash ; Year ; 2026 ; Minus ; 5 ; Category ; Food ; Balance ; 45", "45 0 -50"],
    [
      "add ; Visa ; Year ; 2026 ; Minus ; 5 ; Category ; Food ; Balance ; 55\nsetInitValue ; Visa ; Balance ; 20",
      "0 -55 50",
    ],
  ])("given as %j comes before every day", (rows, expected) => {
    const book = bookOf(rows);
    expect([problemsOf(book), totalsOf(book, "Cash", "Visa", "OpeningBalances")]).toEqual([[], expected]);
    expect(book.journal.entries[0]).toMatchObject({ kind: "opening", day: undefined, description: "Opening balance" });
    expect(book.journal.entries.map(({ kind }) => kind)).not.toContain("loose");
  });

  test.each(["setInitValue ; Cash ; Balance ; 0", "add ; Cash ; Year ; 1777"])(
    "of nothing, as %s, brings no account",
    (row) => {
      expect(bookOf(row).accounts.map(({ name }) => name)).not.toContain("OpeningBalances");
    },
  );

  test.each(["Food", "Pay"])("with the Category %s may be a mistyped year", (category) => {
    const book = bookOf(`add ; Cash ; Year ; 1026 ; Minus ; 5 ; Category ; ${category}`);
    expect([problemsOf(book), debitsOf(book, category)]).toEqual([["odd-date sheet1!A9"], "0"]);
    expect(columnOf(book, "OpeningBalances", "Year")).toEqual(["1026"]);
  });
});

test.each([
  ["account ; Transfers ; Asset", "Transfers"],
  ["setInitValue ; Transfers ; Balance ; 0", "Transfers"],
  ["account ; View ; Expense\nCopyAccount ; 1 ; UncategorizedOut ; View", "View UncategorizedOut"],
  ["CopyAccount ; 1 ; Food ; UncategorizedOut", "UncategorizedOut"],
])("with %j an automatic account is in the report, though empty", (rows, expected) => {
  const { accounts } = compileCleanly(`account ; Food ; Expense\n${rows}`);
  expect(accounts.map(({ name }) => name).join(" ")).toBe(`Food ${expected}`);
});

test.each([
  ["Minus ; 10 ; Category ; Tax:1|Pay:2|Food", "1 2 7", []],
  ["Minus ; 0 ; Category ; Tax:1|Food", "1 0 -1", []],
  ["Minus ; 10 ; Category ; |", "0 0 0", ["unknown-account"]],
  ["Category ; Zebra", "0 0 0", ["missing-amount"]],
  ["Minus ; LNK|Visa|Minus\nadd ; Visa ; Date ; @2026-01-01 ; Minus ; 0", "0 0 0", []],
])("a record with %j posts %s", (cells, expected, codes) => {
  const book = bookOf(`add ; Cash ; Date ; @2026-01-01 ; ${cells}`);
  expect([totalsOf(book, "Tax", "Pay", "Food"), book.problems.map(({ code }) => code)]).toEqual([expected, codes]);
});

test("an automatic account that cannot take postings is reported at its row", () => {
  const book = bookOf("account ; UncategorizedOut ; Bill", "add ; Cash ; Date ; @2026-01-01 ; Minus ; 5");
  expect(problemsOf(book)).toContain("bad-value sheet1!A9");
});

test("an error in an account puts those that it posts to in doubt", () => {
  const book = bookOf("add ; Cash ; Date ; @2026-01-01 ; Minus ; LGH|Bills|Due ; Category ; Food");
  expect(inDoubt(book)).toContain("Food");
});

test("entries that differ only in their links are no duplicates", () => {
  expect(
    problemsOf(bookOf(...["Due", "Year"].map((field) => `transfer ; @2026-01-01 ; Cash ; Food ; LNK|Bills|${field}`))),
  ).toEqual([]);
});
