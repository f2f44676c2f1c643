import { afterAll, expect } from "vitest";
import { GUESSING } from "../assist/review-books.ts";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, enterCategory, eventually, openView, sees, viewText } from "./fixtures.ts";

const test = testWith("chromium");
const NARROW = { width: 320, height: 600 };

let playground;
afterAll(async () => (await playground)?.close());

const review = async (text, work, theme) =>
  (await (playground ??= startPlayground())).use({ book: workbookOf(text), paneSize: NARROW, theme }, async (excel) => {
    await openView(excel, "Review");
    await work(excel);
  });

const tabText = async (excel) =>
  (await excel.pane.getByRole("tab", { name: "Review" }).innerText()).replace(/\s+/g, " ").trim();

async function expectBalance(excel, figure) {
  await openView(excel, "Home");
  await eventually(() => viewText(excel)).toContain(`Checking ${figure}`);
  await openView(excel, "Review");
}

/** Nothing for axe to find, and nothing wider than the pane. */
async function expectSound(excel) {
  expect(await excel.axe()).toEqual([]);
  const tooWide = (await excel.paneFrame()).evaluate(
    () =>
      [...document.querySelectorAll("[role=tablist], [data-view], ul")].filter(
        (each) => each.scrollWidth > each.clientWidth,
      ).length,
  );
  expect(await tooWide).toBe(0);
}

test("a match is overruled, and the answer is taken back", () =>
  review(GUESSING.matched, async (excel) => {
    await sees(excel, "Only the amount");
    await eventually(() => tabText(excel)).toBe("Review 1");
    await expectSound(excel);
    await button(excel, "Not the same").click();
    await expectBalance(excel, "840.00");
    expect(await excel.rows("sheetReviewed")).toEqual([
      ["reviewed", "Checking", "different", "2026-03-03", "-75", "Birthday", "2026-03-05", "FUEL STOP"],
    ]);
    await button(excel, "Your answers").click();
    await expectSound(excel);
    await button(excel, "Take it back").click();
    await sees(excel, "There are none left");
    await button(excel, "Back").click();
    await button(excel, "Same payment").click();
    await sees(excel, "Nothing needs you");
    await eventually(() => tabText(excel)).toBe("Review");
    await expectBalance(excel, "915.00");
  }));

test("a replaced line is brought back", () =>
  review(GUESSING.replaced, async (excel) => {
    await sees(excel, "Replaced by a later download");
    await expectBalance(excel, "974.00");
    await button(excel, "Not the same").click();
    await sees(excel, "Nothing needs you");
    await expectBalance(excel, "954.00");
  }));

test("a line that a later download lacks is dropped", () =>
  review(
    GUESSING.replaced.replace(/Replaced ; .*/, "Missing ; b"),
    async (excel) => {
      await sees(excel, "Not seen by the bank");
      await expectSound(excel);
      await button(excel, "Drop it").click();
      await sees(excel, "Nothing needs you");
      await expectBalance(excel, "974.00");
    },
    "dark",
  ));

test("an overruled transfer leads on to its lines' categories", () =>
  review(GUESSING.paired, async (excel) => {
    await sees(excel, "Taken for one transfer");
    await button(excel, "Not the same").click();
    await sees(excel, "Transfers with one end");
    await sees(excel, "Without a category");
    await expectSound(excel);
    await excel.pane.getByRole("contentinfo").getByRole("button", { name: "Change a category" }).click();
    await button(excel, /^ONLINE TRANSFER/).click();
    await button(excel, /^Gifts/).click();
    await button(excel, "Back").click();
    await eventually(() => tabText(excel)).toBe("Review 1");
    await eventually(() => viewText(excel)).toMatch(/^Reconcile(?!.*Transfers with one end)/);
  }));

test("a card's balance is asked for, and saved in its statement row", () =>
  review(
    `account ; Visa ; Card
    statement ; Visa ; @2026-03-01 ; @2026-03-21 ; ; ; visa.csv ; Id ; s1
    add ; Visa ; Date ; @2026-03-21 ; Plus ; 300 ; Category ; Payment ; ImportId ; a ; StatementId ; s1`,
    async (excel) => {
      await excel.pane.getByLabel("What was owed on Visa at the end of 2026-03-21?").fill("120.50");
      await expectSound(excel);
      await button(excel, "Save").click();
      await sees(excel, "Nothing needs you");
      expect((await excel.rows("sheet1"))[1][5]).toBe("120.5");
    },
  ));

test("a paper statement is ticked to 0, with a fee added on the way, and then holds the book", () =>
  review(
    `account ; Checking ; Bank
    account ; Food ; Expense
    setInitValue ; Checking ; Balance ; 1000
    add ; Checking ; Date ; @2026-02-10 ; Minus ; 100 ; Category ; Food ; Description ; Market
    transfer ; @2026-02-12 ; Checking ; Food ; 75 ; Butcher
    add ; Checking ; Date ; @2026-02-27 ; Minus ; 40 ; Category ; Food ; Description ; Cheque 12`,
    async (excel) => {
      const box = (name) => excel.pane.getByRole("checkbox", { name });
      await button(excel, "Reconcile").click();
      await excel.pane.getByLabel("Statement's last day").fill("2026-02-28");
      await excel.pane.getByLabel("Balance on that day").fill("822.50");
      await sees(excel, "Difference -177.50");
      await button(excel, "Tick all").click();
      await box("Cheque 12").uncheck();
      await sees(excel, "Difference -2.50");
      expect(await button(excel, "Finish").getAttribute("aria-disabled")).toBe("true");
      await expectSound(excel);

      await excel.type("sheet1!A7", "transfer", "2026-02-28", "Checking", "Food", "2.50", "Fee");
      await sees(excel, "Difference 0.00");
      expect(await box("Cheque 12").isChecked()).toBe(false);
      await button(excel, "Finish").click();
      await sees(excel, "Checking agrees with the bank on 2026-02-28");
      expect((await excel.rows("sheet1")).map((cells) => cells.slice(10).join(" ")).slice(3, 6)).toEqual([
        "Status cleared 2026-02-28",
        "",
        "",
      ]);
      expect((await excel.rows("sheetReviewed")).map((cells) => cells.join(";"))).toEqual([
        "statement;Checking;;2026-02-28;;822.5",
        "reviewed;Checking;cleared;2026-02-12;-75;Butcher;2026-02-28",
        "reviewed;Checking;cleared;2026-02-28;-2.5;Fee;2026-02-28",
      ]);
      await eventually(() => bookStatus(excel)).toBe("No problems");

      await excel.type("sheet1!F4", "10");
      await sees(excel, "Statements that disagree");
    },
  ));

test("a line is offered the invoice that it may pay, and gets no rule", () =>
  review(
    `account ; Checking ; Bank
account ; Sales ; Income
invoice ; @2026-03-10 ; 101 ; Acme ; 640 ; Sales
add ; Checking ; Date ; @2026-03-20 ; Description ; ACME LTD ; Plus ; 640`,
    async (excel) => {
      await sees(excel, "Invoice 101, Acme, 640.00 open");
      await expectSound(excel);
      await sees(excel, "May pay Invoice 101");
      // Enter must not make a category of the customer's name.
      await enterCategory(excel.pane.getByRole("region", { name: "Without a category" }), "Acme");
      await button(excel, "Invoice 101, Acme, 640.00 open").click();
      await sees(excel, "Nothing needs you");
      const rows = await excel.rows("sheet1");
      expect([rows.length, rows[3].slice(-2)]).toEqual([4, ["Category", "#101"]]);
    },
  ));
