import { join } from "node:path";
import type { Attachment, Need, StatementFile, Workbook } from "../engine/index.ts";
import { openStatement, readWorkbook } from "../xlsx/index.ts";
import { find, readBytes, shownPath } from "./disk.ts";
import { CannotRun } from "./failure.ts";
import { type InputFile, type Inputs, type LoadOptions, mayBeOther, readOptionsFor } from "./inputs.ts";
import { digestOf, type FileContent } from "./staging.ts";
import { listOf, oneOf, optional, parsedJson, shaped, staysInside, text } from "./stored-json.ts";

export const INDEX_NAME = "tallyrow-index.json";

/** The folders of the history: reports, logs, copies of the inputs, and OneBooks. */
export type HistoryFolder = "rpt" | "log" | "copy" | "eob";

/** What a `copy_…` folder says of itself. Old folders must build for ever: add to this, and never change a meaning. */
export interface CopyIndex {
  readonly version: 1;
  readonly files: readonly CopiedFile[];
  readonly workbooks: readonly IndexedWorkbook[];
  /** What each path that a row asked for gave. */
  readonly attachments: readonly IndexedAttachment[];
  /** The SHA-256 of the build's other files, by which `clean` knows that nobody has changed them. */
  readonly written: Readonly<Partial<Record<HistoryFolder, string>>>;
}

interface CopiedFile {
  /** The book's name for it. */
  readonly path: string;
  /** Where it is in the folder. */
  readonly copy: string;
  readonly sha256: string;
}

export type IndexedWorkbook = Omit<Workbook, "sheets">;

export interface IndexedAttachment extends Omit<Attachment, "workbook" | "files"> {
  readonly workbook?: IndexedWorkbook;
  readonly files?: readonly string[];
}

const indexedWorkbook = shaped({
  path: text,
  unread: optional(shaped({ code: oneOf("missing-file", "too-large"), message: text })),
});
const copyIndex = shaped({
  version: oneOf(1),
  files: listOf(shaped({ path: text, copy: staysInside, sha256: text })),
  workbooks: listOf(indexedWorkbook),
  attachments: listOf(
    shaped({
      kind: text,
      path: text,
      status: text,
      workbook: optional(indexedWorkbook),
      files: optional(listOf(text)),
      skipped: optional(listOf(shaped({ path: text, reason: text }))),
    }),
  ),
  written: shaped({}),
});

export const hasIndex = async (folder: string): Promise<boolean> =>
  (await find(join(folder, INDEX_NAME))) !== undefined;

export async function readIndex(folder: string): Promise<CopyIndex> {
  const path = join(folder, INDEX_NAME);
  const index = parsedJson(new TextDecoder().decode(await readBytes(path, shownPath(path))));
  if (copyIndex(index)) return index as CopyIndex;
  throw new CannotRun(
    `${shownPath(path)} is damaged, or from a newer Tallyrow. Update, or name the copied workbooks themselves.`,
  );
}

/** A name that may climb out of a folder or start at a drive, as one that stays inside. */
export const placeInside = (name: string): string =>
  name
    .split(/[\\/]/)
    .map((part) => (part === ".." || part === "" ? "_" : part.replaceAll(":", "")))
    .join("/");

const toIndexed = ({ path, unread }: Workbook): IndexedWorkbook => ({ path, unread });

/** The files of a `copy_…` folder, by their paths in it. */
export function copyFolderFiles({ book, files }: Inputs, written: CopyIndex["written"]): Map<string, FileContent> {
  const contents = new Map<string, FileContent>();
  // In lower case, since the folder may be moved to a disk that ignores case.
  const taken = new Set([INDEX_NAME]);
  const copied: CopiedFile[] = [];
  for (const [path, { bytes }] of files) {
    let copy = placeInside(path);
    while (taken.has(copy.toLowerCase())) copy = `_/${copy}`;
    taken.add(copy.toLowerCase());
    contents.set(copy, bytes);
    copied.push({ path, copy, sha256: digestOf(bytes) });
  }
  const attachments = (book.attachments ?? []).map((attachment) => ({
    ...attachment,
    workbook: attachment.workbook && toIndexed(attachment.workbook),
    files: attachment.files?.map(({ path }) => path),
  }));
  const index: CopyIndex = {
    version: 1,
    files: copied,
    workbooks: book.workbooks.map(toIndexed),
    attachments,
    written,
  };
  return contents.set(INDEX_NAME, `${JSON.stringify(index, undefined, 2)}\n`);
}

/** The book that a `copy_…` folder was made from, with the names that its files had then. It reads nothing outside. */
export async function loadCopy(folder: string, options: LoadOptions): Promise<Inputs> {
  const index = await readIndex(folder);
  const files = new Map<string, InputFile>();
  for (const { path: name, copy } of index.files) {
    const path = join(folder, copy);
    await options.onVisit?.(path, "file");
    files.set(name, { path, bytes: await readBytes(path, shownPath(path)) });
  }
  const bytesOf = (name: string): Uint8Array => {
    const file = files.get(name);
    if (!file) throw new CannotRun(`${INDEX_NAME} lists no copy of ${name}. Go back to a backup of this folder.`);
    return file.bytes;
  };
  const read = async (kind: Need["kind"], { path, unread }: IndexedWorkbook): Promise<Workbook> =>
    unread ? { path, sheets: [], unread } : readWorkbook(bytesOf(path), path, readOptionsFor(kind, options));
  const open = (path: string, asked: string): Promise<StatementFile> =>
    openStatement({ path, bytes: bytesOf(path), mayBeOther: mayBeOther(path, asked) });

  const workbooks: Workbook[] = [];
  for (const indexed of index.workbooks) workbooks.push(await read("workbooks", indexed));
  const attachments: Attachment[] = [];
  for (const indexed of index.attachments) {
    attachments.push({
      ...indexed,
      workbook: indexed.workbook && (await read(indexed.kind, indexed.workbook)),
      files: indexed.files && (await Promise.all(indexed.files.map((path) => open(path, indexed.path)))),
    });
  }
  return { book: { workbooks, attachments }, files, home: folder, base: folder };
}
