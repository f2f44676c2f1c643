import { expect, test } from "vitest";
import { compile, withEdits } from "../../src/engine/index.ts";
import { problemsOf } from "../support/books.ts";
import { bookWith, line, openItems } from "./support.ts";

const TAX = "tax ; S ; 20% ; VAT";
const invoice = (number, rest = "640 ; Sales", party = "Acme", date = "2026-01-10") =>
  `invoice ; @${date} ; ${number} ; ${party} ; ${rest}`;
const bill = (number, party, amount = 90) => `bill ; @2026-01-10 ; ${number} ; ${party} ; ${amount} ; Travel`;
const taxed = (count) => Array.from({ length: count }, (_, at) => invoice(at + 1, "100 ; Sales ; S"));
const regular = (party) => [1, 2, 3].map((number) => invoice(number, "100 ; Sales", party));
const priced = (number, price, quantity) => invoice(number, `${price} ; Sales ; ; ; Quantity ; ${quantity}`);
const RAISED = [TAX, "tax ; S ; 25% ; VAT ; @2026-02-01", ...taxed(1)];
const credit = (rest, party = "Acme") => invoice("CN1", rest, party, "2026-02-10");
const RETURN = [TAX, "taxReturn ; quarterly", ...taxed(1)];

// A book's own rows start in row 7.
test.each([
  ["a number that became a date", [invoice("@2026-01-01")], "shifted-cells sheet1!C7"],
  ["an amount for the number", [invoice("640.5", "101 ; Sales")], "shifted-cells sheet1!C7"],
  ["a number with a point", [invoice("26.1", "640.5 ; Sales")], ""],
  ["a name for the number", [invoice("Acme", "640 ; Sales", "101")], "shifted-cells sheet1!C7"],
  ["a name for a lettered number", [invoice("Acme", "640 ; Sales", "INV-101")], "shifted-cells sheet1!C7"],
  ["a word as a number", [invoice("January", "640 ; Sales", "O2")], ""],
  ["a customer's number", [invoice("101", "640 ; Sales", "4711")], ""],
  ["a due date a year off", [invoice(1, "640 ; Sales ; ; @2027-01-11")], "odd-date sheet1!H7"],
  ["a year to pay", [invoice(1, "640 ; Sales ; ; @2027-01-10")], ""],
  ["many days to pay", [invoice(1, "640 ; Sales ; ; 400")], ""],
  ["a bill's number spelt twice", [bill("B-077", "Oak"), bill("B77", "Oak")], "possible-duplicate sheet1!C8"],
  ["a supplier spelt twice", [bill("B77", "Oak"), bill("B77", "Oak Ltd")], "possible-duplicate sheet1!C8"],
  ["two suppliers", [bill("B77", "Oak"), bill("B77", "Larch")], ""],
  ["two amounts", [bill("B-77", "Oak"), bill("B77", "Oak", 91)], ""],
  ["a second line without its code", [TAX, ...taxed(1), invoice(1, "5 ; Sales")], "odd-tax sheet1!G9"],
  ["one invoice in six without it", [TAX, ...taxed(5), invoice(9)], "odd-tax sheet1!G13"],
  ["one in five", [TAX, ...taxed(4), invoice(9)], ""],
  ["the code none", [TAX, ...taxed(5), invoice(9, "5 ; Sales ; none")], ""],
  ["the pair Tax", [TAX, ...taxed(5), invoice(9, "5 ; Sales ; ; ; Tax ; none")], ""],
  ["one from before the tax", [TAX, invoice(9, "5 ; Sales", "Acme", "2026-01-09"), ...taxed(5)], ""],
  ["a gross amount as net", [TAX, ...taxed(1), line("02-01", 100, "Acme", "#1")], "odd-tax sheet1!E8"],
  ["another part", [TAX, ...taxed(1), line("02-01", 101, "Acme", "#1")], ""],
  ["a part of a gross one", [TAX, invoice(1, "120 ; Sales ; S ; ; Gross ; yes"), line("02-01", 100, "A", "#1")], ""],
  ["a payment 271 days early", [invoice(1), "transfer ; @2025-04-14 ; #1 ; Checking ; 640"], "odd-date sheet1!A8"],
  ["one 270 days early", [invoice(1), "transfer ; @2025-04-15 ; #1 ; Checking ; 640"], ""],
  ["an early deposit", [invoice(1), "transfer ; @2025-02-01 ; #1 ; Checking ; 64"], ""],
  [
    "another customer's number",
    [invoice(1), invoice(2, "900 ; Sales", "Birch"), line("02-01", 640, "ACME", "#2")],
    "odd-name sheet1!A9",
  ],
  [
    "a part that is another's all",
    [invoice(1), invoice(2, "900 ; Sales", "Birch"), line("02-01", 640, "Post", "#2")],
    "",
  ],
  ["a part of the same customer's", [invoice(1), invoice(2, "900 ; Sales"), line("02-01", 640, "ACME", "#2")], ""],
  ["a code's first year", [`${TAX} ; @2062-01-01`, ...taxed(1)], "odd-date sheet1!E7"],
  ["a taxOn row's", [TAX, "taxOn ; Travel ; S ; @2029-01-10", ...taxed(1)], "odd-date sheet1!D8"],
  ["a rate that is known ahead", [TAX, "tax ; S ; 21% ; VAT ; @2029-01-09", ...taxed(1)], ""],
  ["a code that is reversed and not", [`${TAX} ; ; reverse`, TAX], "duplicate-row sheet1!C7"],
  ["a code with two accounts", ["account ; GST ; Liability", TAX, "tax ; S ; 20% ; GST"], "duplicate-row sheet1!C8"],
  ["a filed return's sign", [...RETURN, "taxFiled ; @2026-03-31 ; -20"], "odd-sign sheet1!C10"],
  ["a filed return's year", [...RETURN, "taxFiled ; @2025-03-31 ; 20"], "odd-date sheet1!B10"],
  ["a misspelt customer", [...regular("Acme"), invoice(9, "5 ; Sales", "Acne")], "odd-name sheet1!D10"],
  ["one who has a contact row", [...regular("Acme"), invoice(9, "5 ; Sales", "Acne"), "contact ; Acne"], ""],
  ["one who comes again", [...regular("Acme"), invoice(8, "5 ; Sales", "Acne"), invoice(9, "5 ; Sales", "Acne")], ""],
  ["one near a rare customer", [...regular("Acme").slice(1), invoice(9, "5 ; Sales", "Acne")], ""],
  ["numbered customers", [...regular("Flat 1"), invoice(9, "5 ; Sales", "Flat 2")], ""],
  ["hours left out", [priced(1, 50, 8), priced(2, 50, "")], "missing-amount sheet1!J8"],
  ["no quantity at a price of its own", [priced(1, 50, 8), priced(2, 400, "")], ""],
  ["a price that is always for one", [priced(1, 50, 1), priced(2, 50, "")], ""],
  ["a line that asks for no quantity", [priced(1, 50, 8), invoice(2, "50 ; Sales")], ""],
  ["a credit note without its code", [TAX, ...taxed(1), credit("-40 ; Sales")], "odd-tax sheet1!G9"],
  [
    "one for a customer who paid no tax",
    [TAX, ...taxed(1), invoice(2, "9 ; Sales ; none", "Birch"), credit("-4 ; Sales", "Birch")],
    "",
  ],
  ["a credit note after the rate rose", [...RAISED, credit("-100 ; Sales ; S")], "odd-tax sheet1!G10"],
  ["one of an amount of its own", [...RAISED, credit("-40 ; Sales ; S")], ""],
  ["one that states its tax", [...RAISED, credit("-100 ; Sales ; S ; ; Tax ; 20")], ""],
  [
    "one for a later invoice",
    [...RAISED, invoice(2, "100 ; Sales ; S", "Acme", "2026-02-10"), credit("-100 ; Sales ; S")],
    "",
  ],
  [
    "one of the earlier one's amount",
    [...RAISED, invoice(2, "70 ; Sales ; S", "Acme", "2026-02-02"), credit("-100 ; Sales ; S")],
    "odd-tax sheet1!G11",
  ],
  ["tax paid as a cost", [...RETURN, line("04-01", -20, "HMRC VAT", "Travel")], "odd-tax sheet1!A10"],
  ["tax paid 70 days on", [...RETURN, line("06-09", -20, "GST Q1", "Travel")], "odd-tax sheet1!A10"],
  ["a payment 71 days on", [...RETURN, line("06-10", -20, "GST Q1", "Travel")], ""],
  ["tax paid to its account", [...RETURN, line("04-01", -20, "HMRC VAT", "VAT")], ""],
  ["another tax", [...RETURN, line("04-01", -21, "HMRC", "Travel")], ""],
  ["a fare of the same amount", [...RETURN, line("04-01", -20, "TAXI", "Travel")], ""],

  ["a nil return", [...RETURN, "taxFiled ; @2025-12-31 ; 0"], ""],
])("%s", (_, rows, problems) => expect(problemsOf(bookWith(rows.join("\n"))).join()).toBe(problems));

