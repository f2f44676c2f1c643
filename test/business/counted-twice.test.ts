import { describe, expect, test } from "vitest";
import { problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, buttonsOf, debits, invoice, journal, mended, transfer } from "./rows.ts";
import { bookWith, line, openItems } from "./support.ts";

const WARNED = ["possible-duplicate"];
const codes = (...rows) => problemsOf(book(...rows)).map((each) => each.split(" ")[0]);
const OTHER_INCOME = "account ; Tips ; Income";

test.each([
  ["an invoice's, to other income", invoice(1), 640, "Tips", WARNED],
  ["an invoice's, to an expense", invoice(1), 640, "Travel", []],
  ["a bill's, to another expense", bill(1), -90, "Software", WARNED],
  ["a bill's, to income", bill(1), -90, "Sales", []],
  ["a bill's, to the asset that it is for", [bill(1, "80 ; Machine"), bill(1, "10 ; Travel")], -90, "Machine", WARNED],
  ["a bill's, to another asset", bill(1), -90, "Machine", []],
  ["a bill's, coming in", bill(1), 90, "Travel", []],
  ["a credit note's, going out", invoice(1, "-40 ; Sales"), -40, "Sales", WARNED],
  ["an invoice's, in a split with another", [invoice(1), invoice(2, "600 ; Sales")], 640, "#2:600|Sales", []],
])("an open amount: %s", (_, item, amount, category, problems) =>
  expect(codes(OTHER_INCOME, item, line("02-01", amount, "Paid", category))).toEqual(problems),
);

test.each([
  [invoice(1), 640],
  [bill(1), -90],
])("a line without a category counts nothing twice: %s", (item, amount) =>
  expect(codes(item, line("02-01", amount, "Paid"))).not.toContain("possible-duplicate"),
);

test("nor does an opening balance", () =>
  expect(codes(invoice(1), "setInitValue ; Checking ; Balance ; 640")).toEqual([]));

test.each([
  ["2049", 100, []],
  ["2050", 100, WARNED],
  ["20261", 100, WARNED],
  ["12026", 100, WARNED],
  ["4711", -100, []],
])("the number %s without a name, on %d, gets %j", (number, amount, problems) =>
  expect(codes(invoice(number), line("02-01", amount, `REF ${number}`, "Sales"))).toEqual(problems),
);

test.each([
  ["the oldest", "Paid", "#2"],
  ["the one whose name it has", "CEDAR", "#3"],
  ["the one whose number it has, before that", "CEDAR 1", "#1"],
])("of several items with its amount, it is offered %s", (_, text, reference) => {
  const items = [invoice(1), invoice(2, undefined, "Birch", "01-08"), invoice(3, undefined, "Cedar", "01-12")];
  expect(buttonsOf(book(items, line("02-01", 640, text, "Sales")))).toEqual([`It pays ${reference}`]);
});

describe("the sum of a supplier's oldest open bills", () => {
  const BILLS = [
    bill("C1", "5 ; Travel", "Oak", "01-20"),
    bill("B1", "1200 ; Travel", "OAK", "01-08"),
    bill("A1", "7 ; Travel", "Oak", "01-02"),
    transfer("01-22", "Checking ; #A1 ; 7"),
    bill("E1", "11 ; Travel", "Elm", "01-09"),
  ];

  test("is split among them by date, and leaves out what is paid", () => {
    const compiled = book(BILLS, line("02-01", -1205, "OAK", "Travel"));
    expect(buttonsOf(compiled)).toEqual(["It pays #B1:1200.00|#C1"]);
    expect(messagesOf(compiled)).toContain("2 items at once, from bill B1 from OAK on, which are still open");
    expect(openItems(mended(compiled))).toEqual(["E1 11"]);
  });

  test("has no button on a transfer, which takes no split", () => {
    const compiled = book(BILLS, transfer("02-01", "Checking ; Travel ; 1205 ; Oak"));
    expect([problemsOf(compiled), buttonsOf(compiled)]).toEqual([["possible-duplicate sheet1!A12"], []]);
  });

  test.each([
    [30, true],
    [31, false],
  ])("of %d bills is offered as a split: %s", (count, isOffered) => {
    const bills = Array.from({ length: count }, (_, index) => bill(`B${index + 1}`, "10 ; Travel"));
    expect(
      buttonsOf(book(bills, line("02-01", -10 * count, "OAK", "Travel")))
        .join()
        .includes("|"),
    ).toBe(isOffered);
  });
});

describe("the number and the total of a bill that is paid", () => {
  const PAID = [bill(4711), transfer("02-01", "Checking ; #4711 ; 50"), transfer("03-10", "Checking ; #4711 ; 40")];

  test("is pointed out near any of its payments, without a button", () => {
    const again = book(PAID, line("01-12", -90, "REF 4711", "Travel"));
    expect([messagesOf(again), buttonsOf(again)]).toEqual([
      expect.stringContaining("bill 4711 from Oak, which is paid already"),
      [],
    ]);
  });

  test("is quiet 21 days before the first", () =>
    expect(codes(PAID, line("01-11", -90, "REF 4711", "Travel"))).toEqual([]));

  test("is quiet while a part is open, and the number is short of telling", () =>
    expect(codes(bill(47), transfer("02-01", "Checking ; #47 ; 50"), line("02-02", -90, "REF 47", "Travel"))).toEqual(
      [],
    ));
});

describe("the button", () => {
  test("changes the far side of a transfer that pays a bill", () => {
    const compiled = book(bill(1), transfer("02-01", "Checking ; travel ; 90"));
    expect(messagesOf(compiled)).toContain(
      "This goes to Travel, but may pay bill 1 from Oak, which is still open and counts already",
    );
    expect([openItems(mended(compiled)), debits(mended(compiled), "Checking Travel")]).toEqual([[], "-90 90"]);
  });

  test.each([
    ["a typed split", [line("02-01", 640, "Acme", "Tips:40|Sales")]],
    ["a journal entry", journal("Checking 640, Sales")],
  ])("is not offered for %s", (_, rows) => {
    const compiled = book(OTHER_INCOME, invoice(1), rows);
    expect([compiled.problems[0].code, buttonsOf(compiled)]).toEqual(["possible-duplicate", []]);
  });

  test.each([
    ["alone", "@2026-02-01 ; ACME B ; 5", true],
    ["with a later one of its amount", "@2026-02-02 ; ACME B ; 640", true],
    ["with a twin, which the rule would take too", "@2026-02-01 ; ACME B ; 640", false],
  ])("adds a rule for a table's line that has no cell for it, %s", (_, other, isOffered) => {
    const compiled = bookWith(`${invoice(1)}\ncategorize ; acme ; Sales\ntable ; Lines ; Checking`, {
      Lines: `Date ; Description ; Amount\n@2026-02-01 ; ACME A ; 640\n${other}`,
    });
    expect([compiled.problems[0].code, buttonsOf(compiled).length > 0]).toEqual(["possible-duplicate", isOffered]);
    if (isOffered) expect([openItems(mended(compiled)), problemsOf(mended(compiled))]).toEqual([[], []]);
  });
});
