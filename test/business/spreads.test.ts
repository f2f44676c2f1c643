import { describe, expect, test } from "vitest";
import { columnOf, problemsOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { book, debits, explained, transfer } from "./rows.ts";
import { line } from "./support.ts";

const spread = (accounts, total = 100, months = 3, first = "01-31") =>
  `spread ; @2026-${first} ; ${accounts} ; ${total} ; ${months}`;
const BOUGHT = transfer("01-05", "Checking ; Machine ; 100");
const inJune = (...rows) => book(...rows, "asOf ; @2026-06-30");

test("Explain says that the last part takes the rest", () =>
  expect(explained(inJune(BOUGHT, spread("Machine ; Travel")), "Travel", "Debit")).toEqual([
    ...["What the months before it leave of the total.", "The total 100.00 E8"],
  ]));

test("a book in which nothing has happened has no day, so nothing is spread", () => {
  const compiled = book(spread("Machine ; Travel"));
  expect([problemsOf(compiled), debits(compiled, "Travel")]).toEqual([[], "0"]);
});

test("income that was received ahead is earned month by month", () => {
  const rows = ["account ; Ahead ; Liability", transfer("01-05", "Ahead ; Checking ; 100"), spread("Sales ; Ahead")];
  expect([problemsOf(inJune(rows)), columnOf(inJune(rows), "Sales", "Credit")]).toEqual([
    [],
    ["33.33", "33.33", "33.34"],
  ]);
});

describe("more than an asset holds", () => {
  test("is said at its last spread, with what is lacking", () => {
    const compiled = inJune(
      BOUGHT,
      spread("Machine ; Travel", 60),
      spread("Machine ; Software", 50),
      spread("Machine ; Travel", 9, 3, "07-31"),
    );
    expect([problemsOf(compiled), messagesOf(compiled)]).toEqual([
      ["overspread sheet1!E9"],
      expect.stringContaining("10.00 more has left Machine"),
    ]);
  });

  test.each([
    ["it is used up to the cent", [BOUGHT, spread("Machine ; Travel")]],
    ["that day has not come", [BOUGHT, spread("Machine ; Travel", 180, 12)]],
    ["it opened at 0", ["setInitValue ; Machine ; Balance ; 0", spread("Machine ; Travel")]],
    ["it is a bank, which may be overdrawn", [transfer("01-05", "Sales ; Checking ; 10"), spread("Checking ; Travel")]],
    ["a schedule did it, and no spread", [BOUGHT, "schedule ; @2026-01-31 ; Machine ; Travel ; 40"]],
    ["it is an expense", [transfer("01-05", "Checking ; Software ; 10"), spread("Software ; Travel")]],
    [
      "only a sale took it below 0",
      [BOUGHT, transfer("02-05", "Machine ; Checking ; 150"), spread("Machine ; Travel", 0)],
    ],
  ])("is quiet where %s", (_, rows) => expect(problemsOf(inJune(rows))).toEqual([]));
});

describe("a cost that went straight to the expense", () => {
  test("is named where a spread has its total", () => {
    const compiled = inJune(
      transfer("01-05", "Checking ; Travel ; 100"),
      spread("Machine ; Software"),
      spread("Machine ; Travel"),
    );
    expect(problemsOf(compiled)).toEqual(["possible-duplicate sheet1!E9"]);
    expect(messagesOf(compiled)).toMatch(/^Machine holds nothing to spread, .* straight to Travel at .*A7/);
  });

  test.each([
    ["another amount", [transfer("01-05", "Checking ; Travel ; 99"), spread("Machine ; Travel")]],
    ["the spread's own single part", [spread("Machine ; Travel", 100, 1)]],
  ])("is not %s", (_, rows) => expect(problemsOf(inJune(rows))).toEqual([]));
});

describe("a closed period", () => {
  test("takes no parts, and says how much is left out", () => {
    const compiled = inJune(spread("Machine ; Travel"), "closedThrough ; @2026-02-28");
    expect([debits(compiled, "Travel"), messagesOf(compiled)]).toEqual(["33.34", expect.stringContaining("66.66")]);
  });

  test("that ends before the first part changes nothing", () => {
    const compiled = inJune(spread("Machine ; Travel"), "closedThrough ; @2026-01-30");
    expect([problemsOf(compiled), debits(compiled, "Travel")]).toEqual([[], "100"]);
  });
});

test("a spread out of an imported account moves nothing, and leaves both accounts in doubt", () => {
  const compiled = inJune(spread("Checking ; Travel"), `${line("01-05", -7, "Shop", "Software")} ; ImportId ; a`);
  expect([debits(compiled, "Checking Travel"), compiled.account("Travel").isInDoubt]).toEqual(["-7 0", true]);
});

test("an imported account beside it does not stop a spread from one that is typed", () => {
  const rows = [
    "account ; Cash ; Bank",
    spread("Cash ; Travel"),
    `${line("01-05", -7, "Shop", "Software")} ; ImportId ; a`,
  ];
  expect(debits(inJune(rows), "Travel")).toBe("100");
});
