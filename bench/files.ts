import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { type Report, type Sheet, tidyWorkbook } from "../src/engine/index.ts";
import { reportBytes } from "../src/xlsx/index.ts";
import { FOLDER } from "./measure.ts";

export const TALLYROW = [process.execPath, join("dist", "node", "tallyrow.js")];

export function writeBenchFile(name: string, content: string | Uint8Array): string {
  const path = join(FOLDER, name);
  writeFileSync(path, content);
  return path;
}

export async function writeWorkbook(name: string, sheets: readonly Sheet[]): Promise<string> {
  const report: Report = tidyWorkbook(sheets);
  return writeBenchFile(name, await reportBytes(report, { isOutput: false }));
}

/** The command that runs a script of this folder, bundled as the product is: a TypeScript loader would add its own time. */
export function engineCommand(script = "engine"): string[] {
  const outfile = join(FOLDER, `${script}.mjs`);
  buildSync({
    entryPoints: [`bench/${script}.ts`],
    bundle: true,
    format: "esm",
    platform: "node",
    outfile,
    logLevel: "error",
  });
  return [process.execPath, outfile];
}
