import { afterAll, expect } from "vitest";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, pick, sees, STATEMENTS, viewText } from "./fixtures.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const use = async (rows, work) =>
  (await (playground ??= startPlayground())).use(
    { book: workbookOf(rows), paneSize: { width: 320, height: 640 } },
    async (excel) => {
      await openView(excel, "Import");
      await work(excel);
    },
  );

const CASH = "account ; Cash ; Bank";
const table = (...lines) => ["Date,Description,Amount,Balance", ...lines].join("\n");
const withoutBalances = (...lines) => ["Date,Description,Amount", ...lines].join("\n");
const MARCH = { "checking-2026-03.csv": STATEMENTS["checking-2026-03.csv"] };
const APRIL = { "checking-2026-04.csv": STATEMENTS["checking-2026-04.csv"] };
const VISA = { "visa-2026-03.csv": STATEMENTS["visa-2026-03.csv"] };

const addButton = (excel) => button(excel, /^Add( \d+ lines?)?$/);
const accountBox = (excel) => excel.pane.getByLabel("Account", { exact: true });

async function enter(box, text) {
  await box.fill(text);
  await box.press("Enter");
}

async function add(excel, count) {
  await button(excel, new RegExp(`^Add ${count} lines?$`)).click();
  await sees(excel, new RegExp(`^Added ${count} line`));
  await sees(excel, "Drop bank statements here");
}

async function importFiles(excel, files, count) {
  await pick(excel, "Pick files", files);
  await add(excel, count);
}

/** Only what the file holds is left. */
async function restart(excel) {
  const { bytes } = await excel.downloaded(() => excel.ribbon("Save"));
  await excel.open(bytes);
  await openView(excel, "Import");
}

/** Builds the report, and reads from it the closing balances and the codes of all but notes. */
async function built(excel) {
  await excel.ribbon("Build Report");
  await sees(excel, /^Report built|^The report is up to date/);
  const overview = await excel.rows("Main_Overview");
  const problems = (await excel.tabNames()).includes("Main_Problems") ? await excel.rows("Main_Problems") : [];
  return {
    closing: (account) => overview.find(([name]) => name === account)?.[4],
    codes: problems.filter(([severity]) => /^(error|warning)$/i.test(severity ?? "")).map((row) => row[3]),
  };
}

const everything = (excel) =>
  excel.page.evaluate(() => {
    const { view } = window.application.book.host;
    const tabs = view.tabs().map(({ name, rowCount, columnCount }) => {
      const area = { top: 0, left: 0, bottom: rowCount - 1, right: columnCount - 1 };
      return [name, view.cells(name, area).map((cells) => cells.map(({ input }) => input))];
    });
    return { tabs, settings: view.settings() };
  });

const bankTabs = async (excel) => (await excel.tabNames()).filter((name) => name.startsWith("sheetBank"));

async function openPast(excel, file) {
  await excel.pane.getByRole("region", { name: "Past imports" }).getByRole("button", { name: file }).click();
}

test("the next download goes to the account that the first was given, after a restart too", () =>
  use(CASH, async (excel) => {
    await pick(excel, "Pick files", { "Chase4321_Activity_20260227.CSV": MARCH["checking-2026-03.csv"] });
    await enter(accountBox(excel), "Checking");
    await sees(excel, "Checking goes on the tab");
    await add(excel, 4);
    await restart(excel);
    await pick(excel, "Pick files", { "Chase4321_Activity_20260331.CSV": APRIL["checking-2026-04.csv"] });
    await sees(excel, "2 lines skipped");
    expect(await accountBox(excel).inputValue()).toBe("Checking");
    await add(excel, 2);
    expect(await bankTabs(excel)).toEqual(["sheetBankChecking"]);
    const { closing, codes } = await built(excel);
    expect([closing("Checking"), codes]).toEqual(["5,590.00", []]);
  }));

test("a month in a file's name makes no new account, and the saved corrections apply", () =>
  use(CASH, async (excel) => {
    await pick(excel, "Pick files", {
      "store-jan.csv": withoutBalances("03/01/2026,Bakery,-4.50", "04/01/2026,Refund,12.00"),
    });
    await button(excel, /^Day first/).click();
    await button(excel, "How it was read").click();
    await excel.pane.getByLabel("Swap money in and out").click();
    await eventually(() => viewText(excel)).toContain("Money in 4.50 Money out 12.00");
    await button(excel, "Later").click();
    await add(excel, 2);
    await restart(excel);
    await pick(excel, "Pick files", { "store-feb.csv": withoutBalances("01/02/2026,Bakery,-3.00") });
    await eventually(() => viewText(excel)).toMatch(/Money in 3\.00 Money out 0\.00.* 1 new line 2026-02-01/);
    expect(await accountBox(excel).inputValue()).toBe("Store");
  }));

