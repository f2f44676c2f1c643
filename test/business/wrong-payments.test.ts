import { describe, expect, test } from "vitest";
import { problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, invoice, STANDARD, transfer } from "./rows.ts";
import { line } from "./support.ts";

const pay = (date, amount, category = "#1", text = "Paid") => line(date, amount, text, category);

describe("overpaid", () => {
  test.each([
    [invoice(1), 700, "This pays 60.00 more than was open of invoice 1 to Acme (sheet1!C7)"],
    [bill(1), -100, "This pays 10.00 more than was open of bill 1 from Oak"],
    [invoice(1, "-40 ; Sales"), -45, "This pays 5.00 more than was open of credit note 1 to Acme"],
    [invoice(1), -25, "refund of invoice 1 to Acme (sheet1!C7), and gives back 25.00 more"],
    [invoice(1, "-40 ; Sales"), 40, "gives back 40.00 more"],
    [[invoice(1), invoice(1, "-640 ; Sales")], 10, "This pays 10.00 more"],
  ])("%s, with %d", (rows, amount, message) => expect(messagesOf(book(rows, pay("02-01", amount)))).toContain(message));

  test.each([
    ["is refunded", [700, -60], []],
    ["is refunded by more", [700, -100], []],
    ["is refunded whole", [640, -640], []],
    ["is paid on", [700, 5], ["overpaid sheet1!A8"]],
    ["comes after the whole", [640, 5], ["overpaid sheet1!A9"]],
    ["comes again", [700, -60, 5], ["overpaid sheet1!A10"]],
    ["is a refund of more than was paid", [100, -100, -5], ["overpaid sheet1!A10"]],
  ])("where too much %s", (_, amounts, problems) =>
    expect(
      problemsOf(
        book(
          invoice(1),
          amounts.map((amount, index) => pay(`02-0${index + 1}`, amount)),
        ),
      ),
    ).toEqual(problems),
  );

  test.each([
    ["02-01", "02-05", "A9"],
    ["02-05", "02-01", "A8"],
    ["02-01", "02-01", "A9"],
  ])("of a line on %s and a transfer on %s is the later", (first, second, cell) =>
    expect(problemsOf(book(invoice(1), pay(first, 600), transfer(second, "#1 ; Checking ; 100")))).toEqual([
      `overpaid sheet1!${cell}`,
    ]),
  );
});

describe("just the tax stays open", () => {
  const taxed = (rest) => invoice(1, `${rest} ; Sales ; Standard`);

  test("is pointed out at the first line that had tax added, with what was paid", () => {
    const short = book(STANDARD, invoice(1, "7 ; Sales ; none"), taxed(100), taxed(50), pay("02-01", 157));
    expect([problemsOf(short), messagesOf(short)]).toEqual([
      ["odd-tax sheet1!E9"],
      expect.stringContaining("invoice 1 to Acme, 157.00, is just"),
    ]);
  });

  test("is quiet where the supplier stated the tax", () =>
    expect(problemsOf(book(STANDARD, bill(1, "100 ; Travel ; Standard ; ; Tax ; 20"), pay("02-01", -100)))).toEqual(
      [],
    ));

  test("is quiet where the invoice is for nothing but tax, and unpaid", () =>
    expect(problemsOf(book(STANDARD, taxed(100), invoice(1, "-100 ; Sales ; none")))).toEqual([]));
});

describe("another party's name and open amount", () => {
  const TWO = [invoice(1), invoice(2, "900 ; Sales", "Birch")];

  test("says which number was meant", () =>
    expect(messagesOf(book(TWO, pay("02-01", 640, "#2", "ACME")))).toMatch(
      /^This pays invoice 2 to Birch, .* change the number to #1\.$/,
    ));

  test("is found for bills too", () =>
    expect(problemsOf(book(bill(1), bill(2, "200 ; Travel", "Elm"), pay("02-01", -90, "#2", "OAK")))).toEqual([
      "odd-name sheet1!A9",
    ]));

  test.each([
    ["it settles the one that it names", [invoice(1), invoice(2, undefined, "Birch"), pay("02-01", 640, "#2", "ACME")]],
    ["it has both names", [...TWO, pay("02-01", 640, "#2", "ACME FOR BIRCH")]],
    ["it pays two", [...TWO, pay("02-01", 640, "#2:600|#1", "ACME")]],
    ["it has the other's number and another amount", [...TWO, pay("02-01", 600, "#2", "ACME 1")]],
    ["no money moves", [...TWO, transfer("02-01", "#2 ; Travel ; 640 ; ACME")]],
  ])("is quiet where %s", (_, rows) => expect(problemsOf(book(rows))).toEqual([]));
});

test("a bill that is paid long before its date is told that date", () => {
  const early = book(bill(1), "transfer ; @2025-01-12 ; Checking ; #1 ; 90");
  expect(messagesOf(early)).toContain("all of bill 1 from Oak (sheet1!C7) long before its date, 2026-01-10");
});
