import type { Archive } from "../archive.ts";
import { tooLarge } from "../errors.ts";
import { ASCII } from "../xml/markup.ts";
import { checkUnpackedSize } from "../zip/unpack.ts";

/** As many as a book may have records. Any allowance for other rows would let a book just over that limit fill the memory. */
const MOST_ROWS = 5_000_000;
const MOST_CELLS = 100_000_000;
/** Sheets smaller than this cannot reach a limit, and fit in memory whatever they hold. */
const SAFE_BYTES = 128_000_000;

/** Short names as numbers, a byte a letter. */
const [V, IS, ROW] = [0x76, 0x6973, 0x726f77];

/** Counts the filled rows and cells of a workbook, and stops the reading at a limit. */
export class Tally {
  private rows = 0;
  private cells = 0;

  /** `earlierRows` are those of the book's other workbooks. */
  constructor(private readonly earlierRows = 0) {}

  addRow(cells: number): void {
    this.rows++;
    this.cells += cells;
    this.check(0);
  }

  check(moreCells: number): void {
    if (this.rows > MOST_ROWS) throw tooLarge("has over 5,000,000 rows");
    if (this.earlierRows + this.rows > MOST_ROWS) throw tooLarge("takes the book over 5,000,000 rows");
    if (this.cells + moreCells > MOST_CELLS) throw tooLarge("has over 100,000,000 cells");
  }
}

/** Counts large sheets before they are read: by the time that reading reached a limit, memory would be gone. */
export async function checkLimits(archive: Archive, parts: readonly string[], earlierRows?: number): Promise<void> {
  const size = parts.reduce((sum, part) => sum + archive.entry(part).size, 0);
  checkUnpackedSize(size);
  if (size <= SAFE_BYTES) return;
  const tally = new Tally(earlierRows);
  for (const part of parts) {
    const counter = new EndTagCounter(tally);
    for await (const chunk of archive.bytes(part)) counter.count(chunk);
  }
}

/** Knows a filled cell by its `</v>` or `</is>`, and the end of a row by `</row>`. */
class EndTagCounter {
  private cells = 0;
  private last = 0;
  /** The letters so far of the end tag that is being read, or -1 outside one. */
  private name = -1;

  constructor(private readonly tally: Tally) {}

  count(bytes: Uint8Array): void {
    let { cells, last, name } = this;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] ?? 0;
      if (name < 0) {
        if (byte === ASCII.slash && last === ASCII.lessThan) name = 0;
      } else if (byte !== ASCII.greaterThan) {
        name = byte === ASCII.colon ? 0 : ((name << 8) | byte) & 0x3fffffff;
      } else {
        if (name === V || name === IS) cells++;
        else if (name === ROW && cells > 0) {
          this.tally.addRow(cells);
          cells = 0;
        }
        name = -1;
      }
      last = byte;
    }
    this.tally.check(cells);
    Object.assign(this, { cells, last, name });
  }
}
