import {
  quoteSheet,
  type Report,
  type ReportSheet,
  type ReportTable,
  type SheetOutline,
  withoutTableColumns,
} from "../../engine/index.ts";
import { MARK, NAMESPACES } from "../constants.ts";
import { absoluteReference, tokensOf } from "../formula.ts";
import { type AttributeValues, element, escapeText, list, XML_HEAD } from "../xml/text.ts";
import { collectBytes, joinBytes, shorts } from "../zip/bytes.ts";
import { pack } from "../zip/pack.ts";
import type { OpenGzip } from "../zip/streams.ts";
import { addinPanePart, type AddinReference } from "./addin.ts";
import { chartXml, drawingXml } from "./chart.ts";
import { packageFiles, type PackagePart, relationshipId } from "./parts.ts";
import { type SheetSetting, sheetXml } from "./sheet.ts";
import { StyleTable } from "./styles.ts";
import { tableXml } from "./table.ts";

export interface FileOptions {
  /** Marks the file as our output, so that a folder never counts it as input. True unless said otherwise. */
  readonly isOutput?: boolean;
  /** By sheet name: the text of the mark that makes it a generated tab. */
  readonly marks?: Readonly<Record<string, string>>;
  /** In place of the platform's compression, whose level cannot be chosen. */
  readonly gzip?: OpenGzip;
  /** For a starter book only: whoever opens the file is asked to trust this add-in. */
  readonly addin?: AddinReference;
}

const LONGEST_FORMULA = 8_192;
/** Past so many rows, a table's addresses are most of its bytes, since they do not compress. */
const LONG_TABLE = 2_000;
/** The set that all custom document properties belong to. */
const USER_PROPERTIES = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}";

/** Streams a report as an .xlsx file, holding a few rows at a time. The same report gives the same bytes. */
export function writeReport(report: Report, options: FileOptions = {}): AsyncIterable<Uint8Array> {
  if (report.sheets.length === 0) throw new RangeError("A workbook needs at least one sheet");
  const properties: PackagePart = { name: "docProps/custom.xml", kind: "custom-properties", content: outputMarkXml };
  return pack(
    packageFiles([
      workbookPart(report, options),
      ...(options.isOutput === false ? [] : [properties]),
      ...(options.addin ? [addinPanePart(options.addin)] : []),
    ]),
    options.gzip,
  );
}

/** The whole file at once. */
export async function reportBytes(report: Report, options?: FileOptions): Promise<Uint8Array<ArrayBuffer>> {
  return collectBytes(writeReport(report, options));
}

function workbookPart(report: Report, options: FileOptions): PackagePart {
  const styles = new StyleTable();
  const marks = new Map(Object.entries(options.marks ?? {}));
  const sheetNames = report.sheets.map(({ name }) => name);
  const activeTab = Math.max(sheetNames.indexOf(report.activeSheet), 0);
  const canHold = formulaTest(report.sheets);
  let chartCount = 0;
  const sheets = report.sheets.map((sheet, index) => {
    const mark = marks.get(sheet.name);
    const children = [
      ...(sheet.charts.length > 0 ? [drawingPart(sheet, index + 1, chartCount + 1)] : []),
      ...(sheet.table ? [tablePart(sheet.table, index + 1)] : []),
      ...(mark === undefined ? [] : [markPart(mark, index + 1)]),
    ];
    chartCount += sheet.charts.length;
    const isTerse = options.isOutput !== false && sheet.table !== undefined && sheet.rowCount > LONG_TABLE;
    return sheetPart(sheet, index + 1, children, { styles, canHold, isTerse, isActive: index === activeTab });
  });
  return {
    name: "xl/workbook.xml",
    kind: "officeDocument",
    content: () => workbookXml(report, activeTab),
    // The styles come last: only then are they all known.
    children: [...sheets, { name: "xl/styles.xml", kind: "styles", content: () => styles.toXml() }],
  };
}

/** Excel repairs a file whose formula names a table that is not there, and asks for the file of a missing sheet. */
function formulaTest(sheets: readonly SheetOutline[]): SheetSetting["canHold"] {
  const known = new Set(sheets.map(({ name }) => name.toLowerCase()));
  const tables = sheets.flatMap(({ table }) => table ?? []);
  return (formula) =>
    formula.length <= LONGEST_FORMULA &&
    tokensOf(withoutTableColumns(formula, tables)).every(
      ({ kind, sheet }) => kind !== "table" && (!sheet || known.has(sheet.toLowerCase())),
    );
}

