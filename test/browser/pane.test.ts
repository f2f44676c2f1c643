import { afterAll, expect } from "vitest";
import { filesFetched } from "../../bench/pane.ts";
import { sample } from "../bank/formats/support.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { readWritten } from "../support/written.ts";
import {
  bookStatus,
  button,
  drop,
  enterCategory,
  eventually,
  focused,
  tabTo,
  openView,
  pick,
  sees,
  STATEMENTS,
  UNCLEAR_STATEMENT,
  viewText,
} from "./fixtures.ts";
import { audit, BOOK, tour } from "./screens.ts";

const test = testWith("chromium");
const SMALLEST = { width: 320, height: 378 };

let playground;
const use = async (options, work) => (await (playground ??= startPlayground())).use(options, work);
afterAll(async () => (await playground)?.close());

const closingValue = async (excel, account) =>
  Number((await excel.rows("Main_Overview")).find(([name]) => name === account)[4].replace(",", ""));

test("a new user starts a book, builds it, mends a mistake, adds a record and follows a balance to it", () =>
  use({}, async (excel) => {
    await button(excel, "Start a family book").click();
    await sees(excel, "Closing balances");
    await button(excel, "Build Report").click();
    await sees(excel, "Report built");
    await eventually(() => excel.activeCell()).toBe("Dashboard!A1");
    const before = await closingValue(excel, "Checking");

    const december = await excel.rows("repeatDec");
    const line = 1 + december.findIndex(([command, account]) => command === "AddRecord" && account === "Checking");
    await excel.type(`repeatDec!B${line}`, "Chekcing");
    await excel.select("sheetAccounts!A1");
    await button(excel, /No account is named "Chekcing"/).click();
    await eventually(() => excel.activeCell()).toBe(`repeatDec!B${line}`);
    await button(excel, 'Change to "Checking"').click();
    await eventually(() => bookStatus(excel)).toBe("No problems");
    expect(await excel.rows("repeatDec")).toEqual(december);

    await openView(excel, "Insert");
    await excel.pane.getByRole("searchbox").fill("transfer");
    await button(excel, /transfer$/).click();
    await excel.pane.getByLabel("From").selectOption("Checking");
    await excel.pane.getByLabel("To", { exact: true }).selectOption("Savings");
    await excel.pane.getByRole("button", { name: "Insert", exact: true }).click();
    await eventually(() => excel.activeCell()).toBe(`repeatDec!E${line}`);
    await eventually(() => viewText(excel)).toContain("Amount to fill in");
    await excel.type(`repeatDec!B${line}`, "2026-12-31");
    await excel.type(`repeatDec!E${line}`, "123.45", "Gift");
    await eventually(() => bookStatus(excel)).toBe("No problems");
    expect((await excel.rows("repeatDec")).toSpliced(line - 1, 1)).toEqual(december);

    await excel.ribbon("Build Report");
    await sees(excel, "Report built");
    expect(await closingValue(excel, "Checking")).toBeCloseTo(before - 123.45, 2);

    await openView(excel, "Explain");
    const overview = await excel.rows("Main_Overview");
    await excel.select(`Main_Overview!E${1 + overview.findIndex(([name]) => name === "Checking")}`);
    await sees(excel, "PREV+Net");
    await button(excel, /^Net/).click();
    await button(excel, /^Minus 123.45|^Minus typed/).click();
    await eventually(() => excel.activeCell()).toBe(`repeatDec!E${line}`);
    await eventually(() => viewText(excel)).toContain("Plus-Minus");

    await excel.type(`repeatDec!E${line}`, "100");
    await eventually(() => viewText(excel)).toContain("-100.00");
    await excel.select(`Main_Overview!E${1 + overview.findIndex(([name]) => name === "Savings")}`);
    await sees(excel, "The report is out of date");
  }));

test("the keyboard alone starts a book, inserts, builds and explains, in the smallest pane", () =>
  use({ paneSize: SMALLEST }, async (excel) => {
    const { keyboard } = excel.page;
    const press = async (name) => (await tabTo(excel, name), keyboard.press("Enter"));

    await sees(excel, "Start empty");
    await excel.page.getByRole("button", { name: "Close pane" }).focus();
    await press(/^Start empty/);
    await sees(excel, "Double entry");
    await eventually(() => focused(excel)).toBe("the view");
    await tabTo(excel, /Search the templates/);
    await keyboard.type("account");
    await eventually(() => viewText(excel)).toMatch(/^Types and accounts Declare an account/);
    await keyboard.press("Enter");
    await sees(excel, "The rows from there move down");
    await keyboard.press("Escape");
    await press(/\naccount$/);
    await sees(excel, "The rows from there move down");
    await press(/^Insert$/);
    await sees(excel, "to fill in");
    await eventually(() => focused(excel)).toBe("the view");

    await excel.type("B4", "Wallet", "Bank");
    await excel.type("A5", "add", "Wallet", "Date", "2026-03-05", "Plus", "40", "Category", "Salary");
    await eventually(() => bookStatus(excel)).toBe("No problems");
    await excel.page.getByRole("button", { name: "Close pane" }).focus();
    await tabTo(excel, /^Tools$/);
    await keyboard.press("Home");
    await eventually(() => viewText(excel)).toContain("Wallet 40.00");
    await press(/^Build Report$/);
    await sees(excel, "Report built");
    await eventually(() => viewText(excel)).toContain("The report is current");
    await press(/^Wallet/);
    await sees(excel, "PREV+Net");
    await press(/^Net/);
    await sees(excel, "Plus-Minus");
    await press(/^Plus/);
    await eventually(() => excel.activeCell()).toBe("Sheet1!F5");
  }));

