import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import lock from "../../package-lock.json";
import { dependencies, version } from "../../package.json";
import { noticesOf } from "../../scripts/licence-notices.js";
import { folderWith } from "../cli/support.ts";

const packagesIn = (notices) => [...notices.matchAll(/^-{80}\n\n(\S+) /gm)].map(([, name]) => name);

test("the add-in comes with the licence of each package in it, those of its workers and later parts too", () => {
  const notices = readFileSync("dist/addin/third-party-notices.txt", "utf8");
  const bundled = [
    "react",
    "react-dom",
    "@fluentui/react-button",
    "@fluentui/react-icons",
    "@fluentui/tokens",
    "comlink",
    "webpack",
  ];
  const forFiles = Object.keys(dependencies).filter((name) => name !== "commander");
  expect(packagesIn(notices)).toEqual(expect.arrayContaining([...bundled, ...forFiles]));
  expect(notices).toContain(readFileSync("node_modules/@e965/xlsx/LICENSE", "utf8").trim());
  expect(notices).not.toMatch(/GPL|rustledger/);
});

test("a package under the GPL, or without a licence to ship, stops the build", async () => {
  expect(() => noticesOf(["./node_modules/@rustledger/wasm/index.js"])).toThrow("is under GPL-3.0-only");
  const folder = await folderWith({ "node_modules/bare/package.json": '{ "name": "bare", "license": "MIT" }' });
  expect(() => noticesOf([folder.path("node_modules/bare/index.js")])).toThrow("bare has no licence file");
});

test("the command line and the library hold no package's code, and import only their dependencies", () => {
  const code = readdirSync("dist/node")
    .map((name) => readFileSync(`dist/node/${name}`, "utf8"))
    .join("\n");
  // esbuild heads each file's code with its path.
  const sources = [...code.matchAll(/^\/\/ (\S+\.\w+)$/gm)].map(([, path]) => path);
  expect(sources).toContain("src/library.ts");
  expect(sources.filter((path) => path.includes("node_modules"))).toEqual([]);
  const imported = [...code.matchAll(/(?:^(?:import .*|\}) from |\bimport\()"(?!\.|node:)((?:@[\w-]+\/)?[\w-]+)/gm)];
  expect(new Set(imported.map(([, name]) => name))).toEqual(new Set(Object.keys(dependencies)));
});

test("the lock file has the package's version, and installs nothing under the GPL with it", () => {
  expect([lock.version, lock.packages[""].version]).toEqual([version, version]);
  const installed = Object.values(lock.packages).filter(({ dev }) => !dev);
  expect(installed.filter(({ license }) => !license || license.includes("GPL"))).toEqual([]);
});
