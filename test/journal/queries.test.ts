import { describe, expect, test } from "vitest";
import { decimalToText, listOf, valueToText } from "../../src/engine/index.ts";
import { noteOf, recordTable, totalOf } from "../../src/engine/journal/index.ts";
import { compileCleanly, compileText, placeName, problemsOf } from "../support/books.ts";
import { day, dayText, figure, messagesOf, postingText } from "../support/figures.ts";

const ACCOUNTS = `
account ; Checking ; Bank ; ; Everyday
account ; Visa ; Card
account ; Food ; Expense
account ; Pay ; Income`;

const BOOK = `${ACCOUNTS}
setInitValue ; Checking ; Balance ; 100
transfer ; @2026-01-31 ; Checking ; Food ; 8 ; Market
transfer ; @2025-12-31 ; Checking ; Food ; 1
transfer ; @2026-01-01 ; Pay ; Checking ; 20
transfer ; @2026-01-01 ; Visa ; Food ; 4
transfer ; @2026-02-01 ; Checking ; Visa ; 2`;

const accountIn = ({ journal }, name) => journal.accounts.find((account) => account.name === name);
const filterIn = (book, { account, from, to, side }) => ({
  account: accountIn(book, account),
  from: day(from),
  to: day(to),
  side,
});
const entriesOf = ({ journal }) =>
  journal.entries.map(({ kind, day, postings }) =>
    [kind, dayText(day), ...postings.map(({ account, amount }) => `${account.name} ${decimalToText(amount)}`)].join(
      " ",
    ),
  );

/** A term as Explain shows it: its sign, and the cell or the label and value. */
function termText({ sign, figure: held }) {
  const what =
    held.kind === "cell" ? `${held.cell.field.account.name}.${held.cell.field.name}` : `${held.label} ${figure(held)}`;
  return `${sign} ${held.kind} ${what}`;
}

