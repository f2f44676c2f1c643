// Runs in the worker, and is fetched with the first OneBook.
import { type Day, makeOneBook, type Problem } from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import { fileBytes } from "../worker/xlsx.ts";

export interface OneBookRequest {
  readonly withRecords: boolean;
  /** The last day of the period to close. */
  readonly cutOff?: Day;
}

export interface OneBookFile {
  readonly bytes: Uint8Array;
  readonly keptCount: number;
  readonly caveats: readonly string[];
}

export type MadeOneBook = OneBookFile | { readonly problem: Problem };

export async function oneBookFile(cache: BookCache, { withRecords, cutOff }: OneBookRequest): Promise<MadeOneBook> {
  const made = makeOneBook(cache.ledger(), { withRecords, cutOff: cutOff === undefined ? undefined : { day: cutOff } });
  if ("problem" in made) return made;
  return { bytes: await fileBytes(made.report), keptCount: made.keptCount, caveats: made.caveats };
}
