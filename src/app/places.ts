import {
  type CellPlace,
  cellPlaceText,
  counted,
  type Edit,
  type Fix,
  isCellPlace,
  listed,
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

/** Resolves to where they were written, or to nothing if they were refused. */
export async function makeEdits(app: App, edits: readonly Edit[]): Promise<CellPlace[] | undefined> {
  let places: CellPlace[] | undefined;
  await app.notices.attempt("Nothing was changed", async () => (places = await app.excel.applyEdits(edits)));
  // Excel's own event can come late, and until it does the same fix could be applied again.
  markEdited(app, edits);
  return places;
}

const MOST_PLACES = 3;

function whatWasDone(edits: readonly Edit[], places: readonly CellPlace[]): string[] {
  const rows = (kind: Edit["kind"]): number =>
    edits.reduce((sum, edit) => sum + (edit.kind !== kind ? 0 : "rows" in edit ? edit.rows.length : 1), 0);
  const [added, removed] = [rows("insert") + rows("append"), rows("delete")];
  const where = listed(places.map(cellPlaceText), MOST_PLACES);
  const wrote = added > 0 && rows("set") === 0 ? `Added ${counted(added, "row")} at ${where}.` : `Wrote in ${where}.`;
  const gone = edits.flatMap(({ kind, at }) => (kind === "delete" ? [`row ${at.row + 1} of ${at.sheet}`] : []));
  return [...(places.length > 0 ? [wrote] : []), ...(removed > 0 ? [`Removed ${listed(gone, MOST_PLACES)}.`] : [])];
}

/** A fix may write far from its problem, so it says where, and offers the way there. */
export async function applyFix(app: App, { label, edits }: Fix): Promise<boolean> {
  const places = await makeEdits(app, edits);
  if (!places) return false;
  const offers = places
    .slice(0, 1)
    .map((at) => ({ label: `Go to ${cellPlaceText(at)}`, take: () => void goTo(app, at) }));
  await app.notices.tell({ tone: "success", title: `Done: ${label}`, lines: whatWasDone(edits, places), offers });
  return true;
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
