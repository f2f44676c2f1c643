// Whether a file in the backup's folder is this book's, and so may give way.
import { areMostlyIn, tellingTexts } from "../../engine/index.ts";
import { find, isWorkbookName, readBytes, shownPath } from "../../node/disk.ts";
import { isRefusal } from "../../node/failure.ts";
import { digestOf } from "../../node/staging.ts";
import { readWorkbook } from "../../xlsx/index.ts";
import { indexOfBuild, listBuilds } from "../history.ts";
import type { BackupPlan, FileCopy, FolderCopy } from "./plan.ts";
import type { BackupRecord } from "./record.ts";

export class Ownership {
  private hasEvidence: Promise<boolean> | undefined;
  private digests: Promise<Set<string>> | undefined;

  constructor(
    private readonly plan: BackupPlan,
    private readonly record: BackupRecord,
    /** The files that are in the backup's copies of the book's folders, and no longer in those. */
    private readonly extras: readonly FileCopy[],
  ) {}

  /** The original of the file at this place, if that is another file which still exists. */
  async rivalOf({ place, from }: FileCopy): Promise<string | undefined> {
    for (const origin of this.record.originsOf(place).filter((path) => path !== from)) {
      const found = await find(origin).catch(() => undefined);
      if (found && found.identity !== (await find(from))?.identity) return origin;
    }
    return undefined;
  }

  isOnRecord({ place, from }: FileCopy): boolean {
    return this.record.originsOf(place).includes(from);
  }

  /** The record cannot tell for a backup by the first release, or of a book that has moved. The workbooks then do. */
  async owns(copy: FileCopy): Promise<boolean> {
    if (await this.rivalOf(copy)) return false;
    if (this.isOnRecord(copy)) return true;
    if (this.record.own) return false;
    return (this.hasEvidence ??= this.holdsEarlierVersion());
  }

  /** A workbook that the book no longer has may well be another book's, so it must speak for itself. */
  async ownsExtra(extra: FileCopy, holds: FolderCopy["holds"]): Promise<boolean> {
    if (!(await this.owns(extra))) return false;
    return this.isOnRecord(extra) || holds === "statements" || this.isVersion([extra]);
  }

  private async holdsEarlierVersion(): Promise<boolean> {
    const { book, files } = this.plan.inputs;
    const paths = new Set(book.workbooks.map(({ path }) => files.get(path)?.path));
    const namesakes: FileCopy[] = [];
    for (const copy of this.plan.files) if (paths.has(copy.from) && (await find(copy.to))) namesakes.push(copy);
    if (namesakes.length > 0) return this.isVersion(namesakes);
    for (const extra of this.extras) if (isWorkbookName(extra.place) && (await this.isVersion([extra]))) return true;
    return false;
  }

  /** Whether most of what these copies hold is in the book, or was at one of its builds. */
  private async isVersion(copies: readonly FileCopy[]): Promise<boolean> {
    const digests = await (this.digests ??= this.knownDigests());
    const rows = new Set(this.plan.inputs.book.workbooks.flatMap(tellingTexts));
    const held: string[][] = [];
    for (const { to } of copies) {
      const bytes = await readBytes(to, shownPath(to));
      const texts = await readWorkbook(bytes, to).then(tellingTexts, (error: unknown) => {
        if (isRefusal(error)) return [];
        throw error;
      });
      if (digests.has(digestOf(bytes))) for (const row of texts) rows.add(row);
      held.push(texts);
    }
    return areMostlyIn(held.flat(), rows);
  }

  private async knownDigests(): Promise<Set<string>> {
    const { home, files } = this.plan.inputs;
    const digests = new Set<string>();
    for (const id of await listBuilds(home)) {
      // The history may be shared with another book, whose files have other names.
      for (const { path, sha256 } of (await indexOfBuild(home, id))?.files ?? [])
        if (files.has(path)) digests.add(sha256);
    }
    return digests;
  }
}
