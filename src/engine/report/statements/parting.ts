// Makes wide and long tables readable, on the screen and on paper.
import { rowOf, type Table } from "../../statements/index.ts";

/** Years and months would print too small side by side. */
const MOST_JOINED_COLUMNS = 17;

/** About a screenful. */
const ROWS_UNDER_NAMES = 18;
const FEWEST_LAST_ROWS = 6;

/** A table that is too wide as two: its months, and then its years. */
function partedIfWide(table: Table): Table[] {
  const { columns, rows, divider, chart } = table;
  if (divider === undefined || !chart || !("rows" in chart.series) || columns.length <= MOST_JOINED_COLUMNS)
    return [table];
  const part = (start: number, end?: number): Table => ({
    corner: table.corner,
    columns: columns.slice(start, end),
    rows: rows.map((row) => ({ ...row, cells: row.cells.slice(start, end) })),
  });
  const months = part(divider);
  const drawn = chart.series.rows.flatMap((row) => months.rows[rows.indexOf(row)] ?? []);
  return [
    { ...months, chart: { ...chart, series: { rows: drawn, first: 0 } } },
    { ...part(0, divider), heading: "By year" },
  ];
}

/** The column names again between the groups of a long table, for a page on which they cannot be frozen. */
function withNamesRepeated(table: Table): Table {
  let named = 0;
  const rows = table.rows.flatMap((row, index, all) => {
    const follows = all[index - 1]?.kind;
    const startsPart =
      row.depth <= 1 && ["section", "group", "item"].includes(row.kind) && follows !== "section" && follows !== "group";
    if (!startsPart || index - named < ROWS_UNDER_NAMES || all.length - index < FEWEST_LAST_ROWS) return row;
    named = index;
    return [rowOf("section", table.corner, table.columns), row];
  });
  return { ...table, rows };
}

export function readableTables(given: readonly Table[]): Table[] {
  const tables = given.flatMap(partedIfWide);
  return tables.length > 1 ? tables.map(withNamesRepeated) : tables;
}
