// The Data table in the open workbook, and the user's formulas and PivotTables over it.
import { describe, expect, test } from "vitest";
import { compile, layOut } from "../../src/engine/index.ts";
import { namesInUse } from "../../src/excel/index.ts";
import { workbookOf } from "../support/books.ts";
import { area, plain, report, sheet, start, typed } from "./reports.ts";

const FOOD = '=SUMIFS(TallyrowData[Amount],TallyrowData[Account],"Food",TallyrowData[Date],">=2026-01-01")';
const ACCOUNTS = "account ; Checking ; Bank\naccount ; Food ; Expense\n";
/** Each meal costs 10, and makes two rows. */
const meals = (count) => ACCOUNTS + "transfer ; @2026-03-01 ; Checking ; Food ; 10 ; =1+1\n".repeat(count);

async function started(options) {
  const office = await start(options);
  const { host, excel, write } = office;
  const build = async (text, ...more) => {
    const workbook = workbookOf(text);
    const ledger = compile({ workbooks: [{ ...workbook, sheets: [...workbook.sheets, ...more] }] });
    const { sheets } = layOut(ledger, namesInUse(await excel.listTabs()));
    // The other pages would only take time.
    const wanted = report(sheets.filter(({ table, name }) => table ?? ["Food", "Data"].includes(name)));
    return Object.assign(await write(wanted), { wanted });
  };
  const mine = (row = 0) => host.view.cell("Sheet1", row, 0);
  return { ...office, build, mine };
}

async function withFormula(options) {
  const office = await started(options);
  await office.build(meals(3));
  office.host.user.type("Sheet1", 0, 0, FOOD);
  return office;
}

const onTable = (change) =>
  Excel.run(
    async ({ workbook }) => void change(workbook.tables.getItem("TallyrowData"), workbook.worksheets.getItem("Data")),
  );
const cells = (tab, address) => tab.getRange(address).untrack();

describe.each(["1.12", "1.15"])("with ExcelApi %s", (apiVersion) => {
  test("a SUMIFS follows the book as it grows and shrinks, to no postings and no accounts too", async () => {
    const { build, mine, written } = await withFormula({ apiVersion });
    for (const [text, sum] of [
      [meals(7), 70],
      [meals(2), 20],
      [meals(0), 0],
      ["type ; Own ; Net", 0],
      [meals(4), 40],
    ]) {
      const outcome = await build(text);
      expect([mine().value, mine().input, outcome.kept, outcome.leftOut]).toEqual([sum, FOOD, [], []]);
      expect(written()).toEqual(plain(outcome.wanted));
    }
    expect((await build(meals(4))).written).toEqual([]);
  });

  test("a build refreshes the PivotTables that read the table, and tells of one that it cannot", async () => {
    const { host, excel, build } = await started({ apiVersion });
    const [{ name, wanted }] = (await build(meals(3))).tables;
    host.user.addTab(
      typed("Own", [
        ["Account", "Amount"],
        ["Tea", 1],
      ]),
    );
    host.user.addTable("Own", [], { name: "Teas", area: area(0, 0, 1, 1) });
    expect(await excel.addPivot(name, wanted.pivot)).toBe("Pivot");
    expect(await excel.addPivot("Teas", { rows: ["Account"], columns: [], sum: "Amount", numberFormat: "0" })).toBe(
      "Pivot (2)",
    );
    host.user.type("Own", 1, 1, "2");
    const lines = (tab) => host.view.cells(tab, area(3, 0, 5, 2)).map((row) => row.map(({ text }) => text).join(";"));
    expect((await build(meals(5))).stalePivots).toEqual([]);
    expect(lines("Pivot")).toEqual(["Bank;Checking;-50.00", "Expense;Food;50.00", ";;"]);
    expect(lines("Pivot (2)")[0]).toBe("Tea;1;");
    host.user.protectTab("Pivot");
    expect((await build(meals(6))).stalePivots).toEqual(["Pivot"]);
    host.user.protectTab("Pivot", false);
    expect(await build(meals(6))).toMatchObject({ written: [], stalePivots: [] });
    expect(lines("Pivot")[1]).toBe("Expense;Food;60.00");
  });
});

