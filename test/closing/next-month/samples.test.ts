import { expect, test } from "vitest";
import { WHOLE_BOOKS } from "../../support/samples.ts";
import { compile, withEdits } from "../../../src/engine/index.ts";
import { columnOf, problemsOf } from "../../support/books.ts";
import { matching, rolledOn } from "./support.ts";

/** Fourteen times Next month, with each fix taken, as a user marks each statement. */
function rolledSample(name) {
  let book = { workbooks: [WHOLE_BOOKS[name].workbook()] };
  const months = Array.from({ length: 14 }, () => {
    const next = rolledOn(book);
    const marks = compile(next.book).problems.filter(({ code }) => code === "stale-marker");
    book = withEdits(
      next.book,
      marks.flatMap(({ fix }) => fix.edits),
    );
    return next;
  });
  return { months, ledger: compile(book) };
}

test("the family book goes on for 14 months, and keeps its years apart", () => {
  const { months, ledger } = rolledSample("family");
  expect(ledger.problems).toEqual([]);
  expect([0, 11, 13].map((index) => months[index].lines[0])).toEqual([
    "** January 2027",
    "** December 2027",
    "** February 2028",
  ]);
  const toDate = columnOf(ledger, "Gas", "YearToDate");
  expect([toDate[12], toDate[23], toDate[25]]).toEqual(["136.58", "1638.96", "273.16"]);
  for (const name of ["Gas", "Power", "Spending"])
    expect(ledger.listingOf(ledger.account(name)).subtotals.at(-1).rows).toHaveLength(26);
  expect(columnOf(ledger, "Checking", "Description").filter((text) => text === "Gas bill")).toHaveLength(26);
});

test("the workshop's book goes on from the last month of its year, without the year end", () => {
  const { months, ledger } = rolledSample("workshop");
  expect([months[0].plan.to, months[13].plan.to, problemsOf(ledger)]).toEqual(["sheet2027-01", "sheet2028-02", []]);
  expect(months.flatMap(({ plan }) => plan.warnings.map(({ message }) => message))).toEqual(
    matching(/^The month before has nothing like rows/),
  );
  expect(columnOf(ledger, "Payroll", "Description").slice(23, 26)).toEqual([
    "December pay",
    "January pay",
    "February pay",
  ]);
  expect(columnOf(ledger, "Wear", "Balance").at(-1)).toBe("9840");
});
