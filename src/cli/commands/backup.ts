import { resolve } from "node:path";
import type { Command } from "commander";
import { counted } from "../../engine/index.ts";
import { compileBook } from "../../node/build.ts";
import { find, shownPath } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { planBackup, refuseOwnFolders } from "../backup/plan.ts";
import { disproveBackup } from "../backup/proof.ts";
import { BackupRecord } from "../backup/record.ts";
import { surveyBackup } from "../backup/survey.ts";
import { writeBackup } from "../backup/write.ts";
import { errorReminder, EXIT, problemLines } from "../output/problems.ts";
import { print, showProgress, warn } from "../output/terminal.ts";

async function backup(given: string[]): Promise<void> {
  const folder = resolve(given.at(-1) ?? ".");
  if ((await find(folder))?.isFolder === false) {
    throw new CannotRun(`${shownPath(folder)} is a file. Name the folder for the backup last.`);
  }
  const plan = await planBackup(given.length > 1 ? given.slice(0, -1) : ["."], folder);
  await refuseOwnFolders(plan);
  const record = await BackupRecord.read(plan);
  const work = await surveyBackup(plan, record);
  if (work.isAhead) return fail([...work.gaps, "Nothing was copied."]);

  const earlier = await writeBackup(plan, work, record);
  await print([
    `Copied ${counted(work.toCopy.length, "file")} to ${shownPath(folder)}; ${work.currentCount} already up to date.`,
    ...work.toSetAside.map(({ to }) => `Set aside ${shownPath(to)}, which the book no longer has there.`),
    ...(earlier.count > 0 ? [`Kept ${counted(earlier.count, "earlier file")} in ${shownPath(earlier.folder)}.`] : []),
  ]);
  if (work.gaps.length > 0) return fail(work.gaps);

  showProgress("Building the backup…");
  const book = compileBook(plan.inputs.book);
  const flaws = await disproveBackup(plan, book);
  if (flaws.length > 0) return fail(flaws);
  await print([`Checked: ${plan.starts.map(({ to }) => shownPath(to)).join(" with ")} builds to the book's figures.`]);
  const passedOver = book.problems.filter(({ code, severity }) => code === "skipped-file" && severity === "warning");
  await warn([...problemLines({ problems: passedOver, unlisted: [] }), ...errorReminder(book)]);
}

function fail(lines: readonly string[]): Promise<void> {
  process.exitCode = EXIT.hasErrors;
  return warn(lines);
}

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("copy a book's inputs and history to a folder")
    .usage("[path...] <folder>")
    .argument("<folder...>", "where to copy to. Paths before it name the book, as for build (default: this folder)")
    .action(backup);
}
