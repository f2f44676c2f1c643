import * as areas from "../model/areas.ts";
import type { Area, CellStyle } from "../../../src/engine/index.ts";
import { invalid, refuse, unsupported } from "../model/errors.ts";
import { loneTarget } from "../model/references.ts";
import type { HostSheet } from "../model/sheet.ts";
import { cellView } from "../model/shown.ts";
import { restyle, type Restyle } from "../model/styles.ts";
import type { Stored } from "../model/typing.ts";
import { lookUp, rangeFormat } from "./format.ts";
import { cellProperties, columnProperties, pick, rowProperties } from "./properties.ts";
import { hasApi, type Session } from "./session.ts";
import { dataValidation } from "./validation.ts";

const MOST_CELLS_READ = 5_000_000;
const MOST_NUMBER_FORMATS = 200;
const MOST_MERGES_READ = 512;
const AS_LINK = restyle({ color: "#0563C1", underline: true });

type Scalar = string | number | boolean;
type Input<T> = T | (T | null)[][];

interface SettableCell {
  readonly hyperlink?: { readonly documentReference?: string; readonly textToDisplay?: string };
}

const scalarOf = (value: Stored): Scalar => (typeof value === "object" ? value.text : (value ?? ""));

function typeOf(value: Stored): string {
  const names: Record<string, string> = { string: "String", number: "Double", boolean: "Boolean", object: "Error" };
  return names[typeof value] ?? "Empty";
}

export class Range {
  readonly session: Session;
  readonly sheet: HostSheet;
  readonly area: Area;

  constructor(session: Session, sheet: HostSheet, area: Area) {
    this.session = session;
    this.sheet = sheet;
    this.area = areas.checked(area);
  }

  get RowIndex(): number {
    return this.area.top;
  }
  get ColumnIndex(): number {
    return this.area.left;
  }
  get RowCount(): number {
    return areas.heightOf(this.area);
  }
  get ColumnCount(): number {
    return areas.widthOf(this.area);
  }
  get Format(): object {
    return rangeFormat(this.sheet, [this.area]);
  }

  get DataValidation(): object {
    return dataValidation(this.sheet, this.area);
  }

