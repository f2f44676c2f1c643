import { readAmountText } from "../text/amounts.ts";
import { type DateLeeway, readDate } from "../text/dates.ts";
import { looksLikeTransaction, type TextRow } from "../text/split.ts";
import { namesDateParts, withPlainDates } from "./date-cells.ts";
import { foldHeader, headerWordCount, says } from "./header-words.ts";

/** A file's rows, parted at its header. */
export interface StatementTable {
  readonly above: readonly TextRow[];
  readonly header?: TextRow;
  /** Each column's name, as written and as `foldHeader` spells it. Empty where there is none. */
  readonly names: readonly string[];
  readonly words: readonly string[];
  readonly body: readonly TextRow[];
  /** The number of cells in most of its transactions. */
  readonly width: number;
  /** The first rows that look like transactions, from which the columns are judged. */
  readonly sample: readonly TextRow[];
  readonly leeway: DateLeeway;
}

export interface HeaderChoice {
  /** From 1, or 0 for none. */
  readonly line?: number;
  /** From a map: for a file with no header, or in place of its own. */
  readonly names?: readonly string[];
}

const SAMPLE_ROWS = 300;
const MOST_COLUMNS = 200;

export const cellAt = (row: TextRow, column: number | undefined): string =>
  column === undefined ? "" : (row.cells[column] ?? "");

const filledIn = (row: TextRow): number[] => row.cells.flatMap((cell, column) => (cell === "" ? [] : [column]));

function mostCommon<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((left, right) => right[1] - left[1])[0]?.[0];
}

export const isAllWords = (row: TextRow): boolean =>
  filledIn(row).length >= 2 && !row.cells.some((cell) => readDate(cell) ?? readAmountText(cell));

/** A header is all words, and names the columns that the transactions fill. Known words only rank the candidates. */
function findHeader(rows: readonly TextRow[], leeway: DateLeeway): TextRow | undefined {
  const transactions = rows.filter((row) => looksLikeTransaction(row, leeway));
  const typical = transactions[transactions.length >> 1];
  const used = typical ? filledIn(typical) : [];
  const lastLine = transactions.at(-1)?.line ?? Infinity;
  const scored = rows
    .filter((row) => row.line < lastLine && isAllWords(row))
    .map((row) => {
      const names = row.cells.slice(0, MOST_COLUMNS);
      const known = headerWordCount(names) + (namesDateParts(names) ? 2 : 0);
      const cover = used.filter((column) => cellAt(row, column) !== "").length / Math.max(used.length, 1);
      const isFirst = row.line < (transactions[0]?.line ?? 0);
      const isNext = typical !== undefined && row.line < typical.line && row.cells.length === typical.cells.length;
      const fits = known >= 2 || (cover >= 0.75 && (isFirst || (isNext && cover === 1 && used.length > 3)));
      return { row, score: fits ? Math.min(known, 3) + 4 * cover : 0 };
    });
  return scored.filter(({ score }) => score > 0).sort((left, right) => right.score - left.score)[0]?.row;
}

/** The first rows, and for a column that is empty in all of them the first rows that fill it. */
function sampleOf(body: readonly TextRow[], leeway: DateLeeway): TextRow[] {
  const sample: TextRow[] = [];
  const seen: number[] = [];
  for (const row of body) {
    const isWanted =
      sample.length < SAMPLE_ROWS ||
      row.cells.some((cell, column) => cell !== "" && column < MOST_COLUMNS && (seen[column] ?? 0) < 3);
    if (!isWanted || !looksLikeTransaction(row, leeway)) continue;
    sample.push(row);
    for (const column of filledIn(row)) seen[column] = (seen[column] ?? 0) + 1;
  }
  return sample;
}

/** With no header, a first row of the account's own dates and balances: it has them elsewhere than the other rows. */
function isAccountRow([first, ...others]: readonly TextRow[]): boolean {
  const placeOf = ({ cells }: TextRow): number => cells.findIndex((cell) => readDate(cell));
  const [next] = others;
  if (!first || !next || placeOf(first) < 0 || placeOf(next) < 0) return false;
  const moved = placeOf(first) - placeOf(next);
  // A stray delimiter moves the date by as many cells as it adds.
  const isStray = moved === first.cells.length - next.cells.length;
  const isDamaged = /\d[-/.]\w+[-/.]\d/.test(cellAt(first, placeOf(next)));
  return moved !== 0 && !isStray && !isDamaged && first.cells.length !== next.cells.length;
}

/** The figures of a column such as `amount_cents`, as amounts. */
function withoutCents(body: readonly TextRow[], names: readonly string[]): readonly TextRow[] {
  const isCents = names.slice(0, MOST_COLUMNS).map((name) => says(foldHeader(name), "cents"));
  if (!isCents.includes(true)) return body;
  const scaled = (cell: string): string =>
    cell.replace(
      /^([-+]?)(\d+)$/,
      (_, sign: string, digits: string) => sign + digits.padStart(3, "0").replace(/\d\d$/, ".$&"),
    );
  return body.map((row) => ({
    ...row,
    cells: row.cells.map((cell, column) => (isCents[column] ? scaled(cell) : cell)),
  }));
}

export function locateTable(rows: readonly TextRow[], choice: HeaderChoice, end: DateLeeway["end"]): StatementTable {
  const header =
    choice.line === undefined
      ? findHeader(rows.slice(0, SAMPLE_ROWS), { end })
      : rows.find((row) => row.line === choice.line);
  const start = header ? rows.indexOf(header) + 1 : Number(isAccountRow(rows.slice(0, 2)));
  const given = choice.names ?? header?.cells ?? [];
  const body = withPlainDates(withoutCents(rows.slice(start), given), given.slice(0, MOST_COLUMNS));
  const sample = sampleOf(body, { end, isNamed: given.length > 0 });
  const width = mostCommon(sample.map((row) => row.cells.length)) ?? given.length;
  const length = Math.min(Math.max(width, given.length), MOST_COLUMNS);
  const names = Array.from({ length }, (_, column) => given[column] ?? "");
  const above = rows.slice(0, start).filter((row) => row !== header);
  return { above, header, names, words: names.map(foldHeader), body, width, sample, leeway: { end } };
}
