import { type Command, InvalidArgumentError } from "commander";
import { type CellQuery, explainAsText } from "../../engine/index.ts";
import { compileBook } from "../../node/build.ts";
import { CannotRun } from "../../node/failure.ts";
import { load } from "../../node/load.ts";
import { errorReminder, exitStatus } from "../output/problems.ts";
import { print, showProgress, warn } from "../output/terminal.ts";
import { asOfOption, type DayOption, pathsArgument } from "./options.ts";

async function explain(
  paths: string[],
  { depth, asOf, ...query }: CellQuery & DayOption & { depth?: number },
): Promise<void> {
  showProgress("Reading…");
  const compilation = compileBook((await load(paths, { asOf })).book);
  const answer = explainAsText(compilation, query, depth);
  if (answer.kind === "refusal") throw new CannotRun(answer.message);
  process.exitCode = exitStatus(compilation);
  await print(answer.text.split("\n"));
  await warn(errorReminder(compilation));
}

function steps(typed: string): number {
  if (/^[1-9]\d*$/.test(typed)) return Number(typed);
  throw new InvalidArgumentError("Type a whole number from 1.");
}

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("show where a figure comes from")
    .addArgument(pathsArgument())
    .addOption(asOfOption())
    .requiredOption("--account <name>", "the figure's account")
    .requiredOption("--key <key>", "its record: a key such as 2024.03.05.0001, a date, or last")
    .requiredOption("--field <name>", "its field")
    .option("--depth <steps>", "how many steps back to follow", steps)
    .action(explain);
}
