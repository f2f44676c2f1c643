import { type Book, nameKey, type SkippedFile, type Workbook } from "../engine/index.ts";
import { compileBook } from "./build.ts";

/** How many records each account has on each open day. A OneBook words its rows anew, so they cannot be compared. */
function recordCounts(book: Book): Map<string, number> {
  const counts = new Map<string, number>();
  const {
    accounts,
    journal: { closedThrough },
  } = compileBook(book);
  for (const account of accounts) {
    for (const record of account.records) {
      const day = account.day(record);
      // A closing makes records of its own, for the opening balances.
      if (closedThrough !== undefined && (day === undefined || day <= closedThrough)) continue;
      const key = `${nameKey(account.name)} ${day}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  return counts;
}

/**
 * A OneBook keeps our mark when its owner goes on in it, so a folder skips it. To read it could count everything twice,
 * but one with records that the book lacks is not passed over quietly.
 */
export function flagContinued(book: Book, oneBooks: readonly Workbook[]): Book {
  if (oneBooks.length === 0) return book;
  const known = recordCounts(book);
  const continued = oneBooks
    .filter((oneBook) =>
      [...recordCounts({ workbooks: [oneBook] })].some(([key, count]) => count > (known.get(key) ?? 0)),
    )
    .map(({ path }) => path);
  const reason =
    "it began as a OneBook, but it has records that this book lacks. If you have gone on in it, build it by its name. " +
    "If not, start its name with x";
  const flag = (file: SkippedFile): SkippedFile =>
    continued.includes(file.path) ? { ...file, reason, isMissed: true } : file;
  return { ...book, attachments: book.attachments?.map((each) => ({ ...each, skipped: each.skipped?.map(flag) })) };
}
