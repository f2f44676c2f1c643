import { describe, expect, test } from "vitest";
import { withEdits } from "../../src/engine/index.ts";
import { accounts, area, day, plain, report, sheet, showpiece, start, typed } from "./reports.ts";

const at = (row, column) => ({ file: "Book1.xlsx", sheet: "sheetA", row, column });
const grid = ({ rows }) => Object.fromEntries(rows.map(({ index, cells }) => [index, cells]));
const COLUMN_A = area(0, 0, 1_048_575, 0);

async function withRows(rows, options) {
  const started = await start(options);
  started.host.user.addTab(typed("sheetA", rows));
  return started;
}

describe("a fix that adds and removes rows", () => {
  const remove = (row, was, more = {}) => ({ kind: "delete", at: at(row, 0), was, ...more });
  const append = (sheet, ...rows) => ({ kind: "append", at: { ...at(0, 0), sheet }, rows });

  test("means what it means to the engine", async () => {
    const { excel, read } = await withRows([["a"], ["b", 1.5], [day(2026, 1, 2)], ["d"], ["e"], ["f"]]);
    const edits = [
      append("sheetA", ["last but one"]),
      remove(2, ["2026-01-02"]),
      remove(1, ["b", "1.5", ""]),
      { kind: "insert", at: at(2, 0), rows: [["between"]] },
      remove(3, ["d"]),
      { kind: "set", at: at(4, 1), was: "", value: 7 },
      remove(5, ["f"]),
      append("SHEETA", ["last"]),
      append("sheetNew", ["=x"]),
      append("sheetnew", [day(2026, 3, 4)]),
    ] as const;
    const before = { workbooks: [{ path: "Book1.xlsx", sheets: [await read("sheetA")] }] };
    await excel.applyEdits(edits);
    const after = [await read("sheetA"), await read("sheetNew")].map(grid);
    expect(after).toEqual(withEdits(before, edits).workbooks[0].sheets.map(grid));
    expect(Object.values(after[0])).toEqual([["a"], ["between"], ["e", 7], ["last but one"], ["last"]]);
  });

  test.each([[["b"]], [["b", "other"]], [["b", "mine", "more"]]])("changes nothing if a row is not %j", async (was) => {
    const { excel, read, names } = await withRows([["a"], ["b", "mine"]]);
    const edits = [append("sheetNew", ["x"]), remove(0, ["a"]), remove(1, was)];
    await expect(excel.applyEdits(edits)).rejects.toMatchObject({ kind: "changed" });
    expect([grid(await read("sheetA")), names()]).toEqual([{ 0: ["a"], 1: ["b", "mine"] }, ["Sheet1", "sheetA"]]);
  });

  test("removes thousands of neighbours in as few runs as Excel allows", async () => {
    const rows = Array.from({ length: 5000 }, (_, row) => [`row ${row}`]);
    const { host, excel, read } = await withRows(rows);
    const shifts = [];
    await excel.subscribe((event) => event.kind === "structure" && shifts.push(event.shift));
    await excel.applyEdits(rows.map((was, row) => remove(row, was)).slice(1, -1));
    expect(grid(await read("sheetA"))).toEqual({ 0: ["row 0"], 1: ["row 4999"] });
    await expect
      .poll(() => shifts)
      .toEqual([
        { row: 4095, count: -904 },
        { row: 2048, count: -2047 },
        { row: 1, count: -2047 },
      ]);
    expect(host.view.tab("sheetA").rowCount).toBe(2);
  });

  test("drops a tab only once it is empty, and only if asked", async () => {
    const { excel, names } = await withRows([["a"], ["b"]]);
    await excel.applyEdits([remove(0, ["a"], { dropsTab: true })]);
    await excel.applyEdits([remove(0, ["b"])]);
    expect(names()).toEqual(["Sheet1", "sheetA"]);
    await excel.applyEdits([append("sheetA", ["c"])]);
    await excel.applyEdits([remove(0, ["c"], { dropsTab: true })]);
    expect(names()).toEqual(["Sheet1"]);
  });

  test("keeps a tab that still has a picture", async () => {
    const { host, excel, names } = await withRows([["a"]]);
    host.user.attach("sheetA", "pictures");
    await excel.applyEdits([remove(0, ["a"], { dropsTab: true })]);
    expect(names()).toEqual(["Sheet1", "sheetA"]);
  });

  test("keeps the last visible tab", async () => {
    const { host, excel, read } = await withRows([["a"]]);
    host.user.hideTab("Sheet1");
    await excel.applyEdits([remove(0, ["a"], { dropsTab: true })]);
    expect(grid(await read("sheetA"))).toEqual({});
  });

  test("removes no row under a filter, and makes no tab in a protected workbook", async () => {
    const { host, excel } = await withRows([["a"], ["b"]]);
    host.user.filter("sheetA", area(0, 0, 1, 0), [1]);
    host.user.protectWorkbook();
    await expect(excel.applyEdits([remove(0, ["a"])])).rejects.toMatchObject({ kind: "filtered" });
    await expect(excel.applyEdits([append("sheetNew", ["a"])])).rejects.toMatchObject({ kind: "protected" });
  });
});