test("an earlier savings file gets a question before it goes into Checking, and overwrites no cell", () =>
  use(CASH, async (excel) => {
    await importFiles(excel, MARCH, 4);
    const before = await excel.rows("sheetBankChecking");
    const savings = table("2026-01-05,INTEREST,5.00,9005.00", "2026-01-20,DEPOSIT,100.00,9105.00");
    await pick(excel, "Pick files", { "savings-2026-01.csv": savings });
    await enter(accountBox(excel), "Checking");
    await button(excel, "It belongs in Checking").waitFor();
    expect(await addButton(excel).isDisabled()).toBe(true);
    expect(await excel.axe()).toEqual([]);
    await button(excel, "It belongs in Checking").click();
    await add(excel, 2);
    const after = await excel.rows("sheetBankChecking");
    expect(after.slice(0, before.length)).toEqual(before);
    await eventually(() => bookStatus(excel)).toMatch(/warning|error/);

    await excel.page.evaluate(
      ([row, count]) => window.application.book.host.user.deleteRows("sheetBankChecking", row, count),
      [before.length, after.length - before.length],
    );
    const { closing, codes } = await built(excel);
    expect([closing("Checking"), codes]).toEqual(["3,100.00", []]);
  }));

test("a card payment that has another category is traced to its rule, and the fix mends that", () =>
  use(
    `account ; Checking ; Bank
     account ; Visa ; Card
     account ; CardBill ; Expense
     categorize ; CARD PAYMENT ; CardBill
     categorize ; Thank You-Mobile ; Checking`,
    async (excel) => {
      await importFiles(excel, MARCH, 4);
      await pick(excel, "Pick files", VISA);
      await enter(excel.pane.getByLabel("Owed at the end of"), "0");
      await add(excel, 2);
      await openView(excel, "Home");
      await button(excel, /sheet1!C4/).click();
      await eventually(() => excel.activeCell()).toBe("sheet1!C4");
      const problem = excel.pane.getByRole("listitem").filter({ hasText: "sheet1!C4" });
      await problem.getByRole("button", { name: "Make it a transfer to Visa" }).click();
      await eventually(async () => (await excel.rows("sheet1"))[3][2]).toBe("Visa");
      const { closing, codes } = await built(excel);
      expect(codes).not.toContain("unmatched-transfer");
      expect(["Checking", "Visa", "Transfers"].map((account) => Number(closing(account).replace(",", "")))).toEqual([
        3100, 0, 0,
      ]);
    },
  ));

test("a card file without balances asks what is owed, and takes only an amount", () =>
  use(CASH, async (excel) => {
    await pick(excel, "Pick files", VISA);
    const owed = excel.pane.getByLabel("Owed at the end of 2026-03-21");
    await sees(excel, "First give the balance above");
    expect(await addButton(excel).isDisabled()).toBe(true);
    await button(excel, "Later").click();
    await eventually(() => addButton(excel).isDisabled()).toBe(false);
    await button(excel, "Give the balance now").click();
    await enter(owed, "a lot");
    await excel.pane.getByRole("tabpanel").getByRole("alert").waitFor();
    expect([await addButton(excel).isDisabled(), await excel.axe()]).toEqual([true, []]);
    await enter(owed, "412.50");
    await add(excel, 2);
    const { closing, codes } = await built(excel);
    expect([closing("Visa"), codes]).toEqual(["412.50", []]);
  }));

test.each([
  [
    "a gap",
    { "checking-2026-05.csv": table("2026-05-04,ACME PAYROLL,2500.00,8090.00", "2026-05-09,FUEL,-40.00,8050.00") },
    "statement-mismatch",
  ],
  [
    "an unreadable line",
    {
      "checking-2026-04.csv": table(
        "2026-04-02,ACME PAYROLL,2500.00,5600.00",
        "2026-04-05,FUEL,-4x.0y,5560.00",
        "2026-04-09,BOOKS,-10.00,5550.00",
      ),
    },
    "bad-statement-row",
  ],
])("%s stays a problem after Add and a restart", (_, file, code) =>
  use(CASH, async (excel) => {
    await importFiles(excel, MARCH, 4);
    await pick(excel, "Pick files", file);
    await sees(excel, "2 new lines");
    if (await button(excel, "It belongs in Checking").isVisible())
      await button(excel, "It belongs in Checking").click();
    await add(excel, 2);
    await restart(excel);
    expect((await built(excel)).codes).toContain(code);
  }),
);

