import { describe, expect, test } from "vitest";
import { readForBuild } from "../../src/excel/index.ts";
import { accounts, area, day, start, typed } from "./reports.ts";

const numbered = (name, rows, columns = 10) =>
  typed(
    name,
    Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => row * 100 + column)),
  );

describe("cells", () => {
  test.each([false, true])("keep their kinds (1904 dates: %s)", async (uses1904) => {
    const { host, read } = await start({ uses1904 });
    ["'0024", "0024", "2024-02-29", "TRUE", "#N/A", "'#N/A", "-1.5", "'=1+1", "0.5"].forEach((text, column) =>
      host.user.type("Sheet1", 4, column + 2, text),
    );
    host.user.format("Sheet1", area(4, 10, 4, 10), { numberFormat: "h:mm" });
    const error = { kind: "error", text: "#N/A" };
    expect((await read("Sheet1")).rows).toEqual([
      { index: 4, cells: [undefined, undefined, "0024", 24, day(2024, 2, 29), true, error, "#N/A", -1.5, "=1+1", 0.5] },
    ]);
  });

  test("have their formulas only on request", async () => {
    const { host, read } = await start();
    ["5", "=A1", "'=A1"].forEach((text, column) => host.user.type("Sheet1", 0, column, text));
    expect((await read("Sheet1")).rows).toEqual([{ index: 0, cells: [5, 5, "=A1"] }]);
    expect((await read("Sheet1", { withFormulas: true })).rows[0].formulas).toEqual([undefined, "A1"]);
  });

  test("can be read for some rows alone", async () => {
    const { host, read } = await start();
    host.user.addTab(numbered("sheetA", 50, 1));
    expect((await read("sheetA", { rows: { top: 48, bottom: 2_000_000 } })).rows).toEqual([
      { index: 48, cells: [4800] },
      { index: 49, cells: [4900] },
    ]);
  });
});

test("a build reads of each tab what its name asks for", async () => {
  const { host, excel, write } = await start();
  host.user.open({
    path: "b.xlsx",
    sheets: ["sheetA", "Notes", "xOld", "style-Cash", "csv-Bank"].map((name) => numbered(name, 300, 1)),
  });
  host.user.addTab("repeatEmpty");
  await write(accounts({}));
  const sheets = await excel.readSheets((await excel.listTabs()).map(readForBuild), { isThorough: true });
  expect(
    sheets.map(({ name, rows, look, isGenerated }) => [name, rows.length, Boolean(look), Boolean(isGenerated)]),
  ).toEqual([
    ["sheetA", 300, false, false],
    ["Notes", 200, false, false],
    ["xOld", 0, false, false],
    ["style-Cash", 300, true, false],
    ["csv-Bank", 300, false, false],
    ["repeatEmpty", 0, false, false],
    ["Main_Overview", 0, false, true],
  ]);
});

describe("a look", () => {
  const fancy = {
    ...{ numberFormat: "0.0", font: "Georgia", size: 9, bold: true, italic: true, underline: true, strike: true },
    ...{ color: "#112233", fill: "#FFFFFF", horizontal: "right", vertical: "top", wrap: true, indent: 1 },
    borders: { top: { line: "double", color: "#FF0000" }, bottom: { line: "hair" }, left: { line: "dashed" } },
  };
  const look = {
    rows: [
      { index: 0, styles: [fancy, undefined, { bold: true }], height: 30 },
      { index: 3, styles: Object.assign([], { 27: fancy }) },
    ],
    widths: Object.assign([12.5], { 40: 3 }),
    merges: [area(0, 0, 0, 1)],
  };

  test.each([
    ["1.13", look.merges],
    ["1.12", []],
  ])("is read whole under ExcelApi %s, but for merges before 1.13", async (apiVersion, merges) => {
    const { host, read } = await start({ apiVersion });
    host.user.addTab({ name: "style-Cash", rows: [], look });
    expect((await read("style-Cash", { withLook: true })).look).toEqual({ ...look, merges });
  });

  test("follows a whole column's format only a little way", async () => {
    const { host, read } = await start({ apiVersion: "1.13" });
    host.user.format("Sheet1", area(0, 1, 1_048_575, 1), { bold: true });
    const { rows, merges } = (await read("Sheet1", { withLook: true })).look;
    expect([rows.length, rows[199].styles, merges]).toEqual([200, [undefined, { bold: true }], []]);
  });
});

