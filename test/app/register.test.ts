import { expect, test } from "vitest";
import { STARTER_NAMES } from "../../samples/starter.ts";
import { addStatements, categorize, changeImport, openStatements, startBook } from "../../src/app/index.ts";
import { at, balancesIn, problemsIn, rowsOf, select, SMALL_BOOK, startAddIn, tabNames } from "./support.ts";

const HEAD = "Date,Description,Amount,Balance\n";
const MARCH = `${HEAD}2026-03-02,Pay,100.00,600.00\n2026-03-20,GREEN GROCER ON THE HIGH STREET,-41.20,558.80`;
const APRIL = `${HEAD}2026-04-03,=1+1,-20.00,538.80\n2026-04-09,GREEN GROCER ON THE HIGH STREET,-8.80,530.00`;
const TAB = "Transactions";

async function add(app, text, name = "giro.csv", told = []) {
  const isAdded = await addStatements(app, await openStatements(app, [new File([text], name)]));
  expect([isAdded, app.notices.current.get().lines]).toEqual([true, told]);
}
const shown = (host, tab = TAB) =>
  rowsOf(host, tab).map((row) => row.split(" ; ").slice(0, 7).join("|").replace(/\|+$/, ""));
const groceries = (app, category = "Food") => categorize(app, { text: "GREEN GROCER", category, direction: "out" });

/** A new book keeps double entry from the start. */
const otherSides = (OpeningBalances, UncategorizedIn, UncategorizedOut) => ({
  OpeningBalances,
  UncategorizedIn,
  UncategorizedOut,
});
const categoriesWith = (...names) => [...STARTER_NAMES, ...names].sort();

async function withMarch(options) {
  const started = await startAddIn(undefined, options);
  await started.openPane();
  await add(started.app, MARCH);
  return started;
}

test("Import starts a register in a blank workbook, and fills its table", async () => {
  const { host, app, settled } = await withMarch({ apiVersion: "1.20" });
  host.traffic.reset();
  await add(app, APRIL);
  expect(host.traffic.undoSteps).toBe(1);
  expect(shown(host)).toEqual([
    "Date|Account|Description|Amount|Category|Tags|By rule",
    "2026-03-02|Giro|Pay|100.00",
    "2026-03-20|Giro|GREEN GROCER ON THE HIGH STREET|-41.20",
    "2026-04-03|Giro|=1+1|-20.00",
    "2026-04-09|Giro|GREEN GROCER ON THE HIGH STREET|-8.80",
  ]);
  const { table, frozen, columns } = host.view.tab(TAB);
  expect([table.area.bottom, frozen.rows, columns.findIndex(({ hidden }) => hidden)]).toEqual([4, 1, 7]);
  const summary = await settled();
  expect([balancesIn(summary), problemsIn(summary), host.traffic.unsupported]).toEqual([
    { Giro: "530.00", ...otherSides("500.00", "100.00", "70.00") },
    [`uncategorized ${TAB}!A2`],
    [],
  ]);
});

test("a tab of the user's keeps the name Transactions, and its cells", async () => {
  const { host, app, openPane, settled } = await startAddIn({ Sheet1: "", transactions: "Mine" });
  await openPane();
  await startBook(app, "empty");
  await add(app, MARCH);
  expect([rowsOf(host, "transactions"), shown(host, "Transactions 2").length]).toEqual([["Mine"], 3]);
  expect(problemsIn(await settled())).toEqual(["uncategorized Transactions 2!A2"]);
});

test("dropdowns follow the accounts, block nothing, and cost no write while the user types", async () => {
  const { host, app, settled, build } = await withMarch();
  const choices = (place) => host.view.cell(...at(place)).choices;
  await groceries(app);
  expect([choices(`${TAB}!B9`), choices(`${TAB}!E9`)]).toEqual([["Giro"], [...categoriesWith("Food"), "Giro"]]);
  host.traffic.reset();
  ["account", "Wages", "Income"].forEach((text, column) => host.user.type("Sheet1", 5, column, text));
  host.user.type(...at(`${TAB}!E2`), "Wages");
  select(host, `${TAB}!E2`);
  expect([balancesIn(await settled()).Wages, host.traffic.writes]).toEqual(["100.00", 0]);
  await build();
  expect([choices(`${TAB}!E9`), host.view.tab("xTallyrowLists").isVisible]).toEqual([
    [...categoriesWith("Food", "Wages"), "Giro"],
    false,
  ]);
});

