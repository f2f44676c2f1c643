import { viewOf } from "../zip/bytes.ts";
import { ASCII, type Markup } from "./markup.ts";
import { decodeUtf8 } from "./parse.ts";

/** With more digits, a float no longer holds every whole number. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const FIRST_NON_ASCII = 0x80;
const LETTERS = 26;
/** A power of two. */
const KNOWN_TEXTS = 16_384;
const LONGEST_KNOWN = 200;

/** The texts that were read lately, by a hash of their bytes. A book repeats its words, which then share one string. */
export class KnownTexts {
  private readonly texts = new Array<string>(KNOWN_TEXTS).fill("");

  /** For bytes of ASCII. */
  textOf(bytes: Uint8Array, start: number, end: number, hash: number): string {
    const slot = (hash ^ (hash >>> 14)) & (KNOWN_TEXTS - 1);
    const known = this.texts[slot] ?? "";
    let isSame = known.length === end - start;
    for (let at = start; isSame && at < end; at++) isSame = known.charCodeAt(at - start) === bytes[at];
    return isSame ? known : (this.texts[slot] = asciiText(bytes.subarray(start, end)));
  }
}

/** Several times quicker than a `TextDecoder` on a few bytes. */
const asciiText = (bytes: Uint8Array): string => Reflect.apply(String.fromCharCode, undefined, bytes) as string;

/** Steps through XML in UTF-8. Each method moves past what it reads, and stays where it is if that does not come next. */
export class XmlCursor {
  at = 0;
  private readonly view: DataView;
  private readonly end: number;

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.end = bytes.length;
  }

  get isAtEnd(): boolean {
    return this.at >= this.end;
  }

  skipByte(byte: number): boolean {
    if (this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  skip(markup: Markup): boolean {
    if (!markup.isAt(this.view, this.at, this.end)) return false;
    this.at += markup.length;
    return true;
  }

  /** Skips the bytes that `allowed` marks, and says whether there were any. */
  skipAll(allowed: Uint8Array): boolean {
    const { bytes, at: start } = this;
    let at = start;
    while (allowed[bytes[at] ?? 0] === 1) at++;
    this.at = at;
    return at > start;
  }

  /** The number that digits spell, or -1 without any. */
  digits(): number {
    const { bytes, at: start } = this;
    let at = start;
    let number = 0;
    for (let digit; (digit = (bytes[at] ?? 0) - ASCII.zero) >= 0 && digit <= 9; at++) number = number * 10 + digit;
    this.at = at;
    return at > start ? number : -1;
  }

  /** The column that capitals spell, or -1 without any. */
  column(): number {
    const { bytes } = this;
    let number = 0;
    for (let letter; (letter = (bytes[this.at] ?? 0) - ASCII.capitalA) >= 0 && letter < LETTERS; this.at++) {
      number = number * LETTERS + letter + 1;
    }
    return number - 1;
  }

  /** A short numeral such as `-12.5` and then `end`, or NaN. One division of exact floats rounds as `Number` does. */
  numeralThen(end: Markup): number {
    const start = this.at;
    const sign = this.skipByte(ASCII.minus) ? -1 : 1;
    const whole = this.digits();
    const point = this.at;
    const fraction = this.skipByte(ASCII.point) ? this.digits() : 0;
    const scale = POWERS_OF_TEN[Math.max(this.at - point - 1, 0)] ?? NaN;
    if (whole >= 0 && fraction >= 0 && this.at - start <= EXACT_DIGITS && this.skip(end)) {
      return (sign * (whole * scale + fraction)) / scale;
    }
    this.at = start;
    return NaN;
  }

  /** The text up to the next `<`, if it is short and in ASCII, and has no entity, escape or control character. */
  plainText(known: KnownTexts): string | undefined {
    const { bytes, at: start } = this;
    let at = start;
    let hash = 0;
    for (let byte; (byte = bytes[at] ?? 0) !== ASCII.lessThan; at++) {
      if (byte < ASCII.space || byte >= FIRST_NON_ASCII || byte === ASCII.ampersand) return undefined;
      if (byte === ASCII.underscore && bytes[at + 1] === ASCII.x) return undefined;
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    if (at - start > LONGEST_KNOWN) return undefined;
    this.at = at;
    return known.textOf(bytes, start, at, hash);
  }

  /** The text up to the next `<`, as it is written. */
  rawText(): string {
    return this.textTo(this.bytes.indexOf(ASCII.lessThan, this.at));
  }

  /** All up to the next such tag, as it is written. */
  textBefore(tag: Markup): string {
    let at = this.at;
    while (at < this.end && !tag.isAt(this.view, at, this.end)) at++;
    return this.textTo(at);
  }

  private textTo(found: number): string {
    const end = found < 0 ? this.end : found;
    const text = decodeUtf8(this.bytes.subarray(this.at, end));
    this.at = end;
    return text;
  }
}
