import { describe, expect, test } from "vitest";
import { columnOf, problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { ABROAD, bill, book, BOXES, debits, invoice, LOW, mended, STANDARD, transfer, YEARLY } from "./rows.ts";
import { line, openItems, returns } from "./support.ts";

const sale = (number, date, code = "Standard") => invoice(number, `100 ; Sales ; ${code}`, "Acme", date);
const totals = (...rows) => openItems(book(...rows), "total").join(" ");
const LICENCE = transfer("02-03", "Checking ; Software ; 120");

describe("a rate holds from its first day", () => {
  const SALES = [sale(1, "01-31"), sale(2, "02-01"), sale(3, "02-28"), sale(4, "03-01")];
  const [FEBRUARY, MARCH] = [`${STANDARD} ; @2026-02-01`, "tax ; standard ; 25% ; VAT ; @2026-03-01"];

  test.each([
    [[FEBRUARY, MARCH], "100 120 120 125"],
    [[MARCH, FEBRUARY], "100 120 120 125"],
    [[MARCH, STANDARD], "120 120 120 125"],
    [[STANDARD, MARCH], "120 120 120 125"],
  ])("in any order of rows: %j", (rows, expected) =>
    expect([totals(rows, SALES), book(rows, SALES).problems]).toEqual([expected, []]),
  );

  test("and a reverse charge stays one at its new rate", () => {
    const compiled = book(ABROAD, "tax ; Abroad ; 25% ; VAT ; @2026-01-05", YEARLY, bill(1, "100 ; Travel ; Abroad"));
    expect([openItems(compiled, "total"), returns(compiled, BOXES)]).toEqual([["100"], ["0 25 100 25"]]);
  });
});

test.each([
  [[STANDARD, "tax ; standard ; 0.2 ; VAT"], "20"],
  [[STANDARD, "taxOn ; Software ; STANDARD"], "20"],
])("a row that says the same again is quiet: %j", (rows, tax) => {
  const compiled = book(rows, "taxOn ; Software ; Standard", LICENCE);
  expect([problemsOf(compiled), debits(compiled, "VAT")]).toEqual([[], tax]);
});

test("of two taxOn rows for the same days, the later stands, and the first is told so", () => {
  const compiled = book(STANDARD, "taxOn ; Software ; Standard", "taxOn ; Software ; none", LICENCE);
  expect([problemsOf(compiled), debits(compiled, "VAT")]).toEqual([["duplicate-row sheet1!C8"], "0"]);
  expect(messagesOf(compiled)).toContain("The row at sheet1!C9 says otherwise");
});

test.each([
  ["tax ; Standard ; 20% ; VAT ; soon", "E7"],
  ["tax ; Standard ; 20% ; VAT ; ; backwards", "F7"],
  ["tax ; Standard ; 20% ; Machine", "D7"],
])("%s takes no tax", (row, cell) => {
  const compiled = book(row, "taxOn ; Software ; Standard", LICENCE);
  expect([problemsOf(compiled).map((each) => each.split("!")[1]), debits(compiled, "Software")]).toEqual([
    [cell],
    "120",
  ]);
});

test.each([
  ["taxOn ; Software ; Standard ; soon", "date"],
  ["taxOn ; Software ; 20%", "No tax code is named"],
  ["taxOn ; VAT ; Standard", "No tax is taken out of VAT"],
  ["tax ; NONE ; 5% ; VAT", '"NONE" means no tax'],
  ["tax ; Low ; 5% ; Sales", "Sales is no Liability"],
])("%s is refused", (row, message) => {
  const compiled = book(STANDARD, row, LICENCE);
  expect([messagesOf(compiled), debits(compiled, "VAT")]).toEqual([expect.stringContaining(message), "0"]);
});

describe("an unknown code", () => {
  test.each([
    [[], 'No tax code is named "Exempt". Declare it in a tax row.'],
    [
      [STANDARD, LOW, "tax ; LOW ; 6% ; VAT ; @2026-06-01"],
      'No tax code is named "Exempt". Type Standard, Low or none.',
    ],
    [[STANDARD, "tax ; none ; 5% ; VAT", "tax ; ; 5% ; VAT"], "Type Standard or none."],
  ])("is told the codes of %j", (rows, message) =>
    expect(messagesOf(book(rows, sale(1, "01-10", "Exempt")))).toContain(message),
  );

  test("that is nearly a code has a button", () =>
    expect(openItems(mended(book(STANDARD, sale(1, "01-10", "Standrd"))), "total")).toEqual(["120"]));
});

describe("a rate in place of a code", () => {
  test("is that of the one code which has it on the day, and is no reverse charge", () =>
    expect(totals(ABROAD, STANDARD, LOW, "tax ; Later ; 20% ; VAT ; @2026-06-01", sale(1, "01-10", "'20%"))).toBe(
      "120",
    ));

  test("is refused where two have it", () =>
    expect(problemsOf(book(STANDARD, "tax ; Goods ; 20% ; VAT", sale(1, "01-10", "20%")))).toEqual([
      "bad-value sheet1!G9",
    ]));
});

describe("taxOn", () => {
  const ROWS = [STANDARD, ABROAD, "tax ; Zero ; 0% ; VAT", YEARLY];

  test.each([
    ["Zero", 120, "Sales", "120 0 0 0"],
    ["Abroad", 120, "Sales", "120 0 0 0"],
    ["Abroad", 50, "Travel", "0 -10 -50 -10"],
    ["Standard", -120, "Sales", "-100 -20 0 0"],
    ["Standard", 120, "Machine", "0 0 -100 -20"],
  ])("with %s, %d to %s is returned as %s", (code, amount, account, boxes) => {
    const compiled = book(ROWS, `taxOn ; ${account} ; ${code}`, line("02-03", amount, "Shop", account));
    expect([problemsOf(compiled), returns(compiled, BOXES)]).toEqual([[], [boxes]]);
  });

  test("makes no record of a tax of 0", () => {
    const compiled = book(ROWS, "taxOn ; Travel ; Zero", bill(1), line("02-03", -7, "Bus", "Travel"));
    expect([columnOf(compiled, "VAT", "Net"), returns(compiled, BOXES)]).toEqual([[], ["0 0 97 0"]]);
  });

  test("takes nothing out of an opening balance", () =>
    expect(
      debits(book(ROWS, "taxOn ; Machine ; Standard", "setInitValue ; Machine ; Balance ; 120"), "Machine VAT"),
    ).toBe("120 0"));

  test("takes nothing more out of an invoice's payment, whatever its Tax cell says", () => {
    const compiled = book(ROWS, sale(1, "01-10"), `${line("02-03", 120, "Acme", "#1")} ; Tax ; Standard`);
    expect([problemsOf(compiled), debits(compiled, "Receivable VAT")]).toEqual([[], "0 -20"]);
  });

  test("gives the tax the payment's description, and the account that bore it", () => {
    const compiled = book(ROWS, "taxOn ; Travel ; Standard", line("02-03", -12, "Taxi", "Travel"));
    expect(["Description", "Against", "Debit"].flatMap((field) => columnOf(compiled, "VAT", field))).toEqual([
      "Taxi",
      "Travel",
      "2",
    ]);
  });
});

test("a code that starts far ahead is told its date, and is quiet in a book without entries", () => {
  expect(messagesOf(book(`${STANDARD} ; @2062-01-01`, LICENCE))).toContain("only from 2062-01-01");
  expect(problemsOf(book(`${STANDARD} ; @2062-01-01`))).toEqual([]);
});
