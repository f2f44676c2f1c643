import { rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "commander";
import { type Book, counted, parse, placeText, ProblemLog, readParameters } from "../../engine/index.ts";
import { list, shownPath, statsOf } from "../../node/disk.ts";
import { CannotRun, trying } from "../../node/failure.ts";
import { load } from "../../node/load.ts";
import { isTemporaryName } from "../../node/staging.ts";
import { buildName, HISTORY_FOLDERS, historyPath, isUnfinishedLog, listBuilds } from "../history.ts";
import { oldBuilds } from "../old-builds.ts";
import { print } from "../output/terminal.ts";
import { pathsArgument } from "./options.ts";

/** No build runs this long, so an older temporary file was left by one that was killed. */
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

async function isAbandoned(path: string): Promise<boolean> {
  const stats = await statsOf(path);
  return stats !== undefined && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS;
}

async function abandonedFiles(home: string): Promise<string[]> {
  const abandoned: string[] = [];
  for (const folder of HISTORY_FOLDERS) {
    for (const name of (await list(join(home, folder))).filter(isTemporaryName)) {
      if (await isAbandoned(join(home, folder, name))) abandoned.push(join(home, folder, name));
    }
  }
  for (const id of await listBuilds(home)) {
    const log = historyPath(home, "log", id);
    if ((await isAbandoned(log)) && (await isUnfinishedLog(home, id))) abandoned.push(log);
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
  const inputs = await load(paths);
  const toKeep = buildsToKeep(inputs.book);
  const verb = dryRun ? "Would remove" : "Removed";
  let count = 0;
  const { old, otherCount } = await oldBuilds(inputs, toKeep);
  for (const { id, files, folders, reasonToKeep } of old) {
    if (reasonToKeep !== undefined) {
      await print([`Kept build ${buildName(id)}: ${reasonToKeep}.`]);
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
  for (const path of await abandonedFiles(inputs.home)) {
    if (!dryRun) await remove(path, true);
    await print([`${verb} ${shownPath(path)}, left by a build that was stopped`]);
  }
  await print([
    ...(otherCount > 0 ? [`Left alone: ${counted(otherCount, "build")} of other workbooks.`] : []),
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
