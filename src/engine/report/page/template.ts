import {
  type CellStyle,
  findAttachment,
  isBlank,
  nameKey,
  type Row,
  type RowLook,
  type Sheet,
  sheetRole,
} from "../../language/index.ts";
import type { Ledger } from "../../ledger/index.ts";
import { type Area, isDateFormat, LONGEST_TAB_NAME } from "../../values/index.ts";
import type { ReportCell, ReportRow } from "../model.ts";
import { COLORS, LINES, remembered } from "./theme.ts";

export const STYLE_PREFIX = "style-";
/** AA1 and AB1. */
const SAMPLES = { title: 26, names: 27 } as const;

/** A format that would show a date as a number, a number as a date, or either as text, gives way to ours. */
function formatOver(ground: string | undefined, own: string | undefined): string | undefined {
  if (ground === undefined || own === undefined) return ground ?? own;
  return ground !== "@" && isDateFormat(ground) === isDateFormat(own) ? ground : own;
}

/** The template's style stands whole, since half of ours could be white on white. A mark of error stays. */
export const styleOver = remembered((ground, own) => {
  const numberFormat = formatOver(ground.numberFormat, own.numberFormat);
  const { horizontal, indent, wrap } = own;
  return {
    ...(ground.horizontal === undefined && { ...(horizontal && { horizontal }), ...(indent && { indent }) }),
    ...(wrap && { wrap }),
    ...ground,
    ...(numberFormat && { numberFormat }),
    ...(own.fill === COLORS.errorFill && { fill: own.fill, color: own.color }),
  };
});

function withoutSamples<Item>(index: number, items: readonly Item[]): (Item | undefined)[] {
  const kept: (Item | undefined)[] = items.slice();
  if (index === 0) for (const column of Object.values(SAMPLES)) if (column < kept.length) kept[column] = undefined;
  return kept;
}

/** A formula's stored figure was worked out without the report's records, so it is left for Excel to calculate. */
function contentOf({ index, cells, formulas = [] }: Row): (ReportCell | undefined)[] {
  const content: (ReportCell | undefined)[] = [];
  withoutSamples(index, cells).forEach((value, column) => {
    if (!isBlank(value)) content[column] = { value };
  });
  withoutSamples(index, formulas).forEach((formula, column) => {
    const value = cells[column];
    if (formula) content[column] = typeof value === "string" ? { formula, value } : { formula };
  });
  return content;
}

/** A user's sheet that a report sheet is written over. */
export class StyleTemplate {
  readonly widths: readonly (number | undefined)[];
  readonly merges: readonly Area[];
  readonly subtotalTitle: CellStyle | undefined;
  readonly subtotalNames: CellStyle | undefined;
  /** The rows that hold or style something, in no order. */
  readonly rowIndexes: readonly number[];
  /** How far its values reach. */
  readonly filled = { left: Infinity, bottom: -1, right: -1 };
  readonly columnCount: number;

  private readonly content: Map<number, (ReportCell | undefined)[]>;
  private readonly looks: Map<number, RowLook>;
  private readonly lastStyled: RowLook | undefined;
  private readonly columnStyles: RowLook["styles"];

  constructor({ rows, look = { rows: [], widths: [], merges: [] } }: Sheet) {
    ({ widths: this.widths, merges: this.merges, columnStyles: this.columnStyles = [] } = look);
    const samples = look.rows.find(({ index }) => index === 0)?.styles;
    this.subtotalTitle = samples?.[SAMPLES.title];
    this.subtotalNames = samples?.[SAMPLES.names];
    const looks = look.rows.map((row) => ({ ...row, styles: withoutSamples(row.index, row.styles) }));
    this.looks = new Map(looks.map((row) => [row.index, row]));
    this.lastStyled = looks.findLast(({ styles }) => styles.some(Boolean));
    this.content = new Map(rows.map((row) => [row.index, contentOf(row)]));
    this.rowIndexes = [...new Set([...this.looks.keys(), ...this.content.keys()])];
    for (const [index, cells] of this.content) {
      if (cells.length === 0) continue;
      this.filled.left = Math.min(this.filled.left, cells.findIndex(Boolean));
      this.filled.bottom = Math.max(this.filled.bottom, index);
      this.filled.right = Math.max(this.filled.right, cells.length - 1);
    }
    this.columnCount = looks.reduce(
      (count, { styles }) => Math.max(count, styles.findLastIndex(Boolean) + 1),
      Math.max(this.filled.right + 1, this.columnStyles.length),
    );
  }

  holds(row: number, column: number): boolean {
    return this.content.get(row)?.[column] !== undefined;
  }

  styleAt(row: number, column: number): CellStyle | undefined {
    return this.looks.get(row)?.styles[column];
  }

  /**
   * A row of the report, written over this one's. `recordsFrom` is given for a record: the row from which on a styled
   * row is a record's, and not a header's. With `keepsStyle`, the row's cells keep their own styles.
   */
  under(own: ReportRow, { recordsFrom = Infinity, keepsStyle = false } = {}): ReportRow {
    const { index } = own;
    const { lastStyled } = this;
    const inherits = lastStyled && lastStyled.index >= recordsFrom && index > lastStyled.index;
    const look = inherits ? lastStyled : this.looks.get(index);
    const cells = this.content.get(index)?.slice() ?? [];
    own.cells.forEach((cell, column) => {
      if (cell) cells[column] = cell;
    });
    const grounds = look?.styles ?? (recordsFrom < Infinity ? this.columnStyles : []);
    grounds.forEach((ground, column) => {
      if (!ground || (keepsStyle && own.cells[column])) return;
      cells[column] = { ...cells[column], style: styleOver(ground, cells[column]?.style ?? LINES.bare) };
    });
    const height = this.looks.get(index)?.height ?? look?.height;
    return height === undefined ? { index, cells } : { index, cells, height };
  }
}

/** Finds the template for a sheet by any of its names. A `style-` tab comes before the workbook of templates. */
export function templateFinder({ book, parameters }: Ledger): (...names: string[]) => StyleTemplate | undefined {
  const request = parameters.requests.find(({ kind }) => kind === "styles");
  // The add-in attaches the workbook that the user picked, whatever a row calls it.
  const workbook =
    (request && findAttachment(book, request)?.workbook) ??
    book.attachments?.findLast(({ kind, status }) => kind === "styles" && status === "loaded")?.workbook;
  const sheets = new Map<string, Sheet>();
  const tabs = new Map<string, Sheet>();
  for (const sheet of workbook?.sheets ?? []) {
    sheets.set(nameKey(sheet.name.trim()), sheet);
  }
  for (const sheet of book.workbooks.flatMap((workbook) => workbook.sheets)) {
    if (sheetRole(sheet.name) === "style" && !sheet.isGenerated) tabs.set(nameKey(sheet.name.trim()), sheet);
  }
  const named = (among: Map<string, Sheet>, name: string): Sheet | undefined =>
    among.get(nameKey(name)) ?? among.get(nameKey(name.slice(0, LONGEST_TAB_NAME)));
  return (...names) => {
    const found = [
      ...names.map((name) => named(tabs, STYLE_PREFIX + name)),
      ...names.map((name) => named(sheets, name)),
    ];
    const sheet = found.find(Boolean);
    return sheet && new StyleTemplate(sheet);
  };
}
