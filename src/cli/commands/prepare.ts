import { extname, resolve } from "node:path";
import type { Command } from "commander";
import { bankImporter, cellPlaceText, type NextMonthPlan, placeText, planNextMonth } from "../../engine/index.ts";
import { compileBook } from "../../node/build.ts";
import { shownPath } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { load } from "../../node/load.ts";
import { writeFiles } from "../../node/staging.ts";
import { addSheetCopy } from "../../xlsx/index.ts";
import { errorReminder, exitStatus } from "../output/problems.ts";
import { print, showProgress, tableLines, type TerminalLine, warn } from "../output/terminal.ts";

interface PrepareFlags {
  readonly out: string;
  readonly sheet?: string;
  readonly to?: string;
}

const COLUMNS = ["Cell", "What", "Before", "After", "Why"].map((title) => ({ title }));

function planLines({ summary, changes }: NextMonthPlan): TerminalLine[] {
  const rows = changes.map(({ cell, label, before, after, reason }) => [cell, label, before, after, reason]);
  return [...summary, ...(rows.length > 0 ? ["", ...tableLines(COLUMNS, rows)] : [])];
}

const warningLines = ({ warnings }: NextMonthPlan): TerminalLine[] =>
  warnings.map(({ at, message }) => [
    at ? `${cellPlaceText(at)}: ` : "",
    { text: "warning", color: "yellow" },
    `: ${message}`,
  ]);

async function prepare(book: string, others: string[], { out, sheet, to }: PrepareFlags): Promise<void> {
  showProgress("Reading…");
  const inputs = await load([book, ...others], { formulas: true });
  const compilation = compileBook(inputs.book);
  const [file] = [...inputs.files].find(([, { path }]) => path === resolve(book)) ?? [];
  const plan = planNextMonth(compilation, { file, sheet, to }, { importer: bankImporter });
  if (plan.kind === "refusal") {
    const remedy = plan.to === undefined ? "" : " Name the new tab with --to.";
    throw new CannotRun(`${plan.at ? `${placeText(plan.at)}: ` : ""}${plan.message}${remedy}`);
  }
  const original = inputs.files.get(plan.file);
  if (!original) throw new RangeError(`${plan.file} is not one of the inputs`);
  const ending = extname(original.path).toLowerCase();
  if (extname(out).toLowerCase() !== ending) {
    throw new CannotRun(`${out} must end in ${ending}, as ${plan.file} does. Otherwise Excel will not open it.`);
  }
  const bytes = await addSheetCopy(original.bytes, plan, plan.file);
  await writeFiles((staging) => staging.create(resolve(out), bytes));

  process.exitCode = exitStatus(compilation);
  const hasFormulas = compilation.book.workbooks
    .find(({ path }) => path === plan.file)
    ?.sheets.some(({ name, rows }) => name === plan.from && rows.some(({ formulas }) => formulas?.some(Boolean)));
  await print([
    ...planLines(plan),
    "",
    `Wrote ${shownPath(out)}. Check it, and then put it in place of ${shownPath(original.path)}: a folder with both counts their records twice.`,
    ...(hasFormulas
      ? ["The new tab has formulas. Open and save the file in Excel before you build, so that they are calculated."]
      : []),
  ]);
  await warn([...warningLines(plan), ...errorReminder(compilation)]);
}

export function addPrepare(program: Command): void {
  program
    .command("prepare")
    .description("write a workbook again, with a tab for next month")
    .argument("<book>", "the workbook")
    .argument("[path...]", "the book's other workbooks and folders")
    .requiredOption("--out <file>", "the new file")
    .option("--sheet <tab>", "the tab to copy (default: the one that a prepareSheet row names, or the latest month)")
    .option("--to <tab>", "the new tab's name")
    .action(prepare);
}
