import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect } from "vitest";
import { addressOf } from "../../playground/host/model/areas.ts";
import { SAMPLES } from "../../samples/index.ts";
import { readWorkbook } from "../../src/xlsx/index.ts";
import { startPlayground } from "../support/browser.ts";
import { findProgram, testWith } from "../support/programs.ts";
import { eventually } from "./fixtures.ts";

const test = testWith("chromium");
const bookOf = (rows, more = {}) => ({
  path: "test.xlsx",
  sheets: [{ name: "Data", rows: rows.map((cells, index) => ({ index, cells })), ...more }],
});

let playground;
beforeAll(async () => {
  if (findProgram("chromium")) playground = await startPlayground();
});
afterAll(() => playground?.close());

/** Runs a batch in the add-in's page, through Office.js. */
const inExcel = async (excel, batch) => (await excel.paneFrame()).evaluate(`Excel.run(${batch})`);
const selected = async ({ page }) =>
  (await page.evaluate(() => application.book.selection.areas)).map(addressOf).join();
const press = async ({ page }, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const clipboard = ({ page }, type, text) =>
  page.evaluate(
    ([type, text]) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.activeElement.dispatchEvent(new ClipboardEvent(type, { clipboardData, bubbles: true }));
      return clipboardData.getData("text/plain");
    },
    [type, text ?? ""],
  );

