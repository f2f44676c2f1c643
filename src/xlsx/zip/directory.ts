import { damaged, FileFault } from "../errors.ts";
import { viewOf } from "./bytes.ts";

export const SIGNATURES = {
  local: 0x04034b50,
  descriptor: 0x08074b50,
  central: 0x02014b50,
  end: 0x06054b50,
  locator64: 0x07064b50,
} as const;

export const METHODS = { stored: 0, deflated: 8 } as const;

/** A file in a zip, still packed. `size` and `crc` are only what the zip claims. */
export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

/** Stands in a 32-bit field whose value is in the zip64 extra field. */
export const OVERFLOW = 0xffffffff;
const END_LENGTH = 22;
const LONGEST_COMMENT = 0xffff;
const IS_ENCRYPTED = 1;

/** Reads the central directory, which has the true sizes even where an entry's own header leaves them out. */
export function readDirectory(bytes: Uint8Array): ZipEntry[] {
  try {
    const view = viewOf(bytes);
    const { count, start } = findDirectory(view);
    const entries: ZipEntry[] = [];
    for (let at = start; entries.length < count; at = extraField(view, at).end + view.getUint16(at + 32, true)) {
      entries.push(readEntry(bytes, view, at));
    }
    return entries;
  } catch (error) {
    throw error instanceof RangeError ? damaged("the zip directory points outside the file") : error;
  }
}

function findDirectory(view: DataView): { count: number; start: number } {
  const last = view.byteLength - END_LENGTH;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (view.getUint32(at, true) !== SIGNATURES.end) continue;
    if (at < 20 || view.getUint32(at - 20, true) !== SIGNATURES.locator64) {
      return { count: view.getUint16(at + 10, true), start: view.getUint32(at + 16, true) };
    }
    const end64 = uint64(view, at - 12);
    return { count: uint64(view, end64 + 32), start: uint64(view, end64 + 48) };
  }
  throw damaged("the zip has no directory");
}

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function extraField(view: DataView, header: number): { start: number; end: number } {
  const start = header + 46 + view.getUint16(header + 28, true);
  return { start, end: start + view.getUint16(header + 30, true) };
}

function readEntry(bytes: Uint8Array, view: DataView, header: number): ZipEntry {
  if (view.getUint32(header, true) !== SIGNATURES.central) throw damaged("the zip directory is broken");
  if (view.getUint16(header + 8, true) & IS_ENCRYPTED) throw new FileFault("encrypted");
  const name = new TextDecoder().decode(bytes.subarray(header + 46, extraField(view, header).start));
  const [size = 0, packedSize = 0, local = 0] = sizesAndOffset(view, header);
  if (view.getUint32(local, true) !== SIGNATURES.local) throw damaged(`${name} is not where the zip says`);
  const start = local + 30 + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);
  if (start + packedSize > bytes.length) throw damaged(`${name} is cut short`);
  return {
    name,
    method: view.getUint16(header + 10, true),
    crc: view.getUint32(header + 16, true),
    size,
    packed: bytes.subarray(start, start + packedSize),
  };
}

function sizesAndOffset(view: DataView, header: number): number[] {
  const fields = [24, 20, 42].map((offset) => view.getUint32(header + offset, true));
  const { start, end } = extraField(view, header);
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    let taken = 0;
    return fields.map((field) => (field === OVERFLOW ? uint64(view, at + 4 + 8 * taken++) : field));
  }
  return fields;
}
