/** Markup is compared and copied eight bytes at a time. They travel as a float, which ASCII never makes NaN. */
export const WORD_BYTES = 8;
const HALF_WORD = 4;

export const ASCII = {
  space: 0x20,
  quote: 0x22,
  ampersand: 0x26,
  minus: 0x2d,
  point: 0x2e,
  slash: 0x2f,
  zero: 0x30,
  colon: 0x3a,
  lessThan: 0x3c,
  greaterThan: 0x3e,
  capitalA: 0x41,
  underscore: 0x5f,
  x: 0x78,
} as const;

/** A piece of ASCII that a sheet's XML repeats for every cell, such as `</v></c>`. */
export class Markup {
  readonly length: number;
  /** The last is filled up with zeros. */
  private readonly words: readonly number[];
  /** Its first and last half word, and its last word. Those at its end overlap what comes before them. */
  private readonly head: number;
  private readonly tail: number;
  private readonly lastWord: number;
  /** The bits of `head` that count. */
  private readonly headMask: number;

  constructor(readonly text: string) {
    const { length } = text;
    const view = new DataView(new ArrayBuffer(length + WORD_BYTES));
    for (let at = 0; at < length; at++) view.setUint8(at, text.charCodeAt(at));
    this.length = length;
    this.words = Array.from({ length: Math.ceil(length / WORD_BYTES) }, (_, at) =>
      view.getFloat64(at * WORD_BYTES, true),
    );
    this.head = view.getInt32(0, true);
    this.tail = view.getInt32(Math.max(length - HALF_WORD, 0), true);
    this.lastWord = view.getFloat64(Math.max(length - WORD_BYTES, 0), true);
    this.headMask = length < HALF_WORD ? (1 << (8 * length)) - 1 : -1;
  }

  /** Whether it stands at `start`, and before `end`. One shorter than half a word is missed at the very end. */
  isAt(view: DataView, start: number, end: number): boolean {
    const { length } = this;
    if (start + Math.max(length, HALF_WORD) > end) return false;
    if ((view.getInt32(start, true) & this.headMask) !== this.head) return false;
    if (length <= HALF_WORD) return true;
    if (length <= WORD_BYTES) return view.getInt32(start + length - HALF_WORD, true) === this.tail;
    for (let at = 0; (at + 1) * WORD_BYTES < length; at++) {
      if (view.getFloat64(start + at * WORD_BYTES, true) !== this.words[at]) return false;
    }
    return view.getFloat64(start + length - WORD_BYTES, true) === this.lastWord;
  }

  /** It may overwrite `WORD_BYTES` beyond its end. */
  copyTo(view: DataView, start: number): void {
    const { words } = this;
    for (let at = 0; at < words.length; at++) view.setFloat64(start + at * WORD_BYTES, words[at] ?? 0, true);
  }
}

/** By byte, 1 for the characters of ASCII that the pattern matches. */
export const asciiSet = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, code) => Number(code < 128 && pattern.test(String.fromCharCode(code))));

/** What both the reader and the writer of a sheet know. */
export const ROW_START = new Markup('<row r="');
export const ROW_END = new Markup("</row>");
export const CELL_START = new Markup("<c");
export const VALUE_END = new Markup("</v></c>");
export const TEXT_END = new Markup("</t></is></c>");
