import { afterAll, expect } from "vitest";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { button, eventually, openView, sees } from "./fixtures.ts";
import { BOOK } from "./screens.ts";

const test = testWith("chromium");
const UNLOADED = /A part of Tallyrow could not be loaded\. What you typed is safe/;

let playground;
const use = async (options, work) => (await (playground ??= startPlayground())).use(options, work);
afterAll(async () => (await playground)?.close());

/** These scripts cannot be fetched while `work` runs. */
async function without(excel, scripts, work) {
  const context = excel.page.context();
  await context.route(scripts, (route) => route.abort());
  await work();
  await context.unroute(scripts);
  excel.faults.splice(0, Infinity, ...excel.faults.filter((fault) => !/ERR_FAILED|importScripts/.test(fault)));
}

const reloadPane = async (excel) => {
  const frame = await excel.paneFrame();
  await frame.goto(frame.url());
};

test("a view, and a part of a worker, that cannot be fetched say so and can be tried again", () =>
  use({ book: BOOK }, async (excel) => {
    await sees(excel, "Closing balances");
    await without(excel, "**/addin/*.js", async () => {
      await openView(excel, "More");
      await sees(excel, UNLOADED);
    });
    await button(excel, "Try again").click();
    await sees(excel, "Keep a copy");
    await without(excel, "**/addin/*.js", async () => {
      await button(excel, /^Next month/).click();
      await sees(excel, UNLOADED);
    });
    await button(excel, "Try again").click();
    await sees(excel, "Make repeatFeb");
  }));

test("without its worker, a view that needs the book says so and can be tried again", () =>
  use({ book: BOOK }, async (excel) => {
    await without(excel, "**/addin/worker.*.js", async () => {
      await reloadPane(excel);
      await sees(excel, UNLOADED);
      await openView(excel, "More");
      await button(excel, /^Next month/).click();
      await sees(excel, UNLOADED);
    });
    await button(excel, "Try again").click();
    await sees(excel, "Make repeatFeb");
  }));

for (const script of ["taskpane", "views"])
  test(`without the script ${script}, the page itself says so and can be tried again`, () =>
    use({}, async (excel) => {
      await sees(excel, "Start empty");
      await without(excel, `**/addin/${script}.*.js`, async () => {
        await reloadPane(excel);
        await (await excel.paneFrame()).evaluate(() => document.getAnimations().forEach((each) => each.finish()));
        await sees(excel, "Tallyrow has not loaded");
        expect(await excel.axe()).toEqual([]);
      });
      await excel.pane.getByRole("link", { name: "Try again" }).click();
      await sees(excel, "Start empty");
    }));

test("once chosen, the pane opens as the add-in starts", () =>
  use({ book: BOOK }, async (excel) => {
    const choice = excel.pane.getByRole("checkbox", { name: "Open this pane with this workbook" });
    await openView(excel, "More");
    await choice.check();
    await eventually(async () => (await excel.paneFrame()).evaluate(() => Office.addin.getStartupBehavior())).toBe(
      "Load",
    );
    await excel.closePane();
    await reloadPane(excel);
    await openView(excel, "More");
    await eventually(() => choice.isChecked()).toBe(true);
  }));

test("the cell's menu explains the selected figure, whatever was explained before", () =>
  use({ book: BOOK }, async (excel) => {
    await excel.ribbon("Build Report");
    await sees(excel, "Report built");
    const overview = await excel.rows("Main_Overview");
    await excel.select(`Main_Overview!E${1 + overview.findIndex(([name]) => name === "Checking")}`);
    await button(excel, /^Gas/).click();
    await sees(excel, /Gas/);
    await excel.closePane();
    await excel.page.evaluate(() => window.application.book.host.user.clickRibbon("explainCell"));
    await sees(excel, "PREV+Net");
  }));
