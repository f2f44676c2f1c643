import { resolve } from "node:path";
import type { Command } from "commander";
import { checkReportPath, compileBook } from "../../node/build.ts";
import { failureText } from "../../node/failure.ts";
import type { LoadOptions } from "../../node/inputs.ts";
import { load } from "../../node/load.ts";
import { lazyResult } from "../../node/result.ts";
import { balanceLines } from "../output/balances.ts";
import { printJson } from "../output/json.ts";
import { exitStatus, problemsAndVerdict, remarks } from "../output/problems.ts";
import { print, warn } from "../output/terminal.ts";
import { Stopwatch } from "../stopwatch.ts";
import { Watcher } from "../watch.ts";
import { writeHistory, writeReportAlone } from "../write-build.ts";
import { asOfOption, type DayOption, type Format, formatOption, pathsArgument } from "./options.ts";

interface BuildOptions extends DayOption {
  readonly out?: string;
  readonly format: Format;
  readonly watch?: true;
}

async function buildOnce(
  paths: string[],
  { out, format, watch, asOf }: BuildOptions,
  loading?: LoadOptions,
): Promise<void> {
  const stopwatch = new Stopwatch();
  stopwatch.begin("read");
  const inputs = await load(paths, { ...loading, asOf });
  if (out !== undefined) await checkReportPath(out, inputs);
  const build = { inputs, compilation: compileBook(inputs.book, stopwatch.begin), stopwatch };
  const keepsHistory = out === undefined && format === "text" && !watch;
  const { problems, places, asides } = await (keepsHistory ? writeHistory(build) : writeReportAlone(build, out));

  process.exitCode = exitStatus(problems);
  if (format === "json") {
    await printJson(lazyResult(build.compilation));
    return warn(asides);
  }
  await print([...balanceLines(build.compilation), ...(places.length > 0 ? ["", ...places] : [])]);
  await warn([...asides, ...problemsAndVerdict(problems), ...remarks(build.compilation)]);
}

/** Only the first build can end it: a later failure is mostly a file that is half saved, or a report that is open. */
async function buildAtEachSave(paths: string[], options: BuildOptions): Promise<never> {
  const hint = options.out === undefined && options.format === "text" ? " To get a report too, add --out FILE." : "";
  for (let isFirst = true; ; isFirst = false) {
    const watcher = new Watcher(options.out && resolve(options.out));
    try {
      await buildOnce(paths, options, { onVisit: watcher.visit });
    } catch (error) {
      if (isFirst) throw error;
      await warn([`tallyrow: ${failureText(error)}`]);
    }
    const time = new Date().toTimeString().slice(0, "00:00:00".length);
    await warn([[{ text: `${time} Waiting for the next save. Ctrl+C stops.${hint}`, color: "dim" }], ""]);
    await watcher.changed();
  }
}

export function addBuild(program: Command): void {
  program
    .command("build")
    .description("build a book's report, and print its closing balances")
    .addArgument(pathsArgument())
    .addOption(asOfOption())
    .option("--out <file>", "write the report there, and keep no history")
    .option("--watch", "build again at each save, and keep no history")
    .addOption(formatOption())
    .action((paths: string[], options: BuildOptions) => (options.watch ? buildAtEachSave : buildOnce)(paths, options));
}
