import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];
export const read = (page) => readFileSync(page, "utf8");

export const FENCED = /^( *)```(.*)\n([^]*?)^\1```$/gm;

/** A block of one of these kinds is a file, and has its path after the kind. */
export const FILE_KINDS = ["csv", "qif"];

/**
 * A page's fenced blocks in order, each with the page's files so far, and its latest book as `tabs`. A block tagged
 * `tallyrow` is a whole book; `tallyrow continued` adds to the one before, and `tallyrow example` stands on it without
 * adding to it. `tallyrow faulty` is a whole book with a problem to show. `--- sheet NAME` starts a tab.
 */
export function blocksOf(page) {
  let [base, tabs, files] = ["", undefined, {}];
  return [...read(page).matchAll(FENCED)].map(([, indent, tag, indented]) => {
    const [kind, detail] = tag.split(" ");
    const text = indented.replace(new RegExp(`^${indent}`, "gm"), "");
    if (FILE_KINDS.includes(kind)) files = { ...files, [detail]: text };
    if (kind === "tallyrow") {
      const rows = ["continued", "example"].includes(detail) ? base + text : text;
      if (detail !== "example") base = rows;
      tabs = tabsIn(rows);
    }
    return { page, tag, kind, detail, text, start: text.split("\n")[0], tabs, files };
  });
}

function tabsIn(rows) {
  const [first, ...named] = rows.split(/^--- sheet (.*)\n/m);
  const tabs = named.flatMap((name, index) => (index % 2 === 0 ? [[name, named[index + 1]]] : []));
  return { sheet1: first, ...Object.fromEntries(tabs) };
}

export const BLOCKS = PAGES.flatMap(blocksOf);

export const linesOf = ({ text }) => text.trimEnd().split("\n");

/** The lines of `sh` blocks that no test runs, each with the reason. */
export const CANNOT_RUN = {
  "apt-get install time ledger hledger beancount chromium": "It installs system packages.",
  "npm ci && npm install --global .": "It installs into the system. test/package installs elsewhere.",
  "npm ci && npm test": "It is this run.",
  "npm ci && npm run demo": "It would replace node_modules and dist under the other tests.",
  "npm ci && npm run playground": "The same. test/browser starts the playground's server.",
  "npm run build && npm run bench": "It would replace dist too, and takes minutes.",
};

export const withoutComment = (line) => line.replace(/ +# .*/, "");
