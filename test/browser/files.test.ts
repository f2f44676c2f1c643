import { afterAll, expect } from "vitest";
import { xlsx } from "../cli/support.ts";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, pick, sees } from "./fixtures.ts";
import { BOOK } from "./screens.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

const bill = (amount) => xlsx(`add ; Gas ; Date ; @2026-02-09 ; Amount ; ${amount}`);

test("each doubt about another file has its button", async () =>
  (await (playground ??= startPlayground())).use(
    { book: BOOK, paneSize: { width: 320, height: 700 } },
    async (excel) => {
      await openView(excel, "More");
      await button(excel, "Other files").click();
      await pick(excel, "Pick workbooks", {
        "ann.xlsx": await bill(1),
        "list.xlsx": await xlsx({ Shopping: "Apples" }),
      });
      await sees(excel, "Nothing is read from list.xlsx");
      await pick(excel, "Pick workbooks", { "ann.xlsx": await bill(2) });
      await sees(excel, "lacks many records");
      expect(await excel.axe()).toEqual([]);
      await button(excel, "It is the right one").click();
      await button(excel, "It is the right one").waitFor({ state: "hidden" });
      await sees(excel, "Read at each build");
      await eventually(() =>
        excel.page.evaluate(() => JSON.stringify(window.application.book.host.view.settings())),
      ).not.toContain("newcomer");

      await (await excel.paneFrame()).evaluate(() => location.reload());
      await sees(excel, "until you pick them again");
      await eventually(() => bookStatus(excel)).toContain("2 errors");
      await button(excel, "Leave it out: list.xlsx").click();
      await pick(excel, "Pick ann.xlsx", { "ann.xlsx": await bill(2) });
      await sees(excel, "No problems");
    },
  ));
