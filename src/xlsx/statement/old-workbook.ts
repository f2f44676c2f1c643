// Binary .xls, from Excel 2 to 2003. This file and its library are loaded only when such a statement is met.
import { type CellObject, read, type WorkBook } from "@e965/xlsx";
import type { Cell, Sheet } from "../../engine/index.ts";
import { damaged, FileFault } from "../errors.ts";
import { readCell } from "../read/cell.ts";
import { showsDate } from "../read/number-formats.ts";
import { placeOf } from "../read/sheet.ts";
import { compoundStreams } from "./compound.ts";
import { checkSharedTexts, checkTextRecord } from "./old-texts.ts";

const BEGINNINGS = [0x009, 0x209, 0x409, 0x809];
const [END, PASSWORD, CODE_PAGE, SHEET, STRINGS] = [0x0a, 0x2f, 0x42, 0x85, 0xfc];
const [CONTINUED, IGNORED] = [0x3c, 0x1c0];
/** The records of sheets, number formats, texts and cells, in every version. */
const WANTED = new Set([
  ...[...BEGINNINGS, END, CODE_PAGE, SHEET, STRINGS, 0x22, 0x81, 0x8f],
  ...[0x1e, 0x41e, 0x43, 0x243, 0x443, 0x44, 0xe0],
  ...[0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x203, 0x204, 0x205, 0x206, 0x207, 0x406, 0x27e, 0xbd, 0xd6, 0xfd],
]);
const FORMULAS = [0x006, 0x206, 0x406];
const EXCEL_97 = 0x600;
const ENCODINGS: Readonly<Record<number, string>> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" };

function workbookStream(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0x09) return Uint8Array.from(bytes);
  const streams = compoundStreams(bytes);
  const content = streams.get("workbook") ?? streams.get("book");
  if (content) return content();
  throw new FileFault(streams.has("encryptedpackage") ? "encrypted" : streams.size > 0 ? "old-format" : "damaged");
}

/** Only a formula's stored result is needed. Its expression starts with its length, which is set to 0. */
function dropExpression(record: Uint8Array, beginning: number): void {
  const start = beginning === 0x809 ? 20 : 16;
  if (record.length <= start) throw damaged("a formula is cut short");
  record.fill(0, start);
}

/**
 * Walks the records, since the library reads a workbook that is cut short without a word. It also blanks those that
 * hold no cells, in place: a damaged link or drawing can keep the library busy for minutes.
 */
function tidyRecords(stream: Uint8Array): { length: number; encoding: string | undefined } {
  const view = new DataView(stream.buffer, stream.byteOffset, stream.length);
  const word = (at: number): number => (at + 2 <= stream.length ? view.getUint16(at, true) : 0);
  let [at, depth, ended, sheets, page] = [0, 0, 0, 0, 1252];
  let owner = 0;
  const texts: Uint8Array[][] = [];
  for (; at + 4 <= stream.length && (depth > 0 || BEGINNINGS.includes(word(at))); at += 4 + word(at + 2)) {
    const type = word(at);
    if (type === PASSWORD) throw new FileFault("encrypted");
    const record = stream.subarray(at + 4, at + 4 + word(at + 2));
    checkTextRecord(type, record.length, word(0) === 0x009);
    if (type !== CONTINUED) owner = type;
    if (type === STRINGS) texts.push([]);
    if (owner === STRINGS) texts.at(-1)?.push(record);
    if (!WANTED.has(owner)) view.setUint16(at, IGNORED, true);
    if (FORMULAS.includes(type)) dropExpression(record, word(0));
    if (BEGINNINGS.includes(type)) depth++;
    else if (type === END && --depth === 0) ended++;
    else if (type === SHEET && word(0) === 0x809) sheets++;
    else if (type === CODE_PAGE) page = word(at + 4);
  }
  if (depth > 0 || ended <= sheets || at > stream.length) throw damaged("the workbook is cut short");
  texts.forEach(checkSharedTexts);
  const isWindows = (page >= 1250 && page <= 1258) || page === 874;
  const encoding =
    word(0) === 0x809 && word(4) === EXCEL_97 ? undefined : isWindows ? `windows-${page}` : ENCODINGS[page];
  return { length: at, encoding };
}

function parse(stream: Uint8Array): WorkBook {
  try {
    const options = { cellNF: true, cellText: false, cellFormula: false, cellHTML: false };
    return read(stream, { type: "array", ...options });
  } catch (error) {
    throw damaged(String(error));
  }
}

/** Before Excel 97, the library gives a text's bytes as they are. */
function recoded(text: string, encoding: string | undefined): string {
  if (!encoding || !/[\x80-\xff]/.test(text) || /[\u0100-\uffff]/.test(text)) return text;
  return new TextDecoder(encoding).decode(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
}

export function readOldWorkbook(bytes: Uint8Array): Sheet[] {
  const stream = workbookStream(bytes);
  const { length, encoding } = tidyRecords(stream);
  const workbook = parse(stream.slice(0, length));
  const uses1904 = workbook.Workbook?.WBProps?.date1904 === true;
  const cellOf = ({ t: type, v: value, z: format }: CellObject): Cell => {
    if (type === "e") return { kind: "error", text: "#N/A" };
    if (typeof value === "string") return recoded(value, encoding) || undefined;
    if (typeof value !== "number") return typeof value === "boolean" ? value : undefined;
    const isDateStyle = [typeof format === "string" && showsDate(format)];
    return readCell({ strings: [], isDateStyle, uses1904, awaitsCalculation: false }, "n", 0, String(value));
  };
  return Object.entries(workbook.Sheets).map(([name, sheet]) => {
    const rows = new Map<number, Cell[]>();
    for (const [address, content] of Object.entries(sheet)) {
      const cell = /^[A-Z]{1,2}\d+$/.test(address) ? cellOf(content as CellObject) : undefined;
      if (cell === undefined) continue;
      const { row, column } = placeOf(address);
      const cells = rows.get(row) ?? [];
      cells[column] = cell;
      rows.set(row, cells);
    }
    const ordered = [...rows].sort(([left], [right]) => left - right);
    return { name: recoded(name, encoding), rows: ordered.map(([index, cells]) => ({ index, cells })) };
  });
}