describe("the grid", () => {
  test("takes typing as Excel does, and the add-in sees it", () =>
    playground.use({}, async (excel) => {
      await excel.cell("A1").click();
      await press(excel, ..."0024", "Tab", ..."'0024", "Tab", ..."2024-12-31", "Enter", ..."next");
      await press(excel, "ArrowRight", "x", "Escape", "ArrowLeft", "F2", "ArrowLeft", "s", "Enter");
      expect(await excel.rows()).toEqual([["24", "0024", "12/31/2024"], ["nexst"]]);
      expect(await excel.cell("C1").textContent()).toBe("12/31/2024");
      const values = await inExcel(excel, async (context) => {
        const range = context.workbook.worksheets
          .getActiveWorksheet()
          .getRangeByIndexes(0, 0, 1, 3)
          .untrack()
          .load("values");
        await context.sync();
        return range.values;
      });
      expect(values).toEqual([[24, "0024", 45657]]);

      await excel.select("B1");
      const bar = excel.page.getByRole("textbox", { name: "Formula bar" });
      expect(await bar.inputValue()).toBe("'0024");
      await bar.fill("changed");
      await excel.cell("D4").click();
      await excel.select("A1:A2");
      await press(excel, "Delete");
      expect(await excel.rows()).toEqual([["", "changed", "12/31/2024"]]);
    }));

  test("selects ranges, columns, rows and several areas", () =>
    playground.use({ book: bookOf([["a"], ["b"], ["c"], [], ["e"]]) }, async (excel) => {
      const { page } = excel;
      await excel.cell("B2").dragTo(excel.cell("C4"));
      expect(await selected(excel)).toBe("B2:C4");
      await excel.cell("E1").click({ modifiers: ["ControlOrMeta"] });
      await excel.cell("F2").click({ modifiers: ["Shift"] });
      expect(await selected(excel)).toBe("B2:C4,E1:F2");
      await page.getByRole("columnheader", { name: "C", exact: true }).click();
      expect(await selected(excel)).toBe("C:C");
      await page.getByRole("rowheader", { name: "3", exact: true }).click();
      expect(await selected(excel)).toBe("3:3");
      await press(excel, "Control+Home", "Control+Shift+ArrowDown", "Shift+ArrowRight");
      expect(await selected(excel)).toBe("A1:B3");
      await press(excel, "Control+ArrowDown", "Control+ArrowDown");
      await eventually(() => excel.activeCell()).toBe("Data!A5");
    }));

  test("pastes and copies rows, and inserts and deletes them", () =>
    playground.use({}, async (excel) => {
      await excel.select("A1");
      await clipboard(excel, "paste", 'one\t\'01\r\n"two\nlines"\t2\r\nthree\t3\r\n');
      expect(await clipboard(excel, "copy")).toBe('one\t\'01\n"two\nlines"\t2\nthree\t3');
      await excel.select("A2");
      await excel.ribbon("Insert Row");
      await clipboard(excel, "paste", '"Big" shop\t4');
      await excel.select("A1,B1,A3");
      await excel.ribbon("Delete Row");
      expect(await excel.rows()).toEqual([
        ['"Big" shop', "4"],
        ["three", "3"],
      ]);
    }));

  test("lets text run over empty cells, and never shows part of a figure", () => {
    const long = "A line of text that is much wider than its cell";
    const look = { rows: [{ index: 2, styles: [{ numberFormat: "#,##0.00" }] }], widths: [], merges: [] };
    return playground.use({ book: bookOf([[long], [long, "x"], [1234567.89, 1 / 3]], { look }) }, async (excel) => {
      const room = async (address) => (await excel.cell(address).locator(".text").boundingBox()).width;
      expect(await room("A1")).toBeGreaterThan(500);
      expect(await room("A2")).toBe(64);
      expect(await excel.cell("A3").textContent()).toMatch(/^#+$/);
      expect(await excel.cell("B3").textContent()).toMatch(/^0\.3333+$/);
      await excel.page.getByRole("columnheader", { name: "A", exact: true }).locator("div").dragTo(excel.cell("C1"));
      expect(await excel.cell("A3").textContent()).toBe("1,234,567.89");
    });
  });

  test("draws only what is in view of 100,000 rows, under its frozen rows", () => {
    const rows = Array.from({ length: 100_000 }, (_, index) => [`row ${index + 1}`, index]);
    return playground.use({ book: bookOf(rows) }, async (excel) => {
      await inExcel(excel, async (context) =>
        context.workbook.worksheets.getActiveWorksheet().freezePanes.freezeRows(1),
      );
      await excel.cell("A2").click();
      await press(excel, "Control+ArrowDown");
      expect(await excel.cell("A100000").textContent()).toBe("row 100000");
      expect(await excel.cell("A1").textContent()).toBe("row 1");
      expect(await excel.page.getByRole("gridcell").count()).toBeLessThan(1_000);
      await excel.page.mouse.wheel(0, -16 * 50_000);
      await excel.cell("A49990").waitFor();
      await excel.select("A100000");
      await excel.cell("A100000").waitFor();
    });
  });

  test("shows the add-in's formats, hidden columns, merges, links and charts", () => {
    const book = bookOf([["Rent", 900], ["Food", 300], ["Refund", -50], ["Wide"]]);
    return playground.use({ book }, async (excel) => {
      await inExcel(excel, async (context) => {
        const sheet = context.workbook.worksheets.getActiveWorksheet();
        const range = (...place) => sheet.getRangeByIndexes(...place).untrack();
        context.workbook.worksheets.add("Other");
        range(0, 0, 1, 1).format.fill.color = "#FFEE00";
        range(2, 1, 1, 1).numberFormat = [["0.00;[Red]-0.00"]];
        range(3, 0, 1, 2).merge();
        range(0, 2, 1, 1).columnHidden = true;
        range(4, 0, 1, 1).setCellProperties([
          [{ hyperlink: { documentReference: "'Other'!C7", textToDisplay: "Go" } }],
        ]);
        for (const [index, type] of ["ColumnClustered", "BarClustered", "Line", "Pie"].entries()) {
          const chart = sheet.charts.add(type, range(0, 1, 3, 1), "Columns");
          chart.title.text = "Spending";
          chart.series.getItemAt(0).setXAxisValues(range(0, 0, 3, 1));
          const [row, column] = [13 * Math.floor(index / 2), 3 + 6 * (index % 2)];
          chart.setPosition(range(row, column, 1, 1), range(row + 12, column + 5, 1, 1));
        }
      });
      const color = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);
      expect(await color(excel.cell("A1"), "backgroundColor")).toBe("rgb(255, 238, 0)");
      expect(await color(excel.cell("B3").getByText("-50.00"), "color")).toBe("rgb(255, 0, 0)");
      expect((await excel.cell("A4").boundingBox()).width).toBe(128);
      expect([await excel.cell("B4").count(), await excel.cell("C1").count()]).toEqual([0, 0]);
      for (const kind of ["column", "bar", "line", "pie"]) {
        expect(await excel.page.getByRole("img", { name: `${kind} chart: Spending` }).textContent()).toMatch(/Food/);
      }
      const bars = await excel.page.getByRole("img", { name: "column chart" }).locator("path").all();
      const [rent, food] = await Promise.all(bars.map((bar) => bar.boundingBox()));
      expect(rent.height / food.height).toBeCloseTo(3);
      await excel.page.getByRole("link", { name: "Go" }).click();
      await eventually(() => excel.activeCell()).toBe("Other!C7");
    });
  });
});