describe("at any size", () => {
  test("a huge, nearly empty tab takes few requests", async () => {
    const { host, read } = await start();
    const places = [
      [0, 0],
      [0, 16_383],
      [7, 2],
      [500_000, 9_000],
      [1_048_575, 0],
      [1_048_575, 16_383],
    ];
    for (const [row, column] of places) host.user.type("Sheet1", row, column, "x");
    const { rows } = await read("Sheet1");
    expect(rows.flatMap(({ index, cells }) => Object.keys(cells).map((column) => [index, Number(column)]))).toEqual(
      places,
    );
    expect(host.traffic.requests).toBeLessThan(12);
  });

  test("rows come whole and in order where a far column is filled too", async () => {
    const { host, read } = await start();
    const wide = numbered("sheetA", 9_000);
    for (const { index, cells } of wide.rows) if (index % 1_000 === 0) cells[5_000] = "far";
    host.user.addTab(wide);
    expect(JSON.stringify(await read("sheetA"))).toBe(JSON.stringify(wide));
  });

  test("long texts are read in smaller blocks", async () => {
    const { host, read } = await start();
    const long = typed("sheetA", [...Array(3).fill(Array(70).fill("語".repeat(30_000))), ["end"]]);
    host.user.addTab(long);
    expect(await read("sheetA")).toEqual(long);
  });

  test("a large read that fails as an internal error is tried smaller", async () => {
    const { host, read } = await start();
    host.user.addTab(numbered("sheetA", 3_000));
    host.traffic.failAt(4);
    expect(await read("sheetA", {}, {})).toEqual(numbered("sheetA", 3_000));
  });
});

describe("while a long read runs", () => {
  const begin = async (onFirstBlock, watch) => {
    const { host, excel } = await start();
    host.user.addTab(numbered("sheetA", 13_000));
    const [blocks, tab] = [[], (await excel.listTabs())[1]];
    const reading = excel.readTabs(
      [{ tab }],
      (block) => blocks.push(block) === 1 && void onFirstBlock(host, excel, blocks),
      watch,
    );
    return { reading, blocks };
  };

  test("a row that is inserted is neither missed nor read twice in silence", async () => {
    const { reading } = await begin((host) => host.user.insertRows("sheetA", 5, 1));
    await expect(reading).rejects.toMatchObject({ kind: "changed" });
  });

  test("the selection can be asked for", async () => {
    let blocksBefore;
    const { reading, blocks } = await begin(async (_, excel, { length }) =>
      excel.selection().then(() => (blocksBefore = length)),
    );
    await reading;
    expect([blocksBefore, blocks.map(({ isLast }) => isLast)]).toEqual([1, [false, false, true]]);
  });

  test("it can be cancelled", async () => {
    const controller = new AbortController();
    const { reading, blocks } = await begin(() => controller.abort(), { signal: controller.signal });
    await expect(reading).rejects.toMatchObject({ kind: "cancelled" });
    expect(blocks.length).toBe(1);
  });
});

test("a tab that grows before any of it was handed over is read again", async () => {
  const { host, excel } = await start();
  host.user.addTab(typed("sheetA", [["a"], ["b"]]));
  const tab = (await excel.listTabs())[1];
  const stop = host.subscribe(() => (stop(), host.user.insertRows("sheetA", 1, 1)));
  const [{ rows }] = await excel.readSheets([{ tab }]);
  expect(rows).toEqual([
    { index: 0, cells: ["a"] },
    { index: 2, cells: ["b"] },
  ]);
});
