import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findCell } from "../../src/engine/assist/explain/find-cell.ts";
import { listSchedules } from "../../src/engine/assist/plan/schedules.ts";
import {
  compile,
  decimalToText,
  explain,
  exportBook,
  handleOf,
  planRename,
  rowResult,
  withEdits,
} from "../../src/engine/index.ts";
import { outlookOf } from "../../src/engine/planning/index.ts";
import { expectedTransfers, lowPointOf } from "../../src/engine/statements/dashboard/ahead.ts";
import { at } from "../assist/support.ts";
import { oneBookOf, rolled, textOf, typing } from "../closing/support.ts";
import { bookOf, columnOf, compileCleanly, compileText, problemsOf } from "../support/books.ts";
import { dayText, figure } from "../support/figures.ts";
import { balancesOf } from "../tables/support.ts";

const ACCOUNTS = "account ; Checking ; Bank\naccount ; Laptop ; Asset\naccount ; Wear ; Expense";
const OWNED = `${ACCOUNTS}\nsetInitValue ; Laptop ; Balance ; 1000`;
const spread = (total, months, first = "2026-01-31") =>
  `spread ; @${first} ; Laptop ; Wear ; ${total} ; ${months} ; Depreciation`;
const asOf = (date) => `asOf ; @${date}`;
/** A negative total counts, with a warning. */
const ofAnySign = { despite: ["odd-sign"] };
const wearOf = ({ journal }) =>
  journal.postings({ account: journal.accounts.find(({ name }) => name === "Wear") }).filter(({ day }) => day);
const partsOf = (book) => wearOf(book).map(({ day, amount }) => `${dayText(day)} ${decimalToText(amount)}`);

test.each([
  ["200", 3, ["66.67", "66.67", "66.66"]],
  ["-200", 3, ["-66.67", "-66.67", "-66.66"]],
  ["0.10", 12, ["0.1"]],
  ["0.03", 4, ["0.01", "0.01", "0.01"]],
  ["10.005", 2, ["5", "5.005"]],
  ["7", 1, ["7"]],
  ["0", 5, []],
])("%s over %i months moves %j", (total, months, parts) =>
  expect(
    columnOf(compileCleanly(textOf(OWNED, spread(total, months), asOf("2027-12-31")), ofAnySign), "Wear", "Net"),
  ).toEqual(parts),
);

test("what is recorded and what is forecast come to the total, and no part goes against it", () =>
  fc.assert(
    fc.property(
      fc.integer({ min: -99_999, max: 99_999 }),
      fc.integer({ min: 1, max: 11 }),
      fc.constantFrom("2026-01-01", "2026-02-28", "2026-03-30", "2026-12-31"),
      (cents, months, today) => {
        const book = compileCleanly(textOf(OWNED, spread(cents / 100, months), asOf(today)), ofAnySign);
        const parts = [
          ...wearOf(book).map(({ amount }) => amount),
          ...outlookOf(book).transfers.map(({ amount }) => amount.value),
        ];
        expect(parts.reduce((a, b) => a + b, 0n)).toBe(BigInt(cents) * 10n ** 10n);
        expect(parts.filter((part) => part * BigInt(cents) < 0n)).toEqual([]);
      },
    ),
  ));

test("it is recorded at each month's end up to the day on which money last moved", () => {
  const book = compileCleanly(textOf(OWNED, spread(1000, 6), "transfer ; @2026-04-29 ; Checking ; Laptop ; 1"));
  expect(partsOf(book)).toEqual(["2026-01-31 166.67", "2026-02-28 166.67", "2026-03-31 166.67"]);
  expect(dayText(book.journal.today)).toBe("2026-04-29");
  expect(outlookOf(book).transfers.map(({ day, amount }) => `${dayText(day)} ${figure(amount)}`)).toEqual([
    "2026-04-30 166.67",
    "2026-05-31 166.67",
    "2026-06-30 166.65",
  ]);
});

test("it is no bill, and no payment stands for a part of it", () => {
  const book = compileCleanly(
    textOf(OWNED, spread(300, 3), "transfer ; @2026-01-30 ; Laptop ; Wear ; 100", asOf("2026-01-31")),
  );
  expect(balancesOf(book).Wear).toBe(200);
  expect([expectedTransfers(book), lowPointOf(book), listSchedules(book)]).toEqual([[], undefined, []]);
});

