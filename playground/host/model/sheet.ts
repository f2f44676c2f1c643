import { type Area, type CellStyle, type CellTarget, GRID, type SheetOutline } from "../../../src/engine/index.ts";
import type { Attachments } from "../api.ts";
import { cellArea, covers, eachCell, enclose, isWholeColumns, isWholeRows, mapCells, overlap } from "./areas.ts";
import { refuse, unsupported } from "./errors.ts";
import { bodyOf, type HostPivot, type HostTable, HostValidations } from "./sheet-parts.ts";
import { PLAIN, type Restyle } from "./styles.ts";
import type { Stored } from "./typing.ts";

const MOST_LINKS = 65_530;

/** Each list is by column, with holes. */
export interface HostRow {
  values: Stored[];
  styles?: (CellStyle | undefined)[];
  formulas?: (string | undefined)[];
  links?: (CellTarget | undefined)[];
  height?: number;
  hidden?: boolean;
}

export interface HostColumn {
  width?: number;
  hidden?: boolean;
  /** For the cells that have none of their own. */
  style?: CellStyle;
}

export interface HostSeries {
  name: string;
  values?: Area;
  categories?: Area;
  color?: string;
}

export interface HostChart {
  readonly id: string;
  readonly type: string;
  readonly series: HostSeries[];
  title: string;
  numberFormat: string;
  zeroAt?: "minimum" | "maximum";
  place: Area;
  hasLegend: boolean;
}

export class HostSheet {
  readonly id: string;
  name: string;
  /** With holes. */
  rows: (HostRow | undefined)[] = [];
  columns: (HostColumn | undefined)[] = [];
  merges: Area[] = [];
  charts: HostChart[] = [];
  frozen?: SheetOutline["frozen"];
  filter?: Area;
  /** By the sheet's filter or, if it has a table, by the table's. */
  filteredRows = new Set<number>();
  tables: HostTable[] = [];
  pivots: HostPivot[] = [];
  validations = new HostValidations();
  attachments: Omit<Attachments, "tables"> = { comments: 0, notes: 0, pictures: 0 };
  print: SheetOutline["print"] = { landscape: false };
  isOnePageWide = false;
  showsGridlines = true;
  tabColor?: string;
  visibility = "Visible";
  isProtected = false;
  /** By key in lower case. */
  properties = new Map<string, { readonly key: string; readonly value: string }>();
  selection = { areas: [cellArea(0, 0)] as readonly Area[], row: 0, column: 0 };
  linkCount = 0;

  constructor(id: string, name: string) {
    this.id = id;
    this.name = name;
  }

  checkUnprotected(): void {
    if (this.isProtected) refuse("AccessDenied", "The cell or chart is on a protected sheet.");
  }

  row(index: number): HostRow {
    return (this.rows[index] ??= { values: [] });
  }

  column(index: number): HostColumn {
    return (this.columns[index] ??= {});
  }

  /** Visits the rows of an area that hold anything. */
  eachRow(area: Area, visit: (row: HostRow, index: number) => void): void {
    const last = Math.min(area.bottom, this.rows.length - 1);
    for (let index = area.top; index <= last; index++) {
      const row = this.rows[index];
      if (row) visit(row, index);
    }
  }

  formulaCells(area: Area, isWanted: (formula: string) => boolean = () => true): Area[] {
    const cells: Area[] = [];
    this.eachRow(area, ({ formulas }, row) =>
      formulas?.forEach((formula, column) => {
        if (formula && column >= area.left && column <= area.right && isWanted(formula))
          cells.push(cellArea(row, column));
      }),
    );
    return cells;
  }

  styleAt(row: number, column: number): CellStyle {
    return this.rows[row]?.styles?.[column] ?? this.columns[column]?.style ?? PLAIN;
  }

  put(index: number, column: number, value: Stored, formula?: string): void {
    const row = value === undefined && formula === undefined ? this.rows[index] : this.row(index);
    if (!row) return;
    if (value !== undefined || column < row.values.length) row.values[column] = value;
    if (formula !== undefined || row.formulas) (row.formulas ??= [])[column] = formula;
  }

  mapFormulas(change: (formula: string) => string): void {
    this.rows.forEach((row) => {
      if (row?.formulas) row.formulas = row.formulas.map((formula) => formula && change(formula));
    });
  }

  /** Moves cells as Cut and Paste does, with the tables that lie within them. References to the cells do not follow. */
  move(area: Area, top: number, left: number): void {
    const cells = mapCells(area, (row, column) => ({
      value: this.rows[row]?.values[column],
      formula: this.rows[row]?.formulas?.[column],
      style: this.styleAt(row, column),
    }));
    for (const part of ["contents", "formats"] as const) this.clear(area, part);
    cells.forEach((row, down) =>
      row.forEach(({ value, formula, style }, across) => {
        this.put(top + down, left + across, value, formula);
        (this.row(top + down).styles ??= [])[left + across] = style;
      }),
    );
    const [down, across] = [top - area.top, left - area.left];
    for (const table of this.tables) {
      const { area: old } = table;
      if (covers(area, old))
        table.area = {
          top: old.top + down,
          bottom: old.bottom + down,
          left: old.left + across,
          right: old.right + across,
        };
    }
  }

  link(row: number, column: number, target: CellTarget): void {
    const links = (this.row(row).links ??= []);
    if (!links[column] && this.linkCount >= MOST_LINKS) refuse("GeneralException", "A sheet holds 65,530 links.");
    if (!links[column]) this.linkCount++;
    links[column] = target;
  }

