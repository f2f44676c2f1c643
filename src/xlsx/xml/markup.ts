/** Markup is compared and copied eight bytes at a time. They travel as a float, which ASCII never makes NaN. */
export const WORD = 8;

export const BYTES = {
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
  readonly words: readonly number[];

  constructor(readonly text: string) {
    this.length = text.length;
    const view = new DataView(new ArrayBuffer(text.length + WORD));
    for (let at = 0; at < text.length; at++) view.setUint8(at, text.charCodeAt(at));
    this.words = Array.from({ length: Math.ceil(text.length / WORD) }, (_, at) => view.getFloat64(at * WORD, true));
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
