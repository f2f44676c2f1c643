import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { afterAll, expect } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { testWith } from "../support/programs.ts";
import { eventually } from "./fixtures.ts";

const test = testWith("chromium");
const SITE = "http://localhost/books/";
const BUILT = new URL("../../dist/addin/", import.meta.url);

let browser;
afterAll(async () => (await browser)?.close());

/** The built site, which the browser gets from the disk, in a folder of its host. */
async function visit(options, work) {
  const context = await (await (browser ??= launchChromium())).newContext(options);
  await context.route("**", (route) =>
    route.fulfill({ path: fileURLToPath(new URL(route.request().url().replace(SITE, ""), BUILT)) }),
  );
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  try {
    await page.goto(`${SITE}install/index.html`);
    await work(page);
    expect(errors).toEqual([]);
  } finally {
    await context.close();
  }
}

const shown = (page) => page.getByRole("heading", { level: 3 }).allInnerTexts();

for (const [userAgent, heading, isHandheld] of [
  ["Mozilla/5.0 (Windows NT 10.0; Win64; x64)", "Excel for Windows", false],
  ["Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)", "Excel for Mac", false],
  ["Mozilla/5.0 (X11; CrOS x86_64)", "Excel in a browser", false],
  ["Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X)", "Excel in a browser", true],
])
  test(`${userAgent} is shown ${heading}`, () =>
    visit({ userAgent }, async (page) => {
      expect([await shown(page), await page.locator("#handheld").isVisible()]).toEqual([[heading], isHandheld]);
    }));

test("a link can name the platform, and without scripts all are shown", async () => {
  await visit({}, async (page) => {
    await page.getByRole("link", { name: "Help" }).first().click();
    await page.getByRole("link", { name: "install Tallyrow for you" }).click();
    await page.waitForURL(/#organisation$/);
    await eventually(() => shown(page)).toEqual(["For everyone in an organisation"]);
  });
  await visit({ javaScriptEnabled: false }, async (page) => expect(await shown(page)).toHaveLength(4));
});

for (const [width, colorScheme] of [
  [1280, "light"],
  [320, "dark"],
])
  test(`every page passes axe and fits ${width} pixels, in ${colorScheme} colours`, () =>
    visit({ viewport: { width, height: 800 }, colorScheme }, async (page) => {
      for (const name of ["Windows", "Mac", "In a browser", "Organisation", "Help", "Privacy"]) {
        await page.getByRole("navigation").getByRole("link", { name }).click();
        await page.waitForLoadState();
        await page.evaluate(() => document.querySelectorAll("details").forEach((each) => (each.open = true)));
        if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
        const { violations } = await page.evaluate("axe.run({ preload: false })");
        expect(
          violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          name,
        ).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(width);
      }
    }));
