import { describe, expect, test } from "vitest";
import { nextInvoiceNumber } from "../../src/engine/assist/invoices/next-number.ts";
import { findBusinessDifferences } from "../../src/engine/closing/one-book/business-proof.ts";
import { compile } from "../../src/engine/index.ts";
import { bookWith, openItems, returns } from "../business/support.ts";
import { Chance } from "../simulation/chance.ts";
import { linesOf, pagesOf } from "../statements/pages.ts";
import { problemsOf } from "../support/books.ts";
import { business } from "./continued/business.ts";
import { END, oneBookOf, typing } from "./support.ts";

const sale = (date, number, amount, more = "") => `invoice ; @${date} ; ${number} ; Acme ; ${amount} ; Sales${more}`;
const receipt = (date, number, amount) => `transfer ; @${date} ; #${number} ; Checking ; ${amount}`;
const paidSale = (date, number, amount = 10) => `${sale(date, number, amount)}\n${receipt(date, number, amount)}`;
const LAST_SALE = paidSale("2025-11-01", 900);

const closing = (rows, cutOff = END, withRecords = true) => oneBookOf(bookWith(rows.join("\n")), cutOff, withRecords);
const numbersIn = ({ reopen }) => reopen().bookkeeping.business.invoices.all.map(({ reference }) => reference);
const goingOn = ({ book }, rows) => compile(typing(book, rows));

describe("invoices and bills", () => {
  test("an open one stays with all its rows and payments, and a settled one goes", () => {
    const closed = closing([
      paidSale("2025-02-01", 101),
      ...[sale("2025-03-01", 102, 100), sale("2025-03-01", 102, 50), receipt("2025-04-01", 102, 30)],
      LAST_SALE,
    ]);
    expect(numbersIn(closed)).toEqual(["#102", "#900"]);
    expect(openItems(closed.reopen(), "number total paid open")).toEqual(["102 150 30 120"]);
    expect(problemsOf(closed.reopen())).toEqual([]);
    expect(linesOf(pagesOf(closed.reopen()).owed.tables[0]).join()).not.toContain("straight");
    expect(closed.caveats.join()).toContain("1 settled invoice or bill will go");
    expect(closed.tabs.sheetTypes).toBeUndefined();
  });

  test("one that is paid in the open year stays, with those that share its payments or its number", () => {
    const closed = closing([
      ...[101, 102, 103].map((number) => sale("2025-03-01", number, 100)),
      "add ; Checking ; Date ; @2025-04-01 ; Plus ; 140 ; Category ; #101:100|#102",
      ...[receipt("2025-04-02", 103, 100), receipt("2026-01-10", "102 Acme", 60)],
      "bill ; @2025-05-01 ; 102 ; Larch ; 5 ; Travel\ntransfer ; @2025-05-02 ; Checking ; #102 Larch ; 5",
      "bill ; @2025-06-01 ; B ; Larch ; 7 ; Travel",
      LAST_SALE,
    ]);
    expect(numbersIn(closed)).toEqual(["#101", "#102 Acme", "#102 Larch", "#B", "#900"]);
  });

  test("a later line pays an old one by its number, and a later payment lets an old line do so", () => {
    const closed = closing([
      ...[sale("2025-03-01", 1001, 100), sale("2025-03-02", 1002, 100), LAST_SALE],
      "add ; Checking ; Date ; @2025-04-01 ; Plus ; 40 ; Description ; INV 1002",
    ]);
    const line = "add ; Checking ; Date ; @2026-01-09 ; Plus ; 100 ; Description ; INV 1001";
    expect(openItems(goingOn(closed, `${line}\n${receipt("2026-01-10", 1002, 60)}`))).toEqual([]);
  });

  test("the next number, the contacts and what a rule names outlast the invoices", () => {
    const closed = closing([
      ...[paidSale("2025-01-01", 7), paidSale("2025-02-01", 8), paidSale("2025-03-01", 950), LAST_SALE],
      "contact ; Acme ; Leeds\ncategorize ; acme ; #7",
    ]);
    expect(numbersIn(closed)).toEqual(["#7", "#950", "#900"]);
    expect(nextInvoiceNumber(closed.reopen())).toBe("951");
    expect(closed.reopen().journal.business.contacts.size).toBe(1);
  });

  test("without the open period's records, a deposit still has its invoice", () => {
    const rows = [receipt("2025-12-01", 901, 30), sale("2026-01-10", 901, 100), sale("2026-01-11", 902, 5)];
    const closed = closing([LAST_SALE, ...rows], END, false);
    expect(numbersIn(closed)).toEqual(["#900", "#901"]);
    expect(problemsOf(closed.reopen())).toEqual([]);
  });
});

