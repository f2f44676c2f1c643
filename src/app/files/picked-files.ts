import type { Problem } from "../../engine/index.ts";
import type { Spreadsheet } from "../../excel/index.ts";
import { isObject, Setting } from "../settings.ts";
import { Store } from "../store.ts";
import { isSameFileName } from "./file-name.ts";

export type FileKind = "workbook" | "styles";

/** Enough of a workbook's records to know it again. A browser tells nothing of a file's folder. */
export interface Imprint {
  readonly count: number;
  /** Hashes of some of them. */
  readonly sample: readonly number[];
}

interface RememberedFile {
  readonly name: string;
  readonly kind: FileKind;
  /** The first release stored none. */
  readonly imprint?: Imprint;
  /** That of another file of this name, which has been picked since and not yet confirmed. */
  readonly newcomer?: Imprint;
}

export interface PickedFile extends RememberedFile {
  /** Left out until the user picks the file again: an add-in cannot open a file by its name. */
  readonly blob?: Blob;
}

const isRemembered = (stored: unknown): stored is RememberedFile =>
  isObject(stored) && typeof stored.name === "string" && (stored.kind === "workbook" || stored.kind === "styles");

const imprintIn = (stored: unknown): Imprint | undefined =>
  isObject(stored) && typeof stored.count === "number" && Array.isArray(stored.sample)
    ? { count: stored.count, sample: stored.sample.map(Number) }
    : undefined;

const filesIn = (stored: unknown): RememberedFile[] =>
  (Array.isArray(stored) ? stored : [])
    .filter(isRemembered)
    .map((file) => ({ ...file, imprint: imprintIn(file.imprint), newcomer: imprintIn(file.newcomer) }));

/** The other workbooks of the book, and its style template. The workbook remembers their names. */
export class PickedFiles {
  readonly list = new Store<readonly PickedFile[]>([]);
  readonly #names: Setting<readonly RememberedFile[]>;
  readonly #blobs = new Map<string, Blob>();

  constructor(excel: Spreadsheet) {
    this.#names = new Setting<readonly RememberedFile[]>(excel, "files", filesIn);
    this.#names.value.subscribe(() => {
      this.list.set(this.#names.value.get().map((file) => ({ ...file, blob: this.#blobs.get(file.name) })));
    });
  }

  async load(): Promise<readonly PickedFile[]> {
    await this.#names.load();
    return this.list.get();
  }

  /** A file takes the place of one with its name, and a template that of any other. */
  async add(file: File, kind: FileKind, imprints: Pick<RememberedFile, "imprint" | "newcomer">): Promise<void> {
    const others = (await this.#names.load()).filter(
      (other) => !isSameFileName(other.name, file.name) && !(kind === "styles" && other.kind === "styles"),
    );
    this.#blobs.set(file.name, file);
    await this.#names.save([...others, { name: file.name, kind, ...imprints }]);
  }

  /** The file that was picked last is the one to know from now on. */
  async confirm(name: string): Promise<void> {
    const confirmed = ({ newcomer, ...file }: RememberedFile): RememberedFile => ({
      ...file,
      imprint: newcomer ?? file.imprint,
    });
    await this.#names.save((await this.#names.load()).map((file) => (file.name === name ? confirmed(file) : file)));
  }

  async remove(name: string): Promise<void> {
    const others = (await this.#names.load()).filter((other) => other.name !== name);
    this.#blobs.delete(name);
    await this.#names.save(others);
  }
}

/** It has not been picked since the workbook was opened, or can no longer be read. */
export const isMissingFile = ({ name, blob }: PickedFile, problems: readonly Problem[]): boolean =>
  !blob || problems.some(({ code, at }) => code === "missing-file" && at.file === name && !("sheet" in at));