describe("the window", () => {
  test("adds, renames and deletes tabs, and says what Excel would refuse", () =>
    playground.use({}, async (excel) => {
      const { page } = excel;
      const rename = async (from, to) => {
        await excel.tab(from).dblclick();
        await page.keyboard.type(`${to}\n`);
      };
      await page.getByRole("button", { name: "Add tab" }).click();
      await rename("Sheet2", "Notes");
      await rename("Notes", "sheet1");
      await page.getByRole("dialog").getByRole("button", { name: "OK" }).click();
      expect(await excel.tabNames()).toEqual(["Sheet1", "Notes"]);
      await excel.type("Notes!A1", "keep me");
      await excel.ribbon("Delete Tab");
      await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
      expect(await excel.rows("Notes")).toEqual([["keep me"]]);
      await excel.ribbon("Delete Tab");
      await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
      await eventually(() => excel.tabNames()).toEqual(["Sheet1"]);
    }));

  test("opens each sample", () =>
    playground.use({}, async (excel) => {
      for (const [name, sample] of Object.entries(SAMPLES)) {
        await excel.open(name);
        const { sheets } = sample.workbook();
        const shown = (await excel.tabNames()).filter((tab) => tab !== "xTallyrowLists");
        expect(shown).toEqual(sheets.map((sheet) => sheet.name));
        expect(await excel.cell("A1").textContent()).toBe(sheets[0].rows[0].cells[0]);
      }
    }));

  test("saves a workbook and opens it again, beside the first", () =>
    playground.use({ book: bookOf([["0024", 1.5, true]]) }, async (excel) => {
      const { name, bytes } = await excel.downloaded(() => excel.ribbon("Save"));
      expect(name).toBe("test (playground).xlsx");
      expect((await readWorkbook(bytes, name)).isOutput).toBe(false);
      await excel.open(bytes);
      expect(await excel.rows()).toEqual([["0024", "1.5", "TRUE"]]);
      await excel.type("A1", "changed");
      await excel.page.getByRole("button", { name: "Close workbook" }).click();
      await excel.page.getByRole("button", { name: "Close without saving" }).click();
      await eventually(() => excel.rows()).toEqual([["0024", "1.5", "TRUE"]]);

      await excel.pickFile("notes.xlsx", new TextEncoder().encode("not a workbook"));
      expect(await excel.page.getByRole("dialog").textContent()).toMatch(/notes\.xlsx is not an Excel workbook/);
    }));

  test("saves a report's tabs with their marks, so that the next build replaces them", () =>
    playground.use({ book: bookOf([["Balance"]], { isGenerated: true }) }, async (excel) => {
      const { name, bytes } = await excel.downloaded(() => excel.ribbon("Save"));
      expect((await readWorkbook(bytes, name)).sheets.map((sheet) => sheet.isGenerated)).toEqual([true]);
    }));

  test("offers a workbook that the add-in makes, and shows its dialogs", () =>
    playground.use({ book: bookOf([["first"]]) }, async (excel) => {
      const { page } = excel;
      const { bytes } = await excel.downloaded(() => excel.ribbon("Save"));
      const frame = await excel.paneFrame();
      await frame.evaluate((base64) => Excel.createWorkbook(base64), Buffer.from(bytes).toString("base64"));
      expect(await excel.createdWorkbooks()).toEqual([bytes]);
      expect((await excel.downloaded(() => page.getByRole("button", { name: "Download" }).click())).bytes).toEqual(
        bytes,
      );

      await frame.evaluate(() =>
        Office.context.ui.displayDialogAsync(new URL("dialog.html#message=Hello", location).href),
      );
      await excel.dialog.getByText("Hello").waitFor();
      await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();

      await page.getByRole("button", { name: "View", exact: true }).click();
      await eventually(() => page.getByLabel("Workbook", { exact: true }).locator("option").count()).toBe(2);
      expect(await excel.rows()).toEqual([["first"]]);
    }));

  test("runs a ribbon function with the pane closed", () =>
    playground.use({}, async (excel) => {
      await (
        await excel.paneFrame()
      ).evaluate(() =>
        Office.actions.associate("buildReport", (event) => {
          document.title = "clicked";
          event.completed();
        }),
      );
      await excel.closePane();
      await excel.ribbon("Build Report");
      await eventually(async () => (await excel.paneFrame()).title()).toBe("clicked");
      await eventually(() => excel.page.getByRole("complementary").count()).toBe(0);
      await excel.ribbon("Show Pane");
      await eventually(() => excel.page.getByRole("complementary").count()).toBe(1);
    }));

  test("says that it is not Excel, passes its themes on, and satisfies axe in each", () =>
    playground.use({ book: bookOf([["a", 1]]), paneSize: { width: 320, height: 378 } }, async (excel) => {
      const frame = await excel.paneFrame();
      expect(await excel.page.getByRole("banner").textContent()).toMatch(/not Excel: it does not calculate formulas/);
      expect(await frame.evaluate(() => [innerWidth, innerHeight])).toEqual([320, 378]);
      const backgrounds = new Set();
      for (const theme of ["light", "dark", "contrast"]) {
        await excel.setTheme(theme);
        backgrounds.add(await frame.evaluate(() => Office.context.officeTheme.bodyBackgroundColor));
        expect(await excel.axe(excel.page.mainFrame())).toEqual([]);
      }
      expect(backgrounds.size).toBe(3);
    }));

  test("axe judges a colour that is fading by where it ends", () =>
    playground.use({}, async (excel) => {
      const words = excel.pane.getByText("Start empty");
      const fade = (from, to) =>
        words.evaluate(
          (element, [from, to]) => {
            element.style.cssText = `background: #eee; color: ${from}`;
            getComputedStyle(element).getPropertyValue("color");
            element.style.cssText = `background: #eee; color: ${to}; transition: color 600s`;
          },
          [from, to],
        );
      await fade("#ccc", "#000");
      expect(await excel.axe()).toEqual([]);
      await fade("#000", "#ccc");
      expect(await excel.axe()).toEqual([expect.stringMatching(/^color-contrast: /)]);
    }));
});

