import { lstat, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "commander";
import { type Book, counted, parse, placeText, ProblemLog, readParameters } from "../../engine/index.ts";
import { type CopyIndex, type HistoryFolder, INDEX_NAME, readIndex } from "../../node/copy-folder.ts";
import { list, readBytes, shownPath, walk } from "../../node/disk.ts";
import { CannotRun, trying } from "../../node/failure.ts";
import { load } from "../../node/load.ts";
import { digestOf, isTemporaryName } from "../../node/staging.ts";
import { isOwnOutput } from "../../xlsx/index.ts";
import { type BuildId, buildName, HISTORY_FOLDERS, historyPath, listBuilds, logTitle } from "../history.ts";
import { print } from "../output/terminal.ts";
import { pathsArgument } from "./options.ts";

/** What a build wrote, and is still there. */
export interface OldBuild {
  readonly id: BuildId;
  /** The index is last, so that a removal that is cut short can be finished. */
  readonly files: readonly string[];
  /** To go once they are empty, inner ones first. */
  readonly folders: readonly string[];
  /** A file that somebody has saved since. It makes the build theirs. */
  readonly changed: string | undefined;
}

/** No build runs this long, so an older temporary file was left by one that was killed. */
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

const statsOf = (path: string): Promise<Awaited<ReturnType<typeof lstat>> | undefined> =>
  lstat(path).catch(() => undefined);

/** Nothing for a link, which no build makes. */
const bytesAt = async (path: string): Promise<Uint8Array | undefined> =>
  (await statsOf(path))?.isFile() ? readBytes(path) : undefined;

async function looksOurs(folder: HistoryFolder, id: BuildId, bytes: Uint8Array): Promise<boolean> {
  if (folder !== "log") return isOwnOutput(bytes);
  return new TextDecoder().decode(bytes.subarray(0, 100)).split(/\r?\n/)[0] === logTitle(id);
}

async function indexAt(folder: string): Promise<CopyIndex | undefined> {
  return (await statsOf(folder))?.isDirectory() ? readIndex(folder).catch(() => undefined) : undefined;
}

async function inspect(home: string, id: BuildId): Promise<OldBuild> {
  const copy = historyPath(home, "copy", id);
  const index = await indexAt(copy);
  const files: string[] = [];
  let changed: string | undefined;
  const take = (path: string, bytes: Uint8Array, digest: string): void => {
    if (digestOf(bytes) === digest) files.push(path);
    else changed ??= path;
  };
  for (const folder of ["rpt", "eob", "log"] as const) {
    const path = historyPath(home, folder, id);
    const [bytes, digest] = [await bytesAt(path), index?.written[folder]];
    if (bytes && digest !== undefined) take(path, bytes, digest);
    else if (bytes && !index && (await looksOurs(folder, id, bytes))) files.push(path);
  }
  if (!index) return { id, files, folders: [], changed };

  const entries = await walk(copy);
  const present = new Set(entries.flatMap(({ name, isFolder }) => (isFolder ? [] : [name])));
  for (const { copy: name, sha256 } of index.files) {
    if (present.has(name)) take(join(copy, name), await readBytes(join(copy, name)), sha256);
  }
  const folders = entries
    .filter(({ name, isFolder }) => isFolder && index.files.some((file) => file.copy.startsWith(`${name}/`)))
    .map(({ name }) => join(copy, name));
  return { id, files: [...files, join(copy, INDEX_NAME)], folders: [...folders, copy], changed };
}

/** The builds before the newest `toKeep` that have a report, oldest first. */
async function oldBuilds(home: string, toKeep: number): Promise<OldBuild[]> {
  const old: OldBuild[] = [];
  let kept = 0;
  for (const id of (await listBuilds(home)).reverse()) {
    if (kept >= toKeep) {
      old.push(await inspect(home, id));
      continue;
    }
    const report = await bytesAt(historyPath(home, "rpt", id));
    if (report && (await isOwnOutput(report))) kept++;
  }
  return old.filter(({ files }) => files.length > 0).reverse();
}

async function abandonedFiles(home: string): Promise<string[]> {
  const abandoned: string[] = [];
  for (const folder of HISTORY_FOLDERS) {
    for (const name of (await list(join(home, folder))).filter(isTemporaryName)) {
      const stats = await statsOf(join(home, folder, name));
      if (stats && Date.now() - Number(stats.mtimeMs) > ABANDONED_AFTER_MS) abandoned.push(join(home, folder, name));
    }
  }
  return abandoned;
}

/** Falling back on the default could remove builds that the book asks to keep, so any doubt stops the command. */
function buildsToKeep(book: Book): number {
  const log = new ProblemLog();
  const { buildsToKeep } = readParameters(parse(book, log), log);
  const doubts = [
    ...log.errorPlaces().map((at) => `${placeText(at)} has an error`),
    ...book.workbooks.filter(({ unread }) => unread).map(({ path }) => `${path} cannot be read`),
    ...(book.attachments ?? [])
      .filter(({ kind, status }) => kind === "workbooks" && status !== "loaded")
      .map(({ path }) => `${path} is not there`),
  ];
  if (doubts.length === 0) return buildsToKeep;
  throw new CannotRun(
    `Nothing was removed: ${doubts[0]}, so the number of builds to keep is in doubt. Run tallyrow check.`,
  );
}

const remove = (path: string, recursive: boolean): Promise<void> =>
  trying("remove", shownPath(path), () => rm(path, { force: true, recursive }));

async function clean(paths: string[], { dryRun }: { dryRun?: true }): Promise<void> {
  const { book, home } = await load(paths);
  const toKeep = buildsToKeep(book);
  const verb = dryRun ? "Would remove" : "Removed";
  let count = 0;
  for (const { id, files, folders, changed } of await oldBuilds(home, toKeep)) {
    if (changed !== undefined) {
      await print([`Kept build ${buildName(id)}: ${shownPath(changed)} has been changed since.`]);
      continue;
    }
    for (const file of files) {
      if (!dryRun) await remove(file, false);
      await print([`${verb} ${shownPath(file)}`]);
    }
    // A folder that holds somebody's own file refuses, and stays.
    if (!dryRun) for (const folder of folders) await rmdir(folder).catch(() => undefined);
    count++;
  }
  for (const path of await abandonedFiles(home)) {
    if (!dryRun) await remove(path, true);
    await print([`${verb} ${shownPath(path)}, left by a build that was stopped`]);
  }
  await print([
    `${count > 0 ? `${verb} ${counted(count, "build")}` : "No build to remove"}. The newest ${toKeep} are kept.`,
  ]);
}

export function addClean(program: Command): void {
  program
    .command("clean")
    .description("remove the oldest builds from the history")
    .addArgument(pathsArgument())
    .option("--dry-run", "only list what would be removed")
    .action(clean);
}
