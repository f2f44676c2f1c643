// SheetJS never stops reading a text whose length lies past the end of its record, so such records are refused first.
import { damaged } from "../errors.ts";

/** By type: how long a record must be to hold its text's length. */
const SHORTEST: Readonly<Record<number, number>> = {
  0x04: 8,
  0x204: 8,
  0xd6: 8,
  0x85: 8,
  0x41e: 4,
  0x207: 2,
  0x07: 2,
  0x1e: 2,
  0x8f: 5,
  0xfc: 8,
};

export function checkTextRecord(type: number, length: number, isExcel2: boolean): void {
  const shortest = isExcel2 && type === 0x07 ? 1 : (SHORTEST[type] ?? 0);
  if (length < shortest) throw damaged("a text is cut short");
}

/** The table of shared texts, in its records. A text that goes on in the next record says again how wide its letters are. */
export function checkSharedTexts(pieces: readonly Uint8Array[]): void {
  const table = new Uint8Array(pieces.reduce((total, { length }) => total + length, 0));
  const starts = new Set<number>();
  pieces.reduce((start, piece) => {
    table.set(piece, start);
    starts.add(start);
    return start + piece.length;
  }, 0);
  let at = 4;
  const take = (size: number): number => {
    if ((at += size) > table.length) throw damaged("a text is cut short");
    return table.subarray(at - size, at).reduceRight((number, byte) => number * 256 + byte, 0);
  };
  for (let left = pieces.length > 0 ? take(4) : 0; left > 0 && at < table.length; left--) {
    const [letters, flags] = [take(2), take(1)];
    const after = (flags & 8 ? 4 * take(2) : 0) + (flags & 4 ? take(4) : 0);
    let isWide = (flags & 1) !== 0;
    for (let letter = 0; letter < letters; letter++) {
      if (starts.has(at)) isWide = take(1) !== 0;
      at += isWide ? 2 : 1;
    }
    if (at > table.length) throw damaged("a text is cut short");
    at += after;
  }
}
