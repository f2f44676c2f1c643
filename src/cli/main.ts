import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { failureText } from "../node/failure.ts";
import { addAddin } from "./commands/addin.ts";
import { addBackup } from "./commands/backup.ts";
import { addBuild } from "./commands/build.ts";
import { addCheck } from "./commands/check.ts";
import { addClean } from "./commands/clean.ts";
import { addConvert } from "./commands/convert.ts";
import { addExplain } from "./commands/explain.ts";
import { addExport } from "./commands/export.ts";
import { addImport } from "./commands/import.ts";
import { addInit } from "./commands/init.ts";
import { addInvoice } from "./commands/invoice.ts";
import { addPrepare } from "./commands/prepare.ts";
import { EXIT } from "./output/problems.ts";
import { warn } from "./output/terminal.ts";

const COMMANDS = [
  addInit,
  addBuild,
  addCheck,
  addExplain,
  addImport,
  addConvert,
  addPrepare,
  addExport,
  addInvoice,
  addClean,
  addBackup,
  addAddin,
];

function makeProgram(): Command {
  const program = new Command("tallyrow")
    .description(description)
    .version(version)
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace("[options] ", "")}` })
    .exitOverride()
    .configureOutput({ outputError: () => undefined });
  for (const add of COMMANDS) add(program);
  return program;
}

function reasonFor(error: unknown): string {
  if (!(error instanceof CommanderError)) return failureText(error);
  return `${error.message.replace(/^error: /, "").replace(/\.$/, "")}. See tallyrow --help.`;
}

async function main(): Promise<void> {
  // Each write learns of its own failure. Without a listener, Node would crash on it as well.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  try {
    await makeProgram().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = EXIT.cannotRun;
    const hasShownHelp = error instanceof CommanderError && error.code === "commander.help";
    if (!hasShownHelp) await warn([`tallyrow: ${reasonFor(error)}`]);
  }
}

await main();
