// Excel for Mac shows the pane in WebKit. This one is recent, so the pane and its workers first lose every built-in that
// the oldest supported Safari lacks.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { startServer } from "../../playground/server.ts";
import { xlsx } from "../cli/support.ts";
import { AGEING_SCRIPT } from "../support/oldest-safari.ts";
import { testWith } from "../support/programs.ts";
import { patiently, startWebKit } from "../support/webkit.ts";
import { readWritten } from "../support/written.ts";
import { eventually } from "./fixtures.ts";

const test = testWith("WebKitWebDriver", "Xvfb");
const PRELUDE = `${AGEING_SCRIPT}
for (const name of ["error", "unhandledrejection"])
  self.addEventListener(name, (event) => (self.faults ??= []).push(String(event.message ?? event.reason)));`;

const stops = [];
let started;
afterAll(() => Promise.all(stops.map((stop) => stop())));

async function start() {
  const playground = await startServer();
  const ageing = createServer(async (request, response) => {
    const answer = await fetch(new URL(request.url, playground.url));
    response.writeHead(answer.status, { "content-type": answer.headers.get("content-type") });
    if (/^\/addin\/(taskpane|worker)\.\w+\.js$/.test(request.url)) response.write(PRELUDE);
    response.end(Buffer.from(await answer.arrayBuffer()));
  });
  stops.push(playground.close, () => ageing.close().closeAllConnections());
  await once(ageing.listen(0, "127.0.0.1"), "listening");
  const browser = await startWebKit();
  stops.push(browser.close);
  await browser.send("url", { url: `http://127.0.0.1:${ageing.address().port}/` });
  return browser;
}

/** The visible and enabled element whose text matches. */
function findByText(selector, pattern) {
  return [...document.querySelectorAll(selector)].find(
    (each) =>
      each.getClientRects().length > 0 &&
      !each.matches(":disabled, [aria-disabled=true]") &&
      new RegExp(pattern).test(each.innerText.trim()),
  );
}

/** Gives `work` a new workbook, and then fails if the pane met an error. */
async function use(work) {
  const browser = await (started ??= start());
  const inPage = async (action) => (await browser.send("frame", { id: null }), action());
  const inPane = async (action) => {
    const id = await inPage(() => browser.run(() => document.querySelector("aside:not([hidden]) iframe")));
    await browser.send("frame", { id });
    return action();
  };
  const click = (selector, name) => browser.use("click", {}, findByText, selector, name.source);
  const keys = (selector, text) => browser.use("value", { text }, (each) => document.querySelector(each), selector);
  const inExcel = (read, ...args) => inPage(() => browser.run(read, ...args));
  const excel = {
    browser,
    inPane,
    inExcel,
    ribbon: (name) => inPage(() => click("nav button", name)),
    click: (name, selector = "button, label") => inPane(() => click(selector, name)),
    view: (name) => excel.click(name, "[role=tab]"),
    keys: (selector, text) => inPane(() => keys(selector, text)),
    sees: (text) =>
      eventually(() => inPane(() => browser.run(() => document.body.innerText.replace(/\s+/g, " ")))).toMatch(text),
    type: (tab, row, column, text) =>
      inExcel((...args) => window.application.book.host.user.type(...args), tab, row, column, text),
    select: (tab, top, left) =>
      inExcel((...args) => window.application.book.host.user.select(...args), tab, [
        { top, left, bottom: top, right: left },
      ]),
    rows: (tab) =>
      inExcel((name) => {
        const { view } = window.application.book.host;
        const { rowCount, columnCount } = view.tab(name);
        const rows = view.cells(name, { top: 0, left: 0, bottom: rowCount - 1, right: columnCount - 1 });
        return rows.map((cells) => cells.map(({ text }) => text));
      }, tab),
  };
  await patiently(() => inExcel(() => void window.application.book.id));
  await inExcel(() => void window.application.open());
  await excel.sees("Start empty");
  await work(excel);
  expect(
    await inPane(() => browser.run(() => [self.faults ?? [], typeof CompressionStream, typeof Object.groupBy])),
  ).toEqual([[], "undefined", "undefined"]);
  expect(await inExcel(() => window.application.books.flatMap(({ host }) => host.traffic.unsupported))).toEqual([]);
}

