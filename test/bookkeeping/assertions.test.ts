import { expect, test } from "vitest";
import { decimalToText } from "../../src/engine/index.ts";
import { compileText, problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";

/** Cash holds 100, then 90 from the 10th and 60 from the 20th. Further rows start at row 7. */
const bookOf = (...rows) =>
  compileText(`
    account ; Cash ; Bank
    account ; Visa ; Card
    account ; Food ; Expense
    setInitValue ; Cash ; Balance ; 100
    add ; Cash ; Date ; @2026-01-10 ; Minus ; 10 ; Category ; Food ; Description ; Z
    add ; Cash ; Date ; @2026-01-20 ; Minus ; 30 ; Category ; Food ; Description ; A
    ${rows.join("\n")}`);

const asserting = (date, amount, account = "Cash") => `assertBalance ; ${account} ; @2026-01-${date} ; ${amount}`;
const actualsOf = (book) => book.bookkeeping.assertions.map(({ actual }) => decimalToText(actual));
const mismatchesOf = (book) => problemsOf(book).filter((problem) => problem.startsWith("balance-mismatch"));

test.each(["", "setKeyField ; Cash ; Description"])("an assertion holds for the end of its day, with %j", (key) => {
  const book = bookOf(asserting(20, 60), asserting("09", 100), asserting(10, 90), asserting(19, 90), key);
  expect([problemsOf(book), actualsOf(book)]).toEqual([[], ["100", "90", "90", "60"]]);
});

test("a field that is no running balance has the day's last value", () => {
  expect(
    actualsOf(
      bookOf(`${asserting("09", 0)} ; Minus`, `${asserting(20, 30)} ; Minus`, "setKeyField ; Cash ; Description"),
    ),
  ).toEqual(["0", "30"]);
});

test("an undated record counts before every day, and one with letters in its year after", () => {
  const book = compileText(`
    type ; T ; V ; Balance|c=PREV+V ; Part|g=PREV+V
    account ; A ; T
    setKeyField ; A ; Description
    add ; A ; Description ; a ; Year ; X ; V ; 1
    add ; A ; Description ; b ; Date ; @2026-01-10 ; V ; 20
    add ; A ; Description ; c ; V ; 300
    add ; A ; Description ; d ; V ; 4000
    ${asserting("09", 4300, "A")}
    ${asserting(10, 4320, "A")}
    ${asserting(10, 20, "A")} ; Part`);
  expect(actualsOf(book)).toEqual(["4300", "4320", "20"]);
});

test.each([
  [[90, 60, 60], []],
  [[91, 61, 61], [7]],
  [
    [91, 62, 62],
    [7, 8],
  ],
  [
    [91, 60, 61],
    [7, 9],
  ],
])("of assertions of %j, only a new difference is reported", (amounts, rows) => {
  const book = bookOf(...amounts.map((amount, index) => asserting([10, 20, 30][index], amount)));
  expect(problemsOf(book)).toEqual(rows.map((row) => `balance-mismatch sheet1!D${row}`));
});

test.each([
  [
    [asserting(20, 70)],
    /60.00 at the end of 2026-01-20, not 70.00: 10.00 too low. The record at [^.]*.xlsx › sheet1!A5 is just that much[^!]*up to that day.$/,
  ],
  [[asserting(20, 0)], /60.00 too high. The record at [^!]*!A6 is half of that[^!]*$/],
  [[asserting(10, 90), asserting(20, 70)], /too low. Look for a missing or mistyped record since 2026-01-10/],
  [[asserting(19, 120)], /30.00 too low. Look/],
])("%j names the records that would explain it", (rows, words) => {
  expect(messagesOf(bookOf(...rows))).toMatch(words);
});

test("the last three suspects are named", () => {
  const rows = [21, 22, 23].map((date) => `transfer ; @2026-01-${date} ; Cash ; Food ; 10`);
  expect(messagesOf(bookOf(...rows, asserting(23, 40))).match(/!A\d+/g)).toEqual(["!A7", "!A8", "!A9"]);
});

const UNBALANCED = "journal ; @2026-01-20\ndebit ; Food ; 7\ncredit ; Cash ; 5";

test.each([
  ["transfer ; @2026-01-20 ; Cash ; Fod ; 5", asserting(20, 55), true],
  ["transfer ; @2026-01-20 ; Cash ; Fod ; 5", asserting(20, 54), false],
  [UNBALANCED, asserting(20, 65), false],
  [UNBALANCED, asserting(19, 85), false],
  [UNBALANCED.replace("Cash", "Visa"), asserting(20, 5, "Visa"), true],
  ["transfer ; @2026-01-20 ; Fod ; Cash ; 5", asserting(20, 65), true],
  ["transfer ; @2026-01-20 ; Visa ; Fod ; 5", asserting(20, 5, "Visa"), true],
  ["transfer ; @2026-01-20 ; Visa ; Fod ; 5", asserting(20, 55), false],
  ["transfer ; @2026-01-20 ; Cash ; Food ; lots\ntransfer ; @2026-01-20 ; Cash ; Fod ; 5", asserting(20, 1), true],
  ["transfer ; soon ; Cash ; Food ; 5", asserting(20, 1), true],
  [UNBALANCED, asserting(20, 55), true],
  [`${UNBALANCED}\ntransfer ; @2026-01-20 ; Cash ; Fod ; 1`, asserting(20, 52), true],
  [UNBALANCED, asserting(20, 54), false],
])("the mistake in %j explains %j: %s", (mistake, assertion, isExplained) => {
  expect(mismatchesOf(bookOf(assertion, mistake))).toEqual(isExplained ? [] : ["balance-mismatch sheet1!D7"]);
});

test.each([
  [200, 1],
  [201, 0],
])("an account that lacks %d lines has %d mismatch", (count, expected) => {
  expect(
    mismatchesOf(bookOf(asserting(20, 1), ...Array(count).fill("transfer ; @2026-02-01 ; Cash ; Cash2 ; 5"))),
  ).toHaveLength(expected);
});

test.each([
  ["assertBalance ; Jar ; @2026-01-20 ; 5", "unknown-field sheet1!E7"],
  ["assertBalance ; Jar ; @2026-01-20 ; 5 ; W", "unknown-field sheet1!E7"],
  ["assertBalance ; Cash ; soon ; 5", "bad-value sheet1!C7"],
  ["assertBalance ; Cash ; @2026-01-20 ; lots", "bad-amount sheet1!D7"],
  ["assertBalance ; Cash ; @2026-01-20 ; 5 ; KeyField", "bad-value sheet1!E7"],
  ["assertBalance ; Cash ; @2026-01-20 ; LGH|Jar|V", "link-not-found sheet1!D7"],
  ["assertBalance ; Nothing ; @2026-01-20 ; 5", "unknown-account sheet1!B7"],
])("%s is one problem, and checks nothing", (row, problem) => {
  const book = bookOf(row, "type ; Own ; V", "account ; Jar ; Own");
  expect([problemsOf(book), actualsOf(book)]).toEqual([[problem], []]);
});

test("a cell in error is passed over, and the balance before it stands", () => {
  const book = compileText(`
    type ; T ; V ; Share|c=12/V
    account ; A ; T
    add ; A ; Date ; @2026-01-10 ; V ; 4
    add ; A ; Date ; @2026-01-11 ; V ; 0
    ${asserting(11, 2, "A")} ; Share`);
  expect(actualsOf(book)).toEqual(["3"]);
  expect(messagesOf(book)).toContain("Share of A is 3.00");
});
