import {
  addTo,
  cellArea,
  cellPlaceText,
  cellText,
  DATE_FORMAT,
  type Edit,
  isDateFormat,
  type ReportCell,
  type SheetEdit,
} from "../../engine/index.ts";
import { ExcelFailure } from "../failure.ts";
import { wireSize } from "../hash.ts";
import { cellAt, formulaAt } from "../read/cells.ts";
import { loadShownCells } from "../read/date-system.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import { type Survey, tabNamed } from "../survey.ts";
import { type Batch, CALL_BYTES } from "../write/batch.ts";
import { inputOf } from "../write/values.ts";
import { addTexts, FEW_CELLS, readByColumn, type ReadCell, type TextChange } from "./many-cells.ts";
import { isDateCell } from "./widths.ts";

const TINT = "#FFF2CC";
/** So many of the longest texts, each read in three ways, fit in a response. */
const CELLS_IN_A_CHECK = 7;

/** The format under which a cell is read back as what it is. Its own stays wherever that will do. */
export function formatFor({ value, formula }: ReportCell, format: string): string {
  if (isDateCell(value)) return isDateFormat(format) ? format : DATE_FORMAT;
  const isMisread = typeof value === "number" && isDateFormat(format);
  return isMisread || (format === "@" && (formula !== undefined || typeof value === "number")) ? "General" : format;
}

/** One cell at a time, since a filter misplaces anything larger. `format` is the cell's number format now. */
export function addCellEdit(
  batch: Batch,
  tabId: string,
  edit: SheetEdit,
  format: string,
  uses1904: boolean,
): Promise<void> {
  const [input, wanted] = [inputOf(edit, uses1904), formatFor(edit, format)];
  const set = (sheet: Excel.Worksheet): void => {
    const cell = rangeOf(sheet, cellArea(edit.row, edit.column));
    if (format === "@") cell.numberFormat = [["General"]];
    cell.values = [[input]];
    if (format === "@" || wanted !== format) cell.numberFormat = [[wanted]];
    if (edit.isTinted) cell.format.fill.color = TINT;
  };
  return batch.onTab(tabId, set, 2 * CALL_BYTES + wireSize(input) + wireSize(wanted));
}

type CellEdit = Extract<Edit, { kind: "set" }>;

async function readCells(
  channel: Channel,
  found: Survey,
  sets: readonly CellEdit[],
): Promise<(ReadCell & { edit: CellEdit })[]> {
  if (sets.length > FEW_CELLS && sets.every(({ was, value }) => was !== "" && typeof value === "string")) {
    const read = await readByColumn(
      channel,
      found,
      sets.map(({ at }) => at),
    );
    return sets.map((edit) => ({ edit, raw: { values: [], types: [], formats: [] }, down: 0, ...read.get(edit.at) }));
  }
  return channel.askEach(
    sets,
    (edit) => (workbook) => {
      const sheet = sheetOf(workbook, tabNamed(found, edit.at.sheet).id);
      const read = loadShownCells(channel.connection, rangeOf(sheet, cellArea(edit.at.row, edit.at.column)), true);
      return () => ({ edit, raw: read(), down: 0 });
    },
    CELLS_IN_A_CHECK,
  );
}

/** Fails unless each cell is as its edit says. Resolves to the cells' number formats. */
export async function checkCells(channel: Channel, found: Survey, sets: readonly CellEdit[]): Promise<string[]> {
  const cells = await readCells(channel, found, sets);
  for (const { edit, raw, down } of cells) {
    const place = cellPlaceText(edit.at);
    if (cellText(cellAt(raw, down, 0, channel.connection.uses1904)) !== edit.was.trim()) {
      throw new ExcelFailure("changed", `${place} has changed since it was checked, so the fix was not applied.`);
    }
    if (formulaAt(raw, down, 0) !== undefined) {
      throw new ExcelFailure(
        "changed",
        `${place} holds a formula, which the fix would replace. Correct the formula instead.`,
      );
    }
  }
  return cells.map(({ raw, down }) => raw.formats[down]?.[0] ?? "General");
}

/** `formats` are those that `checkCells` gave. */
export async function addCellEdits(
  batch: Batch,
  found: Survey,
  sets: readonly CellEdit[],
  formats: readonly string[],
  uses1904: boolean,
): Promise<void> {
  const texts = new Map<string, TextChange[]>();
  for (const [index, { at, value, formula }] of sets.entries()) {
    const [tab, format] = [tabNamed(found, at.sheet), formats[index] ?? "General"];
    const isOneOfMany = sets.length > FEW_CELLS && !tab.isFiltered && formula === undefined;
    if (isOneOfMany && typeof value === "string" && value !== "") addTo(texts, tab.id, { at, text: value, format });
    else await addCellEdit(batch, tab.id, { ...at, value, formula }, format, uses1904);
  }
  for (const [tabId, own] of texts) await addTexts(batch, tabId, own);
}
