import { afterAll, expect } from "vitest";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, pick, sees, viewText } from "./fixtures.ts";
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

/** Gives `work` the page of invoices. Each screen that it checks must pass the audit. */
const use = async (work) =>
  (await (playground ??= startPlayground())).use(
    { book: BOOK, paneSize: { width: 320, height: 640 } },
    async (excel) => {
      const fill = async (fields, within = excel.pane) => {
        for (const [label, value] of Object.entries(fields))
          await within.getByLabel(label, { exact: true }).fill(value);
      };
      const click = (name) => button(excel, name).click();
      const faults = [];
      const check = async (seen) => {
        await sees(excel, seen);
        faults.push(...(await audit(excel)));
      };
      await click(/^Invoices and tax/);
      await work({ excel, fill, click, check });
      expect(faults).toEqual([]);
    },
  );

test("an invoice is raised, printed, paid from a bank's file, and returned", () =>
  use(async ({ excel, fill, click, check }) => {
    const line = (name) => excel.pane.getByRole("group", { name });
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
    await check("Sent, for 220.00");

    await excel.ribbon("Build Report");
    await sees(excel, /^Report built/);
    expect(await excel.rows("TaxReturn")).toContainEqual(["Standard, 20%", "1,100.00", "220.00", "–", "–", "220.00"]);
    expect(await excel.rows("Invoice 0099")).toEqual([["My own notes"]]);
    expect((await excel.rows("Invoice 0099 (2)")).flat()).toEqual(
      expect.arrayContaining(["Fern Studio", "=Acme", "0099", "1,207.50"]),
    );
    await eventually(() => bookStatus(excel)).toMatch(/^No problems|^\d+ notes?$/);
  }));

test("a bill takes its supplier's tax, and a credit note is set against it", () =>
  use(async ({ excel, fill, click, check }) => {
    const choose = (label, value) => excel.pane.getByLabel(label, { exact: true }).selectOption(value);
    const ownTax = "Their figure for the tax, if it differs";
    await click("New bill");
    await fill({ Supplier: "Larch", "Their number": "#L-7", Date: "2024-02-05", Price: "80", [ownTax]: "15.99" });
    await choose("Account", "Office");
    await click(/^Save$/);
    await check("Choose the rate that the tax was charged at.");
    await choose("Tax", "Standard");
    await check("Total 95.99 GBP");
    await click(/^Save$/);
    await check("95.99 is late");

    await click(/^Credit note$/);
    await choose("It goes", "bill");
    await fill({ Supplier: "Larch", "Their number": "C-1", Date: "2024-02-06", Price: "10" });
    await choose("Account", "Office");
    await choose("Tax", "Standard");
    await click(/^Save$/);
    await check("before 12.00 of credit");
    await click(/Bill L-7/);
    await check("Use Credit note C-1");
    await click("Use Credit note C-1");
    await fill({ Date: "2024-02-07" });
    await check("Credit note C-1 has 12.00 left, and Bill L-7 has 95.99 open.");
    await click("Use it");
    await eventually(() => viewText(excel)).toContain("Total 95.99 Credited 12.00 Open 83.99");
    await check("Credited");
    expect((await excel.rows("sheet1")).slice(8).map((cells) => cells.join(";"))).toEqual([
      "bill;2024-02-05;L-7;Larch;80;Office;Standard;30;Tax;15.99",
      "bill;2024-02-06;C-1;Larch;-10;Office;Standard;30",
      "transfer;2024-02-07;#C-1;#L-7;12;Credit note C-1 set against bill L-7",
    ]);
    // The rule has no line yet.
    await eventually(() => bookStatus(excel)).toBe("1 note");
  }));

test("the screens follow what is typed meanwhile, and step aside for the problems", () =>
  use(async ({ excel, click, check }) => {
    const amount = excel.pane.getByLabel("Amount due on the return");
    await click("Mark as sent");
    await eventually(() => amount.inputValue()).toBe("20.00");
    await excel.type("sheet1!E8", "150");
    await eventually(() => amount.inputValue()).toBe("30.00");
    await amount.fill("31");
    await excel.pane.getByRole("status", { name: "The book" }).getByRole("button").click();
    await check("Closing balances");
    await click(/^Invoices and tax/);
    await click("Mark as sent");
    await check("The book gives 30.00, so -1.00 would be a correction");

    await click("Back");
    await click(/Invoice 0098/);
    await excel.type("sheet1!E8", "lots");
    await check("or its rows have an error");
  }));
