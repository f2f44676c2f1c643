import {
  type Cell,
  cellName,
  dayToSerial,
  dayToText,
  isDateFormat,
  quoteSheet,
  type Sheet,
} from "../../src/engine/index.ts";
import type { User } from "./api.ts";
import type { Bridge } from "./bridge.ts";
import { cellArea, checked, WHOLE_SHEET } from "./model/areas.ts";
import { invalid } from "./model/errors.ts";
import type { HostSheet } from "./model/sheet.ts";
import { restyle } from "./model/styles.ts";
import { checkTyping } from "./model/validations.ts";
import type { HostWorkbook } from "./model/workbook.ts";

const AS_DATE = restyle((style) =>
  isDateFormat(style.numberFormat ?? "") ? style : { ...style, numberFormat: "yyyy-mm-dd" },
);

export function createUser(book: HostWorkbook, bridge: Bridge): User {
  const editable = (tab: string): HostSheet => {
    const sheet = book.sheet(tab);
    sheet.checkUnprotected();
    return sheet;
  };
  const addTab: User["addTab"] = (source) => {
    const sheet = book.add(typeof source === "object" ? source.name : source);
    if (typeof source === "object") fill(book, sheet, source);
    return sheet.id;
  };
  return {
    open({ path, sheets }, stored = {}) {
      const settings = new Map(Object.entries(stored));
      Object.assign(book, { name: path.split("/").at(-1), names: [], settings, isProtected: false });
      for (const { id } of book.sheets.splice(0)) book.raise({ name: "Deleted", worksheetId: id });
      const [first = addTab()] = sheets.map(addTab);
      book.activate(book.sheet(first));
    },
    addTab,
    renameTab: (tab, name) => book.rename(book.sheet(tab), name),
    deleteTab: (tab) => book.delete(book.sheet(tab)),
    copyTab: (tab, name) => book.rename(book.copy(book.sheet(tab), book.sheets.length), name),
    hideTab: (tab) => void (book.sheet(tab).visibility = "VeryHidden"),
    activate: (tab) => book.activate(book.sheet(tab)),
    select(tab, areas, activeCell) {
      const [first = invalid("Nothing is selected.")] = areas.map(checked);
      book.activate(book.sheet(tab));
      book.select(book.active, areas, activeCell?.row ?? first.top, activeCell?.column ?? first.left);
    },
    selectChart: () => void (book.isOffCells = true),
    beginEditing: () => bridge.beginEditing(),
    endEditing: () => bridge.endEditing(),
    type(tab, row, column, text) {
      bridge.endEditing();
      const sheet = editable(tab);
      checkTyping(book, sheet, row, column, text);
      book.enter(sheet, row, column, text);
      book.changed(sheet, cellArea(row, column));
      book.recalculated(sheet, cellArea(row, column));
    },
    clearCells(tab, area) {
      book.tables.removeWithin(editable(tab), area);
      editable(tab).clear(area, "contents");
      book.changed(book.sheet(tab), area);
      book.recalculated(book.sheet(tab), area);
    },
    insertRows: (tab, row, count) => book.shiftRows(book.sheet(tab), row, count),
    deleteRows: (tab, row, count) => book.shiftRows(book.sheet(tab), row, -count),
    format: (tab, area, style) => editable(tab).restyle(area, restyle(style)),
    setColumnWidth: (tab, column, width) => void (editable(tab).column(column).width = width),
    filter: (tab, area, hiddenRows) =>
      void Object.assign(editable(tab), { filter: area, filteredRows: new Set(hiddenRows) }),
    addTable(tab, hiddenRows = [], named) {
      const sheet = editable(tab);
      const table = book.tables.add(
        sheet,
        named?.area ?? sheet.usedArea(WHOLE_SHEET, true) ?? cellArea(0, 0),
        named !== undefined,
      );
      if (named) book.tables.rename(table, named.name);
      sheet.filteredRows = new Set(hiddenRows);
    },
    filterTable: (tab, hiddenRows) => void (editable(tab).filteredRows = new Set(hiddenRows)),
    attach: (tab, kind) => void editable(tab).attachments[kind]++,
    reverseRows(tab, top, bottom) {
      const { id, rows } = editable(tab);
      const reversed = rows.slice(top, bottom + 1).reverse();
      reversed.forEach((row, down) => (rows[top + down] = row));
      book.raise({ name: "RowSorted", worksheetId: id, address: `${top + 1}:${bottom + 1}` });
    },
    calculateManually() {
      book.calculate();
      book.isManual = true;
    },
    defineName: (name, { sheet, row, column }) =>
      void book.defineName(name, `${quoteSheet(sheet)}!${cellName(row, column)}`),
    protectTab: (tab, isProtected = true) => void (book.sheet(tab).isProtected = isProtected),
    protectWorkbook: (isProtected = true) => void (book.isProtected = isProtected),
    setReadOnly: (isReadOnly = true) => void (book.isReadOnly = isReadOnly),
    setTheme: (theme) => void (bridge.theme = theme),
    showPane: (isVisible = true) => bridge.showPane(isVisible),
    clickRibbon: (functionName) => bridge.clickRibbon(functionName),
    closeDialog: () => bridge.closeDialog(),
  };
}

/** Fills a new tab as opening a file would: nothing is parsed. */
function fill(book: HostWorkbook, sheet: HostSheet, { name, rows, look, isGenerated }: Sheet): void {
  const shared = restyle({});
  for (const { index, styles, height } of look?.rows ?? []) {
    Object.assign(sheet.row(index), { styles: styles.map((style) => style && shared(style)), height });
  }
  look?.widths.forEach((width, column) => (sheet.column(column).width = width));
  sheet.merges = [...(look?.merges ?? [])];
  const put = (row: number, column: number, cell: Cell, formula?: string): void => {
    if (typeof cell !== "object" || cell.kind === "error") return sheet.put(row, column, cell, formula);
    sheet.put(row, column, dayToSerial(cell.day, book.uses1904) ?? dayToText(cell.day), formula);
    sheet.restyle(cellArea(row, column), AS_DATE);
  };
  for (const { index, cells, formulas } of rows) {
    cells.forEach((cell, column) => put(index, column, cell));
    formulas?.forEach((formula, column) => put(index, column, cells[column], formula));
  }
  // A reader tells only that a tab is marked. Under an id that no report has, the next build replaces it.
  if (isGenerated)
    sheet.properties.set("tallyrow", { key: "Tallyrow", value: JSON.stringify({ id: `opened:${name}` }) });
}
