import { describe, expect, test } from "vitest";
import { compile, rowResult, withEdits } from "../../src/engine/index.ts";
import { compileText, problemsOf } from "../support/books.ts";

/** Rows 1 to 3. */
const DECLARED = "account ; Checking ; Bank\naccount ; Food ; Expense\naccount ; Pay ; Income";
const bookWith = (rows, tabs) => compileText({ sheet1: [DECLARED, rows].flat().join("\n"), ...tabs });
const paid = (date, amount = 5, text = "") => `transfer ; @${date} ; Checking ; Food ; ${amount} ; ${text}`;
const monthly = (count, row) =>
  Array.from({ length: count }, (_, index) => row(`2026-${String(index + 1).padStart(2, "0")}-15`, index));
const offersOf = ({ problems }) => problems.map(({ fix, choices }) => fix?.label ?? choices?.map(({ label }) => label));

test.each([
  ["an old purchase at the head", [paid("2011-06-20"), ...monthly(6, (date) => paid(date))]],
  ["a book that goes on after a pause", [...monthly(4, (date) => paid(date)), paid("2027-09-01")]],
  ["a forgotten receipt, typed last", [...monthly(10, (date) => paid(date)), paid("2026-05-02")]],
  ["rows with the newest first", monthly(12, (date) => paid(date)).reverse()],
  ["one total a year", [2022, 2023, 2024, 2025].map((year) => paid(`${year}-12-31`))],
  [
    "an opening balance in 1777",
    ["add ; Checking ; Date ; 1777-01-05 ; Plus ; 9", ...monthly(6, (date) => paid(date))],
  ],
  ["an opening balance of long ago", [paid("2000-01-15", 9, "Opening balance"), ...monthly(6, (date) => paid(date))]],
  ["a total under the last row", [paid("2026-01-05"), " ; ; ; Total ; 5"]],
  ["a refund", [...monthly(6, (date) => paid(date, 5, "Shop")), "transfer ; @2026-06-20 ; Food ; Checking ; 5 ; Shop"]],
  ["a habit of minus signs", monthly(8, (date, index) => paid(date, index % 2 ? 5 : -5))],
  [
    "rows that are switched off",
    ["xadd", "x add", "XX-add", "x"].map((word) => `${word} ; Checking ; Year ; 2026 ; Plus ; 1`),
  ],
  ["a formula with the day of the month", "type ; T ; A ; B|c=A*(31-Date)/30 ; C|c=IF(Date>15,1,0)"],
  ["groups that differ on purpose", "setParent ; Food ; Flat A\nsetParent ; Pay ; Flat B"],
  [
    "pay with its deductions",
    "account ; K ; Asset\nadd ; Checking ; Year ; 2026 ; Plus ; 24 ; Category ; Pay:33|K:-3|Food",
  ],
])("%s is no slip", (_, rows) => expect(problemsOf(bookWith(rows))).toEqual([]));

test.each([
  ["last year in January", monthly(6, (date, index) => paid(index ? date : "2025-01-15")), "odd-date sheet1!B4"],
  [
    "an opening balance in 2062",
    [paid("2062-01-15", 9, "Opening balance"), ...monthly(6, (date) => paid(date))],
    "odd-date sheet1!B4",
  ],
  ["a row that leaves out what is as above", [paid("2026-01-05"), " ; ; ; Food ; 7"], "no-command sheet1!A5"],
  ["a month out of order", monthly(10, (date, index) => paid(index === 2 ? "2026-08-16" : date)), "odd-date sheet1!B6"],
  [
    "an assertion in 2062",
    [...monthly(4, (date) => paid(date)), "assertBalance ; Checking ; @2062-04-30 ; -20"],
    "odd-date sheet1!C8",
  ],
  [
    "a second opening balance",
    "setInitValue ; Checking ; Balance ; 1\nsetInitValue ; Checking ; Balance ; 2",
    "unused-opening sheet1!D5",
  ],
  [
    "an entry with only its rest",
    "journal ; @2026-01-01\nxdebit ; Food ; 5\ncredit ; Checking",
    "missing-amount sheet1!A4",
  ],
  [
    "a line pasted twice",
    "journal ; @2026-01-01\ndebit ; Food ; 5\ndebit ; Food ; 5\ncredit ; Checking",
    "duplicate-row sheet1!A6",
  ],
  [
    "a split over its payment",
    "account ; Fuel ; Expense\nadd ; Checking ; Year ; 2026 ; Minus ; 5 ; Category ; Food:48|Fuel",
    "split-exceeded sheet1!H5",
  ],
])("%s is a warning at its cell", (_, rows, problem) => expect(problemsOf(bookWith(rows))).toEqual([problem]));

