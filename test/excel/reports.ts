// Reports made by hand, and a form of any report in which two can be compared.
import { areaName, cellName, dateCell, dayOf } from "../../src/engine/index.ts";
import { connect, reportFeed } from "../../src/excel/index.ts";
import { startOffice } from "../support/office.ts";

export const day = (year, month, date) => dateCell(dayOf(year, month, date));
export const area = (top, left, bottom, right) => ({ top, left, bottom, right });

export const DATE = { numberFormat: "yyyy-mm-dd" };
export const AMOUNT = { numberFormat: "#,##0.00;[Red]-#,##0.00" };
const HEADER = { bold: true, fill: "#1F3864", color: "#FFFFFF", borders: { bottom: { line: "medium" } } };
const LINK = { color: "#0563C1", underline: true };

const toCell = (cell) => (cell === undefined || (typeof cell === "object" && !cell.kind) ? cell : { value: cell });

/** `grid` has a list of cells, or of bare values, for each row. */
export function sheet(name, grid, outline = {}) {
  const rows = grid.flatMap((cells, index) => [{ index, cells: cells.map(toCell), height: outline.heights?.[index] }]);
  return {
    id: `account:${name.toLowerCase()}`,
    name,
    rowCount: grid.length,
    columnCount: rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0),
    columns: [],
    merges: [],
    charts: [],
    showsGridlines: true,
    print: { landscape: false },
    ...outline,
    rows: (first = 0) => rows.filter(({ index, cells }) => index >= first && cells.length > 0),
  };
}

export const report = (sheets, names = []) => ({ sheets, activeSheet: sheets[0].name, names });

export function account(name, amounts, outline = {}) {
  const records = amounts.map((amount, index) => [
    undefined,
    { value: day(2024, 1, index + 1), style: DATE },
    `Payee ${index}`,
    { value: amount, style: AMOUNT },
  ]);
  const link = { value: "Overview", style: LINK, link: { sheet: "Main_Overview", row: 0, column: 0 } };
  const header = [undefined, ...["Date", "Payee", "Net"].map((value) => ({ value, style: HEADER }))];
  return sheet(name, [[link, name], header, ...records], {
    columns: [{ width: 14 }, { width: 11 }, { width: 20 }, { width: 12 }],
    frozen: { rows: 2, columns: 0 },
    filter: area(1, 1, amounts.length + 1, 3),
    print: { landscape: true, repeatedRows: { top: 0, bottom: 1 } },
    ...outline,
  });
}

/** An overview, and each account with a name for its last amount. */
export function accounts(amountsByName) {
  const entries = Object.entries(amountsByName);
  const overview = sheet(
    "Main_Overview",
    entries.map(([name, amounts]) => [name, amounts.length]),
    { id: "overview" },
  );
  return report(
    [overview, ...entries.map(([name, amounts]) => account(name, amounts))],
    entries.map(([name, amounts]) => ({ name: `${name}_Last`, sheet: name, row: amounts.length + 1, column: 3 })),
  );
}

export const chart = (kind, top) => ({
  kind,
  title: `A ${kind} chart`,
  categories: area(2, 2, 4, 2),
  series: [
    { name: "Net", values: area(2, 3, 4, 3), color: "#4472C4" },
    ...(kind === "pie" ? [] : [{ name: "Again", values: area(2, 3, 4, 3), color: "#ED7D31" }]),
  ],
  numberFormat: kind === "pie" ? "General" : "#,##0",
  place: area(top, 6, top + 14, 12),
});

