import { describe, expect, test } from "vitest";
import { problemsOf } from "../support/books.ts";
import { bill, book, BOXES, debits, invoice, journal, STANDARD, transfer, YEARLY } from "./rows.ts";
import { line, openItems, returns } from "./support.ts";

const SALE = invoice(1, "100 ; Sales ; Standard");
const on = (basis, ...rows) => book(STANDARD, `${YEARLY} ; ; ${basis}`, "account ; Owner ; Equity", ...rows);

describe("what settles an item without a bank is a payment, unless it goes to Income or Expense", () => {
  test.each(["accrual", "cash"])("a machine taken for an invoice has its tax reclaimed on the %s basis", (basis) => {
    const swapped = on(basis, SALE, transfer("02-03", "#1 ; Machine ; 120 ; In kind ; Tax ; Standard"));
    expect([problemsOf(swapped), returns(swapped, BOXES)]).toEqual([[], ["100 20 100 20"]]);
  });

  test.each(["accrual", "cash"])("so has a cost that the owner paid along with a bill, on the %s basis", (basis) => {
    const paid = on(basis, bill(7), journal("Software 120, #7 90, Owner", "Tax ; Standard"));
    expect([problemsOf(paid), returns(paid, BOXES)]).toEqual([[], ["0 0 100 20"]]);
  });

  test("and a cost that is set against a sale", () =>
    expect(returns(on("cash", transfer("02-03", "Sales ; Travel ; 120 ; Swap ; Tax ; Standard")), BOXES)).toEqual([
      "100 20 100 20",
    ]));

  test.each([
    ["Owner", "50 70"],
    ["Travel", "0 70"],
  ])("50 to %s leaves it paid and open by %s", (account, figures) =>
    expect(openItems(on("cash", SALE, transfer("02-03", `#1 ; ${account} ; 50`)), "paid open")).toEqual([figures]),
  );

  test("a discount beside a payment is part of it", () =>
    expect(openItems(on("cash", SALE, line("02-03", 57, "Acme", "#1:60|Travel")), "paid open")).toEqual(["60 60"]));

  test("a credit note that is set against it pays it", () => {
    const set = on("cash", SALE, invoice("C1", "-25 ; Sales ; Standard"), transfer("02-03", "#1 ; #C1 ; 30"));
    expect([openItems(set, "paid open"), returns(set, BOXES)]).toEqual([["30 90"], ["0 0 0 0"]]);
  });
});

describe.each([
  ["a Tax pair", transfer("02-03", "#1 ; Sales ; 60 ; Lost ; Tax ; Standard")],
  ["its own line of tax", journal("Sales 50, VAT 10, #1 -60")],
])("half is paid, and half is written off with %s", (_, rows) => {
  test.each(["accrual", "cash"])("so half of the tax is due on the %s basis", (basis) => {
    const half = on(basis, SALE, transfer("01-20", "#1 ; Checking ; 60"), rows);
    expect([problemsOf(half), returns(half, BOXES), debits(half, "VAT")]).toEqual([[], ["50 10 0 0"], "-10"]);
  });
});
