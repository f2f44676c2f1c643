import { join } from "node:path";
import { compareText } from "../../engine/index.ts";
import { find, readBytes, shownPath, statsOf } from "../../node/disk.ts";
import { writeFiles } from "../../node/staging.ts";
import { listOf, parsedJson, shaped, staysInside, text } from "../../node/stored-json.ts";
import type { BackupPlan, FileCopy } from "./plan.ts";

/** Hidden, so that no book reads it. The first release wrote none. */
export const RECORD_NAME = ".tallyrow-backup.json";

/** What a backup's folder remembers of a book. Add to this, and never change a meaning. */
interface RecordedBook {
  /** The full paths that named it. */
  readonly paths: readonly string[];
  readonly files: readonly RecordedFile[];
}

type RecordedFile = Pick<FileCopy, "place" | "from">;

const isRecord = shaped({
  books: listOf(shaped({ paths: listOf(text), files: listOf(shaped({ place: staysInside, from: text })) })),
});

/** Whose files a backup's folder holds, and where each came from. Several books may share the folder. */
export class BackupRecord {
  /** Nothing if this book is new here, or has moved since. */
  readonly own: readonly RecordedFile[] | undefined;
  readonly others: readonly RecordedBook[];
  private readonly paths: readonly string[];

  private constructor(
    private readonly plan: BackupPlan,
    private saved: string,
  ) {
    const stored = parsedJson(saved);
    const { books } = isRecord(stored) ? (stored as { books: RecordedBook[] }) : { books: [] };
    this.paths = plan.starts.map(({ from }) => from).sort(compareText);
    const own = books.find(({ paths }) => paths.join("\n") === this.paths.join("\n"));
    this.own = own?.files;
    this.others = books.filter((book) => book !== own);
  }

  /** One that is damaged counts as none: the files themselves then show whose they are. */
  static async read(plan: BackupPlan): Promise<BackupRecord> {
    const path = join(plan.folder, RECORD_NAME);
    return new BackupRecord(
      plan,
      (await find(path)) ? new TextDecoder().decode(await readBytes(path, shownPath(path))) : "",
    );
  }

  /** The paths from which the file at this place has been copied. */
  originsOf(place: string): string[] {
    const files = [...(this.own ?? []), ...this.others.flatMap((book) => book.files)];
    return files.filter((file) => file.place === place).map(({ from }) => from);
  }

  /** Names these files as the book's. Any other that is still there stays on record as it is. */
  async save(files: readonly RecordedFile[]): Promise<void> {
    const { folder } = this.plan;
    const origins = new Map(files.map(({ place, from }) => [place, from]));
    const standing = async (recorded: readonly RecordedFile[]): Promise<RecordedFile[]> => {
      const isThere = await Promise.all(recorded.map(({ place }) => statsOf(join(folder, place))));
      return recorded.filter(({ place, from }, index) => isThere[index] && (origins.get(place) ?? from) === from);
    };
    const earlier = (await standing(this.own ?? [])).filter(({ place }) => !origins.has(place));
    const own = [...earlier, ...files.map(({ place, from }) => ({ place, from }))];
    const books = [{ paths: this.paths, files: own.sort((a, b) => compareText(a.place, b.place)) }];
    for (const book of this.others) books.push({ ...book, files: await standing(book.files) });
    const json = `${JSON.stringify({ books: books.filter((book) => book.files.length > 0) }, undefined, 2)}\n`;
    if (json !== this.saved) await writeFiles((staging) => staging.replace(join(folder, RECORD_NAME), json));
    this.saved = json;
  }
}
