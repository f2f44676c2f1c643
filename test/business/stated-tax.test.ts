import { describe, expect, test } from "vitest";
import { problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { ABROAD, bill, book, BOXES, codesOn, debits, LOW, STANDARD, YEARLY } from "./rows.ts";
import { line, openItems, returns } from "./support.ts";

const CODES = [STANDARD, LOW, ABROAD, "tax ; Zero ; 0% ; VAT", YEARLY];
/** A test's own rows start in row 12. */
const taxed = (...rows) => book(CODES, ...rows);
const paid = (amount, category, tax) => `${line("02-03", amount, "Shop", category)} ; Tax ; ${tax}`;
const on = (account, code) => `taxOn ; ${account} ; ${code}`;

describe("a receipt that mixes rates", () => {
  test.each([
    ["Low", -225, "Travel:105|Software", 25, "100 100 25"],
    ["Low", -225, "Software:120|Travel", 25, "100 100 25"],
    ["Low", 225, "Software:120|Travel", 25, "-100 -100 -25"],
    ["Low", -225, "Software:120|Travel", 25.01, "99.99 100 25.01"],
    ["Low", -225, "Software:120|Travel", 12.5, "110 102.5 12.5"],
    ["Zero", -220, "Software:120|Travel", 20, "100 100 20"],
    ["Zero", -220, "Travel:100|Software", 19.99, "100.01 100 19.99"],
  ])("with travel at %s, %d as %s with a tax of %d leaves %s", (code, amount, split, tax, figures) => {
    const mixed = taxed(on("Software", "Standard"), on("Travel", code), paid(amount, split, tax));
    expect([problemsOf(mixed), debits(mixed, "Software Travel VAT")]).toEqual([[], figures]);
  });

  test("keeps each line under its own code", () => {
    const mixed = taxed(on("Software", "Standard"), on("Travel", "Low"), paid(-225, "Travel:105|Software", 25));
    expect(codesOn(mixed)).toEqual(["Standard 20", "Low 5"]);
  });

  test("is still held to the highest of them", () =>
    expect(
      problemsOf(taxed(on("Software", "Standard"), on("Travel", "Low"), paid(-225, "Travel:105|Software", 45))),
    ).toEqual(["odd-tax sheet1!L14"]));
});

describe("an amount of tax on a payment", () => {
  test.each([
    ["is shared by the amounts", [], -360, "Software:120|Travel", 60, "100 200 60"],
    ["leaves the last the rounding", [], -20, "Software:10|Travel", 3.33, "8.33 8.34 3.33"],
    ["goes to the lines that have a code", [on("Software", "Standard")], -220, "Travel:100|Software", 20, "100 100 20"],
    ["is none of cash back's", [], -170, "Machine:50|Travel", 20, "0 100 20"],
    ["is none of a fee's that was kept back", [], 117, "Travel:-3|Sales", 20, "0 3 -20"],
    ["comes back with a refund", [], 120, "Travel", 20, "0 -100 -20"],
    ["may have a minus sign", [], -120, "Travel", -20, "0 100 20"],
    ["may be 0", [on("Software", "Standard")], -120, "Software", "0.00", "120 0 0"],
  ])("%s", (_, rows, amount, category, tax, figures) => {
    const compiled = taxed(paid(amount, category, tax), rows);
    expect([problemsOf(compiled), debits(compiled, "Software Travel VAT")]).toEqual([[], figures]);
  });

  test.each([
    ["", -106, 6, "Low 6", ["odd-tax sheet1!L12"]],
    ["", -118, 18, "Standard 18", []],
    ["", -101, 1, "Low 1", []],
    ["Standard", -104, 4, "Standard 4", []],
    ["Zero", -105, 5, "Low 5", []],
    ["Abroad", -100, 20, "Abroad 20", []],
  ])("with the usual code '%s', %d with %d is returned as %s", (code, amount, tax, returned, problems) => {
    const compiled = taxed(paid(amount, "Travel", tax), code && on("Travel", code));
    expect([codesOn(compiled), problemsOf(compiled)]).toEqual([[returned], problems]);
  });

  test.each(["20", "Standard"])("comes out of an asset that is bought, as %s", (tax) =>
    expect(debits(taxed(paid(-120, "Machine", tax)), "Machine VAT")).toBe("100 20"),
  );

  test("does not count before any rate holds", () => {
    const early = book(`${STANDARD} ; @2026-06-01`, paid(-120, "Travel", 20));
    expect([debits(early, "Travel VAT"), messagesOf(early)]).toEqual([
      "120 0",
      expect.stringMatching(/^A tax of 20\.00 is not counted/),
    ]);
    expect(problemsOf(book(`${STANDARD} ; @2026-06-01`, paid(-120, "Travel", 0)))).toEqual([]);
  });

  test.each(["1,200", "7%", "some"])("that reads %s leaves the usual tax", (tax) => {
    const unread = taxed(on("Travel", "Low"), paid(-105, "Travel", `'${tax}`));
    expect([problemsOf(unread), debits(unread, "VAT")]).toEqual([["ignored-cell sheet1!L13"], "5"]);
    expect(messagesOf(unread)).toContain("Type Standard, Low, Abroad, Zero, none or the amount of tax.");
  });
});

describe("a supplier's own figure", () => {
  const stating = (amount, tax, more = "") =>
    taxed(bill(1, `${amount} ; Travel ; Standard ; ; Tax ; ${tax} ; ${more}`));

  // It may be off by 5 cents and a hundredth of itself.
  test.each([
    [24.5, 5, "29.5", ""],
    [24.45, 5, "29.45", "is more than 20% of 24.45"],
    [100, 20.25, "120.25", ""],
    [100, 20.26, "120.26", "A tax of 20.26 is more than 20% of 100.00"],
    [100, 99.99, "199.99", "is more than 20%"],
    [100, 100, "120", "A tax of 100.00 is too much"],
    [100, 12, "112", ""],
    [100, 0, "100", ""],
    [25.5, 5, "30.5", ""],
    [25.55, 5, "30.55", "counts as 5.00 of tax, which is less than 20% of 25.55. If you mean the rate, type 5%"],
  ])("on %d, %d makes %s", (amount, tax, total, message) => {
    const compiled = stating(amount, tax);
    expect([openItems(compiled, "total"), compiled.problems.length]).toEqual([[total], message ? 1 : 0]);
    expect(messagesOf(compiled)).toContain(message);
  });

  test("is held against the amount without it", () =>
    expect(messagesOf(stating(100, 19, "Gross ; yes"))).toContain("more than 20% of 81.00"));

  test("does not count beside the code none", () => {
    const none = taxed(bill(1, "100 ; Travel ; none ; ; Tax ; 20"));
    expect([problemsOf(none), openItems(none, "total")]).toEqual([["odd-tax sheet1!J12"], ["100"]]);
  });

  test("finds its rate where the line has no code", () =>
    expect(codesOn(taxed(bill(1, "100 ; Travel ; ; ; Tax ; 5"), bill(2, "-50 ; Travel ; ; ; Tax ; 10")))).toEqual([
      "Standard -10",
      "Low 5",
    ]));

  test("may be a code, which overrules the cell", () =>
    expect(openItems(taxed(bill(1, "100 ; Travel ; Standard ; ; Tax ; Low")), "total")).toEqual(["105"]));

  test.each([
    ["100", "19.99", "0 19.99 100 19.99"],
    ["-100", "19.99", "0 -19.99 -100 -19.99"],
    ["100", "20 ; Gross ; yes", "0 20 100 20"],
  ])("of a reverse charge on %s, %s, is on top of what is owed", (amount, tax, boxes) => {
    const reversed = taxed(bill(1, `${amount} ; Travel ; Abroad ; ; Tax ; ${tax}`));
    expect([problemsOf(reversed), returns(reversed, BOXES)]).toEqual([[], [boxes]]);
    expect(debits(reversed, "Payable VAT")).toBe(`${-amount} 0`);
  });
});
