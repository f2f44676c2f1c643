export type FailureKind =
  | "editing"
  | "protected"
  | "read-only"
  | "too-old"
  | "too-large"
  | "cancelled"
  /** A cell or a tab is no longer as it was when it was read. */
  | "changed"
  | "filtered"
  | "name-taken"
  | "no-cell"
  | "other";

/** Why Excel did not do what was asked. The message is for the user, and says what to do. */
export class ExcelFailure extends Error {
  override readonly name = "ExcelFailure";
  readonly kind: FailureKind;

  constructor(kind: FailureKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

export const tooOld = (): ExcelFailure =>
  new ExcelFailure(
    "too-old",
    "This Excel is too old for Tallyrow. Use Excel 2021 or later, Microsoft 365, or Excel on the web.",
  );

export const readOnly = (): ExcelFailure =>
  new ExcelFailure("read-only", "This workbook is read-only. Turn on editing, or save a copy, and try again.");

export const protectedWorkbook = (): ExcelFailure =>
  new ExcelFailure(
    "protected",
    "This workbook is protected, so tabs cannot be added or changed. Turn off Review > Protect Workbook and try again.",
  );

export const protectedTab = (name: string): ExcelFailure =>
  new ExcelFailure(
    "protected",
    `The tab "${name}" is protected. Go to it, choose Review > Unprotect Sheet and try again.`,
  );

export const nameTaken = (name: string): ExcelFailure =>
  new ExcelFailure("name-taken", `There is already a tab named "${name}". Rename it and try again.`);

export const missingTab = (name: string): ExcelFailure =>
  new ExcelFailure("changed", `There is no tab named "${name}" in this workbook. It may have been renamed or deleted.`);

export const tooLarge = (cause?: unknown): ExcelFailure =>
  new ExcelFailure(
    "too-large",
    "This is more than Excel can take at once. Split the largest tab in two, or use Excel for Windows or Mac.",
    { cause },
  );

export const tabIsFull = (): ExcelFailure =>
  new ExcelFailure("too-large", "There is no room for more rows on this tab. Empty its last rows or use a new tab.");

export const cancelled = (): ExcelFailure => new ExcelFailure("cancelled", "Cancelled.");

export function stopIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancelled();
}

/** The code of an error from Office.js. */
export function errorCode(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}

export function toFailure(cause: unknown): ExcelFailure {
  if (cause instanceof ExcelFailure) return cause;
  const failure = (kind: FailureKind, message: string): ExcelFailure => new ExcelFailure(kind, message, { cause });
  switch (errorCode(cause)) {
    case "InvalidOperationInCellEditMode":
      return failure("editing", "A cell is being edited. Press Enter or Esc in Excel, then try again.");
    case "AccessDenied":
      return failure("protected", "Excel refused the change. Turn off protection on the Review tab and try again.");
    case "ApiNotFound":
      return tooOld();
    case "RequestPayloadSizeLimitExceeded":
    case "ResponsePayloadSizeLimitExceeded":
      return tooLarge(cause);
    case "OperationCellsExceedLimit":
      return failure(
        "too-large",
        "This would change too many cells for Excel. Press Ctrl+End on the tab, delete the empty rows and columns up to there, and try again.",
      );
    case "FilteredRangeConflict":
      return failure("filtered", "A filter is hiding rows on this tab. Choose Data > Clear and try again.");
    case "NonBlankCellOffSheet":
      return tabIsFull();
    case "InvalidSelection":
      return failure("no-cell", "No cell is selected. Click a cell in this workbook, then try again.");
    case "InactiveWorkbook":
      return failure("other", "Another workbook came to the front. Go back to this one and try again.");
    default: {
      const said = typeof cause === "object" && cause !== null && "message" in cause ? cause.message : cause;
      return failure(
        "other",
        `Excel could not finish: "${String(said)}" Try again. If it keeps happening, save, close and reopen the workbook.`,
      );
    }
  }
}
