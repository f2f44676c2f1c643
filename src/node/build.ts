import { resolve } from "node:path";
import { getHeapStatistics } from "node:v8";
import { bankImporter, type Book, type Compilation, compile, parse, ProblemLog, type Report } from "../engine/index.ts";
import { readWorkbook, UnreadableWorkbook, writeReport } from "../xlsx/index.ts";
import { find, readBytes } from "./disk.ts";
import { CannotRun } from "./failure.ts";
import type { Inputs } from "./inputs.ts";
import { quickGunzip, quickGzip } from "./zlib.ts";

/** The engine says when a stage ends, and progress is shown when one begins. */
const FOLLOWING = { parse: "assemble", assemble: "calculate", calculate: "check", check: undefined } as const;

export function compileBook(book: Book, onBegin?: (stage: string) => void): Compilation {
  onBegin?.("parse");
  const onStage = (ended: keyof typeof FOLLOWING): void => {
    const next = FOLLOWING[ended];
    if (next) onBegin?.(next);
  };
  return compile({ ...book, memory: getHeapStatistics().heap_size_limit }, { importer: bankImporter, onStage });
}

const WRITE_BYTES = 1_048_576;

/** No row is made while the disk is waited for, and a zip comes in many small pieces. */
async function* inFewPieces(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const held: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    if ((length += chunk.length) < WRITE_BYTES) continue;
    yield Buffer.concat(held.splice(0));
    length = 0;
  }
  yield Buffer.concat(held);
}

/** The bytes of a report, the same from the command line and from the library. */
export const reportContent = (report: Report): AsyncIterable<Uint8Array> =>
  inFewPieces(writeReport(report, { gzip: quickGzip }));

/** An earlier report, or a file that was never a workbook. A OneBook and a kept copy are ours too, but hold commands. */
async function isReplaceable(bytes: Uint8Array, name: string): Promise<boolean> {
  try {
    const workbook = await readWorkbook(bytes, name, { gunzip: quickGunzip });
    if (!workbook.isOutput || workbook.unread) return false;
    return parse({ workbooks: [workbook] }, new ProblemLog()).commands.length === 0;
  } catch (error) {
    if (error instanceof UnreadableWorkbook) return bytes.length === 0 || error.reason === "not-a-workbook";
    throw error;
  }
}

/** Refuses a place for the report where it would take the place of somebody's records. */
export async function checkReportPath(out: string, { files }: Pick<Inputs, "files">): Promise<void> {
  const found = await find(resolve(out), out);
  for (const { path } of found ? files.values() : []) {
    if ((await find(path))?.identity === found?.identity) {
      throw new CannotRun(`${out} is one of the book's own files. Give the report another name.`);
    }
  }
  if (!/\.xlsx$/i.test(out)) throw new CannotRun(`The report is an Excel workbook, so ${out} must end in .xlsx.`);
  if (found && !(await isReplaceable(await readBytes(resolve(out), out), out))) {
    throw new CannotRun(`${out} is a workbook of your own, not a report. Give the report another name.`);
  }
}
