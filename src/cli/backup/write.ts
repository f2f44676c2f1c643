import { mkdir, rename, stat, utimes } from "node:fs/promises";
import { dirname, join } from "node:path";
import { list, readBytes, shownPath, statsOf } from "../../node/disk.ts";
import { trying } from "../../node/failure.ts";
import { type Staging, writeFiles } from "../../node/staging.ts";
import { buildName, dayName } from "../history.ts";
import { showProgress } from "../output/terminal.ts";
import type { BackupPlan, FileCopy } from "./plan.ts";
import type { BackupRecord } from "./record.ts";
import { type BackupWork, originalBytes } from "./survey.ts";

/** No book reads a subfolder, so what lies here counts nowhere. */
const EARLIER = "tallyrow-earlier";

/** Where one run keeps each file that gives way. */
export class EarlierFiles {
  count = 0;

  private constructor(readonly folder: string) {}

  static async of({ folder }: BackupPlan): Promise<EarlierFiles> {
    const [taken, day] = [await list(join(folder, EARLIER)), dayName(new Date())];
    let number = 0;
    while (taken.includes(buildName({ day, number }))) number++;
    return new EarlierFiles(join(folder, EARLIER, buildName({ day, number })));
  }

  /** The file stays in place until its successor is whole. */
  async keepCopy(staging: Staging, { place, to }: FileCopy): Promise<void> {
    await staging.create(join(this.folder, place), await readBytes(to, shownPath(to)));
    this.count++;
  }

  async take({ place, to }: FileCopy): Promise<void> {
    await makeFolder(dirname(join(this.folder, place)));
    await trying("remove", shownPath(to), () => rename(to, join(this.folder, place)));
    this.count++;
  }
}

const makeFolder = (path: string): Promise<unknown> =>
  trying("write", shownPath(path), () => mkdir(path, { recursive: true }));

/** Nothing changes until all of `copies` are written, so a full disk leaves the earlier backup whole. */
async function exchange(copies: readonly FileCopy[], gone: readonly FileCopy[], earlier: EarlierFiles): Promise<void> {
  await writeFiles(async (staging) => {
    const links: FileCopy[] = [];
    for (const copy of copies) {
      showProgress(`Copying ${shownPath(copy.from)}…`);
      const [bytes, old] = [await originalBytes(copy), await statsOf(copy.to)];
      if (old?.isFile()) {
        await earlier.keepCopy(staging, copy);
        await staging.replace(copy.to, bytes);
      } else {
        // To write through a link would change a file outside the backup.
        if (old) links.push(copy);
        await staging.create(copy.to, bytes);
      }
    }
    for (const copy of [...gone, ...links]) await earlier.take(copy);
  });
  // Some disks refuse times.
  for (const { from, to } of copies)
    await stat(from)
      .then(({ atime, mtime }) => utimes(to, atime, mtime))
      .catch(() => undefined);
}

export async function writeBackup(plan: BackupPlan, work: BackupWork, record: BackupRecord): Promise<EarlierFiles> {
  const { toCopy, toSetAside, claimed } = work;
  const earlier = await EarlierFiles.of(plan);
  const history = new Set(plan.history);
  // The record comes first, so that after a crash the next run knows every file as its own.
  await record.save([...claimed, ...toSetAside]);
  for (const { to } of plan.folders) await makeFolder(to);
  await exchange(
    toCopy.filter((copy) => !history.has(copy)),
    toSetAside,
    earlier,
  );
  for (const copy of toCopy.filter((each) => history.has(each))) await exchange([copy], [], earlier);
  await record.save(claimed);
  return earlier;
}
