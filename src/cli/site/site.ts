import { join } from "node:path";
import { strFromU8, strToU8 } from "fflate";
import { version as packageVersion } from "../../../package.json";
import { find, readBytes, shownPath, walk } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { INSTALLERS, siteDownloads, type SiteFiles } from "./downloads.ts";
import { escapeMarkup, hostedManifest, manifestVersion } from "./manifest.ts";

export interface SiteOptions {
  /** The address of the site's folder, with `/` at its end. */
  readonly url: string;
  /** Where readers ask for help. */
  readonly contact?: URL;
  /** The folder of the site that this one replaces. */
  readonly keep?: string;
}

const MANIFEST = "manifest.xml";
const SUPPORT = "install/support.html";
const HASHED_SCRIPT = /^[\w.-]+\.[0-9a-f]{8}\.js$/;

/** All that is to be hosted, from the folder of the built add-in. */
export async function siteFiles(builtFolder: string, { url, contact, keep }: SiteOptions): Promise<SiteFiles> {
  const built = await filesIn(builtFolder, () => true);
  const textOf = (name: string): string => {
    const bytes = built.get(name);
    if (bytes) return strFromU8(bytes);
    throw new CannotRun(`The add-in is not in ${builtFolder}. Install Tallyrow again, or run npm run build.`);
  };
  const version = manifestVersion(packageVersion);
  const manifest = strToU8(hostedManifest(textOf(MANIFEST), url, version));
  return new Map([
    ...(keep === undefined ? [] : await earlierScripts(keep)),
    ...[...built].filter(([name]) => !name.startsWith(INSTALLERS)),
    ...(await siteDownloads(built, manifest, version)),
    [MANIFEST, manifest],
    [SUPPORT, strToU8(withContact(textOf(SUPPORT), contact))],
  ]);
}

async function filesIn(folder: string, isWanted: (name: string) => boolean): Promise<SiteFiles> {
  const files: SiteFiles = new Map();
  for (const { name, isFolder } of await walk(folder)) {
    if (!isFolder && isWanted(name)) files.set(name, await readBytes(join(folder, name)));
  }
  return files;
}

/** A pane that was opened before an update fetches its parts later, by their old names. */
async function earlierScripts(folder: string): Promise<SiteFiles> {
  if (await find(join(folder, "taskpane.html"))) return filesIn(folder, (name) => HASHED_SCRIPT.test(name));
  throw new CannotRun(`${shownPath(folder)} holds no add-in. Give --keep a folder that tallyrow addin wrote earlier.`);
}

function withContact(page: string, contact: URL | undefined): string {
  if (!contact) return page;
  const link = `<a href="${escapeMarkup(contact.href)}">${escapeMarkup(contact.href.replace(/^mailto:/, ""))}</a>`;
  return page.replace(/<p id="contact">.*<\/p>/, () => `<p id="contact">Write to ${link}.</p>`);
}
