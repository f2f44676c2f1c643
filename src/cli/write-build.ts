import { resolve } from "node:path";
import {
  type Compilation,
  dayToText,
  layOut,
  makeOneBook,
  type OneBook,
  type ProblemList,
  shortfallsOf,
} from "../engine/index.ts";
import { reportContent } from "../node/build.ts";
import { shownPath } from "../node/disk.ts";
import type { Inputs } from "../node/inputs.ts";
import { type FileContent, writeFiles } from "../node/staging.ts";
import { writeReport } from "../xlsx/index.ts";
import { debugLines, historyPath, keepBuild, logText } from "./history.ts";
import type { TerminalLine } from "./output/terminal.ts";
import type { Stopwatch } from "./stopwatch.ts";

interface Build {
  readonly inputs: Inputs;
  readonly compilation: Compilation;
  readonly stopwatch: Stopwatch;
}

interface BuildOutput {
  /** The book's, and a OneBook's refusal. */
  readonly problems: ProblemList;
  /** Where the files are. */
  readonly places: readonly TerminalLine[];
  /** For standard error. */
  readonly asides: readonly TerminalLine[];
}

function reportOf({ compilation, stopwatch }: Build): { content: FileContent; shortfalls: string[] } {
  stopwatch.begin("lay out");
  const report = layOut(compilation);
  stopwatch.begin("write");
  return { content: reportContent(report), shortfalls: shortfallsOf(report.sheets) };
}

function oneBookOf({ compilation, stopwatch }: Build): OneBook | undefined {
  const { oneBook, cutOff } = compilation.parameters;
  if (!oneBook) return undefined;
  stopwatch.begin("make the OneBook");
  return makeOneBook(compilation, { ...oneBook, cutOff });
}

/** A build changes no book, so the user reads these before putting the OneBook in its place. */
const caveatLines = (caveats: readonly string[]): TerminalLine[] => [
  "Before you go on in the OneBook:",
  ...caveats.map((caveat) => `  - ${caveat}`),
];

const debugging = ({ compilation, stopwatch }: Build): TerminalLine[] =>
  compilation.parameters.isDebugging ? debugLines(compilation, stopwatch.stages) : [];

export async function writeHistory(build: Build): Promise<BuildOutput> {
  const { inputs, compilation } = build;
  const oneBook = oneBookOf(build);
  const made = oneBook && "report" in oneBook ? oneBook : undefined;
  const refusal = oneBook && "problem" in oneBook ? [oneBook.problem] : [];
  const problems = { problems: [...compilation.problems, ...refusal], unlisted: compilation.unlisted };
  const { content, shortfalls } = reportOf(build);
  const id = await keepBuild(inputs, {
    report: content,
    oneBook: made && writeReport(made.report),
    log: (id, time) => logText(id, time, inputs, problems, debugging(build)),
  });
  const place = (folder: "rpt" | "eob"): string => shownPath(historyPath(inputs.home, folder, id));
  const { cutOff } = compilation.parameters;
  const closed = cutOff ? ` (closed through ${dayToText(cutOff.day)})` : "";
  return {
    problems,
    places: [
      `Report: ${place("rpt")}`,
      ...(made ? [`OneBook: ${place("eob")}${closed}`, ...caveatLines(made.caveats)] : []),
    ],
    asides: shortfalls,
  };
}

/** Without `out` it writes nothing. */
export async function writeReportAlone(build: Build, out: string | undefined): Promise<BuildOutput> {
  const { compilation } = build;
  if (out === undefined) return { problems: compilation, places: [], asides: debugging(build) };
  const { content, shortfalls } = reportOf(build);
  await writeFiles((staging) => staging.replace(resolve(out), content));
  const noOneBook = compilation.parameters.oneBook
    ? ["The OneBook goes into the history: build without --out to get it."]
    : [];
  return {
    problems: compilation,
    places: [`Report: ${shownPath(out)}`],
    asides: [...debugging(build), ...shortfalls, ...noOneBook],
  };
}
