import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { unzipSync } from "fflate";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { manifestVersion } from "../../src/cli/site/manifest.ts";
import { Archive } from "../../src/xlsx/archive.ts";
import { validationErrors } from "../support/ooxml.ts";
import { folderWith, start } from "./support.ts";

const RELEASED_ID = "f840ea7d-532b-4603-936f-c8d34558f0d7";
const ADDIN = ["addin", "--url", "https://example.com/", "--out", "site"];
const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test("addin writes the add-in with a manifest whose every address leads to one of its files", async () => {
  const folder = await folderWith();
  const args = ["addin", "--url", "https://example.com:8443/R&D's $& books", "--out", "site"];
  expect(await folder.run(...args)).toMatchObject({ status: 0 });
  const manifest = folder.text("site/manifest.xml");
  const prefix = "https://example.com:8443/R&#38;D&#39;s%20$&#38;%20books/";
  const files = manifest
    .split(prefix)
    .slice(1)
    .map((rest) => `site/${rest.split('"')[0]}`);
  expect(manifest).not.toContain("localhost");
  expect(files).toContain("site/taskpane.html");
  expect(folder.files()).toEqual(expect.arrayContaining(files));
  expect(await folder.run(...args)).toMatchObject({ status: 0 });
});

test("addin refuses another scheme, and writes nothing where a file of the user's is in the way", async () => {
  const folder = await folderWith({ "site/taskpane.html": "mine" });
  for (const [url, why] of [
    ["http://example.com/", "HTTPS only"],
    ["example.com", "HTTPS only"],
    ["https://example.com/?a=b", "folder alone"],
    ["https://example.com/", "taskpane.html is already there"],
  ]) {
    expect(await folder.run("addin", "--url", url, "--out", "site")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(why),
    });
  }
  expect([folder.files(), folder.text("site/taskpane.html")]).toEqual([["site/taskpane.html"], "mine"]);
});

test("the hosted manifest keeps the released id, which the checkout's does not share, and follows the package's version", async () => {
  const folder = await folderWith();
  await folder.run(...ADDIN);
  const manifest = folder.text("site/manifest.xml");
  expect(manifest).toContain(`<Id>${RELEASED_ID}</Id>`);
  expect(manifest).toContain(`<Version>1.${version}</Version>`);
  expect(manifest).not.toContain("development");
  const development = readFileSync(inCheckout("manifest.xml"), "utf8");
  expect(development).not.toContain(RELEASED_ID);
  expect(development).toContain(`<Version>1.${version}</Version>`);
  expect(["0.1.0", "2.10.3-beta.1"].map(manifestVersion)).toEqual(["1.0.1.0", "1.2.10.3"]);
});

test("every link of the site's pages leads to a file of the site", async () => {
  const folder = await folderWith();
  expect((await folder.run(...ADDIN)).stdout).toContain("https://example.com/install/index.html");
  const pages = ["index", "install/index", "install/support", "install/privacy"].map((name) => `site/${name}.html`);
  const documentOf = (page) => new JSDOM(folder.text(page)).window.document;
  for (const page of pages) {
    for (const element of documentOf(page).querySelectorAll("[href], [src]")) {
      const [path, id] = (element.getAttribute("href") ?? element.getAttribute("src")).split("#");
      const target = path ? posix.join(posix.dirname(page), path) : page;
      expect(folder.files()).toContain(target);
      if (id) expect(documentOf(target).getElementById(id), id).not.toBeNull();
    }
  }
});

test("the starter books build, and only the one beside the Windows installer names the add-in", async () => {
  const folder = await folderWith();
  await folder.run(...ADDIN);
  const starter = unzipSync(folder.read("site/install/Tallyrow-Windows.zip"))["Starter book.xlsx"];
  await folder.put({ "starter.xlsx": starter });
  for (const book of ["starter.xlsx", "site/install/family.xlsx", "site/install/business.xlsx"]) {
    expect(await folder.run("check", book)).toMatchObject({ status: 0 });
    expect(new Archive(folder.read(book)).has("xl/webextensions/taskpanes.xml")).toBe(book === "starter.xlsx");
  }
  expect(await validationErrors(starter)).toEqual([]);
  const archive = new Archive(starter);
  const type = "http://schemas.microsoft.com/office/2011/relationships/webextension";
  const panes = (await archive.relationships("")).find((link) => link.type === `${type}taskpanes`);
  const addin = (await archive.relationships(panes.target)).find((link) => link.type === type);
  const { children } = await archive.tree(addin.target);
  expect(children[0].attributes).toEqual({
    id: RELEASED_ID,
    version: `1.${version}`,
    store: "developer",
    storeType: "Registry",
  });
});

test("a website keeps its own front page", async () => {
  const folder = await folderWith({ "site/index.html": "mine" });
  expect(await folder.run(...ADDIN)).toMatchObject({ status: 0 });
  expect(folder.text("site/index.html")).toBe("mine");
});

test("--keep carries over the earlier site's hashed scripts, and nothing else", async () => {
  const folder = await folderWith({
    "old/taskpane.html": "old",
    "old/views.0123abcd.js": "views",
    "old/notes.js": "mine",
  });
  expect(await folder.run(...ADDIN, "--keep", "missing")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("holds no add-in"),
  });
  expect(await folder.run(...ADDIN, "--keep", "old")).toMatchObject({ status: 0 });
  expect(folder.text("site/views.0123abcd.js")).toBe("views");
  expect(folder.text("site/taskpane.html")).not.toBe("old");
  expect(folder.files()).not.toContain("site/notes.js");
});

test.each([
  ["help@example.com", "mailto:help@example.com"],
  ["https://example.com/?a=$&b='", "https://example.com/?a=$&b=%27"],
])("--contact %s is linked from the support page", async (typed, href) => {
  const folder = await folderWith();
  expect(await folder.run(...ADDIN, "--contact", "call me")).toMatchObject({ status: 2 });
  await folder.run(...ADDIN, "--contact", typed);
  expect(new JSDOM(folder.text("site/install/support.html")).window.document.querySelector("#contact a").href).toBe(
    href,
  );
});

test.skipIf(process.platform === "win32")("publishing keeps the scripts of every earlier release", async () => {
  const folder = await folderWith();
  const git = (...args) => execFileSync("git", args, { cwd: folder.root, encoding: "utf8" });
  const publish = (out, REMOTE = folder.path("remote")) => {
    const env = { ...process.env, REMOTE, SITE_URL: "https://example.com/books", CONTACT: "help@example.com" };
    return start("sh", [inCheckout("scripts/publish-site.sh"), out], { cwd: folder.root, env }).done;
  };
  git("init", "--quiet", "--bare", "remote");
  await folder.put({ "first/views.0123abcd.js": "views" });
  expect(await publish("first")).toMatchObject({ status: 0 });
  expect(await publish("second")).toMatchObject({ status: 0 });
  expect(folder.text("second/views.0123abcd.js")).toBe("views");
  const stored = git("-C", "remote", "ls-tree", "-r", "--name-only", "published").trim().split("\n");
  expect(stored.map((name) => `second/${name}`).sort()).toEqual(folder.files("second"));

  expect((await publish("third", folder.path("missing"))).status).not.toBe(0);
  expect(folder.files()).not.toContain("third/manifest.xml");
});
