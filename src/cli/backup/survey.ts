// Compares a backup's folder with the book, and decides what becomes of each file. It writes nothing.
import { stat } from "node:fs/promises";
import { basename, join, posix } from "node:path";
import { isStatementName } from "../../engine/index.ts";
import { INDEX_NAME } from "../../node/copy-folder.ts";
import { find, isLitter, isSpreadsheetName, list, readBytes, shownPath, statsOf } from "../../node/disk.ts";
import { CannotRun, isRefusal, trying } from "../../node/failure.ts";
import { showProgress } from "../output/terminal.ts";
import { Ownership } from "./owner.ts";
import { type BackupPlan, type FileCopy, type FolderCopy, lacking } from "./plan.ts";
import { type BackupRecord, RECORD_NAME } from "./record.ts";

export interface BackupWork {
  /** Inputs and history that have no copy yet, or one that gives way. */
  readonly toCopy: readonly FileCopy[];
  /** Copies of what the book no longer has. Left in place, they could count. */
  readonly toSetAside: readonly FileCopy[];
  /** The inputs whose place in the backup is this book's. */
  readonly claimed: readonly FileCopy[];
  readonly currentCount: number;
  /** Why the backup will not be whole, in sentences. */
  readonly gaps: readonly string[];
  /** The folder seems to hold the later version of the book, so nothing may be written. */
  readonly isAhead: boolean;
}

/** How a copy stands to its original. `cut`: it is only the start of it. `better`: the original is damaged. */
type Standing = "absent" | "same" | "alias" | "cut" | "better" | "newer" | "older";

/** Memory sticks keep times to two seconds. */
const CLOCK_GRAIN_MS = 2000;

const startsWith = (whole: Uint8Array, start: Uint8Array): boolean =>
  Buffer.compare(whole.subarray(0, start.length), start) === 0;

export const originalBytes = async ({ from, bytes }: FileCopy): Promise<Uint8Array> =>
  bytes ?? readBytes(from, shownPath(from));

/** `bytes` are the original's. */
async function standingOf({ from, to, isUnreadable }: FileCopy, bytes: Uint8Array): Promise<Standing> {
  const [stats, found] = [await statsOf(to), await find(to, shownPath(to))];
  if (!stats) return "absent";
  // A link to the original is no copy of it.
  if (!found || found.identity === (await find(from))?.identity) return "alias";
  if (stats.isSymbolicLink()) return "older";
  const old = await readBytes(to, shownPath(to));
  if (startsWith(bytes, old) && old.length === bytes.length) return "same";
  if (old.length === 0) return "cut";
  if (isUnreadable || startsWith(old, bytes)) return "better";
  const { mtimeMs } = await trying("read", shownPath(from), () => stat(from));
  return stats.mtimeMs > mtimeMs + CLOCK_GRAIN_MS ? "newer" : startsWith(bytes, old) ? "cut" : "older";
}

/** The files that the backup's copy of a folder would read, and that the folder itself no longer has. */
async function extrasIn(folder: FolderCopy): Promise<FileCopy[]> {
  const isRead = folder.holds === "workbooks" ? isSpreadsheetName : isStatementName;
  const extras: FileCopy[] = [];
  for (const name of (await list(folder.to, shownPath(folder.to))).filter((each) => isRead(each) && !isLitter(each))) {
    const [from, to] = [join(folder.from, name), join(folder.to, name)];
    if (!(await statsOf(from)) && !(await find(to))?.isFolder)
      extras.push({ from, to, place: posix.join(folder.place, name) });
  }
  return extras;
}

/** The book's earlier copies that are in no folder that it reads now, as after a change of its layout. */
async function leftBehind({ folder, files }: BackupPlan, record: BackupRecord): Promise<FileCopy[]> {
  const wanted = new Set([...files, ...record.others.flatMap((book) => book.files)].map(({ place }) => place));
  const left: FileCopy[] = [];
  for (const { place, from } of record.own ?? []) {
    const to = join(folder, place);
    if (!wanted.has(place) && (await statsOf(to))?.isFile()) left.push({ from, place, to });
  }
  return left;
}

function otherBook({ folder }: BackupPlan, { to }: FileCopy, origin?: string): CannotRun {
  const whose = origin === undefined ? "is not this one's" : `is the copy of ${shownPath(origin)}`;
  return new CannotRun(
    `${shownPath(folder)} holds the backup of another book: ${shownPath(to)} ${whose}. Give each book a folder of its own, or move that file.`,
  );
}

/** A build's log and its index never change, so others of the same name are from another book. */
const isFixed = ({ from }: FileCopy): boolean =>
  /^log_[\d_]+\.txt$/.test(basename(from)) || basename(from) === INDEX_NAME;

function gapOf({ from, to, isUnreadable }: FileCopy, standing: Standing): string | undefined {
  if (standing === "better") {
    return `${shownPath(from)} is damaged or cut short, so ${shownPath(to)} was left as it is. Restore it from there, or if it is right, move that copy and back up again.`;
  }
  if (standing === "newer")
    return `${shownPath(to)} is newer than the original, and was left as it is. Move it, and back up again.`;
  return isUnreadable ? `${shownPath(from)} cannot be read, and nor can its copy. Run tallyrow check.` : undefined;
}

export async function surveyBackup(plan: BackupPlan, record: BackupRecord): Promise<BackupWork> {
  const extras = await Promise.all(plan.folders.map(async (folder) => ({ folder, files: await extrasIn(folder) })));
  const ownership = new Ownership(
    plan,
    record,
    extras.flatMap(({ files }) => files),
  );
  const gaps = lacking(plan.inputs).map(
    (name) => `${name} is not in the backup: it is not there, or cannot be opened.`,
  );
  const toCopy: FileCopy[] = [];
  const claimed: FileCopy[] = [];
  let [currentCount, isAhead] = [0, false];
  const inputs = new Set(plan.files);
  for (const copy of [...plan.files, ...plan.history]) {
    showProgress(`Comparing ${shownPath(copy.from)}…`);
    const bytes = await originalBytes(copy).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      gaps.push(error.message);
    });
    if (!bytes) continue;
    const standing = await standingOf(copy, bytes);
    const rival = standing === "absent" ? undefined : await ownership.rivalOf(copy);
    if (rival) throw otherBook(plan, copy, rival);
    if (inputs.has(copy)) {
      if (standing === "older" && !(await ownership.owns(copy))) throw otherBook(plan, copy);
      if (standing === "newer" && !ownership.isOnRecord(copy)) isAhead = true;
      if (standing !== "better" || (await ownership.owns(copy))) claimed.push(copy);
    } else if (isFixed(copy) && (standing === "older" || standing === "newer")) throw otherBook(plan, copy);

    const gap = gapOf(copy, standing);
    if (gap) gaps.push(gap);
    if (standing === "same") currentCount++;
    else if (standing !== "better" && standing !== "newer") toCopy.push(copy);
  }

  // With the two paths swapped, the book itself would lose its latest statements.
  const isFromBackup = (await find(join(plan.root, RECORD_NAME))) !== undefined;
  const gone: FileCopy[] = [];
  for (const { folder, files } of extras) {
    for (const extra of files.filter((file) => !isFromBackup || ownership.isOnRecord(file))) {
      if (await ownership.ownsExtra(extra, folder.holds)) gone.push(extra);
    }
  }
  // A book that is not whole may have forgotten some of its folders.
  if (gaps.length === 0) gone.push(...(await leftBehind(plan, record)));
  const toSetAside = [...new Map(gone.map((copy) => [copy.place, copy])).values()];
  return { toCopy, toSetAside, claimed, currentCount, gaps, isAhead };
}
