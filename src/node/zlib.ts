// Node's own zlib, which works on another thread. Its web streams would come back to this one for every 16 kB.
import type { Transform } from "node:stream";
import { finished } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import type { OpenGzip } from "../xlsx/index.ts";

/** Room for all the output of a chunk, nearly always, so that zlib need not wait until this thread is free. */
const OUTPUT_BYTES = 1_048_576;

const opening =
  (create: () => Transform): OpenGzip =>
  (takeOutput) => {
    const stream = create().on("data", takeOutput);
    const ended = finished(stream);
    // `write` and `close` report it.
    ended.catch(() => undefined);
    return {
      // A chunk that fails never calls back.
      write: (chunk) => Promise.race([ended, new Promise((settle) => stream.write(chunk, settle))]),
      close() {
        stream.end();
        return ended;
      },
    };
  };

/** Level 2 packs a large report in about a third of the usual level's time, into a file a fifth larger. */
export const quickGzip = opening(() => createGzip({ level: 2, chunkSize: OUTPUT_BYTES }));

export const quickGunzip = opening(() => createGunzip({ chunkSize: OUTPUT_BYTES }));
