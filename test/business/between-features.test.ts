import { describe, expect, test } from "vitest";
import { compile, withEdits } from "../../src/engine/index.ts";
import { bookOf, problemsOf } from "../support/books.ts";
import { debitsOf } from "../support/figures.ts";
import { ACCOUNTS, bookWith, line, openItems, returns } from "./support.ts";

const INVOICE = "invoice ; @2026-01-10 ; 101 ; Acme ; 640 ; Sales";
const TYPED = "transfer ; @2026-02-01 ; #101 ; Checking ; 640";
const TAXED = "tax ; S ; 20% ; VAT\ntaxOn ; Software ; S";
const imported = (date, amount, description, category = "") =>
  `${line(date, amount, description, category)} ; ImportId ; i${date}`;
const debits = (book, ...names) => names.map((name) => debitsOf(book, name)).join(" ");

describe("a typed payment of an invoice stands for the line", () => {
  test.each(["REF 101", "ACME LTD"])("%s, ten days later", (text) => {
    const book = bookWith(`${INVOICE}\n${TYPED}\n${imported("02-11", 640, text)}`);
    expect([problemsOf(book), debits(book, "Checking"), openItems(book)]).toEqual([[], "640", []]);
  });

  test("that has its number, although another is nearer", () => {
    const rows = [INVOICE, INVOICE.replace("101", "102"), TYPED];
    const book = bookWith([...rows, imported("02-02", 640, "ACME 102"), imported("02-04", 640, "ACME 101")].join("\n"));
    expect([problemsOf(book), debits(book, "Checking"), openItems(book)]).toEqual([[], "1280", []]);
  });

  test.each([
    ["BIRCH 102", "1280"],
    ["BIRCH", "640"],
    ["REF 102", "640"],
    ["ACME FOR BIRCH 102", "640"],
  ])("unless it names another customer's invoice: %s", (text, cash) => {
    const other = "invoice ; @2026-01-10 ; 102 ; Birch ; 640 ; Sales";
    expect(debits(bookWith([INVOICE, other, TYPED, imported("02-02", 640, text)].join("\n")), "Checking")).toBe(cash);
  });
});

test.each([
  ["12", "SHOP 12/01", false],
  ["12", "SHOP 01.12.2026", false],
  ["12", "SHOP 2026-01-12", false],
  ["12", "SHOP 12 JAN", false],
  ["12", "SHOP 12JAN26", false],
  ["12", "SHOP USD 107.12", false],
  ["1201", "SHOP 12/01", false],
  ["12/01", "SHOP 12/01", true],
  ["12", "SHOP 12 THANKS", true],
  ["12", "12/01 SHOP 12", true],
  ["12", "SHOP 12 ON 12/01", true],
  ["204", "SHOP 204 JAN", true],
])("the number %s in %s pays: %s", (number, text, pays) => {
  const book = bookWith(`bill ; @2026-01-10 ; '${number} ; Oak ; 50 ; Travel\n${line("01-12", -50, text)}`);
  expect(book.problems.some(({ code }) => code === "matched-invoice")).toBe(pays);
});

