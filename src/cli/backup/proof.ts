// Builds the backup, and compares it with the book.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { type Compilation, countProblems } from "../../engine/index.ts";
import { compileBook } from "../../node/build.ts";
import { isWithin, realPlace, shownPath } from "../../node/disk.ts";
import { isRefusal } from "../../node/failure.ts";
import type { Inputs } from "../../node/inputs.ts";
import { load } from "../../node/load.ts";
import { lazyResult } from "../../node/result.ts";
import { type BackupPlan, lacking } from "./plan.ts";

/** Every figure that `build --format json` would print, and the number of errors. */
function figuresOf(compilation: Compilation): string {
  const { accounts, statements, reconciliations } = lazyResult(compilation);
  const hash = createHash("sha256").update(
    JSON.stringify([statements, reconciliations, countProblems(compilation, "error")]),
  );
  for (const { records, ...account } of accounts) {
    hash.update(JSON.stringify(account));
    for (const record of records) hash.update(JSON.stringify(record));
  }
  return hash.digest("hex");
}

/** A backup that leans on the originals builds only while they are there. */
async function pathsOutside({ folder }: BackupPlan, { book, files, base }: Inputs): Promise<string[]> {
  const real = await realPlace(folder);
  const asked = (book.attachments ?? []).map(({ path }) => resolve(base, path));
  const outside: string[] = [];
  for (const path of [...asked, ...[...files.values()].map((file) => file.path)]) {
    if (!isWithin(real, await realPlace(path)) && !outside.some((other) => isWithin(other, path))) outside.push(path);
  }
  return outside;
}

/** Why the backup does not build to the book's figures, in sentences. None if it does. */
export async function disproveBackup(plan: BackupPlan, book: Compilation): Promise<string[]> {
  const copy = await load(plan.starts.map(({ to }) => to)).catch((error: unknown) => {
    if (isRefusal(error)) return error.message;
    throw error;
  });
  if (typeof copy === "string") return [`The backup does not build. ${copy}`];
  const outside = await pathsOutside(plan, copy);
  if (outside.length > 0) {
    return outside.map(
      (path) =>
        `The backup would read ${shownPath(path)}, which is outside it. If a row gives a full path, start it from its workbook's folder instead.`,
    );
  }
  if (figuresOf(compileBook(copy.book)) === figuresOf(book)) return [];
  const planned = new Set(plan.files.map(({ to }) => to));
  const strangers = [...copy.files.values()].filter(({ path }) => !planned.has(path));
  return [
    "The backup does not build to the book's figures.",
    ...strangers.map(
      ({ path }) => `${shownPath(path)} is no part of the book, but would be read with it. Move it, and back up again.`,
    ),
    ...lacking(copy).map(
      (name) => `The backup lacks ${name}. If that is a link to another of the book's files, remove its row.`,
    ),
  ];
}
