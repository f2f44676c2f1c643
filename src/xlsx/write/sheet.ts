import {
  areaName,
  cellName,
  type Dropdown,
  EXCEL,
  GRID,
  type ReportSheet,
  type SheetOutline,
} from "../../engine/index.ts";
import { MARK, NAMESPACES, WIDTH_PADDING } from "../constants.ts";
import { XmlOutput } from "../xml/output.ts";
import { element, escapeText, list, XML_HEAD } from "../xml/text.ts";
import { type RowSetting, RowWriter } from "./rows.ts";
import { clamp, colorXml } from "./styles.ts";

export interface SheetSetting extends RowSetting {
  readonly isActive: boolean;
  /** The ids of the sheet's relationships. */
  readonly drawingId: string | undefined;
  readonly markId: string | undefined;
  readonly tableId: string | undefined;
}

/** Large enough that handing a chunk to another thread costs little beside making it. */
const CHUNK_BYTES = 262_144;

export function* sheetXml(sheet: ReportSheet, setting: SheetSetting): Generator<Uint8Array> {
  const output = new XmlOutput();
  output.text(beforeRows(sheet, setting));
  const writer = new RowWriter(output, setting);
  for (const row of sheet.rows()) {
    writer.write(row);
    if (output.length >= CHUNK_BYTES) yield output.take();
  }
  for (const xml of afterRows(sheet, setting, writer.links)) output.text(xml);
  yield output.take();
}

const usedArea = ({ rowCount, columnCount }: SheetOutline): string =>
  areaName({ top: 0, left: 0, bottom: Math.max(rowCount - 1, 0), right: Math.max(columnCount - 1, 0) });

function beforeRows(sheet: SheetOutline, { isActive }: SheetSetting): string {
  return [
    `${XML_HEAD}<worksheet xmlns="${NAMESPACES.sheet}" xmlns:r="${NAMESPACES.relationships}">`,
    list("sheetPr", [colorXml("tabColor", sheet.tabColor), '<pageSetUpPr fitToPage="1"/>']),
    element("dimension", { ref: usedArea(sheet) }),
    `${viewXml(sheet, isActive)}<sheetFormatPr defaultRowHeight="15"/>${columnsXml(sheet)}<sheetData>`,
  ].join("");
}

function* afterRows(sheet: SheetOutline, setting: SheetSetting, links: readonly string[]): Generator<string> {
  yield "</sheetData>";
  if (sheet.filter) yield element("autoFilter", { ref: areaName(sheet.filter) });
  const merges = sheet.merges.filter(({ top, left, bottom, right }) => bottom > top || right > left);
  yield list(
    "mergeCells",
    merges.map((area) => element("mergeCell", { ref: areaName(area) })),
  );
  yield list("dataValidations", sheet.dropdowns?.map(dropdownXml) ?? []);
  yield list("hyperlinks", links);
  yield pageXml(sheet);
  if (setting.markId) yield list("customProperties", [element("customPr", { name: MARK, "r:id": setting.markId })]);
  const quiet = { sqref: usedArea(sheet), numberStoredAsText: true, twoDigitTextYear: true };
  yield list("ignoredErrors", [element("ignoredError", quiet)]);
  if (setting.drawingId) yield element("drawing", { "r:id": setting.drawingId });
  if (setting.tableId) yield list("tableParts", [element("tablePart", { "r:id": setting.tableId })], { count: 1 });
  yield "</worksheet>";
}

/** Without `showErrorMessage`, anything may be typed. */
function dropdownXml({ column, source }: Dropdown): string {
  const sqref = areaName({ top: 0, bottom: GRID.rows - 1, left: column, right: column });
  return element(
    "dataValidation",
    { type: "list", allowBlank: true, sqref },
    `<formula1>${escapeText(source)}</formula1>`,
  );
}

function viewXml({ frozen, showsGridlines }: SheetOutline, isActive: boolean): string {
  const attributes = { showGridLines: showsGridlines ? undefined : 0, tabSelected: isActive, workbookViewId: 0 };
  return list("sheetViews", [element("sheetView", attributes, paneXml(frozen?.rows ?? 0, frozen?.columns ?? 0))]);
}

function paneXml(rows: number, columns: number): string {
  if (rows === 0 && columns === 0) return "";
  const pane = columns === 0 ? "bottomLeft" : rows === 0 ? "topRight" : "bottomRight";
  const corner = cellName(rows, columns);
  const splits = { xSplit: columns || undefined, ySplit: rows || undefined };
  return (
    element("pane", { ...splits, topLeftCell: corner, activePane: pane, state: "frozen" }) +
    element("selection", { pane, activeCell: corner, sqref: corner })
  );
}

function columnsXml({ columns }: SheetOutline): string {
  const items = columns.flatMap((column, index) => {
    if (column?.width === undefined && !column?.hidden) return [];
    // Files keep widths in 256ths of a character.
    const width =
      Math.floor(clamp((column.width ?? EXCEL.defaultWidth) + WIDTH_PADDING, 0, EXCEL.widestColumn) * 256) / 256;
    const hidden = column.hidden === true || column.width === 0;
    return [element("col", { min: index + 1, max: index + 1, width, hidden, customWidth: true })];
  });
  return list("cols", items);
}

/** No paper size is named, so that the reader's own, A4 or Letter, is used. */
function pageXml({ print }: SheetOutline): string {
  return (
    element("pageMargins", { left: 0.5, right: 0.5, top: 0.6, bottom: 0.75, header: 0.3, footer: 0.3 }) +
    element("pageSetup", { fitToHeight: 0, orientation: print.landscape ? "landscape" : "portrait" }) +
    "<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>"
  );
}
