// An .xls file is a compound file: a small file system, in which one stream is the workbook. Taking that stream
// out here bounds the work on a damaged file, and lets its records be checked before the library reads them.
import { damaged } from "../errors.ts";

const END_OF_CHAIN = 0xfffffffa;
const [HEADER_SLOTS, ENTRY_SIZE, MINI_SIZE, MINI_BELOW] = [109, 128, 64, 4096];

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function numbersIn(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => view.getUint32(index * 4, true));
}

/** `wanted` bytes of a chain of sectors, or all of it. A chain that is longer than its store runs in a circle. */
function chainIn(store: Uint8Array, size: number, next: readonly number[], start: number, wanted?: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (
    let at = start;
    at < END_OF_CHAIN && pieces.length * size < (wanted ?? Infinity);
    at = next[at] ?? END_OF_CHAIN
  ) {
    if (pieces.length * size >= store.length) throw damaged("a chain of sectors has no end");
    if (at * size >= store.length) break;
    pieces.push(store.subarray(at * size, (at + 1) * size));
  }
  const whole = new Uint8Array(pieces.length * size);
  pieces.forEach((piece, index) => whole.set(piece, index * size));
  return whole.subarray(0, wanted);
}

/** The streams of a compound file, by their names in lower case. Each is put together when it is asked for. */
export function compoundStreams(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const shift = bytes[30] ?? 0;
  if (bytes.length < 512 || (shift !== 9 && shift !== 12)) throw damaged("the header is not a compound file's");
  const size = 1 << shift;
  const header = numbersIn(bytes.subarray(0, 512));
  const store = bytes.subarray(size);
  const sector = (at: number): number[] => numbersIn(store.subarray(at * size, (at + 1) * size));
  const mostTables = Math.ceil(store.length / size / (size / 4)) + 1;
  const tables = header.slice(19, 19 + HEADER_SLOTS);
  for (let at = header[17] ?? END_OF_CHAIN; at * size < store.length && tables.length < mostTables;) {
    const more = sector(at);
    if (more.length < size / 4) break;
    at = more.pop() ?? END_OF_CHAIN;
    tables.push(...more);
  }
  const next = tables.slice(0, mostTables).flatMap(sector);
  const directory = chainIn(store, size, next, header[12] ?? END_OF_CHAIN);
  const place = (entry: Uint8Array): [number, number] => {
    const [start = END_OF_CHAIN, length = 0] = numbersIn(entry.subarray(116, 124));
    return [start, length];
  };
  const contentOf = (entry: Uint8Array): Uint8Array => {
    const [start, length] = place(entry);
    if (length >= MINI_BELOW) return chainIn(store, size, next, start, length);
    const miniStore = chainIn(store, size, next, place(directory)[0]);
    return chainIn(
      miniStore,
      MINI_SIZE,
      numbersIn(chainIn(store, size, next, header[15] ?? END_OF_CHAIN)),
      start,
      length,
    );
  };
  const streams = new Map<string, () => Uint8Array>();
  for (let at = ENTRY_SIZE; at < directory.length; at += ENTRY_SIZE) {
    const entry = directory.subarray(at, at + ENTRY_SIZE);
    const name = new TextDecoder("utf-16le").decode(entry.subarray(0, 64)).split("\0")[0]?.toLowerCase() ?? "";
    if (!streams.has(name)) streams.set(name, () => contentOf(entry));
  }
  return streams;
}
