import type { Gzip, Inflate } from "fflate";

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

export async function collectBytes(source: AsyncIterable<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of source) chunks.push(chunk);
  return joinBytes(chunks);
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Little-endian fields of two bytes each. */
export const shorts = (...values: number[]): Uint8Array =>
  Uint8Array.from(values.flatMap((value) => [value, value >>> 8]));

/** Little-endian fields of four bytes each. */
export const longs = (...values: number[]): Uint8Array => shorts(...values.flatMap((value) => [value, value >>> 16]));

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The CRC-32 of what gave `before`, followed by `bytes`. */
export function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (const byte of bytes) crc = (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0) ^ (crc >>> 8);
  return ~crc >>> 0;
}

/**
 * Runs chunks through one of the platform's compression streams, one at a time. Node's streams would otherwise queue
 * thousands. The next chunk is made while the stream works on the last.
 */
export async function* throughNative(
  stream: CompressionStream | DecompressionStream,
  input: Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  const output: Uint8Array[] = [];
  const failures: unknown[] = [];
  const noteFailure = (error: unknown): void => void failures.push(error);
  const reading = (async () => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) output.push(next.value);
  })().catch(noteFailure);

  try {
    let writing = Promise.resolve();
    for (const chunk of input) {
      await writing;
      if (failures.length > 0) throw failures[0];
      writing = writer.write(chunk as Uint8Array<ArrayBuffer>).catch(noteFailure);
      yield* output.splice(0);
    }
  } finally {
    // Also when the caller stops early: cancelling a Node stream that is at work can raise an error that none can catch.
    await Promise.all([writer.close().catch(noteFailure), reading]);
  }
  yield* output;
  if (failures.length > 0) throw failures[0];
}

/** The same through fflate, for a browser without compression streams. */
export function* throughFflate(stream: Gzip | Inflate, input: Iterable<Uint8Array>): Generator<Uint8Array> {
  const output: Uint8Array[] = [];
  stream.ondata = (chunk: Uint8Array) => void output.push(chunk);
  for (const chunk of input) {
    stream.push(chunk);
    yield* output.splice(0);
  }
  stream.push(new Uint8Array(), true);
  yield* output;
}
