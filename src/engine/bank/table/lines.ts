import { type Finding, quote } from "../../language/index.ts";
import { abs, type Day, type Decimal, type DecimalMark, extended } from "../../values/index.ts";
import type { BankLayout } from "../layouts.ts";
import type { Columns, DateOrder, SkippedLine, SkipReason } from "../model.ts";
import { badRow } from "../questions.ts";
import { type AmountText, figureIn, isNoAmount, readAmountText } from "../text/amounts.ts";
import { datesIn, type DateText, dayInOrder, readDate } from "../text/dates.ts";
import { fold, plainText } from "../text/fold.ts";
import type { TextRow } from "../text/split.ts";
import { labelOf } from "./cell-words.ts";
import { headerWordCount } from "./header-words.ts";
import { cellAt, isAllWords, type StatementTable } from "./locate.ts";
import { isTurnover, isWords, mentionsSummary } from "./statement-words.ts";

/** A row below the header, with its date and amounts read in every possible way. */
export interface TableLine {
  readonly row: TextRow;
  readonly dateText: string;
  readonly date?: DateText;
  /** The filled cells of the Amount, Plus and Minus columns. */
  readonly money: readonly { readonly column: number; readonly text: string; readonly read?: AmountText }[];
}

/** A transaction whose direction is not settled yet. */
export interface ReadLine extends TableLine {
  readonly day: Day;
  readonly balance?: Decimal;
  /** The rows below it that go on with its description. */
  readonly sequel?: readonly string[];
}

export interface LineContext {
  readonly path: string;
  readonly table: StatementTable;
  readonly layout?: BankLayout;
  readonly columns: Columns;
  readonly order?: DateOrder;
  readonly mark: DecimalMark;
}

export interface SortedLines {
  readonly entries: readonly ReadLine[];
  /** Rows that may state a balance or a total. */
  readonly summaries: readonly TextRow[];
  /** Rows with amounts but no date or known word: a total in another language, or a damaged line. */
  readonly unlabelled: readonly TableLine[];
  readonly skipped: readonly SkippedLine[];
  readonly findings: readonly Finding[];
}

type Verdict = SkipReason | "unlabelled" | { readonly fault: string } | { readonly day: Day };

export const moneyColumnsOf = ({ Amount = [], Minus = [], Plus = [] }: Columns): number[] => [
  ...Amount,
  ...Minus,
  ...Plus,
];

const rowText = (row: TextRow): string =>
  plainText(
    row.cells
      .filter((cell) => cell !== "")
      .join("; ")
      .slice(0, 200),
  );

export const skippedRow = (row: TextRow, reason: SkipReason): SkippedLine => ({
  line: row.line,
  reason,
  text: rowText(row),
});

/** A line whose own date is missing takes that of the next date column. */
export function readLines(
  rows: readonly TextRow[],
  table: StatementTable,
  columns: Columns,
  dateColumns: readonly number[],
): TableLine[] {
  const leeway = { ...table.leeway, isNamed: true };
  const dates = new Map<string, DateText | undefined>();
  const moneyColumns = moneyColumnsOf(columns);
  return rows.map((row) => {
    const dateText = dateColumns.map((column) => cellAt(row, column)).find((cell) => !isNoAmount(cell)) ?? "";
    if (!dates.has(dateText)) dates.set(dateText, readDate(dateText, leeway));
    const money = moneyColumns
      .filter((column) => !isNoAmount(cellAt(row, column)))
      .map((column) => ({ column, text: cellAt(row, column), read: readAmountText(cellAt(row, column)) }));
    return { row, dateText, date: dates.get(dateText), money };
  });
}

/** An unquoted delimiter in a description or an amount moves the rest of its row into the wrong columns. */
function isShifted({ row, money }: TableLine, { table, columns }: LineContext): boolean {
  const named = table.names.some((name) => name !== "")
    ? table.names.findLastIndex((name) => name !== "") + 1
    : table.width;
  if (row.cells.length <= named) return false;
  const hasExcess = row.cells.slice(named).some((cell) => cell !== "");
  const isLonger = row.cells.length > table.width;
  const isCut = money.some(
    ({ column, text }) => /^\D*\d+$/.test(text) && /^\d{1,3}(\.\d+)?\D*$/.test(cellAt(row, column + 1)),
  );
  if (isCut && (hasExcess || isLonger)) return true;
  const places = [...moneyColumnsOf(columns), ...(columns.Balance ?? [])];
  const last = Math.max(...places);
  if (!isLonger || columns.Description?.every((column) => column > last)) return false;
  // Money that has moved shows further right, unless it has moved from one money column into the other.
  return (
    (!columns.Amount?.length && row.cells.length > table.names.length) ||
    (hasExcess && row.cells.slice(last + 1).some(readAmountText))
  );
}

