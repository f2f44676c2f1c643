import { describe, expect, test } from "vitest";
import { linesOf, pagesOf } from "../statements/pages.ts";
import { columnOf, problemsOf } from "../support/books.ts";
import { debitsOf } from "../support/figures.ts";
import { bookWith, openItems, returns } from "./support.ts";

/** A test's own rows start in row 12. */
const taxed = (rows, tabs, rule = "quarterly") =>
  bookWith(
    `tax ; Standard ; 20% ; VAT\ntax ; Low ; 0.05 ; VAT\ntax ; Abroad ; 20% ; VAT ; ; reverse\ntaxOn ; Software ; Standard\ntaxReturn ; ${rule}\n${rows}`,
    tabs,
  );

const paid = (cells) => `add ; Checking ; Date ; @2026-02-03 ; Minus ; 120 ; ${cells}`;
const TRANSFER = "transfer ; @2026-02-03 ; Checking ; Software ; 120 ; Licence";
const BOXES = "sales charged purchases reclaimed due";

describe("tax comes out of a payment", () => {
  test.each([
    [paid("Category ; Software"), "100", "0 0 100 20 -20"],
    [`categorize ; host ; Software\n${paid("Description ; HOSTCO")}`, "100", "0 0 100 20 -20"],
    [`categorize ; host ; Software ; ; Tax ; Low\n${paid("Description ; HOSTCO")}`, "114.29", "0 0 114.29 5.71 -5.71"],
    [`categorize ; host ; Software ; ; Tax ; Low\n${paid("Description ; HOSTCO ; Tax ; none")}`, "120", "0 0 0 0 0"],
    [paid("Category ; Software ; Tax ; 12.50"), "107.5", "0 0 107.5 12.5 -12.5"],
    [paid("Category ; Software ; Tax ; 0.05"), "114.29", "0 0 114.29 5.71 -5.71"],
    [paid("Category ; Software ; Tax ; 5%"), "114.29", "0 0 114.29 5.71 -5.71"],
    [paid("Category ; Software ; Tax ; Abroad"), "120", "0 24 120 24 0"],
    [paid("Category ; Travel:60|Software"), "50", "0 0 50 10 -10"],
    [paid("Category ; Travel:60|Software ; Tax ; Standard"), "50", "0 0 100 20 -20"],
    [paid("Category ; Machine:60|Software ; Tax ; Standard"), "50", "0 0 50 10 -10"],
    [paid("Category ; VAT:20|Software"), "100", "0 0 100 20 -20"],
    [paid("Category ; VAT:20|Travel"), "0", "0 0 100 20 -20"],
    [paid("Category ; VAT:110|Travel"), "0", "0 0 0 0 0"],
    [TRANSFER, "100", "0 0 100 20 -20"],
    ["transfer ; @2026-02-03 ; Software ; Checking ; 120", "-100", "0 0 -100 -20 20"],
    ["transfer ; @2026-02-03 ; Machine ; Software ; 120", "120", "0 0 0 0 0"],
    [
      "account ; Owner ; Equity\ntransfer ; @2026-02-03 ; Owner ; Software ; 120 ; ; Tax ; Standard",
      "100",
      "0 0 100 20 -20",
    ],
    ["journal ; @2026-02-03\ndebit ; Software ; 120\ncredit ; Checking", "100", "0 0 100 20 -20"],
    [
      "journal ; @2026-02-03 ; ; Tax ; 20\ndebit ; Software ; 60\ndebit ; Software ; 60 ; More\ncredit ; Checking",
      "100",
      "0 0 100 20 -20",
    ],
    ["journal ; @2026-02-03\ndebit ; Software ; 100\ndebit ; VAT ; 20\ncredit ; Checking", "100", "0 0 100 20 -20"],
    ["schedule ; @2026-02-03 ; Checking ; Software ; 60\nasOf ; @2026-03-31", "100", "0 0 100 20 -20"],
    ["taxOn ; Sales ; Standard\ntransfer ; @2026-02-03 ; Sales ; Checking ; 0.03", "0", "0.02 0.01 0 0 0.01"],
    [`taxOn ; Software ; none ; @2026-02-01\n${TRANSFER}`, "120", "0 0 0 0 0"],
    [`tax ; Standard ; 25% ; VAT ; @2026-02-03\n${TRANSFER}`, "96", "0 0 96 24 -24"],
    [
      "type ; Due ; Cost\naccount ; List ; Due\nadd ; List ; Date ; @2026-02-03 ; Cost ; 120\npost ; List ; Cost ; Software ; Checking",
      "100",
      "0 0 100 20 -20",
    ],
    [
      "type ; Due ; Cost ; Twice|c=Cost*2\naccount ; List ; Due\nadd ; List ; Date ; @2026-02-03 ; Cost ; 60\npost ; List ; Twice ; Software ; Checking",
      "100",
      "0 0 100 20 -20",
    ],
  ])("%s", (rows, software, boxes) => {
    const book = taxed(rows);
    expect(problemsOf(book)).toEqual([]);
    expect([debitsOf(book, "Software"), returns(book, BOXES)]).toEqual([software, [boxes]]);
    expect(book.journal.total("").value).toBe(0n);
  });

  test("in a table, by its own column", () => {
    const table =
      "Date ; Description ; Amount ; Category ; VAT\n@2026-02-03 ; A ; -120 ; Software\n@2026-02-04 ; B ; -105 ; Travel ; 5\n@2026-02-05 ; C ; -9 ; Software ; none";
    const book = taxed("table ; Spending ; Checking", { Spending: table });
    expect([problemsOf(book, ["error", "warning", "note"]), returns(book, BOXES)]).toEqual([[], ["0 0 200 25 -25"]]);
  });

  test("but a rate without its sign is not taken for an amount in silence", () => {
    const rows = ["-240 ; Software ; 20", "-840 ; Travel ; 5", "-120 ; Software ; 20", "-240 ; Software ; 20%"];
    const table = rows.map((row, index) => `@2026-02-0${index + 1} ; Shop ${index} ; ${row}`);
    const book = taxed("table ; Spending ; Checking", {
      Spending: ["Date ; Description ; Amount ; Category ; VAT rate", ...table].join("\n"),
    });
    expect(problemsOf(book)).toEqual(["odd-tax Spending!E1", "odd-tax Spending!E2", "odd-tax Spending!E3"]);
  });

  test.each([
    ["VAT code", "9", ["odd-tax Spending!E1"]],
    ["VAT %", "19", ["odd-tax Spending!E1"]],
    ["VAT code", "7", []],
    ["VAT rate", "0.2", []],
    ["VAT", "9", []],
    ["VAT (20%)", "40", []],
  ])("under the heading %s, %s gets %j", (heading, cell, problems) => {
    const book = taxed("tax ; 7 ; 7% ; VAT\ntable ; Spending ; Checking", {
      Spending: `Date ; Description ; Amount ; Category ; ${heading}\n@2026-02-03 ; Shop ; -240 ; Software ; ${cell}`,
    });
    expect(problemsOf(book)).toEqual(problems);
  });

  test("and leaves alone what was typed in the account itself", () => {
    const book = taxed("table ; Costs ; Software", { Costs: "Date ; Cost ; Category\n@2026-02-03 ; 120 ; Checking" });
    expect([columnOf(book, "Software", "Net"), returns(book, BOXES)]).toEqual([["120", "-20"], ["0 0 100 20 -20"]]);
  });
});

