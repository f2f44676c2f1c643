import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { quickGunzip } from "../../src/node/zlib.ts";
import { addSheetCopy, isOwnOutput, readWorkbook, RefusedCopy, UnreadableWorkbook } from "../../src/xlsx/index.ts";
import { fileWith, MAIN, partsOf, relationships, repeatedPart, SHEET_PART, worksheet, zip, zip64 } from "./packages.ts";

const rowXml = (row) =>
  `<row r="${row}"><c r="A${row}" t="s"><v>0</v></c><c r="B${row}" s="1"><f>A1+1</f><v>4535${row}</v></c></row>`;
const parts = partsOf({ sheets: { sheet1: worksheet([1, 2, 3].map(rowXml).join("")) }, strings: ["<t>add</t>"] });
const outcome = (bytes, options) => readWorkbook(bytes, "bills/May.xlsx", options).catch((error) => error);
const withSheet = (part) => zip64({ ...parts, [SHEET_PART]: part });
const RUNS = Number(process.env.FUZZ_RUNS ?? 300);

afterEach(() => vi.unstubAllGlobals());

describe("a file that cannot be read is named, with what to do", () => {
  const compound = (stream) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(1144), Buffer.from(stream, "utf16le")]);
  const mainPart = (name, xml) => zip({ "_rels/.rels": relationships(["officeDocument", name]), [name]: xml });
  const withoutSheet = Object.fromEntries(Object.entries(parts).filter(([name]) => name !== SHEET_PART));
  const sound = repeatedPart(parts[SHEET_PART], "", 0, "");

  test.each([
    ["an .xls", "old-format", compound("Workbook")],
    ["a password", "encrypted", compound("EncryptedPackage")],
    ["an .xlsb", "binary", mainPart("xl/workbook.bin", "\x83\x01")],
    [
      "an .ods",
      "open-document",
      zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "" }),
    ],
    ["a .docx", "not-a-workbook", mainPart("word/document.xml", "<document/>")],
    ["another zip", "not-a-workbook", zip({ "a.txt": "a" })],
    ["a .csv", "not-a-workbook", Buffer.from("Date,Amount\n")],
    ["no bytes", "damaged", new Uint8Array()],
    ["half a file", "damaged", zip(parts).subarray(0, 900)],
    ["a missing sheet", "damaged", zip(withoutSheet)],
    ["an empty sheet part", "damaged", withSheet("")],
    ["a sheet that ends after a row", "damaged", withSheet(parts[SHEET_PART].replace("</sheetData></worksheet>", ""))],
    ["a wrong checksum", "damaged", withSheet({ ...sound, crc: 1 })],
    ["a part longer than stated", "damaged", withSheet({ ...sound, size: 100 })],
    ["a missing text", "damaged", fileWith(rowXml(1))],
    ["a cell twice", "damaged", fileWith('<row r="1"><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>')],
    ["a row twice", "damaged", fileWith('<row r="1"><c r="A1"><v>1</v></c></row>'.repeat(2))],
    ["a cell off the grid", "damaged", fileWith('<row r="1"></row><row r="2"><c r="XFE2"><v>1</v></c></row>')],
    ["endless nesting", "damaged", fileWith("<a>".repeat(1000) + "</a>".repeat(1000))],
  ])("%s", async (_, reason, bytes) => {
    const error = await outcome(bytes);
    expect(error).toBeInstanceOf(UnreadableWorkbook);
    expect(error.reason).toBe(reason);
    expect(error.message).toMatch(/^bills\/May\.xlsx is .* save /);
    expect((await outcome(bytes, { gunzip: quickGunzip })).reason).toBe(reason);
    expect(await isOwnOutput(bytes)).toBe(false);
  });
});

