// The reader and the writer each have a quick way for common cells, which must agree with the general one.
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { quickGunzip, quickGzip } from "../../src/node/zlib.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { cellContent } from "../../src/xlsx/write/cell-content.ts";
import { fileWith, partsOf, rowsIn, SHEET_PART, worksheet, zip } from "./packages.ts";
import { reportOf, sheetOf } from "./reports.ts";

const numRuns = Number(process.env.FUZZ_RUNS ?? 100);
const textOf = (scraps, maxLength = 6) =>
  fc.array(fc.constantFrom(...scraps), { maxLength }).map((all) => all.join(""));
/** The parser takes a sheet's first row, whatever it is like. */
const FIRST_ROW = '<row r="1"></row>';
const inlineRow = (row, text) => `<row r="${row}"><c r="A${row}" t="inlineStr"><is><t>${text}</t></is></c></row>`;

describe("reading", () => {
  const numeral = fc.oneof(
    fc.stringMatching(/^-?\d{1,12}(\.\d{1,9})?$/),
    fc.double().map(String),
    textOf([..."-+.0019eE "]),
  );
  const text = textOf([..."ab_x 9é🍰\ufeff\n\r\t>", "&amp;", "&#13;", "_x000D_", "long ".repeat(50), "<![CDATA[<]]>"]);
  const formula = fc.constantFrom(
    "",
    "",
    "<f>1+1</f>",
    '<f t="shared" si="0"/>',
    "<f>TODAY()</f>",
    '<f ca="1">"é"</f>',
  );
  const content = fc.oneof(
    fc.tuple(fc.constantFrom("", ' t="n"'), formula, numeral).map(([t, f, v]) => `${t}>${f}<v>${v}</v></c>`),
    fc.tuple(formula, text).map(([f, v]) => ` t="str">${f}<v>${v}</v></c>`),
    fc
      .tuple(fc.constantFrom("", ' xml:space="preserve"'), text)
      .map(([a, t]) => ` t="inlineStr"><is><t${a}>${t}</t></is></c>`),
    fc.constantFrom("/>", " />", "></c>", ' t="s"><v>0</v></c>', ' t="s"><v>1</v></c>', ' t="b"><v>1</v></c>'),
  );
  const cell = fc.tuple(fc.boolean(), fc.constantFrom("", ' s="0"', ' s="1"', ' s="77"'), content);
  const rowStart = fc.constantFrom(">", " >", ' spans="1:9" x14ac:dyDescent="0.25">', ">\n  ");
  const rowXml = ([start, cells], index) => {
    const address = (column) => ` r="${"ACEG"[column]}${index + 2}"`;
    const xml = cells.map(([hasAddress, style, rest], at) => `<c${hasAddress ? address(at) : ""}${style}${rest}`);
    return `<row r="${index + 2}"${start}${xml.join("")}</row>`;
  };

  test("any row gives the cells that the parser gives", async () => {
    const rows = fc.array(fc.tuple(rowStart, fc.array(cell, { maxLength: 4 })), { minLength: 10, maxLength: 20 });
    const property = fc.asyncProperty(rows, async (all) => {
      const bytes = fileWith(FIRST_ROW + all.map(rowXml).join(""), { strings: ["<t>add</t>", "<t></t>"] });
      expect(await rowsIn(bytes)).toEqual(await rowsIn(bytes, { looks: true }));
    });
    await fc.assert(property, { numRuns });
  });

  test("any shared text is the one that the parser gives", async () => {
    const item = fc.tuple(fc.constantFrom("<t>", '<t xml:space="preserve">', "<r><t>a</t></r><t>"), text);
    const property = fc.asyncProperty(fc.array(item, { minLength: 10 }), async (items) => {
      const xml = items.map((_, at) => `<row r="${at + 1}"><c t="s"><v>${at}</v></c></row>`).join("");
      const read = (end) => rowsIn(fileWith(xml, { strings: items.map((parts) => parts.join("") + end) }));
      expect(await read("</t>")).toEqual(await read('</t><phoneticPr fontId="0"/>'));
    });
    await fc.assert(property, { numRuns });
  });

  test("texts with one hash stay apart", async () => {
    const texts = ["Aa", "BB", "Aa", "AaBB", "BBAa"];
    const rows = await rowsIn(fileWith(FIRST_ROW + texts.map((text, at) => inlineRow(at + 2, text)).join("")));
    expect(rows.map(({ cells }) => cells[0])).toEqual(texts);
  });

  test("a row in a comment is no row, and one that follows an empty row keeps its place", async () => {
    const xml = `${FIRST_ROW}<!--</row>${inlineRow(2, "no")}-->${inlineRow(3, "a")}<row r="7"/><row><c><v>1</v></c></row>`;
    expect(await rowsIn(fileWith(xml))).toEqual([
      { index: 2, cells: ["a"] },
      { index: 7, cells: [1] },
    ]);
  });

  test("a part may start with a byte order mark", async () => {
    const parts = partsOf({ sheets: { sheet1: worksheet(inlineRow(1, "a")) } });
    const marked = Object.entries(parts).map(([name, xml]) => [name, `\ufeff<?xml version="1.0"?>${xml}`]);
    expect(await rowsIn(zip(Object.fromEntries(marked)))).toEqual([{ index: 0, cells: ["a"] }]);
  });

  test("a text that is not in UTF-8 is damage", async () => {
    const parts = partsOf({ sheets: { sheet1: worksheet(FIRST_ROW + inlineRow(2, "café")) } });
    const bytes = zip({ ...parts, [SHEET_PART]: Buffer.from(parts[SHEET_PART], "latin1") });
    await expect(rowsIn(bytes)).rejects.toMatchObject({ reason: "damaged" });
  });
});

describe("writing", () => {
  const value = fc.oneof(
    fc.integer().map((cents) => cents / 100),
    fc.maxSafeInteger().map((cents) => cents / 100),
    fc.constantFrom(-0, 0.05, -0.5, 21_474_836.47, -21_474_836.48, 1e21, 1e-7, undefined, true),
    fc.double(),
    textOf([...'ab_x &<>"é🍰\n\0\x7f']),
  );

  test("any value is spelled as `cellContent` spells it", async () => {
    const values = fc.sample(value, numRuns * 30);
    // The last rows have the longest numbers.
    const first = 1_048_576 - values.length;
    const rows = values.map((value, at) => ({ index: first + at, cells: [{ value }] }));
    const xml = strFromU8(unzipSync(await reportBytes(reportOf(sheetOf("A", [], { rows: () => rows }))))[SHEET_PART]);
    const expected = values.map(
      (value, at) => `"${first + at + 1}"><c r="A${first + at + 1}"${cellContent(value)}</row>`,
    );
    expect(/<sheetData>(.*)<\/sheetData>/s.exec(xml)[1].split("<row r=").slice(1)).toEqual(expected);
  });

  test("a sheet of many chunks comes back whole through Node's zlib", async () => {
    const lines = Array.from({ length: 20_000 }, (_, at) => [`Café ${at}`, `Shop ${(at * 7919) % 30_011}`, at / 100]);
    const rows = lines.map((cells, index) => ({ index, cells: cells.map((value) => ({ value })) }));
    const bytes = await reportBytes(reportOf(sheetOf("sheet1", [], { rows: () => rows })), { gzip: quickGzip });
    const { sheets } = await readWorkbook(bytes, "book.xlsx", { gunzip: quickGunzip });
    expect(sheets[0].rows.map(({ cells }) => cells)).toEqual(lines);
  });
});