test("a whole column, several areas, an empty sheet and a plain tab each get a sensible view, and a choice fills its cell", () =>
  use(
    { book: { ...BOOK, sheets: [...BOOK.sheets, { name: "Sheet9", rows: [] }, { name: "Notes", rows: [] }] } },
    async (excel) => {
      await openView(excel, "This row");
      await excel.select("repeatJan!C:C");
      await sees(excel, "A whole column is selected. This is the row of the active cell, C1.");
      await excel.select("repeatJan!A2,C3:D4");
      await sees(excel, "Several areas are selected.");
      await eventually(() => viewText(excel)).toMatch(/G Minus LNK\|Gas\|Amount.*Amount of Gas.*146\.66/);
      await excel.select("Notes!A1");
      await eventually(() => viewText(excel)).toMatch(/"sheet"/);

      await excel.select("Sheet9!A1");
      await sees(excel, "Insert a template");
      await excel.pane.getByRole("button", { name: "add", exact: true }).click();
      await button(excel, /^B Account/).click();
      await excel.pane.getByRole("group", { name: "Choices for B1" }).getByRole("button", { name: "Gas" }).click();
      await eventually(() => excel.rows("Sheet9")).toEqual([["add", "Gas"]]);

      await excel.type("Sheet9!C1", "Amount");
      await excel.select("Sheet9!D1");
      await openView(excel, "Insert");
      await button(excel, "Make a link").click();
      await excel.pane.getByLabel("Which record").selectOption("LBK");
      await excel.pane.getByLabel("Account").selectOption("Checking");
      await excel.pane.getByLabel("Field").selectOption("Minus");
      await excel.pane.getByLabel("Record", { exact: true }).selectOption("2026.01.15.0001");
      await button(excel, "Put it in D1").click();
      await eventually(() => excel.rows("Sheet9")).toEqual([
        ["add", "Gas", "Amount", "LBK|Checking|Minus|2026.01.15.0001"],
      ]);
    },
  ));

for (const theme of ["light", "dark", "contrast"])
  test(`every screen passes axe and fits the smallest pane in the ${theme} theme`, () =>
    use({ theme, paneSize: SMALLEST }, async (excel) => {
      const faults = [];
      await tour(excel, async (screen) => {
        faults.push(...(await audit(excel)).map((fault) => `${screen}: ${fault}`));
      });
      expect(faults).toEqual([]);
      expect(await excel.pane.locator("[data-look]").getAttribute("data-look")).toBe(theme);
    }));

test("a view that crashes shows a message, leaves the others working, and can be tried again", () =>
  use({ book: BOOK }, async (excel) => {
    await sees(excel, "Closing balances");
    await excel.page.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
    await openView(excel, "More");
    await sees(excel, "This view stopped working");
    await openView(excel, "Home");
    await sees(excel, "Closing balances");

    await excel.page.unroute("**/*.js");
    await openView(excel, "More");
    await button(excel, "Try again").click();
    await sees(excel, "Next month");
  }));

test("with the pane closed the ribbon builds a new workbook, and a failure opens a dialog", () =>
  use({ book: BOOK }, async (excel) => {
    await excel.pane.getByRole("radio", { name: "In a new one" }).check();
    // A cell that is being edited would keep the choice from being saved.
    await eventually(() => excel.page.evaluate(() => window.application.book.host.view.settings())).toHaveProperty(
      "destination",
    );
    await excel.closePane();
    await excel.page.evaluate(() => window.application.book.host.user.beginEditing());
    await excel.page.evaluate(() => window.application.book.host.user.clickRibbon("buildReport"));
    await excel.dialog.getByRole("heading", { name: "The report was not built" }).waitFor();
    expect(await excel.dialog.getByRole("paragraph").innerText()).toContain("A cell is being edited");

    const created = await excel.page.evaluateHandle(() => window.application.book.host);
    await excel.dialog.getByRole("button", { name: "Close" }).click();
    await excel.page.getByRole("dialog").waitFor({ state: "detached" });
    await created.evaluate(({ user }) => user.endEditing());
    await excel.ribbon("Build Report");
    await eventually(() => created.evaluate(({ view }) => view.createdWorkbooks().length)).toBe(1);
    const { sheets, activeSheet } = readWritten(await created.evaluate(({ view }) => view.createdWorkbooks()[0]));
    expect(activeSheet).toBe("Dashboard");
    expect(Object.values(sheets.find(({ name }) => name === "Checking").cells).map(({ value }) => value)).toContain(
      -226.91,
    );
  }));

