import { expect, test } from "vitest";
import { HANDLERS } from "../../src/engine/handlers.ts";
import { cellText, COMMANDS, compile, rowsFromText } from "../../src/engine/index.ts";
import { DECLARATIONS } from "../assist/support.ts";
import { workbookOf } from "../support/books.ts";

const BOOK = `${DECLARATIONS}
type ; Sale ; Invoice ; Amount ; Paid
account ; Invoices ; Sale
account ; Payments ; Sale
account ; Owed ; Sale
account ; Spending ; Bank
account ; Receivable ; Asset
account ; Sales ; Income`;

test("there is a handler for each command, and for nothing else", () => {
  expect(Object.keys(HANDLERS).sort()).toEqual(COMMANDS.map(({ name }) => name).sort());
});

/** No pass dispatches these yet. Their tests fail once one does: take the name out then. */
const NOT_DISPATCHED = ["reviewed"];

test.each(COMMANDS.map((spec) => [spec.name, spec]))(
  "the handler of %s reports a broken cell of its example",
  (name, spec) => {
    const rows = rowsFromText(spec.example);
    const row = rows.find(({ cells }) => cellText(cells[0]) === name);
    const required = spec.cells.flatMap(({ optional }, index) => (optional ? [] : index + 1));
    const column = (spec.wasWord ? required.at(-1) : required[0]) ?? 1;
    // A name that was an ordinary word is no command once its only cell is broken, and is reported as such.
    const reportedAt = spec.wasWord && required.length === 1 ? 0 : column;
    const problemsWith = (cell) => {
      const edited = rows.map((each) => (each === row ? { ...row, cells: row.cells.with(column, cell) } : each));
      const workbook = workbookOf(BOOK);
      const { problems } = compile({
        workbooks: [{ ...workbook, sheets: [...workbook.sheets, { name: "sheet2", rows: edited }] }],
      });
      return problems
        .filter(({ at }) => at.sheet === "sheet2" && at.row === row.index && at.column === reportedAt)
        .map(({ code }) => code);
    };
    // An empty cell is no mistake where every cell is optional.
    const broken = spec.cells[column - 1].optional ? "nonsense" : undefined;
    const isReported = problemsWith(broken).some((code) => !problemsWith(row.cells[column]).includes(code));
    expect(isReported).toBe(!NOT_DISPATCHED.includes(name));
  },
);