test("without double entry, a lone category that is a letter from a usual one is a warning", () => {
  const rows = monthly(
    4,
    (date, index) => `add ; Cash ; Date ; @${date} ; Minus ; 5 ; Category ; ${index ? "Groceries" : "Grocereis"}`,
  );
  const ledger = compileText(["account ; Cash ; Bank", ...rows].join("\n"));
  expect([problemsOf(ledger), offersOf(ledger)]).toEqual([["odd-name sheet1!H2"], ['Change to "Groceries"']]);
});

describe("in a table", () => {
  const tableOf = (rows, declared = DECLARED) =>
    compileText({
      sheet1: `${declared}\ntable ; Register ; Checking`,
      Register: ["Date ; Description ; Category ; Amount", ...rows].join("\n"),
    });
  const ROWS = monthly(8, (date) => `@${date} ; Shop ; Food ; -5`);

  test.each([
    ["@2062-03-15 ; Shop ; Food ; -5", "odd-date Register!A4"],
    ["@2026-03-15 ; Shop ; Food ; 5", "odd-sign Register!D4"],
  ])("%s is a warning at its cell", (row, problem) =>
    expect(problemsOf(tableOf(ROWS.with(2, row)))).toEqual([problem]),
  );

  test("a misspelt category is one problem, at its declaration", () => {
    expect(problemsOf(tableOf(ROWS, DECLARED.replace("Food", "Fodo")))).toEqual(["unknown-account sheet1!B2"]);
  });
});

describe("one cause is one problem, and its fix leaves none", () => {
  const BOOK = `type ; Bill ; Amount ; Total|c=PREV+Amount
account ; Gas ; Bill
account ; Water ; Bill
AddHeader ; Water ; Short ; Date ; Amount
${monthly(3, (date) => `AddRecord ; Water ; Short ; @${date} ; 5`).join("\n")}
assertBalance ; Water ; @2026-12-31 ; 15 ; Total`;

  test.each([
    ["account ; Water", "account ; Watre", "unknown-account sheet1!B3"],
    ["account ; Water", "acount ; Water", "unknown-command sheet1!A3"],
    ["account ; Water", "xaccount ; Water", "unknown-command sheet1!A3"],
    ["type ; Bill", "type ; Blil", "unknown-type sheet1!B1"],
    ["Bill ; Amount", "Bill ; Amuont", "unknown-field sheet1!C1"],
    ["AddHeader ; Water ; Short", "AddHeader ; Water ; Shrot", "missing-header sheet1!C4"],
    ["AddHeader", " ", "no-command sheet1!A4"],
    ["Date ; Amount", "Date ; Amont", "unknown-field sheet1!E4"],
  ])("%s as %s", (right, wrong, problem) => {
    const ledger = compileText(BOOK.replace(right, wrong));
    expect([problemsOf(ledger), ledger.problems[0].severity]).toEqual([[problem], "error"]);
    expect(compile(withEdits(ledger.book, ledger.problems[0].fix.edits)).problems).toEqual([]);
  });

  test("a row that it spoils shows the cause, and does not pass for sound", () => {
    const ledger = compileText(BOOK.replace("account ; Water", "account ; Watre"));
    const { problems } = rowResult(ledger, { file: "book.xlsx", sheet: "sheet1", row: 5, column: 0 });
    expect(problems).toEqual(ledger.problems);
  });

  test("a second slip is still listed", () => {
    const ledger = compileText(
      BOOK.replace("account ; Water", "account ; Watre").replace("; 15 ;", "; 16 ;") + "\nadd ; Gas ; Amount ; 1",
    );
    expect(problemsOf(ledger)).toEqual(["unknown-account sheet1!B3", "missing-key sheet1!A9"]);
  });
});

