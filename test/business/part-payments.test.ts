import { expect, test } from "vitest";
import { compile, withEdits } from "../../src/engine/index.ts";
import { problemsOf } from "../support/books.ts";
import { bookWith, line, openItems } from "./support.ts";

const invoice = (number, amount, party = "Acme") => `invoice ; @2026-01-10 ; ${number} ; ${party} ; ${amount} ; Sales`;
const OPEN = invoice(101, 640);
const BILL = "bill ; @2026-01-10 ; B7 ; Larch Yard ; 90 ; Travel";
const sale = (amount, text = "ACME LTD", date = "02-01") => line(date, amount, text, "Sales");

// A book's own rows start in row 7.
test.each([
  ["a part that goes to Sales", [OPEN, sale(300)], [8]],
  ["two parts that make the whole", [OPEN, sale(300), sale(340)], [8, 9]],
  ["a part that goes to Receivable", [OPEN, line("02-01", 300, "ACME", "Receivable")], [8]],
  ["a transfer", [OPEN, "transfer ; @2026-02-01 ; Sales ; Checking ; 300 ; From Acme"], [8]],
  ["two items that are not the oldest", [OPEN, invoice(102, 20), invoice(103, 30), sale(50)], [10]],
  ["a part of a bill", [BILL, line("02-01", -40, "CARD LARCH YARD YORK", "Travel")], [8]],
  ["a name without its Ltd", [invoice(1, 640, "Acme Ltd"), sale(300, "ACME REF")], [8]],
  ["a name that the bank cut short", [invoice(1, 640, "Fern Engineering"), sale(300, "FERN ENGIN")], [8]],
  [
    "one of two that start alike",
    [invoice(1, 640, "Fern Books"), invoice(2, 90, "Fern Cafe"), sale(300, "FERN BOOKS")],
    [9],
  ],
  ["a first word alone", [invoice(1, 640, "Fern Books"), sale(300, "FERN")], []],
  ["a part that names its invoice", [OPEN, line("02-01", 300, "ACME", "#101")], []],
  ["more than is open", [OPEN, sale(300), sale(341)], []],
  ["a customer who paid so before", [OPEN, sale(20, "ACME", "01-02"), sale(300)], []],
  ["another customer", [OPEN, sale(300, "BIRCH")], []],
  ["a name that only starts alike", [BILL, line("02-01", -40, "LARCH CINEMA", "Travel")], []],
  [
    "two customers that the bank's words cannot tell apart",
    [invoice(1, 640, "Flat 1"), invoice(2, 700, "Flat 2"), sale(300, "FLAT")],
    [],
  ],
  ["a cost of another kind", [BILL, line("02-01", -40, "LARCH YARD", "Software")], []],
  ["a refund to the customer", [OPEN, sale(-300)], []],
  ["a customer who has paid", [OPEN, line("01-20", 640, "ACME", "#101"), sale(300)], []],
])("%s", (_, rows, warned) =>
  expect(problemsOf(bookWith(rows.join("\n")))).toEqual(warned.map((row) => `possible-duplicate sheet1!A${row}`)),
);

test("each item that is large enough is offered, and the money then counts once", () => {
  const book = bookWith([invoice(100, 200), OPEN, invoice(102, 400), sale(300)].join("\n"));
  const [{ choices, message }] = book.problems;
  expect(message).toMatch(/goes to Sales, but names Acme.*such as #101, or it counts twice/);
  expect(choices.map(({ label }) => label)).toEqual(["It pays #101", "It pays #102"]);
  const mended = compile(withEdits(book.book, choices[0].edits));
  expect([problemsOf(mended), openItems(mended)]).toEqual([[], ["100 200", "101 340", "102 400"]]);
});

test("a payment that bounces to Sales is pointed out, and the fix opens its invoice again", () => {
  const after = (amount, text) =>
    bookWith([OPEN, line("02-01", 640, "ACME", "#101"), sale(amount, text, "02-04")].join("\n"));
  const book = after(-640, "UNPAID ACME 101");
  expect(problemsOf(book)).toEqual(["possible-duplicate sheet1!A9"]);
  const mended = compile(withEdits(book.book, book.problems[0].choices[0].edits));
  expect([problemsOf(mended), openItems(mended)]).toEqual([[], ["101 640"]]);
  for (const quiet of [after(-640, "REFUND ACME 101"), after(-15, "UNPAID ACME 101 FEE")])
    expect(problemsOf(quiet)).toEqual([]);
});
