import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import {
  compile,
  declarationsOf,
  explain,
  handleOf,
  isCommandSheet,
  layOut,
  planNextMonth,
  rowHelp,
  rowResult,
  withNewTab,
} from "../../src/engine/index.ts";
import { bookOf, placeName, problemsOf } from "../support/books.ts";
import { amountIn, sumOfInputs } from "./support.ts";

const FOLDER = new URL("../fixtures/cases/", import.meta.url);

/** The tabs of the worked examples, many of which hold mistakes on purpose. */
const CASES = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".txt"))
  .flatMap((file) => readFileSync(new URL(file, FOLDER), "utf8").split(/^=== /m).slice(1))
  .map((block) =>
    [...block.matchAll(/^--- sheet (.*)\n([^]*?)(?=^--- |(?![^]))/gm)].map(([, name, text]) => [name, text]),
  )
  .map((tabs) => bookOf(Object.fromEntries(tabs)));

const SAMPLE_BOOKS = Object.entries(WHOLE_BOOKS).map(([name, sample]) => [name, { workbooks: [sample.workbook()] }]);

const rowsOf = ({ workbooks: [{ path, sheets }] }) =>
  sheets
    .filter(isCommandSheet)
    .flatMap(({ name, rows }) =>
      rows.map(({ index, cells }) => ({ file: path, sheet: name, row: index, column: 1, cells })),
    );

function expectNoFalseAlarm(book, rows = rowsOf(book)) {
  const [declarations, ledger] = [declarationsOf(book), compile(book)];
  const names = (problems) => problems.map(({ code, at }) => `${code} ${placeName(at)}`);
  // Where the build blames another row, the quick check sees only what that does to this one.
  for (const row of rows.filter((each) => !ledger.causeAt(each))) {
    expect(names(rowResult(ledger, row).problems)).toEqual(
      expect.arrayContaining(names(rowHelp(declarations, row).problems)),
    );
  }
}

describe("the worked examples", () => {
  test("row help finds no problem that a build does not", () => {
    expect(CASES.flatMap(rowsOf).length).toBeGreaterThan(300);
    for (const book of CASES) expectNoFalseAlarm(book);
  });

  test("every cell is explained, and what is shown as a sum adds up", () => {
    for (const ledger of CASES.map((book) => compile(book))) {
      const cells = ledger.accounts.flatMap(({ fields, records }) =>
        fields.flatMap((field) => records.map((record) => ({ field, record }))),
      );
      for (const cell of cells) {
        const explanation = explain(ledger, handleOf(cell));
        expect(explanation.how).not.toMatch(/undefined/);
        const chains = explanation.inputs
          .filter(({ handle }) => handle?.kind === "chain")
          .map(({ handle }) => explain(ledger, handle));
        const isSum = explanation.inputs.some(({ sign }) => sign) && explanation.value !== "in error";
        for (const sum of [...chains, ...(isSum ? [explanation] : [])])
          expect(sumOfInputs(sum)).toBe(amountIn(sum.value));
      }
    }
  });
});

describe.each(SAMPLE_BOOKS)("the %s book", (_, book) => {
  const ledger = compile(book);

  test("row help finds no problem that a build does not", () => {
    expectNoFalseAlarm(
      book,
      rowsOf(book).filter((_, index) => index % 3 === 0),
    );
  });

  test("each total in the report is the sum of its inputs", () => {
    const report = layOut(ledger);
    const figureAt = ({ sheet, row, column }) => report.figureAt(sheet, row, column);
    const totals = report.sheets
      .flatMap((sheet) =>
        [...sheet.rows()].flatMap(({ index, cells }) =>
          cells.flatMap((_, column) => ({ sheet: sheet.name, row: index, column })),
        ),
      )
      .filter((target) => figureAt(target)?.kind === "total" && !figureAt(target).method);
    expect(totals.length).toBeGreaterThan(0);
    for (const target of totals) {
      const explanation = explain(ledger, { kind: "report", ...target }, figureAt);
      expect(sumOfInputs(explanation), explanation.label).toBe(amountIn(explanation.value));
    }
  });
});

test("the family book's next month warns only of its card's mark, and builds without a problem", () => {
  const book = { workbooks: [WHOLE_BOOKS.family.workbook()] };
  const plan = planNextMonth(compile(book));
  expect(plan.warnings.map(({ message }) => message)).toEqual([expect.stringContaining("LGH links to")]);
  expect(problemsOf(compile(withNewTab(book, plan)))).toEqual([]);
});
