// Which builds `clean` may remove. Several books can share a history, and a build is known by its copy of the inputs.
import { join, resolve } from "node:path";
import { type CopyIndex, INDEX_NAME } from "../node/copy-folder.ts";
import { find, readBytes, realPlace, shownPath, statsOf, walk } from "../node/disk.ts";
import type { Inputs } from "../node/inputs.ts";
import { digestOf } from "../node/staging.ts";
import { isOwnOutput } from "../xlsx/index.ts";
import { type BuildId, historyPath, indexOfBuild, listBuilds, logOfBuild } from "./history.ts";

/** What a build wrote, and is still there. */
export interface OldBuild {
  readonly id: BuildId;
  /** The index is last, so that a removal that is cut short can be finished. */
  readonly files: readonly string[];
  /** To go once they are empty, inner ones first. */
  readonly folders: readonly string[];
  readonly reasonToKeep: string | undefined;
}

interface OwnBuild {
  readonly id: BuildId;
  readonly index: CopyIndex;
  /** Those of its workbooks that the book still has. */
  readonly workbooks: readonly string[];
}

/** Nothing for a link, which no build makes. */
const bytesAt = async (path: string): Promise<Uint8Array | undefined> =>
  (await statsOf(path))?.isFile() ? readBytes(path, shownPath(path)) : undefined;

async function hasReport(home: string, id: BuildId): Promise<boolean> {
  const report = await bytesAt(historyPath(home, "rpt", id)).catch(() => undefined);
  return report !== undefined && isOwnOutput(report);
}

/** A build is this book's if it read some of its workbooks, and any other that it read is gone. */
async function asOwnBuild({ book, base }: Inputs, id: BuildId, index: CopyIndex): Promise<OwnBuild | undefined> {
  const workbooks: string[] = [];
  for (const { path } of index.workbooks) {
    if (book.workbooks.some((workbook) => workbook.path === path)) workbooks.push(path);
    else if (await find(resolve(base, path))) return undefined;
  }
  return workbooks.length > 0 ? { id, index, workbooks } : undefined;
}

/** A file that somebody has saved since makes the build theirs, and so does one that the book reads. */
async function inspect(home: string, { id, index }: OwnBuild, inUse: ReadonlySet<string>): Promise<OldBuild> {
  const copy = historyPath(home, "copy", id);
  const entries = await walk(copy);
  const present = new Set(entries.flatMap(({ name, isFolder }) => (isFolder ? [] : [name])));
  const written = [
    ...(["rpt", "eob", "log"] as const).map(
      (folder) => [historyPath(home, folder, id), index.written[folder]] as const,
    ),
    ...index.files
      .filter((file) => present.has(file.copy))
      .map((file) => [join(copy, file.copy), file.sha256] as const),
  ];
  const files: string[] = [];
  let reasonToKeep: string | undefined;
  for (const [path, digest] of written) {
    const bytes = digest === undefined ? undefined : await bytesAt(path);
    if (!bytes) continue;
    if (digestOf(bytes) !== digest) reasonToKeep ??= `${shownPath(path)} has been changed since`;
    if (inUse.has(await realPlace(path))) reasonToKeep ??= `the book reads ${shownPath(path)}`;
    files.push(path);
  }
  const folders = entries
    .filter(({ name, isFolder }) => isFolder && index.files.some((file) => file.copy.startsWith(`${name}/`)))
    .map(({ name }) => join(copy, name));
  return { id, files: [...files, join(copy, INDEX_NAME)], folders: [...folders, copy], reasonToKeep };
}

/** What the book and the builds that stay still have, so that the last of anything is not removed. */
class Remains {
  private readonly names = new Set<string>();
  private readonly digests = new Set<string>();
  private readonly builds: {
    workbooks: readonly string[];
    hasReport: boolean;
    isSound: boolean;
    hasOneBook: boolean;
  }[] = [];

  constructor(private readonly inputs: Inputs) {
    for (const [path, { bytes }] of inputs.files) this.addFile({ path, sha256: digestOf(bytes) });
  }

  async add({ id, index, workbooks }: OwnBuild): Promise<void> {
    const { home } = this.inputs;
    for (const file of index.files) if (await this.hasCopy(id, file.copy)) this.addFile(file);
    const isThere = await hasReport(home, id);
    this.builds.push({
      workbooks,
      hasReport: isThere,
      isSound: isThere && (await this.isSound(id)),
      hasOneBook: await this.hasOneBook(id),
    });
  }

  reportsAfter(build: OwnBuild): number {
    return this.successors(build).filter((newer) => newer.hasReport).length;
  }

  /** What only this build has. */
  async lastIn(build: OwnBuild): Promise<string | undefined> {
    const { id, index } = build;
    for (const { path, copy, sha256 } of index.files) {
      const isLast = !this.names.has(path) && !this.digests.has(sha256);
      if (isLast && (await this.hasCopy(id, copy))) return `it has the last copy of ${path}`;
    }
    const newer = this.successors(build);
    if (!newer.some(({ hasOneBook }) => hasOneBook) && (await this.hasOneBook(id))) return "it has the last OneBook";
    if (!newer.some(({ isSound }) => isSound) && (await this.isSound(id))) return "it is the last without errors";
    return undefined;
  }

  /** Only a build that read the same workbooks takes another's place. */
  private successors({ workbooks }: OwnBuild): Remains["builds"] {
    return this.builds.filter((newer) => workbooks.every((name) => newer.workbooks.includes(name)));
  }

  private addFile({ path, sha256 }: { path: string; sha256: string }): void {
    this.names.add(path);
    this.digests.add(sha256);
  }

  private async hasCopy(id: BuildId, copy: string): Promise<boolean> {
    return (await statsOf(join(historyPath(this.inputs.home, "copy", id), copy))) !== undefined;
  }

  private async hasOneBook(id: BuildId): Promise<boolean> {
    return (await statsOf(historyPath(this.inputs.home, "eob", id))) !== undefined;
  }

  private async isSound(id: BuildId): Promise<boolean> {
    return /^Errors: 0\s*$/m.test(await logOfBuild(this.inputs.home, id));
  }
}

/** The book's builds before its newest `toKeep` reports, oldest first, and how many builds are of other workbooks. */
export async function oldBuilds(inputs: Inputs, toKeep: number): Promise<{ old: OldBuild[]; otherCount: number }> {
  const { home, files } = inputs;
  const inUse = new Set(await Promise.all([...files.values()].map(({ path }) => realPlace(path))));
  const remains = new Remains(inputs);
  const old: OldBuild[] = [];
  let otherCount = 0;
  for (const id of (await listBuilds(home)).reverse()) {
    const index = await indexOfBuild(home, id);
    const build = index && (await asOwnBuild(inputs, id, index));
    if (!build) {
      const reasonToKeep = "its copy folder does not show whose it is";
      if (index) otherCount++;
      else if (await hasReport(home, id)) old.push({ id, files: [], folders: [], reasonToKeep });
      continue;
    }
    if (remains.reportsAfter(build) >= toKeep) {
      const found = await inspect(home, build, inUse);
      const reasonToKeep = found.reasonToKeep ?? (await remains.lastIn(build));
      old.push({ ...found, reasonToKeep });
      if (reasonToKeep === undefined) continue;
    }
    await remains.add(build);
  }
  return { old: old.reverse(), otherCount };
}