describe("a fix", () => {
  test("sets cells and inserts rows at their places before any edit", async () => {
    const { excel, read } = await withRows([["a"], [" Chekcing "], ["c"]]);
    await excel.applyEdits([
      { kind: "insert", at: at(0, 0), rows: [["first"]] },
      { kind: "set", at: at(1, 0), was: "Chekcing", value: "Checking" },
      { kind: "insert", at: at(2, 0), rows: [["one"]] },
      { kind: "insert", at: at(2, 0), rows: [["two"]] },
      { kind: "set", at: at(2, 0), was: "c", value: undefined },
      { kind: "set", at: at(2, 1), was: "", value: "=1+1" },
    ]);
    expect(grid(await read("sheetA"))).toEqual({
      0: ["first"],
      1: ["a"],
      2: ["Checking"],
      3: ["one"],
      4: ["two"],
      5: [undefined, "=1+1"],
    });
  });

  test.each(["typed since", "=A1"])("does nothing at all if a cell now holds %s", async (text) => {
    const { host, excel, tab } = await withRows([["b"], ["b"]]);
    host.user.type("sheetA", 1, 0, text);
    const before = tab("sheetA");
    const edits = [0, 1].map((row) => ({ kind: "set", at: at(row, 0), was: "b", value: "new" }));
    await expect(excel.applyEdits(edits)).rejects.toMatchObject({
      kind: "changed",
      message: expect.stringContaining("sheetA!A2"),
    });
    expect(tab("sheetA")).toEqual(before);
  });

  test.each(["General", "@", "m/d/yyyy", "0.00"])(
    "writes what reads back the same under the format %s",
    async (numberFormat) => {
      const { host, excel, read } = await withRows([]);
      host.user.format("sheetA", COLUMN_A, { numberFormat });
      const values = ["0024", "'x", 5, day(2024, 3, 4)];
      await excel.applyEdits(values.map((value, row) => ({ kind: "set", at: at(row, 0), was: "", value })));
      await excel.insertRows(
        "sheetA",
        4,
        values.map((value) => [value]),
      );
      expect((await read("sheetA")).rows.map(({ cells }) => cells[0])).toEqual([...values, ...values]);
      expect(host.view.cell("sheetA", 0, 0).style?.numberFormat ?? "General").toBe(numberFormat);
    },
  );
});

describe("inserting rows", () => {
  test("shifts the rest down, with their formulas", async () => {
    const { host, excel, read } = await withRows([["a"], ["b"]], { uses1904: true });
    host.user.type("sheetA", 0, 1, "=A2");
    await excel.insertRows("sheetA", 1, [["1/2", undefined, day(2024, 1, 2)], []]);
    expect(grid(await read("sheetA"))).toEqual({ 0: ["a", "b"], 1: ["1/2", undefined, day(2024, 1, 2)], 3: ["b"] });
  });

  test.each([
    ["filtered", (user) => user.filter("sheetA", area(0, 0, 2, 0), [1])],
    ["protected", (user) => user.protectTab("sheetA")],
    ["too-large", (user) => user.type("sheetA", 1_048_575, 0, "last")],
    ["changed", (user) => user.renameTab("sheetA", "sheetB")],
  ])("is refused as %s", async (kind, act) => {
    const { host, excel } = await withRows([["a"], ["b"], ["c"]]);
    act(host.user);
    await expect(excel.insertRows("sheetA", 1, [["new"]])).rejects.toMatchObject({ kind });
    expect(host.traffic.cellsWritten).toBe(0);
  });
});

