import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { counted } from "../../engine/index.ts";
import { find, readBytes, shownPath } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { alreadyThere, writeFiles } from "../../node/staging.ts";
import { print } from "../output/terminal.ts";

/** This code runs from dist/node. */
const BUILT_ADDIN = fileURLToPath(new URL("../addin", import.meta.url));
const MANIFEST = "manifest.xml";

/** The address of the folder, with `/` at its end. */
function folderUrl(typed: string): string {
  const url = URL.canParse(typed) ? new URL(typed) : undefined;
  if (url?.protocol !== "https:") {
    throw new CannotRun(
      "Excel loads add-ins over HTTPS only. Give --url an address such as https://example.com/tallyrow/.",
    );
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new CannotRun("Give --url the address of the folder alone, with no password and nothing after ? or #.");
  }
  return url.origin + url.pathname.replace(/\/?$/, "/");
}

function contactUrl(typed: string): URL {
  const address = /^[^\s:/@]+@[^\s:/@]+$/.test(typed) ? `mailto:${typed}` : typed;
  if (/^(https|mailto):/i.test(address) && URL.canParse(address)) return new URL(address);
  throw new CannotRun("Give --contact an email address, or the address of a page that starts with https://.");
}

async function addin(options: { url: string; out: string; keep?: string; contact?: string }): Promise<void> {
  const url = folderUrl(options.url);
  const folder = resolve(options.out);
  const contact = options.contact === undefined ? undefined : contactUrl(options.contact);
  const keep = options.keep === undefined ? undefined : resolve(options.keep);
  const { siteFiles } = await import("../site/site.ts");
  const files = await siteFiles(BUILT_ADDIN, { url, contact, keep });
  await writeFiles(async (staging) => {
    for (const [name, bytes] of files) {
      const path = join(folder, name);
      if (!(await find(path))) await staging.create(path, bytes);
      else if (Buffer.compare(await readBytes(path), bytes) === 0) continue;
      // The folder may be a website with a front page of its own. Ours only leads to the install page.
      else if (name === "index.html") files.delete(name);
      else throw alreadyThere(path);
    }
  });
  await print([
    `The add-in is in ${shownPath(folder)} (${counted(files.size, "file")}).`,
    `Upload what is in that folder, so that ${url}taskpane.html opens in a browser.`,
    `Then add ${shownPath(join(folder, MANIFEST))} to Excel.`,
    `Anyone can install it from ${url}install/index.html`,
  ]);
}

export function addAddin(program: Command): void {
  program
    .command("addin")
    .description("write the Excel add-in, its manifest and its install page, for any HTTPS host")
    .requiredOption("--url <url>", "the address at which the folder will be served")
    .requiredOption("--out <folder>", "where to write it")
    .option("--keep <folder>", "the site that this one replaces: its scripts stay, for panes that are open")
    .option("--contact <address>", "an email address or a page, where users can ask for help")
    .action(addin);
}