describe("what is offered", () => {
  const declaring = (name, ...types) => types.map((type) => `Declare ${name}, of type ${type}`);

  test.each([
    ["trsfr ; @2026-01-05 ; Checking ; Food ; 8", 'Change to "transfer"'],
    [
      "payment ; @2026-01-05 ; Checking ; Food ; 8",
      expect.arrayContaining(['Change to "transfer"', 'Change to "forecast"']),
    ],
    ["Lunch ; 12.50", undefined],
    ["Lunch 12.50", undefined],
    ["transfer, 2026-01-05, Checking, Food, 8", undefined],
    ["Week 2 of 2026", "Make it a comment"],
    [
      "account ; Groceries ; Expense\nbudget ; Grocery ; 8",
      ['Change to "Groceries"', ...declaring("Grocery", "Expense")],
    ],
    ["type ; Own ; Plus\nadd ; Wallet ; Year ; 2026 ; Plus ; 5", "Declare Wallet, of type Bank"],
    ["transfer ; @2026-01-05 ; Checking ; Wallet ; 8", expect.arrayContaining(declaring("Wallet", "Bank", "Expense"))],
    ["account ; Groceries ; Category", expect.arrayContaining(['Change to "Expense"', 'Change to "Income"'])],
    ["transfer ; @2026-01-05 ; Checking ; Fuod2 ; 8", ['Change to "Food"', ...declaring("Fuod2", "Expense")]],
    ["type ; T ; Amount ; S|c=PREV+Amount\naccount ; A ; T\nadd ; A ; Year ; 2026 ; Cost ; 5", undefined],
    ["AddHeader ; Checking ; m ; Plus ; Minus\nVirtualHeader ; Checking ; m ; Minus ; Plus", undefined],
    [
      "account ; K ; Asset\nadd ; Checking ; Year ; 2026 ; Plus ; 24 ; Category ; Pay:33|K:3|Food",
      'Change to "Pay:33|K:-3|Food"',
    ],
  ])("for %j", (rows, offer) => expect(offersOf(bookWith(rows))).toEqual([offer]));

  test("a renamed repeat tab is to start with repeat again", () => {
    const rows =
      "type ; Bill ; Amount\naccount ; Gas ; Bill\nRepeat ; Checking ; Year ; link ; SeqNumber ; 41 ; Minus ; LNK|Gas|Amount";
    const { problems } = bookWith(rows, { March: "add ; Gas ; Date ; @2026-03-09 ; SeqNumber ; 41 ; Amount ; 9" });
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('Start its name with "repeat"')]);
  });
});

test.each([
  ["before it, and on its side", "@2026-01-05 ; Minus", -20, false],
  ["after it", "@2026-02-05 ; Minus", -20, true],
  ["on the other side", "@2026-01-05 ; Plus", -20, true],
])("a row with an error that is %s: the balance is reported: %#", (_, cells, balance, isReported) => {
  const ledger = bookWith(
    `add ; Checking ; SeqNumber ; ? ; Date ; ${cells} ; 20\nassertBalance ; Checking ; @2026-01-31 ; ${balance}`,
  );
  expect(problemsOf(ledger)).toEqual(["bad-value sheet1!D4", ...(isReported ? ["balance-mismatch sheet1!D5"] : [])]);
});
