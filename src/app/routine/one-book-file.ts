// Runs in the worker, and is fetched with the first OneBook.
import { type Day, makeOneBook, type Problem } from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import { fileBytes } from "../worker/xlsx.ts";

export interface OneBookRequest {
  readonly withRecords: boolean;
  /** The last day of the period to close. */
  readonly cutOff?: Day;
}

export type MadeOneBook = { readonly bytes: Uint8Array; readonly keptCount: number } | { readonly problem: Problem };

export async function oneBookFile(cache: BookCache, { withRecords, cutOff }: OneBookRequest): Promise<MadeOneBook> {
  const made = makeOneBook(cache.ledger(), { withRecords, cutOff: cutOff === undefined ? undefined : { day: cutOff } });
  return "problem" in made ? made : { bytes: await fileBytes(made.report), keptCount: made.keptCount };
}
