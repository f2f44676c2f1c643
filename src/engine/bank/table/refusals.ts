import { finding, quote } from "../../language/index.ts";
import type { OpenChoice, Reading, Statement } from "../model.ts";
import { openFinding, unreadable } from "../questions.ts";
import { readAmountText } from "../text/amounts.ts";
import { lacksYear, readDate } from "../text/dates.ts";
import { says } from "./header-words.ts";
import { moneyColumnsOf } from "./lines.ts";
import { cellAt } from "./locate.ts";
import type { Shape, TableSource } from "./shape.ts";

export function columnsQuestion({ columns, rivals, table }: Shape): OpenChoice | undefined {
  if (rivals.length === 0) return undefined;
  const nameOf = (column: number): string =>
    table.names[column] ? quote(table.names[column]) : `column ${column + 1}`;
  const options = [columns, ...rivals].map(({ Amount = [], Minus = [], Plus = [] }) => ({
    label: `The amounts are in ${[...Amount, ...Minus, ...Plus].map(nameOf).join(" and ")}`,
    choices: { columns: { Amount, Minus, Plus } },
  }));
  return { what: "columns", question: "Several columns could hold the amounts.", options };
}

/** Why a file gives no transactions. An empty month's download has a header and nothing else, which is no fault. */
export function withoutTransactions(shape: Shape, source: TableSource): Statement {
  const { table, reading, signature } = shape;
  const { path } = source;
  const named = table.words.findIndex((name) => says(name, "date"));
  if (named >= 0 && table.body.length === 0) {
    const note = finding("skipped-file", { file: path }, () => "This file has a header, but no transactions.");
    return { path, reading, signature, transactions: [], skipped: [], findings: [note] };
  }
  const yearless = table.body
    .slice(0, 50)
    .flatMap((row) => row.cells)
    .find((cell) => lacksYear(cell) && !readAmountText(cell));
  if (yearless !== undefined && !source.choices.endsIn && !shape.columns.Date?.length) {
    const question = `The dates have no year (${quote(yearless)}). In which month and year does the statement end?`;
    return refused(shape, path, reading, [{ what: "year", question, options: [] }]);
  }
  const example = cellAt(table.body[0] ?? { line: 0, cells: [] }, named);
  const cause =
    example !== "" && !readDate(example, { isNamed: true })
      ? `${quote(example)} under ${quote(table.names[named] ?? "")} is not a date`
      : shape.columns.Date?.length || example !== ""
        ? "no column holds amounts"
        : "no line has both a date and an amount";
  const why = `No transactions were found in this file: ${cause}. Check that it is a statement; if so, name its delimiter and columns in the pane or in a map.`;
  return { ...unreadable(path, why), reading, signature };
}

/** A spreadsheet that took the decimal commas for delimiters has padded the header, and saved `-4,05` as `-4,5`. */
export function splitAtCommas({ table, columns, reading }: Shape, path: string): Statement | undefined {
  const last = table.names.length - 1;
  if (reading.delimiter === "," || !table.names[last]?.endsWith(",") || !moneyColumnsOf(columns).includes(last))
    return undefined;
  return unreadable(
    path,
    "A spreadsheet has split this file's amounts at their commas, and may have lost digits. Download the statement again, and import it without opening it.",
  );
}

export function refused(
  { signature, layout }: Shape,
  path: string,
  reading: Reading,
  open: readonly OpenChoice[],
): Statement {
  const findings = open.map((choice) => openFinding(path, choice));
  return {
    path,
    reading: { ...reading, open },
    signature,
    kind: layout?.kind,
    transactions: [],
    skipped: [],
    findings,
  };
}
