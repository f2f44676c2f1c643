import { expect } from "vitest";
import { decimalToNumber, layOut } from "../../src/engine/index.ts";

const valueOf = (figure) => (figure.kind === "cell" ? figure.cell.field.get(figure.cell.record) : figure.value);

/** The labels of the figures, at any depth, that their terms do not add up to. */
function faultsIn(figure, seen) {
  if (figure.kind !== "total" || seen.has(figure)) return [];
  seen.add(figure);
  const terms = figure.terms();
  const sum = terms.reduce((all, term) => all + BigInt(term.sign) * (figure.method ? 0n : valueOf(term.figure)), 0n);
  const own = figure.method || sum === figure.value ? [] : [figure.label];
  return [...own, ...terms.flatMap((term) => faultsIn(term.figure, seen))];
}

/** Every amount on the pages is a figure whose terms add up to it. */
export function expectExplained(compiled) {
  const report = layOut(compiled);
  const seen = new Set();
  for (const sheet of report.sheets.filter(({ id }) => id.startsWith("statement:") || id === "main:dashboard")) {
    for (const { index, cells } of sheet.rows()) {
      cells.forEach((cell, column) => {
        if (typeof cell?.value !== "number" || (sheet.name === "Journal" && column === 1)) return;
        const figure = report.figureAt(sheet.name, index, column);
        expect([decimalToNumber(valueOf(figure)), ...faultsIn(figure, seen)]).toEqual([cell.value]);
      });
    }
  }
}
