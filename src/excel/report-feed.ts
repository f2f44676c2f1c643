// The worker loads this file, so it uses nothing of Office.js.
import type { CellStyle, DefinedName, Report, ReportRow, ReportSheet, SheetOutline } from "../engine/index.ts";
import { Hash, wireSize } from "./hash.ts";

/** A report that may live in a worker: plain data, and one call that gives plain data. */
export interface ReportFeed {
  readonly outline: ReportOutline;
  /** Settings for the workbook to store in the request that finishes the report. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** About 1 MB of a sheet's rows, from `firstRow` on. */
  rows(sheetId: string, firstRow: number): Promise<RowBlock>;
}

export interface ReportOutline {
  readonly sheets: readonly SheetOutline[];
  readonly activeSheet: string;
  readonly names: readonly DefinedName[];
  /** By sheet id, a hash of all that the sheet shows. */
  readonly fingerprints: ReadonlyMap<string, string>;
}

export interface RowBlock {
  readonly rows: readonly ReportRow[];
  /** The `firstRow` of the next block, if there is one. */
  readonly next?: number;
}

const BLOCK_BYTES = 1_000_000;
const LINK_BYTES = 150;

export function reportFeed(report: Report): ReportFeed {
  const sheets = new Map(report.sheets.map((sheet) => [sheet.id, sheet]));
  return {
    outline: {
      sheets: report.sheets.map(outlineOf),
      activeSheet: report.activeSheet,
      names: report.names,
      fingerprints: new Map(report.sheets.map((sheet) => [sheet.id, fingerprint(sheet)])),
    },
    async rows(sheetId, firstRow) {
      const sheet = sheets.get(sheetId);
      if (!sheet) throw new RangeError(`The report has no sheet ${sheetId}`);
      return takeBlock(sheet.rows(firstRow));
    },
  };
}

/** Picks each member, since a sheet may be an object with more in it than can leave a worker. */
function outlineOf(sheet: ReportSheet): SheetOutline {
  const { id, name, rowCount, columnCount, columns, frozen, filter, merges, charts, showsGridlines, tabColor } = sheet;
  const { print, table, dropdowns, isHidden } = sheet;
  const outline = {
    id,
    name,
    rowCount,
    columnCount,
    columns,
    frozen,
    filter,
    merges,
    charts,
    showsGridlines,
    tabColor,
  };
  return { ...outline, print, table, dropdowns, isHidden };
}

function takeBlock(all: Iterable<ReportRow>): RowBlock {
  const rows: ReportRow[] = [];
  let bytes = 0;
  for (const row of all) {
    if (bytes >= BLOCK_BYTES) return { rows, next: row.index };
    rows.push(row);
    row.cells.forEach((cell) => {
      bytes += wireSize(cell?.formula ?? cell?.value) + (cell?.link ? LINK_BYTES : 0);
    });
  }
  return { rows };
}

function fingerprint(sheet: ReportSheet): string {
  const hash = new Hash().addText(JSON.stringify(outlineOf(sheet)));
  const styles = new Map<CellStyle | undefined, Hash>();
  for (const row of sheet.rows()) {
    hash.addInteger(row.index).addText(String(row.height));
    row.cells.forEach((cell, column) => {
      if (!cell) return;
      const style = styles.get(cell.style) ?? new Hash().addText(JSON.stringify(cell.style ?? {}));
      styles.set(cell.style, style);
      hash.addInteger(column).addInteger(style.low).addInteger(style.high);
      hash.addText(JSON.stringify(cell.value ?? null));
      if (cell.link || cell.formula) hash.addText(JSON.stringify([cell.link, cell.formula]));
    });
  }
  return hash.toString();
}
