import {
  type Area,
  cellArea,
  cellName,
  type CellTarget,
  EXCEL,
  quoteSheet,
  type ReportCell,
  type ReportRow,
  type ReportTable,
  type SheetOutline,
  withoutFormula,
  withoutTableColumns,
} from "../../engine/index.ts";
import { CellsHash, wireSize } from "../hash.ts";
import type { ReportFeed } from "../report-feed.ts";
import { rangeOf } from "../request.ts";
import { nameKey } from "../tabs.ts";
import { type Batch, CALL_BYTES } from "./batch.ts";
import { addFrame } from "./frame.ts";
import { clearCells, LOOKS } from "./reset.ts";
import { addStyles } from "./styles.ts";
import { addValues, contentOf, rectangles, requestBytes, toArray } from "./values.ts";

export interface SheetWrite {
  readonly tabId: string;
  readonly outline: SheetOutline;
  readonly rows: ReportFeed["rows"];
  readonly uses1904: boolean;
  /** The `nameKey` of every tab that the workbook will have. */
  readonly tabKeys: ReadonlySet<string>;
  /** The report's tables that the workbook has under their own names, which formulas may use. */
  readonly tables?: readonly ReportTable[];
  /** Called as Excel takes the rows before this one. */
  onRows(next: number): void;
}

/**
 * Fills an empty tab, and resolves to the hash of its cells. A1 comes last, so that a notice there outlasts any failure.
 */
export async function addSheet(batch: Batch, job: SheetWrite): Promise<CellsHash> {
  const { tabId, outline, uses1904 } = job;
  const hash = new CellsHash();
  const tidy = tidier(outline.merges, job);
  let corner: ReportCell | undefined;
  for (let next: number | undefined = 0; next !== undefined;) {
    const block = await job.rows(outline.id, next);
    const rows = block.rows.map(tidy);
    for (const { index, cells } of rows)
      cells.forEach((cell, column) => cell && hash.add(index, column, contentOf(cell, uses1904)));
    if (rows[0]?.index === 0) {
      corner = rows[0].cells[0];
      rows[0] = { ...rows[0], cells: Object.assign(rows[0].cells.slice(), { 0: undefined }) };
    }
    await addRows(batch, tabId, rows, uses1904);
    batch.afterwards(() => job.onRows(block.next ?? outline.rowCount));
    next = block.next;
  }
  await batch.onTab(tabId, (sheet) => clearCells(rangeOf(sheet, cellArea(0, 0))), 2 * CALL_BYTES);
  await addRows(batch, tabId, [{ index: 0, cells: [corner] }], uses1904);
  for (const merge of outline.merges)
    await batch.addLook(LOOKS.merges, tabId, (sheet) => rangeOf(sheet, merge).merge());
  await addFrame(batch, tabId, outline);
  return hash;
}

/** Leaves out what Excel would drop or refuse: values that a merge covers, links past its limit and stray formulas. */
function tidier(merges: readonly Area[], { tabKeys, tables = [] }: SheetWrite): (row: ReportRow) => ReportRow {
  let links = 0;
  return (row) => {
    const crossing = merges.filter(({ top, bottom }) => top <= row.index && row.index <= bottom);
    const isCovered = (column: number): boolean =>
      crossing.some(({ top, left, right }) => left <= column && column <= right && (row.index > top || column > left));
    const cells = row.cells.map((cell, column) => {
      if (cell && crossing.length > 0 && isCovered(column)) return { style: cell.style };
      const held =
        cell?.formula === undefined || canHold(withoutTableColumns(cell.formula, tables), tabKeys)
          ? cell
          : withoutFormula(cell);
      return held?.link && ++links > EXCEL.linksOnSheet ? { ...held, link: undefined } : held;
    });
    return { ...row, cells };
  };
}

/** A template from another file may name its own sheets or tables. Excel would refuse that, or ask for the file. */
function canHold(formula: string, tabKeys: ReadonlySet<string>): boolean {
  const references = [...formula.matchAll(/"[^"]*"|#REF!|'((?:[^']|'')+)'!|([\p{L}\p{N}_.]+)!|(\[)/gu)];
  return references.every(([, quoted, bare, bracket]) => {
    const sheet = quoted?.replaceAll("''", "'") ?? bare;
    return !bracket && (sheet === undefined || tabKeys.has(nameKey(sheet)));
  });
}

/** Links first, since a link sets its cell's text and font. Formats last, since the Text format must not meet typing. */
async function addRows(batch: Batch, tabId: string, rows: readonly ReportRow[], uses1904: boolean): Promise<void> {
  const links = rectangles(
    rows,
    ({ link }) => link && linkTo(link),
    ({ hyperlink }) => 70 + wireSize(hyperlink?.documentReference),
  );
  for (const rectangle of links) {
    const link = (sheet: Excel.Worksheet): void =>
      rangeOf(sheet, rectangle.area).setCellProperties(toArray(rectangle, {}));
    await batch.addEarlyLook("links", tabId, link, requestBytes(rectangle));
  }
  await addValues(batch, tabId, rows, uses1904);
  await addStyles(batch, tabId, rows);
  for (const { top, bottom, height } of heightRuns(rows)) {
    const set = (sheet: Excel.Worksheet): unknown =>
      (rangeOf(sheet, { top, bottom, left: 0, right: 0 }).format.rowHeight = height);
    await batch.addLook(LOOKS.heights, tabId, set, { key: "height" });
  }
}

function linkTo({ sheet, row, column }: CellTarget): Excel.SettableCellProperties {
  return { hyperlink: { documentReference: `${quoteSheet(sheet)}!${cellName(row, column)}`, textToDisplay: "link" } };
}

function heightRuns(rows: readonly ReportRow[]): { top: number; bottom: number; height: number }[] {
  const runs: { top: number; bottom: number; height: number }[] = [];
  for (const row of rows) {
    if (row.height === undefined) continue;
    const [run, height] = [runs.at(-1), Math.min(row.height, EXCEL.tallestRow)];
    if (run?.bottom === row.index - 1 && run.height === height) run.bottom = row.index;
    else runs.push({ top: row.index, bottom: row.index, height });
  }
  return runs;
}
