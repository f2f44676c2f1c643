import { EXCEL } from "../engine/index.ts";

/** A 64-bit hash in two 32-bit lanes. It tells an accident from no change, and is no defence against a forger. */
export class Hash {
  low = 0x811c9dc5;
  high = 0x9e3779b9;

  addInteger(integer: number): this {
    this.low = Math.imul(this.low ^ integer, 0x85ebca6b);
    this.low ^= this.low >>> 15;
    this.high = Math.imul(this.high ^ integer, 0xc2b2ae35);
    this.high ^= this.high >>> 13;
    return this;
  }

  addText(text: string): this {
    for (let index = 0; index < text.length; index++) this.addInteger(text.charCodeAt(index));
    return this.addInteger(text.length);
  }

  toString(): string {
    return [this.low, this.high].map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

/** What Excel takes for a cell, and gives back as its `formulas`. */
export type Scalar = string | number | boolean;

/** A hash of a tab's cells that does not depend on the order in which they are added. Marks store it: never change it. */
export class CellsHash {
  readonly #sum = new Hash();

  /** Goes on from a hash that a mark has stored. */
  static from(text: string): CellsHash {
    const hash = new CellsHash();
    [hash.#sum.low, hash.#sum.high] = [parseInt(text.slice(0, 8), 16), parseInt(text.slice(8), 16)];
    return hash;
  }

  /** With a `sign` of -1, it takes away a cell that was added. */
  add(row: number, column: number, content: Scalar, sign: 1 | -1 = 1): this {
    if (content === "") return this;
    const cell = new Hash().addInteger(row).addInteger(column).addText(spelling(content));
    this.#sum.low = (this.#sum.low + sign * cell.low) | 0;
    this.#sum.high = (this.#sum.high + sign * cell.high) | 0;
    return this;
  }

  toString(): string {
    return this.#sum.toString();
  }
}

/** Leaves out what Excel may change by itself: digits past the 15th, control characters, and how a formula is spelt. */
function spelling(content: Scalar): string {
  if (typeof content === "number")
    return `n${Number.isInteger(content) && Math.abs(content) < 1e15 ? content : Number(content.toPrecision(EXCEL.digits))}`;
  if (typeof content === "boolean") return `b${content}`;
  if (content.startsWith("=")) return content.toUpperCase().replace(/_XL[A-Z]{2}\.|[\s'@]/g, "");
  return `t${content.replace(/[\p{Cc}\p{Cs}\ufffd]/gu, "")}`;
}

/** At most this many bytes of a request hold the value. */
export function wireSize(value: unknown): number {
  if (typeof value !== "string") return typeof value === "number" ? 20 : 6;
  return /^[ !#-[\]-~]*$/.test(value) ? value.length + 4 : 6 * value.length + 4;
}
