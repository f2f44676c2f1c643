import { createHash, type Hash, randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { access, constants, link, mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { shownPath } from "./disk.ts";
import { CannotRun, errorCode, fileFailure, trying } from "./failure.ts";

export type FileContent = string | Uint8Array | Iterable<string> | AsyncIterable<Uint8Array>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const isTemporaryName = (name: string): boolean => /^\.tallyrow-[0-9a-f]{16}\.tmp$/.test(name);

export const digestOf = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

export const alreadyThere = (path: string): CannotRun =>
  new CannotRun(`${shownPath(path)} is already there, and was left as it is. Move it, or choose another place.`);

/** Files that are written under temporary names, and take their own only once all of them are whole. */
export class Staging {
  private readonly leftovers = new Set<string>();
  private readonly moves: (() => Promise<void>)[] = [];

  /** A new file: whatever has its name by then is left alone. Gives the digest of its content. */
  create(path: string, content: FileContent): Promise<string> {
    return this.stage(path, (temporary) => writeWhole(temporary, content), moveIfFree);
  }

  /** A file that takes the place and the permissions of an older one, if there is one. */
  async replace(path: string, content: FileContent): Promise<string> {
    const target = await realpath(path).catch(() => path);
    const old = await stat(target).catch(() => undefined);
    if (old) await trying("write", shownPath(path), () => access(target, constants.W_OK));
    return this.stage(target, (temporary) => writeWhole(temporary, content, old?.mode), rename);
  }

  /** A new folder. Its files are given by their paths in it. */
  createFolder(path: string, files: ReadonlyMap<string, FileContent>): Promise<void> {
    const fill = async (temporary: string): Promise<void> => {
      for (const [name, content] of files) {
        await mkdir(dirname(join(temporary, name)), { recursive: true });
        await writeWhole(join(temporary, name), content);
      }
    };
    return this.stage(path, fill, rename);
  }

  /** Takes a name at once, for a file that `replace` will fill. False if another has it. */
  async claim(path: string, text: string): Promise<boolean> {
    await trying("write", shownPath(dirname(path)), () => mkdir(dirname(path), { recursive: true }));
    try {
      const file = await open(path, "wx");
      this.leftovers.add(path);
      await file.writeFile(text).finally(() => file.close());
      return true;
    } catch (error) {
      if (errorCode(error) === "EEXIST") return false;
      throw fileFailure("write", shownPath(path), error);
    }
  }

  async commit(): Promise<void> {
    for (const move of this.moves) await move();
    this.leftovers.clear();
  }

  discard(): void {
    for (const path of this.leftovers) {
      try {
        rmSync(path, { recursive: true, force: true });
      } catch {
        // The failure that led here is the one to report.
      }
    }
  }

  private stage<T>(
    path: string,
    write: (temporary: string) => Promise<T>,
    move: (temporary: string, path: string) => Promise<void>,
  ): Promise<T> {
    const temporary = join(dirname(path), `.tallyrow-${randomBytes(8).toString("hex")}.tmp`);
    this.leftovers.add(temporary);
    this.moves.push(() => trying("write", shownPath(path), () => move(temporary, path)));
    return trying("write", shownPath(path), async () => {
      await mkdir(dirname(path), { recursive: true });
      return write(temporary);
    });
  }
}

/** Puts in place all that `work` stages. If it fails, nothing is left behind. */
export async function staged<T>(work: (staging: Staging) => Promise<T>, staging = new Staging()): Promise<T> {
  try {
    const result = await work(staging);
    await staging.commit();
    return result;
  } finally {
    staging.discard();
  }
}

/** As `staged`, and tidies up after Ctrl+C too. Not for the library, since signals belong to the program. */
export async function writeFiles<T>(work: (staging: Staging) => Promise<T>): Promise<T> {
  const staging = new Staging();
  const stop = (signal: NodeJS.Signals): void => {
    staging.discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    return await staged(work, staging);
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

async function* hashing(content: FileContent, hash: Hash): AsyncGenerator<string | Uint8Array> {
  for await (const chunk of typeof content === "string" || content instanceof Uint8Array ? [content] : content) {
    hash.update(chunk);
    yield chunk;
  }
}

async function writeWhole(path: string, content: FileContent, mode?: number): Promise<string> {
  const hash = createHash("sha256");
  const file = await open(path, "wx", mode);
  try {
    // `open` takes the umask off. Some disks have no permissions to set.
    if (mode !== undefined) await file.chmod(mode).catch(() => undefined);
    await writeFile(file, hashing(content, hash));
    // Otherwise a power cut could leave the new name on an empty file.
    await file.sync();
  } finally {
    await file.close();
  }
  return hash.digest("hex");
}

/** `rename` would replace a file that is there; a hard link refuses to. */
async function moveIfFree(temporary: string, path: string): Promise<void> {
  try {
    // USB sticks and some network drives have no hard links.
    await link(temporary, path).catch(async () => {
      await (await open(path, "wx")).close();
      await rename(temporary, path);
    });
  } catch (error) {
    throw errorCode(error) === "EEXIST" ? alreadyThere(path) : error;
  }
  await rm(temporary, { force: true });
}
