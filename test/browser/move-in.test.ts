import { afterAll, expect } from "vitest";
import { historyFile } from "../moving-in/support.ts";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { button, eventually, openView, pick, sees, STATEMENTS } from "./fixtures.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const use = async (options, work) =>
  (await (playground ??= startPlayground())).use({ ...options, paneSize: { width: 320, height: 640 } }, work);
const accountLine = (excel, name) => excel.pane.getByRole("listitem").filter({ hasText: name }).innerText();

test("a history becomes this workbook's book, after a question and a corrected type", () =>
  use({}, async (excel) => {
    await button(excel, /^Move in/).click();
    await sees(excel, "Pick files");

    await pick(excel, "Pick files", { "ours.csv": historyFile("ynab.csv").replace(/01\/(14|2\d)\//g, "01/09/") });
    await sees(excel, /Which day/);

    await button(excel, /^Month first/).click();
    await eventually(() => accountLine(excel, "Checking")).toContain("3,200.00");

    await excel.pane.getByLabel("Type of Visa").selectOption("Bank");
    await eventually(() => accountLine(excel, "Visa")).toContain("-185.25");
    await button(excel, "Make the book").click();
    await sees(excel, "Your book is ready");

    await excel.ribbon("Build Report");
    await sees(excel, /^Report built/);
    expect((await excel.rows("Main_Overview")).find(([name]) => name === "Visa")[4]).toBe("-185.25");
  }));

test("Import leads a history to Move in, and a bank's statement not", () =>
  use({ book: workbookOf("account ; Cash ; Bank") }, async (excel) => {
    await openView(excel, "Import");
    await pick(excel, "Pick files", { "visa.csv": STATEMENTS["visa-2026-03.csv"] });
    await sees(excel, "visa.csv");
    expect(await button(excel, "Move in").count()).toBe(0);
    await pick(excel, "Pick more files", { "mint.csv": historyFile("mint.csv") });
    await sees(excel, /whole history/);

    await button(excel, "Move in").click();
    await eventually(() => accountLine(excel, "Checking")).toContain("2,200.00");

    await button(excel, "Make the book").click();
    await sees(excel, "Your new book is open");
    expect(await excel.tabNames()).toEqual(["sheet1"]);
  }));
