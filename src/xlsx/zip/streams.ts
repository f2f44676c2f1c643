import type { Gzip, Inflate } from "fflate";

/** Packs or unpacks gzip, perhaps on another thread. Either promise may tell of a failure. */
export interface GzipStream {
  /** Settles when it can take the next chunk. */
  write(chunk: Uint8Array): Promise<unknown>;
  /** Settles when it has given all its output. */
  close(): Promise<unknown>;
}

export type OpenGzip = (takeOutput: (chunk: Uint8Array) => void) => GzipStream;

export const platformStream =
  (Stream: typeof CompressionStream | typeof DecompressionStream): OpenGzip =>
  (takeOutput) => {
    const { readable, writable } = new Stream("gzip");
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    const reading = (async () => {
      for (let next = await reader.read(); !next.done; next = await reader.read()) takeOutput(next.value);
    })();
    // `close` reports it.
    reading.catch(() => undefined);
    return {
      write: (chunk) => writer.write(chunk as Uint8Array<ArrayBuffer>),
      close: () => writer.close().finally(() => reading),
    };
  };

/**
 * Runs chunks through a stream one at a time, since Node's streams would otherwise queue thousands. While the stream works
 * on one, the caller takes the output of the last and makes the next.
 */
export async function* throughNative(open: OpenGzip, input: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const stream = open((chunk) => output.push(chunk));
  const failures: unknown[] = [];
  const noteFailure = (error: unknown): void => void failures.push(error);
  try {
    let writing: Promise<unknown> | undefined;
    for (const chunk of input) {
      await writing;
      if (failures.length > 0) throw failures[0];
      writing = stream.write(chunk).catch(noteFailure);
      yield* output.splice(0);
    }
  } finally {
    // Also when the caller stops early: cancelling a Node stream that is at work can raise an error that none can catch.
    await stream.close().catch(noteFailure);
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