describe("a book with double entry", () => {
  test("lists opening balances first, then by day and in entry order", () => {
    expect(compileCleanly(BOOK).journal.postings().map(postingText)).toEqual([
      ...["- Checking 100", "- OpeningBalances -100", "2025-12-31 Food 1", "2025-12-31 Checking -1"],
      ...["2026-01-01 Checking 20", "2026-01-01 Pay -20", "2026-01-01 Food 4", "2026-01-01 Visa -4"],
      ...["2026-01-31 Food 8", "2026-01-31 Checking -8", "2026-02-01 Visa 2", "2026-02-01 Checking -2"],
    ]);
  });

  test.each([
    [{}, "109", 5],
    [{ to: "2025-12-30" }, "100", 1],
    [{ to: "2025-12-31" }, "99", 2],
    [{ from: "2025-12-31" }, "9", 4],
    [{ from: "2026-01-01", to: "2026-01-31" }, "12", 2],
    [{ from: "2026-01-02", to: "2026-01-30" }, "0", 0],
    [{ from: "2026-02-01", to: "2025-12-31" }, "0", 0],
    [{ side: 1 }, "120", 2],
    [{ side: -1 }, "-11", 3],
  ])("Checking with %j comes to %s", (filter, expected, count) => {
    const book = compileCleanly(BOOK);
    const wanted = filterIn(book, { ...filter, account: "Checking" });
    const total = book.journal.total("Sum", wanted);
    expect([total.kind, figure(total), total.terms().length]).toEqual(["total", expected, count]);
    expect(book.journal.postings(wanted)).toHaveLength(count);
    expect(book.journal.total("", wanted, -1).value).toBe(-total.value);
    expect(figure(book.journal.where(wanted).total(""))).toBe(expected);
    expect(figure(listOf(book.journal.postings()).total("", wanted))).toBe(expected);
  });

  test.each([
    [{ account: "Food" }, { account: "Food" }, "13"],
    [{ account: "Food" }, { account: "Pay" }, "0"],
    [{ side: 1 }, { side: -1 }, "0"],
    [{ side: -1 }, { account: "Visa" }, "-4"],
    [{ account: "Visa" }, { side: 1 }, "2"],
    [{ account: "Food", from: "2026-01-01" }, { from: "2025-01-01" }, "12"],
    [{ account: "Food", from: "2026-01-01" }, { from: "2026-01-02" }, "8"],
    [{ account: "Food", to: "2026-01-01" }, { to: "2027-01-01" }, "5"],
    [{ account: "Food", to: "2026-01-01" }, { to: "2025-12-31" }, "1"],
  ])("where %j and %j both hold, the total is %s", (outer, inner, expected) => {
    const book = compileCleanly(BOOK);
    const scope = book.journal.where(filterIn(book, outer));
    expect(figure(scope.total("", filterIn(book, inner)))).toBe(expected);
    const both = scope.where(filterIn(book, inner));
    expect([figure(both.where({}).total("")), both.postings().length > 0]).toEqual([expected, expected !== "0"]);
  });

  test("describes its accounts", () => {
    const { journal } =
      compileCleanly(`${BOOK}\nadd ; Visa ; Date ; @2026-03-01 ; Minus ; 1 ; Category ; Food ; ImportId ; a
      add ; Visa ; Date ; @2026-03-20 ; Marker ; good here`);
    expect(
      journal.accounts.map(({ name, role, isImported, isTransfer }) => [name, role, isImported, isTransfer]),
    ).toEqual([
      ["Checking", "asset", false, false],
      ["Visa", "liability", true, false],
      ["Food", "expense", false, false],
      ["Pay", "income", false, false],
      ["OpeningBalances", "equity", false, false],
    ]);
    expect([journal.keepsDoubleEntry, journal.lacksCategories, journal.category("Food")]).toEqual([
      true,
      false,
      undefined,
    ]);
    expect(["food", "Transfers", "Rent"].map(journal.hasAccount)).toEqual([true, false, false]);
  });

  test("a total leads to the cells that hold it", () => {
    const book = compileCleanly(`${ACCOUNTS}
      setInitValue ; Visa ; Balance ; 30
      add ; Visa ; Date ; @2026-01-01 ; Minus ; 7 ; Category ; Food
      add ; Visa ; Date ; @2026-01-02 ; Plus ; 2 ; Category ; Food
      add ; Visa ; Date ; @2026-01-03 ; Plus ; 1 ; Minus ; 5 ; Category ; Food`);
    const account = accountIn(book, "Visa");
    expect(book.journal.total("", { account }, -1).terms().map(termText)).toEqual([
      "1 typed Opening Balance of Visa 30",
      "1 cell Visa.Minus",
      "-1 cell Visa.Plus",
      "1 cell Visa.Net",
    ]);
    const [opening, first] = book.journal.postings({ account });
    expect([placeName(opening.from), opening.details]).toEqual([
      "sheet1!D5",
      { description: "", payee: "", tags: [], isUnderWay: false },
    ]);
    expect(first.from.record).toBe(book.account("Visa").records[0]);
  });

  test("a total of totals leaves out the empty ones", () => {
    const book = compileCleanly(BOOK);
    const of = (account, from) => book.journal.total(account, filterIn(book, { account, from }));
    const total = totalOf("Left", [of("Checking"), of("Pay", "2027-01-01")], [of("Food")]);
    expect([total.kind, figure(total), ...total.terms().map(termText)]).toEqual([
      "total",
      "96",
      "1 total Checking 109",
      "-1 total Food 13",
    ]);
  });

  test("a line's note is what it says beyond its entry", () => {
    const { journal } = compileCleanly(
      `${ACCOUNTS}\njournal ; @2026-01-01 ; Shop\ndebit ; Food ; 5 ; bread\ncredit ; Visa`,
    );
    const [{ description, postings }] = journal.entries;
    expect(postings.map((posting) => noteOf(posting, description))).toEqual(["bread", ""]);
    expect(noteOf(postings[1], "Other")).toBe("Shop");
  });

  test("an entry of nothing has no place in it", () => {
    expect(compileCleanly(`${ACCOUNTS}\ntransfer ; @2026-01-01 ; Pay ; Checking ; 0`).journal.entries).toEqual([]);
  });

  test("a view is found only by name, and is listed as uncounted with the book's own types", () => {
    const book = compileCleanly(`${BOOK}
      account ; All ; Bank
      CopyAccount ; 1 ; Checking ; All
      type ; Jar ; In ; Held|c=PREV+In
      account ; Coins ; Jar
      account ; Notes ; Jar
      account ; Empty ; Jar
      setInitValue ; Notes ; Held ; 50
      add ; Coins ; Date ; @2026-01-01 ; In ; 3`);
    const { journal } = book;
    expect(figure(journal.total("", { account: journal.accountFor(book.account("All")) }))).toBe("9");
    expect([journal.postings().length, accountIn(book, "All"), journal.accountFor(book.account("Coins"))]).toEqual([
      12,
      undefined,
      undefined,
    ]);
    expect(
      journal
        .uncounted()
        .map(({ ownType, total }) => [total.kind, total.label, ownType, figure(total), ...total.terms().map(termText)]),
    ).toEqual([
      ["total", "Balance of All", undefined, "9", "1 cell All.Balance"],
      ["total", "Held of Coins", "Jar", "3", "1 cell Coins.Held"],
      ["total", "Held of Notes", "Jar", "50", "1 typed Held of Notes 50"],
    ]);
  });

  test("records without another side make one entry a day, and the book parts where they stop agreeing", () => {
    const book = compileText(`${ACCOUNTS}
      add ; Food ; Date ; @2026-03-01 ; Debit ; 6 ; Description ; Even
      add ; Pay ; Date ; @2026-03-01 ; Credit ; 6
      add ; Food ; Date ; @2026-03-01 ; Debit ; 9 ; Description ; Odd
      add ; Pay ; Date ; @2026-01-01 ; Credit ; 5
      add ; Food ; Date ; @2026-01-03 ; Debit ; 5
      add ; Food ; Date ; @2026-04-01 ; Debit ; 1`);
    expect(entriesOf(book)).toEqual([
      "loose 2026-01-01 Pay -5",
      "loose 2026-01-03 Food 5",
      "loose 2026-03-01 Food 6 Pay -6 Food 9",
      "loose 2026-04-01 Food 1",
    ]);
    expect([problemsOf(book), book.journal.entries[2].description]).toEqual([["unbalanced sheet1!A7"], "Odd"]);
    expect(messagesOf(book)).toContain("debits exceed credits by 10.00. They part on 2026-03-01");
  });

  test("a reset is a change with no other side, beside its record's own amount", () => {
    const book = compileText(`${ACCOUNTS}
      add ; Visa ; Date ; @2026-01-01 ; Minus ; 7 ; Category ; Food ; Description ; Shop
      add ; Visa ; Date ; @2026-01-02 ; Minus ; 1 ; Category ; Food ; Marker ; reset|Balance:20`);
    expect(entriesOf(book).slice(1)).toEqual(["category 2026-01-02 Visa -1 Food 1", "loose 2026-01-02 Visa -12"]);
    expect(book.journal.entries[0].description).toBe("Shop");
    expect(messagesOf(book)).toContain("credits exceed debits by 12.00");
    const term = book.journal.entries[2].postings[0].term(-1);
    expect(termText(term)).toBe("1 total Part of Visa 2026.01.02.0000 12");
    expect(term.figure.terms().map(termText)).toEqual([
      "1 cell Visa.Minus",
      "1 cell Visa.Category",
      "1 cell Visa.Balance",
    ]);
  });

  test.each([
    ["Year ; 2026 ; Month ; Q1", ["odd-date sheet1!A6"], '"Q1" is no month'],
    ["Date ; @2026-12-31", [], ""],
    ["Status ; Undated", ["odd-date sheet1!A6"], "no calendar date"],
  ])("a record with %s gets %j", (date, expected, words) => {
    const book = compileText(
      `${ACCOUNTS}\nsetKeyField ; Visa ; Description\nadd ; Visa ; Description ; Shop ; ${date} ; Minus ; 7 ; Category ; Food`,
    );
    expect(problemsOf(book)).toEqual(expected);
    expect(messagesOf(book)).toContain(words);
  });
});

