// Many banks' "Excel" download is a web page with the ending .xls.
import type { Cell, Row } from "../../language/index.ts";
import { attributeIn, type MarkupListener, scanMarkup } from "../markup/scan.ts";
import { plainText } from "../text/fold.ts";
import { SHEET_LIMITS, type TextSheets } from "./grid.ts";

/** The names of the characters from U+00A0 to U+00FF. */
const LATIN = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
  micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil
  Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute
  Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute
  icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`;
const OTHERS = {
  euro: "€",
  minus: "-",
  ndash: "–",
  mdash: "—",
  lsquo: "‘",
  rsquo: "’",
  thinsp: " ",
  ensp: " ",
  emsp: " ",
};
const NAMED = new Map([
  ...LATIN.split(/\s+/).map((name, index) => [name, String.fromCharCode(0xa0 + index)] as const),
  ...Object.entries(OTHERS),
]);

const cellWords = (text: string): string =>
  plainText(text.replace(/&nbsp(?!;)|&(\w{2,6});/g, (whole, name = "nbsp") => NAMED.get(name) ?? whole));

/** A title may stand before the first tag, but a delimiter there makes it a table of text with a tag in a cell. */
export const isWebTable = (text: string): boolean =>
  /^[^,;|\t<]{0,200}</.test(text.trimStart()) && /<t[dh][\s>]/i.test(text);

export const isWebArchive = (text: string): boolean =>
  /^MIME-Version:/im.test(text.slice(0, 1000)) && /<t[dh][\s>]/i.test(text);

/** The page in a web archive (MHTML), whose bytes are written as `=C3=A9`. */
export function pageInArchive(text: string): Uint8Array {
  const page = new TextEncoder().encode(text.slice(Math.max(text.search(/<(?:html|table)/i), 0)));
  if (!/^Content-Transfer-Encoding: ?quoted-printable/im.test(text)) return page;
  const bytes = new Uint8Array(page.length);
  let length = 0;
  for (let at = 0; at < page.length; at++) {
    const after = page[at] === 0x3d ? String.fromCharCode(page[at + 1] ?? 0, page[at + 2] ?? 0) : "";
    if (after.startsWith("\n")) at++;
    else if (/^[\dA-F]{2}$/.test(after)) [bytes[length++], at] = [parseInt(after, 16), at + 2];
    else bytes[length++] = page[at] ?? 0;
  }
  return bytes.subarray(0, length);
}

interface OpenTable {
  /** How many rows the page had before it. */
  readonly firstRow: number;
  row?: Cell[];
  column: number;
  cell?: { readonly column: number; text: string };
  rowCount: number;
  /** By column: the count of rows up to which a cell from above takes the place. */
  readonly takenUntil: number[];
}

const BLOCK = /^(?:br|p|div|h\d|li|caption|title)$/;
const DEEPEST_TABLE = 30;

/** Lays a page's tables one under another, as a spreadsheet does. Text between them gets rows of its own. */
class PageReader implements MarkupListener {
  readonly rows: Row[] = [];
  private readonly outer: OpenTable[] = [];
  private table: OpenTable = { firstRow: 0, column: 0, rowCount: 0, takenUntil: [] };
  private loose = "";

  open(name: string, attributes: string): void {
    if (name === "table" && this.outer.length < DEEPEST_TABLE) {
      this.endLoose();
      this.outer.push(this.table);
      this.table = { firstRow: this.rows.length, column: 0, rowCount: 0, takenUntil: [] };
    } else if (name === "tr") this.endRow();
    else if (name === "td" || name === "th") this.startCell(attributes);
    else if (BLOCK.test(name)) this.breakText();
  }

  close(name: string): void {
    if (name === "table") this.endTable();
    else if (name === "tr") this.endRow();
    else if (name === "td" || name === "th") this.endCell();
    else if (BLOCK.test(name)) this.breakText();
  }

  text(text: string): void {
    if (this.table.cell) this.table.cell.text += text;
    else this.loose += text;
  }

  /** Whether every table had ended. */
  finish(): boolean {
    const isWhole = this.outer.length === 0;
    while (this.outer.length > 0) this.endTable();
    this.endRow();
    this.endLoose();
    return isWhole;
  }

  private breakText(): void {
    if (this.table.cell) this.text(" ");
    else this.endLoose();
  }

  private startCell(attributes: string): void {
    this.endCell();
    const { table } = this;
    const span = (name: string): number => Math.max(parseInt(attributeIn(attributes, name) ?? "") || 1, 1);
    table.row ??= [];
    while ((table.takenUntil[table.column] ?? 0) > table.rowCount) table.column++;
    table.cell = { column: table.column, text: "" };
    const [end, until] = [
      Math.min(table.column + span("colspan"), SHEET_LIMITS.columns),
      table.rowCount + span("rowspan"),
    ];
    while (table.column < end) table.takenUntil[table.column++] = until;
  }

  private endCell(): void {
    const { row, cell } = this.table;
    const text = cellWords(cell?.text ?? "");
    if (row && cell && text !== "") row[cell.column] = text;
    this.table.cell = undefined;
  }

  private endRow(): void {
    this.endCell();
    const { row, rowCount } = this.table;
    if (!row) return;
    if (row.length > 0) this.rows.push({ index: this.rows.length, cells: row });
    Object.assign(this.table, { row: undefined, column: 0, rowCount: rowCount + 1 });
  }

  /** A table of one text inside a cell only lays out that cell's text. */
  private endTable(): void {
    this.endRow();
    const { rowCount, firstRow } = this.table;
    const outer = this.outer.pop();
    if (!outer) return;
    const only =
      outer.cell && rowCount === 1 && this.rows.length === firstRow + 1
        ? this.rows.at(-1)?.cells.filter(Boolean)
        : undefined;
    if (outer.cell && only?.length === 1 && outer.row?.length) {
      outer.cell.text += ` ${String(only[0])}`;
      this.rows.pop();
    }
    this.table = outer;
  }

  private endLoose(): void {
    const text = cellWords(this.loose);
    if (text !== "") this.rows.push({ index: this.rows.length, cells: [text] });
    this.loose = "";
  }
}

export function webPageSheets(text: string): TextSheets {
  const reader = new PageReader();
  scanMarkup(text, reader, true);
  const isWhole = reader.finish() || /<\/(?:tr|table|body|html)>\s*$/i.test(text.slice(-200));
  return { sheets: [{ name: "", rows: reader.rows }], isCutShort: !isWhole };
}
