import { describe, expect, test } from "vitest";
import { compile } from "../../src/engine/index.ts";
import { workbookOf } from "../support/books.ts";
import { accounts, area, plain, settle, start, typed } from "./reports.ts";

const [OLD, NEW] = [accounts({ Cash: [1, 2, 3] }), accounts({ Cash: [4] })];

async function built() {
  const started = await start();
  await started.write(OLD);
  return started;
}

describe("on a tab of the report", () => {
  test.each([
    ["comments", (user) => user.attach("Cash", "comments")],
    ["tables", (user) => user.addTable("Cash", [3, 4])],
  ])("%s stay until it changes, and then go to a copy, once", async (kind, act) => {
    const { host, write, written } = await built();
    act(host.user);
    expect(await write(OLD)).toMatchObject({ written: [], kept: [] });
    expect((await write(NEW)).kept).toEqual([{ tab: "Cash", copy: "Kept Cash" }]);
    expect(["Cash", "Kept Cash"].map((name) => host.view.tab(name).attachments[kind])).toEqual([0, 1]);
    expect(written()).toEqual(plain(NEW));
    expect((await write(OLD)).kept).toEqual([]);
  });

  test("notes and pictures outlast a rebuild, and a picture its tab", async () => {
    const { host, write } = await built();
    ["notes", "pictures"].forEach((kind) => host.user.attach("Cash", kind));
    expect((await write(NEW)).kept).toEqual([]);
    expect(host.view.tab("Cash").attachments).toMatchObject({ notes: 1, pictures: 1 });
    expect((await write(accounts({}))).removed).toEqual(["Cash"]);
    expect(host.view.tab("Kept Cash").attachments.pictures).toBe(1);
  });

  test("a copy that has taken the mark with it is kept", async () => {
    const { host, write, tab } = await built();
    host.user.copyTab("Cash", "March");
    await Excel.run(async ({ workbook }) => {
      workbook.worksheets
        .getItem("March")
        .customProperties.add("Tallyrow", host.view.tab("Cash").customProperties.Tallyrow);
    });
    const { cells } = tab("March");
    expect((await write(NEW)).kept).toEqual([{ tab: "March", copy: "Kept March" }]);
    expect(tab("Kept March").cells).toEqual(cells);
  });

  test("a sort is undone, even by the same report", async () => {
    const { host, write, written } = await built();
    host.user.reverseRows("Cash", 2, 4);
    expect((await write(OLD)).written).toEqual(["Cash"]);
    expect(written()).toEqual(plain(OLD));
  });

  test("typing is kept in sight though the tab is very hidden", async () => {
    const { host, write } = await built();
    host.user.type("Cash", 9, 9, "mine");
    host.user.hideTab("Cash");
    await write(NEW);
    expect(["Cash", "Kept Cash"].map((name) => host.view.tab(name).isVisible)).toEqual([false, true]);
    expect(host.view.cell("Kept Cash", 9, 9).value).toBe("mine");
  });

  test("a name like a command tab's makes no input of it, and what was typed there is kept", async () => {
    const { host, write, read, written } = await built();
    host.user.renameTab("Cash", "sheetJune");
    host.user.type("sheetJune", 9, 0, "add");
    expect((await read("sheetJune")).isGenerated).toBe(true);
    expect((await write(OLD)).kept).toEqual([{ tab: "sheetJune", copy: "Kept sheetJune" }]);
    expect(written()).toEqual(plain(OLD));
  });
});

describe("on a command tab", () => {
  const firstCells = ({ rows }) => rows.map(({ cells }) => cells[0]);

  async function withRows() {
    const started = await start();
    started.host.user.addTab(typed("sheetA", [[1], [2], [3]]));
    return started;
  }

  test("formulas are read with their present results where calculation is manual", async () => {
    const { host, read } = await withRows();
    host.user.type("sheetA", 2, 0, "=A1");
    host.user.calculateManually();
    host.user.type("sheetA", 0, 0, "7");
    expect(firstCells(await read("sheetA", { rows: { top: 2, bottom: 2 } }, {}))).toEqual([1]);
    expect(firstCells(await read("sheetA"))).toEqual([7, 2, 7]);
  });

  test("hidden rows are read, and copied, though the tab is very hidden too", async () => {
    const { host, excel, read } = await withRows();
    host.user.addTable("sheetA", [1]);
    host.user.hideTab("sheetA");
    await excel.copyTab("sheetA", "sheetB", []);
    expect(firstCells(await read("sheetA"))).toEqual([1, 2, 3]);
    expect(["sheetA", "sheetB"].map((name) => host.view.tab(name).isVisible)).toEqual([false, true]);
    expect(host.view.row("sheetB", 1).hidden).toBe(false);
  });

  test("a table's filter stops an insertion as the tab's does", async () => {
    const { host, excel } = await withRows();
    host.user.addTable("sheetA", [1]);
    await expect(excel.insertRows("sheetA", 1, [[9]])).rejects.toThrow('hiding rows on "sheetA"');
  });

  test("a sort is heard of", async () => {
    const { host, excel } = await withRows();
    const events = [];
    await excel.subscribe((event) => events.push(event));
    host.user.reverseRows("sheetA", 0, 2);
    await settle();
    expect(events).toEqual([{ kind: "structure", tabId: host.view.tab("sheetA").id, isRemote: false }]);
  });

  test("what is typed below the last row while rows are appended is not written over", async () => {
    const { host, excel, read } = await withRows();
    const stop = host.subscribe(() => {
      // Once the tab has been measured.
      if (host.traffic.requests < 2) return;
      stop();
      host.user.type("sheetA", 3, 0, "mine");
    });
    host.traffic.reset();
    await excel.appendRows("sheetA", [[4], [5]]);
    expect(firstCells(await read("sheetA"))).toEqual([1, 2, 3, 4, 5, "mine"]);
  });

  test("an amount in a cell that is formatted as a date is an error, and not another figure", async () => {
    const { host, read } = await start();
    const record = "add ; Cash ; Year ; 2024 ; Month ; 1 ; Date ; 1 ; SeqNumber ; 1 ; Net ; 45.5";
    host.user.open(workbookOf({ sheet1: `type ; Bank ; Net ; Balance|c=PREV+Net\naccount ; Cash ; Bank\n${record}` }));
    host.user.format("sheet1", area(2, 11, 2, 11), { numberFormat: "m/d/yyyy" });
    const { problems } = compile({ workbooks: [{ path: "Book.xlsx", sheets: [await read("sheet1")] }] });
    expect(problems).toMatchObject([{ severity: "error", at: { row: 2, column: 11 } }]);
  });
});
