import { readFileSync } from "node:fs";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";

const PREFIX = "https://localhost:3000/";
const built = (path) => readFileSync(new URL(`../../dist/addin/${path}`, import.meta.url));
const text = readFileSync(new URL("../../manifest.xml", import.meta.url), "utf8");
const { document } = new JSDOM(text, { contentType: "text/xml" }).window;

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const valueOf = (element) => element.getAttribute("DefaultValue");
const resourceOf = (element) => document.getElementById(element.getAttribute("resid"));
const overridesUrl = document.querySelector("ExtendedOverrides").getAttribute("Url");
const urls = [
  ...all("IconUrl, HighResolutionIconUrl, SupportUrl, DefaultSettings > *, Images > *, Urls > *").map(valueOf),
  overridesUrl,
];

function pngSize(url) {
  const bytes = built(url.slice(PREFIX.length));
  expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
  return [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
}

test("the build carries the manifest unchanged", () => {
  expect(built("manifest.xml").toString()).toBe(text);
});

test("it asks for the oldest Excel that has a shared runtime", () => {
  const sets = all("Set").map((set) => `${set.getAttribute("Name")} ${set.getAttribute("MinVersion")}`);
  expect(sets).toEqual(["ExcelApi 1.12", "SharedRuntime 1.1"]);
});

test("each resource is defined once, is used, and has an id that Office accepts", () => {
  const defined = all("Resources [id]").map((resource) => resource.id);
  const used = new Set(all("[resid]").map((element) => element.getAttribute("resid")));
  expect(defined.toSorted()).toEqual([...used].sort());
  expect(defined.filter((id) => id.length > 32)).toEqual([]);
});

test.each([
  ["Label, Supertip > Title", "ShortStrings", 125],
  ["Supertip > Description", "LongStrings", 250],
  ["Icon > *", "Images", 2048],
  ["Runtime, FunctionFile, Action > SourceLocation", "Urls", 2048],
])("%s names one of the %s", (selector, list, longest) => {
  const resources = all(selector).map(resourceOf);
  expect(new Set(resources.map((resource) => resource.parentElement.localName))).toEqual(new Set([list]));
  for (const resource of resources) expect(valueOf(resource).length).toBeLessThanOrEqual(longest);
});

test("every URL has the one prefix that is replaced for hosting, and names a built file", () => {
  expect(text.replace(/xmlns(:\w+)?="[^"]*"/g, "").match(/https?:\/\/[^"<]*/g)).toEqual(urls);
  for (const url of urls) {
    expect(url.slice(0, PREFIX.length)).toBe(PREFIX);
    expect(built(url.slice(PREFIX.length)).length).toBeGreaterThan(0);
  }
});

test("every icon comes in each size, and is the size that it claims", () => {
  expect(pngSize(valueOf(document.querySelector("IconUrl")))).toEqual([32, 32]);
  expect(pngSize(valueOf(document.querySelector("HighResolutionIconUrl")))).toEqual([64, 64]);
  expect(all("Icon")).toHaveLength(all("Group, Control").length);
  for (const icon of all("Icon")) {
    const images = all("*", icon).map((image) => [+image.getAttribute("size"), ...pngSize(valueOf(resourceOf(image)))]);
    expect(images).toEqual([16, 32, 64, 80].map((size) => [size, size, size]));
  }
});

test("the ribbon and the pane share one long-lived runtime", () => {
  const pages = all("Runtime, FunctionFile, Action > SourceLocation").map(resourceOf);
  expect(pages.map((page) => page.id)).toEqual(["Page.Url", "Page.Url", "Page.Url"]);
  expect(valueOf(pages[0])).toBe(`${PREFIX}taskpane.html`);
  expect(all("Runtime[lifetime=long]")).toHaveLength(1);
  expect(all("TaskpaneId")).toEqual([]);
});

test("the ribbon builds and opens the pane, and the cell's menu explains", () => {
  const buttons = all("Control").map((control) => [
    control.parentElement.id,
    valueOf(resourceOf(control.querySelector("Label"))),
    control.querySelector("Action").getAttribute("xsi:type"),
    control.querySelector("FunctionName")?.textContent,
  ]);
  expect(buttons).toEqual([
    ["Tallyrow.Group", "Build Report", "ExecuteFunction", "buildReport"],
    ["Tallyrow.Group", "Show Pane", "ShowTaskpane", undefined],
    ["ContextMenuCell", "Explain with Tallyrow", "ExecuteFunction", "explainCell"],
  ]);
});

test("the shortcut runs the function of the Build Report button, whose tip names its keys", () => {
  const { actions, shortcuts } = JSON.parse(built(overridesUrl.slice(PREFIX.length)).toString());
  const name = document.querySelector("[id='Tallyrow.Build'] FunctionName").textContent;
  expect([actions.map(({ id }) => id), shortcuts.map(({ action }) => action)]).toEqual([[name], [name]]);
  expect(valueOf(document.getElementById("Build.Tip"))).toContain(shortcuts[0].key.default);
});
