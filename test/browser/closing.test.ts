import { afterAll, expect } from "vitest";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { button, openView, sees } from "./fixtures.ts";
import { BOOK } from "./screens.ts";

const test = testWith("chromium");

let playground;
afterAll(async () => (await playground)?.close());

test("a closing shows what it does not keep before it can be opened", async () =>
  (await (playground ??= startPlayground())).use(
    { book: BOOK, paneSize: { width: 320, height: 700 } },
    async (excel) => {
      await openView(excel, "More");
      await button(excel, "OneBook").click();
      const pane = await excel.paneFrame();
      await pane.getByLabel("Close a period").check();
      await pane.getByLabel("Last day of the period").fill("2026-12-31");
      await button(excel, "Check the closing").click();
      await sees(excel, "closed records on repeatJan");
      expect(await excel.axe()).toEqual([]);
      await button(excel, "Open the closed book").click();
      await sees(excel, "closed through 2026-12-31");
      await pane.getByLabel("Last day of the period").fill("2062-12-31");
      await button(excel, "Check the closing").click();
      await sees(excel, "Check the year");
    },
  ));
