import { type Area, areaName, quoteSheet } from "../../../src/engine/index.ts";
import { checked, covers, overlap, widthOf } from "./areas.ts";
import { invalid, refuse, unsupported } from "./errors.ts";
import { same } from "./references.ts";
import { bodyOf, columnArea, type HostTable } from "./sheet-parts.ts";
import type { HostSheet } from "./sheet.ts";

/** A text, or `Table[Column]` with nothing between the brackets for all columns. */
const TEXT_OR_COLUMN = /"[^"]*"|([\p{L}_][\p{L}\d_.]*)\[([^[\]]*)\]/gu;

/** What tables need of their workbook. */
interface TableOwner {
  readonly sheets: readonly HostSheet[];
  newId(): string;
  checkFreeName(name: string): void;
}

/** A workbook's tables, and what Excel does to them and to the formulas that name them. */
export class HostTables {
  readonly #book: TableOwner;

  constructor(book: TableOwner) {
    this.#book = book;
  }

  get all(): { readonly sheet: HostSheet; readonly table: HostTable }[] {
    return this.#book.sheets.flatMap((sheet) => sheet.tables.map((table) => ({ sheet, table })));
  }

  find(key: string): { readonly sheet: HostSheet; readonly table: HostTable } | undefined {
    return this.all.find(({ table }) => table.id === key || same(table.name, key));
  }

  add(sheet: HostSheet, area: Area, hasHeader: boolean): HostTable {
    this.#checkRoom(sheet, area);
    const table: HostTable = {
      ...{
        id: this.#book.newId(),
        name: this.#freeName("Table"),
        hasHeader,
        hasTotals: false,
        style: "TableStyleMedium2",
      },
      area: { ...area, bottom: Math.max(area.bottom, area.top + Number(hasHeader)) },
      columns: [],
    };
    sheet.filter = undefined;
    sheet.tables.push(table);
    this.#readHeader(sheet, table);
    return table;
  }

  rename(table: HostTable, name: string): void {
    if (!same(name, table.name)) this.#book.checkFreeName(name);
    this.#rewrite(table, (column) => `${name}[${column}]`);
    table.name = name;
  }

  /** It changes no cell, but for a new column's header. */
  resize(sheet: HostSheet, table: HostTable, area: Area): void {
    if (area.top !== table.area.top || !overlap(area, table.area) || area.bottom < bodyOf(table).top)
      invalid("The header must stay in its row, the ranges must overlap, and a table needs a row.");
    if (area.left !== table.area.left) unsupported("resizing a table at its left");
    this.#checkRoom(sheet, area, table);
    for (const column of table.columns.splice(widthOf(area))) this.#lose(table, column);
    sheet.validations.extend(bodyOf(table), area.bottom);
    table.area = area;
    this.#readHeader(sheet, table);
  }

