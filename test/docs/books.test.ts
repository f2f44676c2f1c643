// The pages' books, with their tables, maps and statements.
import { expect, test } from "vitest";
import { bankImporter, compile, needs } from "../../src/engine/index.ts";
import { filesOf } from "../bank/support.ts";
import { bookOf, columnOf } from "../support/books.ts";
import { BLOCKS, read } from "./pages.ts";

const BOOKS = BLOCKS.filter(({ kind }) => kind === "tallyrow");

function build({ tabs, files }) {
  const book = bookOf(tabs);
  const attachments = needs(book).map((need) => ({
    ...need,
    status: "loaded",
    workbook: { path: need.path, sheets: [] },
    files: filesOf(files).filter(({ path }) => path.startsWith(`${need.path}/`)),
  }));
  return compile({ ...book, attachments }, { importer: bankImporter });
}

test.each(BOOKS.map((block) => [block.page, block.start, block]))("%s: %s builds as shown", (_, __, block) => {
  const faults = build(block).problems.filter(({ severity }) => severity !== "note");
  const shown = block.detail === "faulty" ? [expect.toSatisfy((message) => read(block.page).includes(message))] : [];
  expect(faults.map(({ message }) => message)).toEqual(shown);
});

test.each([
  ["bank-maps", "csv-visa", "Car", "Total", "48.20"],
  ["bank-formats", "csv-giro", "Giro", "Minus", "12.50"],
  ["typed-book", "Monthly saving", "Checking", "Balance", "3,317.60"],
  ["reconciling", "Birthday", "Checking", "Balance", "350.00"],
  ["planning", "Brightline", "Power", "Balance", "312.00"],
  ["planning", "Depreciation", "Wear", "Debit", "333.34"],
  ["planning", "loan ; Mortgage", "Mortgage", "Balance", "9,097.75"],
])("%s: the book with %s ends with the figure that the page gives", (name, words, account, field, figure) => {
  const block = BOOKS.find(({ page, text }) => page === `docs/${name}.md` && text.includes(words));
  expect(read(block.page)).toContain(figure);
  expect(Number(columnOf(build(block), account, field).at(-1))).toBe(Number(figure.replace(",", "")));
});
