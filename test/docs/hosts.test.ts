// The examples that need a stand-in for Excel.
import { expect, test } from "vitest";
import { compile, layOut } from "../../src/engine/index.ts";
import { connect } from "../../src/excel/index.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { bookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { startOffice } from "../support/office.ts";
import { convert } from "../support/ooxml.ts";
import { testWith } from "../support/programs.ts";
import { sheetOf } from "../xlsx/reports.ts";
import { BLOCKS, linesOf } from "./pages.ts";

const tagged = (tag) => BLOCKS.filter((block) => block.tag === tag);

const AsyncFunction = (async () => {}).constructor;
const evaluate = (code, scope) => new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope));

test.each(tagged("ts host"))("$page: the test host's example runs", ({ text }) =>
  evaluate(text, { startOffice, connect, expect }),
);

for (const { page, text } of tagged("ts playground")) {
  testWith("chromium")(`${page}: the playground's example runs`, () => evaluate(text, { startPlayground, expect }));
}

const BOOK = `
account ; Checking ; Bank
account ; Savings ; Bank
account ; Groceries ; Expense
account ; Travel ; Expense
setInitValue ; Checking ; Balance ; 1000
transfer ; @2025-12-30 ; Checking ; Groceries ; 7
transfer ; @2026-03-01 ; Checking ; Groceries ; 80
transfer ; @2026-06-30 ; Checking ; Savings ; 100
transfer ; @2026-07-01 ; Checking ; Travel ; 300 ; Hotel ; Tags ; Lisbon trip`;

testWith("soffice")("LibreOffice works out the pages' formulas", async () => {
  const rows = tagged("excel")
    .flatMap(linesOf)
    .map((line) => [{ formula: line.slice(1) }]);
  const report = layOut(compile(bookOf(BOOK)));
  const bytes = await reportBytes({ ...report, sheets: [sheetOf("Mine", rows), ...report.sheets] });
  const { sheets } = await readWorkbook(await convert(bytes, "xlsx"), "report.xlsx", { everyTab: true });
  expect(sheets[0].rows.map(({ cells }) => cells[0])).toEqual([613, 80, 813, 300]);
});
