const SAVE_AS = "Open it in Excel and save it as an Excel Workbook (.xlsx).";

const EXPLANATIONS = {
  damaged: "is damaged or was not saved completely. Open it in Excel and save it again, or go back to an earlier copy.",
  encrypted: "is protected by a password. Open it in Excel and save a copy without the password.",
  "old-format": `is in Excel's old format (.xls). ${SAVE_AS}`,
  binary: `is a binary workbook (.xlsb). ${SAVE_AS}`,
  "open-document": "is an OpenDocument file (.ods). Open it and save it as an Excel Workbook (.xlsx).",
  "not-a-workbook": "is not an Excel workbook. If Excel can open it, save it from there as an Excel Workbook (.xlsx).",
  "too-large": "is too large. Split it into smaller workbooks.",
} as const;

export type UnreadableReason = keyof typeof EXPLANATIONS;

/** A file that cannot be read as a workbook. The message names the file and says what to do. */
export class UnreadableWorkbook extends Error {
  override readonly name = "UnreadableWorkbook";

  constructor(
    readonly path: string,
    readonly reason: UnreadableReason,
    options?: ErrorOptions,
  ) {
    super(`${path} ${EXPLANATIONS[reason]}`, options);
  }
}

/** A tab that cannot be copied as asked. The message says why, and what to do. */
export class RefusedCopy extends Error {
  override readonly name = "RefusedCopy";
}

/** Thrown where the file's name is not known. `naming` turns it into an `UnreadableWorkbook`. */
export class FileFault extends Error {
  constructor(
    readonly reason: UnreadableReason,
    detail: string = reason,
  ) {
    super(detail);
  }
}

export const damaged = (detail: string): FileFault => new FileFault("damaged", detail);

/** `detail` follows the word "It", as in "has over 100,000,000 cells". */
export const tooLarge = (detail: string): FileFault => new FileFault("too-large", detail);

export async function naming<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof FileFault ? new UnreadableWorkbook(path, error.reason, { cause: error }) : error;
  }
}
