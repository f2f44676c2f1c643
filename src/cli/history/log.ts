import { EOL } from "node:os";
import { version } from "../../../package.json";
import { type Compilation, countProblems, type ProblemList } from "../../engine/index.ts";
import type { Inputs } from "../../node/inputs.ts";
import { problemLines } from "../output/problems.ts";
import { tableLines } from "../output/table.ts";
import { type TerminalLine, lineText } from "../output/terminal.ts";
import type { StageTime } from "../stopwatch.ts";
import { type BuildId, buildName, dayOf, twoDigits } from "./builds.ts";

/** How every log starts, and how `clean` knows one. */
export const logTitle = (id: BuildId): string => `Tallyrow build ${buildName(id)}`;

export const unfinishedLog = (id: BuildId): string => `${logTitle(id)}${EOL}This build has not finished.${EOL}`;

const figure = (title: string): { title: string; isFigure: true } => ({ title, isFigure: true });

/** What `setDebugMode` asks for. */
export function debugLines(compilation: Compilation, stages: readonly StageTime[]): TerminalLine[] {
  const timings = stages.map(({ name, milliseconds }) => [name, milliseconds.toFixed(1)]);
  const counts = compilation.accounts.map((account) => {
    const { records, fields } = account;
    const formulas = fields.filter((field) => field.formula).length;
    const taken = fields.reduce((sum, field) => sum + (field.sources?.size ?? 0), 0);
    const shown = compilation.summaryOf(account).shown.length;
    return [account.name, records.length, shown, fields.length, formulas * records.length, taken].map(String);
  });
  const titles = ["Records", "Shown", "Fields", "Formula cells", "Cells from elsewhere"];
  return [
    `Workbooks: ${compilation.book.workbooks.length}, commands: ${compilation.commands.length}, accounts: ${counts.length}`,
    "",
    ...tableLines([{ title: "Stage" }, figure("ms")], timings),
    "",
    ...tableLines([{ title: "Account" }, ...titles.map(figure)], counts),
    "",
  ];
}

export function logText(
  id: BuildId,
  time: Date,
  inputs: Inputs,
  problems: ProblemList,
  debug: readonly TerminalLine[],
): string {
  const clock = [time.getHours(), time.getMinutes(), time.getSeconds()].map(twoDigits).join(":");
  const listed = [...problemLines(problems)];
  const lines = [
    `Version ${version}, ${dayOf(time).replaceAll("_", "-")} ${clock}`,
    "",
    ...[...inputs.files.keys()].map((name) => `Read ${name}`),
    "",
    ...debug,
    ...listed,
    ...(listed.length > 0 ? [""] : []),
    `Notes: ${countProblems(problems, "note")}`,
    `Warnings: ${countProblems(problems, "warning")}`,
    `Errors: ${countProblems(problems, "error")}`,
  ];
  return [logTitle(id), ...lines].map((line) => lineText(line) + EOL).join("");
}