describe("limits", () => {
  const [head, tail] = [`<worksheet xmlns="${MAIN}"><sheetData>`, "</sheetData></worksheet>"];
  const tooLarge = (words) => ({ sheets: [], unread: { code: "too-large", message: expect.stringContaining(words) } });
  const bomb = repeatedPart(head, " ".repeat(1_000_000), 2_100, tail);

  test("a zip that says that it unpacks to over 2 GB", async () => {
    expect(await outcome(withSheet(bomb))).toMatchObject(
      tooLarge("bills/May.xlsx is too large: it unpacks to over 2 GB"),
    );
  });

  test("a zip that hides it", async () => {
    expect(await outcome(withSheet({ ...bomb, size: 1000 }))).toMatchObject(tooLarge("2 GB"));
    expect(await outcome(withSheet({ ...bomb, size: 1000 }), { gunzip: quickGunzip })).toMatchObject(tooLarge("2 GB"));
  });

  test("a small zip that unpacks to over 1 GB of nothing", async () => {
    const empty = repeatedPart(head, `<row>${"<c/>".repeat(10_000)}</row>`, 30_000, tail);
    expect(await outcome(withSheet(empty))).toMatchObject(tooLarge("over 1 GB, more than 100 times"));
  });

  test("one row too many", async () => {
    const row = "<row><c><v>1</v></c></row>";
    const rows = repeatedPart(head + row, row.repeat(10_000), 500, tail);
    expect(await outcome(withSheet(rows))).toMatchObject(tooLarge("has over 5,000,000 rows"));
  });

  test("one row too many, with those of the book's other workbooks", async () => {
    expect((await outcome(zip(parts), { earlierRows: 4_999_997 })).sheets[0].rows).toHaveLength(3);
    expect(await outcome(zip(parts), { earlierRows: 4_999_998 })).toMatchObject(tooLarge("takes the book over"));
  });

  test("too many cells", async () => {
    // Varied digits keep it from packing so well that it is refused for that.
    const digits = [...String(7n ** 12_000n)].slice(0, 10_000);
    const cells = repeatedPart(
      head,
      `<row>${digits.map((digit) => `<c><v>${digit}</v></c>`).join("")}</row>`,
      10_001,
      tail,
    );
    expect(await outcome(withSheet(cells))).toMatchObject(tooLarge("100,000,000 cells"));
  });

  test.each(["<!--", "<row><c><v>"])("an endless text after %s", async (start) => {
    const text = repeatedPart(head + start, (start === "<!--" ? "<a>" : "111").repeat(100_000), 30, tail);
    expect(await outcome(withSheet(text))).toMatchObject(tooLarge("millions of characters"));
  });
});

describe("random damage", () => {
  test.each([
    ["packed", zip(parts), true],
    ["packed, without compression streams", zip(parts), false],
    ["packed, with Node's zlib", zip(parts), true, { gunzip: quickGunzip }],
    ["stored", zip(parts, 0), true],
    ["zip64", zip64(parts), true],
  ])("to the bytes of a file (%s) never changes a cell in silence", async (_, sound, hasStreams, options = {}) => {
    if (!hasStreams) vi.stubGlobal("DecompressionStream", undefined);
    const expected = await readWorkbook(sound, "bills/May.xlsx");
    const changes = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(fc.noBias(changes), async (pairs) => {
      const bytes = Uint8Array.from(sound);
      for (const [at, byte] of pairs) bytes[at] = byte;
      const result = await outcome(bytes, options);
      if (!(result instanceof UnreadableWorkbook) && !result.unread) expect(result).toEqual(expected);
    });
    await fc.assert(property, { numRuns: RUNS });
  });

  test("to the XML gives a workbook or a refusal, and the quick reader agrees with the parser", async () => {
    const scraps = [
      "",
      "<",
      ">",
      '"',
      "&",
      "/",
      "9999999999",
      "-",
      "<!--",
      "</row>",
      "<c>",
      "<row>",
      "e",
      "\0",
      " ",
      "x:",
    ];
    const names = [...Object.keys(parts), ...Array(6).fill(SHEET_PART)];
    const damage = fc.tuple(fc.constantFrom(...names), fc.nat(), fc.nat(12), fc.constantFrom(...scraps));
    const copy = { from: "sheet1", to: "sheet2", edits: [{ row: 0, column: 0, value: 1, isTinted: true }] };
    const property = fc.asyncProperty(fc.noBias(damage), async ([name, place, length, scrap]) => {
      const at = place % parts[name].length;
      const bytes = zip({ ...parts, [name]: parts[name].slice(0, at) + scrap + parts[name].slice(at + length) }, 0);
      const [quick, parsed] = [await outcome(bytes), await outcome(bytes, { looks: true })];
      for (const result of [quick, parsed])
        if (result instanceof Error) expect(result).toBeInstanceOf(UnreadableWorkbook);
      if (quick.sheets && parsed.sheets) expect(quick.sheets[0].rows).toEqual(parsed.sheets[0].rows);
      await addSheetCopy(bytes, copy).catch((error) => {
        if (!(error instanceof RefusedCopy || error instanceof UnreadableWorkbook)) throw error;
      });
    });
    await fc.assert(property, { numRuns: RUNS * 2 });
  });
});
