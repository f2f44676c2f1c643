import { tooLarge } from "../errors.ts";
import { KnownTexts, type XmlCursor } from "../xml/cursor.ts";
import { Markup } from "../xml/markup.ts";
import { utf8Pieces, type XmlListener, XmlParser } from "../xml/parse.ts";
import { parseQuickly, type QuickReader } from "../xml/quick.ts";
import { RichText, storedText } from "./cell.ts";
import { readText } from "./plain-rows.ts";

const MOST_STRINGS = 20_000_000;
const ITEM_START = new Markup("<si><t");
const ITEM_END = new Markup("</si>");
const PLAIN_END = new Markup("</t></si>");

/** Gathers the texts of the shared table, from the parser or, where they are plain, from their bytes. */
class StringTable implements XmlListener, QuickReader {
  readonly strings: string[] = [];
  readonly itemEnd = ITEM_END;
  isBetweenItems = false;
  private readonly rich = new RichText();
  private readonly known = new KnownTexts();

  open(name: string): void {
    this.rich.open(name);
  }

  text(text: string): void {
    this.rich.text(text);
  }

  close(name: string): void {
    this.rich.close(name);
    if (name !== "si") return;
    this.add(storedText(this.rich.take()));
    this.isBetweenItems = true;
  }

  readItem(xml: XmlCursor): boolean {
    const text = xml.skip(ITEM_START) ? readText(xml, this.known) : undefined;
    if (text === undefined || !xml.skip(PLAIN_END)) return false;
    this.add(text);
    return true;
  }

  private add(text: string): void {
    if (this.strings.push(text) > MOST_STRINGS) throw tooLarge("has over 20,000,000 different texts");
  }
}

export async function readSharedStrings(chunks: AsyncIterable<Uint8Array>): Promise<string[]> {
  const table = new StringTable();
  const parser = new XmlParser(table);
  for await (const piece of utf8Pieces(chunks, "<si>")) parseQuickly(piece, parser, table);
  parser.end();
  return table.strings;
}