test.each([
  ["the word in a note", [OWNED, "Spread ; Date ; Amount"], ["note-row sheet1!A5"]],
  ["no months", [OWNED, spread(10, 0)], ["bad-value sheet1!F5"]],
  ["a billion months", [OWNED, spread(10, 1e9)], ["bad-value sheet1!F5"]],
  ["one account twice", [OWNED, "spread ; @2026-01-31 ; Wear ; Wear ; 10 ; 2"], ["bad-value sheet1!D5"]],
  ["a row pasted twice", [OWNED, spread(10, 2), spread(10, 2)], ["duplicate-row sheet1!A6"]],
  ["more than the asset holds", [OWNED, spread(1200, 3)], ["overspread sheet1!E5"]],
  ["accumulated depreciation", [ACCOUNTS, spread(1200, 3)], []],
  [
    "a cost that was spent already",
    [ACCOUNTS, spread(1200, 3), "transfer ; @2026-01-12 ; Checking ; Wear ; 1200"],
    ["possible-duplicate sheet1!E4"],
  ],
  [
    "an imported bank account",
    [
      ACCOUNTS,
      "spread ; @2026-01-31 ; Checking ; Wear ; 10 ; 2",
      "add ; Checking ; Date ; @2026-01-05 ; Minus ; 10 ; Category ; Wear ; ImportId ; a",
    ],
    ["bad-value sheet1!C4"],
  ],
  ["a start in the closed period", [OWNED, spread(90, 3), "closedThrough ; @2026-01-31"], ["closed-period sheet1!A5"]],
])("%s", (_, rows, problems) => expect(problemsOf(compileText(textOf(rows, asOf("2026-06-30"))))).toEqual(problems));

describe("the services", () => {
  const text = textOf(OWNED, spread(1000, 3), asOf("2026-02-28"));
  const book = compileCleanly(text);

  test("row help and Explain say how the parts come about", () => {
    expect(JSON.stringify(rowResult(book, at("A5")))).toMatch(
      /333\.33 a month, and ends on 2026-03-31, with 333\.34.*moved 666\.66, and 333\.34 is left/,
    );
    const part = explain(book, handleOf(findCell(book, { account: "Wear", key: "last", field: "Debit" })));
    expect(part).toMatchObject({ how: "The total over 3 months, to the cent.", inputs: [{ at: at("E5") }] });
  });

  test("Rename and the exports take it along", () => {
    const { edits } = planRename(book, "book.xlsx", { from: "Wear", to: "Depreciation" });
    expect(balancesOf(compile(withEdits(book.book, edits))).Depreciation).toBe(666.66);
    expect([...exportBook(book, "hledger").text].join("")).toMatch(/2026-02-28 Depreciation\n.*Wear +333\.33/);
  });

  test("Next month does not double it", () => {
    const may = textOf("transfer ; @2026-05-31 ; Checking ; Laptop ; 1", spread(900, 9, "2026-05-31"));
    const next = compile(rolled(bookOf({ sheet1: OWNED, repeatMay: may })));
    expect(partsOf(next)).toEqual(["2026-05-31 100", "2026-06-30 100"]);
  });

  test.each([
    ["2025-12-31", "2026-02-15"],
    ["2025-12-31", "2025-11-15"],
    ["2026-03-15", "2026-04-30"],
    ["2026-12-31", "2027-01-15"],
  ])("a closing on %s, with the book at %s, changes no figure", (cutOff, today) => {
    const open = bookOf(
      textOf(OWNED, spread(1000, 17, "2025-08-31"), "transfer ; @2025-08-01 ; Checking ; Laptop ; 5", asOf(today)),
    );
    const closed = oneBookOf(compile(open), cutOff).book;
    const again = oneBookOf(compile(typing(closed, asOf("2028-06-30"))), "2026-12-31").book;
    for (const date of ["2026-06-30", "2028-06-30"].filter((each) => each > cutOff)) {
      const [was, is] = [open, closed].map((each) => compile(typing(each, asOf(date))));
      expect([balancesOf(is), problemsOf(is)]).toEqual([balancesOf(was), []]);
    }
    expect(balancesOf(compile(again))).toMatchObject({ Laptop: 5, Wear: 1000 });
  });
});
