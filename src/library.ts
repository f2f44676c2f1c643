// The package's library. Whatever is exported here must keep working for ever.
import { resolve } from "node:path";
import { type Compilation, layOut } from "./engine/index.ts";
import { checkReportPath, compileBook, reportContent } from "./node/build.ts";
import type { Inputs } from "./node/inputs.ts";
import { load } from "./node/load.ts";
import type { Result } from "./node/result-types.ts";
import { lazyResult } from "./node/result.ts";
import { staged } from "./node/staging.ts";

export type * from "./node/result-types.ts";

/** A book's files as they were when `readBook` read them. */
export interface Book {
  /** Every file that was read, by the name that problems give it. */
  readonly files: readonly string[];
}

const opened = new WeakMap<Book, { readonly inputs: Inputs; compilation?: Compilation }>();

function open(book: Book): { inputs: Inputs; compilation: Compilation } {
  const state = opened.get(book);
  if (!state) throw new TypeError("Expected a book that readBook gave");
  return { inputs: state.inputs, compilation: (state.compilation ??= compileBook(state.inputs.book)) };
}

/**
 * Reads workbooks, or folders of them, as one book, with every file that its rows ask for.
 * Rejects if a path is missing or a named workbook is unreadable, with a message that is fit to show.
 */
export async function readBook(paths: string | readonly string[]): Promise<Book> {
  const inputs = await load(typeof paths === "string" ? [paths] : paths);
  const book = { files: [...inputs.files.keys()] };
  opened.set(book, { inputs });
  return book;
}

/** The accounts and problems, as `tallyrow build --format json` prints them. Mistakes in the book never throw. */
export function compile(book: Book): Result {
  const result = lazyResult(open(book).compilation);
  return { ...result, accounts: result.accounts.map((account) => ({ ...account, records: [...account.records] })) };
}

/** Writes the report to an .xlsx file, whole or not at all. It refuses to replace a workbook that holds commands. */
export async function writeReport(book: Book, path: string): Promise<void> {
  const { inputs, compilation } = open(book);
  await checkReportPath(path, inputs);
  await staged((staging) => staging.replace(resolve(path), reportContent(layOut(compilation))));
}
