import { expect } from "vitest";
import {
  additionEdits,
  compile,
  pastImports,
  planRedo,
  planUndo,
  previewImport,
  withEdits,
} from "../../src/engine/index.ts";
import { bookOf, columnOf, problemsOf } from "../support/books.ts";
import { fileOf } from "./support.ts";

/** A workbook, used as the pane uses it. */
export function workbook(tabs = "") {
  let book = bookOf(tabs);
  let memory = {};
  const ledger = () => compile(book);
  const keep = (edits, remembered = memory) => {
    book = withEdits(book, edits);
    memory = JSON.parse(JSON.stringify(remembered));
  };
  const preview = (content, answers = {}, name = "giro.csv") =>
    structuredClone(previewImport(book, ledger(), [{ file: fileOf(content, name), ...answers }], memory));
  const addAnyway = (...request) => {
    const result = preview(...request);
    keep(additionEdits(book, result.additions), result.memory);
    return result.files[0];
  };
  const handleOf = (file) => pastImports(ledger()).find((each) => each.file === file);
  return {
    preview,
    addAnyway,
    /** Fails on any error or warning that the book then has. */
    add(...request) {
      const file = addAnyway(...request);
      expect(problemsOf(ledger())).toEqual([]);
      return file;
    },
    undo(file) {
      const plan = planUndo(ledger(), handleOf(file), memory);
      keep(plan.edits, plan.memory);
      return plan;
    },
    redo(file, change) {
      const plan = planRedo(ledger(), handleOf(file), memory, change);
      keep([...additionEdits(book, plan.additions), ...plan.undo.edits], plan.memory);
      return plan;
    },
    edit: (edits) => keep(edits),
    /** Types into the cell under a header, in the row that has some text. */
    type(text, name, value) {
      const sheet = book.workbooks[0].sheets.find(({ rows }) => rows.some(({ cells }) => cells.includes(text)));
      const row = sheet.rows.find(({ cells }) => cells.includes(text));
      const column = sheet.rows
        .find(({ cells }) => cells[0] === "AddHeader" && cells[2] === row.cells[2])
        .cells.indexOf(name);
      keep([{ kind: "set", at: { file: "book.xlsx", sheet: sheet.name, row: row.index, column }, was: "", value }]);
    },
    state: () => ({ book, memory }),
    ledger,
    codes: (severities = ["error", "warning"]) =>
      ledger().problems.flatMap(({ severity, code }) => (severities.includes(severity) ? code : [])),
    column: (field, account = "Giro") => columnOf(ledger(), account, field),
  };
}
