import type { Day, DecimalMark } from "../../values/index.ts";
import { digest } from "../identity.ts";
import type { BankLayout } from "../layouts.ts";
import type { Columns, DateOrder, Reading, StatementChoices } from "../model.ts";
import { currencyIn, figureIn, readAmountText, signedValue } from "../text/amounts.ts";
import { type DateLeeway, datesIn, readDate } from "../text/dates.ts";
import { findDelimiter, splitRows } from "../text/split.ts";
import { bestChain } from "./chain.ts";
import { findColumns, type FoundColumns } from "./columns.ts";
import { findLayout } from "./known-layout.ts";
import { type LineContext, moneyColumnsOf, type TableLine } from "./lines.ts";
import { cellAt, locateTable, type StatementTable } from "./locate.ts";
import { decideDateOrder, decideDecimalMark, type Decision } from "./notation.ts";

export interface TableSource {
  readonly path: string;
  readonly text: string;
  readonly encoding: string;
  readonly choices: StatementChoices;
  /** From the account's other statements. They settle only what this file leaves open. */
  readonly hints: StatementChoices;
  /** From a map. */
  readonly names?: readonly string[];
  /** The columns that a map names, once the header is known. */
  readonly columnsIn?: (names: readonly string[]) => Columns;
}

function endOf(endsIn: string | undefined): DateLeeway["end"] {
  const [, year, month] = /^(\d{4})-(0?[1-9]|1[0-2])$/.exec(endsIn ?? "") ?? [];
  return year ? { year: Number(year), month: Number(month) } : undefined;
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
  const { text, choices, names, path } = source;
  const end = endOf(choices.endsIn);
  const isUsable = choices.delimiter?.length === 1 && !/["\r\n]/.test(choices.delimiter);
  const delimiter = (isUsable ? choices.delimiter : undefined) ?? findDelimiter(text, { end });
  const table = locateTable(splitRows(text, delimiter), { line: choices.headerLine, names }, end);
  const layout = findLayout(table, path.slice(path.lastIndexOf("/") + 1));
  const mapped = source.columnsIn?.(table.names);
  const found = findColumns(table, layout, { ...mapped, ...choices.columns });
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
  const signature = digest([delimiter, table.words.join(), found.dates[0], dateMarks].join("|"));
  return { ...found, table, layout, reading, signature, isIdMapped: mapped?.Id !== undefined };
}

export function dateOrderOf(
  lines: readonly TableLine[],
  { table, layout, dates }: Shape,
  source: TableSource,
): Decision<DateOrder> {
  const distinct = new Map(
    lines.flatMap(({ dateText, date, money }) => (date && money.length > 0 ? [[dateText, date] as const] : [])),
  );
  const all = [...distinct].map(([text, read]) => ({ text, read }));
  if (source.choices.dateOrder) return all.some(({ read }) => !read.fixed) ? { value: source.choices.dateOrder } : {};
  const otherCells = new Set(dates.slice(1).flatMap((column) => table.body.map((row) => cellAt(row, column))));
  const others = [
    ...[...otherCells, ...lines.flatMap((line) => (line.money.length === 0 ? [line.dateText] : []))].flatMap(
      (cell) => readDate(cell) ?? [],
    ),
    ...table.above.flatMap((row) => datesIn(row.cells.join("; "))),
  ];
  return decideDateOrder(all, others, layout, source.hints.dateOrder);
}

/** Chinese, Japanese, Korean and Thai have no decimal comma. A point may still group a foreign currency's thousands. */
function markOfScript(lines: readonly TableLine[], { names }: StatementTable): DecimalMark | undefined {
  const lacksComma = names.some((name) => /[\p{sc=Han}\p{sc=Hangul}\p{sc=Thai}]/u.test(name));
  return lacksComma && !lines.some(({ money }) => money.some(({ text }) => text.includes("."))) ? "." : undefined;
}

export function decimalMarkOf(lines: readonly TableLine[], shape: Shape, source: TableSource): Decision<DecimalMark> {
  if (source.choices.decimalMark) return { value: source.choices.decimalMark };
  const dated = lines.filter((line) => line.date);
  const balanceCell = ({ row }: TableLine): string => cellAt(row, shape.columns.Balance?.[0]);
  const fit = (mark: DecimalMark): number => {
    const steps = dated.map((line) => {
      const amounts = line.money.map(
        ({ column, read }) => (signedValue(read, mark) ?? 0n) * (shape.columns.Minus?.includes(column) ? -1n : 1n),
      );
      return {
        day: 0 as Day,
        amount: amounts.find((amount) => amount !== 0n) ?? 0n,
        balance: figureIn(balanceCell(line), mark),
      };
    });
    return bestChain(steps).held;
  };
  return decideDecimalMark(
    dated.flatMap((line) => line.money.flatMap(({ text, read }) => (read ? [{ text, read }] : []))),
    {
      balances: dated.slice(0, 1000).flatMap((line) => readAmountText(balanceCell(line)) ?? []),
      fit,
      expected: source.hints.decimalMark ?? shape.layout?.decimalMark ?? markOfScript(dated, shape.table),
      currency: headerCurrency(shape) ?? cellAt(dated[0]?.row ?? { line: 0, cells: [] }, shape.columns.Currency?.[0]),
    },
  );
}

export const headerCurrency = ({ table, columns }: Pick<LineContext, "table" | "columns">): string | undefined =>
  moneyColumnsOf(columns)
    .map((column) => currencyIn(table.names[column] ?? ""))
    .find(Boolean);
