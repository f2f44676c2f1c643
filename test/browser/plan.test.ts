import { afterAll, expect } from "vitest";
import { startPlayground } from "../support/browser.ts";
import { workbookOf } from "../support/books.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, sees } from "./fixtures.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const BOOK = workbookOf({
  sheet1: [
    "account ; Checking ; Bank\naccount ; Savings ; Bank\naccount ; Salary ; Income",
    "account ; Rent ; Expense\naccount ; Groceries ; Expense\naccount ; Tax ; Expense\nsetParent ; Groceries ; Food",
    ...["01", "02", "03"].flatMap((month) => [
      `transfer ; @2026-${month}-02 ; Checking ; Rent ; 900 ; Ashby Lettings`,
      `transfer ; @2026-${month}-28 ; Checking ; Groceries ; ${Number(month) * 100} ; Market`,
    ]),
  ].join("\n"),
});

test("a plan is made from forms, and a formula is left alone", async () =>
  (await (playground ??= startPlayground())).use(
    { book: BOOK, paneSize: { width: 320, height: 640 } },
    async (excel) => {
      const box = (label) => excel.pane.getByLabel(label, { exact: true });
      const fill = async (fields) => {
        for (const [label, value] of Object.entries(fields)) await box(label).fill(value);
      };
      const click = (name) => button(excel, name).click();
      const faults = [];
      const check = async () => void faults.push(...(await excel.axe()));
      const save = async (seen) => {
        await check();
        await click(/^Save$/);
        await sees(excel, seen);
      };
      await openView(excel, "Plan");
      await sees(excel, "1 payment seems to repeat");
      await check();

      await click(/^Budgets/);
      await click("Fill in averages");
      await box("Period for Groceries").selectOption("carry");
      await save("2 budgets");
      await sees(excel, "Added 2 rows at sheetPlans!A1.");

      await click(/^Bills and pay/);
      await click(/^Ashby Lettings/);
      await save("next on 2026-04-02");
      await click("Schedule a payment");
      await click(/^Split it/);
      await fill({ Name: "Pay", "Whole amount": "lots", "Part 1: amount or %": "20%", "First payment": "2026-03-25" });
      await box("Comes from").selectOption("Salary");
      await box("Part 1 goes to").selectOption("Tax");
      await box("The rest goes to").selectOption("Checking");
      await save("is not an amount");
      await fill({ "Whole amount": "5000" });
      await save("Checking goes from -3,300.00 to 700.00.");
      await click(/^Pay /);
      await click("End it…");
      await click(/^End it$/);
      await sees(excel, "until 2026-03-28");
      await click("Back");

      await click(/^Goals/);
      await click("Add a goal");
      await fill({ "What for": "Car", Amount: "1200", "Needed by": "2027-03-28" });
      await save("100.00 a month");
      await click("Back");

      await click(/^What things/);
      await fill({ Name: "House", Amount: "250000" });
      await save("Plan ahead");
      await click(/^Loans/);
      await click("Add a loan");
      await fill({ Name: "Mortgage", "Yearly rate, in %": "4.5", Owed: "200000" });
      await save("4.5% a year");
      await click("Back");

      await click(/^The book's day/);
      await box("The book's day is").selectOption("calendar");
      await save("Plan ahead");
      await click(/^The book's day/);
      await eventually(() => box("The book's day is").inputValue()).toBe("calendar");
      await box("The book's day is").selectOption("date");
      await fill({ Day: "2026-03-31" });
      await save("Plan ahead");

      await excel.type("sheetPlans!C1", "=C2");
      await click(/^Budgets/);
      await fill({ "Budget for Rent": "950" });
      await save("sheetPlans!C1 holds a formula");

      expect((await excel.rows("sheetPlans")).map(([command]) => command).join(" ")).toBe(
        "budget budget schedule schedule goal account value account account loan value * asOf asOf",
      );
      await eventually(() => bookStatus(excel)).toBe("No problems");
      expect(faults).toEqual([]);
    },
  ));