test("the notes follow the rules, under a filter too, and leave what was typed", async () => {
  const { host, app, build, settled } = await withMarch();
  await groceries(app);
  await add(app, APRIL);
  const notes = () => [2, 3, 4, 5].map((row) => host.view.cell(...at(`${TAB}!G${row}`)).text);
  expect(notes()).toEqual(["", "↳ Food", "", "↳ Food"]);
  host.user.type(...at(`${TAB}!E3`), "Food");
  host.user.type(...at(`${TAB}!G2`), "Mine");
  ["categorize", "pay|1+1", "Food"].forEach((text, column) => host.user.type("Sheet1", 5, column, text));
  host.user.filterTable(TAB, [2]);
  const { about } = await build();
  expect([notes(), host.view.cell(...at(`${TAB}!E3`)).text]).toEqual([["Mine", "", "↳ Food", "↳ Food"], "Food"]);
  // Otherwise the report would seem to be behind the book at once.
  expect((await settled()).fingerprint).toBe(about);
});

test("lines go above a totals row, and a filter is cleared for them", async () => {
  const { host, app, settled } = await withMarch();
  await Excel.run(async (context) => void (context.workbook.tables.getItem(TAB).showTotals = true));
  host.user.filterTable(TAB, [1]);
  await add(app, APRIL, "giro.csv", [`The filter on "${TAB}" was cleared, because Excel cannot add rows under one.`]);
  expect(shown(host).map((row) => row.slice(0, 10))).toEqual([
    "Date|Accou",
    "2026-03-02",
    "2026-03-20",
    "2026-04-03",
    "2026-04-09",
    "Total",
  ]);
  const summary = await settled();
  expect([balancesIn(summary).Giro, problemsIn(summary)]).toEqual(["530.00", [`uncategorized ${TAB}!A2`]]);
});

test("an import is moved and undone, and the emptied table takes the next", async () => {
  const { host, app, settled } = await withMarch();
  const last = async () =>
    (await app.book.catchUp(), await app.book.ask((worker) => worker.importHistory())).imports[0];
  host.user.type(...at(`${TAB}!F2`), "Work");
  await changeImport(app, await last(), { account: "Savings" });
  expect([shown(host)[1], balancesIn(await settled())]).toEqual([
    "2026-03-02|Savings|Pay|100.00||Work",
    { Savings: "558.80", ...otherSides("500.00", "100.00", "41.20") },
  ]);
  await changeImport(app, await last(), "undo", await changeImport(app, await last(), "undo"));
  expect([shown(host).filter(Boolean).length, tabNames(host).includes("sheetBankStatements")]).toEqual([1, false]);
  await add(app, APRIL);
  expect([host.view.tab(TAB).table.area.bottom, balancesIn(await settled())]).toEqual([
    2,
    { Giro: "530.00", OpeningBalances: "558.80", UncategorizedOut: "28.80" },
  ]);
});

test("many lines go in parts, and a later import writes only its own", async () => {
  const count = Number(process.env.REGISTER_ROWS ?? 4_100);
  const { host, app, settled } = await withMarch();
  const lines = Array.from({ length: count }, (_, index) => `2026-04-15,Fare ${index},-1.00,${-index - 1}.00`);
  await add(app, HEAD + lines.join("\n"), "fares.csv");
  host.traffic.reset();
  await add(app, APRIL);
  expect(host.traffic.cellsWritten).toBeLessThan(50);
  expect(host.view.tab(TAB).table.area.bottom).toBe(count + 4);
  expect(balancesIn(await settled())).toMatchObject({ Fares: `-${count.toLocaleString("en")}.00`, Giro: "530.00" });
}, 600_000);

test("a bank tab is readable, and shows what the rules give", async () => {
  const { host, app, openPane, settled, build } = await startAddIn(SMALL_BOOK);
  await openPane();
  await add(app, MARCH);
  await groceries(app);
  await add(app, APRIL);
  const rows = rowsOf(host, "sheetBankGiro").map((row) => row.split(" ; "));
  const names = rows.find(([command]) => command === "AddHeader");
  const { columns } = host.view.tab("sheetBankGiro");
  expect(names.filter((_, column) => columns[column]?.hidden)).toEqual(["ImportId", "StatementId"]);
  expect(columns[names.indexOf("Description")].width).toBeGreaterThan(31);
  const grocer = rows.filter((cells) => cells.some((text) => text.startsWith("GREEN")));
  expect(grocer.map((cells) => ["Minus", "Category", "ByRule"].map((name) => cells[names.indexOf(name)]))).toEqual([
    ["41.20", "", "↳ Food"],
    ["8.80", "", "↳ Food"],
  ]);
  host.user.type("sheetCategories", rowsOf(host, "sheetCategories").length - 1, 1, "nothing");
  await build();
  expect([rowsOf(host, "sheetBankGiro").join().includes("↳"), balancesIn(await settled()).Food]).toEqual([
    false,
    undefined,
  ]);
});
