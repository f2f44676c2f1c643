import { describe, expect, test } from "vitest";
import { categoryEdits, cellText, findLines, finishStatement, pastImports, planRedo } from "../../src/engine/index.ts";
import { workbook } from "../bank/workbook.ts";
import { csv } from "../bookkeeping/banked.ts";
import { balancesOf } from "./support.ts";

const IDS = "ImportId ; StatementId ; SeqNumber ; PostedOn ; BankCategory";
const HEADER = `Date ; Account ; Description ; Amount ; Category ; Tags ; By rule ; ${IDS}`;
const FILES = {
  "a.csv": csv(
    [
      [0, "Market", -1],
      [0, "Total", -1],
      [5, "Fuel", -2],
      [9, "Harbour cafe", -20],
    ],
    101,
  ),
  "b.csv": csv(
    [
      [5, "Fuel", -2],
      [9, "Harbour cafe", -24],
      [14, "Refund", 4],
    ],
    99,
  ),
  "early.csv": csv(
    [
      [-9, "Pay", 40],
      [-8, "Gift", 11],
    ],
    50,
  ),
};

const started = (table = HEADER, commands = "table ; Register") => workbook({ sheet1: commands, Register: table });
const add = (book, name, account = "Giro") => book.add(FILES[name], { account }, name);
const sheetsOf = (book) => book.state().book.workbooks[0].sheets;
const rowsIn = (book) => sheetsOf(book).find(({ name }) => name === "Register").rows;
const cellsUnder = (book, name) =>
  rowsIn(book)
    .slice(1)
    .map(({ cells }) => cells[rowsIn(book)[0].cells.indexOf(name)]);
function type(book, text, name, value) {
  const [row, column] = [
    rowsIn(book).find(({ cells }) => cells.includes(text)).index,
    rowsIn(book)[0].cells.indexOf(name),
  ];
  book.edit([{ kind: "set", at: { file: "book.xlsx", sheet: "Register", row, column }, was: "", value }]);
}

describe.each([
  ["the register", HEADER, "table ; Register"],
  ["a table of spending", HEADER, "table ; Register ; ; spending"],
  ["moved and added columns", `${IDS} ; Notes ; Amount ; Category ; Memo ; Account ; Date`, "table ; Register"],
  ["two columns for money", `Date ; Account ; Description ; Money out ; Money in ; ${IDS}`, "table ; Register"],
  ["a table with a title and a total", `Our money\n${HEADER}\nTotal ; ; ; 0`, "table ; Register"],
])("%s", (_, table, command) => {
  test("gives the balances of a bank tab, takes no line twice, and is as it was after undoing", () => {
    const [book, plain] = [started(table, command), workbook("* Mine")];
    for (const name of Object.keys(FILES)) {
      for (const each of [book, plain]) add(each, name);
      expect(book.column("Balance")).toEqual(plain.column("Balance"));
      expect(book.preview(FILES[name], { account: "Giro" }, name).additions).toEqual([]);
    }
    expect(book.column("Balance")).toEqual(["90", "101", "100", "99", "97", "73", "77"]);
    expect(sheetsOf(book).map(({ name }) => name)).toEqual(["sheet1", "Register", "sheetBankStatements"]);
    expect(cellText(rowsIn(book).at(-1).cells[0]) === "Total").toBe(table.includes("Total"));
    for (const name of Object.keys(FILES)) expect(book.undo(name).edited).toEqual([]);
    expect(book.state()).toEqual(started(table, command).state());
  });

  test("moves an import, and swaps its sign", () => {
    const book = started(table, command);
    book.addAnyway(
      csv([
        [0, "Alder", 10],
        [5, "Birch", -3],
      ]),
      { account: "Giro", closing: "100" },
      "a.csv",
    );
    book.redo("a.csv", { account: "Savings" });
    expect([balancesOf(book.ledger()), book.column("Balance", "Savings"), book.codes()]).toEqual([
      { Savings: 100 },
      ["103", "100"],
      [],
    ]);
    book.redo("a.csv", { flipsSign: true });
    expect([book.column("Balance", "Savings"), book.codes()]).toEqual([["97", "100"], []]);
  });
});

test("the lines of a day keep their order when the table is sorted", () => {
  const book = started();
  add(book, "a.csv");
  const [, first, second] = rowsIn(book);
  const at = (row) => ({ file: "book.xlsx", sheet: "Register", row, column: 0 });
  book.edit([
    { kind: "delete", at: at(second.index), was: [] },
    { kind: "insert", at: at(first.index), rows: [second.cells] },
  ]);
  expect(book.column("Description").slice(0, 2)).toEqual(["Market", "Total"]);
});