test("an old workbook with a sheet for each month is asked about, and added", () =>
  use({}, async (excel) => {
    await button(excel, "Start empty").click();
    await openView(excel, "Import");
    await pick(excel, "Pick files", { "giro.xls": sample("months.xls") });
    await excel.pane.getByText("All, as one account", { exact: true }).click();
    await button(excel, "Add 3 lines").click();
    await sees(excel, "Added 3 lines");
  }));

test("two overlapping months are imported and categorized, and the card payment counts once", () =>
  use({}, async (excel) => {
    await button(excel, "Start empty").click();
    await openView(excel, "Import");
    const { "checking-2026-04.csv": april, ...march } = STATEMENTS;
    await pick(excel, "Pick files", march);
    await eventually(() => viewText(excel)).toMatch(/Money in 2,500\.00 Money out 400\.00/);
    await excel.pane.getByLabel("Owed at the end of").fill("0");
    await button(excel, "Add 6 lines").click();
    await sees(excel, "Added 6 lines");

    await drop(excel, excel.pane.getByText("Drop bank statements here"), { "checking-2026-04.csv": april });
    await sees(excel, "2 lines skipped");
    await button(excel, "Add 2 lines").click();
    await sees(excel, "Added 2 lines");

    await button(excel, "Review the new lines").click();
    const give = async (title, choose) => {
      const name = new RegExp(`^${title}`);
      const item = excel.pane
        .getByRole("region", { name: "Without a category" })
        .getByRole("listitem")
        .filter({ has: excel.pane.getByRole("button", { name }) });
      const head = item.getByRole("button", { name }).first();
      if ((await head.getAttribute("aria-expanded")) === "false") await head.click();
      await choose(item);
      await item.waitFor({ state: "detached" });
    };
    const make = (category) => (item) => enterCategory(item, category);
    await eventually(() => viewText(excel)).toMatch(/Largest first.* ACME PAYROLL.*5,000\.00/);
    await give("ACME", make("Salary"));
    await give("CITY CINEMA", make("Leisure"));
    await give("GREEN GROCER", make("Groceries"));
    await give("THANK YOU", async (item) => {
      await item.getByRole("button", { name: "A transfer to my own account" }).click();
      await item.getByRole("button", { name: "Visa", exact: true }).click();
    });
    await excel.ribbon("Build Report");
    await sees(excel, /^Report built/);

    const accounts = ["Checking", "Visa", "Salary", "Leisure", "Groceries", "Transfers", "UncategorizedOut"];
    expect(await Promise.all(accounts.map((account) => closingValue(excel, account)))).toEqual([
      5590, 0, 5000, 300, 100, 0, 10,
    ]);
    for (const tab of ["Transactions", "Checking"]) expect((await excel.rows(tab)).flat()).toContain('=HYPERLINK("x")');
  }));

test("a statement's open question is asked once, and corrections change what is read", () =>
  use({ book: BOOK }, async (excel) => {
    await openView(excel, "Import");
    await pick(excel, "Pick files", UNCLEAR_STATEMENT);
    await eventually(() => viewText(excel)).toMatch(
      /Day first.* 3 April 2026 [\d.]+ (in|out).* Month first.* 4 March 2026 [\d.]+ (in|out)/,
    );
    await button(excel, /^Day first/).click();
    await eventually(() => viewText(excel)).toMatch(/Money in 12\.00 Money out 4\.50 .*2 new lines 2026-04-03/);
    await button(excel, "How it was read").click();
    await excel.pane.getByLabel("Swap money in and out").click();
    await eventually(() => viewText(excel)).toContain("Money in 4.50 Money out 12.00");
    await button(excel, "Later").click();
    await button(excel, "Add 2 lines").click();
    await sees(excel, "Added 2 lines");

    await pick(excel, "Pick files", { "giro.csv": "Date;Text;Amount\n05/06/2026;Bakery;-3,00" });
    await eventually(() => viewText(excel)).toMatch(/Money in 3\.00 Money out 0\.00 .*1 new line 2026-06-05/);
  }));

test("the first load is under 300 kB gzipped, worker and all, and has no file or bank code", () =>
  use({}, async (excel) => {
    await sees(excel, "Start empty");
    const files = await filesFetched(excel, async () => {
      await excel.open(BOOK);
      await sees(excel, "Closing balances");
    });
    const names = [...files.keys()].map((name) => name.split(".")[0]);
    expect(names).toEqual(expect.arrayContaining(["taskpane", "views", "worker"]));
    expect(names.filter((name) => ["xlsx", "bank", "samples", "one-book"].includes(name))).toEqual([]);
    expect([...files.values()].reduce((sum, size) => sum + size)).toBeLessThan(300_000);
  }));