function judgeUndated(line: TableLine, isOutside: boolean): Verdict {
  const { row, dateText, money } = line;
  const isDamagedDate =
    /^\d+[-/. ]\w+[-/. ]?\d*$|^\d{6,}$/.test(dateText) && !(isOutside && /^\d+\.\d\d$/.test(dateText));
  // Among the transactions, a loose word such as the one in TOTAL FUEL is not enough to pass over an amount.
  const isInDoubt = !isOutside && money.some(({ read }) => read) && !row.cells.some(labelOf);
  if (!isDamagedDate && row.cells.some(mentionsSummary)) return isInDoubt ? "unlabelled" : "summary";
  if (money.some(({ read }) => read)) {
    if (isDamagedDate || (/\d/.test(dateText) && !isOutside)) return { fault: `${quote(dateText)} is not a date` };
    return "unlabelled";
  }
  const text = row.cells.join(" ");
  // A date within a sentence is a note's, or continues the description above it.
  const hasDate =
    datesIn(dateText.slice(0, 20)).length > 0 ||
    row.cells.some((cell) => cell.split(/[,;|\t]/).some((part) => readDate(part.replaceAll('"', "").trim())));
  const holdsTransaction = hasDate && /\d[.,]\d\d(?![\d./-])/.test(text.replace(/\d+[./]\d+[./]\d+/g, ""));
  if (isDamagedDate && row.cells.some((cell) => cell !== dateText && cell !== ""))
    return { fault: `${quote(dateText)} is not a date` };
  return holdsTransaction
    ? { fault: "its date and amount are not in the columns where the other lines have them" }
    : "heading";
}

/** Whether a line with a date is a balance or a total by its words. */
function isLabelled({ row, money }: TableLine, { columns, mark }: LineContext): boolean {
  const described = (columns.Description ?? [])
    .map((column) => cellAt(row, column))
    .filter((cell) => /\p{L}/u.test(cell));
  const labels = (described.length > 0 ? described : row.cells).flatMap((cell) => labelOf(cell) ?? []);
  const amount = money.length === 1 ? money[0]?.read?.[mark] : undefined;
  if (labels.length === 0 || !amount) return labels.length > 0;
  // A shop can be called Total, and a payment to somebody can have the memo "Final balance".
  const [party] = described;
  const isMemo = party !== undefined && !labelOf(party) && !mentionsSummary(party) && !labels.includes("opening");
  if (isMemo) return false;
  if (labels.every((label) => label === "total")) return row.cells.some(isTurnover);
  const balance = figureIn(cellAt(row, columns.Balance?.[0]), mark);
  return !balance || abs(balance) === abs(amount) || labels.some((label) => label.startsWith("total"));
}

/** An amount that is "not available" is missing, whatever its fee. */
const isFeeAlone = (row: TextRow, { columns, mark }: LineContext): boolean =>
  Boolean(figureIn(cellAt(row, columns.Fee?.[0]), mark)) &&
  !moneyColumnsOf(columns).some((column) => isWords(cellAt(row, column)));

function judgeDated(line: TableLine, context: LineContext): Verdict {
  const { row, money } = line;
  if (isLabelled(line, context)) return "summary";
  if (isShifted(line, context))
    return { fault: "it has more cells than the other lines, so its amount cannot be told" };
  if (money.length === 0 && !isFeeAlone(row, context)) {
    if (row.cells.some((cell) => (labelOf(cell) ?? "total") !== "total")) return "summary";
    const isAlone = row.cells.filter((cell) => cell !== "").length === 1;
    if (isAlone && row.cells.length >= context.table.width) return "heading";
    return "unlabelled";
  }
  const unread = money.find(({ read }) => read?.[context.mark] === undefined);
  if (unread)
    return { fault: `${quote(unread.text)} is not an amount${unread.read ? " with the file's decimal mark" : ""}` };
  const day = dayInOrder(line.date, context.order);
  return day === undefined
    ? { fault: `${quote(line.dateText)} is not a date in the file's order of day and month` }
    : { day };
}

