import fc from "fast-check";
import { expect, test } from "vitest";
import { compileText, problemsOf } from "../support/books.ts";
import { ACCOUNTS, compileTable } from "./support.ts";

const COLUMNS = ["Date", "Account", "Description", "Amount", "Category", "Payee", "Tags", "My notes"];

const recordWith = (categories, most) =>
  fc
    .record({
      Date: fc.integer({ min: 1, max: 28 }).map((day) => `@2026-02-${String(day).padStart(2, "0")}`),
      Account: fc.constantFrom("Checking", "Visa", "Savings"),
      Description: fc.constantFrom("Market", "Pay", "Move"),
      Amount: fc.integer({ min: -most, max: most }).map((cents) => cents / 100),
      Category: fc.constantFrom(...categories),
      Payee: fc.constantFrom("", "Northgate"),
      Tags: fc.constantFrom("", "Trip", "Trip, Work"),
      "My notes": fc.constantFrom("", "7"),
    })
    .filter(({ Account, Category }) => Account !== Category);

const tableOf = (records, columns = COLUMNS) =>
  compileTable(
    [columns, ...records.map((record) => columns.map((name) => record[name]))]
      .map((cells) => cells.join(" ; "))
      .join("\n"),
    "table ; Register",
  );

const postingsOf = ({ journal }) =>
  journal.entries.flatMap(({ postings }) =>
    postings.map(({ day, account, amount, details }) =>
      [day, account.name, amount, details.description, details.payee, details.tags].join("|"),
    ),
  );

test("the same records as a table and as command rows give the same postings", () => {
  const categories = ["Food", "Salary", "", "House", "Transfers", "Food:1|House"];
  fc.assert(
    fc.property(fc.array(recordWith(categories, 50_000), { maxLength: 25 }), (records) => {
      const rows = records.map(({ Account, Amount, ...fields }) => {
        const pairs = { ...fields, "My notes": "", [Amount < 0 ? "Minus" : "Plus"]: Math.abs(Amount) };
        return [
          "add",
          Account,
          ...Object.entries(pairs)
            .filter(([, value]) => value !== "")
            .flat(),
        ].join(" ; ");
      });
      const commands = compileText([ACCOUNTS, ...rows].join("\n"));
      expect(problemsOf(commands, ["error"])).toEqual([]);
      expect(postingsOf(tableOf(records))).toEqual(postingsOf(commands));
    }),
  );
});

/** By account and day: which of two equal rows is the one that found its other end makes no difference. */
function figuresOf({ journal }) {
  const sums = {};
  for (const { day, account, amount } of journal.entries.flatMap(({ postings }) => postings))
    sums[`${day} ${account.name}`] = (sums[`${day} ${account.name}`] ?? 0n) + amount;
  return Object.fromEntries(Object.entries(sums).filter(([, sum]) => sum !== 0n));
}

test("sorting a table, or moving its columns, changes no figure", () => {
  // Few amounts, so that many rows could be ends of one payment.
  const records = fc.array(recordWith(["Food", "", "Transfer", "Checking", "Savings", "Visa"], 1), {
    maxLength: 30,
    size: "max",
  });
  const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
  fc.assert(
    fc.property(
      records.chain((rows) => fc.tuple(fc.constant(rows), shuffled(rows), shuffled(COLUMNS))),
      ([rows, sorted, columns]) => {
        expect(figuresOf(tableOf(sorted, columns))).toEqual(figuresOf(tableOf(rows)));
      },
    ),
    { numRuns: 300 },
  );
});