  get Values(): Input<Scalar> | null {
    return this.#read((row, column) => scalarOf(this.#valueAt(row, column)));
  }
  set Values(input: Input<Scalar> | null) {
    this.#write(input, (row, column, value) => {
      this.session.book.enter(this.sheet, row, column, value);
      this.session.cellsWritten++;
    });
    this.session.book.changed(this.sheet, this.area);
  }
  get Text(): string[][] | null {
    return this.#read((row, column) => cellView(this.session.book, this.sheet, row, column).text);
  }
  get ValueTypes(): string[][] | null {
    return this.#read((row, column) => typeOf(this.#valueAt(row, column)));
  }
  get Formulas(): Input<Scalar> | null {
    return this.#read((row, column) => {
      const formula = this.sheet.rows[row]?.formulas?.[column];
      return formula === undefined ? scalarOf(this.#valueAt(row, column)) : `=${formula}`;
    });
  }
  get NumberFormat(): Input<string> | null {
    return this.#read((row, column) => this.sheet.styleAt(row, column).numberFormat ?? this.session.generalFormat);
  }
  set NumberFormat(input: Input<string> | null) {
    this.#checkChange();
    if (typeof input === "string") {
      this.sheet.restyle(this.area, this.#numberFormatting(input));
      return;
    }
    const changes = new Map<string, Restyle>();
    this.#write(input, (row, column, numberFormat) => {
      const change = changes.get(numberFormat) ?? this.#numberFormatting(numberFormat);
      changes.set(numberFormat, change);
      this.sheet.restyle(areas.cellArea(row, column), change);
    });
  }
  set ColumnHidden(hidden: boolean) {
    this.#checkChange();
    const last = hidden ? this.area.right : Math.min(this.area.right, this.sheet.columns.length - 1);
    for (let column = this.area.left; column <= last; column++) {
      if (hidden || this.sheet.columns[column]) this.sheet.column(column).hidden = hidden;
    }
  }
  set RowHidden(hidden: boolean) {
    if (hidden) unsupported("hiding rows");
    this.#checkChange();
    this.sheet.eachRow(this.area, (row) => delete row.hidden);
  }

  GetEntireRow(): Range {
    return this.#at({ ...areas.WHOLE_SHEET, top: this.area.top, bottom: this.area.bottom });
  }

  GetUsedRangeOrNullObject(valuesOnly?: boolean): Range | null {
    const used = this.sheet.usedArea(this.area, valuesOnly === true);
    return used ? this.#at(used) : null;
  }

  GetMergedAreasOrNullObject(): object | null {
    if (!hasApi(this.session, 13)) refuse("ApiNotFound", "Merged areas need ExcelApi 1.13.");
    const merges = this.sheet.merges.filter((merge) => areas.overlap(merge, this.area));
    if (merges.length > MOST_MERGES_READ) refuse("GeneralException", "An internal error has occurred.");
    return merges.length > 0 ? rangeAreas(this.session, this.sheet, merges) : null;
  }

  GetSpecialCellsOrNullObject(type: string): object | null {
    if (type !== "Formulas") unsupported(`special cells of the type ${type}`);
    // As in a macro.
    this.sheet.checkUnprotected();
    const cells = this.sheet.formulaCells(this.area);
    return cells.length > 0 ? rangeAreas(this.session, this.sheet, cells) : null;
  }

  GetCellProperties(options: object): object[][] | null {
    const known = new Map<CellStyle, object>();
    return this.#read((row, column) => {
      const style = this.sheet.styleAt(row, column);
      const properties = known.get(style) ?? pick(cellProperties(style), options);
      known.set(style, properties);
      return properties;
    });
  }

  GetColumnProperties(options: object): object[] {
    const read = (_: unknown, offset: number): object => columnProperties(this.sheet, this.area.left + offset);
    return Array.from({ length: this.ColumnCount }, read).map((all) => pick(all, options));
  }

  GetRowProperties(options: object): object[] {
    const read = (_: unknown, offset: number): object => rowProperties(this.sheet, this.area.top + offset);
    return Array.from({ length: this.RowCount }, read).map((all) => pick(all, options));
  }

  /** A link is taken to replace its cell's value and to restyle it. */
  SetCellProperties(cells: SettableCell[][]): void {
    this.#write<SettableCell>(cells, (row, column, { hyperlink, ...rest }) => {
      if (Object.keys(rest).length > 0) unsupported("cell properties other than a link");
      if (!hyperlink) return;
      const { documentReference = "", textToDisplay = documentReference } = hyperlink;
      const target = loneTarget(documentReference, this.sheet.name) ?? invalid("The link leads nowhere.");
      this.sheet.link(row, column, target);
      this.session.book.enter(this.sheet, row, column, textToDisplay);
      this.sheet.restyle(areas.cellArea(row, column), AS_LINK);
    });
  }

  Clear(applyTo: string): void {
    this.#checkChange();
    if (applyTo === "All" || applyTo === "Contents") this.session.book.tables.removeWithin(this.sheet, this.area);
    if (applyTo === "All") this.sheet.validations.set(this.area, {});
    this.sheet.clear(
      this.area,
      lookUp({ All: "all", Contents: "contents", Formats: "formats", Hyperlinks: "links" } as const, applyTo),
    );
    this.session.book.changed(this.sheet, this.area);
  }

  MoveTo({ sheet, area }: Range): void {
    this.#checkChange();
    if (sheet !== this.sheet) unsupported("moving cells to another sheet");
    sheet.move(this.area, area.top, area.left);
  }

  /** Only the top left cell keeps its value. */
  Merge(): void {
    this.#checkChange();
    this.sheet.unmerge(this.area);
    this.sheet.merges.push(this.area);
    areas.eachCell(this.area, (row, column) => {
      if (row > this.area.top || column > this.area.left) this.sheet.put(row, column, undefined);
    });
  }

  Unmerge(): void {
    this.#checkChange();
    this.sheet.unmerge(this.area);
  }

  Insert(shift: string): Range {
    if (shift !== "Down" || !areas.isWholeRows(this.area)) unsupported("inserting anything but whole rows");
    this.#checkChange();
    this.session.book.shiftRows(this.sheet, this.area.top, this.RowCount);
    return this;
  }

  Delete(shift: string): void {
    if (shift !== "Up" || !areas.isWholeRows(this.area)) unsupported("deleting anything but whole rows");
    this.#checkChange();
    this.session.book.shiftRows(this.sheet, this.area.top, -this.RowCount);
  }

  /** Selecting is taken not to bring its sheet to the front. */
  Select(): void {
    this.session.book.select(this.sheet, [this.area], this.area.top, this.area.left);
  }

  // Office.js itself calls these three, to split a write of more than 1,500 cells.
  _ValidateArraySize(rows: number, columns: number): void {
    if (rows !== this.RowCount || columns !== this.ColumnCount) invalid("The array does not have the range's shape.");
  }
  GetRow(offset: number): Range {
    return this.#at({ ...this.area, top: this.area.top + offset, bottom: this.area.top + offset });
  }
  GetBoundingRect(other: Range): Range {
    return this.#at(areas.enclose(this.area, other.area));
  }

  #checkChange(): void {
    this.sheet.checkUnprotected();
    areas.checkSize(this.area);
  }

  #at(area: Area): Range {
    return new Range(this.session, this.sheet, area);
  }

  #numberFormatting(numberFormat: string): Restyle {
    const { numberFormats } = this.session.book;
    if (!numberFormats.has(numberFormat) && numberFormats.size >= MOST_NUMBER_FORMATS)
      invalid("Too many number formats.");
    numberFormats.add(numberFormat);
    return restyle({ numberFormat });
  }

  #valueAt(row: number, column: number): Stored {
    return this.session.book.valueAt(this.sheet, row, column);
  }

  #isUnbounded(): boolean {
    return areas.isWholeColumns(this.area) || areas.isWholeRows(this.area);
  }

  /** Too large a read gives `null`, and no error. */
  #read<T>(read: (row: number, column: number) => T): T[][] | null {
    const isTooLarge = this.#isUnbounded() || this.RowCount * this.ColumnCount > MOST_CELLS_READ;
    return isTooLarge ? null : areas.mapCells(this.area, read);
  }

  /** Over rows that a filter hides, the rest of the data lands in the wrong rows. */
  #write<T>(input: Input<T> | null, write: (row: number, column: number, value: T) => void): void {
    this.#checkChange();
    if (this.sheet.pivots.some(({ area }) => areas.overlap(area, this.area)))
      refuse("PivotTableRangeConflict", "A PivotTable is in the way.");
    if (input === null || this.#isUnbounded()) return invalid("That cannot be written to this range.");
    const rows = Array.isArray(input) ? input : areas.mapCells(this.area, () => input);
    for (const cells of rows.length > 0 ? rows : [[]]) this._ValidateArraySize(rows.length, cells.length);
    let next = 0;
    for (let row = this.area.top; row <= this.area.bottom; row++) {
      if (rows.length > 1 && this.sheet.filteredRows.has(row)) continue;
      rows[next++]?.forEach((value, offset) => value !== null && write(row, this.area.left + offset, value));
    }
  }
}

export function rangeAreas(session: Session, sheet: HostSheet, list: readonly Area[]): object {
  return {
    list,
    AreaCount: list.length,
    CellCount: list.reduce((sum, area) => sum + areas.heightOf(area) * areas.widthOf(area), 0),
    get Areas() {
      const items = list.map((area) => new Range(session, sheet, area));
      return { items, GetItemAt: (index: number) => items[index] ?? refuse("ItemNotFound", "There is no such area.") };
    },
    Format: rangeFormat(sheet, list),
  };
}
