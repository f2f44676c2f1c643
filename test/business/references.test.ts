import { expect, test } from "vitest";
import { columnOf, problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, buttonsOf, invoice, mended } from "./rows.ts";
import { line, openItems } from "./support.ts";

const OAKS = [
  bill(5, "10 ; Travel", "Oak"),
  bill(5, "20 ; Travel", "Oak Yard"),
  bill(5, "30 ; Travel", "Elm Tree Farm"),
];
const pay = (category, amount = -1) => line("02-01", amount, "Paid", category);

test.each([
  ["#5 Oak", "9 20 30"],
  ["#5 oak y", "10 19 30"],
  ["#5 Elm Tree", "10 20 29"],
  ["# 5 E", "10 20 29"],
])("%s pays the bill whose whole name it has, or else its start", (category, open) => {
  const paid = book(OAKS, pay(category));
  expect([paid.problems, openItems(paid, "open").join(" ")]).toEqual([[], open]);
});

test("a number may have spaces in it, and a name after it", () => {
  const paid = book(bill("B 5"), bill("B 5", "30 ; Travel", "Elm"), bill("B"), pay("#B 5 Elm"));
  expect(openItems(paid, "open")).toEqual(["90", "29", "90"]);
});

test("a reference that fits several names them, and offers the first three", () => {
  const unclear = book(OAKS, bill(5, "40 ; Travel", "Ash"), pay("#5"));
  expect(buttonsOf(unclear)).toEqual(['Change to "#5 Oak"', 'Change to "#5 Oak Yard"', 'Change to "#5 Elm Tree Farm"']);
  expect(messagesOf(unclear)).toMatch(/^"#5" may be bill 5 from Oak, bill 5 from Oak Yard.* as in "#5 Oak"\./);
});

test.each(["Oak Yard: North", "Oak Yard | North", "Oak Yard:North"])(
  "%s is offered by what a split can hold",
  (party) => expect(buttonsOf(book(bill(5, undefined, party), OAKS[2], pay("#5")))[0]).toBe('Change to "#5 Oak Yard"'),
);

test("a mistyped number in a split is mended there alone, and keeps its amount", () => {
  const wrong = book(invoice("INV-2041"), invoice("A7"), pay("#INV-2014:600|#A7", 700));
  expect(messagesOf(wrong)).toContain('No invoice or bill is "#INV-2014"');
  expect(columnOf(mended(wrong), "Checking", "Category")).toEqual(["#INV-2041:600|#A7"]);
  expect(openItems(mended(wrong))).toEqual(["INV-2041 40", "A7 540"]);
});

test("only the first fifty mistyped numbers get a guess", () => {
  const payments = Array.from({ length: 51 }, (_, index) => pay("#INV-2014", index + 1));
  expect(buttonsOf(book(invoice("INV-2041"), payments))).toHaveLength(50);
});

test("the payment of an item in error adds no problem, but an unknown number beside it does", () => {
  const broken = bill(5, "ninety ; Travel");
  expect(problemsOf(book(broken, pay("#5 Oak")))).toEqual(["bad-amount sheet1!E7"]);
  expect(problemsOf(book(broken, pay("#6")))).toEqual(["bad-amount sheet1!E7", "unknown-invoice sheet1!J8"]);
});

test.each([
  ["an invoice and a bill", "640", "90", 40, "600 90"],
  ["an invoice and a bill", "640", "90", -40, "640 50"],
  ["two credit notes", "-640", "-90", 40, "-640 -50"],
  ["two credit notes", "-640", "-90", -40, "-600 -90"],
])("where %s of %s and %s share a number, %d leaves %s", (_, sale, cost, amount, open) => {
  const paid = book(invoice(5, `${sale} ; Sales`), bill(5, `${cost} ; Travel`), pay("#5", amount));
  expect([problemsOf(paid), openItems(paid, "open").join(" ")]).toEqual([[], open]);
  expect(messagesOf(paid)).toContain('An invoice and a bill are both "#5"');
});

test("of a bill and another supplier's credit note, money out pays the bill without a note", () => {
  const paid = book(bill(5), bill(5, "-30 ; Travel", "Elm"), pay("#5", -90));
  expect([paid.problems, openItems(paid, "party")]).toEqual([[], ["Elm"]]);
});