describe("a payment that names no invoice is pointed out", () => {
  const rows = [
    INVOICE,
    "invoice ; @2026-01-11 ; CN1 ; Acme ; -40.5 ; Sales",
    "invoice ; @2026-01-12 ; 102 ; Acme ; 1200 ; Sales",
    "invoice ; @2026-03-01 ; 103 ; Acme ; 7 ; Sales",
  ].join("\n");

  test("if it has a name and the sum of that customer's oldest, and the fix pays them", () => {
    const book = bookOf(`${ACCOUNTS}\n${rows}\n${line("02-01", 1799.5, "ACME LTD", "Sales")}`);
    const [problem] = compile(book).problems;
    expect([problem.code, problem.message]).toEqual([
      "possible-duplicate",
      expect.stringContaining("#101:640.00|#CN1:-40.50|#102, or it counts twice"),
    ]);
    const fixed = compile(withEdits(book, problem.choices[0].edits));
    expect([problemsOf(fixed), debits(fixed, "Receivable", "Sales")]).toEqual([[], "7 -1806.5"]);
  });

  test("but not that sum from another", () =>
    expect(problemsOf(bookWith(`${rows}\n${line("02-01", 1799.5, "BIRCH", "Sales")}`))).toEqual([]));

  test.each([1799, 1806.5])("as a part if it is %d, which is no sum of what was issued", (amount) =>
    expect(bookWith(`${rows}\n${line("02-01", amount, "ACME", "Sales")}`).problems).toMatchObject([
      {
        code: "possible-duplicate",
        message: expect.stringContaining("a part of what is open, split it among the items"),
      },
    ]),
  );

  test("if it goes straight to Receivable, and the fix names the invoice", () => {
    const book = bookOf(`${ACCOUNTS}\n${INVOICE}\n${line("02-01", 640, "Cheque", "Receivable")}`);
    const [problem] = compile(book).problems;
    expect(problem.message).toContain("stays open on the Owed page");
    expect(openItems(compile(withEdits(book, problem.choices[0].edits)))).toEqual([]);
  });

  test.each([
    ["02-21", 640, "ACME 101", ["possible-duplicate sheet1!A9"]],
    ["02-22", 640, "ACME 101", []],
    ["02-05", 600, "ACME 101", []],
    ["02-05", 640, "TILL 101", []],
  ])("if it repeats one that was just paid: %s %d %s", (date, amount, text, problems) =>
    expect(problemsOf(bookWith(`${INVOICE}\n${TYPED}\n${line(date, amount, text, "Sales")}`))).toEqual(problems),
  );
});

test("an invoice that is paid less a discount is quiet, and takes the discount's tax back", () => {
  const book = bookWith(`${TAXED}\ntaxOn ; Sales ; S\n${INVOICE}\n${line("02-01", 708, "Acme", "#101:768|Sales")}`);
  expect([problemsOf(book), debits(book, "Receivable", "Sales", "VAT")]).toEqual([[], "0 -590 -118"]);
});

test.each([
  ["33.333333", "33.33"],
  ["33.336", "33.336"],
])("an amount of %s is owed as %s", (typed, owed) =>
  expect(debits(bookWith(INVOICE.replace("640", typed)), "Receivable")).toBe(owed),
);

test("a line's own Tax holds for the typed record that stands for it", () => {
  const typed = "transfer ; @2026-02-01 ; Checking ; Software ; 120 ; Licence";
  const book = bookWith(`${TAXED}\n${typed}\n${imported("02-02", -120, "LICENCE", "Software")} ; Tax ; none`);
  expect([problemsOf(book), debits(book, "Checking", "Software", "VAT")]).toEqual([[], "-120 120 0"]);
});

test.each([
  ["", "100 20", "20"],
  ["5", "115 5", "5"],
])("a payment that a register shows in both accounts, with the Tax '%s', is taxed once", (tax, figures, reclaimed) => {
  const book = bookWith(`${TAXED}\ntaxReturn ; yearly\ntable ; Register`, {
    Register: `Date ; Account ; Description ; Amount ; Category ; Tax
      @2026-02-02 ; Checking ; Licence ; -120 ; Software ; ${tax}
      @2026-02-02 ; Software ; Licence ; 120 ; Checking`,
  });
  expect([problemsOf(book), debits(book, "Software", "VAT"), debits(book, "Checking")]).toEqual([[], figures, "-120"]);
  expect(returns(book, "reclaimed").map(Number)).toEqual([Number(reclaimed)]);
});

test.each([
  ["", "S", ["odd-tax sheet1!H9"], "120 -120"],
  ["", "none", [], "120 -120"],
  ["\ntaxOn ; Machine ; S", "S", [], "100 -120"],
])("between two assets, only a taxOn row tells which bears the tax: %j %s", (row, tax, problems, figures) => {
  const payment = `transfer ; @2026-02-02 ; Till ; Machine ; 120 ; Drill ; Tax ; ${tax}`;
  const book = bookWith(`account ; Till ; Asset\ntax ; S ; 20% ; VAT\n${payment}${row}`);
  expect([problemsOf(book), debits(book, "Machine", "Till")]).toEqual([problems, figures]);
});

test("a schedule that names a bill is told where that can be done", () => {
  const book = bookWith(
    "bill ; @2026-01-10 ; 7 ; Oak ; 60 ; Travel\nschedule ; @2026-02-01 ; Checking ; #7 ; 10 ; Oak",
  );
  expect(book.problems.map(({ message }) => message)).toEqual([expect.stringContaining("only in a Category")]);
});
