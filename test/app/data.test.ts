import { expect, test } from "vitest";
import { makeFirstPivot } from "../../src/app/index.ts";
import { activeTab, select, startAddIn, tabNames, until } from "./support.ts";

const BOOK = `
account ; Checking ; Bank
account ; Food ; Expense
transfer ; @2026-03-01 ; Checking ; Food ; 12.5`;

const CURRENCIES = `
account ; Cash ; Bank
account ; Wallet ; Bank
add ; Cash ; Date ; @2026-07-01 ; Plus ; 30 USD
add ; Wallet ; Date ; @2026-07-01 ; Plus ; 30 EUR`;

test("one click builds the report and shows a PivotTable, which the next build refreshes", async () => {
  const { host, app, build } = await startAddIn(BOOK);
  await makeFirstPivot(app);
  const food = () => host.view.cells("Pivot", { top: 4, left: 1, bottom: 4, right: 2 })[0].map(({ value }) => value);
  expect([activeTab(host), food()]).toEqual(["Pivot", ["Food", 12.5]]);
  expect(app.notices.current.get()).toMatchObject({ tone: "success", title: 'The PivotTable is on the tab "Pivot"' });
  host.user.type("sheet1", 2, 4, "20");
  await build();
  expect(food()).toEqual(["Food", 20]);
  host.user.protectTab("Pivot");
  await build();
  expect(app.notices.current.get()).toMatchObject({
    tone: "warning",
    lines: [expect.stringContaining("shows old figures")],
  });
});

test("Explain leads from an amount on Data to its figure", async () => {
  const { host, app, build, openPane } = await startAddIn(BOOK);
  await build();
  await openPane();
  select(host, "Data!P6");
  await until(() => expect(app.row.state.get().selected).toMatchObject({ row: 5, tab: { name: "Data" } }));
  const handle = await app.book.ask((worker) => worker.findFigure(app.row.state.get().selected));
  expect((await app.book.ask((worker) => worker.explain(handle))).value).toBe("-12.50");
});

test.each([
  ["a book of its own types", "type ; Own ; Net\naccount ; Jar ; Own", undefined, "Data table"],
  ["a book in two currencies", CURRENCIES, undefined, "different currencies"],
  ["an Excel that refuses", BOOK, { refuses: ["SummarizeBy"] }, "Excel"],
])("%s gets no tab, and a reason", async (_, book, options, reason) => {
  const { host, app } = await startAddIn(book, options);
  await makeFirstPivot(app);
  expect(app.notices.current.get()).toMatchObject({
    title: "No PivotTable was made",
    lines: [expect.stringContaining(reason)],
  });
  expect(tabNames(host)).not.toContain("Pivot");
});