describe("a book without double entry", () => {
  const MONEY = `
    account ; Checking ; Bank
    account ; Visa ; Card
    setInitValue ; Visa ; Balance ; 30
    add ; Checking ; Date ; @2026-01-02 ; Plus ; 900 ; Category ; Pay ; Balance ; 1000 ; Description ; Wages
    add ; Visa ; Date ; @2026-01-01 ; Minus ; 70 ; Category ; Food:50|Auto
    add ; Visa ; Date ; @2026-01-03 ; Plus ; 20 ; Category ; auto
    add ; Checking ; Date ; @2026-01-04 ; Minus ; 5 ; Category ; Visa ; Marker ; reset|Balance:990
    add ; Checking ; Date ; @2026-01-05 ; Marker ; good here`;

  test("posts to its categories, and opens with initial and typed balances", () => {
    const book = compileCleanly(MONEY);
    expect(entriesOf(book)).toEqual([
      "opening - Checking 100",
      "opening - Visa -30",
      "category 2026-01-01 Visa -70 Food 50 Auto 20",
      "category 2026-01-02 Checking 900 Pay -900",
      "category 2026-01-03 Visa 20 Auto -20",
      "loose 2026-01-04 Checking -5",
      "category 2026-01-04 Checking -5 Visa 5",
    ]);
    expect(book.journal.entries.slice(0, 2).map(({ description }) => description)).toEqual(["Wages", ""]);
    expect([book.journal.keepsDoubleEntry, book.journal.lacksCategories]).toEqual([false, false]);
  });

  test("a category is income only if it brought in more than it cost, and a transfer if it names an account", () => {
    const { journal } = compileCleanly(`${MONEY}
      type ; Own ; V
      account ; Jar ; Own
      add ; Checking ; Date ; @2026-02-01 ; Minus ; 1 ; Category ; Transfer
      add ; Checking ; Date ; @2026-02-02 ; Minus ; 1 ; Category ; transfers
      add ; Checking ; Date ; @2026-02-03 ; Minus ; 1 ; Category ; Jar`);
    expect(
      journal.accounts.slice(2).map(({ name, role, isTransfer, isImported }) => [name, role, isTransfer, isImported]),
    ).toEqual([
      ["Pay", "income", false, false],
      ["Visa", "expense", true, false],
      ["Transfer", "expense", true, false],
      ["transfers", "expense", true, false],
      ["Jar", "expense", false, false],
      ["Food", "expense", false, false],
      ["Auto", "expense", false, false],
    ]);
  });

  test.each([
    ["Auto:Fuel", "Auto:Fuel 9"],
    ["Food|Auto", "Food|Auto 9"],
    ["Food:2|Auto|Gas", "Food:2|Auto|Gas 9"],
    ["Food:1,234|Auto", "Food:1,234|Auto 9"],
    ["Food : 2|Auto:3|Gas:99", "Food 2 Auto 3 Gas 4"],
    ["Food:9|Auto", "Food 9"],
  ])("the Category %s posts %s", (category, expected) => {
    const book = compileCleanly(
      `account ; Cash ; Bank\nadd ; Cash ; Date ; @2026-01-01 ; Minus ; 9 ; Category ; ${category}`,
    );
    expect(entriesOf(book)).toEqual([`category 2026-01-01 Cash -9 ${expected}`]);
  });

  test("knows when a record lacks a category", () => {
    const { journal } = compileCleanly(`${MONEY}\nadd ; Visa ; Date ; @2026-02-01 ; Minus ; 3`);
    expect([journal.lacksCategories, journal.entries.at(-1).postings.length]).toEqual([true, 1]);
  });
});