describe("what the user does to the table", () => {
  test.each([
    ["a column beside it", ({ type }) => [type("Data", 3, 16, "Twice"), type("Data", 4, 16, "=P5*2")]],
    ["a formula further off", ({ type }) => type("Data", 3, 19, "=SUM(TallyrowData[Debit])")],
    ["a row under it", ({ type }) => type("Data", 10, 15, "99")],
    ["a column inside it", () => onTable((table) => table.columns.add(7, null, "Mine"))],
    ["a deleted column", () => onTable((table) => table.columns.getItem("Year").delete())],
    ["a renamed column", ({ type }) => type("Data", 3, 15, "Betrag")],
    ["a totals row", () => onTable((table) => (table.showTotals = true))],
    ["a hidden header", () => onTable((table) => (table.showHeaders = false))],
    ["rows above it", ({ insertRows }) => insertRows("Data", 2, 2)],
    ["its title deleted", ({ deleteRows }) => deleteRows("Data", 0, 3)],
    ["a move to the right", () => onTable((table, tab) => table.getRange().untrack().moveTo(cells(tab, "C6")))],
    ["a PivotTable beside it", () => onTable((table, tab) => tab.pivotTables.add("Beside", table, cells(tab, "T4")))],
  ])("%s is kept on a copy, once, and the formulas go on", async (_, act) => {
    const { host, build, mine, tab, written } = await withFormula({ apiVersion: "1.13" });
    await act(host.user);
    const values = (name) =>
      Object.entries(tab(name).cells).map(([at, { value, formula }]) => [at, value ?? Boolean(formula)]);
    const before = values("Data");
    const outcome = await build(meals(5));
    expect(outcome.kept).toEqual([{ tab: "Data", copy: "Kept Data" }]);
    expect(values("Kept Data")).toEqual(before);
    expect([mine().value, mine().input]).toEqual([50, FOOD]);
    expect(written()).toEqual(plain(outcome.wanted));
    expect((await build(meals(6))).kept).toEqual([]);
  });

  test("a formula over a column that cannot stay shows an error, and never another column", async () => {
    const { host, build, mine } = await withFormula();
    await onTable((table) => [
      table.columns.getItem("Debit").delete(),
      table.columns.add(0, null, "Debit"),
      table.columns.add(3, null, "Mine"),
    ]);
    ["Debit", "Mine", "Credit"].forEach((name, row) =>
      host.user.type("Sheet1", row + 1, 0, `=SUM(TallyrowData[${name}])`),
    );
    await build(meals(2));
    expect([0, 1, 2, 3].map((row) => mine(row).text)).toEqual(["20", "#REF!", "#REF!", "20"]);
  });

  test("a filter is cleared, its corner is dragged back, and its new name stays", async () => {
    const { host, build, mine } = await withFormula({ apiVersion: "1.13" });
    await onTable((table, tab) => [table.resize(cells(tab, "A4:P6")), (table.name = "Ledger")]);
    expect(mine().value).toBe(10);
    const outcome = await build(meals(3));
    expect(outcome).toMatchObject({ written: ["Data"], kept: [], tables: [{ name: "Ledger", isNameTaken: false }] });
    expect([mine().value, mine().input]).toEqual([30, FOOD.replaceAll("TallyrowData", "Ledger")]);
    host.user.filterTable("Data", [4, 5]);
    expect((await build(meals(1))).kept).toEqual([]);
    expect([mine().value, host.view.row("Data", 4).hidden]).toEqual([10, false]);
  });
});

test.each([
  ["table", ({ addTable }) => addTable("Data", [], { name: "tallyrowdata", area: area(0, 0, 1, 0) })],
  ["name", ({ defineName }) => defineName("TallyrowData", { sheet: "Data", row: 1, column: 0 })],
])("the user's tab and %s keep their names", async (_, act) => {
  const { host, build, tab } = await started();
  host.user.addTab(typed("Data", [["Amount"], [7]]));
  act(host.user);
  const before = tab("Data");
  for (const count of [1, 2])
    expect((await build(meals(count))).tables).toMatchObject([{ name: "TallyrowData_2", isNameTaken: true }]);
  expect([tab("Data"), tab("Data (report)").table[1]]).toEqual([before, "A4:P8"]);
});

test("an account that is named Data later takes the tab's name, and the formulas go on", async () => {
  const { build, mine, tab } = await withFormula();
  await build(`${meals(2)}account ; Data ; Expense`);
  expect([tab("Data").id, tab("Data (report)").table[0], mine().value]).toEqual(["account:data", "TallyrowData", 20]);
});

test("a template's formula may name the table, from the first build on", async () => {
  const { host, build } = await started();
  const formulas = Object.assign([], { 12: FOOD.slice(1), 13: "SUM(Other[Amount])" });
  await build(meals(3), { name: "style-Food", rows: [{ index: 0, cells: [], formulas }] });
  expect([12, 13].map((column) => host.view.cell("Food", 0, column).text)).toEqual(["30", "#REF!"]);
});

test.each([false, true])(
  "after a failure at any request the next build is whole (a table before: %s)",
  async (isRebuild) => {
    const { host, build, mine, names, written } = await (isRebuild ? withFormula() : started());
    for (let request = 1; ; request++) {
      const count = 2 + (request % 3);
      if (!isRebuild && names().includes("Data")) host.user.deleteTab("Data");
      host.traffic.reset();
      host.traffic.failAt(request, { after: (actions) => Math.floor(actions * 0.8) });
      await build(meals(count)).catch(() => undefined);
      const isPastTheEnd = host.traffic.requests < request;
      host.traffic.reset();
      const outcome = await build(meals(count));
      expect([outcome.kept, written()]).toEqual([[], plain(outcome.wanted)]);
      if (isRebuild) expect(mine().value).toBe(10 * count);
      if (isPastTheEnd) return expect(request).toBeGreaterThan(6);
    }
  },
);

test("a new tab's table takes rows, and its dropdown goes with them", async () => {
  const { host, excel } = await start();
  const table = { name: "Register", area: area(0, 0, 1, 1), columns: ["Category", "Amount"] };
  await excel.addTabs(report([sheet("Lines", [table.columns, ["Food", 5]], { table })]));
  await Excel.run(async ({ workbook }) => {
    const register = workbook.tables.getItem("Register");
    const { dataValidation } = register.columns.getItem("Category").getDataBodyRange().untrack();
    dataValidation.rule = { list: { inCellDropDown: true, source: "Food,Rent" } };
    register.rows.add(null, [
      ["Rent", 20],
      ["Food", 1],
    ]);
  });
  host.user.type("Lines", 4, 1, "100");
  host.user.type("Sheet1", 0, 0, "=SUM(Register[Amount])");
  expect([host.view.cell("Sheet1", 0, 0).value, host.view.cell("Lines", 4, 0).choices]).toEqual([
    126,
    ["Food", "Rent"],
  ]);
  expect(() => host.user.type("Lines", 4, 0, "Fod")).toThrow("data validation");
  host.user.clearCells("Lines", area(0, 1, 0, 1));
  expect(host.view.cell("Sheet1", 0, 0).input).toBe("=SUM(Register[Column1])");
  host.user.deleteTab("Lines");
  expect(host.view.cell("Sheet1", 0, 0).text).toBe("#REF!");
});
