import { joinBytes, viewOf } from "../zip/bytes.ts";
import { asciiSet, ASCII, type Markup, WORD_BYTES } from "./markup.ts";

const FIRST_ROOM = 16_384;
/** For one UTF-16 unit. */
const MOST_BYTES = 3;
const LARGEST_INTEGER = 0x7fffffff;
const MOST_DIGITS = 10;
/** The printable ASCII that needs no escape. */
const IS_PLAIN = asciiSet(/[ !#-%'-;=?-~]/);

const encoder = new TextEncoder();

/** Gathers XML as UTF-8, with no string for what a sheet has millions of. */
export class XmlOutput {
  length = 0;
  private room = FIRST_ROOM;
  private bytes = new Uint8Array(FIRST_ROOM);
  private view = viewOf(this.bytes);

  private makeRoom(more: number): void {
    if (this.length + more > this.room) this.enlarge(more);
  }

  private enlarge(more: number): void {
    this.bytes = joinBytes([this.bytes, new Uint8Array(Math.max(this.room, more))]);
    this.room = this.bytes.length;
    this.view = viewOf(this.bytes);
  }

  /** All that was written since the last time. */
  take(): Uint8Array {
    const chunk = this.bytes.slice(0, this.length);
    this.length = 0;
    return chunk;
  }

  /** Ready-made XML. */
  text(xml: string): void {
    this.makeRoom(xml.length * MOST_BYTES);
    this.length += encoder.encodeInto(xml, this.bytes.subarray(this.length)).written;
  }

  markup(markup: Markup): void {
    this.makeRoom(markup.length + WORD_BYTES);
    markup.copyTo(this.view, this.length);
    this.length += markup.length;
  }

  /** Writes a text unless it needs an escape, is not in ASCII or has a space at either end. Says whether it did. */
  plainText(text: string): boolean {
    this.makeRoom(text.length);
    const { bytes, length: start } = this;
    let before = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (IS_PLAIN[code] !== 1 || (code === ASCII.x && before === ASCII.underscore)) return false;
      bytes[start + at] = before = code;
    }
    if (bytes[start] === ASCII.space || before === ASCII.space) return false;
    this.length += text.length;
    return true;
  }

  /** A finite number, spelled as `String` spells it. Nearly all are whole cents, which need no string. */
  number(value: number): void {
    const cents = Math.round(value * 100);
    if (cents / 100 !== value || Math.abs(cents) > LARGEST_INTEGER) return this.ascii(String(value));
    if (cents < 0) this.byte(ASCII.minus);
    const size = Math.abs(cents) | 0;
    this.digits((size / 100) | 0);
    if (size % 100 === 0) return;
    this.byte(ASCII.point);
    this.byte(ASCII.zero + (((size % 100) / 10) | 0));
    if (size % 10 > 0) this.byte(ASCII.zero + (size % 10));
  }

  /** A whole number from 0 to 2^31 - 1. */
  digits(whole: number): void {
    this.makeRoom(MOST_DIGITS);
    const { bytes, length: start } = this;
    let end = start + 1;
    for (let power = 10; power <= whole; power *= 10) end++;
    for (let at = end - 1, rest = whole | 0; at >= start; at--, rest = (rest / 10) | 0) {
      bytes[at] = ASCII.zero + (rest % 10);
    }
    this.length = end;
  }

  /** Writes again at most `WORD_BYTES` of what was written since the last `take`. */
  repeat(start: number, length: number): void {
    this.makeRoom(WORD_BYTES);
    this.view.setUint32(this.length, this.view.getUint32(start));
    this.view.setUint32(this.length + WORD_BYTES / 2, this.view.getUint32(start + WORD_BYTES / 2));
    this.length += length;
  }

  byte(byte: number): void {
    this.makeRoom(1);
    this.bytes[this.length++] = byte;
  }

  private ascii(text: string): void {
    for (let at = 0; at < text.length; at++) this.byte(text.charCodeAt(at));
  }
}
