import { type Cell, cellText } from "../language/index.ts";
import { type Day, dayOf, daysInMonth, jointSortKey, monthNumber, partsOf } from "../values/index.ts";

/** Year, Month, Date and SeqNumber, padded: `["2020", "12", "08", "0017"]`. */
export type KeyParts = readonly [string, string, string, string];

export const KEY_PART = { year: 0, month: 1, date: 2, sequence: 3 } as const;

const WIDTHS = [4, 2, 2, 4];
const ZERO = "0".charCodeAt(0);
const DIGITS = /^\d+$/;
const LETTERS_AND_DIGITS = /^[\p{L}\p{M}\p{Nd}]+$/u;

/** Most parts are small numbers, and a million records can share their text. */
const twoDigits = new Array<string | undefined>(10_000);
const fourDigits = new Array<string | undefined>(10_000);

function pad(number: number, part: number): string {
  if (number >= 10_000) return String(number);
  const width = WIDTHS[part] ?? 0;
  return ((width === 2 ? twoDigits : fourDigits)[number] ??= String(number).padStart(width, "0"));
}

/** One part of the standard key, padded; an empty one is 0. Nothing if the cell cannot be one. */
export function readKeyPart(cell: Cell, part: number): string | undefined {
  if (typeof cell === "number" && Number.isInteger(cell) && cell >= 0 && cell < 1e15) return pad(cell, part);
  if (typeof cell === "object") return undefined;
  const text = cellText(cell);
  if (text === "") return pad(0, part);
  if (DIGITS.test(text)) return text.replace(/^0+/, "").padStart(WIDTHS[part] ?? 0, "0");
  const month = part === KEY_PART.month ? monthNumber(text) : undefined;
  if (month !== undefined) return pad(month, part);
  return LETTERS_AND_DIGITS.test(text) ? text : undefined;
}

export function keyOfDay(day: Day, sequence: number | string = 0): KeyParts {
  const { year, month, date } = partsOf(day);
  const last = typeof sequence === "string" ? sequence : pad(sequence, KEY_PART.sequence);
  return [pad(year, KEY_PART.year), pad(month, KEY_PART.month), pad(date, KEY_PART.date), last];
}

/** Reads four cells, or the four parts of `2021.04.05.0041`, padded or not. */
export function readKeyParts(cells: readonly Cell[]): KeyParts | undefined {
  const [year, month, date, sequence] = cells.map(readKeyPart);
  return cells.length === 4 && year && month && date && sequence ? [year, month, date, sequence] : undefined;
}

/** Not `Number` alone, which would take the letters in `1e3` and `0x10` for a number. */
export function keyPartNumber(part: string): number {
  let number = 0;
  for (let index = 0; index < part.length; index++) {
    const digit = part.charCodeAt(index) - ZERO;
    number = digit >= 0 && digit <= 9 ? number * 10 + digit : NaN;
  }
  return number;
}

/** A key as one number that sorts as it does. Nearly every key fits one, which spares a record four texts. */
export type PackedKey = number;

const SEQUENCES = 90_000_000;

function pack(year: number, month: number, date: number, sequence: number): PackedKey {
  const fits = year < 10_000 && month < 100 && date < 100 && sequence < SEQUENCES;
  return fits ? (year * 10_000 + month * 100 + date) * SEQUENCES + sequence : NaN;
}

/** NaN for a key with letters or very long parts. */
export const packKey = (key: KeyParts): PackedKey =>
  pack(keyPartNumber(key[0]), keyPartNumber(key[1]), keyPartNumber(key[2]), keyPartNumber(key[3]));

/** A record's key, packed where that can be done. */
export type RecordKey = KeyParts | PackedKey;

/** As `keyOfDay`, for a record that is about to be made. */
export function recordKeyOfDay(day: Day, sequence = 0): RecordKey {
  const { year, month, date } = partsOf(day);
  const packed = pack(year, month, date, sequence);
  return packed >= 0 ? packed : keyOfDay(day, sequence);
}

const isCount = (cell: Cell): cell is number => typeof cell === "number" && Number.isInteger(cell) && cell >= 0;

/** The usual case at once: number cells that make an ordinary date. NaN for any other cells. */
export function packOrdinaryKey(year: Cell, month: Cell, date: Cell, sequence: Cell = 0): PackedKey {
  if (!isCount(year) || !isCount(month) || !isCount(date) || !isCount(sequence)) return NaN;
  return oddPart(year, month, date) === undefined ? pack(year, month, date, sequence) : NaN;
}

function packedPart(key: PackedKey, part: number): number {
  const date = Math.floor(key / SEQUENCES);
  if (part === KEY_PART.sequence) return key - date * SEQUENCES;
  return part === KEY_PART.year
    ? Math.floor(date / 10_000)
    : part === KEY_PART.month
      ? Math.floor(date / 100) % 100
      : date % 100;
}

export const unpackPart = (key: PackedKey, part: number): string => pad(packedPart(key, part), part);

/** The same for equal keys, and only for them. */
export function keyIdentity(key: KeyParts): number | string {
  const packed = packKey(key);
  return Number.isNaN(packed) ? jointSortKey(key) : packed;
}

/** Sorts by Year, Month and Date alone. */
export const dateSortKey = (key: KeyParts): string => jointSortKey(key.slice(0, 3));

/** The calendar day nearest to a key: a part that is 0 gives the first, and one past the end the last. */
export function dayOfKey(key: RecordKey): Day | undefined {
  if (typeof key !== "number") return nearestDay(keyPartNumber(key[0]), keyPartNumber(key[1]), keyPartNumber(key[2]));
  const digits = Math.floor(key / SEQUENCES) | 0;
  return nearestDay((digits / 10_000) | 0, ((digits / 100) | 0) % 100, digits % 100);
}

function nearestDay(year: number, month: number, date: number): Day | undefined {
  if (!(year < 10_000)) return undefined;
  if (month === 0) return dayOf(year, 1, 1);
  if (!(month <= 12)) return dayOf(year, 12, 31);
  const last = date <= 28 ? 28 : daysInMonth(year, month);
  return dayOf(year, month, date <= last ? Math.max(date, 1) : last);
}

/** The part that makes a key an unlikely date, if one does. */
export const oddKeyPart = (key: KeyParts): number | undefined =>
  oddPart(keyPartNumber(key[0]), keyPartNumber(key[1]), keyPartNumber(key[2]));

function oddPart(year: number, month: number, date: number): number | undefined {
  if (year < 100) return KEY_PART.year;
  if (month > 12) return KEY_PART.month;
  if (!(date > 28)) return undefined;
  const leapYear = 2000;
  return date > (month >= 1 ? daysInMonth(year < 10_000 ? year : leapYear, month) : 31) ? KEY_PART.date : undefined;
}
