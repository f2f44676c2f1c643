import { expect } from "vitest";
import { cellText, compile, planNextMonth, withNewTab } from "../../../src/engine/index.ts";
import { DECLARATIONS } from "../../assist/support.ts";
import { bookOf, placeName } from "../../support/books.ts";
export const SETUP = `${DECLARATIONS}
type ; Statement ; previousBalance ; NewBalance ; previousBalance2 ; NewBalance2|c=previousBalance2+1 ; Due
account ; Visa ; Statement`;

export function roll(rows, more = "", { to, formulas } = {}) {
  const book = bookOf({ sheet1: `${SETUP}\n${more}`, repeatMay: [rows].flat().join("\n") });
  book.workbooks[0].sheets[1].rows[0].formulas = formulas;
  const plan = planNextMonth(compile(book), { sheet: "repeatMay", to });
  return {
    ...plan,
    lines: withNewTab(book, plan).workbooks[0].sheets[2].rows.map(({ cells }) => cells.map(cellText).join(";")),
    warned: plan.warnings.map(({ at, message }) => `${at ? placeName(at) : "-"} ${message}`),
    shown: plan.changes.map(
      ({ cell, label, before, after, reason }) => `${cell} ${label}: ${before} > ${after} (${reason})`,
    ),
  };
}

export const gas = (date, cells = "") => `add;Gas;Date;@2026-${date}${cells}`;
export const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** The book after Next month, and the rows of its new tab. */
export function rolledOn(book) {
  const plan = planNextMonth(compile(book));
  const after = withNewTab(book, plan);
  const { rows } = after.workbooks[0].sheets.find(({ name }) => name === plan.to);
  return { book: after, plan, lines: rows.map(({ cells }) => cells.map(cellText).join(";")) };
}
