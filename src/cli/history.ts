import { EOL } from "node:os";
import { join } from "node:path";
import { version } from "../../package.json";
import { compareText, type Compilation, countProblems, type ProblemList } from "../engine/index.ts";
import { copyFolderFiles, type CopyIndex, type HistoryFolder, readIndex } from "../node/copy-folder.ts";
import { list, readBytes, statsOf } from "../node/disk.ts";
import type { Inputs } from "../node/inputs.ts";
import { digestOf, type FileContent, type Staging, writeFiles } from "../node/staging.ts";
import { problemLines } from "./output/problems.ts";
import { lineText, tableLines, type TerminalLine } from "./output/terminal.ts";
import type { StageTime } from "./stopwatch.ts";

/** How the name of a build's file in each folder ends. */
const ENDINGS: Readonly<Record<HistoryFolder, string>> = { rpt: ".xlsx", log: ".txt", copy: "", eob: ".xlsx" };

export const HISTORY_FOLDERS = Object.keys(ENDINGS) as HistoryFolder[];

export interface BuildId {
  /** As `2021_06_09`. */
  readonly day: string;
  /** Counts that day's builds, from 0. */
  readonly number: number;
}

export const buildName = ({ day, number }: BuildId): string => `${day}_${number}`;

export const historyPath = (home: string, folder: HistoryFolder, id: BuildId): string =>
  join(home, folder, `${folder}_${buildName(id)}${ENDINGS[folder]}`);

const twoDigits = (number: number): string => String(number).padStart(2, "0");

/** By the user's clock. */
export const dayName = (time: Date): string =>
  `${time.getFullYear()}_${twoDigits(time.getMonth() + 1)}_${twoDigits(time.getDate())}`;

/** Every build that a name in the history speaks of, oldest first. A stranger's file may have such a name too. */
export async function listBuilds(home: string): Promise<BuildId[]> {
  const builds = new Map<string, BuildId>();
  for (const folder of HISTORY_FOLDERS) {
    for (const name of await list(join(home, folder))) {
      const [, day, number] = /^[a-z]+_(\d{4}_\d\d_\d\d)_(\d{1,9})(?!\d)/i.exec(name) ?? [];
      const id = day === undefined ? undefined : { day, number: Number(number) };
      if (id) builds.set(buildName(id), id);
    }
  }
  return [...builds.values()].sort((a, b) => compareText(a.day, b.day) || a.number - b.number);
}

const logTitle = (id: BuildId): string => `Tallyrow build ${buildName(id)}`;

/** All that a build leaves if it is killed, and what its log says while it runs. */
const unfinishedLog = (id: BuildId): string => `${logTitle(id)}${EOL}This build has not finished.${EOL}`;

const figure = (title: string): { title: string; isFigure: true } => ({ title, isFigure: true });

/** What `setDebugMode` asks for. */
export function debugLines(compilation: Compilation, stages: readonly StageTime[]): TerminalLine[] {
  const timings = stages.map(({ name, milliseconds }) => [name, milliseconds.toFixed(1)]);
  const counts = compilation.accounts.map((account) => {
    const { records, fields } = account;
    const formulas = fields.filter((field) => field.formula).length;
    const taken = fields.reduce((sum, field) => sum + (field.sources?.keys().length ?? 0), 0);
    const shown = compilation.listingOf(account).shown.length;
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
    `Version ${version}, ${dayName(time).replaceAll("_", "-")} ${clock}`,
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

export interface BuildFiles {
  readonly report: FileContent;
  readonly oneBook?: FileContent;
  /** Called once the others are written, so that it can say how long they took. */
  readonly log: (id: BuildId, time: Date) => string;
}

/** The log is made first, and only one process can make it, so two builds never share a number. */
async function claimNumber(staging: Staging, home: string, day: string): Promise<BuildId> {
  const last = (await listBuilds(home)).findLast((id) => id.day === day);
  for (let number = (last?.number ?? -1) + 1; ; number++) {
    const id = { day, number };
    if (await staging.claim(historyPath(home, "log", id), unfinishedLog(id))) return id;
  }
}

/** Adds a build to the history. */
export function keepBuild(inputs: Inputs, { report, oneBook, log }: BuildFiles): Promise<BuildId> {
  const { home } = inputs;
  const time = new Date();
  return writeFiles(async (staging) => {
    const id = await claimNumber(staging, home, dayName(time));
    const rpt = await staging.create(historyPath(home, "rpt", id), report);
    const eob = oneBook && (await staging.create(historyPath(home, "eob", id), oneBook));
    const text = log(id, time);
    await staging.createFolder(
      historyPath(home, "copy", id),
      copyFolderFiles(inputs, { rpt, eob, log: digestOf(text) }),
    );
    await staging.replace(historyPath(home, "log", id), text);
    return id;
  });
}

/** What a build's copy of the inputs says of itself, if it is there and sound. No build makes a link. */
export async function indexOfBuild(home: string, id: BuildId): Promise<CopyIndex | undefined> {
  const folder = historyPath(home, "copy", id);
  return (await statsOf(folder))?.isDirectory() ? readIndex(folder).catch(() => undefined) : undefined;
}

export const logOfBuild = (home: string, id: BuildId): Promise<string> =>
  readBytes(historyPath(home, "log", id)).then(
    (bytes) => new TextDecoder().decode(bytes),
    () => "",
  );

export const isUnfinishedLog = async (home: string, id: BuildId): Promise<boolean> =>
  (await logOfBuild(home, id)) === unfinishedLog(id);
