import { expect, test } from "vitest";
import { compile, missingAccounts, settleNames, withEdits } from "../../src/engine/index.ts";
import { compileText, problemsOf } from "../support/books.ts";
import { balancesOf, compileTable } from "../tables/support.ts";

const guessesOf = (book) =>
  Object.fromEntries(
    missingAccounts(book, "book.xlsx").map(({ name, guess }) => [name, guess.type ?? `is ${guess.sameAs}`]),
  );

function settled(book, answers = {}) {
  const all = missingAccounts(book, "book.xlsx").map(({ name, guess }) => [name, answers[name] ?? guess]);
  return compile(withEdits(book.book, settleNames(book, "book.xlsx", all)));
}

const rowsIn = (...categories) =>
  compileTable(
    [
      "Date ; Description ; Amount ; Category",
      ...categories.map((name, index) => `@2026-01-05 ; Shop ${index} ; -1 ; ${name}`),
    ].join("\n"),
  );

test("a table without any declaration becomes a book in one step", () => {
  const book = compileText({
    sheet1: "table ; Register",
    Register: `Date ; Account ; Description ; Amount ; Category
      @2026-01-02 ; Joint Checking ; Northgate ; 2400 ; Day job
      @2026-01-03 ; Joint Checking ; Market ; -50 ; Groceries
      @2026-01-04 ; Joint Checking ; Bakery ; -5 ; Groceries
      @2026-01-05 ; Joint Checking ; Kiosk ; -2 ; Grocereis
      @2026-01-06 ; Visa ; Shoe shop ; 30 ; Shoes
      @2026-01-07 ; Visa ; Mall ; -60 ; Toys:10|Books:20|Bank Fees
      @2026-01-08 ; Joint Checking ; Put by ; -100 ; Holiday Savings
      @2026-01-09 ; Joint Checking ; To card ; -30 ; Transfer
      @2026-01-09 ; Visa ; Thank you ; 30 ; Transfer
      @2026-01-10 ; Visa ; Hold ; -9 ; Ignore`,
  });
  expect(guessesOf(book)).toEqual({
    "Joint Checking": "Bank",
    Visa: "Card",
    "Day job": "Income",
    Groceries: "Expense",
    Grocereis: "is Groceries",
    Shoes: "Expense",
    Toys: "Expense",
    Books: "Expense",
    "Bank Fees": "Expense",
    "Holiday Savings": "Bank",
  });
  const after = settled(book, { Toys: { type: "Asset" } });
  expect(problemsOf(after, ["error"])).toEqual([]);
  expect(balancesOf(after)).toMatchObject({ "Joint Checking": 2213, Groceries: 57, Shoes: -30, "Bank Fees": 30 });
  expect([after.account("Toys").type.name, after.account("Grocereis")]).toEqual(["Asset", undefined]);
});

test("command rows are settled too, and an account with Plus and Minus stays a bank or a card", () => {
  const book = compileText(`account ; Checking ; Bank
    account ; Food ; Expense
    transfer ; @2026-01-02 ; Consulting ; Checking ; 500
    transfer ; @2026-01-03 ; Chekcing ; Rent ; 300
    add ; Pension ; Date ; @2026-01-04 ; Minus ; 5 ; Category ; Food`);
  expect(guessesOf(book)).toEqual({ Consulting: "Income", Chekcing: "is Checking", Rent: "Expense", Pension: "Bank" });
  expect(problemsOf(settled(book))).toEqual([]);
});

test("names that differ by a short word, and are both in use, are two", () => {
  expect(
    guessesOf(rowsIn("Taxes", "Taxis", "Club Tom", "Club Tom", "Club Tim", "Wood", "Wood", "Wood", "Food", "Food")),
  ).toMatchObject({
    Taxes: "Expense",
    Taxis: "Expense",
    "Club Tim": "Expense",
    Wood: "Expense",
  });
  expect(guessesOf(rowsIn("Fuod"))).toEqual({ Fuod: "is Food" });
});

test("a name whose declaration is misspelt is not declared again", () => {
  const book = compileText(
    "account ; Chekcing ; Bank\nadd ; Checking ; Year ; 2025 ; Plus ; 1\nadd ; Checking ; Year ; 2026 ; Plus ; 2",
  );
  expect(guessesOf(book)).toEqual({});
});

test.each(["Eating Out", "Fodo"])("five hundred rows with %s are one problem, and its fix mends them all", (name) => {
  const book = rowsIn(...Array(500).fill(name), "Food");
  expect(problemsOf(book)).toEqual(["unknown-account Register!D2"]);
  expect(problemsOf(compile(withEdits(book.book, book.problems[0].fix.edits)), ["error"])).toEqual([]);
});

test("each of very many missing names is one problem", () => {
  const names = Array.from({ length: 120 }, (_, index) => `Project ${index}`);
  expect(problemsOf(rowsIn(...names, ...names, ...names))).toHaveLength(120);
});
