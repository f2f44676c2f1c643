import { afterAll, expect } from "vitest";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, pick, sees } from "./fixtures.ts";
import { audit } from "./screens.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const BOOK = workbookOf({
  sheet1: `currency ; GBP
    account ; Checking ; Bank
    account ; Sales ; Income
    account ; VAT ; Liability
    tax ; Standard ; 20% ; VAT
    taxOn ; Sales ; Standard
    taxReturn ; quarterly
    invoice ; @2024-02-01 ; 0098 ; Birch & Daughters ; 100 ; Sales`,
  sheetCosts: "account ; Office ; Expense\ncategorize ; fee|stationers ; Office",
  "Invoice 0099": "My own notes",
});

test("an invoice is raised, printed, paid from a bank's file, and returned", async () =>
  (await (playground ??= startPlayground())).use(
    { book: BOOK, paneSize: { width: 320, height: 640 } },
    async (excel) => {
      const fill = async (fields, within = excel.pane) => {
        for (const [label, value] of Object.entries(fields))
          await within.getByLabel(label, { exact: true }).fill(value);
      };
      const line = (name) => excel.pane.getByRole("group", { name });
      const click = (name) => button(excel, name).click();
      const faults = [];
      const check = async (seen) => {
        await sees(excel, seen);
        faults.push(...(await audit(excel)));
      };
      await click(/^Invoices and tax/);
      await check("120.00 is late");

      await click("New invoice");
      await fill({ Customer: "=Acme", Date: "2024-03-10" });
      await fill({ Description: "Design", "Quantity, if any": "2.5", Price: "400" }, line("Line 1"));
      await click("Add a line");
      await fill({ Description: "Postage", Price: "7.50" }, line("Line 2"));
      await line("Line 2").getByLabel("Tax").selectOption("none");
      await check("Total 1,207.50 GBP");
      await click(/^Save$/);
      await click("Add your business's details");
      await fill({ Name: "Fern Studio", Address: "1 High Street\nYork", "How to pay": "Account 12345678" });
      await check("printed on your invoices");
      await click(/^Save$/);
      await click("Make a sheet to print");
      await check("Invoice 0099 is ready to print");
      expect((await excel.rows("sheet1"))[8].slice(2, 4)).toEqual(["0099", "=Acme"]);

      await openView(excel, "Import");
      await pick(excel, "Pick files", {
        "checking.csv": `Date,Description,Amount,Balance
2024-03-20,ACCOUNT FEE,-5.00,95.00
2024-03-25,ACME INV 0099,1207.50,1302.50
2024-03-27,CARD PAYMENT STATIONERS,-2.50,1300.00`,
      });
      await click("Add 3 lines");
      await sees(excel, /^Added 3 lines/);
      await openView(excel, "Home");
      await sees(excel, "To =Acme. Settled.");
      await click("Back");
      await click("Mark as sent");
      await check("Tallyrow files nothing");
      await click("Mark as sent");
      await check("220.00 to pay, sent");

      await excel.ribbon("Build Report");
      await sees(excel, /^Report built/);
      expect(await excel.rows("TaxReturn")).toContainEqual(["Standard, 20%", "1,100.00", "220.00", "–", "–", "220.00"]);
      expect(await excel.rows("Invoice 0099")).toEqual([["My own notes"]]);
      expect((await excel.rows("Invoice 0099 (2)")).flat()).toEqual(
        expect.arrayContaining(["Fern Studio", "=Acme", "0099", "1,207.50"]),
      );
      await eventually(() => bookStatus(excel)).toMatch(/^No problems|^\d+ notes?$/);
      expect(faults).toEqual([]);
    },
  ));
