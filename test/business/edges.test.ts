import { expect, test } from "vitest";
import { compile, withEdits } from "../../src/engine/index.ts";
import { linesOf, pagesOf } from "../statements/pages.ts";
import { bookOf, problemsOf } from "../support/books.ts";
import { debitsOf, messagesOf } from "../support/figures.ts";
import { ACCOUNTS, bookWith, line, openItems, returns } from "./support.ts";

const invoice = (number, rest = "640 ; Sales", party = "Acme") =>
  `invoice ; @2026-01-10 ; ${number} ; ${party} ; ${rest}`;
const bill = (number, party, rest = "90 ; Travel") => `bill ; @2026-01-10 ; ${number} ; ${party} ; ${rest}`;
const TAX = "tax ; Standard ; 20% ; VAT";
const book = (...rows) => bookWith(rows.join("\n"));

test("of two bills with a line's number and amount, its name chooses", () =>
  expect(openItems(book(bill(55, "Oak"), bill(55, "Larch"), line("02-01", -90, "LARCH 55")), "party")).toEqual([
    "Oak",
  ]));

test("a line pays what a typed split has left open", () => {
  const split = line("01-20", 740, "Cheque", "#1:100|#2");
  expect(openItems(book(invoice(1), invoice(2), split, line("02-01", 540, "REF 1")))).toEqual([]);
});

test.each([
  ["4711", ["possible-duplicate sheet1!A8"]],
  ["471", []],
  ["2026", []],
])("a part payment to Sales with the number %s and no name gets %j", (number, problems) =>
  expect(problemsOf(book(invoice(number), line("02-01", 100, `REF ${number}`, "Sales")))).toEqual(problems),
);

test("of two payments on one day, the later row overpays, and names the invoice's", () => {
  const paid = book(invoice(1), line("02-01", 600, "A", "#1"), line("02-01", 100, "B", "#1"));
  expect([problemsOf(paid), messagesOf(paid)]).toEqual([["overpaid sheet1!A9"], expect.stringContaining("sheet1!C7")]);
});

test("a bill cannot go to Receivable", () => {
  const wrong = book("account ; Receivable ; Asset", invoice(1), bill(2, "Oak", "90 ; Receivable"));
  expect([problemsOf(wrong), messagesOf(wrong)]).toEqual([["bad-value sheet1!F9"], expect.stringContaining("Expense")]);
});

test("a supplier with a colon in its name can be paid", () => {
  const rows = [bill(55, "Oak: Timber"), bill(55, "Larch"), line("02-01", -90, "OAK 55")];
  expect(book(...rows).bookkeeping.payingLines.map((each) => each.invoice.reference)).toEqual(["#55 Oak"]);
});

test("the fix for a line that a rule takes leaves the rule's other lines alone", () => {
  const lines = [line("02-01", 640, "ACME"), line("02-01", 5, "ACME"), line("01-02", 640, "ACME")];
  const before = bookOf([ACCOUNTS, "categorize ; acme ; Sales", invoice(1), ...lines].join("\n"));
  const after = compile(withEdits(before, compile(before).problems[0].choices[0].edits));
  expect([problemsOf(after), openItems(after), debitsOf(after, "Sales")]).toEqual([[], [], "-1285"]);
});

test.each([
  ["", 10, ["odd-tax sheet1!A9"], 0],
  ["", 20, [], 20],
  ["taxOn ; Software ; Standard", 10, [], 10],
  ["taxOn ; Software ; Standard", 30, ["odd-tax sheet1!A9"], 0],
  ["", 30, [], 0],
])("with '%s', a typed line of %d on 100 gets %j and reclaims %d", (row, tax, problems, reclaimed) => {
  const split = book(TAX, "taxReturn ; yearly", line("02-01", -100 - tax, "Shop", `VAT:${tax}|Software`), row);
  expect([problemsOf(split), returns(split, "reclaimed").map(Number)]).toEqual([problems, [reclaimed]]);
});

test("a stated tax takes the nearest rate that is no reverse charge", () => {
  const payment = "transfer ; @2026-02-01 ; Checking ; Software ; 110 ; Licence ; Tax ; 10";
  expect(debitsOf(book("tax ; Abroad ; 10% ; VAT ; ; reverse", TAX, payment), "VAT")).toBe("10");
});

test("a return adds up its codes, and ties to the account by name", () => {
  const rows = [TAX, "tax ; Low ; 5% ; VAT", "taxReturn ; yearly ; January ; cash"];
  const sales = [
    invoice(1, "100 ; Sales ; standard"),
    invoice(1, "40 ; Sales ; Low"),
    invoice(2, "10 ; Sales ; Standard"),
  ];
  const page = pagesOf(book(...rows, ...sales, line("02-01", 162, "Acme", "#1"))).taxReturn;
  expect(
    linesOf(page.tables[0])
      .slice(1)
      .map((each) => each.trim()),
  ).toEqual([
    "Standard, 20%;100;20;0;0;20",
    "Low, 5%;40;2;0;0;2",
    "All codes;140;22;0;0;22",
    "Due to pay;;;;;22",
    "How this ties to VAT",
    "Due on these returns;;;;;22",
    "Tax on what is unpaid or written off;;;;;2",
    "Owed in VAT, after all entries;;;;;24",
  ]);
});

test("a correction's note gives the new figure and the return that takes it", () => {
  const filed = book(TAX, "taxReturn ; quarterly", invoice(1, "100 ; Sales ; Standard"), "taxFiled ; @2026-03-31 ; 15");
  expect(messagesOf(filed)).toMatch(/gives 20\.00 .* 5\.00 is a correction in the return for Apr 2026/);
});