describe("tax returns", () => {
  const TAX = "tax ; Standard ; 20% ; VAT\ntaxOn ; Software ; Standard";
  const purchase = (date, amount) => `transfer ; @${date} ; Checking ; Software ; ${amount}`;
  const YEAR = [
    TAX,
    sale("2025-02-01", 101, 1000, " ; Standard"),
    purchase("2025-05-01", 120),
    purchase("2025-11-01", 60),
  ];
  const filed = (...amounts) =>
    amounts.map((amount, index) => `taxFiled ; @2025-${["03-31", "06-30", "09-30", "12-31"][index]} ; ${amount}`);
  const dues = (book) => returns(book, "from correction due");

  test("the one that is not yet filed stays, with the correction that is waiting", () => {
    const closed = closing([...YEAR, "taxReturn ; quarterly", ...filed(190, -20, 0)]);
    expect(closed.tabs.sheetSettings.filter((row) => /^tax(Return|Filed)/.test(row))).toEqual([
      "taxReturn;quarterly;;;2025-10-01;190",
    ]);
    expect(dues(closed.reopen())).toEqual(["2025-10-01 10 0"]);
  });

  test("a receipt that turns up late is a correction, also after a second closing", () => {
    const first = closing([...YEAR, "taxReturn ; quarterly", ...filed(200, -20, 0, -10)]);
    const late = goingOn(first, `${purchase("2025-06-01", 30)}\n${purchase("2026-02-01", 6)}`);
    expect(dues(late)).toEqual(["2026-01-01 -5 -6"]);
    expect(dues(oneBookOf(late, "2026-02-28").reopen())).toEqual(["2026-01-01 -5 -6"]);
  });

  test("one that a year's start parts stays whole, and filed", () => {
    const rows = [TAX, "taxReturn ; quarterly\nfiscalYearStart ; April ; 6", ...filed(-2, -25)];
    const purchases = [purchase("2025-01-10", 12), purchase("2025-04-01", 120), purchase("2025-06-01", 30)];
    const closed = closing([...rows, ...purchases], "2025-04-05");
    expect(returns(closed.reopen(), "from purchases due")).toEqual(["2025-04-01 125 -25"]);
  });

  test("a book that marks none as filed keeps the last, and is told of the others", () => {
    const closed = closing([...YEAR, "taxReturn ; quarterly"]);
    expect(dues(closed.reopen())).toEqual(["2025-10-01 0 -10"]);
    expect(closed.caveats.join()).toContain("3 earlier returns have no taxFiled row");
    expect(problemsOf(goingOn(closed, "taxFiled ; @2025-09-30 ; 4"))).toEqual(["closed-period sheetLater!B1"]);
  });

  test("without the open period's records, a closed return stays filed", () => {
    const closed = closing([...YEAR, "taxReturn ; quarterly", ...filed(200, -20, 0, -9).toSpliced(2, 1)], END, false);
    expect(returns(closed.reopen(), "from due")).toEqual(["2025-07-01 0", "2025-10-01 -9", "2026-01-01 -1"]);
  });
});

test.each([1, 2])("random business %i makes a OneBook, and sheds settled invoices in a closing", (seed) => {
  const { book, steps } = business(new Chance(seed));
  const whole = compile(steps.reduce((each, step) => step(each)(each), book));
  expect(openItems(oneBookOf(whole).reopen())).toEqual(openItems(whole));
  expect(numbersIn(oneBookOf(whole, "2026-12-31")).length).toBeLessThan(whole.bookkeeping.business.invoices.all.length);
});

test.each([
  ["Acme", "Birch", "Invoice 101 to Acme"],
  ["quarterly", "quarterly ; ; cash", "the tax return's"],
  ["reportBasis ; cash", "", "Sales on 2025-04-01"],
  ["Tags ; shop", "Tags ; web", "under"],
  ["reportBy ; Tags", "reportBy ; Tags\ncashFlowAs ; Receivable ; investing", "operating cash flow"],
])("the proof notices when %s becomes %j", (was, is, said) => {
  const rows = `tax ; Standard ; 20% ; VAT\ntaxReturn ; quarterly\nreportBasis ; cash\nreportBy ; Tags
${sale("2025-03-01", 101, 100, " ; Standard ; ; Tags ; shop")}\n${receipt("2025-04-01", 101, 60)}`;
  const differences = (other) => findBusinessDifferences(bookWith(rows), bookWith(other), undefined);
  expect(differences(rows)).toEqual([]);
  expect(differences(rows.replace(was, is))[0].text).toContain(said);
});
