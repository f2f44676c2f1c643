import { Gzip } from "fflate";
import { joinBytes, longs, shorts, viewOf } from "./bytes.ts";
import { METHODS, OVERFLOW, SIGNATURES, type ZipEntry } from "./directory.ts";
import { type OpenGzip, platformStream, throughFflate, throughNative } from "./streams.ts";

/** A file to be packed. Its content is asked for only when every file before it is written. */
export interface FileToPack {
  readonly name: string;
  readonly content: string | Uint8Array | Iterable<Uint8Array>;
}

interface FileHeader {
  readonly name: string;
  readonly method: number;
  readonly flags: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
}

const VERSION = 20;
const FLAGS = { sizesFollow: 0x8, utf8Name: 0x800 } as const;
/** 1 January 1980, so that the same content always gives the same bytes. */
const TIME_AND_DATE = [0, 0x21];
const GZIP = { header: 10, trailer: 8 } as const;
const MOST_FILES = 0xffff;

const encoder = new TextEncoder();

const platformGzip = (): OpenGzip | undefined =>
  typeof CompressionStream === "undefined" ? undefined : platformStream(CompressionStream);

/** Streams a zip. Entries of another zip are copied as they are, without unpacking. */
export async function* pack(
  files: Iterable<FileToPack | ZipEntry>,
  gzip: OpenGzip | undefined = platformGzip(),
): AsyncGenerator<Uint8Array> {
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const file of files) {
    const { fileHeader, length } = yield* "packed" in file ? copyEntry(file) : packFile(file, gzip);
    directory.push(centralHeader(fileHeader, offset));
    offset += length;
    if (Math.max(offset, fileHeader.size) >= OVERFLOW || directory.length >= MOST_FILES) {
      throw new RangeError("The workbook is too large for one file. Split the book into smaller ones.");
    }
  }
  const headers = joinBytes(directory);
  const counts = shorts(0, 0, directory.length, directory.length);
  yield joinBytes([headers, longs(SIGNATURES.end), counts, longs(headers.length, offset), shorts(0)]);
}

interface PackedFile {
  readonly fileHeader: FileHeader;
  readonly length: number;
}

function* copyEntry(entry: ZipEntry): Generator<Uint8Array, PackedFile> {
  const fileHeader = { ...entry, flags: FLAGS.utf8Name, packedSize: entry.packed.length };
  const header = localHeader(fileHeader);
  yield header;
  yield entry.packed;
  return { fileHeader, length: header.length + fileHeader.packedSize };
}

async function* packFile(
  { name, content }: FileToPack,
  gzip: OpenGzip | undefined,
): AsyncGenerator<Uint8Array, PackedFile> {
  const opening = { name, method: METHODS.deflated, flags: FLAGS.sizesFollow | FLAGS.utf8Name };
  const header = localHeader({ ...opening, crc: 0, size: 0, packedSize: 0 });
  yield header;
  const sums = yield* deflate(chunksOf(content), gzip);
  const descriptor = longs(SIGNATURES.descriptor, sums.crc, sums.packedSize, sums.size);
  yield descriptor;
  return { fileHeader: { ...opening, ...sums }, length: header.length + sums.packedSize + descriptor.length };
}

function chunksOf(content: FileToPack["content"]): Iterable<Uint8Array> {
  if (typeof content === "string") return [encoder.encode(content)];
  return content instanceof Uint8Array ? [content] : content;
}

/** Gzip is deflate between a header and a trailer, and the trailer holds the checksum that a zip needs. */
async function* deflate(
  input: Iterable<Uint8Array>,
  gzip: OpenGzip | undefined,
): AsyncGenerator<Uint8Array, Pick<FileHeader, "crc" | "size" | "packedSize">> {
  let size = 0;
  const measured = (function* () {
    for (const chunk of input) {
      size += chunk.length;
      yield chunk;
    }
  })();
  const zipped = gzip ? throughNative(gzip, measured) : throughFflate(new Gzip({ level: 1 }), measured);

  let held: Uint8Array = new Uint8Array();
  let packedSize = 0;
  for await (const chunk of zipped) {
    held = joinBytes([held, chunk]);
    const body = held.subarray(packedSize === 0 ? GZIP.header : 0, -GZIP.trailer);
    if (body.length === 0) continue;
    packedSize += body.length;
    held = held.slice(-GZIP.trailer);
    yield body;
  }
  return { crc: viewOf(held).getUint32(0, true), size, packedSize };
}

function sharedFields({ flags, method, crc, packedSize, size }: FileHeader, name: Uint8Array): Uint8Array[] {
  return [shorts(VERSION, flags, method, ...TIME_AND_DATE), longs(crc, packedSize, size), shorts(name.length, 0)];
}

function localHeader(fileHeader: FileHeader): Uint8Array {
  const name = encoder.encode(fileHeader.name);
  return joinBytes([longs(SIGNATURES.local), ...sharedFields(fileHeader, name), name]);
}

function centralHeader(fileHeader: FileHeader, offset: number): Uint8Array {
  const name = encoder.encode(fileHeader.name);
  const start = [longs(SIGNATURES.central), shorts(VERSION)];
  return joinBytes([...start, ...sharedFields(fileHeader, name), shorts(0, 0, 0), longs(0, offset), name]);
}
