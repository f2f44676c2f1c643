import { finding, type StatementFile } from "../language/index.ts";
import { isPlainStatementName } from "./account-name.ts";
import { isCamt, readCamt } from "./camt/read-camt.ts";
import type { Statement, StatementChoices, StatementHints } from "./model.ts";
import { isMt940, readMt940 } from "./mt940/read-mt940.ts";
import { isOfx, readOfx } from "./ofx/read-ofx.ts";
import { LARGEST_STATEMENT, otherFormat, TOO_LARGE } from "./other-formats.ts";
import { readQif } from "./qif/read-qif.ts";
import { isQif } from "./qif/records.ts";
import { unreadable } from "./questions.ts";
import type { TextSheets } from "./sheets/grid.ts";
import { readSheets } from "./sheets/read-sheets.ts";
import { isWebArchive, isWebTable, pageInArchive, webPageSheets } from "./sheets/web-page.ts";
import { isXmlWorkbook, xmlWorkbookSheets } from "./sheets/xml-workbook.ts";
import { readTable } from "./table/read-table.ts";
import type { TableSource } from "./table/shape.ts";
import { decode, type Decoded } from "./text/decode.ts";
import { asDelimitedText } from "./text/reshape.ts";

/** What the user, a map and the book say about a file. */
export type Guidance = Pick<TableSource, "choices" | "hints" | "columnsIn">;

/** XML and web pages name their encoding. Text that is sound as Unicode is that, whatever it says. */
function decodeFile(bytes: Uint8Array, chosen: string | undefined): Decoded {
  const decoded = decode(bytes, chosen);
  if (chosen || decoded.encoding.startsWith("utf") || !/^\s*</.test(decoded.text) || isOfx(decoded.text))
    return decoded;
  const named = /(?:encoding|charset) ?= ?["']?([\w-]{3,20})/i.exec(decoded.text.slice(0, 2000))?.[1]?.toLowerCase();
  return named && !/^(?:utf|iso-8859-1$)/.test(named) ? decode(bytes, named) : decoded;
}

/** A workbook or a page that merely lies in a folder of statements, and holds none, is no mistake. */
function unlessStray({ path, mayBeOther }: StatementFile, statement: Statement): Statement {
  const { transactions, reading, findings } = statement;
  const hasLines =
    transactions.length > 0 || reading?.open.length || findings.some(({ at }) => "line" in at && at.line);
  if (!mayBeOther || hasLines) return statement;
  const word = (): string => "This file was skipped because no transactions were found in it.";
  return { path, transactions: [], skipped: [], findings: [finding("skipped-file", { file: path }, word)] };
}

function textSheets(text: string, encoding: string | undefined): TextSheets | undefined {
  if (isWebArchive(text)) return webPageSheets(decodeFile(pageInArchive(text), encoding).text);
  if (isXmlWorkbook(text)) return xmlWorkbookSheets(text);
  return isWebTable(text) ? webPageSheets(text) : undefined;
}

/** Reads a file by what its content shows it to be. Plain text is left to the caller. */
export function readByFormat(file: StatementFile, guidance: Guidance): Statement | Decoded {
  const { path, bytes, sheets, unread } = file;
  const { choices, hints } = guidance;
  if (unread !== undefined) {
    const word = (): string => `This file was skipped. ${unread}`;
    const skipped = { path, transactions: [], skipped: [], findings: [finding("skipped-file", { file: path }, word)] };
    return file.mayBeOther ? skipped : unreadable(path, unread);
  }
  if (sheets) return unlessStray(file, readSheets({ ...guidance, path, sheets, encoding: "utf-8" }));
  if (bytes.length > LARGEST_STATEMENT && !isPlainStatementName(path))
    return unlessStray(file, unreadable(path, TOO_LARGE));
  const decoded = decodeFile(bytes, choices.encoding);
  const { text, encoding } = decoded;
  if (isOfx(text)) return readOfx(path, text, encoding, choices);
  if (isCamt(text)) return readCamt(path, decoded, choices);
  const inText = textSheets(text, choices.encoding);
  if (inText) return unlessStray(file, readSheets({ ...guidance, ...inText, path, encoding }));
  if (isQif(text)) return readQif(path, decoded, choices, hints);
  if (isMt940(text)) return readMt940(path, decoded, choices);
  const why = otherFormat(bytes, text);
  return why ? unlessStray(file, unreadable(path, why)) : decoded;
}

/** Reads one file. `hints` settle only what the file itself leaves open. */
export function readStatement(
  file: StatementFile,
  choices: StatementChoices = {},
  hints: StatementHints = {},
): Statement {
  const found = readByFormat(file, { choices, hints });
  if ("findings" in found) return found;
  const { text, encoding } = found;
  return unlessStray(file, readTable({ path: file.path, text: asDelimitedText(text), encoding, choices, hints }));
}