function judgeAboveHeader({ row, date, money }: TableLine): Verdict {
  if (row.cells.some(mentionsSummary)) return "summary";
  const isTransaction = date && money.some(({ read }) => read);
  return isTransaction ? { fault: "it looks like a transaction, but stands above the header" } : "heading";
}

const isHeaderLike = ({ row, date }: TableLine): boolean => !date && isAllWords(row) && headerWordCount(row.cells) >= 2;

/** A line's verdict can depend on those before it: on a second table's header, or on a footer that has begun. */
function* judgeBelowHeader(
  lines: readonly TableLine[],
  statusOf: (line: TableLine) => Verdict | undefined,
  context: LineContext,
): Generator<[TableLine, Verdict]> {
  const { header } = context.table;
  const [first, last] = [lines.findIndex((line) => line.date), lines.findLastIndex((line) => line.date)];
  const headerText = header && fold(rowText(header));
  let otherHeader: TextRow | undefined;
  let isInFooter = false;
  for (const [index, line] of lines.entries()) {
    const { row } = line;
    let verdict = statusOf(line);
    if (header && isHeaderLike(line)) {
      if (fold(rowText(row)) === headerText) otherHeader = undefined;
      else if (line.money.length > 0) otherHeader = row;
      verdict = row.cells.some(mentionsSummary) && index > last ? "summary" : "heading";
    }
    if (line.date) verdict ??= otherHeader ? inSecondTable(otherHeader) : judgeDated(line, context);
    verdict ??= judgeUndated(line, index < first || index > last);
    if (verdict === "unlabelled" && !line.date) {
      if (isInFooter) verdict = "summary";
      else if (index < first && !header && /^\D+$/.test(line.dateText)) verdict = "heading";
    }
    isInFooter ||= verdict === "summary" && index > last;
    yield [line, verdict];
  }
}

const inSecondTable = (header: TextRow): Verdict => ({
  fault: `it belongs to a second table, whose header on line ${header.line} differs from the first`,
});

const MOST_SEQUELS = 5;

/** The words of a row straight below a transaction that fills only its description. A title starts in the first cell. */
function sequelIn(
  { line, cells }: TextRow,
  { row, sequel = [] }: ReadLine,
  { Description }: Columns,
): string | undefined {
  const isInPlace = cells.every((cell, column) => cell === "" || (column > 0 && Description?.includes(column)));
  const isNext = line === row.line + sequel.length + 1 && sequel.length < MOST_SEQUELS;
  return isInPlace && isNext ? cells.join(" ") : undefined;
}

/** Accounts for every row: as a transaction, as skipped for a reason, or as a fault. */
export function sortLines(
  above: readonly TableLine[],
  lines: readonly TableLine[],
  statusOf: (line: TableLine) => SkipReason | undefined,
  context: LineContext,
): SortedLines {
  const { path, columns, mark } = context;
  const [entries, unlabelled]: [ReadLine[], TableLine[]] = [[], []];
  const [summaries, skipped, findings]: [TextRow[], SkippedLine[], Finding[]] = [[], [], []];
  const file = (line: TableLine, verdict: Verdict): void => {
    const { row } = line;
    if (verdict === "summary") summaries.push(row);
    if (verdict === "unlabelled") unlabelled.push(line);
    else if (typeof verdict === "string") skipped.push(skippedRow(row, verdict));
    else if ("fault" in verdict) findings.push(badRow(path, row.line, verdict.fault));
    else entries.push(extended(line, { day: verdict.day, balance: figureIn(cellAt(row, columns.Balance?.[0]), mark) }));
  };
  for (const line of above) file(line, judgeAboveHeader(line));
  let open: ReadLine | undefined;
  for (const [line, verdict] of judgeBelowHeader(lines, statusOf, context)) {
    const words = open && verdict === "heading" ? sequelIn(line.row, open, columns) : undefined;
    if (open && words) entries[entries.length - 1] = open = { ...open, sequel: [...(open.sequel ?? []), words] };
    else {
      file(line, verdict);
      open = entries.at(-1)?.row === line.row ? entries.at(-1) : undefined;
    }
  }
  return { entries, summaries, unlabelled, skipped, findings };
}
