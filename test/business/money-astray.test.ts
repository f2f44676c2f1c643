import { describe, expect, test } from "vitest";
import { problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, buttonsOf, invoice, STANDARD, transfer, YEARLY } from "./rows.ts";
import { line } from "./support.ts";

describe("a part payment that names a party", () => {
  const FERN = invoice(1, "640 ; Sales", "Fern Books");
  const sale = (amount, text = "FERN BOOKS", date = "02-01") => line(date, amount, text, "Sales");

  test("is offered the three oldest items that are issued and large enough", () => {
    const dates = ["01-20", "01-19", "01-18", "01-17"];
    const items = dates.map((date, index) => invoice(index + 1, `${300 + 11 * index} ; Sales`, "Acme", date));
    expect(buttonsOf(book(items, sale(7, "ACME")))).toEqual(["It pays #4", "It pays #3", "It pays #2"]);
    expect(buttonsOf(book(items, sale(7, "ACME", "01-12")))).toEqual(["It pays #4"]);
  });

  test("straight to Receivable is told that the item stays open", () =>
    expect(messagesOf(book(FERN, line("02-01", 300, "FERN BOOKS", "Receivable")))).toMatch(
      /names Fern Books, and invoice 1 to Fern Books is still open.* or it stays open on the Owed page/,
    ));

  test.each([
    ["the customer also has a credit note", [FERN, invoice(2, "-500 ; Sales", "Fern Books"), sale(300)], 1],
    ["the customer is a supplier too", [FERN, bill(2, undefined, "Fern Books"), sale(300)], 1],
    ["it is 0", [bill(1), line("02-01", 0, "OAK", "Travel")], 0],
    ["one of two came before the invoice", [FERN, sale(300), sale(7, undefined, "01-04")], 0],
    ["the name's words stand the other way", [FERN, sale(300, "BOOKS FERN")], 0],
  ])("where %s", (_, rows, warnings) => expect(problemsOf(book(rows))).toHaveLength(warnings));

  test.each([
    [20, 1],
    [21, 0],
  ])("among %d customers with its first word gets %d warnings", (count, warnings) => {
    const others = Array.from({ length: count - 1 }, (_, index) =>
      invoice(index + 2, "9 ; Sales", `Fern ${"cdefghijklmnopqrstuvw"[index].repeat(4)}`),
    );
    expect(problemsOf(book(FERN, others, sale(300)))).toHaveLength(warnings);
  });
});

describe("a payment that the bank took back", () => {
  const PAID = [bill(47), line("02-01", -50, "Oak", "#47"), line("02-02", -40, "Oak", "#47")];

  test("is known by the amount of any one payment, and says what to do", () =>
    expect(messagesOf(book(PAID, line("02-04", 50, "RETURNED OAK 47", "Travel")))).toContain(
      "seems to take back a payment of bill 47 from Oak. If it does, give it the category #47, so that it is owed again.",
    ));

  test("needs the name beside a short number", () =>
    expect(problemsOf(book(PAID, line("02-04", 50, "RETURNED 47", "Travel")))).toEqual([]));

  test("is not a refund that goes out again", () =>
    expect(
      messagesOf(book(PAID, line("02-03", 7, "Oak", "#47"), line("02-04", -7, "RETURNED OAK 47", "Travel"))),
    ).not.toContain("take back"));
});

describe("a return that is settled from Income or Expense", () => {
  const QUARTER = [STANDARD, "taxReturn ; quarterly"];
  const SALE = invoice(1, "100 ; Sales ; Standard");

  test("is told the return and the tax account", () =>
    expect(messagesOf(book(QUARTER, SALE, line("04-01", -20, "Tax", "Travel")))).toContain(
      "the return for Jan 2026 to Mar 2026, but goes to Travel. If it settles that return, give it the category VAT,",
    ));

  test.each([
    [
      "a refund",
      [bill(1, "100 ; Travel ; Standard"), line("04-20", 20, "HMRC REPAY", "Sales")],
      ["odd-tax sheet1!A10"],
    ],
    [
      "a card",
      [SALE, "account ; Visa ; Card", transfer("04-20", "Visa ; Travel ; 20 ; To HMRC")],
      ["odd-tax sheet1!A11"],
    ],
    ["a payment before the period is over", [SALE, line("03-31", -20, "HMRC", "Travel")], []],
    ["an entry in which no money moves", [SALE, transfer("04-20", "Machine ; Travel ; 20 ; HMRC")], []],
    ["a word that only ends as an office's does", [SALE, line("04-20", -20, "POTATO", "Travel")], []],
  ])("%s gets %j", (_, rows, problems) => expect(problemsOf(book(QUARTER, rows))).toEqual(problems));
});

describe("money out of an asset", () => {
  const notesOn = (...rows) => messagesOf(book(STANDARD, "tax ; Zero ; 0% ; VAT", YEARLY, ...rows));

  test("is named in its note", () =>
    expect(notesOn(`${line("02-01", 120, "Sold", "Machine")} ; Tax ; Standard`)).toContain("a refund on Machine,"));

  test.each([
    ["Machine", 120, "Zero"],
    ["Machine", -120, "Standard"],
    ["Travel", 120, "Standard"],
  ])("is not %s with %d at %s", (account, amount, code) =>
    expect(notesOn(`${line("02-01", amount, "Shop", account)} ; Tax ; ${code}`)).toBe(""),
  );
});

test("an empty quantity is told the price at which it counts", () =>
  expect(
    messagesOf(
      book(invoice(1, "50 ; Sales ; ; ; Quantity ; 8"), invoice(2, "50 ; Sales ; ; ; Description ; ; Quantity")),
    ),
  ).toContain("counts as one at 50.00"));
