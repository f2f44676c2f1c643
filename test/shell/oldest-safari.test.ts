import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { tooNewIn } from "../support/oldest-safari.ts";

const folder = new URL("../../dist/addin/", import.meta.url);

/** Each is used only after asking whether it is there. */
const GUARDED = ["CompressionStream", "DecompressionStream", "Error.captureStackTrace"];
/** Not the built-in of that name: an Excel table's method. */
const NAMESAKES = [".resize()"];

test("no built script, library or worker needs more than Safari 16.0", () => {
  const scripts = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".js"));
  expect(scripts.map((name) => name.split(".")[0])).toEqual(expect.arrayContaining(["views", "worker", "xls"]));
  const faults = scripts.flatMap((name) =>
    tooNewIn(readFileSync(new URL(name, folder), "utf8"))
      .filter((fault) => ![...GUARDED, ...NAMESAKES].includes(fault))
      .map((fault) => `${name}: ${fault}`),
  );
  expect(faults).toEqual([]);
});

const BEHIND = ["(?", "<=a)"].join("");

test.each([
  [`/${BEHIND}b/`, "a lookbehind"],
  [`new RegExp("${BEHIND}")`, "a lookbehind"],
  ["class A { static {} }", "a static block"],
  ["Object.groupBy(a, b)", "Object.groupBy"],
  ["URL.canParse(a)", "URL.canParse"],
  ["new DecompressionStream(a)", "DecompressionStream"],
  ["requestIdleCallback(a)", "requestIdleCallback"],
  ["a.isWellFormed()", ".isWellFormed()"],
  ["a.values().map(b)", "Iterator.map"],
])("the check finds %s", (script, fault) => expect(tooNewIn(script)).toEqual([fault]));

test("the check refuses newer syntax, and lets pass what that Safari has", () => {
  expect(() => tooNewIn("/a/v")).toThrow(SyntaxError);
  expect(tooNewIn("a.toSorted().at(-1) ?? Object.values(a).map(structuredClone); /(?<name>a)/d")).toEqual([]);
});
