import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import {
  amountReadings,
  bankImporter,
  type Book,
  type Cell,
  type Compilation,
  compile,
  countProblems,
  dateReadings,
  dayToText,
  decimalToText,
  declarationsOf,
  explainAsText,
  exportBook,
  layOut,
  makeOneBook,
  planNextMonth,
  rowHelp,
  rowResult,
  rowsFromText,
  type Sheet,
  type StatementFile,
  tidyWorkbook,
} from "../src/engine/index.ts";
import { openStatement, readWorkbook, reportBytes, UnreadableWorkbook } from "../src/xlsx/index.ts";
import { randomBooks } from "./random-rows.ts";

const pick = <T>(choices: readonly T[]): fc.Arbitrary<T> => fc.constantFrom(...choices);
const anyText = fc.string({ unit: "binary", maxLength: 3 });

/** Text made of these pieces, with now and then any character at all. */
const madeOf = (pieces: string, maxLength = 12): fc.Arbitrary<string> =>
  fc
    .array(fc.oneof({ arbitrary: pick(pieces.split("~")), weight: 20 }, anyText), { maxLength })
    .map((parts) => parts.join(""));

const bookOf = (...sheets: Sheet[]): Book => ({ workbooks: [{ path: "book.xlsx", sheets }] });
const tab = (name: string, rows: readonly (readonly Cell[])[]): Sheet => ({
  name,
  rows: rows.map((cells, index) => ({ index, cells })),
});

const RECORDS = rowsFromText(
  "account ; A ; T\nadd ; A ; Year ; 2024 ; V ; 3 ; Marker ; good here\nadd ; A ; Year ; 2025",
).map((row) => row.cells);

/** A cell without a value must have been reported. */
function checkCalculatedOrReported(field: string, rows: readonly (readonly Cell[])[]): void {
  const compiled = compile(bookOf(tab("sheet1", [...rows, ...RECORDS])));
  const account = compiled.account("A");
  const isEmpty = account?.field(field)?.get(account.records[0] ?? 0) === undefined;
  assert(!isEmpty || countProblems(compiled, "error") > 0, "a cell is empty, and no error says why");
}

function layOutAll(compiled: Compilation): void {
  for (const sheet of layOut(compiled).sheets) for (const row of sheet.rows()) assert(row.index < sheet.rowCount);
}

/** Everything that a user can ask of a book. */
function useEverything(book: Book): void {
  const compiled = compile(book);
  layOutAll(compiled);
  if (countProblems(compiled, "error") === 0) {
    const sum = compiled.journal.keepsDoubleEntry ? compiled.journal.total("All postings").value : 0n;
    assert.equal(sum, 0n, "debits differ from credits, and no error says so");
  }
  for (const format of ["hledger", "beancount", "csv"] as const) {
    const exported = exportBook(compiled, format);
    if ("text" in exported) Array.from(exported.text);
  }
  const declarations = declarationsOf(book);
  for (const {
    tab: { file, name: sheet },
    row,
  } of compiled.commands.slice(-6)) {
    rowHelp(declarations, { file, sheet, row: row.index, column: row.index % 6, cells: row.cells });
    rowResult(compiled, { file, sheet, row: row.index, column: 0 });
  }
  for (const { name, fields } of compiled.accounts)
    explainAsText(compiled, { account: name, key: "last", field: fields.at(-1)?.name ?? "" });
  planNextMonth(compiled, { sheet: "repeat1" });
  makeOneBook(compiled, { withRecords: true });
}

type Damage = readonly [where: number, removed: number, inserted: string];

const damages = (pieces: string): fc.Arbitrary<Damage[]> =>
  fc.array(fc.tuple(fc.noBias(fc.nat(999_999)), pick([0, 0, 1, 1, 2, 7, 40]), madeOf(pieces, 2)), {
    minLength: 1,
    maxLength: 5,
  });

/** Works on one character for each byte, so that any encoding can be damaged. */
function damaged(bytes: Uint8Array, edits: readonly Damage[]): Uint8Array {
  const text = edits.reduce(
    (before, [where, removed, inserted]) => {
      const at = where % (before.length + 1);
      return before.slice(0, at) + inserted + before.slice(at + removed);
    },
    strFromU8(bytes, true),
  );
  return strToU8(text, true);
}

