import { expect, test } from "vitest";
import {
  addFiles,
  addStatements,
  categorize,
  insertTemplate,
  makeNextMonth,
  checkClosing,
  openOneBook,
  openStatements,
  pickAgain,
  previewNextMonth,
  removeFile,
  startBook,
} from "../../src/app/index.ts";
import { COMMANDS, compile, dayOf, tidyWorkbook } from "../../src/engine/index.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { sample } from "../bank/formats/support.ts";
import { columnOf, workbookOf } from "../support/books.ts";
import {
  activeTab,
  at,
  balancesIn,
  problemsIn,
  rowsOf,
  select,
  SMALL_BOOK,
  startAddIn,
  startAgain,
  tabNames,
} from "./support.ts";

const today = dayOf(2026, 1, 9);
const fileOf = async (name, tabs) =>
  new File([await reportBytes(tidyWorkbook(workbookOf(tabs).sheets), { isOutput: false })], name);
const PARTNER = "add ; Savings ; Year ; 2026 ; Month ; 2 ; Plus ; 50";
const notice = (app) => app.notices.current.get();

test.each(["family", "business", "empty"])("one click starts the %s book, and one more builds it", async (starter) => {
  const { host, app, build, openPane, settled } = await startAddIn();
  expect((await openPane()).isNew).toBe(true);
  await startBook(app, starter);
  expect(await settled()).toMatchObject({ isNew: false, counts: { error: 0, warning: 0 } });
  expect((await build()).title).toBe("Report built");
  expect(activeTab(host)).toBe(starter === "empty" ? "Main_Overview" : "Dashboard");
});

test("a table on Sheet1 is no book, and starting one leaves it alone", async () => {
  const { host, app, openPane } = await startAddIn({ Sheet1: "Item ; Price\nApples ; 3" });
  expect((await openPane()).isNew).toBe(true);
  await startBook(app, "empty");
  expect(tabNames(host)).toEqual([
    "Sheet1",
    "Transactions",
    "xTallyrowLists",
    "sheetSettings",
    "sheetCategories",
    "sheet2",
  ]);
  expect(rowsOf(host, "Sheet1")).toEqual(["Item ; Price", "Apples ; 3"]);
});

test("no template overwrites a cell", async () => {
  const { host, app, openPane } = await startAddIn(SMALL_BOOK);
  await openPane();
  for (const { name } of COMMANDS) {
    const before = rowsOf(host, "sheet1");
    select(host, "sheet1!C5");
    expect(await insertTemplate(app, { command: name, today })).toBe(true);
    const after = rowsOf(host, "sheet1");
    const inserted = after.splice(4, after.length - before.length);
    expect([after, inserted.some((row) => row.startsWith(name))], name).toEqual([before, true]);
  }
});

test("two templates in a row get different SeqNumbers", async () => {
  const { host, app, openPane } = await startAddIn(SMALL_BOOK);
  await openPane();
  const request = { command: "AddRecord", today, answers: { account: "Checking" } };
  select(host, "sheet1!A7");
  await insertTemplate(app, request);
  await insertTemplate(app, request);
  expect(
    rowsOf(host, "sheet1")
      .slice(6)
      .map((row) => row.split(" ; ")[6]),
  ).toEqual(["3", "2"]);
});

test("on a report tab a template goes to a new command tab", async () => {
  const { host, app, build, openPane } = await startAddIn(SMALL_BOOK);
  await openPane();
  await build();
  const overview = rowsOf(host, "Main_Overview");
  await insertTemplate(app, { command: "account", today });
  expect([activeTab(host), rowsOf(host, "sheet2")[0]]).toEqual(["sheet2", expect.stringMatching(/^account/)]);
  expect(rowsOf(host, "Main_Overview")).toEqual(overview);
});

