import { describe, expect, test } from "vitest";
import { columnOf, problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { ABROAD, bill, book, debits, invoice, mended, STANDARD } from "./rows.ts";
import { openItems } from "./support.ts";

test.each([
  ["1 day", "2026-01-11"],
  ["Net30", "2026-02-09"],
  ["10days", "2026-01-20"],
  ["3660", "2036-01-18"],
  ["@2026-01-10", "2026-01-10"],
])("terms of %s end on %s", (terms, due) => {
  const compiled = book(invoice(1, `640 ; Sales ; ; ${terms}`));
  expect([problemsOf(compiled), openItems(compiled, "due")]).toEqual([[], [due]]);
});

test.each(["3661", "2 weeks", "about 30", "30 days EOM"])("terms of %s are not guessed at", (terms) => {
  const compiled = book(invoice(1, `640 ; Sales ; ; ${terms}`));
  expect([problemsOf(compiled), messagesOf(compiled)]).toEqual([
    ["bad-value sheet1!H7"],
    expect.stringContaining(`"${terms}" will not do`),
  ]);
});

test.each([
  ["", "14", []],
  ["14", "", []],
  ["14", "@2026-01-24", []],
  ["14", "7", ["ignored-cell sheet1!H8"]],
])("of lines that are due in '%s' and '%s', the first that says so stands", (first, second, problems) => {
  const compiled = book(invoice(1, `640 ; Sales ; ; ${first}`), invoice(1, `5 ; Sales ; ; ${second}`));
  expect([problemsOf(compiled), openItems(compiled, "due total")]).toEqual([problems, ["2026-01-24 645"]]);
});

test("a due date in the wrong year is pointed out on the line that has it", () =>
  expect(problemsOf(book(invoice(1), invoice(1, "5 ; Sales ; ; @2027-02-10")))).toEqual(["odd-date sheet1!H8"]));

test.each([
  ["Gross ; no", "120"],
  ["Gross ; no ; Gross ; yes", "100"],
  ["Quantity ; 0.5 ; Gross ; yes", "50"],
  ["Quantity ; -2", "-240"],
])("100 at the standard rate with %s comes to %s", (pairs, total) =>
  expect(openItems(book(STANDARD, invoice(1, `100 ; Sales ; Standard ; ; ${pairs}`)), "total")).toEqual([total]),
);

test("a quantity that makes the amount too large is refused", () => {
  const compiled = book(invoice(1, "900000000000 ; Sales ; ; ; Quantity ; 900000000000"));
  expect([compiled.problems.map(({ severity }) => severity), debits(compiled, "Sales")]).toEqual([["error"], "0"]);
});

test.each([
  ["#7", "7"],
  ["## 7", "7"],
  ["A#7", "A#7"],
])("the number %s is %s", (typed, number) => expect(openItems(book(invoice(typed)), "number")).toEqual([number]));

test.each(["#", "7|8"])("no payment could name %s", (number) => {
  const compiled = book(invoice(number));
  expect([problemsOf(compiled), messagesOf(compiled)]).toEqual([
    ["bad-value sheet1!C7"],
    expect.stringContaining("| and :"),
  ]);
});

test.each([
  [invoice(1, "640 ; Machine"), "Machine cannot take this invoice. Name the Income account"],
  [bill(1, "90 ; VAT"), "VAT cannot take this bill. Name the Expense or the Asset"],
])("%s is told what account it needs", (row, message) => expect(messagesOf(book(row))).toContain(message));

test.each([
  [invoice(1, "640 ; Consulting"), "Consulting", "Income"],
  [bill(1, "90 ; Postage"), "Postage", "Expense"],
  ["tax ; Standard ; 20% ; Levy", "Levy", "Liability"],
  ["fees ; Checking ; Postage", "Postage", "Expense"],
  ["fees ; Wallet ; Travel", "Wallet", "Bank"],
])("the button for an unknown account in %s declares %s as %s", (rows, name, type) => {
  const declared = mended(book(rows));
  expect([problemsOf(declared), declared.account(name).type.name]).toEqual([[], type]);
});

test("a wrong line takes the others of its invoice with it, and no other invoice", () => {
  const compiled = book(invoice(1), invoice(1, "five ; Sales"), invoice(2, "10 ; Sales"));
  expect([problemsOf(compiled), openItems(compiled)]).toEqual([["bad-amount sheet1!E8"], ["2 10"]]);
  expect(["Sales", "Receivable", "Travel"].map((name) => compiled.account(name).isInDoubt)).toEqual([
    true,
    true,
    false,
  ]);
});

test("an account's records show each line's party, description and tags", () => {
  const compiled = book(
    invoice(1, "600 ; Sales ; ; ; Description ; Design ; Tags ; web", "Acme   Ltd"),
    invoice(1, "40 ; Sales", "acme ltd"),
    invoice(2, "-5 ; Sales", "Birch", "01-11"),
    bill(3),
  );
  expect(["Description", "Payee", "Tags"].map((field) => columnOf(compiled, "Sales", field))).toEqual([
    ["Invoice 1 to Acme Ltd: Design", "Invoice 1 to Acme Ltd", "Credit note 2 to Birch"],
    ["Acme Ltd", "Acme Ltd", "Birch"],
    ["web", "", ""],
  ]);
  expect(columnOf(compiled, "Payable", "Description")).toEqual(["Bill 3 from Oak"]);
});

test("an invoice is a debit to Receivable, and a credit note a credit", () => {
  const compiled = book(invoice(1), invoice(1, "-40 ; Sales"), invoice(2, "-5 ; Sales", "Acme", "01-11"));
  expect(["Debit", "Credit"].map((field) => columnOf(compiled, "Receivable", field))).toEqual([
    ["600", ""],
    ["", "5"],
  ]);
});

test("each line names the account on its other side", () => {
  const compiled = book(
    STANDARD,
    ABROAD,
    bill(1, "100 ; Travel ; Standard"),
    bill(2, "50 ; Software ; Abroad", "Elm", "01-11"),
  );
  expect(["Travel", "VAT", "Payable"].map((name) => columnOf(compiled, name, "Against"))).toEqual([
    ["Payable"],
    ["Payable", "VAT", "VAT"],
    ["Travel", "Software"],
  ]);
});

test("only the account that the rows need appears", () => {
  const names = (compiled) => compiled.accounts.map(({ name }) => name).filter((name) => name.endsWith("able"));
  expect([names(book(invoice(1))), names(book(bill(1))), names(book(STANDARD))]).toEqual([
    ["Receivable"],
    ["Payable"],
    [],
  ]);
});

describe("a number and a name that may have changed places", () => {
  test.each(["7", "'2026/001", "A-7", "INV 204", "RE26"])("%s is no name", (party) => {
    const swapped = book(bill("Oak", undefined, party));
    expect([problemsOf(swapped), messagesOf(swapped)]).toEqual([
      ["shifted-cells sheet1!C7"],
      expect.stringContaining("the supplier"),
    ]);
  });

  test.each(["3M", "1&1 Hosting", "Studio 54", "Cafe21", "B&Q", "A1 Taxis", "M25 Tyres"])("%s is one", (party) =>
    expect(problemsOf(book(bill("January", undefined, party)))).toEqual([]),
  );

  test.each([
    [invoice("Acme", undefined, "101"), 'The number "Acme" looks like a name, and the customer "101" like a number'],
    [invoice("640.5", "101 ; Sales"), "The number 640.5 looks like an amount"],
    [invoice("@2026-01-01"), "Excel has taken this number for a date"],
  ])("%s is told which", (row, message) => expect(messagesOf(book(row))).toContain(message));
});

describe("a line without a code beside one that has it", () => {
  const lines = [invoice(1, "100 ; Sales ; Standard"), invoice(1, "5 ; Sales")];

  test("is quiet where taxOn says none", () =>
    expect(problemsOf(book(STANDARD, "taxOn ; Sales ; none", lines))).toEqual([]));

  test("is quiet on another account", () =>
    expect(problemsOf(book(STANDARD, bill(1, "100 ; Software ; Standard"), bill(1, "5 ; Travel")))).toEqual([]));

  test("is pointed out although later invoices have codes", () =>
    expect(problemsOf(book(STANDARD, lines, invoice(2, "9 ; Sales ; Standard", "Acme", "02-01")))).toEqual([
      "odd-tax sheet1!G9",
    ]));
});
