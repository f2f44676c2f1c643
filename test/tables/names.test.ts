import { expect, test } from "vitest";
import { exportBook } from "../../src/engine/index.ts";

import { columnOf, compileCleanly, compileText, problemsOf } from "../support/books.ts";
import { balancesOf } from "./support.ts";

test("case and runs of spaces do not tell names apart, in rows, links and splits", () => {
  const book = compileCleanly(`
    account ; Joint  Checking ; Bank
    account ; Gas & Electric (home) ; Expense
    account ; 401k ; Asset
    add ; joint checking ; Date ; @2026-01-02 ; Minus ; 30 ; Category ; 401K:10|gas  & electric (home) ; Marker ; good here
    transfer ; @2026-01-03 ; Joint Checking ; 401k ; LGH|JOINT CHECKING|Minus`);
  expect(balancesOf(book)).toEqual({ "Joint Checking": -60, "Gas & Electric (home)": 20, "401k": 40 });
});

test.each(["2026", "A|B", "Auto:Fuel", "No #1", "x^2"])("%s is no name", (name) =>
  expect(problemsOf(compileText(`account ; ${name} ; Bank`))).toEqual(["bad-name sheet1!B1"]),
);

test("a misspelt name with signs in it is mended inside a split", () => {
  const { problems } = compileText(`
    account ; Bank ; Bank
    account ; Day-care (Mia) ; Expense
    account ; Food ; Expense
    add ; Bank ; Date ; @2026-01-02 ; Minus ; 30 ; Category ; Day-car (Mia):10|Food`);
  expect(problems[0].fix.edits[0].value).toBe("Day-care (Mia):10|Food");
});

test("a line's details reach the other side only where its whole side agrees", () => {
  const book = compileCleanly(`
    account ; Bank ; Bank
    account ; Timber ; Expense
    journal ; @2026-01-02 ; Yard ; Tags ; Shop ; Status ; cleared
    debit ; Timber ; 10 ; ; Tags ; Job A ; Payee ; Larch
    debit ; Timber ; 20 ; ; Tags ; Job B ; Payee ; Larch
    credit ; Bank`);
  expect(columnOf(book, "Timber", "Tags")).toEqual(["Shop, Job A", "Shop, Job B"]);
  expect(["Tags", "Payee", "Status"].map((field) => columnOf(book, "Bank", field)[0])).toEqual([
    "Shop",
    "Larch",
    "cleared",
  ]);
});

test("post carries a payee, and an account gains no field that nothing fills", () => {
  const book = compileCleanly(`
    type ; Invoice ; Amount ; Payee ; Tags
    account ; Invoices ; Invoice
    account ; Owed ; Asset
    account ; Sales ; Income
    post ; Invoices ; Amount ; Owed ; Sales
    add ; Invoices ; Date ; @2026-01-02 ; Amount ; 5 ; Payee ; Acme`);
  expect(
    book
      .account("Sales")
      .columns.map(({ name }) => name)
      .slice(-2),
  ).toEqual(["Balance", "Payee"]);
  expect([...exportBook(book, "beancount").text].join("")).toContain('* "Acme" "Invoices Amount"');
});