test.each([
  [`${TRANSFER} ; Tax ; Standrd`, "ignored-cell sheet1!H12", "20"],
  [`${TRANSFER} ; Tax ; 120`, "odd-tax sheet1!H12", "20"],
  [`${TRANSFER} ; Tax ; 24`, "odd-tax sheet1!H12", "24"],
  ["bill ; @2026-02-03 ; 1 ; Acme ; 500 ; Software ; ; ; Tax ; 20", "odd-tax sheet1!J12", "20"],
  [paid("Category ; VAT:20%|Travel"), "odd-tax sheet1!H12", "24"],
  [paid("Category ; VAT:8|Travel"), "odd-tax sheet1!A12", "8"],
  [`tax ; Standard ; 25% ; VAT\n${TRANSFER}`, "duplicate-row sheet1!C7", "24"],
  ["tax ; High ; 25 ; VAT\ntaxOn ; Travel ; High", "bad-value sheet1!C12", "0"],
  ["tax ; High ; 25% ; Travel", "bad-value sheet1!D12", "0"],
  ["tax ; none ; 25% ; VAT", "bad-value sheet1!B12", "0"],
  ["taxOn ; Checking ; Standard", "bad-value sheet1!B12", "0"],
  ["taxOn ; Travel ; High", "bad-value sheet1!C12", "0"],
  ["taxFiled ; @2026-04-30 ; 5", "bad-value sheet1!B12", "0"],
  ["taxReturn ; monthly", "duplicate-row sheet1!A11", "0"],
])("%s gets %s", (rows, problem, tax) => {
  const book = taxed(rows);
  expect([problemsOf(book), debitsOf(book, "VAT")]).toEqual([[problem], tax]);
});

