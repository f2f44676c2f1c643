import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { folderWith, start } from "../cli/support.ts";
import { holdResult, STORED_BOOKS } from "../release/hold.ts";
import { storedJson, storedPath } from "../release/stored.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
/** An install from git fetches every development tool and builds everything. */
const PATIENCE = 1_200_000;

const CONSUMER = `
import { type AccountResult, type Book, compile, readBook, type Result, writeReport } from "tallyrow";

const book: Book = await readBook("family.xlsx");
const result: Result = compile(book);
const first: AccountResult | undefined = result.accounts[0];
// @ts-expect-error Every value is text.
const wrong: number | undefined = first?.records[0]?.Balance;
await writeReport(book, "library.xlsx");
console.log(JSON.stringify(result));
`;

/** As from a user's shell: with nothing that `npm test` or a git hook has set for this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GIT_|NODE_ENV$)/i.test(name),
  ),
);

async function run(cwd, command, ...args) {
  const { status, stdout, stderr } = await start(command, args, { cwd, env }).done;
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** The checkout's files as they are now, committed or not. */
async function copyOfCheckout() {
  const copy = await folderWith();
  const ignored = ["node_modules", ".git", "dist", "out"];
  for (const name of readdirSync(ROOT).filter((entry) => !ignored.includes(entry))) {
    cpSync(join(ROOT, name), copy.path(name), { recursive: true });
  }
  return copy;
}

async function installAndUse(source) {
  const home = await folderWith({ "package.json": '{ "private": true, "type": "module" }', "use.ts": CONSUMER });
  await run(home.root, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  const tallyrow = (...args) => run(home.root, home.path("node_modules/.bin/tallyrow"), ...args);

  await tallyrow("init", "family");
  const [, report] = /^Report: (.*)$/m.exec(await tallyrow("build"));
  await tallyrow("addin", "--url", "https://example.com/", "--out", "site");
  expect(home.files("site")).toEqual(expect.arrayContaining(["site/taskpane.html", "site/third-party-notices.txt"]));
  expect(await tallyrow("--version")).toBe(`${version}\n`);

  // What test/release holds the checkout to.
  for (const name of STORED_BOOKS) {
    const now = JSON.parse(await tallyrow("build", storedPath(`${name}/book.xlsx`), "--format", "json"));
    holdResult(`${name}/json`, storedJson(`${name}/result.json.gz`), now);
  }

  await run(home.root, process.execPath, TSC, "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  const fromLibrary = JSON.parse(await run(home.root, process.execPath, "use.js"));
  expect(fromLibrary).toEqual(JSON.parse(await tallyrow("build", "family.xlsx", "--format", "json")));
  expect(home.read("library.xlsx").equals(home.read(report))).toBe(true);

  const installed = Object.keys(JSON.parse(home.text("package-lock.json")).packages);
  expect(installed).toContain("node_modules/commander");
  expect(
    installed.filter((name) => /office|microsoft|react|fluent|webpack|playwright|jsdom|esbuild|rustledger/.test(name)),
  ).toEqual([]);
}

test("installed from npm pack, the command line and the typed library work", { timeout: PATIENCE }, async () => {
  // `npm pack` would build again, and take dist/ from under the tests that run beside this one.
  const copy = await copyOfCheckout();
  const manifest = JSON.parse(readFileSync(copy.path("package.json"), "utf8"));
  for (const built of manifest.files) cpSync(join(ROOT, built), copy.path(built), { recursive: true });
  await copy.put({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  const [{ filename }] = JSON.parse(await run(copy.root, "npm", "pack", "--json"));
  await installAndUse(copy.path(filename));
});

test("installed from a git URL, they work too", { timeout: PATIENCE }, async () => {
  const { root } = await copyOfCheckout();
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((each) => [
    "-c",
    each,
  ]);
  await run(root, "git", "init", "--template=");
  await run(root, "git", "add", ".");
  await run(root, "git", ...settings, "commit", "--message", "The checkout");
  await installAndUse(`git+${pathToFileURL(root)}`);
});
