import { digest } from "../identity.ts";
import type { BankLayout } from "../layouts.ts";
import type { Columns, Reading, StatementChoices, StatementHints } from "../model.ts";
import { currencyIn } from "../text/amounts.ts";
import { type DateLeeway, lacksYear, readDate } from "../text/dates.ts";
import { periodEnd } from "../text/period.ts";
import { findDelimiter, splitRows } from "../text/split.ts";
import { findColumns, type FoundColumns } from "./columns.ts";
import { dateColumns } from "./date-columns.ts";
import { says } from "./header-words.ts";
import { findLayout } from "./known-layout.ts";
import { type LineContext, moneyColumnsOf } from "./lines.ts";
import { cellAt, locateTable, type StatementTable } from "./locate.ts";
import { withOwnSide } from "./two-sides.ts";

export interface TableSource {
  readonly path: string;
  readonly text: string;
  readonly encoding: string;
  readonly choices: StatementChoices;
  /** From the account's other statements. They settle only what this file leaves open. */
  readonly hints: StatementHints;
  /** From a map. */
  readonly names?: readonly string[];
  /** The columns that a map names, once the header is known. */
  readonly columnsIn?: (names: readonly string[]) => Columns;
}

function endOf(endsIn: string | undefined): DateLeeway["end"] {
  const [, year, month] = /^(\d{4})-(0?[1-9]|1[0-2])$/.exec(endsIn ?? "") ?? [];
  return year ? { year: Number(year), month: Number(month) } : undefined;
}

function tableIn(
  text: string,
  { choices, names }: TableSource,
  end: DateLeeway["end"],
): { delimiter: string; table: StatementTable } {
  const isUsable = choices.delimiter?.length === 1 && !/["\r\n]/.test(choices.delimiter);
  const delimiter = (isUsable ? choices.delimiter : undefined) ?? findDelimiter(text, { end });
  return { delimiter, table: locateTable(splitRows(text, delimiter), { line: choices.headerLine, names }, end) };
}

const TOP_LENGTH = 8000;

/** The end of the period that the file states, if its dates need that for their year. */
function statedEnd(source: TableSource): DateLeeway["end"] {
  const top = source.text.slice(0, TOP_LENGTH);
  const end = periodEnd(top.split("\n"));
  if (!end) return undefined;
  const { table } = tableIn(top, source, end);
  const [column = -1] = dateColumns(table);
  const isNamed = says(table.words[column] ?? "", "date");
  const yearless = table.sample.filter((row) => lacksYear(cellAt(row, column), isNamed));
  // Beside whole dates, `2/12` may count instalments.
  const bare = yearless.filter((row) => isNamed || !row.cells.some((cell) => readDate(cell)));
  // A period that follows the first line is part of some line's description.
  const above = periodEnd(top.split("\n", (bare[0]?.line ?? 1) - 1));
  return bare.length * 2 > table.sample.length ? above : undefined;
}

/** Where the table and its columns are. */
export interface Shape extends FoundColumns {
  readonly table: StatementTable;
  readonly layout?: BankLayout;
  readonly reading: Reading;
  readonly signature: string;
  readonly isIdMapped: boolean;
}

export function findShape(source: TableSource): Shape {
  const { text, choices, path } = source;
  const { delimiter, table: written } = tableIn(text, source, endOf(choices.endsIn) ?? statedEnd(source));
  const layout = findLayout(written, path.slice(path.lastIndexOf("/") + 1));
  const mapped = source.columnsIn?.(written.names);
  const chosen = { ...mapped, ...choices.columns };
  const { table, columns: own } = withOwnSide(written, chosen) ?? { table: written, columns: {} };
  const found = findColumns(table, layout, { ...own, ...chosen });
  const rows = table.sample.length > 0 ? table.sample : table.body.slice(0, 20);
  const fileColumns = table.names.map((name, column) => ({
    name,
    example:
      rows
        .map((row) => cellAt(row, column))
        .find(Boolean)
        ?.slice(0, 80) ?? "",
  }));
  const reading: Reading = {
    format: "table",
    layout: layout?.name,
    encoding: source.encoding,
    delimiter,
    headerLine: table.header?.line ?? 0,
    fileColumns,
    columns: found.columns,
    flipSign: false,
    signReason: "",
    open: [],
  };
  const dateMarks = fileColumns[found.dates[0] ?? 0]?.example.match(/\D/)?.[0];
  const signature = digest([delimiter, written.words.join(), found.dates[0], dateMarks].join("|"));
  return { ...found, table, layout, reading, signature, isIdMapped: mapped?.Id !== undefined };
}

export const headerCurrency = ({ table, columns }: Pick<LineContext, "table" | "columns">): string | undefined =>
  moneyColumnsOf(columns)
    .map((column) => currencyIn(table.names[column] ?? ""))
    .find(Boolean);
