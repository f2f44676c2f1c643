import { XmlCursor } from "./cursor.ts";
import type { Markup } from "./markup.ts";
import type { XmlParser } from "./parse.ts";

/** Reads the usual spelling of an item that a part has very many of, such as a row, without the parser. */
export interface QuickReader {
  readonly itemEnd: Markup;
  /** The parser's listener sets it when an item has ended. */
  isBetweenItems: boolean;
  /** No more items are wanted. */
  readonly isFull?: boolean;
  /** False for an item that needs the parser, of which nothing may be kept. */
  readItem(xml: XmlCursor): boolean;
}

/** Gives each item in a piece of XML to the quick reader or, where that declines, to the parser. */
export function parseQuickly(piece: Uint8Array, parser: XmlParser, quick: QuickReader): void {
  const xml = new XmlCursor(piece);
  while (!xml.isAtEnd && !quick.isFull) {
    const start = xml.at;
    if (quick.isBetweenItems && quick.readItem(xml)) continue;
    xml.at = start;
    parser.write(xml.textBefore(quick.itemEnd));
    // Only the parser can tell whether this is truly an item's end, and not part of a comment.
    quick.isBetweenItems = false;
    if (xml.skip(quick.itemEnd)) parser.write(quick.itemEnd.text);
  }
}
