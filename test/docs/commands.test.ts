// The pages' commands and library code, run in order in a folder for each page, on the built package.
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { BIN, folderWith, start, xlsx } from "../cli/support.ts";
import { blocksOf, CANNOT_RUN, linesOf, PAGES, withoutComment } from "./pages.ts";

const commandsOf = (block) =>
  linesOf(block)
    .map(withoutComment)
    .filter((line) => !(line in CANNOT_RUN));

/** By a block's tag. Each gets a shell in the page's folder. */
const RUNNERS = {
  async sh(block, shell) {
    const { status, stderr } = await shell(commandsOf(block).join(" && "));
    expect([status, stderr.match(/.*: (error|warning): .*/g)], stderr).toEqual([0, null]);
  },
  /** One command after `$ `, and all that it prints. */
  async console(block, shell) {
    const [command, ...printed] = linesOf(block);
    const { stdout } = await shell(`${command.replace(/^\$ /, "")} 2>&1`);
    expect(stdout.trimEnd()).toBe(printed.join("\n"));
  },
  async json({ text }, _, folder) {
    expect(await folder.json("build", "book.xlsx")).toMatchObject(JSON.parse(text));
  },
  async ts({ text }, shell, folder) {
    await folder.put({ "example.mjs": transformSync(text, { loader: "ts" }).code });
    const { status, stdout, stderr } = await shell("node example.mjs");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).not.toContain("undefined");
  },
};

const isRun = (block) => block.tag in RUNNERS && commandsOf(block).length > 0;

test.each(PAGES.filter((page) => blocksOf(page).some(isRun)))("the commands of %s work", async (page) => {
  const folder = await folderWith();
  mkdirSync(folder.path("node_modules/.bin"), { recursive: true });
  symlinkSync(process.cwd(), folder.path("node_modules/tallyrow"));
  symlinkSync(BIN, folder.path("node_modules/.bin/tallyrow"));
  const env = { ...process.env, PATH: folder.path("node_modules/.bin") + delimiter + process.env.PATH };
  const shell = (command) => start("sh", ["-c", command], { cwd: folder.root, env }).done;

  for (const block of blocksOf(page).filter(isRun)) {
    await folder.put({ ...block.files, ...(block.tabs && { "book.xlsx": xlsx(block.tabs) }) });
    await RUNNERS[block.tag](block, shell, folder);
  }
});
