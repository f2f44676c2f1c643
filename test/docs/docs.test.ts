import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { scripts } from "../../package.json";
import { commandsPage, problemsPage } from "../../scripts/reference-pages.ts";
import { COMMANDS } from "../../src/engine/index.ts";
import { storedJson } from "../release/stored.ts";
import { BLOCKS, blocksOf, CANNOT_RUN, FENCED, FILE_KINDS, linesOf, PAGES, read, withoutComment } from "./pages.ts";

describe("every example runs", () => {
  const RUN_BY = {
    "books.test.ts": ["tallyrow", "tallyrow continued", "tallyrow example", "tallyrow faulty"],
    "commands.test.ts": ["sh", "console", "json", "ts"],
    "hosts.test.ts": ["excel", "ts host", "ts playground"],
  };
  /** Each is built as its page is written, for the message under it. */
  const isProblem = ({ page }) => page === "docs/problems.md";
  const isDiagram = ({ page, start }) => page === "docs/architecture.md" && start.startsWith("Excel tabs");

  test.each(PAGES)("%s has no block of a kind that nothing runs", (page) => {
    const blocks = blocksOf(page);
    const isRead = ({ kind, detail }) =>
      FILE_KINDS.includes(kind) && blocks.some(({ text }) => text.includes(` ${detail.split("/")[0]}\n`));
    const isRun = (block) => Object.values(RUN_BY).flat().includes(block.tag) || isRead(block) || isProblem(block);
    const idle = blocks.filter((block) => !isRun(block) && !isDiagram(block));
    expect(idle.map(({ tag, start }) => `${tag}: ${start}`)).toEqual([]);
    // Markdown's other ways to write a block would escape the tests.
    expect(
      read(page)
        .replace(FENCED, "")
        .match(/\n\n {4}.*|```.*|~~~.*/g),
    ).toBeNull();
  });

  test("but for a few commands, each of which some page has", () => {
    const lines = BLOCKS.filter(({ kind }) => kind === "sh")
      .flatMap(linesOf)
      .map(withoutComment);
    expect(new Set(lines.filter((line) => !line.startsWith("tallyrow ")))).toEqual(new Set(Object.keys(CANNOT_RUN)));
  });

  test("and each npm script that a page names is there", () => {
    const named = PAGES.flatMap((page) => [...read(page).matchAll(/npm run ([\w:-]+)/g)].map(([, name]) => name));
    expect(named.filter((name) => !(name in scripts))).toEqual([]);
  });
});

test("the README lists every page", () => {
  const [, contents] = read("README.md").split("## Docs");
  expect(PAGES.slice(1).filter((page) => !contents.includes(`](${page})`))).toEqual([]);
});

test("the page on upgrading names each command that the first release lacked", () => {
  const released = storedJson("offered.json").commandWords.map((word) => word.toLowerCase());
  const added = COMMANDS.map(({ name }) => name).filter((name) => !released.includes(name.toLowerCase()));
  expect(added.filter((name) => !read("docs/upgrading.md").includes(`\`${name}\``))).toEqual([]);
});

describe("the reference is what `npm run docs` writes", () => {
  test("commands", () => expect(read("docs/commands.md")).toBe(`${commandsPage()}\n`));
  test("problems, each from an example that gives its code", () =>
    expect(read("docs/problems.md")).toBe(`${problemsPage()}\n`));
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(read(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
