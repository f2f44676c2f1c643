import { describe, expect, test } from "vitest";
import { withEdits } from "../../src/engine/language/edits.ts";
import { compile } from "../../src/engine/index.ts";
import { linesOf, pagesOf } from "../statements/pages.ts";
import { columnOf, compileText, problemsOf } from "../support/books.ts";
import { debitsOf } from "../support/figures.ts";
import { bookWith, line, openItems } from "./support.ts";

const INVOICE = "invoice ; @2026-01-10 ; 101 ; Acme ; 640 ; Sales";

describe("a row that is wrong is reported at its cell, and its payment adds no problem", () => {
  test.each([
    ["invoice ; @2026-01-10 ; 101 ; Acme ; 640 ; Software", "bad-value sheet1!F7"],
    ["bill ; @2026-01-10 ; 101 ; Acme ; 640 ; Sales", "bad-value sheet1!F7"],
    ["bill ; @2026-01-10 ; 101 ; Acme ; 640 ; Checking", "bad-value sheet1!F7"],
    ["invoice ; @2026-01-10 ; 101 ; ; 640 ; Sales", "bad-value sheet1!D7"],
    ["invoice ; @2026-01-10 ; 101 ; Acme ; lots ; Sales", "bad-amount sheet1!E7"],
    [`${INVOICE} ; Standard`, "bad-value sheet1!G7"],
    [`${INVOICE} ; ; soon`, "bad-value sheet1!H7"],
    [`${INVOICE} ; ; 46100`, "bad-value sheet1!H7"],
    [`${INVOICE} ; ; ; Quantity ; two`, "bad-amount sheet1!J7"],
    [`${INVOICE} ; ; ; Gross ; perhaps`, "bad-value sheet1!J7"],
    [`${INVOICE}\ninvoice ; @2026-01-10 ; 101 ; Acme ; ; Sales`, "bad-value sheet1!E8"],
  ])("%s", (rows, problem) => {
    const book = bookWith(`${rows}\n${line("02-01", 640, "Paid", "#101")}`);
    expect(problemsOf(book)).toEqual([problem]);
    expect(debitsOf(book, "Sales")).toBe("0");
  });
});

test.each([
  ["invoice ; @2026-01-10 ; 1:2 ; Acme ; 640 ; Sales", "bad-value sheet1!C7"],
  [`${INVOICE} ; ; @2026-01-02`, "odd-date sheet1!H7"],
  [`${INVOICE}\n${INVOICE}`, "duplicate-row sheet1!A8"],
  [`${INVOICE} ; ; 14\ninvoice ; @2026-01-10 ; 101 ; Acme ; 5 ; Sales ; ; 30`, "ignored-cell sheet1!H8"],
  [`${INVOICE}\ninvoice ; @2026-01-11 ; 101 ; Acme ; 5 ; Sales`, "duplicate-name sheet1!C8"],
  ["bill ; @2026-01-10 ; 5 ; Oak ; 9 ; Travel\nbill ; @2026-01-12 ; 5 ; OAK ; 9 ; Travel", "duplicate-name sheet1!C8"],
  [`${INVOICE}\ntransfer ; @2026-01-20 ; Checking ; #101 ; 640`, "overpaid sheet1!A8"],
  [`${INVOICE}\n${line("01-20", 600, "A", "#101")}\n${line("01-15", 100, "B", "#101")}`, "overpaid sheet1!A8"],
  [`${INVOICE}\ntransfer ; @2026-01-20 ; #101 ; #101 ; 640`, "bad-value sheet1!D8"],
  [`${INVOICE}\ntransfer ; @2026-01-20 ; #101 Birch ; Checking ; 640`, "unknown-invoice sheet1!C8"],
  [`${INVOICE} ; ; ; Tax ; 20`, "ignored-cell sheet1!I7"],
])("%s gets %s", (rows, problem) => expect(problemsOf(bookWith(rows))).toEqual([problem]));

