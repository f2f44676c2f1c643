import { resolve } from "node:path";
import { Argument, type Command } from "commander";
import type { SampleName } from "../../../samples/index.ts";
import { shownPath } from "../../node/disk.ts";
import { writeFiles } from "../../node/staging.ts";
import { writeReport } from "../../xlsx/index.ts";
import { print } from "../output/terminal.ts";

const SAMPLE_NAMES: readonly SampleName[] = ["household", "family", "business"];

async function init(name: SampleName, folder: string): Promise<void> {
  const sample = (await import("../../../samples/index.ts")).SAMPLES[name];
  const path = resolve(folder, sample.fileName);
  await writeFiles((staging) => staging.create(path, writeReport(sample.report(), { isOutput: false })));
  const shown = shownPath(path);
  await print([
    `Wrote ${shown}. Open it in Excel and make it yours.`,
    `To build it: tallyrow build ${/^[\p{L}\d_./\\:-]+$/u.test(shown) ? shown : `"${shown}"`}`,
  ]);
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("write a starter book")
    .addArgument(new Argument("<book>", "which one").choices(SAMPLE_NAMES))
    .argument("[folder]", "where to write it", ".")
    .action(init);
}
