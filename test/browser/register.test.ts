// PICTURES names a folder for screenshots.
import { afterAll, expect } from "vitest";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, pick, sees, STATEMENTS } from "./fixtures.ts";

const test = testWith("chromium");

let playground;
const use = async (options, work) => (await (playground ??= startPlayground())).use(options, work);
afterAll(async () => (await playground)?.close());

const picture = ({ page }, name) =>
  process.env.PICTURES && page.screenshot({ path: `${process.env.PICTURES}/${name}.png` });
const windowSize = { width: 1600, height: 900 };

test("Import fills the register, which shows what a rule gives", () =>
  use({ windowSize }, async (excel) => {
    await button(excel, "Start empty").click();
    await sees(excel, "Your book is ready");
    await openView(excel, "Import");
    await pick(excel, "Pick files", { "checking-2026-03.csv": STATEMENTS["checking-2026-03.csv"] });
    await sees(excel, /^Checking goes on the tab Transactions\. It opens with a balance of [\d,.]+\.$/);
    await button(excel, "Add 4 lines").click();
    await sees(excel, 'Added 4 lines to "Checking"');

    await excel.type("Sheet1!A6", "categorize", "grocer", "Groceries");
    await excel.ribbon("Build Report");
    await sees(excel, /^Report built/);
    const line = (await excel.rows("Transactions")).find((cells) => cells[2].includes("GROCER"));
    expect([line[1], line[3], line[4], line[6]]).toEqual(["Checking", "-80.25", "", "↳ Groceries"]);
    await excel.select("Transactions!E3");
    await openView(excel, "This row");
    await sees(excel, "Each row of Transactions is one record");
    await picture(excel, "register");
    await excel.select("sheetBankStatements!A1");
    await picture(excel, "statements");
  }));

const TABLE = `Our money
  Date ; Account ; Payee ; Category ; Amount
  @2026-01-02 ; Joint Checking ; Northgate ; Salary ; 2400
  @2026-01-05 ; Visa ; Taverna ; Eating Out ; -62.40
  @2026-01-09 ; Joint Checking ; Market ; Groceries ; -41.20`;

test("a table on Sheet1 is three clicks from a report", () =>
  use({ book: workbookOf({ Sheet1: TABLE }), windowSize }, async (excel) => {
    const before = await excel.rows("Sheet1");
    await sees(excel, "Use this table");
    await picture(excel, "offer");
    await button(excel, "Use this table").click();
    expect(await excel.pane.getByLabel("Type of Visa").inputValue()).toBe("Card");
    expect(await excel.axe()).toEqual([]);
    await picture(excel, "plan");
    await button(excel, "Start the book").click();
    await sees(excel, "Your book is ready");
    await button(excel, "Build Report").click();
    await sees(excel, /^Report built$/);
    await eventually(() => bookStatus(excel)).toBe("No problems");
    expect((await excel.rows("Main_Overview")).find(([name]) => name === "Joint Checking")).toContain("2,358.80");
    expect(await excel.rows("Sheet1")).toEqual(before);
  }));
