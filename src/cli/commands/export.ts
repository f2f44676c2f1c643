import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { EXPORT_FORMATS, exportBook, type ExportFormat } from "../../engine/index.ts";
import { compileBook } from "../../node/build.ts";
import { shownPath } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { load } from "../../node/load.ts";
import { writeFiles } from "../../node/staging.ts";
import { exitStatus, problemsAndVerdict } from "../output/problems.ts";
import { inChunks, print, printDocument, showProgress, warn } from "../output/terminal.ts";
import { asOfOption, type DayOption, pathsArgument } from "./options.ts";

interface ExportFlags {
  readonly format: ExportFormat;
  readonly currency?: string;
  readonly out?: string;
}

async function exportTo(paths: string[], { format, currency, out, asOf }: ExportFlags & DayOption): Promise<void> {
  showProgress("Reading…");
  const compilation = compileBook((await load(paths, { asOf })).book);
  const exported = exportBook(compilation, format, { currency });
  if ("refusal" in exported) throw new CannotRun(exported.refusal);
  process.exitCode = exitStatus(compilation);
  if (out === undefined) {
    await printDocument(exported.text);
  } else {
    await writeFiles((staging) => staging.create(resolve(out), inChunks(exported.text)));
    await print([`Wrote ${shownPath(out)}.`]);
  }
  await warn(problemsAndVerdict(compilation));
}

export function addExport(program: Command): void {
  program
    .command("export")
    .description("print a book for another program")
    .addArgument(pathsArgument())
    .addOption(asOfOption())
    .addOption(
      new Option("--format <format>", "a journal, or every record").choices(EXPORT_FORMATS).makeOptionMandatory(),
    )
    .option("--currency <code>", "a journal's currency, such as USD, in place of the book's own")
    .option("--out <file>", "write a new file instead")
    .action(exportTo);
}
