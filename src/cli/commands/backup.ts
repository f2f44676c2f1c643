import { stat, utimes } from "node:fs/promises";
import { dirname, join, resolve, sep } from "node:path";
import type { Command } from "commander";
import { counted } from "../../engine/index.ts";
import { placeInside } from "../../node/copy-folder.ts";
import { find, isLitter, readBytes, shownPath, walk } from "../../node/disk.ts";
import { CannotRun, trying } from "../../node/failure.ts";
import { FileNames, type Inputs } from "../../node/inputs.ts";
import { load } from "../../node/load.ts";
import { writeFiles } from "../../node/staging.ts";
import { HISTORY_FOLDERS } from "../history.ts";
import { EXIT } from "../output/problems.ts";
import { print, showProgress, warn } from "../output/terminal.ts";

interface FileCopy {
  readonly from: string;
  readonly to: string;
}

/** Memory sticks keep times to two seconds. */
const CLOCK_GRAIN_MS = 2000;

/** The backup has the originals' layout, so that relative paths in the book's rows work there too. */
async function planCopies({ files, home }: Inputs, folder: string): Promise<FileCopy[]> {
  const sources = new Set([...files.values()].map(({ path }) => path));
  const names = new FileNames([home, ...[...sources].map((path) => dirname(path))]);
  for (const history of HISTORY_FOLDERS) {
    for (const { name, isFolder } of await walk(join(home, history))) {
      if (!isFolder && !name.split("/").some(isLitter)) sources.add(join(home, history, name));
    }
  }
  return [...sources].map((from) => ({ from, to: join(folder, placeInside(names.nameOf(from))) }));
}

/** A copy in a folder that the book reads would count twice, and one in the history would be copied again each time. */
async function refuseOwnFolders(
  folder: string,
  copies: readonly FileCopy[],
  read: readonly string[],
  home: string,
): Promise<void> {
  const identities = async (paths: readonly string[]): Promise<string[]> =>
    Promise.all([...new Set(paths)].map(async (path) => (await find(path))?.identity ?? path));
  const own = new Set(await identities([...read, ...copies.map(({ from }) => dirname(from))]));
  const targets = await identities(copies.map(({ to }) => dirname(to)));
  const isInHistory = HISTORY_FOLDERS.some((history) => (folder + sep).startsWith(join(home, history) + sep));
  if (isInHistory || targets.some((target) => own.has(target))) {
    throw new CannotRun(
      `${shownPath(folder)} holds the book's own files. Choose another folder, best on another disk.`,
    );
  }
}

/** A build's log and its copy of the inputs never change, so others of the same name are from another book. */
async function refuseOtherHistory(folder: string, copies: readonly FileCopy[], home: string): Promise<void> {
  const isFixed = ({ from }: FileCopy): boolean =>
    ["log", "copy"].some((history) => from.startsWith(join(home, history) + sep));
  for (const { from, to } of copies.filter(isFixed)) {
    if (!(await find(to)) || (await holds(to, await readBytes(from, shownPath(from))))) continue;
    throw new CannotRun(
      `${shownPath(folder)} holds the backup of another book: ${shownPath(to)} is not this one's. Give each book a folder of its own.`,
    );
  }
}

const holds = async (path: string, bytes: Uint8Array): Promise<boolean> =>
  Buffer.compare(await readBytes(path, shownPath(path)), bytes) === 0;

async function bringUpToDate({ from, to }: FileCopy): Promise<"copied" | "current" | "newer"> {
  const { atime, mtime } = await trying("read", shownPath(from), () => stat(from));
  const bytes = await readBytes(from, shownPath(from));
  const old = await stat(to).catch(() => undefined);
  if (old?.size === bytes.length && (await holds(to, bytes))) return "current";
  if (old && old.mtimeMs > mtime.getTime() + CLOCK_GRAIN_MS) return "newer";
  await writeFiles((staging) => staging.replace(to, bytes));
  await utimes(to, atime, mtime).catch(() => undefined);
  return "copied";
}

async function backup(given: string[]): Promise<void> {
  const folder = resolve(given.at(-1) ?? ".");
  if ((await find(folder))?.isFolder === false) {
    throw new CannotRun(`${shownPath(folder)} is a file. Name the folder for the backup last.`);
  }
  const read: string[] = [];
  const onVisit = (path: string, kind: string): void => void (kind === "file" || read.push(path));
  const inputs = await load(given.length > 1 ? given.slice(0, -1) : ["."], { onVisit });
  const copies = await planCopies(inputs, folder);
  await refuseOwnFolders(folder, copies, read, inputs.home);
  await refuseOtherHistory(folder, copies, inputs.home);

  const counts = { copied: 0, current: 0, newer: 0 };
  const gaps = lacking(inputs).map((name) => `${name} is not in the backup: it is not there, or cannot be opened.`);
  for (const copy of copies) {
    showProgress(`Copying ${shownPath(copy.from)}…`);
    const outcome = await bringUpToDate(copy);
    counts[outcome]++;
    if (outcome === "newer")
      gaps.push(`${shownPath(copy.to)} is newer than the original, and was left as it is. Move it, and back up again.`);
  }
  if (gaps.length > 0) process.exitCode = EXIT.hasErrors;
  await warn(gaps);
  await print([
    `Copied ${counted(counts.copied, "file")} to ${shownPath(folder)}; ${counts.current} already up to date.`,
  ]);
}

/** What the book asks for and could not be had. */
function lacking({ book: { workbooks, attachments = [] }, files }: Inputs): string[] {
  const unopened = [...workbooks, ...attachments.flatMap(({ workbook }) => workbook ?? [])].filter(
    ({ path }) => !files.has(path),
  );
  return [...unopened, ...attachments.filter(({ status }) => status !== "loaded")].map(({ path }) => path);
}

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("copy a book's inputs and history to a folder")
    .usage("[path...] <folder>")
    .argument("<folder...>", "where to copy to. Paths before it name the book, as for build (default: this folder)")
    .action(backup);
}
