import type { Cell, CellStyle } from "../language/index.ts";
import { type Area, clashKey } from "../values/index.ts";

/** A workbook to be written: typed, styled cells, links and charts. It knows no accounting. */
export interface Report {
  readonly sheets: readonly ReportSheet[];
  /** The name of the sheet to open on. */
  readonly activeSheet: string;
  readonly names: readonly DefinedName[];
}

export interface ReportSheet extends SheetOutline {
  /** The rows that hold something, in order, from row `first` on. They are made anew each time. */
  rows(first?: number): Iterable<ReportRow>;
}

/** All of a sheet but its cells, as plain data that can leave a worker. */
export interface SheetOutline {
  /** What the sheet shows, such as `account:checking`. It stays the same when the name must vary. */
  readonly id: string;
  /** Valid in Excel, and unique in the report. */
  readonly name: string;
  /** No cell lies outside these. */
  readonly rowCount: number;
  readonly columnCount: number;
  /** By column, with holes. */
  readonly columns: readonly (ReportColumn | undefined)[];
  readonly frozen?: { readonly rows: number; readonly columns: number };
  /** Its top row holds the field names. */
  readonly filter?: Area;
  /** A sheet with a table has no `filter`, since the table brings its own, and no merge on it. */
  readonly table?: ReportTable;
  /** These two are for the tabs of a new book, and a build writes neither. */
  readonly dropdowns?: readonly Dropdown[];
  readonly isHidden?: boolean;
  readonly merges: readonly Area[];
  readonly charts: readonly Chart[];
  readonly showsGridlines: boolean;
  readonly tabColor?: string;
  /** Every sheet prints one page wide. */
  readonly print: {
    readonly landscape: boolean;
    readonly repeatedRows?: { readonly top: number; readonly bottom: number };
    /** Each area starts a new page. Without any, the whole sheet prints. */
    readonly areas?: readonly Area[];
  };
}

/** A list on a whole column, which suggests and never blocks. */
export interface Dropdown {
  readonly column: number;
  /** A reference to the cells that hold the choices. */
  readonly source: string;
}

/** An Excel Table: cells that formulas and PivotTables find by name, however many rows there are. */
export interface ReportTable {
  /** Valid as a defined name, and unique among the report's tables and names. */
  readonly name: string;
  /** The header row and at least one more, which may be empty. */
  readonly area: Area;
  /** The texts of the header's cells. They differ from each other. */
  readonly columns: readonly string[];
  /** What the user must be told if it lacks rows. */
  readonly shortfall?: string;
  /** A PivotTable to start from. Nothing where its totals would mislead. */
  readonly pivot?: PivotLayout;
}

export const shortfallsOf = (sheets: readonly SheetOutline[]): string[] =>
  sheets.flatMap(({ table }) => table?.shortfall ?? []);

/** One of Excel's own: pale stripes, under whatever styles the cells have. */
export const TABLE_STYLE = "TableStyleLight1";

/** By the names of a table's columns. */
export interface PivotLayout {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly sum: string;
  readonly numberFormat: string;
}

/** The formula with 0 for each `Table[Column]` of these tables, so that any bracket that is left names something else. */
export function withoutTableColumns(formula: string, tables: readonly ReportTable[]): string {
  return formula.replace(/"[^"]*"|([\p{L}\p{N}_.]+)\[([^[\]]*)\]/gu, (all, name = "", part = "") => {
    const table = tables.find((each) => clashKey(each.name) === clashKey(name));
    const parts = table ? ["", "#All", "#Data", "#Headers", ...table.columns] : [];
    return parts.some((each) => clashKey(each) === clashKey(part)) ? "0" : all;
  });
}

export interface ReportColumn {
  /** In characters. */
  readonly width?: number;
  readonly hidden?: boolean;
}

export interface ReportRow {
  readonly index: number;
  /** By column, with holes. */
  readonly cells: readonly (ReportCell | undefined)[];
  /** In points. */
  readonly height?: number;
}

export interface ReportCell {
  /** A string is text, whatever it looks like. A date's style has a date format. */
  readonly value?: Cell;
  /** Shared between cells, so that a writer can cache by identity. */
  readonly style?: CellStyle;
  readonly link?: CellTarget;
  /** A user's own formula, without `=`, that a template or a kept copy carries. `value` is its last result. */
  readonly formula?: string;
}

/** For a formula that the workbook cannot hold. Its last result stands, and without one the cell shows that it is broken. */
export const withoutFormula = (cell: ReportCell): ReportCell => ({
  ...cell,
  formula: undefined,
  value: cell.value ?? { kind: "error", text: "#REF!" },
});

export interface CellTarget {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

export interface DefinedName extends CellTarget {
  readonly name: string;
}

export type ChartKind = "column" | "bar" | "line" | "pie";

/** A native chart over cells of its own sheet. */
export interface Chart {
  readonly kind: ChartKind;
  readonly title: string;
  /** One or more columns, or one row, of labels. */
  readonly categories: Area;
  /** A legend is shown for a pie, and for several series. */
  readonly series: readonly ChartSeries[];
  /** For the value axis. */
  readonly numberFormat: string;
  /** The end of the value axis that is held at 0. */
  readonly zeroAt?: "minimum" | "maximum";
  /** The cells that it covers. */
  readonly place: Area;
}

export interface ChartSeries {
  readonly name: string;
  /** One column, or one row. */
  readonly values: Area;
  readonly color: string;
}
