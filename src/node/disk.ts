import type { Stats } from "node:fs";
import { lstat, readdir, readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { compareText } from "../engine/index.ts";
import { CannotRun, fileFailure, isMissing, trying } from "./failure.ts";

export interface DiskItem {
  readonly isFolder: boolean;
  /** The same for every path to one file: through links, and in another letter case where the disk ignores case. */
  readonly identity: string;
  readonly isRegular: boolean;
}

/** What is at a path, if anything. `name` is for messages. */
export async function find(path: string, name: string = path): Promise<DiskItem | undefined> {
  try {
    const stats = await stat(path, { bigint: true });
    // Some network drives give every file the same number, so the number alone would make two workbooks one.
    const isNumbered = stats.nlink > 1n && stats.ino !== 0n && stats.isFile();
    const identity = isNumbered
      ? [stats.dev, stats.ino, stats.size, stats.mtimeNs].join(" ")
      : await realpath(path).catch(() => path);
    return { isFolder: stats.isDirectory(), isRegular: stats.isFile(), identity };
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw fileFailure("read", name, error);
  }
}

/** Of a link, the link's own. */
export const statsOf = (path: string): Promise<Stats | undefined> => lstat(path).catch(() => undefined);

/** A path without its links, as far as it exists. */
export const realPlace = (path: string): Promise<string> =>
  realpath(path).catch(async () =>
    dirname(path) === path ? path : join(await realPlace(dirname(path)), basename(path)),
  );

/** Whether a path is a folder or lies below it. */
export const isWithin = (folder: string, path: string): boolean => (path + sep).startsWith(join(folder, sep));

export async function mustFind(path: string, name: string = path): Promise<DiskItem> {
  const found = await find(path, name);
  if (!found) throw new CannotRun(`${name} is not there. Check the path.`);
  return found;
}

export async function readBytes(path: string, name: string = path): Promise<Uint8Array> {
  const found = await mustFind(path, name);
  // A pipe or a device could keep us waiting for ever.
  if (!found.isRegular) throw new CannotRun(`${name} is ${found.isFolder ? "a folder" : "not a file"}. Name a file.`);
  return trying("read", name, () => readFile(path));
}

/** The names in a folder, in order. One that is not there has none. */
export async function list(folder: string, name: string = folder): Promise<string[]> {
  try {
    return (await readdir(folder)).sort(compareText);
  } catch (error) {
    if (isMissing(error)) return [];
    throw fileFailure("read", name, error);
  }
}

/** Lock files, and what systems and editors leave in folders. */
export const isLitter = (name: string): boolean => /^(?:~\$|\.)|^(?:thumbs\.db|desktop\.ini)$|\.tmp$/i.test(name);

export const isWorkbookName = (name: string): boolean => /\.xls[xm]$/i.test(name);

/** Also the kinds that we cannot read: they may hold records, so they are never passed over in silence. */
export const isSpreadsheetName = (name: string): boolean => /\.(?:xls[xmb]?|ods)$/i.test(name);

/** The files and folders below a folder, as paths from it with `/`, each folder after what it holds. Links are left out. */
export async function walk(folder: string, prefix = ""): Promise<{ name: string; isFolder: boolean }[]> {
  const found: { name: string; isFolder: boolean }[] = [];
  for (const entry of await list(folder)) {
    const stats = await statsOf(join(folder, entry));
    if (stats?.isDirectory())
      for (const inner of await walk(join(folder, entry), `${prefix}${entry}/`)) found.push(inner);
    if (stats?.isDirectory() || stats?.isFile()) found.push({ name: prefix + entry, isFolder: stats.isDirectory() });
  }
  return found;
}

/** A path as the user would type it from here. */
export function shownPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.split(sep)[0] === ".." || isAbsolute(short) ? resolve(path) : short || ".";
}