describe("appending rows", () => {
  test("makes the tab, with its heading once", async () => {
    const { excel, read } = await start();
    const heading = [["# Imported"]];
    expect(await excel.appendRows("sheetBank", [['=HYPERLINK("x")', -5]], { heading })).toBe(1);
    const many = Array.from({ length: 12_000 }, (_, row) => [`${row}`, day(2024, 1, 1), row]);
    expect(await excel.appendRows("sheetbank", many, { heading })).toBe(2);
    expect((await read("sheetBank")).rows.map(({ cells }) => cells)).toEqual([
      ...heading,
      ['=HYPERLINK("x")', -5],
      ...many,
    ]);
  });

  test("is refused on a tab of the report", async () => {
    const { excel, write } = await start();
    await write(accounts({ Cash: [1] }));
    await expect(excel.appendRows("Cash", [[1]])).rejects.toThrow("part of the report");
  });
});

describe("a starter book", () => {
  const starter = report([sheet("sheet1", [["account", "0024"]]), ...showpiece().sheets], showpiece().names);
  const withoutIds = (all) => ({ ...all, sheets: all.sheets.map((each) => ({ ...each, id: "" })) });

  test("becomes the user's own tabs, and takes over a blank Sheet1", async () => {
    const { host, excel } = await start();
    await excel.addTabs(starter);
    expect(withoutIds(plain(host.view.toReport()))).toEqual(withoutIds(plain(starter)));
    expect((await excel.listTabs()).some(({ isGenerated }) => isGenerated)).toBe(false);
  });

  test("never goes over a tab with something on it", async () => {
    const { host, excel, names } = await start();
    host.user.type("Sheet1", 90, 9, "mine");
    await expect(excel.addTabs(starter)).rejects.toMatchObject({ kind: "name-taken" });
    expect([names(), host.view.cell("Sheet1", 90, 9).value]).toEqual([["Sheet1"], "mine"]);
  });

  // Those between are for looks, which may fail.
  test.each([4, 5, 7])("leaves nothing behind if request %i fails", async (request) => {
    const { host, excel, tab, names } = await start();
    host.traffic.failAt(request, { after: (count) => count / 2 });
    await expect(excel.addTabs(starter)).rejects.toThrow();
    expect([names(), tab("sheet1").cells]).toEqual([["sheet1"], {}]);
  });
});

describe("copying a tab", () => {
  const edits = [
    { row: 0, column: 0, value: day(2024, 6, 30) },
    { row: 1, column: 0, value: undefined },
    { row: 1, column: 1, value: 12.5, isTinted: true },
    { row: 2, column: 0, value: undefined, formula: "B2" },
  ];

  test("keeps formats and formulas, edits the copy alone and shows it", async () => {
    const { host, excel, tab, read } = await withRows([[day(2024, 5, 31)], ["U", 1]]);
    host.user.type("sheetA", 0, 1, "=B2");
    host.user.format("sheetA", area(0, 0, 0, 0), { numberFormat: "d mmm", bold: true });
    host.user.filter("sheetA", area(0, 0, 2, 1), [1]);
    const before = tab("sheetA");
    await excel.copyTab("sheetA", "sheetJune", edits);
    expect(grid(await read("sheetJune"))).toEqual({ 0: [day(2024, 6, 30), 12.5], 1: [undefined, 12.5], 2: [12.5] });
    expect(host.view.cell("sheetJune", 0, 0)).toMatchObject({ text: "30 Jun", style: { bold: true } });
    expect(host.view.cell("sheetJune", 1, 1).style.fill).toBe("#FFF2CC");
    expect([tab("sheetA"), (await excel.selection()).tab.name]).toEqual([before, "sheetJune"]);
  });

  test("never replaces a tab", async () => {
    const { excel } = await withRows([["a"]]);
    await expect(excel.copyTab("sheetA", "SHEET1", [])).rejects.toMatchObject({ kind: "name-taken" });
  });

  test("leaves no copy to be counted twice, wherever it fails", async () => {
    const { host, excel, names } = await withRows([["a"]]);
    for (let request = 1; request <= 5; request++) {
      for (let eighths = 0; eighths <= 8; eighths++) {
        host.traffic.failAt(request, { after: (count) => (count * eighths) / 8 });
        await expect(excel.copyTab("sheetA", "sheetJune", edits)).rejects.toThrow();
        expect(names()).toEqual(["Sheet1", "sheetA"]);
      }
    }
  });
});
