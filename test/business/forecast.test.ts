import { expect, test } from "vitest";
import { outlookOf } from "../../src/engine/index.ts";
import { compileCleanly } from "../support/books.ts";
import { figure } from "../support/figures.ts";

const BOOK = `
account ; Checking ; Bank
account ; Sales ; Income
account ; Parts ; Expense
account ; Tools ; Expense
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
tax ; Abroad ; 20% ; VAT ; ; reverse
taxOn ; Sales ; Standard
taxOn ; Parts ; Standard
taxOn ; Tools ; Standard
asOf ; @2026-01-31`;

test.each([
  ["a payment", "transfer ; @2026-01-05 ; Checking ; Parts ; 120", "Checking ; Parts", "120"],
  [
    "a refund",
    "transfer ; @2026-01-05 ; Checking ; Parts ; 120\ntransfer ; @2026-01-06 ; Parts ; Checking ; 12",
    "Checking ; Parts",
    "108",
  ],
  ["takings", "transfer ; @2026-01-05 ; Sales ; Checking ; 600", "Sales ; Checking", "600"],
  ["an invoice", "invoice ; @2026-01-05 ; 1 ; Acme ; 500 ; Sales", "Sales ; Checking", "600"],
  [
    "a split",
    "add ; Checking ; Date ; @2026-01-05 ; Minus ; 180 ; Category ; Tools:60|Parts",
    "Checking ; Parts",
    "120",
  ],
  [
    "an entry with its own line of tax",
    "journal ; @2026-01-05\ndebit ; Parts ; 100\ndebit ; Tools ; 50\ndebit ; VAT ; 30\ncredit ; Checking",
    "Checking ; Parts",
    "120",
  ],
  [
    "a reverse charge",
    "transfer ; @2026-01-05 ; Checking ; Parts ; 100 ; Parts ; Tax ; Abroad",
    "Checking ; Parts",
    "100",
  ],
])("the average of %s is what goes through the bank", (_, rows, accounts, expected) => {
  const book = compileCleanly(`${BOOK}\n${rows}\nforecast ; @2026-02-05 ; ${accounts} ; average|1`);
  expect(figure(outlookOf(book).transfers[0].amount)).toBe(expected);
});
