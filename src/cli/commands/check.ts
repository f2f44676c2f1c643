import type { Command } from "commander";
import { compileBook } from "../../node/build.ts";
import { load } from "../../node/load.ts";
import { problemsResult } from "../../node/result.ts";
import { printJson } from "../output/json.ts";
import { exitStatus, problemCount, problemLines, remarks } from "../output/problems.ts";
import { print, showProgress, warn } from "../output/terminal.ts";
import { asOfOption, type DayOption, type Format, formatOption, pathsArgument } from "./options.ts";

async function check(paths: string[], { format, asOf }: { format: Format } & DayOption): Promise<void> {
  showProgress("Reading…");
  const { book } = await load(paths, { asOf });
  showProgress("Calculating…");
  const compilation = compileBook(book);
  process.exitCode = exitStatus(compilation);
  if (format === "json") return printJson(problemsResult(compilation));
  await warn([...problemLines(compilation), ...remarks(compilation)]);
  await print([problemCount(compilation)]);
}

export function addCheck(program: Command): void {
  program
    .command("check")
    .description("list a book's problems, and write nothing")
    .addArgument(pathsArgument())
    .addOption(asOfOption())
    .addOption(formatOption())
    .action(check);
}