test("all that the pane loads for its first screen, worker included, is under 300 kB gzipped", () =>
  playground.use({}, async ({ page, pane }) => {
    const paths = new Set();
    await pane.getByRole("button").first().waitFor();
    page.context().on("request", (request) => paths.add(new URL(request.url()).pathname));
    await page.reload();
    await pane.getByRole("button").first().waitFor();
    await eventually(() => [...paths].join()).toMatch(/addin\/worker/);
    await page.waitForLoadState("networkidle");
    const files = [...paths].filter((path) => /^\/addin\/.*\.(html|js)$/.test(path));
    const sizes = files.map((path) => gzipSync(readFileSync(new URL(`../../dist${path}`, import.meta.url))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(300_000);
  }));

describe("the page object fails a test", () => {
  test("on an error in the pane", async () => {
    const crash = async (excel) => {
      await (await excel.paneFrame()).evaluate(() => reportError(new Error("Out of the blue")));
      await eventually(() => excel.faults).not.toEqual([]);
    };
    await expect(playground.use({}, crash)).rejects.toThrow(/Page error.*Out of the blue/);
  });

  test("on a request to another origin", async () => {
    // The playground's own server, under its other name.
    const stray = (excel) => excel.page.goto(excel.page.url().replace("127.0.0.1", "localhost"));
    await expect(playground.use({}, stray)).rejects.toThrow(/Request to another origin: http:\/\/localhost/);
  });
});
