import { LARGEST_STATEMENT, type Sheet, type StatementFile, TOO_LARGE, workbookKind } from "../../engine/index.ts";
import { Archive } from "../archive.ts";
import { FileFault, type UnreadableReason, UnreadableWorkbook } from "../errors.ts";
import { readWorkbook } from "../read/workbook.ts";

const MOST_UNPACKED = 300_000_000;

const ZIP_FILE = "This is a zip file. Unpack it, and import the statements inside.";
const SAVE_AS = "Open it and save it as an Excel Workbook (.xlsx).";
const REFUSALS: Readonly<Record<UnreadableReason, string>> = {
  damaged: "This workbook is damaged or cut short. Download it again, or open it in Excel and save it again.",
  encrypted: "This workbook is protected by a password. Open it in Excel and save a copy without the password.",
  "old-format": "This is an Office document that holds no statement.",
  binary: `This is a binary workbook (.xlsb). ${SAVE_AS}`,
  "open-document": `This is an OpenDocument file (.ods). ${SAVE_AS}`,
  "not-a-workbook": ZIP_FILE,
  "too-large": TOO_LARGE,
};

async function sheetsIn(path: string, bytes: Uint8Array): Promise<readonly Sheet[]> {
  if (bytes.length > LARGEST_STATEMENT) throw new FileFault("too-large");
  if (workbookKind(bytes) === "xls") {
    const { readOldWorkbook } = await import(/* webpackChunkName: "xls" */ "./old-workbook.ts");
    return readOldWorkbook(bytes);
  }
  if (new Archive(bytes).entries.reduce((total, { size }) => total + size, 0) > MOST_UNPACKED)
    throw new FileFault("too-large");
  const { sheets, unread } = await readWorkbook(bytes, path, { everyTab: true });
  if (unread) throw new FileFault("too-large");
  return sheets;
}

/** A statement as the engine takes it: a workbook comes with its cells, or with the reason why it has none. */
export async function openStatement(file: StatementFile): Promise<StatementFile> {
  if (!workbookKind(file.bytes)) return file;
  try {
    return { ...file, sheets: await sheetsIn(file.path, file.bytes) };
  } catch (error) {
    if (!(error instanceof FileFault || error instanceof UnreadableWorkbook)) throw error;
    return { ...file, unread: REFUSALS[error.reason] };
  }
}
