import { expect, test } from "vitest";
import { BUSINESS_CHART, businessFaults, businessStarter } from "../../samples/business-starter.ts";
import { FIRST_ANSWERS, startBusiness, startDates } from "../../src/app/start/new-business.ts";
import { compile, dayOf, layOut, rowsFromText } from "../../src/engine/index.ts";
import { cellAt, sheetOf } from "../report/sheets.ts";
import { columnOf } from "../support/books.ts";
import { rowsOf, startAddIn } from "./support.ts";

const answersWith = (more) => ({ ...FIRST_ANSWERS, name: "Fern Studio", rate: "20", ...more });

function started(more, typed = "") {
  const { settings, categories } = businessStarter(answersWith(more), dayOf(2026, 5, 31));
  const sheets = [settings, categories, rowsFromText(typed)].map((rows, index) => ({
    name: `sheet${index + 1}`,
    rows,
  }));
  const book = compile({ workbooks: [{ path: "book.xlsx", sheets }] });
  expect(book.problems).toEqual([]);
  return book;
}

const UNTAXED = ["Wages", "Bank Fees", "Insurance", "Loan Interest"];
const PAYMENTS = [
  "account ; Checking ; Bank",
  "transfer ; @2026-05-01 ; Sales ; Checking ; 1200",
  ...["Software", ...UNTAXED].map((name) => `transfer ; @2026-05-02 ; Checking ; ${name} ; 120`),
].join("\n");

test.each([
  ["none", "1200", "120"],
  ["vat", "1000", "100"],
  ["sales", "1000", "120"],
])("with the tax %s, takings of 1200 are sales of %s, and software for 120 costs %s", (tax, sales, software) => {
  const book = started({ tax }, PAYMENTS);
  const closings = ["Sales", "Software", ...UNTAXED].map((name) => columnOf(book, name, "Balance").at(-1));
  expect(closings).toEqual([sales, software, "120", "120", "120", "120"]);
});

test.each(["Fern; Oak | Co", "@2026-01-01", "=1+1", "2026", "Sales", "* Star"])("the name %s stays a name", (name) => {
  const sheet = sheetOf(layOut(started({ name })), "Dashboard");
  expect(["A1", "A3"].map((cell) => cellAt(sheet, cell).value)).toEqual([name, "Cash"]);
});

test("the year starts on any day that every year has, and Sales is never left out", () => {
  const leftOut = Object.values(BUSINESS_CHART).flatMap((accounts) => accounts.map(({ name }) => name));
  const book = started({ yearMonth: "April", yearDate: 6, leftOut, tax: "sales", rate: "8,25 %", currency: "usd" });
  expect([book.plans.newYear, book.journal.currency]).toEqual([{ month: 4, date: 6 }, "USD"]);
  expect(book.accounts.map(({ name }) => name)).toEqual(["Sales", "Sales Tax"]);
  expect(["February", "April"].map((month) => startDates(month).at(-1))).toEqual(["28", "30"]);
});

test.each([
  [{ name: " " }, ["name"]],
  [{ currency: "£" }, ["currency"]],
  ...["", "0", "0.2", "120", "-5", "twenty"].map((rate) => [{ tax: "vat", rate }, ["rate"]]),
  [{ tax: "vat", rate: "0.5%" }, []],
  [{ rate: "twenty" }, []],
])("%j is wrong in %j", (more, keys) => expect(Object.keys(businessFaults(answersWith(more)))).toEqual(keys));

test("the pane starts a quiet book beside what is there, and Home says what Receivable and Payable are", async () => {
  const { host, app, build, openPane, settled } = await startAddIn({ Prices: "Item ; Price\nApples ; 3" });
  await openPane();
  expect(await startBusiness(app, answersWith({ tax: "vat" }))).toBe(true);
  expect(await settled()).toMatchObject({ isNew: false, problems: [] });
  expect(rowsOf(host, "Prices")).toEqual(["Item ; Price", "Apples ; 3"]);
  expect((await build()).title).toBe("Report built");

  await app.excel.appendRows("sheet1", [
    ["invoice", "2026-01-05", "1", "Acme", 100, "Sales"],
    ["bill", "2026-01-05", "B1", "Larch", 50, "Materials"],
  ]);
  app.book.forget();
  const said = (await settled()).balances.flatMap(({ meaning, value }) => (meaning ? `${meaning} ${value}` : []));
  expect(said).toEqual(["Customers owe you 120.00", "You owe suppliers 60.00"]);
});
