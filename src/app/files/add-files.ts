import type { App } from "../app.ts";
import { isSameFileName } from "./file-name.ts";
import type { FileKind, PickedFile } from "./picked-files.ts";

/** Adds files to the book. One that cannot be read, or that would be counted twice, is refused. */
export async function addFiles(app: App, picked: readonly File[], kind: FileKind): Promise<void> {
  await app.notices.attempt("The file was not added", async () => {
    const refusals: string[] = [];
    for (const file of picked) {
      const refusal = await addFile(app, file, kind);
      if (refusal) refusals.push(refusal);
    }
    if (refusals.length === 0) return;
    const title = refusals.length === 1 ? "A file was not added" : "Some files were not added";
    await app.notices.tell({ tone: "error", title, lines: refusals });
  });
}

/** Gives a remembered file its content. A file with another name is refused: beside the old one it could count twice. */
export async function pickAgain(app: App, { name, kind }: PickedFile, picked: readonly File[]): Promise<void> {
  const other = picked.find((file) => !isSameFileName(file.name, name));
  if (!other) return addFiles(app, picked, kind);
  const remedy = `If ${name} has been renamed, leave it out, and add ${other.name} under More, Other files.`;
  await app.notices.tell({ tone: "error", title: `That is not ${name}`, lines: [remedy] });
}

export async function removeFile(app: App, name: string): Promise<void> {
  await app.notices.attempt("The file was not removed", () => app.files.remove(name));
}

export async function confirmFile(app: App, name: string): Promise<void> {
  await app.notices.attempt("The file was not confirmed", () => app.files.confirm(name));
}

/** Resolves to why the file was refused, if it was. */
async function addFile({ excel, book, files }: App, file: File, kind: FileKind): Promise<string | undefined> {
  if (isSameFileName(file.name, await excel.name())) {
    return `${file.name} has this workbook's name, and this workbook is always read. If it is another file, rename it.`;
  }
  const known = (await files.load()).filter((other) => other.kind === kind);
  const others = known.filter((other) => !isSameFileName(other.name, file.name));
  const { imprint } = known.find((other) => isSameFileName(other.name, file.name)) ?? {};
  const found = await book.ask((worker) => worker.vetFile({ name: file.name, kind, blob: file, imprint }, others));
  if (typeof found === "string") return found;
  await files.add(file, kind, found.isOther ? { imprint, newcomer: found.imprint } : { imprint: found.imprint });
  return undefined;
}
