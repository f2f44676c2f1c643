import { resolve } from "node:path";
import type { Command } from "commander";
import { printInvoice } from "../../engine/index.ts";
import { compileBook } from "../../node/build.ts";
import { shownPath } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { load } from "../../node/load.ts";
import { writeFiles } from "../../node/staging.ts";
import { writeReport } from "../../xlsx/index.ts";
import { errorReminder, exitStatus } from "../output/problems.ts";
import { print, showProgress, warn } from "../output/terminal.ts";

async function writeInvoiceFile(book: string, number: string, { out }: { readonly out?: string }): Promise<void> {
  if (out !== undefined && !/\.xlsx$/i.test(out)) throw new CannotRun("Give --out a name that ends in .xlsx.");
  showProgress("Reading…");
  const compilation = compileBook((await load([book])).book);
  const printed = printInvoice(compilation, number);
  if (printed.kind === "refusal") throw new CannotRun(printed.message);
  const { name, sheet, cautions } = printed;
  // A number such as 7/2026 names no folder.
  const path = resolve(out ?? `${name.replace(/[^\p{L}\p{N}._]+/gu, "-")}.xlsx`);
  const report = { sheets: [sheet], activeSheet: sheet.name, names: [] };
  await writeFiles((staging) => staging.create(path, writeReport(report)));
  process.exitCode = exitStatus(compilation);
  await print([`Wrote ${shownPath(path)}.`]);
  await warn([...cautions, ...errorReminder(compilation)]);
}

export function addInvoice(program: Command): void {
  program
    .command("invoice")
    .description("write an invoice or a credit note to print")
    .argument("<book>", "a workbook, or a folder of them")
    .argument("<number>", "its number")
    .option("--out <file>", "the new .xlsx file, in place of one that is named after it")
    .action(writeInvoiceFile);
}
