import { expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import {
  cashFlowsOf,
  compile,
  layOut,
  outlookOf,
  planOverview,
  taxReturnsOf,
  upkeepOf,
} from "../../src/engine/index.ts";
import { lowPointOf } from "../../src/engine/statements/dashboard/ahead.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { day, figure } from "../support/figures.ts";
import { columnOf } from "../support/books.ts";

const build = (workbook) => compile({ workbooks: [workbook] });
const closing = (ledger, account, field = "Balance") => columnOf(ledger, account, field).at(-1);

test.each(Object.keys(WHOLE_BOOKS))("the %s book has no problem, as rows and as a file", async (name) => {
  const sample = WHOLE_BOOKS[name];
  const saved = await readWorkbook(await reportBytes(sample.report(), { isOutput: false }), sample.fileName);
  const [fromRows, fromFile] = [build(sample.workbook()), build(saved)];
  expect([...fromRows.problems, ...fromFile.problems]).toEqual([]);
  expect(columnOf(fromFile, "Checking", "Balance")).toEqual(columnOf(fromRows, "Checking", "Balance"));
});

test("the family pays its bills and its card, and the loan agrees with its schedule", () => {
  const ledger = build(WHOLE_BOOKS.family.workbook());
  expect(columnOf(ledger, "Checking", "Minus").slice(0, 6)).toEqual([
    "1650",
    "345.6",
    "146.66",
    "95.76",
    "118.25",
    "912.4",
  ]);
  expect(closing(ledger, "CarLoan")).toBe(closing(ledger, "LoanSchedule", "Owed"));
  expect(columnOf(ledger, "Checking", "Balance").filter((balance) => balance.startsWith("-"))).toEqual([]);
});

test("the workshop's unpaid invoices add up to what is receivable", () => {
  const ledger = build(WHOLE_BOOKS.workshop.workbook());
  const [due] = ledger.listingOf(ledger.account("Unpaid")).subtotals[0].totals;
  const receivable = ledger.account("Receivable");
  expect(due).toBe(receivable.field("Balance").get(receivable.records.at(-1)));
  expect(columnOf(ledger, "Unpaid", "Paid")).toContain("1500");
});

test("the household never overdraws, owes only two months on its card, and has a short report", () => {
  const book = build(WHOLE_BOOKS.household.workbook());
  expect(columnOf(book, "Checking", "Balance").filter((balance) => balance.startsWith("-"))).toEqual([]);
  expect(outlookOf(book).projections.filter((each) => each.worst().balance.value < 0n)).toEqual([]);
  const month = { account: book.journal.accountFor(book.account("Visa")), from: day("2026-11-01") };
  const [bought, owed] = [
    { ...month, side: -1 },
    { ...month, from: undefined },
  ].map((each) => book.journal.total("", each).value);
  expect(owed).toBe(bought);
  expect(upkeepOf(book, "household.xlsx").notes).toEqual([]);
  expect(planOverview(book, book.journal.today).offers.map(({ fields }) => fields.description)).toContain("Summit Gym");
  expect(layOut(book).sheets.length).toBeLessThanOrEqual(15);
});

test("the business's filed returns stand, its cash flow is what went through the bank, and it never overdraws", () => {
  const book = build(WHOLE_BOOKS.business.workbook());
  const { returns } = taxReturnsOf(book.journal);
  expect(returns.map(({ filed, change }) => [Boolean(filed), change.value])).toEqual([
    ...Array(7).fill([true, 0n]),
    [false, 0n],
  ]);
  expect(Number(closing(book, "VAT"))).toBe(Number(figure(returns.at(-1).due)));
  const { investing, financing } = cashFlowsOf(book);
  // Capital and the loan, less nine drawings and eleven payments of the loan.
  expect([figure(investing.figures[0]), figure(financing.figures[0])]).toEqual(["-24600", "12060.68"]);
  expect(columnOf(book, "Checking", "Balance").filter((balance) => balance.startsWith("-"))).toEqual([]);
  expect(lowPointOf(book).balance.value).toBeGreaterThan(0n);
});
