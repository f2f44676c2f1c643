import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decimalFromNumber, formatAmount, layOut, PAGES } from "../../src/engine/index.ts";
import { cellAt, sheetOf } from "../report/sheets.ts";
import { rowOf } from "../statements/pages.ts";
import { compileCleanly } from "../support/books.ts";

const GUIDE = readFileSync("docs/business-guide.md", "utf8");

/** Each table that is headed by a page's name, with the rows that the guide has typed before it. */
const TABLES = [...GUIDE.matchAll(/^\| (?:Owed|TaxReturn|Dashboard) \|.*\n(?:\|.*\n)+/gm)].map(({ 0: text, index }) => {
  const blocks = [...GUIDE.slice(0, index).matchAll(/^```tallyrow.*\n([^]*?)^```/gm)].map(([, rows]) => rows);
  const [[tab, ...columns], , ...rows] = text
    .trim()
    .split("\n")
    .map((line) => line.split(/ *\| */).slice(1, -1));
  return { tab, columns, rows, book: blocks.join("") };
});

function dashboardRows(book) {
  const sheet = sheetOf(layOut(book), "Dashboard");
  const figureIn = (column) => formatAmount(decimalFromNumber(cellAt(sheet, `${column}4`).value));
  return ["A", "D", "F", "I"].map((column) => [cellAt(sheet, `${column}3`).value, figureIn(column)]);
}

function pageRows(book, { tab, columns, rows }) {
  const [table] = PAGES.find((page) => page.tab === tab).make(book).tables;
  const figureIn = (label, column) => formatAmount(rowOf(table, label).cells[table.columns.indexOf(column)].value);
  return rows.map(([label]) => [label, ...columns.map((column) => figureIn(label, column))]);
}

test("the guide's figures are those of the book that it has typed so far", () => {
  expect(TABLES.map(({ tab }) => tab)).toEqual(["Owed", "Dashboard", "TaxReturn", "TaxReturn"]);
  for (const table of TABLES) {
    const book = compileCleanly(table.book);
    expect(table.tab === "Dashboard" ? dashboardRows(book) : pageRows(book, table)).toEqual(table.rows);
  }
});
