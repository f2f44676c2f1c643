import type { Area } from "../../../src/engine/index.ts";
import { addressOf, cellArea, overlap, WHOLE_SHEET } from "./areas.ts";
import { invalid, refuse } from "./errors.ts";
import { loneTarget, mapReferences, type Reference, same, shiftReference } from "./references.ts";
import { HostSheet } from "./sheet.ts";
import { restyle } from "./styles.ts";
import { tableSum } from "./sums.ts";
import { HostTables } from "./tables.ts";
import { atExcelPrecision, parseTyping, type Stored } from "./typing.ts";

export type EventName =
  "DataChanged" | "SelectionChanged" | "Activated" | "Added" | "Deleted" | "RowSorted" | "ColumnSorted" | "Calculated";

export interface HostEvent {
  readonly name: EventName;
  readonly worksheetId: string;
  readonly address?: string;
  readonly changeType?: string;
}

export interface HostName {
  readonly name: string;
  readonly comment: string;
  /** Without `=`. */
  formula: string;
}

const LONGEST_CHAIN = 100;

/** The state and the rules that the add-in and the user share. */
export class HostWorkbook {
  name: string;
  readonly uses1904: boolean;
  sheets: HostSheet[] = [];
  active: HostSheet;
  names: HostName[] = [];
  readonly tables: HostTables = new HostTables(this);
  settings = new Map<string, unknown>();
  /** Those that the add-in has set. */
  readonly numberFormats = new Set<string>();
  isProtected = false;
  isReadOnly = false;
  isManual = false;
  /** A chart or a picture has the selection. */
  isOffCells = false;
  /** Grows with each change of a cell, a format or a tab. */
  changes = 0;
  raise: (event: HostEvent) => void = () => undefined;
  #lastId = 0;

  constructor(name: string, uses1904: boolean) {
    this.name = name;
    this.uses1904 = uses1904;
    this.active = this.add();
  }

  newId(): string {
    return `{${String(++this.#lastId).padStart(8, "0")}-0001-0000-0000-000000000000}`;
  }

  find(key: string): HostSheet | undefined {
    return this.sheets.find((sheet) => sheet.id === key || same(sheet.name, key));
  }

  sheet(key: string): HostSheet {
    return this.find(key) ?? refuse("ItemNotFound", `There is no sheet named "${key}".`);
  }

  add(name = this.freeName((number) => `Sheet${number}`, 1)): HostSheet {
    this.#checkName(name);
    return this.#place(new HostSheet(this.newId(), name), this.sheets.length);
  }

  copy(sheet: HostSheet, position: number): HostSheet {
    if (sheet.visibility === "VeryHidden") refuse("GeneralException", "A very hidden sheet cannot be copied.");
    const name = this.freeName((number) => `${sheet.name.slice(0, 25)} (${number})`, 2);
    const copy = this.#place(sheet.copy(this.newId(), name), position);
    this.tables.adopt(copy);
    return copy;
  }

  rename(sheet: HostSheet, name: string): void {
    this.#checkName(name, sheet);
    this.#rewrite(sheet, (reference) => (reference.sheet === undefined ? reference : { ...reference, sheet: name }));
    sheet.name = name;
  }

  move(sheet: HostSheet, position: number): void {
    this.#checkStructure();
    if (!this.sheets[position]) invalid("There is no such position.");
    this.sheets = this.sheets.filter((other) => other !== sheet).toSpliced(position, 0, sheet);
  }

  delete(sheet: HostSheet): void {
    this.#checkStructure();
    const next = this.sheets.find((other) => other !== sheet && other.visibility === "Visible");
    if (!next) refuse("InvalidOperation", "A workbook must keep one visible sheet.");
    if (sheet.visibility === "VeryHidden") refuse("InvalidOperation", "A very hidden sheet cannot be deleted.");
    this.#rewrite(sheet, () => undefined);
    this.tables.removeWithin(sheet, WHOLE_SHEET);
    this.changes++;
    this.sheets = this.sheets.filter((other) => other !== sheet);
    this.raise({ name: "Deleted", worksheetId: sheet.id });
    if (this.active === sheet) this.activate(next);
  }

  activate(sheet: HostSheet): void {
    if (sheet.visibility !== "Visible") refuse("GeneralException", "A hidden sheet cannot be shown.");
    if (this.active !== sheet) this.raise({ name: "Activated", worksheetId: sheet.id });
    this.active = sheet;
  }

  select(sheet: HostSheet, areas: readonly Area[], row: number, column: number): void {
    sheet.selection = { areas, row, column };
    this.isOffCells = false;
    this.raise({ name: "SelectionChanged", worksheetId: sheet.id, address: areas.map(addressOf).join(",") });
  }

  changed(sheet: HostSheet, area: Area, changeType = "RangeEdited"): void {
    if (changeType === "RangeEdited") this.tables.settle(sheet, area);
    this.changes++;
    this.raise({ name: "DataChanged", worksheetId: sheet.id, address: addressOf(area), changeType });
  }

