import { strFromU8, strToU8, type Zippable, zipSync } from "fflate";
import { SAMPLES } from "../../../samples/index.ts";
import { reportBytes } from "../../xlsx/index.ts";
import { RELEASED_ID } from "./manifest.ts";

/** Files by their paths in the site. */
export type SiteFiles = Map<string, Uint8Array>;

export const INSTALLERS = "installers/";
const UNIX = 3;

/** The starter books, and for each platform a zip of its scripts with the manifest. */
export async function siteDownloads(built: SiteFiles, manifest: Uint8Array, version: string): Promise<SiteFiles> {
  const scripts = (platform: string): [string, Uint8Array][] => {
    const folder = `${INSTALLERS}${platform}/`;
    return [...built].flatMap(([name, bytes]) => (name.startsWith(folder) ? [[name.slice(folder.length), bytes]] : []));
  };
  // The registry alone shows nothing in Excel until a workbook asks for the add-in.
  const starter = await reportBytes(SAMPLES.family.report(), { isOutput: false, addin: { id: RELEASED_ID, version } });
  const forWindows = scripts("windows").map(([name, bytes]) => [name, withReturns(bytes)] as const);
  const files: SiteFiles = new Map([
    [
      "install/Tallyrow-Windows.zip",
      zipOf([...forWindows, ["manifest.xml", manifest], ["Starter book.xlsx", starter]]),
    ],
    ["install/Tallyrow-Mac.zip", zipOf([...scripts("mac"), ["manifest.xml", manifest]])],
  ]);
  for (const sample of Object.values(SAMPLES)) {
    files.set(`install/${sample.fileName}`, await reportBytes(sample.report(), { isOutput: false }));
  }
  return files;
}

/** Without them, Windows can miss a script's labels. */
const withReturns = (bytes: Uint8Array): Uint8Array => strToU8(strFromU8(bytes).replace(/\r?\n/g, "\r\n"));

/** Only in a zip does a downloaded script stay runnable on a Mac. The fixed time gives the same bytes at each run. */
function zipOf(files: readonly (readonly [string, Uint8Array])[]): Uint8Array {
  const entries: Zippable = {};
  for (const [name, bytes] of files) {
    const mode = name.endsWith(".command") ? 0o100755 : 0o100644;
    entries[name] = [bytes, { os: UNIX, attrs: mode * 2 ** 16 }];
  }
  return zipSync(entries, { mtime: new Date(2026, 0, 1, 12) });
}