test("another workbook joins the book, and once this one is reopened it is missing until it is picked again", async () => {
  const { host, app, openPane, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  const partner = await fileOf("partner.xlsx", PARTNER);
  await addFiles(app, [partner], "workbook");
  expect(balancesIn(await settled()).Savings).toBe("250.00");

  const again = await startAgain(host);
  expect((await again.build()).title).toBe("Report built, with 1 error");
  expect(problemsIn(await again.openPane())).toEqual(["missing-file partner.xlsx"]);
  const [remembered] = again.app.files.list.get();
  await pickAgain(again.app, remembered, [await fileOf("partner (1).xlsx", PARTNER)]);
  expect(notice(again.app).title).toBe("That is not partner.xlsx");
  await pickAgain(again.app, remembered, [partner]);
  expect((await again.build()).title).toBe("Report built");
  expect(rowsOf(host, "Main_Overview").join()).toContain("250.00");

  await removeFile(again.app, "partner.xlsx");
  expect(balancesIn(await again.settled()).Savings).toBe("200.00");
});

test("a file that is unreadable or would count twice is refused by name", async () => {
  const { app, openPane } = await startAddIn(SMALL_BOOK);
  await openPane();
  const names = ["partner.xlsx", "twin.xlsx", "Book.xlsx"];
  const files = await Promise.all(names.map((name) => fileOf(name, PARTNER)));
  await addFiles(app, [...files, new File(["hello"], "note.xlsx")], "workbook");
  expect(notice(app).lines).toEqual([
    expect.stringContaining("twin.xlsx is a copy of partner.xlsx"),
    expect.stringContaining("Book.xlsx has this workbook's name"),
    expect.stringContaining("note.xlsx is not an Excel workbook"),
  ]);
  expect(app.files.list.get().map(({ name }) => name)).toEqual(["partner.xlsx"]);
});

test.each(["", "useStyleTemplates ; looks/style.xlsx"])(
  "a picked style template is used, and missed (%s)",
  async (row) => {
    const { host, app, build, openPane } = await startAddIn(`${SMALL_BOOK}\n${row}`);
    await openPane();
    await addFiles(app, [await fileOf("style.xlsx", { Checking: `${" ;".repeat(20)} Our letterhead` })], "styles");
    await build();
    expect(rowsOf(host, "Checking")[0]).toContain("Our letterhead");
    expect(problemsIn(await (await startAgain(host)).openPane())).toEqual(["missing-file style.xlsx"]);
  },
);

test("a row that needs a folder gets a note", async () => {
  const { openPane } = await startAddIn(`${SMALL_BOOK}\nScan ; others\nscanBank ; bank`);
  expect(problemsIn(await openPane())).toEqual(["needs-files sheet1!B7", "needs-files sheet1!B8"]);
});

test("an import that was broken off is finished by adding the file again, and a third time adds nothing", async () => {
  const { host, app, workers, openPane, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  const lines = Array.from(
    { length: 4_100 },
    (_, index) => `2026-03-${10 + Math.floor(index / 300)},Shop ${index},-1.00`,
  );
  const requests = await openStatements(app, [
    new File([["Date,Description,Amount", ...lines].join("\n")], "giro.csv"),
  ]);
  const stop = app.jobs.progress.subscribe(
    () => workers.calls.includes("additionRows") && app.jobs.progress.get()?.fraction && app.jobs.cancel(),
  );
  expect(await addStatements(app, requests)).toBe(false);
  expect(notice(app).lines.at(-1)).toContain("Add the same files again");
  stop();

  await addStatements(app, requests);
  expect(notice(app).title).toMatch(/^Added 1\d\d lines/);
  const { rowCount } = host.view.tab("sheetBankGiro");
  await addStatements(app, requests);
  expect(host.view.tab("sheetBankGiro").rowCount).toBe(rowCount);
  expect(balancesIn(await settled()).Giro).toBe("-4,100.00");
});

test.each(["months.xls", "months.xlsx"])("the workbook %s is opened in the worker, and added", async (name) => {
  const { app, openPane, settled } = await startAddIn(SMALL_BOOK);
  await openPane();
  const [request] = await openStatements(app, [new File([sample(name)], `giro-${name}`)]);
  expect(await addStatements(app, [{ ...request, account: "Giro", choices: { sheet: "all" } }])).toBe(true);
  expect(balancesIn(await settled()).Giro).toBe("2,127.65");
});

test("a file that cannot be read holds up the others, so that no month is left out unnoticed", async () => {
  const { host, app } = await startAddIn(SMALL_BOOK);
  const files = [
    new File(["Date,Description,Amount\n2026-03-10,Shop,-1.00"], "giro-03.csv"),
    new File([""], "giro-04.csv"),
  ];
  expect(await addStatements(app, await openStatements(app, files))).toBe(false);
  expect(tabNames(host)).toEqual(["sheet1"]);
});

test("a new rule goes below the book's others, with its account", async () => {
  const { host, app, openPane, settled } = await startAddIn({
    sheet1: SMALL_BOOK,
    sheetRules: "account ; Salary ; Income\ncategorize ; Pay ; Salary",
  });
  await openPane();
  await categorize(app, { text: "Museum", category: "Leisure", direction: "out" });
  expect(rowsOf(host, "sheetRules").slice(2)).toEqual([
    "account ; Leisure ; Expense",
    'categorize ; "Museum" ; Leisure',
  ]);
  expect(balancesIn(await settled()).Leisure).toBe("47.07");
  expect(await categorize(app, { text: "Zoo", category: "No #2", direction: "out" })).toBe(false);
});

test("Next month makes what it previewed, and nothing if the tab has changed since", async () => {
  const january = "AddRecord ; Checking ; Day ; 2026 ; 1 ; 31 ; 1 ; ; 900 ; Rent";
  const { host, app, openPane, settled } = await startAddIn({ sheet1: SMALL_BOOK, repeatJan: january });
  await openPane();
  const outdated = await previewNextMonth(app, { sheet: "repeatJan" });
  host.user.type(...at("repeatJan!F1"), "30");
  host.user.type(...at("repeatJan!I1"), "950");
  expect(await makeNextMonth(app, outdated)).toBe(false);
  expect(tabNames(host)).toEqual(["sheet1", "repeatJan"]);

  await settled();
  await makeNextMonth(app, await previewNextMonth(app, { sheet: "repeatJan" }));
  expect(rowsOf(host, "repeatFeb")).toEqual(["AddRecord ; Checking ; Day ; 2026 ; 2 ; 28 ; 1 ;  ; 950 ; Rent"]);
  expect(balancesIn(await settled()).Checking).toBe("-947.07");
  expect((await previewNextMonth(app, { sheet: "repeatJan", to: "repeatFeb" })).kind).toBe("refusal");
});

test("a OneBook with a cut-off opens as a new workbook with the same later figures", async () => {
  const { host, app } = await startAddIn(SMALL_BOOK);
  await openOneBook(app, { withRecords: true, cutOff: dayOf(2026, 1, 5) });
  expect(notice(app).lines[0]).toContain("closed through 2026-01-05");
  const ledger = compile({ workbooks: [await readWorkbook(host.view.createdWorkbooks()[0], "one.xlsx")] });
  expect(ledger.bookkeeping.closedThrough).toBe(dayOf(2026, 1, 5));
  expect(columnOf(ledger, "Checking", "Balance")).toEqual(["1000", "952.93"]);
});

test("a closing first names what it would not keep, and opens nothing until then", async () => {
  const { host, app } = await startAddIn(SMALL_BOOK);
  const request = { withRecords: true, cutOff: dayOf(2026, 1, 5) };
  const caveats = await checkClosing(app, request);
  expect([caveats[0], host.view.createdWorkbooks()]).toEqual([expect.stringContaining("The report will start on"), []]);
  await openOneBook(app, request, caveats.slice(1));
  expect(notice(app).lines.filter((line) => caveats.includes(line))).toEqual([caveats[0]]);
  expect(await checkClosing(app, { ...request, cutOff: dayOf(2062, 1, 5) })).toBeUndefined();
  expect(notice(app)).toMatchObject({ tone: "error", lines: [expect.stringContaining("Check the year")] });
});

test("no OneBook is made while one of the book's files is missing", async () => {
  const { host, app, openPane } = await startAddIn(SMALL_BOOK);
  await openPane();
  await addFiles(app, [await fileOf("partner.xlsx", PARTNER)], "workbook");
  const again = await startAgain(host);
  await openOneBook(again.app, { withRecords: true });
  expect(notice(again.app)).toMatchObject({
    title: "No OneBook was made",
    lines: [expect.stringContaining("partner.xlsx")],
  });
  expect(host.view.createdWorkbooks()).toEqual([]);
});

test("one without the records says that the later ones are not in it", async () => {
  const { app } = await startAddIn(SMALL_BOOK);
  await openOneBook(app, { withRecords: false, cutOff: dayOf(2026, 1, 5) });
  expect(notice(app).lines[0]).toContain("Later records were left out");
});
