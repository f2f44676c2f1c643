import {
  areaName,
  type Cell,
  cellName,
  type CellTarget,
  columnName,
  dayToSerial,
  dayToText,
  type Dropdown,
  EXCEL,
  GRID,
  possibleColumns,
  quoteSheet,
  type ReportCell,
  type ReportRow,
  type ReportSheet,
  type SheetOutline,
  withoutFormula,
} from "../../engine/index.ts";
import { MARK, NAMESPACES, WIDTH_PADDING } from "../constants.ts";
import { element, escapeText, list, XML_HEAD } from "../xml/text.ts";
import { clamp, colorXml, type StyleTable } from "./styles.ts";

export interface SheetSetting {
  readonly styles: StyleTable;
  readonly isActive: boolean;
  /** Leaves out cells' addresses where their order tells, as the format allows. */
  readonly isTerse: boolean;
  /** Whether Excel could load a formula in this workbook. Where not, its value stands alone. */
  readonly canHold: (formula: string) => boolean;
  /** The ids of the sheet's relationships. */
  readonly drawingId: string | undefined;
  readonly markId: string | undefined;
  readonly tableId: string | undefined;
}

/** So many empty cells cost less than an address. */
const LONGEST_GAP = 4;
/** Made once for the columns that nearly every cell is in. */
const CELL_STARTS = Array.from({ length: 256 }, (_, column) => `<c r="${columnName(column)}`);

export function* sheetXml(sheet: ReportSheet, setting: SheetSetting): Generator<string> {
  const used = { top: 0, left: 0, bottom: Math.max(sheet.rowCount - 1, 0), right: Math.max(sheet.columnCount - 1, 0) };
  yield `${XML_HEAD}<worksheet xmlns="${NAMESPACES.sheet}" xmlns:r="${NAMESPACES.relationships}">`;
  yield list("sheetPr", [colorXml("tabColor", sheet.tabColor), '<pageSetUpPr fitToPage="1"/>']);
  yield element("dimension", { ref: areaName(used) });
  yield `${viewXml(sheet, setting.isActive)}<sheetFormatPr defaultRowHeight="15"/>${columnsXml(sheet)}<sheetData>`;
  const writer = new RowWriter(setting);
  for (const row of sheet.rows()) yield writer.rowXml(row);
  yield "</sheetData>";
  if (sheet.filter) yield element("autoFilter", { ref: areaName(sheet.filter) });
  const merges = sheet.merges.filter(({ top, left, bottom, right }) => bottom > top || right > left);
  yield list(
    "mergeCells",
    merges.map((area) => element("mergeCell", { ref: areaName(area) })),
  );
  yield list("dataValidations", sheet.dropdowns?.map(dropdownXml) ?? []);
  yield list("hyperlinks", writer.links);
  yield pageXml(sheet);
  if (setting.markId) yield list("customProperties", [element("customPr", { name: MARK, "r:id": setting.markId })]);
  const quiet = { sqref: areaName(used), numberStoredAsText: true, twoDigitTextYear: true };
  yield list("ignoredErrors", [element("ignoredError", quiet)]);
  if (setting.drawingId) yield element("drawing", { "r:id": setting.drawingId });
  if (setting.tableId) yield list("tableParts", [element("tablePart", { "r:id": setting.tableId })], { count: 1 });
  yield "</worksheet>";
}

class RowWriter {
  readonly links: string[] = [];
  private lastIndex = -1;

  constructor(private readonly setting: SheetSetting) {}

  rowXml({ index, cells, height }: ReportRow): string {
    if (index <= this.lastIndex || index >= GRID.rows || cells.length > GRID.columns) {
      throw new RangeError(`Row ${index + 1} of a report sheet is out of order or off the grid`);
    }
    this.lastIndex = index;
    const number = `${index + 1}"`;
    let xml = `<row r="${number}${height === undefined ? "" : ` ht="${clamp(height, 0, EXCEL.tallestRow)}" customHeight="1"`}>`;
    let next = 0;
    for (const column of possibleColumns(cells)) {
      const cell = cells[column];
      if (!cell) continue;
      const isNear = this.setting.isTerse && column - next <= LONGEST_GAP;
      xml += isNear
        ? `${"<c/>".repeat(column - next)}<c`
        : (CELL_STARTS[column] ?? `<c r="${columnName(column)}`) + number;
      xml += this.styleAndContent(cell);
      next = column + 1;
      if (cell.link && this.links.length < EXCEL.linksOnSheet)
        this.links.push(linkXml(cellName(index, column), cell.link));
    }
    return `${xml}</row>`;
  }

  private styleAndContent(cell: ReportCell): string {
    const { styles, canHold } = this.setting;
    const { value, style, formula } = cell.formula && !canHold(cell.formula) ? withoutFormula(cell) : cell;
    const isDate = typeof value === "object" && value.kind === "date";
    const number = isDate ? styles.numberForDate(style) : styles.numberOf(style);
    const content = cellContent(value, formula, false);
    return number === 0 ? content : ` s="${number}"${content}`;
  }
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

function linkXml(ref: string, { sheet, row, column }: CellTarget): string {
  return element("hyperlink", { ref, location: `${quoteSheet(sheet)}!${cellName(row, column)}` });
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

/** The errors that a file may hold. Excel itself stores its newer ones as #VALUE!. */
const ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);
/** Anything but the printable ASCII that needs no escape, or a space at either end. */
const NEEDS_CARE = /[^ !#-%'-;=?-~]|_x|^ | $/;

/** What follows a cell's address and style: its type, its formula, its value and its end tag. */
export function cellContent(value: Cell, formula: string | undefined, uses1904: boolean): string {
  const f = formula ? `<f>${escapeText(formula)}</f>` : "";
  switch (typeof value) {
    case "number":
      return Number.isFinite(value) ? `>${f}<v>${value}</v></c>` : ` t="e">${f}<v>#NUM!</v></c>`;
    case "string":
      return f ? ` t="str">${f}<v>${escapeText(value)}</v></c>` : inlineText(value);
    case "boolean":
      return ` t="b">${f}<v>${Number(value)}</v></c>`;
    case "undefined":
      return f ? ` t="str">${f}<v></v></c>` : "/>";
  }
  if (value.kind === "date") {
    return cellContent(dayToSerial(value.day, uses1904) ?? dayToText(value.day), formula, uses1904);
  }
  if (value.text === "" && f) return `>${f}</c>`;
  return ` t="e">${f}<v>${ERRORS.has(value.text) ? value.text : "#VALUE!"}</v></c>`;
}

/** Texts stand in their cells and not in a shared table, so that writing holds none of them in memory. */
function inlineText(text: string): string {
  if (text === "") return "/>";
  if (text.length <= GRID.textLength && !NEEDS_CARE.test(text)) return ` t="inlineStr"><is><t>${text}</t></is></c>`;
  return ` t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;
}
