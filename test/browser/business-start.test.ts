// A business's first minutes. PICTURES names a folder for screenshots.
import { afterAll, expect } from "vitest";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, drop, eventually, sees } from "./fixtures.ts";
import { audit } from "./screens.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const STATEMENT = `Date,Description,Amount,Balance
2026-04-20,CARD TAKINGS,1200.00,1200.00
2026-04-22,ANCHOR INSURANCE,-240.00,960.00
`;

test("one form starts a business's book, which takes a bank's file and gives a business's Dashboard", async () =>
  (await (playground ??= startPlayground())).use({ paneSize: { width: 320, height: 600 } }, async (excel) => {
    const field = (label) => excel.pane.getByLabel(label, { exact: true });
    async function check(name) {
      expect(await audit(excel), name).toEqual([]);
      const frame = excel.page.locator("aside:not([hidden]) iframe");
      if (process.env.PICTURES) await frame.screenshot({ path: `${process.env.PICTURES}/business-${name}.png` });
    }
    await sees(excel, "A business");
    await check("welcome");
    await button(excel, /^A business/).click();
    await field("Tax that you charge").selectOption("vat");
    await button(excel, "Start the book").click();
    await sees(excel, "Type the business’s name.");
    await check("faults");
    expect(await excel.tabNames()).toEqual(["Sheet1"]);

    await field("Name of the business").fill("Fern; Oak & Co");
    await field("The year starts in").selectOption("April");
    await field("On day").selectOption("6");
    await field("Rate").fill("20");
    await check("form");
    await field("Wages").uncheck();
    await button(excel, "Start the book").scrollIntoViewIfNeeded();
    await check("accounts");
    await button(excel, "Start the book").click();
    await sees(excel, "Your book is ready");
    await eventually(() => bookStatus(excel)).toBe("No problems");
    await check("home");
    const rows = (await excel.rows("sheetCategories")).map((cells) => cells.slice(0, 2).join(" "));
    expect(rows).toEqual(expect.arrayContaining(["account Insurance", "taxOn Software"]));
    expect(rows.filter((row) => /Wages|taxOn Insurance/.test(row))).toEqual([]);

    await drop(excel, excel.pane.getByRole("main"), { "checking.csv": STATEMENT });
    await button(excel, /^Add 2 lines/).click();
    await button(excel, /^Review the new lines/).click();
    await sees(excel, "Suggested:");
    await button(excel, /^Build Report/).click();
    await sees(excel, /^Report built/);
    const dashboard = await excel.rows("Dashboard");
    expect([dashboard[0][0], dashboard[2][0], Number(dashboard[3][0])]).toEqual(["Fern; Oak & Co", "Cash", 960]);
  }));