test.each([
  ["", "2026-02-09"],
  ["0", "2026-01-10"],
  ["net 14", "2026-01-24"],
  ["7 days", "2026-01-17"],
  ["@2026-03-01", "2026-03-01"],
])("due %j is %s", (due, expected) => expect(openItems(bookWith(`${INVOICE} ; ; ${due}`), "due")).toEqual([expected]));

test("a quantity is rounded to the cent, half away from zero", () => {
  const book = bookWith(
    "invoice ; @2026-01-10 ; 1 ; A ; 0.35 ; Sales ; ; ; Quantity ; 1.5\ninvoice ; @2026-01-10 ; 2 ; A ; -0.35 ; Sales ; ; ; Quantity ; 1.5",
  );
  expect(openItems(book)).toEqual(["1 0.53", "2 -0.53"]);
});

describe("a shared number", () => {
  const BILLS = "bill ; @2026-01-05 ; 101 ; Oak Yard ; 10 ; Travel\nbill ; @2026-01-06 ; 101 ; Elm ; 20 ; Travel";

  test("needs the supplier's name, which the problem offers", () => {
    const book = bookWith(`${BILLS}\n${line("01-20", -20, "Paid", "#101")}`);
    expect(problemsOf(book)).toEqual(["unknown-invoice sheet1!J9"]);
    const mended = compile(withEdits(book.book, book.problems[0].choices[1].edits));
    expect([problemsOf(mended), openItems(mended, "party open")]).toEqual([[], ["Oak Yard 10"]]);
  });

  test("takes the start of a name", () =>
    expect(openItems(bookWith(`${BILLS}\n${line("01-20", -10, "Paid", "#101 oak")}`), "party")).toEqual(["Elm"]));

  test("of an invoice and a bill goes by the way of the money, with a note", () => {
    const book = bookWith(`${INVOICE}\n${BILLS}\n${line("01-20", 640, "Paid", "#101")}`);
    expect(problemsOf(book, ["error", "warning", "note"])).toEqual(["matched-invoice sheet1!J10"]);
    expect(openItems(book, "kind")).toEqual(["bill", "bill"]);
  });
});

describe("a credit note", () => {
  const BOTH = `${INVOICE}\ninvoice ; @2026-01-12 ; CN 1 ; Acme ; -40 ; Sales`;

  test.each([
    [line("01-20", 600, "Paid", "#101:640|#CN 1")],
    [`transfer ; @2026-01-12 ; #101 ; #cn 1 ; 40\n${line("01-20", 600, "ACME 101")}`],
    [`${line("01-20", 640, "Paid", "#101")}\n${line("01-25", -40, "Refund CN1")}`],
  ])("is settled by %s", (rows) => {
    const book = bookWith(`${BOTH}\n${rows}`);
    expect(book.problems.filter(({ code }) => code !== "matched-invoice")).toEqual([]);
    expect(openItems(book)).toEqual([]);
  });
});

describe("a line without a category", () => {
  test.each([
    ["INV-204", "ref inv 204", true],
    ["2026/007", "RE2026007 ACME", true],
    ["204", "INV204", true],
    ["204", "INV2045", false],
    ["204", "1204", false],
    ["INV-204", "204", false],
  ])("for %s, %j pays it: %s", (number, description, pays) => {
    const book = bookWith(`invoice ; @2026-01-10 ; ${number} ; Acme ; 640 ; Sales\n${line("02-01", 640, description)}`);
    expect(debitsOf(book, "Receivable")).toBe(pays ? "0" : "640");
  });

  test("pays the rest, once, and not before the invoice", () => {
    const book = bookWith(
      [
        line("01-02", 640, "101"),
        INVOICE,
        line("01-15", 40, "Part", "#101"),
        line("02-01", 600, "A 101"),
        line("02-02", 600, "B 101"),
      ].join("\n"),
    );
    expect(columnOf(book, "Checking", "Category")).toEqual(["", "#101", "#101", ""]);
  });

  test("still pays it after a later refund", () => {
    const book = bookWith([INVOICE, line("02-01", 640, "ACME 101"), line("02-09", -100, "Back", "#101")].join("\n"));
    expect([problemsOf(book), openItems(book)]).toEqual([[], ["101 100"]]);
  });

  test("that goes the wrong way pays nothing", () =>
    expect(openItems(bookWith(`${INVOICE}\n${line("02-01", -640, "ACME 101")}`))).toEqual(["101 640"]));

  test("is skipped where a typed payment stands for it", () => {
    const book = bookWith(
      `${INVOICE}\ntransfer ; @2026-02-01 ; #101 ; Checking ; 640\n${line("02-03", 640, "X", "#101")} ; ImportId ; a`,
    );
    expect([problemsOf(book), debitsOf(book, "Checking")]).toEqual([[], "640"]);
  });
});

