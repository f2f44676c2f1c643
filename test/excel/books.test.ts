// Real books, from the command tabs to the report's.
import { expect, test } from "vitest";
import { SAMPLES } from "../../samples/index.ts";
import { compile, layOut, REGISTER_TAB, rowsFromText } from "../../src/engine/index.ts";
import { namesInUse, readForBuild, reportFeed, withTables } from "../../src/excel/index.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { problemsOf, workbookOf } from "../support/books.ts";
import { readWritten } from "../support/written.ts";
import { area, plain, start } from "./reports.ts";

const record = (account, month, number, rest) =>
  `add ; ${account} ; Year ; 2024 ; Month ; ${month} ; Date ; 9 ; SeqNumber ; ${number} ; ${rest}`;
const TEXTS = ["'0024", "1/2", "=1+1", "''quoted", "+1 555 0100"];
/** A build claims the workbook against a co-author's, and lets it go again. */
const REQUESTS_OF_THE_CLAIM = 4;
const NAMES = ["Checking", "Savings", "Bare", "Moved", "History"];

const BOOK = workbookOf({
  sheet1: [
    "type ; Bank ; Plus ; Minus ; Net|c1=Plus-Minus ; Balance|c2=PREV+Net",
    ...NAMES.map((name, index) => `account ; ${name} ; Bank ; ${index + 1} ; The ${name} account`),
    ...NAMES.flatMap((name) =>
      TEXTS.map((text, index) =>
        record(name, 1 + (index % 3), index, `Plus ; 10.25 ; Minus ; ${index * 7} ; Description ; ${text}`),
      ),
    ),
    ...["column", "bar", "line", "pie"].map((kind) => `GroupSubtotalForChart ; Checking ; Month ; Plus ; ${kind}`),
    "GroupSubtotalForChart ; Savings ; Year|Month ; Plus|Minus",
  ].join("\n"),
  sheetFormats: `
    hideHeader ; Bare ; yes
    writeNavigationColumn ; Bare ; no
    startingRowOfContent ; Moved ; 9
    startingColumnOfContent ; Moved ; 4
    writeNameRow ; Moved ; yes ; 3
    writeIndexRow ; Moved ; yes ; 4
    writeInitValueRow ; Moved ; yes ; 5
    writeNumberRow ; Moved ; yes ; 6
    writeNavigationLinks ; Moved ; yes ; 2 ; 2`,
});

const TEMPLATE = {
  name: "style-Savings",
  rows: [
    { index: 0, cells: Object.assign([], { 14: "Approved by", 16: 42 }), formulas: Object.assign([], { 16: "6*7" }) },
  ],
  look: {
    rows: [
      {
        index: 0,
        styles: Object.assign([], { 1: { font: "Georgia", size: 16 }, 26: { fill: "#FFC000" } }),
        height: 33,
      },
      {
        index: 2,
        styles: Array(12).fill({ fill: "#E2EFDA", borders: { bottom: { line: "dotted", color: "#548235" } } }),
      },
    ],
    widths: [undefined, 22],
    merges: [area(0, 14, 0, 15)],
  },
};

/** What Build Report does with this layer. By then the pane knows which tab is a table, and reads all of it. */
async function build(excel) {
  const listed = await excel.listTabs();
  const tabs = withTables(
    listed,
    listed.flatMap(({ id, name }) => (name === REGISTER_TAB ? id : [])),
  );
  const ledger = compile({
    workbooks: [{ path: "book.xlsx", sheets: await excel.readSheets(tabs.map(readForBuild), { isThorough: true }) }],
  });
  const report = layOut(ledger, { ...namesInUse(tabs), hostPath: "book.xlsx" });
  return {
    ledger,
    report,
    outcome: await excel.writeReport(reportFeed(report), { hasErrors: problemsOf(ledger, ["error"]).length > 0 }),
  };
}

/** A file's sheets, without what the host does not calculate. */
function comparable(bytes) {
  const { sheets, activeSheet, names } = readWritten(bytes);
  for (const cell of sheets.flatMap(({ cells }) => Object.values(cells))) if (cell.formula) delete cell.value;
  return { sheets, activeSheet, names };
}

test("the two writers give the same cells, styles, links and charts", async () => {
  const { host, excel, generated, written } = await start({ apiVersion: "1.13" });
  host.user.open({ ...BOOK, sheets: [...BOOK.sheets, TEMPLATE] });
  const { ledger, report } = await build(excel);
  expect(problemsOf(ledger)).toEqual([]);
  expect(written()).toEqual(plain(report));

  // The file's way never touches the host.
  const file = await reportBytes(layOut(compile({ workbooks: [{ ...BOOK, sheets: [...BOOK.sheets, TEMPLATE] }] })));
  const fromTabs = comparable(await reportBytes(generated()));
  expect(fromTabs).toEqual(comparable(file));

  const sheet = (name) => fromTabs.sheets.find((each) => each.name === name);
  const values = (name) => Object.values(sheet(name).cells).map(({ value }) => value);
  expect(sheet("Checking").charts.map(({ kind }) => kind)).toEqual(["column", "bar", "line", "pie"]);
  expect(sheet("Checking").charts.some(({ bounds }) => bounds)).toBe(true);
  expect(values("Checking")).toEqual(expect.arrayContaining(["0024", "1/2", "=1+1", "'quoted", "+1 555 0100"]));
  expect(sheet("Savings")).toMatchObject({
    merges: ["O1:P1"],
    cells: { Q1: { formula: "6*7" }, B1: { style: { font: "Georgia" } } },
  });
  expect(values("Bare")).not.toContain("Balance");
  expect(sheet("Moved").cells.D6.value).toBe(1);
});

