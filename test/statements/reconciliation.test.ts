import { expect, test } from "vitest";
import { decimalToText, isTotal } from "../../src/engine/index.ts";
import { lazyResult } from "../../src/node/result.ts";
import { compileText } from "../support/books.ts";
import { linesOf, pagesOf } from "./pages.ts";

const BOOK = `
account ; Checking ; Bank
account ; Visa ; Card
setInitValue ; Checking ; Balance ; 1000
add ; Checking ; Date ; @2026-01-10 ; Minus ; 100 ; Status ; cleared
add ; Checking ; Date ; @2026-01-28 ; Minus ; 75 ; Status ; cleared 2026-02-28 ; Description ; Check 1042
add ; Checking ; Date ; @2026-02-27 ; Plus ; 40
statement ; Checking ; ; @2026-01-31 ; ; 900
statement ; Checking ; ; @2026-02-28 ; ; 825
setInitValue ; Visa ; Balance ; 200
add ; Visa ; Date ; @2026-01-30 ; Minus ; 30 ; Description ; Fuel
statement ; Visa ; ; @2026-01-31 ; ; 212`;

test.each([
  ["without", BOOK],
  ["with", `${BOOK}\naccount ; Food ; Expense`],
])("%s double entry, the page leads from the bank's balance to the book's, and marks a difference", (_, text) => {
  const { subtitle, tables } = pagesOf(compileText(text)).reconciliation;
  expect(subtitle).toBe("The book differs from the bank on 1 of 3 statements");
  expect(linesOf(tables[0])).toEqual([
    "Checking",
    " 31 Jan 2026;900;-75;0;825",
    "  28 Jan 2026: Check 1042;;-75",
    " 28 Feb 2026;825;40;0;865",
    "  27 Feb 2026: no description;;40",
    "Visa (owed)",
    " 31 Jan 2026;212;30;-12!;230",
    "  30 Jan 2026: Fuel;;30",
  ]);
});

test("every figure of the page is the sum of its terms", () => {
  const valueOf = (figure) => (figure.kind === "cell" ? figure.cell.field.get(figure.cell.record) : figure.value);
  const [{ rows }] = pagesOf(compileText(BOOK)).reconciliation.tables;
  const totals = rows.flatMap(({ cells }) => cells.filter(isTotal));
  const sums = totals.map((total) =>
    total.terms().reduce((sum, { sign, figure }) => sum + BigInt(sign) * valueOf(figure), 0n),
  );
  expect(sums.map((sum) => decimalToText(sum))).toEqual(totals.map(({ value }) => decimalToText(value)));
  expect(totals).toHaveLength(15);
});

test("the result has the figures as text", () => {
  expect(lazyResult(compileText(BOOK)).reconciliations).toEqual([
    { account: "Checking", date: "2026-01-31", bank: "900", outstanding: "-75", book: "825" },
    { account: "Checking", date: "2026-02-28", bank: "825", outstanding: "40", book: "865" },
    { account: "Visa", date: "2026-01-31", bank: "212", outstanding: "30", book: "230" },
  ]);
});

test("a book without a statement's balance has neither the page nor the member", () => {
  const compiled = compileText(BOOK.replace(/^statement.*$/gm, ""));
  expect(pagesOf(compiled)).not.toHaveProperty("reconciliation");
  expect(lazyResult(compiled)).not.toHaveProperty("reconciliations");
});
