import { afterAll, expect } from "vitest";
import { workbookOf } from "../support/books.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, sees } from "./fixtures.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const book = workbookOf(`account ; Checking ; Bank
account ; Food ; Expense
transfer ; @2026-03-02 ; Checking ; Food ; 4.5 ; Coffee
transfer ; @2026-03-02 ; Checking ; Food ; 4.5 ; Coffee
transfer ; @2026-03-03 ; Checking ; Wallet ; 50`);

test("a user picks a new account's type, accepts a warning, and takes that back", async () =>
  (await (playground = startPlayground())).use({ book }, async (excel) => {
    await sees(excel, "It is right as it is");
    await button(excel, "Declare Wallet, of type Bank").click();
    await eventually(() => bookStatus(excel)).toBe("1 warning");

    await button(excel, "It is right as it is").click();
    await sees(excel, "You have accepted 1 warning");
    await eventually(() => bookStatus(excel)).toBe("No problems");
    expect((await excel.rows("sheetReviewed"))[0].slice(0, 4)).toEqual(["accepted", "duplicate-row", "", "transfer"]);

    await openView(excel, "Review");
    await button(excel, /Your answers/).click();
    await sees(excel, "Accepted at sheet1!A5");
    await button(excel, "Take it back").click();
    await eventually(() => bookStatus(excel)).toBe("1 warning");
  }));