test("a typed cheque that clears ten days later counts once", () =>
  use(
    `account ; Checking ; Bank
     account ; Repairs ; Expense
     account ; Salary ; Income
     categorize ; PAYROLL ; Salary
     transfer ; @2026-03-04 ; Checking ; Repairs ; 342.17 ; Check 1042 Alder Plumbing`,
    async (excel) => {
      const statement = table("2026-03-02,PAYROLL,1000.00,1500.00", "2026-03-14,CHECK 1042,-342.17,1157.83");
      await importFiles(excel, { "checking.csv": statement }, 2);
      const { closing, codes } = await built(excel);
      expect([closing("Checking"), closing("Repairs"), codes]).toEqual(["1,157.83", "342.17", []]);
    },
  ));

test("euros and dollars are not added up", () =>
  use("account ; Food ; Expense\ncategorize ; Market ; Food", async (excel) => {
    const inCurrency = (code, amount, balance) =>
      `Date,Description,Amount,Currency,Balance\n2026-03-02,Market,${amount},${code},${balance}`;
    await importFiles(excel, { "giro.csv": inCurrency("EUR", "-20.00", "480.00") }, 1);
    await restart(excel);
    await importFiles(excel, { "checking.csv": inCurrency("USD", "-35.00", "965.00") }, 1);
    expect((await built(excel)).codes).toContain("mixed-currency");
  }));

test("a doubt about the sign has a button for each answer, and names no flag", () =>
  use(CASH, async (excel) => {
    const card = withoutBalances("2026-03-01,Pebble,5.00", "2026-03-02,Larch,7.00", "2026-03-03,Pebble refund,-9.00");
    for (const [answer, totals] of [
      ["Yes, they are right", "Money in 12.00 Money out 9.00"],
      ["No, swap them", "Money in 9.00 Money out 12.00"],
    ]) {
      await pick(excel, "Pick files", { "shop.csv": card });
      await sees(excel, "may be a card's purchases");
      expect(await viewText(excel)).not.toContain("--");
      await button(excel, answer).click();
      await eventually(() => viewText(excel)).not.toContain("may be a card's purchases");
      await eventually(() => viewText(excel)).toContain(totals);
      await button(excel, "Start over").click();
    }
  }));

test("dates without a year are answered with the statement's last month", () =>
  use(CASH, async (excel) => {
    await pick(excel, "Pick files", { "giro.csv": withoutBalances("28 Dec,Bakery,-4.50", "3 Jan,Pay,12.00") });
    await enter(excel.pane.getByLabel("The statement's last month"), "2026-01");
    await sees(excel, "2025-12-28 to 2026-01-03");
  }));

test("import, a restart and undo leave the tabs, the cells and the settings as they were", () =>
  use(CASH, async (excel) => {
    const atFirst = await everything(excel);
    await importFiles(excel, MARCH, 4);
    const afterMarch = await everything(excel);
    expect(Object.keys(afterMarch.settings)).toEqual(["import"]);
    await importFiles(excel, APRIL, 2);
    await restart(excel);

    await openPast(excel, "checking-2026-04.csv");
    await button(excel, /^Undo$/).click();
    await sees(excel, "Removed 2 lines");
    expect(await everything(excel)).toEqual(afterMarch);

    const rows = await excel.rows("sheetBankChecking");
    const row = rows.findIndex((cells) => cells.includes("ACME PAYROLL"));
    const column = rows.find(([command]) => command === "AddHeader").indexOf("Category");
    await excel.type(`sheetBankChecking!${String.fromCharCode(65 + column)}${row + 1}`, "Cash");
    const edited = await everything(excel);
    await openPast(excel, "checking-2026-03.csv");
    await button(excel, /^Undo$/).click();
    await eventually(() => viewText(excel)).toMatch(/You have changed 1 line.*ACME PAYROLL/);
    expect([await everything(excel), await excel.axe()]).toEqual([edited, []]);
    await button(excel, "Undo anyway").click();
    await sees(excel, "Removed 4 lines");
    expect(await everything(excel)).toEqual(atFirst);
    await eventually(() => viewText(excel)).not.toContain("Past imports");
  }));

test("an import is moved to another account, and its sign is turned, without the file", () =>
  use(CASH, async (excel) => {
    await pick(excel, "Pick files", { "giro.csv": withoutBalances("2026-03-02,Bakery,-4.50", "2026-03-20,Pay,12.00") });
    await button(excel, "Later").click();
    await add(excel, 2);
    await restart(excel);
    await openPast(excel, "giro.csv");
    await button(excel, "Move to another account").click();
    await excel.pane.getByLabel("Move to").fill("Cash");
    await button(excel, /^Move$/).click();
    await sees(excel, 'Moved giro.csv to "Cash"');
    expect(await bankTabs(excel)).toEqual(["sheetBankCash"]);
    await sees(excel, "2 lines in Cash");
    await openPast(excel, "giro.csv");
    await button(excel, "Swap money in and out").click();
    await sees(excel, "Swapped money in and out");
    const { closing } = await built(excel);
    expect([closing("Cash"), closing("Giro")]).toEqual(["-7.50", undefined]);
  }));
