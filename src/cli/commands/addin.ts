import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { counted } from "../../engine/index.ts";
import { find, readBytes, shownPath, walk } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { alreadyThere, writeFiles } from "../../node/staging.ts";
import { print } from "../output/terminal.ts";

/** This code runs from dist/node. */
const BUILT_ADDIN = fileURLToPath(new URL("../addin", import.meta.url));
const MANIFEST = "manifest.xml";
const DEVELOPMENT_URL = "https://localhost:3000/";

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

const escapeXml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

async function addinFiles(url: string): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const { name, isFolder } of await walk(BUILT_ADDIN)) {
    if (!isFolder) files.set(name, await readBytes(join(BUILT_ADDIN, name)));
  }
  const manifest = files.get(MANIFEST);
  if (!manifest)
    throw new CannotRun(`The add-in is not in ${BUILT_ADDIN}. Install Tallyrow again, or run npm run build.`);
  const text = new TextDecoder().decode(manifest).replaceAll(DEVELOPMENT_URL, () => escapeXml(url));
  return files.set(MANIFEST, new TextEncoder().encode(text));
}

async function addin(options: { url: string; out: string }): Promise<void> {
  const url = folderUrl(options.url);
  const folder = resolve(options.out);
  const files = await addinFiles(url);
  await writeFiles(async (staging) => {
    for (const [name, bytes] of files) {
      const path = join(folder, name);
      if (!(await find(path))) await staging.create(path, bytes);
      else if (Buffer.compare(await readBytes(path), bytes) !== 0) throw alreadyThere(path);
    }
  });
  await print([
    `The add-in is in ${shownPath(folder)} (${counted(files.size, "file")}).`,
    `Upload what is in that folder, so that ${url}taskpane.html opens in a browser.`,
    `Then add ${shownPath(join(folder, MANIFEST))} to Excel.`,
  ]);
}

export function addAddin(program: Command): void {
  program
    .command("addin")
    .description("write the Excel add-in and its manifest, for any HTTPS host")
    .requiredOption("--url <url>", "the address at which the folder will be served")
    .requiredOption("--out <folder>", "where to write it")
    .action(addin);
}
