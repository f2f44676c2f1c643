import { afterAll, expect } from "vitest";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, sees } from "./fixtures.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const book = workbookOf({
  sheet1: "account ; Checking ; Bank\naccount ; Groceries ; Expense\ntable ; Register ; Checking",
  Register: `Date ; Payee ; Amount ; Category
    @2026-03-01 ; Northgate ; 2400 ; Day job
    @2026-03-02 ; Market ; -40 ; Grocereis
    @2026-03-03 ; Taverna ; -62.4 ; Eating Out
    @2026-03-04 ; Lender ; -900 ; Mortgage`,
  Mine: "Eating Out",
});

test("a user declares every missing category, and renames one", async () =>
  (await (playground = startPlayground())).use({ book, paneSize: { width: 320, height: 620 } }, async (excel) => {
    const look = async (name) => {
      expect(await excel.axe()).toEqual([]);
      if (process.env.SCREENSHOTS)
        await excel.page.locator("aside:not([hidden])").screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
    };
    await button(excel, "Settle all missing names").click();
    await excel.pane.getByLabel("What Mortgage is").selectOption("Liability");
    await look("missing");
    await button(excel, "Declare 3 names and correct 1 slip").click();
    await eventually(() => bookStatus(excel)).toBe("No problems");
    expect(await excel.rows("sheet1")).toContainEqual(["account", "Mortgage", "Liability"]);
    await button(excel, "Build Report").click();
    await sees(excel, "Report built");

    await openView(excel, "More");
    await button(excel, /^Rename/).click();
    await excel.pane.getByLabel("Account or category").selectOption("Eating Out");
    await excel.pane.getByLabel("New name").fill("groceries");
    await button(excel, "Show what changes").click();
    await sees(excel, 'has an account "Groceries" already');
    await excel.pane.getByLabel("New name").fill("Cafés & Bars");
    await button(excel, "Show what changes").click();
    await sees(excel, "also stands at Mine!A1");
    await look("rename");
    await button(excel, "Rename, and leave these to me").click();
    await sees(excel, "Changed 2 cells");
    expect(await excel.tabNames()).toContain("Cafés & Bars");
    expect((await excel.rows("Register"))[3][3]).toBe("Cafés & Bars");
  }));
