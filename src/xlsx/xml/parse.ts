import { Parser } from "saxen";
import { damaged, tooLarge } from "../errors.ts";
import { joinBytes, startsWith } from "../zip/bytes.ts";
import { ASCII } from "./markup.ts";
import { decodeXml } from "./text.ts";

/** Values are as written, with their entities. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefix, so that `x:row` and the strict namespaces need no care. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes, prefix: string): void;
  close(name: string): void;
  text(text: string): void;
}

/** Far beyond any real tag or text. It bounds what a broken part can make us hold. */
const LONGEST_TOKEN = 4_000_000;
const DEEPEST = 200;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

/** Parses XML piece by piece. Anything that is not well formed is a fault, an early end too. */
export class XmlParser {
  private readonly parser = new Parser();
  private depth = 0;
  private hasRoot = false;
  private lengthSinceTag = 0;

  constructor(listener: XmlListener) {
    const fail = (error: Error): never => {
      throw damaged(`bad XML: ${error.message}`);
    };
    this.parser
      .on("error", fail)
      .on("warn", fail)
      .on("text", (text) => listener.text(decodeXml(text)))
      .on("cdata", (text) => listener.text(text))
      .on("openTag", (name, attributes) => {
        if (++this.depth > DEEPEST) throw damaged("the XML is nested too deep");
        this.hasRoot = true;
        this.lengthSinceTag = 0;
        listener.open(localName(name), attributes, name.slice(0, name.indexOf(":") + 1));
      })
      .on("closeTag", (name) => {
        this.depth--;
        listener.close(localName(name));
      });
  }

  write(xml: string): void {
    checkTokenLength(this.lengthSinceTag);
    this.lengthSinceTag += xml.length;
    this.parser.write(xml);
  }

  end(): void {
    if (!this.hasRoot) throw damaged("a part holds no XML");
    this.parser.end();
  }
}

function checkTokenLength(length: number): void {
  if (length > LONGEST_TOKEN) throw tooLarge("holds a text of millions of characters");
}

/** Where a chunk's last tag that starts with `start` is, or failing that its last tag. */
function lastTag(chunk: Uint8Array, start: string): number {
  const last = chunk.lastIndexOf(ASCII.lessThan);
  const wanted = new TextEncoder().encode(start);
  for (let at = last; at > 0; at = chunk.lastIndexOf(ASCII.lessThan, at - 1)) {
    if (startsWith(chunk, wanted, at)) return at;
  }
  return last;
}

/**
 * A part in UTF-8, in pieces that each end just before a `<`, so that no tag or character is ever split. Where they can,
 * they end before a tag that starts with `start`.
 */
export async function* utf8Pieces(chunks: AsyncIterable<Uint8Array>, start = "<"): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let sinceTag = 0;
  for await (const chunk of asUtf8(chunks)) {
    const cut = lastTag(chunk, start);
    if (cut >= 0) {
      yield joinBytes([...held, chunk.subarray(0, cut)]);
      held = [];
      sinceTag = 0;
    }
    held.push(chunk.subarray(Math.max(cut, 0)));
    checkTokenLength((sinceTag += chunk.length - Math.max(chunk.lastIndexOf(ASCII.lessThan), 0)));
  }
  yield joinBytes(held);
}

/** The same as text. */
export async function* xmlPieces(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  for await (const piece of utf8Pieces(chunks)) yield decodeUtf8(piece);
}

/** A text may start with U+FEFF. Before a part's root, the parser takes that for a space. */
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes);
  } catch {
    throw damaged("a part is not in UTF-8");
  }
}

/** A part may also be in UTF-16, which its first two bytes give away. */
async function* asUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let decoder: TextDecoder | undefined;
  let isFirst = true;
  for await (const chunk of chunks) {
    if (isFirst && chunk.length > 0) {
      if (chunk[0] === 0xff || chunk[1] === 0) decoder = new TextDecoder("utf-16le");
      else if (chunk[0] === 0xfe || chunk[0] === 0) decoder = new TextDecoder("utf-16be");
      isFirst = false;
    }
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

export async function parseXml(pieces: AsyncIterable<string> | Iterable<string>, listener: XmlListener): Promise<void> {
  const parser = new XmlParser(listener);
  for await (const piece of pieces) parser.write(piece);
  parser.end();
}
