import { expect, test } from "vitest";
import { addStatements, applyFix, changeImport, openStatements } from "../../src/app/index.ts";
import { appendTo } from "../../src/engine/index.ts";
import { balancesIn, problemsIn, rowsOf, SMALL_BOOK, startAddIn, tabNames } from "./support.ts";

const MARCH = "Date,Description,Amount,Balance\n2026-03-02,Pay,100.00,600.00\n2026-03-20,Shop,-30.00,570.00";
const APRIL = "Date,Description,Amount,Balance\n2026-03-20,Shop,-30.00,570.00\n2026-04-03,Fuel,-20.00,550.00";

const notice = (app) => app.notices.current.get();
const contents = (host) => [tabNames(host).map((name) => [name, rowsOf(host, name)]), host.view.settings()];

/** A book with these files of the account Giro imported, and its past imports, newest first. */
async function withImports(...texts) {
  const started = await startAddIn(SMALL_BOOK);
  const { app, host } = started;
  await started.openPane();
  const before = contents(host);
  for (const [index, text] of texts.entries()) {
    expect(await addStatements(app, await openStatements(app, [new File([text], `giro-${index + 1}.csv`)]))).toBe(true);
  }
  await started.settled();
  return { ...started, before, imports: (await app.book.ask((worker) => worker.importHistory())).imports };
}

test("the live book knows of added and removed rows without a word from Excel", async () => {
  const { app } = await startAddIn(SMALL_BOOK);
  const savings = async () => (await app.book.catchUp(), balancesIn(app.book.state.get().summary).Savings);
  const row = (amount) => ["add", "Savings", "Year", 2026, "Month", 2, "Date", amount, "Plus", amount];
  const remove = (index, amount) => ({
    kind: "delete",
    at: { file: "book.xlsx", sheet: "sheetNew", row: index, column: 0 },
    was: row(amount).map(String),
    dropsTab: true,
  });
  expect(await savings()).toBe("200.00");
  for (const [edits, balance] of [
    [[appendTo("book.xlsx", "sheetNew", [row(1)])], "201.00"],
    [[appendTo("book.xlsx", "SHEETNEW", [row(2), row(4)])], "207.00"],
    [[remove(0, 1)], "206.00"],
    [[remove(0, 2), remove(1, 4)], "200.00"],
  ]) {
    expect([await applyFix(app, { edits }), await savings()]).toEqual([true, balance]);
  }
});

test("a balance that is no amount adds nothing", async () => {
  const { app, host, before } = await withImports();
  const [request] = await openStatements(app, [
    new File(["Date,Description,Amount\n2026-03-10,Shop,-1.00"], "giro.csv"),
  ]);
  expect([await addStatements(app, [{ ...request, closing: "soon" }]), contents(host)]).toEqual([false, before]);
});

test("undoing the earlier of two overlapping imports keeps the line that both have", async () => {
  const { app, host, before, imports, settled } = await withImports(MARCH, APRIL);
  expect(imports.map(({ file }) => file)).toEqual(["giro-2.csv", "giro-1.csv"]);
  await changeImport(app, imports[1], "undo");
  expect(notice(app)).toMatchObject({ tone: "success", lines: [expect.stringContaining("1 line")] });
  const summary = await settled();
  expect([balancesIn(summary).Giro, problemsIn(summary)]).toEqual(["550.00", []]);
  await changeImport(app, imports[0], "undo");
  expect(contents(host)).toEqual(before);
});

test("an import that is already undone is refused", async () => {
  const { app, host, before, imports } = await withImports(MARCH);
  await changeImport(app, imports[0], "undo");
  await changeImport(app, imports[0], "undo");
  expect([notice(app).title, contents(host)]).toEqual(["The import was not undone", before]);
});

test("a line that is edited after the confirmation is asked about too", async () => {
  const { app, host, before, imports } = await withImports(MARCH);
  const rows = rowsOf(host, "sheetBankGiro").map((row) => row.split(" ; "));
  const column = rows.find(([command]) => command === "AddHeader").indexOf("Category");
  const edit = (text) =>
    host.user.type(
      "sheetBankGiro",
      rows.findIndex((cells) => cells.includes(text)),
      column,
      "Savings",
    );
  edit("Pay");
  const first = await changeImport(app, imports[0], "undo");
  edit("Shop");
  const second = await changeImport(app, imports[0], "undo", first);
  expect([first, second].map((lines) => lines.map(({ description }) => description))).toEqual([
    ["Pay"],
    ["Pay", "Shop"],
  ]);
  expect([await changeImport(app, imports[0], "undo", second), contents(host)]).toEqual([undefined, before]);
});

test("a move that could not remove the old lines adds no new ones", async () => {
  const { app, host, imports } = await withImports(MARCH);
  const imported = contents(host);
  host.user.protectTab("sheetBankGiro");
  await changeImport(app, imports[0], { account: "Holiday" });
  expect(notice(app).lines).toEqual([expect.stringContaining("is protected")]);
  expect(contents(host)).toEqual(imported);
});
