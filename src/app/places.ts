import {
  type CellPlace,
  cellPlaceText,
  type Edit,
  type Fix,
  isCellPlace,
  type Place,
  placeText,
} from "../engine/index.ts";
import type { App } from "./app.ts";

/** `file` is the open workbook's name. A cell of another workbook can be named, but not selected or changed. */
export const canGoTo = (place: Place, file: string | undefined): place is CellPlace =>
  isCellPlace(place) && place.file === file;

export const canApply = (fix: Fix, file: string | undefined): boolean => fix.edits.every(({ at }) => at.file === file);

export const placeLabel = (place: Place, file: string | undefined): string =>
  canGoTo(place, file) ? cellPlaceText(place) : placeText(place);

export async function goTo(app: App, { sheet, row, column }: Omit<CellPlace, "file">): Promise<void> {
  const hasWorked = await app.notices.attempt("The cell was not selected", () => app.excel.select(sheet, row, column));
  if (!hasWorked) app.book.hear({ kind: "tabs" });
  app.row.hear({ kind: "selection" });
}

export async function applyFix(app: App, { edits }: Pick<Fix, "edits">): Promise<boolean> {
  const hasWorked = await app.notices.attempt("Nothing was changed", () => app.excel.applyEdits(edits));
  // Excel's own event can come late, and until it does the same fix could be applied again.
  markEdited(app, edits);
  return hasWorked;
}

/** Tells the live book of edits that were made, or may have been. */
export function markEdited({ book, row }: App, edits: readonly Edit[]): void {
  const reshaped = new Set<string>();
  for (const { kind, at } of edits) {
    if (kind === "append" || kind === "delete") reshaped.add(at.sheet.toLowerCase());
    else book.markRow(at.sheet, at.row);
  }
  for (const { id, name } of book.tabs) {
    if (reshaped.has(name.toLowerCase())) book.hear({ kind: "structure", tabId: id, isRemote: false });
  }
  // A tab may have come or gone.
  if (reshaped.size > 0) book.hear({ kind: "tabs" });
  row.hear({ kind: "selection" });
}
