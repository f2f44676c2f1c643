import { expect, test } from "vitest";
import { addStatements, applyRename, openStatements, previewRename } from "../../src/app/index.ts";
import { balancesIn, problemsIn, rowsOf, startAddIn, tabNames } from "../app/support.ts";

const ROWS = Number(process.env.RENAMED_ROWS ?? 1_000);

const bookWith = (count) => ({
  sheet1: "account ; Checking ; Bank\naccount ; Food ; Expense\naccount ; Rent ; Expense\ntable ; Register",
  Register: [
    "Date ; Account ; Description ; Amount ; Category",
    ...Array.from(
      { length: count },
      (_, index) => `@2026-01-05 ; Checking ; Food ${index} ; -1 ; ${index % 2 ? "Rent" : "Food"}`,
    ),
  ].join("\n"),
  Mine: "My figures",
});

async function rename(app, from, to) {
  const isDone = await applyRename(app, await previewRename(app, { from, to }));
  expect(isDone || app.notices.current.get()).toBe(true);
}

const contentsOf = (host) => ({
  tabs: tabNames(host).map((name) => [name, rowsOf(host, name)]),
  names: host.view.toReport().names.toSorted((a, b) => a.name.localeCompare(b.name)),
  settings: host.view.settings(),
});

test("formulas follow the tab and keep their names, through builds and back", async () => {
  const { app, host, build } = await startAddIn(bookWith(4));
  await build();
  host.user.type("Mine", 1, 0, "=Food_Balance");
  host.user.type("Mine", 2, 0, "=Food!B1");
  const [before, tabId] = [contentsOf(host), host.view.tab("Food").id];
  for (const [from, to] of [
    ["Food", "Eating Out"],
    ["Eating Out", "Meals"],
  ]) {
    await rename(app, from, to);
    expect(await build()).toMatchObject({ tone: "success", lines: [] });
    expect([host.view.tab(to).id, host.view.cell("Mine", 1, 0).value]).toEqual([tabId, 2]);
  }
  expect(host.view.cell("Mine", 2, 0).formula).toMatch(/^'?Meals'?!B1$/);
  await rename(app, "Meals", "Food");
  await build();
  expect(contentsOf(host)).toEqual(before);
});

test("after an Undo of the cells, a build gives the tab and the name back", async () => {
  const { app, host, build } = await startAddIn(bookWith(1));
  await build();
  host.user.type("Mine", 1, 0, "=Food_Balance");
  const before = contentsOf(host);
  const tabId = host.view.tab("Food").id;
  await rename(app, "Food", "Meals");
  host.user.type("sheet1", 1, 1, "Food");
  host.user.type("Register", 1, 4, "Food");
  await build();
  expect([host.view.tab("Food").id, contentsOf(host)]).toEqual([tabId, before]);
});

test("a long table takes few requests and one step of Undo, and its preview no write", async () => {
  const { app, host } = await startAddIn(bookWith(ROWS));
  host.user.format("Register", { top: 1, left: 4, bottom: 9, right: 4 }, { numberFormat: "@" });
  host.traffic.reset();
  const plan = await previewRename(app, { from: "Food", to: "1e5" });
  expect(host.traffic.writes).toBe(0);
  await applyRename(app, plan);
  expect(host.traffic).toMatchObject({ undoSteps: 1, cellsWritten: ROWS / 2 + 1 });
  expect(host.traffic.requests).toBeLessThan(40 + ROWS / 500);
  expect(
    rowsOf(host, "Register")
      .slice(1, 3)
      .map((row) => row.split(" ; ").slice(2)),
  ).toEqual([
    ["Food 0", "-1", "1e5"],
    ["Food 1", "-1", "Rent"],
  ]);
  expect(host.view.cell("Register", 1, 4).style.numberFormat).toBe("@");
});

test("rows that a filter hides are renamed too, and a protected tab stops it all", async () => {
  const { app, host, build } = await startAddIn(bookWith(60));
  await build();
  host.user.protectTab("Register");
  const before = contentsOf(host);
  expect(await applyRename(app, await previewRename(app, { from: "Food", to: "Meals" }))).toBe(false);
  expect(contentsOf(host)).toEqual(before);
  host.user.protectTab("Register", false);
  host.user.filter("Register", { top: 0, left: 0, bottom: 60, right: 4 }, [1, 2, 3]);
  await rename(app, "Food", "Meals");
  expect(rowsOf(host, "Register").filter((row) => row.endsWith("Meals"))).toHaveLength(30);
});

test("a file that was imported adds nothing afterwards, and the next one finds the account", async () => {
  const { app, host, openPane, settled } = await startAddIn(bookWith(1));
  await openPane();
  const add = async (name, lines) =>
    addStatements(app, await openStatements(app, [new File([`Date,Description,Amount\n${lines}`], name)]));
  const march = "2026-03-02,Pay,100.00\n2026-03-20,Shop,-30.00";
  await add("giro-march.csv", march);
  const settings = host.view.settings();
  await rename(app, "Giro", "Everyday");
  await rename(app, "Everyday", "Giro");
  expect(host.view.settings()).toEqual(settings);
  await rename(app, "Giro", "Everyday");
  await add("giro-march.csv", march);
  await add("giro-april.csv", "2026-04-02,Pay,50.00\n2026-04-20,Shop,-5.00");
  const summary = await settled();
  expect([balancesIn(summary).Everyday, balancesIn(summary).Giro]).toEqual(["115.00", undefined]);
  expect(problemsIn(summary).join()).not.toContain("unknown");
});

test("nor does a map make the summary of that file again", async () => {
  const { app, openPane, settled } = await startAddIn({
    sheet1: "account ; Giro ; Bank",
    "csv-giro":
      "parameter ; TransactionType ; Giro\nparameter ; SummaryAccountName ; Months\nfield ; BillingPeriod ; Period",
  });
  await openPane();
  const text =
    "Period: 2026-03-01 to 2026-03-31\nDate,Description,Amount\n2026-03-02,Pay,100.00\n2026-03-20,Shop,-30.00";
  const add = async () => addStatements(app, await openStatements(app, [new File([text], "giro.csv")]));
  const summaries = async () =>
    (await app.excel.readSheets((await app.excel.listTabs()).map((tab) => ({ tab }))))
      .flatMap(({ rows }) => rows)
      .filter(({ cells }) => cells[0] === "AddRecord" && cells[1] === "Months");
  await add();
  await rename(app, "Giro", "Everyday");
  expect(await add()).toBe(true);
  expect([balancesIn(await settled()).Everyday, (await summaries()).length]).toEqual(["70.00", 1]);
});
