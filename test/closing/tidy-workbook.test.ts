import { describe, expect, test } from "vitest";
import { tidyWorkbook } from "../../src/engine/index.ts";
import { workbookOf } from "../support/books.ts";

describe("a tidy workbook", () => {
  const tidy = (tabs) => tidyWorkbook(workbookOf(tabs).sheets);

  /** A letter for each cell: heading, comment, field name, name over amounts, bold, date, amount, number, or a dot. */
  function letterOf(cell) {
    const { size, italic, fill, bold, horizontal, numberFormat } = cell?.style ?? {};
    if (size || italic) return size ? "H" : "c";
    if (fill) return horizontal ? "F" : "f";
    if (bold || !horizontal) return bold ? "b" : ".";
    return horizontal === "right" ? "a" : numberFormat ? "d" : "n";
  }

  test("shows amounts with their cents, and no other number so", () => {
    const rows = [
      ["** Heading", "HHHHHHHH"],
      ["* A comment ; 1.5", "cc"],
      ["AddHeader ; A ; M ; Year ; V", "ffffF"],
      ["VirtualHeader ; A ; M ; Year ; V", "ffffF"],
      ["AddRecord ; A ; M ; 2026 ; 1.5", "b..na"],
      ["AddRecord ; A ; M ; 2026 ; 2", "b..na"],
      ["AddRecord ; A ; M ; 2026 ; 2.125", "b..nn"],
      ["AddRecord ; A ; N ; 2026 ; 2", "b..nn"],
      ["add ; A ; Year ; 2026 ; V ; 2.25 ; W ; #REF!", "b..n.a.."],
      ["add ; A ; V ; 3 ; Year ; 2026", "b..a.n"],
      ["add ; B ; V ; 3", "b..n"],
      ["transfer ; @2026-01-01 ; A ; B ; 3 ; 4", "bd..an"],
      ["budget ; A ; 3 ; ; ; 4", "b.a..n"],
      ["notes ; 3", "bn"],
    ];
    const [sheet] = tidy(rows.map(([row]) => row).join("\n")).sheets;
    expect([...sheet.rows()].map(({ cells }) => Array.from(cells, letterOf).join(""))).toEqual(
      rows.map(([, letters]) => letters),
    );
    expect([...sheet.rows()].slice(0, 2).map(({ height }) => height)).toEqual([20, undefined]);
  });

  test("has room for every row, and fits its columns to all but comments", () => {
    const { sheets, activeSheet, names } = tidy({
      sheet1: `* ${"long ".repeat(9)}\n\nadd ; ${"x".repeat(12)} ; ${"x".repeat(60)}`,
      repeatMay: "",
    });
    expect([activeSheet, names, [...sheets[0].rows(2)].map(({ index }) => index)]).toEqual(["sheet1", [], [2]]);
    expect(sheets[0]).toMatchObject({
      id: "commands:sheet1",
      rowCount: 3,
      columnCount: 3,
      columns: [{ width: 10 }, { width: 15 }, { width: 44 }],
      merges: [],
      charts: [],
      showsGridlines: true,
      print: { landscape: true },
    });
    expect(sheets[1]).toMatchObject({ rowCount: 1, columnCount: 1 });
  });
});
