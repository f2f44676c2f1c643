import { expect, test } from "vitest";
import { problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, debits, invoice, transfer } from "./rows.ts";
import { line, openItems } from "./support.ts";

test.each([
  ["INV0042", "INV-0042"],
  ["INV0042", "INV42"],
  ["INV-0042", "inv 42"],
  ["'0042", "42"],
  ["2026-001", "2026001"],
  ["2026001", "2026/001"],
  ["2026-001", "2026-1"],
])("the bills %s and %s may be one", (first, second) => {
  const twice = book(bill(first), bill(second));
  expect([problemsOf(twice), debits(twice, "Travel")]).toEqual([["possible-duplicate sheet1!C8"], "180"]);
  expect(messagesOf(twice)).toContain("from Oak at sheet1!C7");
});

test.each([
  ["101", "11"],
  ["B10", "B1"],
  ["B-0", "B"],
  ["A42", "B42"],
])("the bills %s and %s are two", (first, second) => expect(problemsOf(book(bill(first), bill(second)))).toEqual([]));

test("a third spelling points to the first", () =>
  expect(messagesOf(book(bill("B-7"), bill("B7"), bill("B07"))).match(/sheet1!C\d/g)).toEqual([
    "sheet1!C7",
    "sheet1!C7",
  ]));

test("suppliers with short names are told apart by all of the name", () => {
  expect(problemsOf(book(bill("B7", undefined, "O2"), bill("B-7", undefined, "BT")))).toEqual([]);
  expect(problemsOf(book(bill("B7", undefined, "O2"), bill("B-7", undefined, "o2")))).toHaveLength(1);
});

test("your own numbers may differ by a zero", () =>
  expect(problemsOf(book(invoice("A-01"), invoice("A-1")))).toEqual([]));

test("an invoice's number is used once, whoever the customer", () => {
  const twice = book(invoice(5), invoice(5, "10 ; Sales", "Birch"));
  expect([problemsOf(twice), openItems(twice, "party open")]).toEqual([
    ["duplicate-name sheet1!C8"],
    ["Acme 640", "Birch 10"],
  ]);
  expect(messagesOf(twice)).toContain('The invoice at sheet1!C7 has the number "5"');
});

test("the payment of a number that was used twice goes to the first, and adds no problem", () => {
  const twice = book(invoice(5), invoice(5, "10 ; Sales", "Birch"), line("02-01", 640, "Paid", "#5"));
  expect([twice.problems.map(({ code }) => code), openItems(twice, "party")]).toEqual([["duplicate-name"], ["Birch"]]);
});

test("two equal payments on one day are no repeat where they pay different items", () => {
  const pay = (number) => transfer("02-01", `#${number} ; Checking ; 100`);
  expect(problemsOf(book(invoice(1), invoice(2), pay(1), pay(2)))).toEqual([]);
  expect(problemsOf(book(invoice(1), invoice(2), pay(1), pay(1)))).toEqual(["duplicate-row sheet1!A10"]);
});
