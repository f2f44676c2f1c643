import { describe, expect, test } from "vitest";
import { columnOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, invoice, transfer } from "./rows.ts";
import { line, openItems } from "./support.ts";

const categories = (...rows) => columnOf(book(...rows), "Checking", "Category");

describe("a line with an item's number and its open amount", () => {
  test.each([
    ["01-05", "#101"],
    ["01-04", ""],
  ])("on %s gets '%s', for an invoice of 10 January", (date, category) =>
    expect(categories(invoice(101), line(date, 640, "REF 101"))).toEqual([category]),
  );

  test("says what it pays", () =>
    expect(messagesOf(book(bill("T-55"), line("02-01", -90, "T55")))).toMatch(/^This pays bill T-55 from Oak,/));

  test("keeps the category that it was given", () =>
    expect(categories(invoice(101), line("02-01", 640, "REF 101", "Machine"))).toEqual(["Machine"]));

  test("pays by its date, wherever its row stands", () => {
    const { problems } = book(invoice(101), line("02-09", 640, "B 101"), line("02-01", 640, "A 101"));
    expect(problems.filter(({ code }) => code === "matched-invoice").map(({ at }) => at.row + 1)).toEqual([9]);
  });

  test("pays a bill once", () =>
    expect(categories(bill(55), line("02-01", -90, "A 55"), line("02-02", -90, "B 55"))).toEqual(["#55", ""]));

  test("of 0 pays nothing, although nothing is open", () =>
    expect(categories(invoice(101), line("01-20", 640, "Paid", "#101"), line("02-01", 0, "REF 101"))).toEqual([
      "#101",
      "",
    ]));

  test.each([
    ["REF 55", ""],
    ["OAK LARCH 55", ""],
    ["LARCH 55", "#55 Larch"],
  ])("among two such bills, %s gets '%s'", (text, category) =>
    expect(categories(bill(55), bill(55, undefined, "Larch"), line("02-01", -90, text))).toEqual([category]),
  );

  test("pays nothing in an account that is no bank", () =>
    expect(
      openItems(book(invoice(101), "add ; Machine ; Date ; @2026-02-01 ; Debit ; 640 ; Description ; REF 101")),
    ).toEqual(["101 640"]));
});

describe("what is open for it", () => {
  test.each([
    ["a transfer", transfer("01-20", "Checking ; #55 ; 30")],
    ["a line", line("01-20", -30, "Part", "#55")],
    ["the first part of a split", line("01-20", -50, "Part", "#55:30|Software")],
    ["the rest of a split", line("01-20", -50, "Part", "Software:20|#55")],
    ["a percentage", line("01-20", -120, "Part", "#55:25%|Software")],
    ["a later payment", transfer("03-20", "Checking ; #55 ; 30")],
  ])("is what %s leaves", (_, row) => expect(openItems(book(bill(55), row, line("02-01", -60, "REF 55")))).toEqual([]));

  test.each([
    ["02-01", 60, "#55"],
    ["02-01", 90, ""],
    ["02-02", 90, "#55"],
    ["02-02", 60, ""],
  ])("with 30 paid on %s and 10 refunded later, %d on 1 February gets '%s'", (date, amount, category) => {
    const others = [line(date, -30, "Part", "#55"), line("03-01", 10, "Back", "#55")];
    const compiled = book(bill(55), others, line("02-01", -amount, "REF 55"));
    expect(compiled.bookkeeping.payingLines.map((each) => each.invoice.reference).join()).toBe(category);
  });
});

test.each([
  ["A-1-B-2-C-3", "a1b2c3", true],
  ["A-1-B-2-C-3-D", "a1b2c3d", false],
  ["14", "AT 14:05", false],
  ["2026", "ON 2026-01-12", false],
  ["26", "ON 12/01/26", false],
  ["1", "ON 1 FEBRUARY", false],
  ["12", "ON 12/01 REF 12", true],
  ["1250", "USD 12.50", false],
  ["12 Jan", "RENT 12 JAN", true],
])("the number %s is in %s: %s", (number, text, pays) =>
  expect(book(bill(`'${number}`), line("02-01", -90, text)).bookkeeping.payingLines).toHaveLength(pays ? 1 : 0),
);
