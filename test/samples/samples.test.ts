import { expect, test } from "vitest";
import { SAMPLES } from "../../samples/index.ts";
import { compile, layOut, outlookOf, planOverview, upkeepOf } from "../../src/engine/index.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { day } from "../support/figures.ts";
import { columnOf } from "../support/books.ts";

const build = (workbook) => compile({ workbooks: [workbook] });
const closing = (ledger, account, field = "Balance") => columnOf(ledger, account, field).at(-1);

test.each(Object.keys(SAMPLES))("the %s book has no problem, as rows and as a file", async (name) => {
  const sample = SAMPLES[name];
  const saved = await readWorkbook(await reportBytes(sample.report(), { isOutput: false }), sample.fileName);
  const [fromRows, fromFile] = [build(sample.workbook()), build(saved)];
  expect([...fromRows.problems, ...fromFile.problems]).toEqual([]);
  expect(columnOf(fromFile, "Checking", "Balance")).toEqual(columnOf(fromRows, "Checking", "Balance"));
});

test("the family pays its bills and its card, and the loan agrees with its schedule", () => {
  const ledger = build(SAMPLES.family.workbook());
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

test("the business's unpaid invoices add up to what is receivable", () => {
  const ledger = build(SAMPLES.business.workbook());
  const [due] = ledger.listingOf(ledger.account("Unpaid")).subtotals[0].totals;
  const receivable = ledger.account("Receivable");
  expect(due).toBe(receivable.field("Balance").get(receivable.records.at(-1)));
  expect(columnOf(ledger, "Unpaid", "Paid")).toContain("1500");
});

test("the household never overdraws, owes only two months on its card, and has a short report", () => {
  const book = build(SAMPLES.household.workbook());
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