const overviewOf = async (excel, account) => {
  const rows = await excel.rows("Main_Overview");
  const row = rows.findIndex(([name]) => name === account);
  return { row, closing: rows[row][4] };
};

test("a book is started, built, explained, mended, added to and taken into the next month", () =>
  use(async (excel) => {
    await excel.click(/^Start a family book/);
    await excel.sees("Closing balances");
    await excel.ribbon(/Build Report/);
    await excel.sees("Report built");
    const { row, closing } = await overviewOf(excel, "Checking");
    await excel.sees(`Checking ${closing}`);

    await excel.select("Main_Overview", row, 4);
    await excel.inExcel(() => window.application.book.showPane(false));
    await excel.inExcel(() => void window.application.book.host.user.clickRibbon("explainCell"));
    await excel.sees("PREV+Net");

    const december = await excel.rows("repeatDec");
    const line = december.findIndex((cells) => cells.includes("Checking"));
    await excel.type("repeatDec", line, december[line].indexOf("Checking"), "Chekcing");
    await excel.view(/^Home/);
    await excel.click(/No account is named "Chekcing"/);
    await excel.click(/^Change to "Checking"/);
    await eventually(() => excel.rows("repeatDec")).toEqual(december);
    await excel.sees("No problems");

    await excel.view(/^More/);
    await excel.click(/^Next month/);
    await excel.click(/^Make repeatJan/);
    await eventually(() => excel.inExcel(() => window.application.book.tab.name)).toMatch(/^repeatJan.+/);

    await excel.select("repeatDec", line, 0);
    await excel.view(/^Tools/);
    await excel.view(/^Insert/);
    await excel.keys("input[type=search]", "transfer");
    await excel.sees(/^(?!.*Declare an account)/);
    await excel.click(/\ntransfer$/);
    await excel.click(/^Insert$/, "main button");
    await excel.sees("to fill in");
    await eventually(async () => (await excel.rows("repeatDec"))[line][0]).toBe("transfer");
  }));

test("a statement in .xlsx is imported, and the report opens as a new workbook", () =>
  use(async (excel) => {
    await excel.click(/^Start empty/);
    await excel.sees("Your book is ready");
    await excel.view(/^Import/);
    const path = join(excel.browser.folder, "checking.xlsx");
    writeFileSync(
      path,
      await xlsx(`
      Date ; Description ; Amount ; Balance
      @2026-03-02 ; ACME PAYROLL ; 2500 ; 3500
      @2026-03-05 ; GREEN GROCER ; -80.25 ; 3419.75`),
    );
    await excel.sees("Drop bank statements here");
    await excel.keys("input[type=file]", path);
    await excel.click(/^Add 2 lines/);
    await excel.sees("Added 2 lines");
    await excel.view(/^Review/);
    await excel.sees(/Without a category.*GREEN GROCER/);

    await excel.view(/^Home/);
    await excel.click(/^In a new one/);
    await excel.click(/^Build Report/);
    const created = () =>
      excel.inExcel(() =>
        window.application.books.flatMap(({ host }) => host.view.createdWorkbooks()).map((bytes) => [...bytes]),
      );
    await eventually(created).toHaveLength(1);
    const { sheets } = readWritten(new Uint8Array((await created())[0]));
    const { cells } = sheets.find(({ name }) => name === "Checking");
    expect(Object.values(cells).map(({ value }) => value)).toContain(3419.75);
  }));

test("the playground's lists are drawn in its own colours, where WebKit's would hide their white text", () =>
  use(async ({ inExcel }) => {
    const looks = await inExcel(() =>
      [...document.querySelectorAll(".title-bar select")].map((list) => getComputedStyle(list).appearance),
    );
    expect(looks).toEqual(["none", "none"]);
  }));
