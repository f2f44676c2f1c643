// What a backup holds, and where.
import { dirname, join, resolve } from "node:path";
import type { Book, Workbook } from "../../engine/index.ts";
import { INDEX_NAME, placeInside } from "../../node/copy-folder.ts";
import { find, isLitter, isWithin, realPlace, shownPath, statsOf, walk } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { FileNames, type Inputs, type LoadOptions } from "../../node/inputs.ts";
import { load } from "../../node/load.ts";
import { HISTORY_FOLDERS, historyPath, isUnfinishedLog, listBuilds } from "../history.ts";

export interface FileCopy {
  readonly from: string;
  /** Its path in the backup's folder, with `/`. */
  readonly place: string;
  readonly to: string;
  /** For an input: the very bytes from which the book's figures were taken. */
  readonly bytes?: Uint8Array;
  /** The book could not read it. */
  readonly isUnreadable?: boolean;
}

export interface FolderCopy extends FileCopy {
  readonly holds: "workbooks" | "statements";
}

export interface BackupPlan {
  readonly inputs: Inputs;
  /** The backup's folder, and the one among the originals that it mirrors. */
  readonly folder: string;
  readonly root: string;
  /** The paths that name the book. */
  readonly starts: readonly FileCopy[];
  /** The folders that the book reads. Even an empty one must be there. */
  readonly folders: readonly FolderCopy[];
  readonly files: readonly FileCopy[];
  readonly history: readonly FileCopy[];
}

const workbooksOf = ({ workbooks, attachments = [] }: Book): Workbook[] => [
  ...workbooks,
  ...attachments.flatMap(({ workbook }) => workbook ?? []),
];

/** What the book asks for and could not be had. */
export function lacking({ book, files }: Inputs): string[] {
  const unopened = workbooksOf(book).filter(({ path }) => !files.has(path));
  return [...unopened, ...(book.attachments ?? []).filter(({ status }) => status !== "loaded")].map(({ path }) => path);
}

function unreadableNames(book: Book): string[] {
  const statements = (book.attachments ?? []).flatMap(({ files = [] }) => files);
  return [
    ...workbooksOf(book).filter(({ unread }) => unread?.code === "missing-file"),
    ...statements.filter(({ unread, mayBeOther }) => unread && !mayBeOther),
  ].map(({ path }) => path);
}

async function historyFiles(home: string): Promise<string[]> {
  const running = new Set<string>();
  for (const id of await listBuilds(home))
    if (await isUnfinishedLog(home, id)) running.add(historyPath(home, "log", id));
  const paths: string[] = [];
  for (const history of HISTORY_FOLDERS) {
    for (const { name, isFolder } of await walk(join(home, history))) {
      if (!isFolder && !name.split("/").some(isLitter)) paths.push(join(home, history, name));
    }
  }
  return paths.filter((path) => !running.has(path));
}

/** Files that the book does not read, but that may be somebody's records: a OneBook that was continued, or an x-file. */
async function filesBeside({ book: { attachments = [] }, base, home }: Inputs): Promise<string[]> {
  const skipped = attachments.flatMap(({ kind, skipped = [] }) => (kind === "workbooks" ? skipped : []));
  const paths: string[] = [];
  for (const path of [...skipped.map(({ path }) => resolve(base, path)), join(home, INDEX_NAME)]) {
    if (await statsOf(path)) paths.push(path);
  }
  return paths;
}

/** The backup has the originals' layout, so that relative paths in the book's rows work there too. */
export async function planBackup(paths: readonly string[], folder: string): Promise<BackupPlan> {
  const visited: Pick<FolderCopy, "from" | "holds">[] = [];
  const onVisit: LoadOptions["onVisit"] = async (from, holds) => {
    if (holds !== "file" && (await find(from))?.isFolder) visited.push({ from, holds });
  };
  const inputs = await load(paths, { onVisit });
  const { book, files, base, home } = inputs;
  const read = new Map([...files].map(([name, { path, bytes }]) => [path, { name, bytes }]));
  const sources = [...new Set([...read.keys(), ...(await filesBeside(inputs))])];
  // A row's path may climb out of the book's folder and back into it.
  const climbs = (book.attachments ?? []).map(({ path, status }) =>
    resolve(base, (status === "loaded" && /^(?:\.\.(?:\/|$))+/.exec(path)?.[0]) || "."),
  );
  const names = new FileNames([
    home,
    ...climbs,
    ...visited.map(({ from }) => from),
    ...sources.map((path) => dirname(path)),
  ]);
  const unreadable = unreadableNames(book);
  const copyOf = (from: string): FileCopy => {
    const [place, input] = [placeInside(names.nameOf(from)), read.get(from)];
    return {
      from,
      place,
      to: join(folder, place),
      bytes: input?.bytes,
      isUnreadable: input && unreadable.includes(input.name),
    };
  };
  return {
    inputs,
    folder,
    root: names.base,
    starts: paths.map((path) => copyOf(resolve(path))),
    folders: visited.map(({ from, holds }) => ({ ...copyOf(from), holds })),
    files: sources.map(copyOf),
    history: (await historyFiles(home)).filter((path) => !sources.includes(path)).map(copyOf),
  };
}

/** A copy in a folder that the book reads would count twice, and one in the history would be copied again each time. */
export async function refuseOwnFolders({ inputs, folder, folders, files, history }: BackupPlan): Promise<void> {
  const realFolders = (side: "from" | "to"): Promise<string[]> => {
    const all = [...folders.map((each) => each[side]), ...[...files, ...history].map((each) => dirname(each[side]))];
    return Promise.all([...new Set(all)].map(realPlace));
  };
  const [own, targets] = [new Set(await realFolders("from")), await realFolders("to")];
  const histories = await Promise.all(HISTORY_FOLDERS.map((name) => realPlace(join(inputs.home, name))));
  const real = await realPlace(folder);
  if (histories.some((path) => isWithin(path, real)) || targets.some((target) => own.has(target))) {
    throw new CannotRun(
      `${shownPath(folder)} holds the book's own files. Choose another folder, best on another disk.`,
    );
  }
}
