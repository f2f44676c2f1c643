import { expect, test } from "vitest";
import { nextInvoiceNumber } from "../../src/engine/index.ts";
import { compileText } from "../support/books.ts";

const row = (number, { date = "03-10", amount = 100, kind = "invoice" } = {}) =>
  `${kind} ; @2026-${date} ; '${number} ; Acme ; ${amount} ; Sales`;
const nextAfter = (...rows) => nextInvoiceNumber(compileText(["account ; Sales ; Income", ...rows].join("\n")));

test.each([
  ["101", "102"],
  ["#101", "102"],
  ["INV-0099", "INV-0100"],
  ["2026-007", "2026-008"],
  ["7/2026", "8/2026"],
  ["99/A", "100/A"],
  ["12345678901234567890", "12345678901234567891"],
  ["First", "1"],
])("after %s comes %s", (last, next) => expect(nextAfter(row(last))).toBe(next));

test("a row with an error keeps its number, and a bill has none of ours", () => {
  expect(nextAfter(row(101), row(102, { amount: "lots", date: "13-45" }), row(900, { kind: "bill" }))).toBe("103");
});

test("the latest invoice's series goes on from its highest number", () => {
  const rows = [row("B-7", { date: "04-01" }), row("b-9"), row("A-50"), row("CN-1", { date: "05-01", amount: -5 })];
  expect(nextAfter(...rows)).toBe("b-10");
  expect(nextAfter(row(101), row(102, { amount: -5 }))).toBe("103");
});
