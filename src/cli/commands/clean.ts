import { rm, rmdir } from "node:fs/promises";
import type { Command } from "commander";
import { type Book, counted, parse, placeText, ProblemLog, readParameters } from "../../engine/index.ts";
import { shownPath } from "../../node/disk.ts";
import { CannotRun, trying } from "../../node/failure.ts";
import { load } from "../../node/load.ts";
import { buildName } from "../history/builds.ts";
import { abandonedFiles, oldBuilds } from "../history/old-builds.ts";
import { print } from "../output/terminal.ts";
import { pathsArgument } from "./options.ts";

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