test.each(["family", "business"])(
  "the %s book, started in Excel, builds as its file does, in few requests",
  async (name) => {
    const { host, excel, generated } = await start();
    const starter = SAMPLES[name].report();
    await excel.addTabs(starter);
    host.traffic.reset();
    await build(excel);
    expect(host.traffic.requests).toBeLessThanOrEqual(20 + REQUESTS_OF_THE_CLAIM);

    const fromTabs = comparable(await reportBytes(generated()));
    const workbook = await readWorkbook(await reportBytes(starter), "book.xlsx");
    expect(fromTabs).toEqual(
      comparable(await reportBytes(layOut(compile({ workbooks: [workbook] }), { hostPath: "book.xlsx" }))),
    );
    host.traffic.reset();
    await build(excel);
    expect(host.traffic.cellsWritten).toBe(0);
  },
);

test("a new workbook is given the whole report", async () => {
  const { host, excel } = await start();
  const report = layOut(compile({ workbooks: [BOOK] }));
  await excel.openWorkbook(await reportBytes(report));
  const workbook = await readWorkbook(host.view.createdWorkbooks()[0], "new.xlsx");
  expect(workbook.sheets.map(({ name }) => name)).toEqual(report.sheets.map(({ name }) => name));
  expect(host.view.tabs().length).toBe(1);
});

test("a tab of the user's that is named like an account stays, and the report's keeps its variation", async () => {
  const { host, excel, tab, names } = await start();
  host.user.open({ ...BOOK, sheets: [...BOOK.sheets, { name: "CHECKING", rows: rowsFromText("Mine ; 1") }] });
  const mine = tab("CHECKING");
  await build(excel);
  expect([tab("CHECKING"), names()]).toEqual([mine, expect.arrayContaining(["Checking (report)"])]);
  host.user.deleteTab("CHECKING");
  expect((await build(excel)).outcome.written).toEqual([]);
});

test("a mistake and its correction leave the report as it was", async () => {
  const { host, excel, written, names } = await start();
  host.user.open(BOOK);
  await build(excel);
  const before = written();
  host.user.type("sheet1", 2, 0, "acount");
  expect((await build(excel)).outcome.emptied).toEqual(["Savings"]);
  expect(names()).toContain("Main_Problems");
  host.user.type("sheet1", 2, 0, "account");
  expect((await build(excel)).outcome).toMatchObject({ removed: ["Main_Problems"], kept: [] });
  expect(written()).toEqual(before);
});

test("20 command tabs become 25 report tabs in at most 20 requests of their own, and a rebuild writes no cell", async () => {
  const { host, excel } = await start();
  const names = Array.from({ length: 23 }, (_, index) => `Account${index}`);
  const declarations = names.flatMap((name) => [
    `account ; ${name} ; Bank`,
    `GroupSubtotalForChart ; ${name} ; Month ; Net`,
  ]);
  const months = Array.from({ length: 19 }, (_, tab) => [
    `sheet${tab + 2}`,
    names.flatMap((name) => [0, 1, 2].map((day) => record(name, 1 + (tab % 12), tab * 3 + day, "Net ; 5"))).join("\n"),
  ]);
  const book = workbookOf({
    sheet1: ["type ; Bank ; Net ; Balance|c=PREV+Net", ...declarations].join("\n"),
    ...Object.fromEntries(months),
  });
  host.user.open({ ...book, sheets: [...book.sheets, { ...TEMPLATE, name: "style-Account1" }] });
  expect((await build(excel)).outcome.written.length).toBe(25);
  expect(host.traffic.requests).toBeLessThanOrEqual(20 + REQUESTS_OF_THE_CLAIM);
  host.traffic.reset();
  await build(excel);
  expect(host.traffic.cellsWritten).toBe(0);
});

test("a book of 100,000 rows builds inside Excel's limits", async () => {
  const { host, excel } = await start();
  const rows = Array.from({ length: 100_000 }, (_, index) => ({
    index,
    cells: ["add", "Cash", "Year", 2024, "Month", 1, "Date", 1, "SeqNumber", index + 1, "Net", 0.01],
  }));
  const book = workbookOf("type ; Bank ; Net ; Balance|c=PREV+Net\naccount ; Cash ; Bank");
  host.user.open({ ...book, sheets: [...book.sheets, { name: "sheet2", rows }] });
  host.user.format("sheet2", area(0, 11, 1_048_575, 11), { numberFormat: "0.00" });
  const { ledger } = await build(excel);
  host.user.type("sheet1", 9, 9, "=Cash_Balance");
  expect([problemsOf(ledger), host.view.cell("sheet1", 9, 9).value]).toEqual([[], 1_000]);
  expect(host.view.tab("Cash").rowCount).toBe(100_002);
  expect(Math.max(host.traffic.largestRequest, host.traffic.largestResponse)).toBeLessThan(2_500_000);
});
