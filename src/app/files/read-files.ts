// Runs in the worker.
import type { Workbook } from "../../engine/index.ts";
import { loadXlsx } from "../worker/xlsx.ts";
import { type Likeness, likenessOf } from "./imprint.ts";
import type { FileKind, PickedFile } from "./picked-files.ts";

export interface ReadFile {
  readonly kind: FileKind;
  readonly workbook: Workbook;
}

const PICK_AGAIN = "Pick it again, or leave it out of the book.";

/** A file that cannot be read comes back as `unread`, which the engine reports. */
export async function readFile({ name, kind, blob, newcomer }: PickedFile): Promise<ReadFile> {
  const missing = (message: string): ReadFile => ({
    kind,
    workbook: { path: name, sheets: [], unread: { code: "missing-file", message } },
  });
  if (!blob) return missing(`${name} is part of this book, but is not open. ${PICK_AGAIN}`);
  const bytes = await bytesOf(blob);
  if (!bytes) return missing(`${name} has changed or moved since you picked it. ${PICK_AGAIN}`);
  const { readWorkbook, UnreadableWorkbook } = await loadXlsx();
  try {
    const options = kind === "styles" ? { everyTab: true, formulas: true, looks: true } : {};
    return { kind, workbook: { ...(await readWorkbook(bytes, name, options)), hasDisplaced: newcomer !== undefined } };
  } catch (error) {
    if (error instanceof UnreadableWorkbook) return missing(error.message);
    throw error;
  }
}

/** A browser refuses to read a picked file once it has changed on disk. */
async function bytesOf(blob: Blob | undefined): Promise<Uint8Array | undefined> {
  const buffer = await blob?.arrayBuffer().catch(() => undefined);
  return buffer && new Uint8Array(buffer);
}

/** Why a file cannot join the others, or else whether it is the one that had its name before. */
export async function vetFile(file: PickedFile, others: readonly PickedFile[]): Promise<string | Likeness> {
  const { workbook } = await readFile(file);
  if (workbook.unread) return workbook.unread.message;
  if (file.kind === "styles") return likenessOf(workbook, undefined);
  const bytes = await bytesOf(file.blob);
  for (const other of others.filter(({ blob }) => blob?.size === bytes?.length)) {
    const isCopy = (await bytesOf(other.blob))?.every((byte, index) => byte === bytes?.[index]);
    if (isCopy) return `${file.name} is a copy of ${other.name}, so everything in it would count twice.`;
  }
  return likenessOf(workbook, file.imprint);
}