test("an edited line is not added again, and Undo names what was done to it", () => {
  const book = started();
  add(book, "a.csv");
  type(book, "Fuel", "Amount", 2);
  type(book, "Market", "Tags", "Lisbon");
  type(book, "Harbour cafe", "Description", "Dinner");
  expect(book.preview(FILES["a.csv"], { account: "Giro" }, "a.csv").files[0].lines).toEqual([]);
  expect(book.undo("a.csv").edited.map(({ change }) => change)).toEqual([
    "You filled in Tags.",
    "You changed its date or amount.",
    "You changed its description.",
  ]);
});

test("a moved line keeps its tags, or else stays", () => {
  const book = started(HEADER, "table ; Register\naccount ; Loan ; Bank\nsetKeyField ; Loan ; Description");
  add(book, "a.csv");
  type(book, "Fuel", "Tags", "Lisbon");
  expect(planRedo(book.ledger(), pastImports(book.ledger())[0], {}, { account: "Loan" }).message).toContain("tags");
  book.redo("a.csv", { account: "Savings" });
  expect(cellsUnder(book, "Tags")).toEqual([undefined, undefined, "Lisbon", undefined]);
});

test.each(["@2026-02-01 ; Giro ; Cash ; -5", "@2026-02-01 ; Purse ; Cash ; 5 ; Giro"])(
  "Undo keeps an account that a row names: %s",
  (row) => {
    const book = started(`${HEADER}\n${row}`, "table ; Register\naccount ; Purse ; Bank");
    book.addAnyway(FILES["a.csv"], { account: "Giro" }, "a.csv");
    expect([book.undo("a.csv").removedAccounts, book.codes(["error"])]).toEqual([[], []]);
  },
);

test.each([
  ["has no ids", "Date ; Account ; Description ; Amount", "table ; Register"],
  ["has no description", `Date ; Account ; Amount ; ${IDS}`, "table ; Register"],
  ["is another account's", `Date ; Description ; Amount ; ${IDS}`, "account ; Purse ; Bank\ntable ; Register ; Purse"],
])("the lines go to a bank tab where the table %s", (_, table, commands) => {
  const book = started(table, commands);
  add(book, "a.csv");
  expect([rowsIn(book).length, sheetsOf(book).at(-1).name, balancesOf(book.ledger())]).toEqual([
    1,
    "sheetBankGiro",
    { Giro: 77 },
  ]);
});

test("a book with a bank tab goes on with bank tabs", () => {
  const book = started(HEADER, "* Mine");
  add(book, "a.csv");
  book.edit([
    { kind: "append", at: { file: "book.xlsx", sheet: "sheet1", row: 0, column: 0 }, rows: [["table", "Register"]] },
  ]);
  add(book, "b.csv");
  add(book, "a.csv", "Savings");
  expect(
    sheetsOf(book)
      .map(({ name }) => name)
      .slice(2),
  ).toEqual(["sheetBankGiro", "sheetBankSavings"]);
});

test("a rule's note is shown and never read, and typing in its place is pointed out", () => {
  const book = started(HEADER, "table ; Register\ncategorize ; market ; Food");
  add(book, "a.csv");
  expect([cellsUnder(book, "By rule")[0], cellsUnder(book, "Category")[0]]).toEqual(["↳ Food", undefined]);
  expect(book.codes(["error", "warning", "note"])).toEqual([]);
  type(book, "Market", "By rule", "Gifts");
  expect([book.column("Category")[0], book.codes()]).toEqual(["Food", ["ignored-cell"]]);
});

test("a line whose visible cells were cleared is no mistake", () => {
  const book = started(`${HEADER}\n ; ; ; ; ; ; ↳ Food ; t0-1 ; d0.abc ; 1`, "table ; Register\naccount ; Giro ; Bank");
  expect(book.codes(["error", "warning", "note"])).toEqual([]);
});

test("Review types a category in a line's own row, and ticks a typed row beside it", () => {
  const book = started(
    `${HEADER}\n@2026-01-20 ; Giro ; Cheque ; -7 ; Food`,
    "table ; Register\naccount ; Giro ; Bank\naccount ; Food ; Expense",
  );
  book.addAnyway(FILES["a.csv"], { account: "Giro" }, "a.csv");
  const [line] = findLines(book.ledger(), "fuel").lines;
  book.edit(categoryEdits(book.ledger(), "book.xlsx", { line, category: "Food" }).edits);
  expect(cellsUnder(book, "Category")).toEqual(["Food", undefined, undefined, "Food", undefined]);
  const paper = { account: "Giro", date: "2026-01-31", balance: "70", ticksAll: true, flipped: [] };
  book.edit(finishStatement(book.ledger(), paper, "book.xlsx").fix.edits);
  expect([balancesOf(book.ledger()), book.codes()]).toMatchObject([{ Giro: 70, Food: 9 }, ["uncategorized"]]);
});