  restyle(area: Area, change: Restyle): void {
    if (isWholeRows(area)) unsupported("formats on whole rows");
    if (!isWholeColumns(area)) {
      return eachCell(area, (row, column) => {
        (this.row(row).styles ??= [])[column] = change(this.styleAt(row, column));
      });
    }
    for (let column = area.left; column <= area.right; column++) {
      this.column(column).style = change(this.column(column).style ?? PLAIN);
      this.eachRow(area, ({ styles }) => {
        if (styles?.[column]) styles[column] = change(styles[column] ?? PLAIN);
      });
    }
  }

  /** Rows that a filter hides keep what they hold. */
  clear(area: Area, what: "contents" | "formats" | "links" | "all"): void {
    const empty = (list: unknown[] | undefined): unknown => list?.fill(undefined, area.left, area.right + 1);
    const takes = (part: typeof what): boolean => what === part || what === "all";
    this.eachRow(area, (row, index) => {
      if (this.filteredRows.has(index)) return;
      if (takes("contents")) [row.values, row.formulas].forEach(empty);
      if (takes("formats")) empty(row.styles);
      if (!takes("links")) return;
      this.linkCount -= row.links?.slice(area.left, area.right + 1).filter(Boolean).length ?? 0;
      empty(row.links);
    });
    // Comments and notes are taken to be on every cell.
    if (what === "all") Object.assign(this.attachments, { comments: 0, notes: 0 });
    if (!takes("formats") || !isWholeColumns(area)) return;
    for (const column of this.columns.slice(area.left, area.right + 1)) delete column?.style;
  }

  unmerge(area: Area): void {
    this.merges = this.merges.filter((merge) => !overlap(merge, area));
  }

  /** The smallest box around what an area holds. With formats, a row with a height counts, and all of a formatted column. */
  usedArea(area: Area, valuesOnly: boolean): Area | undefined {
    let used: Area | undefined;
    const add = (more: Area): void => void (used = used ? enclose(used, more) : more);
    this.eachRow(area, (row, index) => {
      if (!valuesOnly && row.height !== undefined) add(cellArea(index, area.left));
      for (const list of valuesOnly ? [row.values, row.formulas] : [row.values, row.formulas, row.styles]) {
        if (!list) continue;
        let [left, right] = [area.left, Math.min(area.right, list.length - 1)];
        while (left <= right && list[left] === undefined) left++;
        while (left <= right && list[right] === undefined) right--;
        if (left <= right) add({ top: index, bottom: index, left, right });
      }
    });
    this.columns.forEach((column, index) => {
      const isStyled = !valuesOnly && (column?.style ?? PLAIN) !== PLAIN;
      if (isStyled && index >= area.left && index <= area.right) add({ ...area, left: index, right: index });
    });
    return used;
  }

  /** Inserts rows at `first`, or deletes them if `count` is negative. New rows take the formats of the one above. */
  shiftRows(first: number, count: number): void {
    if (this.filteredRows.size > 0) refuse("FilteredRangeConflict", "Rows cannot be moved in a filtered range.");
    const bottomRows = { top: GRID.rows - count, left: 0, bottom: GRID.rows - 1, right: GRID.columns - 1 };
    if (this.usedArea(bottomRows, true)) refuse("NonBlankCellOffSheet", "Filled cells would be pushed off the sheet.");
    const rows: (HostRow | undefined)[] = [];
    this.rows.forEach((row, index) => {
      if (index < first) rows[index] = row;
      else if (index >= first - count && index + count < GRID.rows) rows[index + count] = row;
    });
    const styles = rows[first - 1]?.styles;
    for (let index = first; styles && index < first + count; index++)
      rows[index] = { values: [], styles: styles.slice() };
    this.rows = rows;
    const move = (row: number): number => (row < first ? row : Math.max(first, row + count));
    const moved = (area: Area): Area => ({ ...area, top: move(area.top), bottom: move(area.bottom) });
    this.merges = this.merges.map(moved);
    this.filter &&= moved(this.filter);
    // What loses its last rows ends above them.
    const resized = (area: Area): Area => ({
      ...moved(area),
      bottom: count < 0 ? move(area.bottom + 1) - 1 : move(area.bottom),
    });
    for (const each of [...this.tables, ...this.pivots]) each.area = resized(each.area);
    for (const table of this.tables)
      table.area = { ...table.area, bottom: Math.max(table.area.bottom, bodyOf(table).top) };
    this.validations.layers = this.validations.layers.map((layer) => ({ ...layer, area: resized(layer.area) }));
  }

  /** As in Excel, the copy has no custom properties. */
  copy(id: string, name: string): HostSheet {
    const { rows, ...rest } = this;
    const copy: HostSheet = Object.assign(new HostSheet(id, name), structuredClone(rest), { id, name });
    copy.properties = new Map();
    copy.validations = Object.assign(new HostValidations(), this.validations);
    copy.columns = this.columns.map((column) => column && { ...column });
    copy.rows = rows.map((row) => row && copyRow(row));
    return copy;
  }
}

const copyRow = (row: HostRow): HostRow => ({
  ...row,
  values: row.values.slice(),
  styles: row.styles?.slice(),
  formulas: row.formulas?.slice(),
  links: row.links?.slice(),
});