test.each([
  ["V", "Account"],
  ["Account", "Account name"],
])("the table of records has each field once and no view, with a field %s", (field, heading) => {
  const table = recordTable(
    compileCleanly(`
      type ; One ; ${field}
      type ; Two ; W ; ${field.toLowerCase()}
      account ; A ; One
      account ; B ; Two
      account ; View ; One
      CopyAccount ; 1 ; A ; View
      add ; A ; Date ; @2026-01-02 ; ${field} ; 1
      add ; B ; Date ; @2026-01-01 ; W ; 2`),
  );
  expect(table.header).toEqual([heading, "Date", "DateSeqAsKey", "Description", "Status", "Marker", field, "W"]);
  expect([...table.rows()].map((row) => row.map(valueToText).join(";"))).toEqual([
    "A;2026-01-02;2026.01.02.0000;;;;1;",
    "B;2026-01-01;2026.01.01.0000;;;;;2",
  ]);
});

test("entries of one day are in the order of their rows, whatever made them", () => {
  const book = compileCleanly(`${ACCOUNTS}
    add ; Visa ; Date ; @2026-01-01 ; Minus ; 1 ; Category ; Food
    transfer ; @2026-01-01 ; Checking ; Food ; 2
    add ; Checking ; Date ; @2026-01-01 ; Minus ; 3 ; Category ; Food`);
  expect(
    book.journal.postings({ account: accountIn(book, "Food") }).map(({ amount }) => decimalToText(amount)),
  ).toEqual(["1", "2", "3"]);
});

test("each view has its own postings", () => {
  const book = compileCleanly(`${BOOK}
    account ; One ; Bank
    account ; Two ; Card
    CopyAccount ; 1 ; Checking ; One
    CopyAccount ; 2 ; Visa ; Two`);
  expect(
    ["One", "Two"].map((name) =>
      figure(book.journal.total("", { account: book.journal.accountFor(book.account(name)) })),
    ),
  ).toEqual(["9", "-2"]);
});

test("an undated record of the book's own type is reported at its row, and not at the post row", () => {
  const book = compileText(`${ACCOUNTS}
    type ; Bill ; Due
    account ; Bills ; Bill
    setKeyField ; Bills ; Description
    add ; Bills ; Description ; Gas ; Due ; 5
    post ; Bills ; Due ; Food ; Visa`);
  expect(problemsOf(book)).toEqual(["odd-date sheet1!A8"]);
});