/** Every feature of the model. */
export function showpiece() {
  const lines = ["hair", "thin", "medium", "thick", "double", "dashed", "dotted"];
  const boxed = {
    borders: { top: { line: "thin" }, left: { line: "thick", color: "#FF0000" }, right: { line: "dotted" } },
  };
  const styles = [
    { font: "Georgia", size: 14, italic: true, strike: true, underline: true },
    { horizontal: "right", vertical: "top", wrap: true, indent: 2 },
    { horizontal: "center", vertical: "center" },
    { numberFormat: "@" },
    ...lines.map((line) => ({ borders: { bottom: { line, color: "#00AA00" } } })),
  ];
  const looks = sheet(
    "Bob's page",
    [
      [{ value: "A title", style: HEADER }, { style: HEADER }, { style: HEADER }],
      styles.map((style) => ({ value: "'0024", style })),
      [],
      [{ value: 1, style: boxed }, { value: 2, style: boxed }, true, { kind: "error", text: "#N/A" }],
      [{ value: 3, style: boxed }, { style: boxed }, { value: 3, formula: "A5" }],
      [{ value: 7, link: { sheet: "Bob's page", row: 3, column: 1 } }],
    ],
    {
      columns: [{ width: 30 }, undefined, { width: 5, hidden: true }, { width: 5, hidden: true }],
      heights: { 0: 30, 1: 30, 3: 22 },
      frozen: { rows: 1, columns: 1 },
      merges: [area(0, 0, 0, 2)],
      showsGridlines: false,
      tabColor: "#70AD47",
      print: { landscape: false, areas: [area(0, 0, 1, 5), area(3, 0, 5, 2)] },
    },
  );
  const charts = ["column", "bar", "line", "pie"].map((kind, index) => chart(kind, 16 * index));
  const { sheets, names } = accounts({ Checking: [1, 2, 3] });
  return report([sheets[0], account("Checking", [10.5, -20.25, 1e9], { charts }), looks], names);
}

const compact = (object) => JSON.parse(JSON.stringify(object, (_, value) => (value === false ? undefined : value)));

/** Without what a new workbook has anyway. */
function plainStyle({ color, vertical, numberFormat, font, size, indent, ...rest } = {}) {
  const unless = (value, usual) => (value === usual ? undefined : value);
  const style = compact({
    ...rest,
    color: unless(color, "#000000"),
    vertical: unless(vertical, "bottom"),
    numberFormat: unless(numberFormat, "General"),
    font: unless(font, "Calibri"),
    size: unless(size, 11),
    indent: unless(indent, 0),
  });
  return Object.keys(style).length > 0 ? style : undefined;
}

export function plainSheet(source) {
  const { id, name, columns, frozen, filter, merges, charts, showsGridlines, tabColor, print } = source;
  const [cells, heights] = [{}, {}];
  for (const row of source.rows()) {
    if (row.height !== undefined) heights[row.index] = row.height;
    row.cells.forEach(({ value, formula, link, style } = {}, column) => {
      const cell = { value: formula || value === "" ? undefined : value, formula, link, style: plainStyle(style) };
      if (Object.values(cell).some((part) => part !== undefined)) cells[cellName(row.index, column)] = cell;
    });
  }
  const isSet = (column) => column?.width !== undefined || column?.hidden;
  // A pie has no axis, and a colour for each slice.
  const plainChart = (chart) =>
    chart.kind === "pie"
      ? { ...chart, numberFormat: "", series: chart.series.map((one) => ({ ...one, color: "" })) }
      : chart;
  return {
    ...compact({ id, name, filter, showsGridlines, tabColor, print, charts: charts.map(plainChart) }),
    frozen: frozen?.rows || frozen?.columns ? frozen : undefined,
    columns: compact(Object.entries(columns).filter(([, column]) => isSet(column))),
    merges: merges.map(areaName),
    table: source.table && [source.table.name, areaName(source.table.area), ...source.table.columns],
    heights,
    cells,
  };
}

export const plain = ({ sheets, activeSheet, names }) => ({
  sheets: sheets.map(plainSheet),
  activeSheet,
  names: Object.fromEntries(names.map(({ name, ...target }) => [name, target])),
});

export async function start(options) {
  const host = await startOffice(options);
  const excel = await connect();
  const generated = () => {
    const all = host.view.toReport();
    return { ...all, sheets: all.sheets.filter(({ name }) => host.view.tab(name).customProperties.Tallyrow) };
  };
  return {
    host,
    excel,
    write: (wanted, writeOptions) => excel.writeReport(reportFeed(wanted), writeOptions),
    names: () => host.view.tabs().map(({ name }) => name),
    tab: (name) => plainSheet(host.view.toReport().sheets.find((each) => each.name === name)),
    /** The generated tabs, to compare with `plain` of a report. */
    written: () => plain(generated()),
    generated,
    async read(name, more = {}, options = { isThorough: true }) {
      const tab = (await excel.listTabs()).find((each) => each.name === name);
      return (await excel.readSheets([{ tab, ...more }], options))[0];
    },
  };
}

export const typed = (name, grid) => ({ name, rows: grid.map((cells, index) => ({ index, cells })) });

/** Lets events arrive. */
export const settle = () => new Promise((resolve) => setTimeout(resolve, 20));