test.each([
  ["invoice ; 100 ; Sales ; Abroad", "100", "100 0 0 0 0"],
  ["invoice ; 100 ; Sales ; 0.2", "120", "100 20 0 0 20"],
  ["invoice ; 100 ; Sales ; Standard ; ; Gross ; yes", "100", "83.33 16.67 0 0 16.67"],
  ["invoice ; -0.10 ; Sales ; Low", "-0.11", "-0.1 -0.01 0 0 -0.01"],
  ["bill ; 100 ; Software", "120", "0 0 100 20 -20"],
  ["bill ; 100 ; Software ; none", "100", "0 0 0 0 0"],
  ["bill ; 100 ; Software ; ; ; Tax ; 19.99", "119.99", "0 0 100 19.99 -19.99"],
  ["bill ; -100 ; Software ; ; ; Tax ; 19.99", "-119.99", "0 0 -100 -19.99 19.99"],
  ["bill ; 105 ; Machine ; ; ; Gross ; yes ; Tax ; 5", "105", "0 0 100 5 -5"],
  ["bill ; 100 ; Software ; Abroad", "100", "0 20 100 20 0"],
])("%s comes to %s", (row, total, boxes) => {
  const book = taxed(row.replace(" ; ", " ; @2026-02-03 ; 1 ; Acme ; "));
  expect([problemsOf(book), openItems(book, "total"), returns(book, BOXES)]).toEqual([[], [total], [boxes]]);
});

const SALE = "invoice ; @2026-03-20 ; 1 ; Acme ; 1000 ; Sales ; Standard";

describe("on the cash basis", () => {
  const cash = (rows) => taxed(rows, {}, "monthly ; ; cash");

  test("the last payment takes the rounding", () => {
    const payments = [3, 4, 5].map((month) => `transfer ; @2026-0${month}-25 ; #1 ; Checking ; 400`);
    expect(returns(cash([SALE, ...payments].join("\n")), "sales charged")).toEqual([
      "333.33 66.67",
      "333.33 66.67",
      "333.34 66.66",
    ]);
  });

  test("what is overpaid bears no tax", () =>
    expect(returns(cash(`${SALE}\ntransfer ; @2026-03-25 ; #1 ; Checking ; 1300`), "due")).toEqual(["200"]));

  test.each([
    ["accrual", "0"],
    ["cash", "0"],
  ])("a write-off that takes its tax back leaves nothing due, as on the %s basis", (basis, due) => {
    const book = taxed(
      `${SALE}\ntransfer ; @2026-03-25 ; #1 ; Travel ; 1200 ; ; Tax ; Standard`,
      {},
      `yearly ; ; ${basis}`,
    );
    expect([returns(book, "due"), debitsOf(book, "VAT")]).toEqual([[due], "0"]);
  });
});

describe("a filed return", () => {
  const LATE = `${SALE}\ntransfer ; @2026-03-28 ; Checking ; Software ; 60\ntaxFiled ; @2026-03-31 ; 200`;
  const NEXT = "invoice ; @2026-04-20 ; 2 ; Acme ; 500 ; Sales ; Standard";

  test.each([
    ["", ["0 200", "-10 -10"]],
    [`${NEXT}\ntaxFiled ; @2026-06-30 ; 90`, ["0 200", "-10 90"]],
    [`${NEXT}\ntaxFiled ; @2026-06-30 ; 100`, ["0 200", "0 100", "-10 -10"]],
    [`${NEXT}\ntaxFiled ; @2026-06-30 ; 96`, ["0 200", "-4 96", "-6 -6"]],
  ])("is corrected once, with %j", (rows, expected) => {
    const book = taxed(`${LATE}\n${rows}`);
    expect(returns(book, "correction due")).toEqual(expected);
    expect(problemsOf(book, ["error", "warning", "note"])).toEqual(["tax-correction sheet1!C14"]);
  });

  test("stays when its only invoice moves to the next period", () =>
    expect(returns(taxed(`${SALE}\ntaxFiled ; @2025-12-31 ; 200`), "correction due")).toEqual(["0 200", "-200 0"]));

  test("shows on the page, which ties to the tax account", () => {
    const book = taxed(`${LATE}\n${NEXT}\ntransfer ; @2026-05-07 ; Checking ; VAT ; 200`);
    const lines = linesOf(pagesOf(book).taxReturn.tables[0]).map((each) => each.replace(/^[^;]*/, ""));
    expect(lines.filter(Boolean)).toEqual([
      ...[";500;100;0;0;100", ";;;;;-10", ";;;;;90"],
      ...[";1000;200;50;10;190", ";;;;;10", ";;;;;200"],
      ...[";;;;;290", ";;;;;-200", ";;;;;90"],
    ]);
  });
});

test("quarters start in their first month", () =>
  expect(returns(taxed(SALE, {}, "quarterly ; November"), "from to")).toEqual(["2026-02-01 2026-04-30"]));

test("returns over centuries are refused at their row", () =>
  expect(problemsOf(taxed(`${SALE}\nasOf ; @2500-01-01`), ["error"])).toEqual(["too-large sheet1!A11"]));

test("a wrong rate is the one problem, though invoices that bear it are paid", () => {
  const rows = "invoice ; @2026-03-02 ; 1 ; Acme ; 100 ; Sales ; High\ntransfer ; @2026-03-09 ; #1 ; Checking ; 125";
  expect(problemsOf(taxed(`tax ; High ; 25 ; VAT\n${rows}`))).toEqual(["bad-value sheet1!C12"]);
});
