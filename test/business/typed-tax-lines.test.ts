import { describe, expect, test } from "vitest";
import { problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { ABROAD, book, BOXES, journal, LOW, STANDARD, YEARLY } from "./rows.ts";
import { line, returns } from "./support.ts";

const ON_SOFTWARE = "taxOn ; Software ; Standard";
const outcome = (compiled) => [compiled.problems.map(({ code }) => code).join(), ...returns(compiled, BOXES)];

test.each([
  ["a sale", "Checking 120, Sales -100, VAT -20", "", "100 20 0 0"],
  ["a refund from a supplier", "Checking 120, Travel -100, VAT -20", "", "0 0 -100 -20"],
  ["the lower rate", "Travel 100, VAT 5, Checking", "", "0 0 100 5"],
  ["two cents over the rate", "Travel 100, VAT 20.02, Checking", "", "0 0 100 20.02"],
  ["two cents under it", "Travel 100, VAT 19.98, Checking", "", "0 0 100 19.98"],
  ["three cents under it", "Travel 100, VAT 19.97, Checking", "odd-tax", "0 0 0 0"],
  ["two purchases", "Travel 100, Machine 50, VAT 30, Checking", "", "0 0 150 30"],
  ["a sale less a fee", "Checking 117, Travel 3, Sales -100, VAT -20", "", "100 20 0 0"],
  ["a swap", "Travel 100, VAT 20, Sales -100, VAT -20", "", "100 20 100 20"],
  ["a second line of tax", "Travel 100, VAT 20, VAT 5, Checking", "odd-tax", "0 0 100 20"],
  ["the tax office and a fine", "Travel 100, VAT 900, Checking", "", "0 0 0 0"],
  ["a refund from the tax office, less a fee", "Checking 10, Travel 100, VAT -110", "", "0 0 0 0"],
])("an entry's own line of tax, for %s", (_, lines, problems, boxes) =>
  expect(outcome(book(STANDARD, LOW, YEARLY, journal(lines)))).toEqual([problems, boxes]),
);

test("a line that fits no rate is named with its amount", () =>
  expect(messagesOf(book(STANDARD, journal("Travel 100, VAT 12, Checking")))).toMatch(/^12\.00 of this goes to VAT/));

test("a line goes by the rates of its own tax account", () => {
  const rows = ["account ; PST ; Liability", STANDARD, "tax ; Province ; 7% ; PST", ON_SOFTWARE, YEARLY];
  expect(outcome(book(rows, journal("Software 100, PST 7, Checking")))).toEqual(["", "0 0 100 7"]);
  expect(outcome(book(rows, journal("Software 100, PST 3, Checking")))).toEqual(["odd-tax", "0 0 0 0"]);
  expect(outcome(book(rows, journal("Travel 100, VAT 7, Checking")))).toEqual(["odd-tax", "0 0 0 0"]);
});

describe("on an account whose purchases are reverse charges", () => {
  const ROWS = [ABROAD, "taxOn ; Software ; Abroad", YEARLY];

  test("tax that a supplier did charge is reclaimed", () =>
    expect(outcome(book(STANDARD, ROWS, journal("Software 100, VAT 20, Checking")))).toEqual(["", "0 0 100 20"]));

  test("or is pointed out, where no other code has its rate", () =>
    expect(outcome(book(ROWS, journal("Software 100, VAT 20, Checking")))).toEqual(["odd-tax", "0 0 0 0"]));

  test.each([
    ["Software 100, VAT 20, VAT -20, Checking", "0 20 100 20"],
    ["Software 100, VAT -20, VAT 20, Checking", "0 20 100 20"],
    ["Checking 100, Software -100, VAT -20, VAT 20", "0 -20 -100 -20"],
  ])("two lines that cancel out are the reverse charge: %s", (lines, boxes) =>
    expect(outcome(book(STANDARD, ROWS, journal(lines)))).toEqual(["", boxes]),
  );
});

test.each(["Travel 100, VAT 20, VAT -20, Checking", "Travel 100, VAT -20, VAT 20, Checking"])(
  "elsewhere they reclaim nothing, and are pointed out: %s",
  (lines) => expect(outcome(book(STANDARD, YEARLY, journal(lines)))).toEqual(["odd-tax", "0 0 0 0"]),
);

describe("a percentage in a split", () => {
  const split = (name, type) => book(`account ; ${name} ; ${type}`, line("02-01", 120, "Till", `${name}:20%|Sales`));

  test.each(["GST", "Sales Tax", "SalesTax", "Output VAT", "MwSt_19"])("is no way to take out %s", (name) => {
    expect(problemsOf(split(name, "Liability"))).toEqual(["odd-tax sheet1!J8"]);
    expect(messagesOf(split(name, "Liability"))).toContain(`a percentage to ${name},`);
  });

  test.each([
    ["Renovation", "Liability"],
    ["Trust", "Liability"],
    ["Vatican", "Liability"],
    ["GST", "Expense"],
  ])("may go to %s, of type %s", (name, type) => expect(problemsOf(split(name, type))).toEqual([]));

  test("is pointed out for a tax row's account of any name", () =>
    expect(
      problemsOf(
        book("account ; Levy ; Liability", "tax ; L ; 20% ; Levy", line("02-01", 120, "Till", "Levy:20%|Sales")),
      ),
    ).toEqual(["odd-tax sheet1!J9"]));

  test.each([
    ["VAT:20%|Travel", ["odd-tax sheet1!D7"]],
    ["VAT:20|Travel", []],
    ["Software:20%|Travel", []],
  ])("of a schedule, %s gets %j", (to, problems) =>
    expect(problemsOf(book(`schedule ; @2026-02-01 ; Checking ; ${to} ; 120`, "asOf ; @2026-01-01"))).toEqual(problems),
  );
});