  /** Formulas get fixed addresses in its place. */
  convert(sheet: HostSheet, table: HostTable): void {
    this.#rewrite(table, (column) => {
      const area = columnArea(table, column);
      return area ? `${quoteSheet(sheet.name)}!${areaName(area)}` : "#REF!";
    });
    sheet.tables = sheet.tables.filter((other) => other !== table);
  }

  /** Before these cells are cleared or deleted: a table that lies within them goes too. */
  removeWithin(sheet: HostSheet, area: Area): void {
    for (const table of sheet.tables) if (covers(area, table.area)) this.#rewrite(table, () => "#REF!");
    sheet.tables = sheet.tables.filter((table) => !covers(area, table.area));
  }

  /** A copied sheet's tables are new ones, and its own formulas name those. */
  adopt(copy: HostSheet): void {
    const originals = copy.tables.splice(0);
    for (const original of originals) {
      const name = this.#freeName(original.name);
      this.#rewrite(original, (column) => `${name}[${column}]`, [copy]);
      copy.tables.push({ ...original, id: this.#book.newId(), name });
    }
  }

  /** After cells have changed: a table takes in what is written next to it, and its header names its columns. */
  settle(sheet: HostSheet, changed: Area): void {
    for (const table of sheet.tables) {
      const { area } = table;
      const [below, beside] = [
        { ...area, top: area.bottom + 1, bottom: area.bottom + 1 },
        { ...area, left: area.right + 1, right: area.right + 1 },
      ];
      const isFilled = (edge: Area): boolean => overlap(edge, changed) && sheet.usedArea(edge, true) !== undefined;
      if (!table.hasTotals && isFilled(below)) this.resize(sheet, table, { ...area, bottom: changed.bottom });
      else if (isFilled(beside)) this.resize(sheet, table, { ...area, right: changed.right });
      else if (overlap({ ...area, bottom: area.top }, changed)) this.#readHeader(sheet, table);
    }
  }

  /** Cells to the right move along. */
  insertColumn(sheet: HostSheet, table: HostTable, index: number, name: string): void {
    this.#shiftColumns(sheet, table, index, 1);
    table.columns.splice(index, 0, name);
    if (table.hasHeader) sheet.put(table.area.top, table.area.left + index, name);
    this.#readHeader(sheet, table);
  }

  deleteColumn(sheet: HostSheet, table: HostTable, index: number): void {
    if (table.columns.length === 1) invalid("A table needs a column.");
    this.#shiftColumns(sheet, table, index, -1);
    for (const column of table.columns.splice(index, 1)) this.#lose(table, column);
  }

  /** Shows or hides the row above or below the records. */
  showRow(sheet: HostSheet, table: HostTable, which: "hasHeader" | "hasTotals", shows: boolean): void {
    if (table[which] === shows) return;
    const [edge, outward] = which === "hasHeader" ? (["top", -1] as const) : (["bottom", 1] as const);
    const row = table.area[edge] + (shows ? outward : 0);
    if (shows && sheet.usedArea(checked({ ...table.area, top: row, bottom: row }), true))
      unsupported("moving cells to show a table's row");
    const texts = which === "hasHeader" ? table.columns : ["Total"];
    table.columns.forEach((_, index) => sheet.put(row, table.area.left + index, shows ? texts[index] : undefined));
    Object.assign(table, { [which]: shows, area: { ...table.area, [edge]: shows ? row : row - outward } });
  }

  /** Excel refuses a formula that names a table or a column which is not there. */
  checkFormula(formula: string): void {
    for (const [, name, column = ""] of formula.matchAll(TEXT_OR_COLUMN)) {
      const table = name === undefined ? undefined : this.find(name)?.table;
      if (name !== undefined && !(table && (/^[#@]/.test(column) || columnArea(table, column))))
        invalid("There is a problem with this formula.");
    }
  }

  #shiftColumns(sheet: HostSheet, table: HostTable, index: number, count: 1 | -1): void {
    sheet.checkUnprotected();
    const column = table.area.left + index;
    sheet.eachRow(table.area, (row) => {
      const lists: (unknown[] | undefined)[] = [row.values, row.formulas, row.styles, row.links];
      for (const list of lists)
        if (list && column < list.length) list.splice(column, Number(count < 0), ...(count > 0 ? [undefined] : []));
    });
    table.area = { ...table.area, right: table.area.right + count };
  }

  /** Names are texts, and none is blank or the same as another. Formulas follow a column to its new name. */
  #readHeader(sheet: HostSheet, table: HostTable): void {
    const { top, left } = table.area;
    const names: string[] = [];
    for (let index = 0; index < widthOf(table.area); index++) {
      const value = table.hasHeader ? sheet.rows[top]?.values[left + index] : table.columns[index];
      const text = typeof value === "object" ? value.text : String(value ?? "");
      let name = text || "Column1";
      for (let number = 2; names.some((other) => same(other, name)); number++) name = `${text || "Column"}${number}`;
      names.push(name);
      if (table.hasHeader) sheet.put(top, left + index, name);
    }
    const old = table.columns;
    if (old.some((name, index) => name !== names[index]))
      this.#rewrite(
        table,
        (column) => `${table.name}[${names[old.findIndex((name) => same(name, column))] ?? column}]`,
      );
    table.columns = names;
  }

  #lose(table: HostTable, lost: string): void {
    this.#rewrite(table, (column) => (same(column, lost) ? "#REF!" : `${table.name}[${column}]`));
  }

  #rewrite(table: HostTable, spell: (column: string) => string, sheets = this.#book.sheets): void {
    const rewrite = (formula: string): string =>
      formula.replace(TEXT_OR_COLUMN, (all, name = "", column = "") => (same(name, table.name) ? spell(column) : all));
    for (const sheet of sheets) sheet.mapFormulas(rewrite);
  }

  #checkRoom(sheet: HostSheet, area: Area, own?: HostTable): void {
    sheet.checkUnprotected();
    const others = [...sheet.tables.filter((table) => table !== own), ...sheet.pivots].map((each) => each.area);
    if ([...others, ...sheet.merges].some((other) => overlap(other, area)))
      refuse("InvalidOperation", "A table cannot overlap a table, a PivotTable or merged cells.");
  }

  #freeName(stem: string): string {
    let number = 1;
    while (this.find(stem + number)) number++;
    return stem + number;
  }
}
