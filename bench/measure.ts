import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const FOLDER = join("out", "bench");

export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

/** Wall time and peak memory of a command, by GNU time. Its output goes to a file, as a terminal would slow it. */
export function measureOnce(command: readonly string[], statuses: readonly number[] = [0]): Measurement {
  const [outputPath, timePath] = [join(FOLDER, "output.txt"), join(FOLDER, "time.txt")];
  const output = openSync(outputPath, "w");
  const start = performance.now();
  const { status, stderr, error } = spawnSync("time", ["-q", "-f", "%M", "-o", timePath, ...command], {
    stdio: ["ignore", output, "pipe"],
    env: { ...process.env, BEANCOUNT_DISABLE_LOAD_CACHE: "1" },
    encoding: "utf8",
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (error) throw new Error("The benchmark needs GNU time: apt-get install time", { cause: error });
  if (status === null || !statuses.includes(status))
    throw new Error(`${command.join(" ")} failed: ${stderr.slice(0, 500)}`);
  return {
    seconds,
    megabytes: Number(readFileSync(timePath, "utf8")) / 1024,
    output: readFileSync(outputPath, "utf8"),
  };
}

export const RUNS = Number(process.env.RUNS ?? 3);

/** For a script that times one of its own parts, and prints `{ "seconds": … }`. */
export function measurePartOnce(command: readonly string[]): Measurement {
  const whole = measureOnce(command);
  return { ...whole, seconds: (JSON.parse(whole.output) as { seconds: number }).seconds };
}

/** The run with the median time. */
function middleOf(runs: readonly Measurement[]): Measurement {
  const middle = runs.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)];
  if (!middle) throw new RangeError("RUNS must be at least 1");
  return middle;
}

export const median = (run: () => Measurement): Measurement => middleOf(Array.from({ length: RUNS }, run));

/** The programs take turns, so that a slow minute of the machine does not fall on one of them alone. */
export function mediansInTurn<Name extends string>(
  programs: readonly (readonly [Name, () => Measurement])[],
): Record<Name, Measurement> {
  const rounds = Array.from({ length: RUNS }, () => programs.map(([, run]) => run()));
  const medians = programs.map(([name], index) => [name, middleOf(rounds.flatMap((round) => round[index] ?? []))]);
  return Object.fromEntries(medians) as Record<Name, Measurement>;
}

export const measure = (command: readonly string[], statuses?: readonly number[]): Measurement =>
  median(() => measureOnce(command, statuses));

export const measurePart = (command: readonly string[]): Measurement => median(() => measurePartOnce(command));

/** In Markdown, with columns of figures set to the right. */
export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const [head = [], ...body] = rows;
  const rule = head.map((_, column) => (body.every((cells) => /^\d/.test(cells[column] ?? "")) ? "--:" : "---"));
  const lines = [head, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}

export const seconds = ({ seconds: time }: Measurement): string => `${time.toFixed(2)} s`;
export const megabytes = ({ megabytes: size }: Measurement): string => `${Math.round(size)} MB`;