describe("money that may count twice", () => {
  test.each([
    [line("02-01", 640, "Paid", "Sales")],
    ["transfer ; @2026-02-01 ; Sales ; Checking ; 640"],
    [line("02-01", 300, "ACME INV 101", "Sales")],
  ])("%s warns, and its button mends it", (row) => {
    const book = bookWith(`${INVOICE}\n${row}`);
    expect(problemsOf(book)).toEqual(["possible-duplicate sheet1!A8"]);
    const mended = compile(withEdits(book.book, book.problems[0].choices[0].edits));
    expect([problemsOf(mended), debitsOf(mended, "Sales")]).toEqual([[], "-640"]);
  });

  test.each([
    ["another payment settles it", `${line("02-01", 640, "Shop", "Sales")}\n${line("02-05", 640, "Paid", "#101")}`],
    ["it came before the invoice", line("01-02", 640, "Shop", "Sales")],
    ["a short number is all that it has", line("02-01", 25, "Till 101", "Sales")],
    ["it is no income", line("02-01", 640, "Sold", "Machine")],
  ])("is quiet where %s", (_, rows) => expect(problemsOf(bookWith(`${INVOICE}\n${rows}`))).toEqual([]));
});

test("Receivable's lines name the party and the number, and a write-off is no payment", () => {
  const book = bookWith(
    `${INVOICE}\n${line("02-01", 500, "BACS", "#101")}\ntransfer ; @2026-03-01 ; #101 ; Travel ; 100`,
  );
  expect([columnOf(book, "Receivable", "Payee"), columnOf(book, "Receivable", "Number")]).toEqual([
    Array(3).fill("Acme"),
    Array(3).fill("101"),
  ]);
  expect(openItems(book, "paid writtenOff open")).toEqual(["500 100 40"]);
});

test("Owed ages each item, and shows what was entered straight", () => {
  const rows = [0, 1, 30, 31, 60, 61, 90, 91].map(
    (late, index) => `invoice ; @2026-01-01 ; ${index} ; A ; ${2 ** index} ; Sales ; ; ${120 - late}`,
  );
  const book = bookWith([...rows, "setInitValue ; Receivable ; Balance ; 1000", "asOf ; @2026-05-01"].join("\n"));
  expect(linesOf(pagesOf(book).owed.tables[0]).slice(-3)).toEqual([
    "Open invoices;;1;6;24;96;128;255",
    "Entered straight in Receivable, for no invoice;;;;;;;1000",
    "Receivable on the balance sheet;;;;;;;1255",
  ]);
});

describe("in a book from before these rows", () => {
  test.each(["Invoice ; Date ; Amount", "Bill ; Who ; How much", "Tax ; 2025 ; 1200", "Contact ; Name ; Phone"])(
    "%s is a note",
    (row) => expect(problemsOf(bookWith(row))).toEqual(["note-row sheet1!A7"]),
  );

  test("#101 is a category like any other", () =>
    expect(problemsOf(compileText(`account ; Checking ; Bank\n${line("01-01", 5, "A", "#101")}`))).toEqual([]));

  test.each([
    ["Asset", "Receivable"],
    ["Bank", "Receivable_2"],
  ])("a Receivable of type %s leaves the invoice to %s", (type, name) =>
    expect(debitsOf(bookWith(`account ; Receivable ; ${type}\n${INVOICE}`), name)).toBe("640"),
  );
});