function sheetPart(
  sheet: ReportSheet,
  number: number,
  children: readonly PackagePart[],
  setting: Omit<SheetSetting, "drawingId" | "markId" | "tableId">,
): PackagePart {
  const idOf = (kind: PackagePart["kind"]): string | undefined => {
    const index = children.findIndex((part) => part.kind === kind);
    return index < 0 ? undefined : relationshipId(index);
  };
  return {
    name: `xl/worksheets/sheet${number}.xml`,
    kind: "worksheet",
    content: () =>
      sheetXml(sheet, {
        ...setting,
        drawingId: idOf("drawing"),
        markId: idOf("customProperty"),
        tableId: idOf("table"),
      }),
    children,
  };
}

function drawingPart(sheet: ReportSheet, number: number, firstChart: number): PackagePart {
  return {
    name: `xl/drawings/drawing${number}.xml`,
    kind: "drawing",
    content: () => drawingXml(sheet.charts),
    children: sheet.charts.map((chart, index) => ({
      name: `xl/charts/chart${firstChart + index}.xml`,
      kind: "chart",
      content: () => chartXml(sheet, chart),
    })),
  };
}

function tablePart(table: ReportTable, number: number): PackagePart {
  return { name: `xl/tables/table${number}.xml`, kind: "table", content: () => tableXml(table, number) };
}

/** A worksheet property's value is a part of its own, in UTF-16. */
function markPart(text: string, number: number): PackagePart {
  const content = (): Uint8Array => joinBytes(text.split("").map((unit) => shorts(unit.charCodeAt(0))));
  return { name: `xl/customProperty${number}.bin`, kind: "customProperty", content };
}

function outputMarkXml(): string {
  const property = element("property", { fmtid: USER_PROPERTIES, pid: 2, name: MARK }, "<vt:lpwstr>output</vt:lpwstr>");
  const namespaces = { xmlns: NAMESPACES.customProperties, "xmlns:vt": NAMESPACES.propertyTypes };
  return XML_HEAD + element("Properties", namespaces, property);
}

/** The sheets are the workbook's first relationships. It names no calculation engine, so Excel calculates on opening. */
function workbookXml({ sheets, names }: Report, activeTab: number): string {
  const tabs = sheets.map(
    ({ name, isHidden }, index) =>
      `<sheet name="${escapeText(name)}" sheetId="${index + 1}"${isHidden ? ' state="hidden"' : ""} r:id="${relationshipId(index)}"/>`,
  );
  const cellNames = names.map(({ name, sheet, row, column }) =>
    definedName({ name }, absoluteReference(sheet, { top: row, bottom: row, left: column, right: column })),
  );
  const view = { xWindow: 0, yWindow: 0, windowWidth: 28_800, windowHeight: 16_000, tabRatio: 800, activeTab };
  const content = [
    "<workbookPr/>",
    list("bookViews", [element("workbookView", view)]),
    list("sheets", tabs),
    list("definedNames", [...sheets.flatMap(sheetNames), ...cellNames]),
  ];
  return XML_HEAD + list("workbook", content, { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.relationships });
}

const definedName = (attributes: AttributeValues, formula: string): string =>
  element("definedName", attributes, escapeText(formula));

/** Excel keeps a sheet's filter range and print settings as names. */
function sheetNames(
  { name, filter, print: { areas = [], repeatedRows } }: SheetOutline,
  localSheetId: number,
): string[] {
  const formulas = {
    _FilterDatabase: filter && absoluteReference(name, filter),
    Print_Area: areas.map((area) => absoluteReference(name, area)).join(","),
    Print_Titles: repeatedRows && `${quoteSheet(name)}!$${repeatedRows.top + 1}:$${repeatedRows.bottom + 1}`,
  };
  return Object.entries(formulas).flatMap(([key, formula]) =>
    formula ? [definedName({ name: `_xlnm.${key}`, localSheetId, hidden: key === "_FilterDatabase" }, formula)] : [],
  );
}
