import { type Cell, GRID } from "../../engine/index.ts";
import { KnownTexts, type XmlCursor } from "../xml/cursor.ts";
import { asciiSet, ASCII, CELL_START, Markup, ROW_END, ROW_START, TEXT_END, VALUE_END } from "../xml/markup.ts";
import type { QuickReader } from "../xml/quick.ts";
import { decodeEscapes, decodeXml } from "../xml/text.ts";
import { type CellContext, numberCell, readCell, readResult, sharedString } from "./cell.ts";
import { readsClock, type RowList } from "./rows.ts";

const ADDRESSED_CELL = new Markup('<c r="');
const STYLE = new Markup(' s="');
const TYPE = new Markup(' t="');
const ATTRIBUTE_VALUE = new Markup('="');
const EMPTY_END = new Markup("/>");
const VALUE_START = new Markup("<v>");
const TEXT_START = new Markup("<is><t");
const KEEPS_SPACES = new Markup(' xml:space="preserve"');
const FORMULA_START = new Markup("<f");
const FORMULA_END = new Markup("</f>");
/** The commonest first. */
const TYPES = ["s", "inlineStr", "n", "str", "b", "e", "d"].map((name) => ({ name, markup: new Markup(`${name}"`) }));

const SPACES = asciiSet(/[ \t\r\n]/);
const IN_NAME = asciiSet(/[\w:]/);
const IN_ATTRIBUTE = asciiSet(/[ !#-;=-~]/);

/** Passes over attributes that say nothing of values, such as a row's height. */
function skipAttributes(xml: XmlCursor): boolean {
  while (xml.skipByte(ASCII.space)) {
    if (!xml.skipAll(IN_NAME)) return true;
    if (!xml.skip(ATTRIBUTE_VALUE)) return false;
    xml.skipAll(IN_ATTRIBUTE);
    if (!xml.skipByte(ASCII.quote)) return false;
  }
  return true;
}

/** The rest of an `<f>`, unless the formula is one that must be kept. */
function skipFormula(xml: XmlCursor): boolean {
  if (!skipAttributes(xml)) return false;
  if (xml.skip(EMPTY_END)) return true;
  return xml.skipByte(ASCII.greaterThan) && !readsClock(xml.rawText()) && xml.skip(FORMULA_END);
}

/** What follows a `<t`, up to its end tag. */
export function readText(xml: XmlCursor, known: KnownTexts): string | undefined {
  xml.skip(KEEPS_SPACES);
  if (!xml.skipByte(ASCII.greaterThan)) return undefined;
  return xml.plainText(known) ?? decodeEscapes(decodeXml(xml.rawText()));
}

function readType(xml: XmlCursor): string | undefined {
  for (const { name, markup } of TYPES) if (xml.skip(markup)) return name;
  return undefined;
}

/**
 * Reads rows that are spelled the way Excel and most programs spell them, straight from their bytes and many times faster
 * than an XML parser can. It declines any other row, and each of its steps says whether it found what it expected.
 */
export class PlainRowReader implements QuickReader {
  readonly itemEnd = ROW_END;
  isBetweenItems = false;
  /** The index of the latest row, also of one that the parser took. */
  row = -1;
  private column = -1;
  private readonly known = new KnownTexts();

  constructor(
    private readonly context: CellContext,
    private readonly rows: RowList,
  ) {}

  get isFull(): boolean {
    return this.rows.isFull;
  }

  readItem(xml: XmlCursor): boolean {
    xml.skipAll(SPACES);
    const number = xml.skip(ROW_START) ? xml.digits() : -1;
    const isPlain = number >= 0 && xml.skipByte(ASCII.quote) && skipAttributes(xml) && this.readCells(xml);
    if (isPlain) this.rows.endRow((this.row = number - 1));
    else this.rows.cells.clear();
    return isPlain;
  }

  private readCells(xml: XmlCursor): boolean {
    if (!xml.skipByte(ASCII.greaterThan)) return xml.skip(EMPTY_END);
    this.column = -1;
    for (;;) {
      if (xml.skip(ADDRESSED_CELL)) {
        this.column = xml.column();
        if (this.column < 0 || this.column >= GRID.columns || xml.digits() < 0 || !xml.skipByte(ASCII.quote))
          return false;
      } else if (xml.skip(CELL_START)) this.column++;
      else return xml.skip(ROW_END);
      if (!this.readAfterAddress(xml)) return false;
    }
  }

  private readAfterAddress(xml: XmlCursor): boolean {
    let style = 0;
    let type: string | undefined = "n";
    if (xml.skip(STYLE) && ((style = xml.digits()) < 0 || !xml.skipByte(ASCII.quote))) return false;
    if (xml.skip(TYPE) && (type = readType(xml)) === undefined) return false;
    if (!xml.skipByte(ASCII.greaterThan)) {
      xml.skipByte(ASCII.space);
      return xml.skip(EMPTY_END);
    }
    if (xml.skip(VALUE_START)) return this.readValue(xml, type, style);
    if (xml.skip(TEXT_START)) return this.readInlineText(xml);
    if (!xml.skip(FORMULA_START) || !skipFormula(xml) || !xml.skip(VALUE_START)) return false;
    const stored = this.valueText(xml);
    return xml.skip(VALUE_END) && this.add(readResult(this.context, type, style, stored));
  }

  private readValue(xml: XmlCursor, type: string, style: number): boolean {
    const number = type === "n" || type === "s" ? xml.numeralThen(VALUE_END) : NaN;
    if (!Number.isNaN(number)) {
      return this.add(type === "s" ? sharedString(this.context, number) : numberCell(this.context, style, number));
    }
    const stored = this.valueText(xml);
    return xml.skip(VALUE_END) && this.add(readCell(this.context, type, style, stored));
  }

  private readInlineText(xml: XmlCursor): boolean {
    const text = readText(xml, this.known);
    return text !== undefined && xml.skip(TEXT_END) && this.add(text === "" ? undefined : text);
  }

  private valueText(xml: XmlCursor): string {
    return xml.plainText(this.known) ?? decodeXml(xml.rawText());
  }

  private add(cell: Cell): true {
    if (cell !== undefined) this.rows.cells.add(this.column, cell);
    return true;
  }
}
