import path, { type PlatformPath } from "node:path";
import { type Book, type Day, isPlainStatementName, isStatementName, type Need } from "../engine/index.ts";
import type { ReadOptions } from "../xlsx/index.ts";
import { quickGunzip } from "./zlib.ts";

/** A book, and where it came from. */
export interface Inputs {
  readonly book: Book;
  /** By the book's name for each. The bytes are the very ones that were read, whatever has been saved since. */
  readonly files: ReadonlyMap<string, InputFile>;
  /** The folder that holds the history. */
  readonly home: string;
  /** The folder from which the book's names for its files start. */
  readonly base: string;
}

export interface InputFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface LoadOptions {
  /** Read the formulas of the command tabs too. */
  readonly formulas?: boolean;
  /** The book's day, in place of any `asOf` row's. */
  readonly asOf?: Day | undefined;
  /** Told of each file and folder just before it is looked at, whether or not it is there. */
  readonly onVisit?: (path: string, kind: "file" | "workbooks" | "statements") => void | Promise<void>;
}

export const readOptionsFor = (kind: Need["kind"], { formulas }: LoadOptions): ReadOptions => ({
  gunzip: quickGunzip,
  ...(kind === "styles" ? { everyTab: true, formulas: true, looks: true } : { formulas }),
});

/**
 * What a book calls its files: their paths from one base folder, with `/`. Entry order goes by these names, so they
 * must not depend on the current folder or on the order of the arguments.
 */
export class FileNames {
  readonly base: string;

  /** The base is the nearest folder that holds all of `folders`. */
  constructor(
    folders: readonly string[],
    private readonly paths: PlatformPath = path,
  ) {
    let base = paths.resolve(folders[0] ?? ".");
    const holdsAll = (): boolean => folders.every((folder) => this.within(base, folder) !== undefined);
    while (!holdsAll() && paths.dirname(base) !== base) base = paths.dirname(base);
    this.base = base;
  }

  /** The name of a path, which is absolute or starts from the base. One that leaves the base stays as it was given. */
  nameOf(given: string): string {
    const name = this.within(this.base, this.locate(given)) ?? this.paths.normalize(given);
    return name.replaceAll(this.paths.sep, "/") || ".";
  }

  locate(name: string): string {
    return this.paths.resolve(this.base, name);
  }

  private within(folder: string, other: string): string | undefined {
    const rest = this.paths.relative(folder, other);
    return rest.split(this.paths.sep)[0] === ".." || this.paths.isAbsolute(rest) ? undefined : rest;
  }
}

/** Whether a statement was found in the folder that a row `asked` for, under an ending that other files have too. */
export const mayBeOther = (name: string, asked: string): boolean =>
  !isPlainStatementName(name) && !isStatementName(asked);