  /** After the user has changed these cells: tells of the formulas that are a lone reference to one of them. */
  recalculated(changed: HostSheet, area: Area): void {
    this.#tellOfFormulas((formula, sheet) => {
      const target = loneTarget(formula, sheet.name);
      return !!target && same(target.sheet, changed.name) && overlap(cellArea(target.row, target.column), area);
    });
  }

  /** Any write is taken to make Excel calculate `TODAY()` and `NOW()` again. */
  recalculateVolatile(): void {
    this.#tellOfFormulas((formula) => /\b(TODAY|NOW)\(/i.test(formula));
  }

  #tellOfFormulas(isCalculated: (formula: string, sheet: HostSheet) => boolean): void {
    for (const sheet of this.isManual ? [] : this.sheets) {
      const cells = sheet.formulaCells(WHOLE_SHEET, (formula) => isCalculated(formula, sheet));
      if (cells.length > 0)
        this.raise({ name: "Calculated", worksheetId: sheet.id, address: cells.map(addressOf).join(",") });
    }
  }

  /** Inserts rows, or deletes them if `count` is negative. */
  shiftRows(sheet: HostSheet, row: number, count: number): void {
    sheet.checkUnprotected();
    if (count < 0) this.tables.removeWithin(sheet, { ...WHOLE_SHEET, top: row, bottom: row - count - 1 });
    sheet.shiftRows(row, count);
    this.#rewrite(sheet, (reference) => shiftReference(reference, row, count));
    const rows = { ...WHOLE_SHEET, top: row, bottom: row + Math.abs(count) - 1 };
    this.changed(sheet, rows, count > 0 ? "RowInserted" : "RowDeleted");
  }

  /** Text is parsed as typing, whoever sends it. */
  enter(sheet: HostSheet, row: number, column: number, input: string | number | boolean): void {
    if (typeof input !== "string") {
      return sheet.put(row, column, typeof input === "number" ? atExcelPrecision(input) : input);
    }
    const format = sheet.styleAt(row, column).numberFormat;
    const { value, formula, numberFormat } = parseTyping(input, format === "@", this.uses1904);
    if (formula !== undefined) this.tables.checkFormula(formula);
    sheet.put(row, column, value, formula);
    if (numberFormat && !format) {
      sheet.restyle({ top: row, bottom: row, left: column, right: column }, restyle({ numberFormat }));
    }
  }

  /** A lone reference or name is followed, `TODAY()` is the machine's, and a table's column is summed. Any other formula keeps the result that it came with, or has none. */
  valueAt(sheet: HostSheet, row: number, column: number, depth = 0): Stored {
    const stored = sheet.rows[row]?.values[column];
    const own = sheet.rows[row]?.formulas?.[column];
    if (own === undefined || (this.isManual && stored !== undefined)) return stored;
    const meaning = (text: string): string => this.names.find(({ name }) => same(name, text))?.formula ?? text;
    // A name may stand for another.
    const formula = meaning(meaning(own));
    if (formula.includes("#REF!")) return { kind: "error", text: "#REF!" };
    // Swedish writes a date as 2026-03-05.
    if (/^TODAY\(\)$/i.test(formula))
      return parseTyping(new Date().toLocaleDateString("sv"), false, this.uses1904).value;
    if (formula === "NA()") return { kind: "error", text: "#N/A" };
    const target = loneTarget(formula, sheet.name);
    const source = target && this.find(target.sheet);
    if (!source || depth > LONGEST_CHAIN)
      return tableSum(this.tables, formula, this.uses1904) ?? stored ?? { kind: "error", text: "#NAME?" };
    return this.valueAt(source, target.row, target.column, depth + 1) ?? 0;
  }

  /** Stores the result of every formula, which is what shows while calculation is manual. */
  calculate(): void {
    const { isManual } = this;
    this.isManual = false;
    for (const sheet of this.sheets) {
      sheet.eachRow(WHOLE_SHEET, ({ values, formulas }, row) =>
        formulas?.forEach((_, column) => (values[column] = this.valueAt(sheet, row, column))),
      );
    }
    this.isManual = isManual;
  }

  /** For a defined name or a table. */
  checkFreeName(name: string): void {
    const isValid =
      /^[\p{L}_\\][\p{L}\p{M}\p{N}_.\\]{0,254}$/u.test(name) && !/^([a-z]{1,3}\d+|r\d*|c\d*|r\d*c\d*)$/i.test(name);
    if (!isValid) invalid(`"${name}" cannot be a name.`);
    if (this.names.some((other) => same(other.name, name)) || this.tables.find(name))
      refuse("ItemAlreadyExists", "That name is taken.");
  }

  defineName(name: string, formula: string, comment = ""): HostName {
    this.checkFreeName(name);
    const defined = { name, formula, comment };
    this.names.push(defined);
    return defined;
  }

  freeName(spell: (number: number) => string, first: number): string {
    let number = first;
    while (this.find(spell(number))) number++;
    return spell(number);
  }

  #place(sheet: HostSheet, position: number): HostSheet {
    this.#checkStructure();
    this.sheets.splice(position, 0, sheet);
    this.changes++;
    this.raise({ name: "Added", worksheetId: sheet.id });
    return sheet;
  }

  #checkStructure(): void {
    if (this.isProtected) refuse("AccessDenied", "The workbook is protected and cannot be changed.");
  }

  #checkName(name: string, owner?: HostSheet): void {
    this.#checkStructure();
    if (!/^(?!')[^:\\/?*[\]]{1,31}$/.test(name) || name.endsWith("'") || same(name, "History")) {
      invalid("A sheet's name has 1 to 31 characters, and none of : \\ / ? * [ ].");
    }
    if ((this.find(name) ?? owner) !== owner) refuse("ItemAlreadyExists", "That name is already taken.");
  }

  /** Changes every reference to a sheet, in cells and in names. */
  #rewrite(target: HostSheet, change: (reference: Reference) => Reference | undefined): void {
    const rewrite = (formula: string, ownSheet: string): string =>
      mapReferences(formula, (found) => (same(found.sheet ?? ownSheet, target.name) ? change(found) : found));
    for (const name of this.names) name.formula = rewrite(name.formula, "");
    for (const sheet of this.sheets) sheet.mapFormulas((formula) => rewrite(formula, sheet.name));
  }
}