const BANKS = join("test", "fixtures", "banks");
const STATEMENTS = readdirSync(BANKS, { recursive: true, encoding: "utf8" })
  .map((name) => join(BANKS, name))
  .filter((path) => /\.(csv|ofx|qfx)$/.test(path) && statSync(path).isFile())
  .sort()
  .map((path) => ({ path: `bank/fuzz${path.slice(-4)}`, bytes: new Uint8Array(readFileSync(path)) }));

function importWith(file: StatementFile, ...maps: Sheet[]): void {
  const book = bookOf(
    tab("sheet1", [
      ["scanBank", "bank"],
      ["account", "Food", "Expense"],
      ["account", "A", "Bank"],
    ]),
    ...maps,
  );
  layOutAll(
    compile(
      { ...book, attachments: [{ kind: "statements", path: "bank", status: "loaded", files: [file] }] },
      { importer: bankImporter },
    ),
  );
}

const MAP_WORDS =
  "TransactionType~SummaryAccountName~AddField~SetInitValue~FormatDetail~addHeaderFile~replaceHeaderFile~Beginning~Ending~" +
  "Column~DateOrder~DecimalMark~FlipSign~Into~A~Food~Plus~BillingPeriod";
const mapCells = fc.oneof(
  madeOf(
    "Date~Amount~Description~Plus~Minus~Balance~<Header>~<Account>~UpdateCondition~dmy~yes~A~N|c=PREV+Plus~<UpdateFrom>Minus</UpdateFrom>",
    1,
  ),
  madeOf("|~^~-~/~,~0~3~tab~Date~Year", 9),
  pick([undefined, 0, 1, 2, -1, 1e9, 0.5]),
);
const mapRows = fc.array(
  fc.tuple(
    pick(["parameter", "parameter", "field", "update", "updateTransaction"]),
    pick(MAP_WORDS.split("~")),
    fc.array(mapCells, { maxLength: 6 }),
  ),
  { maxLength: 6 },
);

const SMALL_BOOK = rowsFromText(
  "account ; A ; Bank\nadd ; A ; Date ; @2024-03-05 ; Plus ; 1.5 ; Description ; a<&>é\nadd ; A ; Year ; 2024 ; Minus ; #REF!",
);
const WORKBOOK = await reportBytes(
  tidyWorkbook([
    { name: "sheet1", rows: SMALL_BOOK },
    { name: "style-A", rows: SMALL_BOOK },
  ]),
  { isOutput: false },
);
const PARTS = unzipSync(WORKBOOK);
const XML =
  '<~>~/~"~&~&#0;~<c r="XFD1048576">~<row r="0">~<v>~</v>~<f>~ t="s"~ t="d"~ s="99"~1e999~-1~_x000D_~<![CDATA[~<!--~9';

async function readOrRefuse(bytes: Uint8Array): Promise<void> {
  try {
    layOutAll(compile({ workbooks: [await readWorkbook(bytes, "book.xlsx")] }));
  } catch (error) {
    if (!(error instanceof UnreadableWorkbook)) throw error;
  }
}

const FORMATS = join("test", "fixtures", "formats");
const TAGS = '<~>~/~"~=~&~&#0;~<![CDATA[~<!--~\n~-~.~,~0~99~\0~';

async function importOpened(path: string, bytes: Uint8Array): Promise<void> {
  importWith(await openStatement({ path: `bank/${path}`, bytes }));
}

/** Damages the files of a format. */
function format(ending: RegExp, pieces: string): fc.IRawProperty<unknown> {
  const files = readdirSync(FORMATS)
    .filter((name) => ending.test(name))
    .map((name) => ({ name, bytes: new Uint8Array(readFileSync(join(FORMATS, name))) }));
  return fc.asyncProperty(pick(files), damages(pieces), ({ name, bytes }, edits) =>
    importOpened(name, damaged(bytes, edits)),
  );
}

const OLD_WORKBOOK = new Uint8Array(readFileSync(join(FORMATS, "months.xls")));
const NEW_WORKBOOK = unzipSync(new Uint8Array(readFileSync(join(FORMATS, "months.xlsx"))));

