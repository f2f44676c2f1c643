import { dirname, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  ACCOUNT_NAME_RULE,
  compile,
  DATE_ORDERS,
  holdsHistory,
  importFiles,
  isAccountName,
  singleSpaced,
  STATEMENT_ENCODINGS,
  type StatementChoices,
  type StatementFile,
} from "../../engine/index.ts";
import { mustFind, readBytes } from "../../node/disk.ts";
import { FileNames } from "../../node/inputs.ts";
import { lazyResult } from "../../node/result.ts";
import { openStatement } from "../../xlsx/index.ts";
import { printJson } from "../output/json.ts";
import { exitStatus, problemsAndVerdict } from "../output/problems.ts";
import { statementLines } from "../output/statements.ts";
import { print, showProgress, warn } from "../output/terminal.ts";
import { type Format, formatOption } from "./options.ts";

interface ImportFlags extends StatementChoices {
  readonly account?: string;
  readonly format: Format;
}

export async function readStatements(paths: readonly string[]): Promise<StatementFile[]> {
  const names = new FileNames(paths.map((path) => dirname(resolve(path))));
  const files = new Map<string, StatementFile>();
  for (const path of paths) {
    const { identity } = await mustFind(path);
    if (files.has(identity)) continue;
    files.set(identity, await openStatement({ path: names.nameOf(resolve(path)), bytes: await readBytes(path) }));
  }
  return [...files.values()];
}

async function importStatements(paths: string[], { account, format, ...choices }: ImportFlags): Promise<void> {
  showProgress("Reading…");
  const statements = await readStatements(paths);
  const { importer, files } = importFiles(statements, { account, choices });
  const compilation = compile({ workbooks: [] }, { importer });
  process.exitCode = exitStatus(compilation);
  if (format === "json") return printJson(lazyResult(compilation));
  await print(statementLines(files));
  await warn(problemsAndVerdict(compilation));
  const history = statements.find(holdsHistory);
  if (history) await warn([`${history.path} looks like a whole history. To make a book of it, use tallyrow convert.`]);
}

function month(typed: string): string {
  if (/^\d{4}-(?:0[1-9]|1[0-2])$/.test(typed)) return typed;
  throw new InvalidArgumentError("Type a month as 2024-03.");
}

function accountName(typed: string): string {
  if (isAccountName(typed)) return singleSpaced(typed.trim());
  throw new InvalidArgumentError(ACCOUNT_NAME_RULE);
}

export function addImport(program: Command): void {
  program
    .command("import")
    .description("print what is read from bank statements, and write nothing")
    .argument("<file...>", "statements: CSV, text, Excel, OFX, QFX, QIF, CAMT or MT940")
    .option("--account <name>", "put all the files into this account", accountName)
    .addOption(new Option("--date-order <order>", "for dates such as 03/04/2024").choices(DATE_ORDERS))
    .addOption(new Option("--decimal-mark <mark>", "for amounts such as 1,234").choices([".", ","]))
    .option("--flip-sign", "money in and out are the other way round")
    .option("--no-flip-sign", "they are not")
    .option("--in-cents", "amounts without a decimal mark count hundredths")
    .option("--no-in-cents", "they do not")
    .option("--currency <code>", "of a file with several currencies, the one to read")
    .option("--account-number <number>", "of a file with several accounts, the one to read, or all")
    .option("--sheet <name>", "of a workbook with transactions on several sheets, the one to read, or all")
    .option("--ends-in <month>", "for dates without a year: the statement's last month, as 2024-03", month)
    .addOption(new Option("--encoding <name>", "how the file's letters are stored").choices(STATEMENT_ENCODINGS))
    .addOption(formatOption())
    .action(importStatements);
}
