import { describe, expect, test } from "vitest";
import { creditedOf, openItemsOn } from "../../src/engine/journal/index.ts";
import { problemsOf } from "../support/books.ts";
import { day, figure, messagesOf } from "../support/figures.ts";
import { bill, book, invoice, journal, LOW, STANDARD, transfer } from "./rows.ts";
import { line } from "./support.ts";

const RAISED = [STANDARD, LOW, "tax ; Standard ; 25% ; VAT ; @2026-02-01"];
const SALE = invoice(1, "100 ; Sales ; Standard");
const credit = (rest = "-100 ; Sales ; Standard", party = "Acme") => invoice("C1", rest, party, "02-10");

describe("after the rate rose, a credit note", () => {
  test("is told both rates and the line that it follows, wherever its row stands", () =>
    expect(messagesOf(book(RAISED, credit(), SALE))).toMatch(
      /^This gives back tax at 25%, but the line at sheet1!A11 was charged 20%/,
    ));

  test.each([
    ["for another customer", [SALE, credit(undefined, "Birch")]],
    ["from a supplier of that name", [SALE, bill("C1", "-100 ; Travel ; Standard", "Acme", "02-10")]],
    ["under another code", [SALE, credit("-100 ; Sales ; Low")]],
    ["with the code none", [SALE, credit("-100 ; Sales ; none")]],
    ["for a sale that had no tax", [invoice(1, "100 ; Sales ; none"), credit()]],
    ["before any invoice", [credit(), invoice(1, "100 ; Sales ; Low", "Acme", "02-11")]],
    [
      "that stands above its invoice of the same day",
      [SALE, credit(), invoice(2, "100 ; Sales ; Standard", "Acme", "02-10")],
    ],
  ])("is quiet %s", (_, rows) => expect(problemsOf(book(RAISED, rows))).toEqual([]));

  test("is not what a second one follows", () =>
    expect(problemsOf(book(RAISED, SALE, credit(), invoice("C2", "-100 ; Sales ; Standard", "Acme", "02-11")))).toEqual(
      [...["odd-tax sheet1!G11", "odd-tax sheet1!G12"]],
    ));
});

test.each([
  ["a transfer", transfer("02-01", "#C1 ; #1 ; 30"), ["-30", "30"]],
  ["a payment less the credit", line("02-01", -20, "Oak", "#1:50|#C1"), ["-30", "30"]],
  ["a payment of the bill alone", line("02-01", -20, "Oak", "#1"), ["0", "0"]],
  ["a write-off of both", journal("#1 50, #C1 -30, Travel"), ["0", "0"]],
])("what is set off between a supplier's credit note and a bill by %s is %j", (_, rows, credited) => {
  const compiled = book(bill("C1", "-40 ; Travel"), bill(1), rows);
  expect(openItemsOn(compiled.journal, day("2026-02-28")).map((item) => figure({ value: creditedOf(item) }))).toEqual(
    credited,
  );
});
