import { expect, test } from "vitest";
import { printInvoice, rowResult } from "../../src/engine/index.ts";
import { OWED } from "../../src/engine/statements/owed.ts";
import { at } from "../assist/support.ts";
import { bookWith, line, openItems } from "./support.ts";

const ITEMS = `invoice ; @2026-03-01 ; 101 ; Acme ; 600 ; Sales
invoice ; @2026-03-02 ; CN1 ; Acme ; -100 ; Sales
invoice ; @2026-03-03 ; 102 ; Acme ; 300 ; Sales`;
const SET_OFF = "transfer ; @2026-03-04 ; #101 ; #CN1 ; 60";

const standing = (book, row) =>
  rowResult(book, at(`A${row}`))
    .summary.at(-1)
    .replace(/, due on.*|\.$/, "");

function printed(book, number) {
  const rows = [...printInvoice(book, number).sheet.rows()];
  const texts = rows.map(({ cells }) => cells.flatMap((cell) => cell?.value ?? []).join(" "));
  return texts.slice(texts.findIndex((text) => text.startsWith("Total")) + 1);
}

test.each([
  [SET_OFF, "60.00 is credited and 540.00 is open", "60.00 is set off and 40.00 is left to set off or refund"],
  [
    line("03-05", 500, "Acme", "#101:600|#CN1"),
    "500.00 is paid, 100.00 is credited and nothing is open",
    "100.00 is set off and nothing is open",
  ],
  [
    line("03-05", 530, "Acme", "#102:30|#101:600|#CN1"),
    "530.00 is paid, 70.00 is credited and nothing is open",
    "100.00 is set off and nothing is open",
  ],
  [line("03-05", -100, "Acme", "#CN1"), "600.00 is open", "100.00 is refunded and nothing is open"],
])("money is told from credit after %s", (row, invoice, credit) => {
  const book = bookWith(`${ITEMS}\n${row}`);
  expect([standing(book, 7), standing(book, 8)]).toEqual([invoice, credit]);
});

test("Owed and the printed sheets call a credit a credit, and the JSON's figures still add up", () => {
  const book = bookWith(`${ITEMS}\n${SET_OFF}\n${line("03-05", 200, "Acme", "#101")}`);
  expect(OWED.make(book).tables[0].rows.map(({ label }) => label)).toEqual(
    expect.arrayContaining([
      "Invoice 101 of 1 Mar 2026, 200.00 paid, 60.00 credited",
      "Credit note CN1 of 2 Mar 2026, 60.00 set off",
    ]),
  );
  expect(printed(book, "101").slice(0, 3)).toEqual(["Paid -200", "Credited -60", "Amount due 340"]);
  expect(printed(book, "CN1")).toEqual(["Set off -60", "Owed to you 40"]);
  expect(openItems(book, "total paid open")[0]).toBe("600 260 340");
});

test("an invoice that was only credited thanks nobody for a payment", () => {
  const book = bookWith(`${ITEMS.replace("-100", "-600")}\n${SET_OFF.replace("60", "600")}`);
  expect(printed(book, "101")).toEqual(["Credited -600", "Amount due 0"]);
});