/** Each holds for any input: a reader gives a result or a message, and never throws. */
export const FUZZ_TARGETS: Readonly<Record<string, fc.IRawProperty<unknown>>> = {
  formulas: fc.property(
    madeOf('V~W~PREV~(~)~+~-~*~/~,~;~IF(~ROUND(~MIN(~ABS(~PREV(~0~1~.5~999999999~=~<>~>~"~"a"~ ', 20),
    (formula) => checkCalculatedOrReported("W", [["type", "T", "V", `W|c=${formula}`]]),
  ),
  amounts: fc.property(madeOf("0~1~23~456~,~.~-~+~(~)~$~€~ ~\u00a0~'~−"), (text) => {
    for (const reading of amountReadings(text)) {
      const digits = (numeral: string): string => numeral.replace(/\D/g, "").replace(/^0+|0+$/g, "");
      if (digits(text).length <= 12 && text.length <= 12) assert.equal(digits(decimalToText(reading)), digits(text));
      if (reading !== 0n) assert.equal(reading < 0n, /[-−–(]/.test(text));
    }
  }),
  dates: fc.property(madeOf("2024~0000~1~02~13~29~31~-~/~.~ ~,~Mar~february~Sept", 7), (text) => {
    for (const day of dateReadings(text)) assert.deepEqual(dateReadings(dayToText(day)), [day]);
  }),
  links: fc.property(
    pick(["LNK", "LBK", "LGH", "lgh7"]),
    madeOf("|~|A~|V~|A|V~|before~|2024.0.0.0~.~0~ ", 5),
    (word, rest) =>
      checkCalculatedOrReported("W", [
        ["type", "T", "V", "W"],
        ["add", "A", "Year", 2023, "V", 1, "W", word + rest],
      ]),
  ),
  rows: fc.property(randomBooks, useEverything),
  statements: fc.property(pick(STATEMENTS), damages(',~;~\t~"~\n~\r~-~.~0~99~/~<~>~</~\0~\xff\xfe~('), (file, edits) =>
    importWith({ ...file, bytes: damaged(file.bytes, edits) }),
  ),
  qif: format(/\.qif$/, "^~\n~!Type:Bank\n~!Type:Invst\n~!Account\n~D~T~$~S~'~/~-~.~,~0~99~ ~\0"),
  camt: format(/\.xml$/, `${TAGS}<Ntry>~</Ntry>~<Stmt>~</Stmt>~ Ccy="USD"~DBIT`),
  mt940: format(/\.sta$/, ":~\n~:20:~:25:~:60F:~:61:~:86:~:62F:~-~@@~?20~/NAME/~R~C~D~,~.~0~99~\0"),
  pages: format(
    /-(page|2003)\.xls$/,
    `${TAGS}<table>~</table>~<tr>~<td>~ colspan=99~ rowspan=9~<Row>~ ss:Index="99999"`,
  ),
  // Bytes are changed in place, since one more or less would only ever break the container.
  xls: fc.asyncProperty(
    fc.array(fc.tuple(fc.noBias(fc.nat(OLD_WORKBOOK.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 8 }),
    (edits) =>
      importOpened(
        "a.xls",
        edits.reduce((bytes, [at, byte]) => bytes.with(at, byte), OLD_WORKBOOK),
      ),
  ),
  xlsx: fc.asyncProperty(pick(Object.entries(NEW_WORKBOOK)), damages(XML), ([part, bytes], edits) =>
    importOpened("a.xlsx", zipSync({ ...NEW_WORKBOOK, [part]: damaged(bytes, edits) }, { level: 0 })),
  ),
  maps: fc.property(pick(STATEMENTS), mapRows, (file, rows) =>
    importWith(
      file,
      tab(
        "csv-fuzz",
        rows.map(([command, word, cells]) => [command, word, ...cells]),
      ),
    ),
  ),
  workbooks: fc.asyncProperty(pick(["", ...Object.keys(PARTS)]), damages(XML), (part, edits) => {
    const bytes = PARTS[part];
    return readOrRefuse(
      bytes ? zipSync({ ...PARTS, [part]: damaged(bytes, edits) }, { level: 0 }) : damaged(WORKBOOK, edits),
    );
  }),
};
