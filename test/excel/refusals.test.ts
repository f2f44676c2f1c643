import { describe, expect, test } from "vitest";
import { accounts, area, day, plain, showpiece, start, typed } from "./reports.ts";

const [OLD, NEW] = [accounts({ Cash: [1, 2, 3], Loan: [9] }), accounts({ Cash: [4], Loan: [5, 6] })];

/** What each cell holds, and the format that decides which figure it shows. */
const figures = ({ sheets }) =>
  sheets.map(({ cells }) =>
    Object.entries(cells).flatMap(([name, { value, style }]) => (value ? [[name, value, style?.numberFormat]] : [])),
  );

describe("a look that Excel refuses", () => {
  test.each([
    ["Unmerge", "merged cells"],
    ["Merge", "merged cells"],
    ["RowHidden", "showing hidden rows"],
    ["ColumnHidden", "column widths"],
    ["UseStandardWidth", "column widths"],
    ["ColumnWidth", "column widths"],
    ["AutofitRows", "row heights"],
    ["RowHeight", "row heights"],
    ["Bold", "fonts, colours and borders"],
    ["Italic", "fonts, colours and borders"],
    ["SetCellProperties", "links"],
  ])("%s stops no build, and is made up for by the next", async (member, what) => {
    const refuses = [member];
    const { write, written } = await start({ refuses });
    await write(accounts({ Checking: [7, 8, 9, 10, 11], Loan: [1] }));
    expect(await write(showpiece())).toMatchObject({ leftOut: [what], kept: [] });
    expect(figures(written())).toEqual(figures(plain(showpiece())));
    refuses.pop();
    expect(await write(showpiece())).toMatchObject({ leftOut: [], kept: [] });
    expect(written()).toEqual(plain(showpiece()));
  });
});

test("where Excel will not clear, no old figure is left, and each tab says why", async () => {
  const refuses = [];
  const { write, written } = await start({ refuses });
  await write(OLD);
  refuses.push("Clear");
  await expect(write(NEW)).rejects.toThrow("say so at the top");
  expect(figures(written())).toEqual(Array(3).fill([["A1", expect.stringMatching(/^Unfinished/), undefined]]));
  refuses.pop();
  expect((await write(NEW)).kept).toEqual([]);
  expect(written()).toEqual(plain(NEW));
});

test("where not even a notice can be written, the message warns of the old figures", async () => {
  const refuses = [];
  const { write } = await start({ refuses });
  await write(OLD);
  refuses.push("Values");
  await expect(write(NEW)).rejects.toThrow("may show old figures");
});

describe("Excel's limit on the cells of one change", () => {
  test("is kept on a report tab that is used to its far corner", async () => {
    const { host, write, written } = await start();
    await write(OLD);
    host.user.format("Cash", area(0, 40, 1_048_575, 40), { bold: true });
    host.user.format("Loan", area(5_000, 16_000, 5_000, 16_000), { bold: true });
    expect((await write(NEW)).leftOut).toEqual([]);
    expect(written()).toEqual(plain(NEW));
    expect(host.view.cell("Cash", 9, 40).style).toBeUndefined();
  });

  test("is kept where thousands of rows are added and removed", async () => {
    const { host, excel, read } = await start();
    host.user.addTab(typed("sheetA", [["first"], ["last"]]));
    const rows = Array.from({ length: 4_100 }, (_, index) => [index]);
    const firstCells = async () => (await read("sheetA")).rows.map(({ cells }) => cells[0]);
    await excel.insertRows("sheetA", 1, rows);
    await excel.appendRows("sheetA", rows);
    expect(await firstCells()).toEqual(["first", ...rows.flat(), "last", ...rows.flat()]);
    const at = (row) => ({ file: "", sheet: "sheetA", row, column: 0 });
    await excel.applyEdits(rows.map(([index]) => ({ kind: "delete", at: at(index + 1), was: [String(index)] })));
    expect(await firstCells()).toEqual(["first", "last", ...rows.flat()]);
  });

  test("has a message of its own", async () => {
    const { host, excel } = await start();
    host.traffic.failAt(1, { code: "OperationCellsExceedLimit" });
    await expect(excel.insertRows("Sheet1", 0, [[1]])).rejects.toThrow("too many cells");
  });
});

describe.each(["ColumnWidth", "GetColumnProperties"])("where Excel refuses %s for a date's column", (member) => {
  const DATED = ["b", day(2026, 1, 2)];
  const at = { file: "", sheet: "sheetA", row: 1, column: 0 };

  test.each([
    ["an insertion", (excel) => excel.insertRows("sheetA", 1, [DATED]), "sheetA"],
    ["an import", (excel) => excel.appendRows("sheetA", [DATED]), "sheetA"],
    ["a fix", (excel) => excel.applyEdits([{ kind: "append", at, rows: [DATED] }]), "sheetA"],
    [
      "next month's tab",
      (excel) =>
        excel.copyTab(
          "sheetA",
          "sheetB",
          DATED.map((value, column) => ({ row: 1, column, value })),
        ),
      "sheetB",
    ],
  ])("%s is made all the same", async (_, edit, name) => {
    const { host, excel, read } = await start({ refuses: [member] });
    host.user.addTab(typed("sheetA", [["a"]]));
    await edit(excel);
    expect((await read(name)).rows.map(({ cells }) => cells)).toEqual([["a"], DATED]);
  });
});

test("a refused value fails its edit, though a width follows it", async () => {
  const { host, excel } = await start({ refuses: ["Values"] });
  host.user.addTab(typed("sheetA", [["a"]]));
  await expect(excel.insertRows("sheetA", 1, [[day(2026, 1, 2)]])).rejects.toThrow("could not finish");
});
