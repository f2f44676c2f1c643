import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sheetRole } from "../../src/engine/index.ts";
import { namesInUse, reportFeed } from "../../src/excel/index.ts";
import {
  account,
  accounts,
  AMOUNT,
  area,
  DATE,
  day,
  plain,
  report,
  sheet,
  showpiece,
  start,
  typed,
} from "./reports.ts";

const TRICKY = [
  ...["0024", "1/2", "=1+1", "'quoted", "''", "+1 555 0100", "-", "- a note", "2020.12.08.0017", "2018-12-31"],
  ...["Jan 2026", "1e3", "5%", "(12)", "TRUE", "#N/A", " 12 ", "=SUM(A1", "@home", "two\nlines", "é😀"],
];

describe("a first build", () => {
  test.each([false, true])("shows all of a report (1904 dates: %s)", async (uses1904) => {
    const { host, write, written } = await start({ uses1904 });
    const outcome = await write(showpiece());
    expect(written()).toEqual(plain(showpiece()));
    expect(outcome).toMatchObject({ written: ["Main_Overview", "Checking", "Bob's page"], kept: [], removed: [] });
    expect(host.view.tab("Checking").isOnePageWide).toBe(true);
    expect(host.view.cell("Checking", 3, 3)).toMatchObject({ text: "-20.25", textColor: "red" });
    expect(host.view.cell("Checking", 3, 1).text).toBe("2024-01-02");
  });

  test.each([undefined, { numberFormat: "@" }, AMOUNT])("keeps text as text in the style %j", async (style) => {
    const { host, write } = await start();
    const link = { sheet: "Text", row: 0, column: 0 };
    const wanted = report([
      sheet(
        "Text",
        TRICKY.map((value) => [
          { value, style },
          { value, style, link },
        ]),
      ),
    ]);
    await write(wanted);
    const cells = host.view.cells("Text", area(0, 0, TRICKY.length - 1, 1));
    expect(cells.map((row) => row.map(({ value }) => value))).toEqual(TRICKY.map((text) => [text, text]));
    expect(await write(wanted)).toMatchObject({ unchanged: ["Text"], kept: [] });
  });

  test("any cells come out as they went in, over any others", async () => {
    const { write, written } = await start();
    const value = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom(...TRICKY),
      fc.integer().map((cents) => cents / 100),
      fc.boolean(),
    );
    const style = fc.constantFrom(
      undefined,
      AMOUNT,
      { bold: true },
      { fill: "#EEEEEE", borders: { top: { line: "thin" } } },
    );
    const grid = fc.array(fc.array(fc.option(fc.record({ value, style }), { nil: undefined }), { maxLength: 6 }), {
      maxLength: 8,
    });
    const property = fc.asyncProperty(grid, async (cells) => {
      const wanted = report([sheet("Any", cells)]);
      expect((await write(wanted)).kept).toEqual([]);
      expect(written()).toEqual(plain(wanted));
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test("cuts what a cell cannot hold, and writes a day before 1900 as text", async () => {
    const { host, write } = await start();
    const wanted = report([
      sheet("Long", [["x".repeat(40_000), "a\n".repeat(300), { value: day(1850, 2, 3), style: DATE }]]),
    ]);
    await write(wanted);
    const [long, tall, old] = host.view.cells("Long", area(0, 0, 0, 2))[0].map(({ value }) => value);
    expect([long.length, tall.split("\n").length, old]).toEqual([32_767, 254, "1850-02-03"]);
    expect((await write(wanted)).unchanged).toEqual(["Long"]);
  });

  test("splits a row of long texts, scattered styles and many links over requests", async () => {
    const { host, write, written } = await start();
    const link = { sheet: "Wide", row: 0, column: 0 };
    const bands = [AMOUNT, { numberFormat: "0.0", fill: "#EEEEEE", borders: { top: { line: "thin" } } }];
    const wanted = report([
      sheet("Wide", [Array.from({ length: 80 }, () => "語".repeat(30_000))]),
      sheet(
        "Bands",
        Array.from({ length: 3_000 }, (_, row) => [
          { value: row, link },
          { value: row, style: bands[row % 2] },
        ]),
      ),
    ]);
    await write(wanted);
    expect(written()).toEqual(plain(wanted));
    expect(host.traffic.largestRequest).toBeLessThan(2_500_000);
    expect((await write(wanted)).unchanged).toEqual(["Wide", "Bands"]);
  });

  test("writes the last result of a formula that names a sheet or a table which is not here", async () => {
    const { host, write } = await start();
    const formulas = ["Sheet1!A1", "'Own''s'!B1", 'LEN("Gone!A1[")', "Gone!A1", "'Not here'!A1", "SUM(Rates[Rate])"];
    await write(
      report([
        sheet(
          "Own's",
          formulas.map((formula) => [{ formula, value: 5 }]),
        ),
      ]),
    );
    const inputs = host.view.cells("Own's", area(0, 0, 5, 0)).map(([{ input }]) => input);
    expect(inputs).toEqual([...formulas.slice(0, 3).map((formula) => `=${formula}`), "5", "5", "5"]);
  });

  test("does not let an error cell's text become a formula", async () => {
    const { host, write } = await start();
    await write(report([sheet("Odd", [[{ kind: "error", text: "=1+1" }]])]));
    expect(host.view.cell("Odd", 0, 0).input).toBe("'=1+1");
  });

  test("stops linking at Excel's limit, and keeps the text", async () => {
    const { host, write } = await start();
    const cell = { value: "Back", link: { sheet: "Links", row: 0, column: 0 } };
    await write(
      report([
        sheet(
          "Links",
          Array.from({ length: 6_600 }, () => Array(10).fill(cell)),
        ),
      ]),
    );
    expect(host.view.cell("Links", 6_552, 9).link).toBeDefined();
    expect(host.view.cell("Links", 6_553, 0)).toEqual({ value: "Back", text: "Back", input: "Back" });
  });
});

describe("the user's own work", () => {
  test("a tab named like an account is left alone", async () => {
    const { host, excel, write, tab, names } = await start();
    host.user.addTab(typed("checking", [["mine", 1]]));
    const before = tab("checking");
    await expect(write(accounts({ Checking: [1] }))).rejects.toMatchObject({ kind: "name-taken" });
    expect(names()).toEqual(["Sheet1", "checking"]);

    await write(report([account("Checking (report)", [1], { id: "account:checking" })]));
    await write(accounts({}));
    expect(tab("checking")).toEqual(before);
    expect(namesInUse(await excel.listTabs())).toEqual({
      takenNames: ["Sheet1", "checking"],
      currentNames: new Map([["overview", "Main_Overview"]]),
    });
  });

  test("a copy of a report tab is the user's", async () => {
    const { host, write, tab } = await start();
    await write(accounts({ Checking: [1] }));
    host.user.copyTab("Checking", "March");
    const before = tab("March");
    await write(accounts({ Savings: [2] }));
    expect(tab("March")).toEqual(before);
  });

  test("formulas that point at the report keep working, and names follow their records", async () => {
    const { host, write } = await start();
    await write(accounts({ Checking: [1, 2] }));
    host.user.type("Sheet1", 0, 0, "=Checking!D3");
    host.user.type("Sheet1", 0, 1, "=Checking_Last");
    await write(accounts({ Checking: [7, 8, 9] }));
    expect(host.view.cells("Sheet1", area(0, 0, 0, 1))[0].map(({ value }) => value)).toEqual([7, 9]);
  });

  test("a defined name of theirs is neither changed nor deleted", async () => {
    const { host, write, written } = await start();
    const target = { sheet: "Sheet1", row: 4, column: 4 };
    host.user.defineName("checking_last", target);
    expect((await write(accounts({ Checking: [1] }))).skippedNames).toEqual(["Checking_Last"]);
    await write(accounts({}));
    expect(written().names).toEqual({ checking_last: target });
  });

  test.each([
    ["a note", (user) => user.type("Checking", 20, 9, "ask the bank")],
    ["a changed amount", (user) => user.type("Checking", 2, 3, "1.01")],
    ["an amount as text", (user) => user.type("Checking", 2, 3, "'1")],
    ["a formula with the same result", (user) => user.type("Checking", 2, 3, "=D4")],
    ["a cleared cell", (user) => user.clearCells("Checking", area(2, 2, 2, 2))],
    ["a cell far away", (user) => user.type("Checking", 1_000_000, 16_000, "x")],
  ])("%s on a report tab is kept on a copy", async (_, edit) => {
    const { host, write, written, tab } = await start();
    const wanted = accounts({ Checking: [1, 1] });
    await write(wanted);
    edit(host.user);
    const { cells } = tab("Checking");
    expect(await write(wanted)).toMatchObject({
      kept: [{ tab: "Checking", copy: "Kept Checking" }],
      written: ["Checking"],
    });
    expect(tab("Kept Checking").cells).toEqual(cells);
    expect(written()).toEqual(plain(wanted));
  });

  test("a kept copy has a free name that is not read as input, also for a tab that is gone", async () => {
    const { host, write } = await start();
    const name = "A long name with an end, O'Hare";
    const copies = [];
    for (const next of [[account(name, [1])], []]) {
      await write(report([account(name, [1])]));
      host.user.type(name, 9, 9, "mine");
      copies.push((await write(report([account("Other", [1]), ...next]))).kept[0].copy);
    }
    expect(copies).toEqual(["Kept A long name with an end, O", "Kept A long name with an en (2)"]);
    expect(copies.map(sheetRole)).toEqual(["other", "other"]);
    expect(host.view.cell(copies[1], 9, 9).value).toBe("mine");
  });
});

describe("a rebuild", () => {
  test("of the same report writes no cell", async () => {
    const { host, write } = await start();
    await write(showpiece());
    host.traffic.reset();
    expect(await write(showpiece())).toMatchObject({ written: [], kept: [] });
    expect(host.traffic).toMatchObject({ cellsWritten: 0, requests: 8 });
  });

  test("writes only the tabs that differ, even if only in a style", async () => {
    const { write } = await start();
    const build = (style) => report([sheet("A", [[1]]), sheet("B", [[{ value: 1, style }]])]);
    await write(build({ bold: true }));
    expect(await write(build({ italic: true }))).toMatchObject({ written: ["B"], unchanged: ["A"] });
  });

  test("keeps the same tabs and leaves nothing stale, even under a filter", async () => {
    const { host, write, written } = await start();
    await write(showpiece());
    const ids = host.view.tabs().map(({ id }) => id);
    host.user.filter("Checking", area(1, 1, 4, 3), [2, 3]);
    host.user.format("Checking", area(0, 8, 1_048_575, 8), { fill: "#FF0000" });
    const bare = report(showpiece().sheets.map(({ id, name }) => sheet(name, [[], [undefined, "only"]], { id })));
    await write(bare);
    expect(written()).toEqual(plain(bare));
    expect(host.view.cell("Checking", 500, 8).style).toBeUndefined();
    await write(showpiece());
    expect(written()).toEqual(plain(showpiece()));
    expect(host.view.tabs().map(({ id }) => id)).toEqual(ids);
  });

  test("puts a new account in its place and removes one that is gone, even if hidden", async () => {
    const { host, write, written, names } = await start();
    await write(accounts({ Cash: [1], Loan: [2], Visa: [3] }));
    host.user.addTab("Notes");
    host.user.hideTab("Loan");
    const wanted = accounts({ Bank: [4], Visa: [3], Cash: [1] });
    expect((await write(wanted)).removed).toEqual(["Loan"]);
    expect(written()).toEqual(plain(wanted));
    expect(names()).toEqual(["Sheet1", "Main_Overview", "Bank", "Visa", "Cash", "Notes"]);
  });

  test("with errors only empties a tab that is gone, and says why", async () => {
    const { host, write, tab } = await start();
    await write(accounts({ Cash: [1], Loan: [2] }));
    host.user.type("Sheet1", 0, 0, "=Loan!D3");
    expect(await write(accounts({ Cash: [1] }), { hasErrors: true })).toMatchObject({ emptied: ["Loan"], removed: [] });
    expect(Object.keys(tab("Loan").cells)).toEqual(["A1"]);
    expect(host.view.cell("Loan", 0, 0).text).toMatch(/^Emptied: .* had errors/);
    expect((await write(accounts({ Cash: [1], Loan: [5] }))).kept).toEqual([]);
    expect(host.view.cell("Sheet1", 0, 0).value).toBe(5);
  });

  test("lets two tabs swap names, and moves an emptied tab out of the way", async () => {
    const { write, written, names } = await start();
    const named = (name, id) => sheet(name, [[id]], { id });
    await write(report([named("A", "one"), named("B", "two"), named("C", "three")]));
    const swapped = report([named("B", "one"), named("A", "two"), named("C", "three")]);
    await write(swapped);
    expect(written()).toEqual(plain(swapped));
    const outcome = await write(report([named("C", "one"), named("A", "two")]), { hasErrors: true });
    expect([outcome.emptied, names()]).toEqual([["Old C"], ["Sheet1", "C", "A", "Old C"]]);
  });
});

test("a feed is plain data, in blocks that make up the sheet", async () => {
  const rows = Array.from({ length: 3_000 }, (_, row) => [`${row} ${"x".repeat(1_000)}`]);
  const feed = reportFeed(report([sheet("Big", rows)]));
  expect(structuredClone(feed.outline)).toEqual(feed.outline);
  const blocks = [];
  for (let next = 0; next !== undefined; next = blocks.at(-1).next) blocks.push(await feed.rows("account:big", next));
  expect(blocks.length).toBe(4);
  expect(blocks.flatMap((block) => block.rows.map(({ cells }) => [cells[0].value]))).toEqual(rows);
});