test("a misspelt customer is put right on every line of the invoice", () => {
  const book = bookWith(
    [...regular("Acme"), invoice(9, "5 ; Sales", "Acne"), invoice(9, "6 ; Sales", "Acne")].join("\n"),
  );
  const mended = compile(withEdits(book.book, book.problems[0].choices[0].edits));
  expect([problemsOf(mended), openItems(mended, "party open").at(-1)]).toEqual([[], "Acme 11"]);
});

const notesOf = (rows) => problemsOf(bookWith(rows.join("\n")), ["note"]).join();
const BOUGHT = [TAX, "taxOn ; Machine ; S", "transfer ; @2026-01-10 ; Checking ; Machine ; 1200"];

test.each([
  ["an invoice 61 days on", [invoice(1), invoice(2, "5 ; Sales", "Acme", "2026-03-12")], "post-dated sheet1!A8"],
  ["one 60 days on", [invoice(1), invoice(2, "5 ; Sales", "Acme", "2026-03-11")], ""],
  ["a payment", [invoice(1), line("06-01", 640, "Acme", "#1")], "post-dated sheet1!A8"],
  ["one after a stated day", [invoice(1), line("06-01", 640, "Acme", "#1"), "asOf ; @2026-02-01"], ""],
  ["a cost that neither page counts", [invoice(1), line("06-01", -5, "Bus", "Travel")], ""],
  [
    "a cost with tax",
    [...BOUGHT, line("06-01", -12, "Saw", "Machine"), "taxReturn ; quarterly"],
    "post-dated sheet1!A10",
  ],
  ["one with no return", [...BOUGHT, line("06-01", -12, "Saw", "Machine")], ""],
  [
    "money out of an asset",
    [...BOUGHT, line("02-01", 120, "Sold", "Machine"), "taxReturn ; quarterly"],
    "asset-refund sheet1!A10",
  ],
  ["the same with no return", [...BOUGHT, line("02-01", 120, "Sold", "Machine")], ""],
  [
    "a supplier's credit note",
    [...BOUGHT, "bill ; @2026-02-01 ; C1 ; Oak ; -100 ; Machine", "taxReturn ; quarterly"],
    "",
  ],
])("a guess about %s is noted where it matters", (_, rows, notes) => expect(notesOf(rows)).toBe(notes));
