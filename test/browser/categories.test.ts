import { afterAll, expect } from "vitest";
import { STARTER_NAMES } from "../../samples/starter.ts";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, enterCategory, eventually, openView, pick, sees, STATEMENTS } from "./fixtures.ts";

const test = testWith("chromium");

let playground;
const use = async (options, work) => (await (playground ??= startPlayground())).use(options, work);
afterAll(async () => (await playground)?.close());

const WITHOUT = "Without a category";
const CHANGE = "Change a category";

/** Opens the item of a section whose title starts so. */
async function open(excel, section, title) {
  const name = new RegExp(`^${title}`);
  const item = excel.pane
    .getByRole("region", { name: section })
    .getByRole("listitem")
    .filter({ has: excel.pane.getByRole("button", { name }) });
  const head = item.getByRole("button", { name }).first();
  if ((await head.getAttribute("aria-expanded")) === "false") await head.click();
  return item;
}

async function make(excel, title, category) {
  const item = await open(excel, WITHOUT, title);
  await item.getByRole("textbox").fill(category);
  const isNew = !STARTER_NAMES.includes(category);
  await item.getByRole("button", { name: isNew ? `Make the category ${category}` : category, exact: true }).click();
  await item.waitFor({ state: "detached" });
}

async function closingValues(excel, accounts) {
  await excel.ribbon("Build Report");
  await sees(excel, /^Report built/);
  const rows = await excel.rows("Main_Overview");
  return accounts.map((account) => rows.find(([name]) => name === account)[4]);
}

async function payCard(excel) {
  const item = await open(excel, WITHOUT, "THANK YOU");
  await item.getByRole("button", { name: "A transfer to my own account" }).click();
  await item.getByRole("button", { name: "Visa", exact: true }).click();
  await item.waitFor({ state: "detached" });
}

async function nameOthers(excel) {
  await make(excel, "ACME", "Salary");
  await make(excel, "CITY CINEMA", "Leisure");
  await make(excel, "GREEN GROCER", "Groceries");
}

for (const [order, steps] of Object.entries({ first: [payCard, nameOthers], last: [nameOthers, payCard] })) {
  test(`the books are the same when the card payment is categorized ${order}`, () =>
    use({}, async (excel) => {
      await button(excel, "Start empty").click();
      await openView(excel, "Import");
      const names = ["checking-2026-03.csv", "visa-2026-03.csv"];
      await pick(excel, "Pick files", Object.fromEntries(names.map((name) => [name, STATEMENTS[name]])));
      await button(excel, "Later").click();
      await button(excel, "Add 6 lines").click();
      await sees(excel, "Added 6 lines");
      await openView(excel, "Review");
      for (const step of steps) await step(excel);
      await excel.pane.getByRole("region", { name: WITHOUT }).waitFor({ state: "detached" });
      const accounts = ["Checking", "Visa", "Salary", "Leisure", "Groceries", "Transfers"];
      expect((await closingValues(excel, accounts)).join(" ")).toBe("3,100.00 0.00 2,500.00 300.00 100.00 0.00");
      expect(await excel.tabNames()).toContain("IncomeStatement");
    }));
}

const RIDES = `account ; Checking ; Bank
  account ; Taxi ; Expense
  account ; Teeth ; Expense
  add ; Checking ; Date ; @2026-03-02 ; Minus ; 18 ; Description ; UBER 030215
  add ; Checking ; Date ; @2026-03-03 ; Minus ; 12 ; Description ; UBER 030377`;

test("the rule UBER does not take HUBER ORTHODONTICS", () =>
  use({ book: workbookOf({ sheet1: RIDES }) }, async (excel) => {
    await openView(excel, "Review");
    const item = await open(excel, WITHOUT, "UBER");
    await sees(excel, "It takes 2 lines now");
    await enterCategory(item, "ta");
    await item.waitFor({ state: "detached" });
    expect((await excel.rows("sheetCategories")).at(-1)).toEqual(["categorize", '"UBER"', "Taxi"]);

    const later = ["add", "Checking", "Date", "2026-04-02", "Minus", "300", "Description", "HUBER ORTHODONTICS"];
    await excel.type("sheet1!A6", ...later);
    await open(excel, WITHOUT, "HUBER ORTHODONTICS");
    expect(await closingValues(excel, ["Taxi", "UncategorizedOut"])).toEqual(["30.00", "300.00"]);
  }));

test("a line is split, and the rule of another is changed", () =>
  use({ book: workbookOf({ sheet1: `${RIDES}\ncategorize ; uber ; Teeth` }) }, async (excel) => {
    await openView(excel, "Review");
    await button(excel, "All lines").click();
    const ruled = await open(excel, CHANGE, "UBER 030215");
    await ruled.getByLabel("Change").selectOption({ label: "The rule, with its 2 lines" });
    await ruled.getByRole("button", { name: "Taxi", exact: true }).click();
    const split = await open(excel, CHANGE, "UBER 030377.*Taxi");
    await split.getByRole("button", { name: "Split…" }).click();
    await split.getByLabel("Category 1").fill("Work trips");
    await split.getByLabel("Amount or %").fill("25%");
    expect(await split.getByLabel("Type of the new category Work trips").inputValue()).toBe("Expense");
    expect(await excel.axe()).toEqual([]);
    await split.getByRole("button", { name: "Split", exact: true }).click();
    await sees(excel, "Work trips 25%, Taxi");
    await eventually(() => bookStatus(excel)).toBe("No problems");
    expect(await closingValues(excel, ["Taxi", "Work trips"])).toEqual(["27.00", "3.00"]);
  }));
