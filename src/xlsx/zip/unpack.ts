import { Inflate } from "fflate";
import { damaged, FileFault, tooLarge } from "../errors.ts";
import { crc32, longs } from "./bytes.ts";
import { METHODS, type ZipEntry } from "./directory.ts";
import { type OpenGzip, platformStream, throughFflate, throughNative } from "./streams.ts";

const MOST_BYTES = 2_000_000_000;
const MOST_PACKING = 100;
/** An entry that runs this far past its stated size hides its size on purpose, and is not followed to its end. */
const MOST_EXCESS = 100_000_000;
/** Deflate packs at most a thousandfold, so one slice never unpacks to more than some 33 MB. */
const SLICE = 32_768;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, METHODS.deflated, 0, 0, 0, 0, 0, 0, 0xff);

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MOST_BYTES) throw tooLarge("unpacks to over 2 GB");
}

/** Real workbooks pack some tenfold. One that is this large and this repetitive would take minutes to prove empty. */
export function checkPacking(packed: number, unpacked: number): void {
  if (unpacked > MOST_BYTES / 2 && unpacked > packed * MOST_PACKING)
    throw tooLarge("unpacks to over 1 GB, more than 100 times its own size");
}

/**
 * The entry's content, which fails at its end unless size and checksum are right.
 * `othersSize` is what the rest of the zip unpacks to.
 */
export async function* unpack(entry: ZipEntry, othersSize: number, gunzip?: OpenGzip): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    for await (const chunk of chunksOf(entry, gunzip)) {
      size += chunk.length;
      checkUnpackedSize(othersSize + size);
      if (size > entry.size + MOST_EXCESS) throw tooLarge("unpacks to far more than it says, and the limit is 2 GB");
      // Past its stated size an entry is only measured, to tell one that is too large from one that is damaged.
      if (size <= entry.size) yield chunk;
    }
  } catch (error) {
    throw error instanceof FileFault ? error : damaged(`${entry.name} does not unpack: ${String(error)}`);
  }
  if (size !== entry.size) throw damaged(`${entry.name} has the wrong size`);
}

const platformGunzip = (): OpenGzip | undefined =>
  typeof DecompressionStream === "undefined" ? undefined : platformStream(DecompressionStream);

function chunksOf(entry: ZipEntry, gunzip = platformGunzip()): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  const slices = Array.from({ length: Math.ceil(entry.packed.length / SLICE) }, (_, index) =>
    entry.packed.subarray(index * SLICE, (index + 1) * SLICE),
  );
  if (entry.method === METHODS.stored) return checked(slices, entry);
  if (entry.method !== METHODS.deflated) throw damaged(`${entry.name} is packed by an unknown method`);
  if (!gunzip) return checked(throughFflate(new Inflate(), slices), entry);
  // Dressed as gzip, the entry has its checksum tested by the platform.
  return throughNative(gunzip, [GZIP_HEADER, ...slices, longs(entry.crc, entry.size)]);
}

function* checked(chunks: Iterable<Uint8Array>, entry: ZipEntry): Generator<Uint8Array> {
  let crc = 0;
  for (const chunk of chunks) {
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (crc !== entry.crc) throw damaged(`${entry.name} has the wrong checksum`);
}
