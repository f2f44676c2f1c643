import { readFileSync } from "node:fs";
import { expect } from "vitest";
import {
  cellText,
  closingValues,
  compile,
  decimalToText,
  movedBook,
  planMove,
  shownMove,
} from "../../src/engine/index.ts";

export const historyFile = (name) => readFileSync(new URL(`../fixtures/histories/${name}`, import.meta.url), "utf8");

/** Files from their texts, by name. */
export const textFiles = (texts) =>
  Object.entries(texts).map(([path, text]) => ({ path, bytes: new TextEncoder().encode(text) }));

export const plannedMove = (texts) => shownMove(planMove({ files: textFiles(texts) }));

/** Moves files in, and builds the book apart from the converter's own proof. Fails unless the book is quiet. */
export function moved(texts, { allowed = [], files = textFiles(texts), ...request } = {}) {
  const plan = planMove({ files, ...request });
  const shown = shownMove(plan);
  expect([...shown.refusals, ...shown.questions]).toEqual([]);
  const { report, refusals } = movedBook(plan, "book.xlsx");
  expect(refusals).toBeUndefined();
  const sheets = report.sheets.map((sheet) => ({
    name: sheet.name,
    rows: [...sheet.rows()].map(({ index, cells }) => ({ index, cells: Array.from(cells, (cell) => cell?.value) })),
  }));
  const built = compile({ workbooks: [{ path: "book.xlsx", sheets }] });
  expect(built.problems.filter(({ code }) => !allowed.includes(code)).map(({ message }) => message)).toEqual([]);
  const closing = (name) => decimalToText(closingValues(built.account(name))[0].value, 2);
  return {
    ...shown,
    built,
    notes: shown.notes.map(({ message }) => message),
    balances: Object.fromEntries(
      shown.accounts.map(({ name }) => [name, `${built.account(name).type.name} ${closing(name)}`]),
    ),
    rows: (tab) =>
      sheets
        .find(({ name }) => name === tab)
        ?.rows.map(({ cells }) =>
          cells
            .map(cellText)
            .join(" ; ")
            .replace(/[ ;]+$/, ""),
        ),
  };
}
