import { readdirSync, readFileSync } from "node:fs";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";
const folder = new URL("../../dist/addin/", import.meta.url);
const built = (path) => readFileSync(new URL(path, folder), "utf8");
const bundles = readdirSync(folder).filter((name) => name.endsWith(".js"));
const scriptsOf = (page) => [...new JSDOM(built(page)).window.document.querySelectorAll("script")];
const ownScripts = (page) => scriptsOf(page).flatMap(({ src }) => (src === OFFICE_JS ? [] : [src]));

test("the pane loads Office.js from Microsoft first, and defers nothing", () => {
  const scripts = scriptsOf("taskpane.html");
  expect([scripts[0].src, scripts[0].parentElement.localName]).toEqual([OFFICE_JS, "head"]);
  expect(scripts.filter((script) => script.matches("[defer], [async], [type=module]"))).toEqual([]);
});

test.each(["taskpane", "dialog"])("%s.html names its own script by a relative address", (page) => {
  expect(ownScripts(`${page}.html`)).toEqual([expect.stringMatching(new RegExp(`^${page}\\.\\w+\\.js$`))]);
});

test("a script's name changes with its contents", () => {
  expect(bundles.filter((name) => !/\.[0-9a-f]{8}\.js$/.test(name))).toEqual([]);
});

test("no script needs eval", () => {
  expect(bundles.filter((name) => /(?:^|[^\w.$])eval\(|new Function\(/.test(built(name)))).toEqual([]);
});
