// A household's first two minutes, and its next month. PICTURES names a folder for screenshots.
import { afterAll, expect } from "vitest";
import { startPlayground } from "../support/browser.ts";
import { balancesAfter, downloads } from "../support/household.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, drop, eventually, giveFiles, openView, sees, tabTo, viewText } from "./fixtures.ts";
import { audit, BOOK } from "./screens.ts";

const test = testWith("chromium");
const paneSize = { width: 320, height: 600 };

let playground;
const use = async (options, work) => (await (playground ??= startPlayground())).use({ paneSize, ...options }, work);
afterAll(async () => (await playground)?.close());

/** Waits for a text, and checks the screen that has it. */
async function at(excel, name, text) {
  await sees(excel, text);
  expect(await audit(excel), name).toEqual([]);
  if (!process.env.PICTURES) return;
  const look = await excel.pane.locator("[data-look]").getAttribute("data-look");
  await excel.page
    .locator("aside:not([hidden]) iframe")
    .screenshot({ path: `${process.env.PICTURES}/${look}-${name}.png` });
}

const awake = (excel, name) => excel.pane.getByRole("button", { name, disabled: false }).first();

/** Each hand counts what it does. A drop counts as a click. */
const mouse = (excel) => ({
  count: 0,
  give(files) {
    this.count++;
    return drop(excel, excel.pane.getByRole("main"), files);
  },
  press(name) {
    this.count++;
    return awake(excel, name).click();
  },
});

const keys = (excel) => ({
  count: 0,
  async give(files) {
    if ((await excel.pane.getByRole("tab").count()) > 0) {
      await tabTo(excel, /^Review/, { key: "Shift+Tab" });
      await excel.page.keyboard.press("ArrowLeft");
      this.count++;
    } else await excel.page.getByRole("button", { name: "Close pane" }).focus();
    await giveFiles(excel, () => this.press(/^Start from my bank|^Pick files/), files);
  },
  async press(name) {
    this.count++;
    await awake(excel, name).waitFor();
    await tabTo(excel, name, { most: 100 });
    await excel.page.keyboard.press("Enter");
  },
});

async function expectRight(excel, months) {
  await eventually(() => bookStatus(excel)).toBe("No problems");
  const [overview, wanted] = [await excel.rows("Main_Overview"), balancesAfter(months)];
  const closing = (account) => overview.find(([name]) => name === account)?.[4];
  expect(Object.fromEntries(Object.keys(wanted).map((account) => [account, closing(account)]))).toEqual(wanted);
}

for (const [theme, way, handOf] of [
  ["light", "mouse", mouse],
  ["dark", "keyboard", keys],
  ["contrast", "mouse", mouse],
])
  test(`by ${way} in the ${theme} theme, three downloads are a right report in 12 steps, and the next month in 5`, () =>
    use({ theme }, async (excel) => {
      const first = handOf(excel);
      await at(excel, "welcome", "Start from my bank’s files");
      await first.give(downloads(0, 1));
      await at(excel, "files", "Add 30 lines");
      expect(await excel.tabNames()).toEqual(["Sheet1"]);
      await first.press(/^Add 30 lines/);
      await first.press(/^Review the new lines/);
      await at(excel, "suggestions", "Suggested:");
      await first.press(/^Accept all/);
      await at(excel, "accepted", "Gave 30 lines a category");
      await first.press(/^Build Report/);
      await sees(excel, /^Report built$/);
      await expectRight(excel, 2);
      expect(first.count).toBeLessThanOrEqual(12);

      const next = handOf(excel);
      await next.give(downloads(2));
      await next.press(/^Add 15 lines/);
      await sees(excel, "Added 15 lines");
      await next.press(/^Build Report/);
      await sees(excel, /^Report built$/);
      await expectRight(excel, 3);
      expect(next.count).toBeLessThanOrEqual(5);

      await openView(excel, "Home");
      await eventually(() => viewText(excel)).toMatch(
        /^Your book Agrees with the bank up to 26 .* Nothing needs review The report is current/,
      );
      await at(excel, "home", "Closing balances");
    }));

test("a suggestion that is turned down, with its other end, is left out of all", () =>
  use({}, async (excel) => {
    await sees(excel, "Start empty");
    await mouse(excel).give(downloads(0));
    await awake(excel, /^Add 15 lines/).click();
    await sees(excel, "Added 15 lines");
    await openView(excel, "Home");
    await at(excel, "to-review", "15 things need review");
    await button(excel, "Review 15 things").click();
    await awake(excel, /^Accept Salary for/).click();
    await sees(excel, "Gave 1 line a category");
    await button(excel, /^Not Transfer to Savings/).click();
    await awake(excel, /^Accept all/).click();
    await sees(excel, "Gave 12 lines a category");
    await eventually(() => viewText(excel)).toMatch(/Largest first TRANSFER FROM CHECKING.* TRANSFER TO SAVINGS/);
    await openView(excel, "Insert");
    await at(excel, "tools", "Double entry");
  }));

test("a report that was opened as a new workbook says so", () =>
  use({ book: BOOK }, async (excel) => {
    await excel.pane.getByRole("radio", { name: "In a new one" }).check();
    const host = await excel.page.evaluateHandle(() => window.application.book.host);
    await button(excel, "Build Report").click();
    await eventually(() => host.evaluate(({ view }) => view.createdWorkbooks().length)).toBe(1);
    await excel.open(await host.evaluate(({ view }) => view.createdWorkbooks()[0]));
    await at(excel, "report", "This workbook is a report");
    expect(await excel.pane.getByRole("button").count()).toBe(0);
  }));
