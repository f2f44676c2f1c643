// A printed report: a rule such as `-----+-----+---` shows where its columns are, and single spaces may part them.
import Papa from "papaparse";
import { readAmountText } from "./amounts.ts";
import { lacksYear, readDate } from "./dates.ts";

const LONGEST_LINE = 400;
const MOST_HEADER_LINES = 4;
const RULE = /^[-=─═+|┼┬┴╪╤╧├┤┌┐└┘ ]+$/;
const STROKE = /[-=─═]+/g;
const BAR = /[|│¦]/g;
const WORD = /\S+/g;
const PHRASE = /\S+(?: \S+)*/g;

const isRule = (line: string): boolean => RULE.test(line) && /[-=─═]{3}/.test(line);
const isDay = (cell: string): boolean => readDate(cell) !== undefined || lacksYear(cell);

/** A stretch of text belongs to the column that its middle is in. */
function cut(line: string, starts: readonly number[], stretch: RegExp): string[] {
  const cells = starts.map((): string[] => []);
  for (const { 0: text, index } of line.replace(BAR, " ").matchAll(stretch)) {
    const column = starts.findLastIndex((start) => start <= index + text.length / 2);
    cells[Math.max(column, 0)]?.push(text);
  }
  return cells.map((words) => words.join(" "));
}

/** The lines of words that end just above a rule, and start after another rule, a gap or a title. */
function headerAbove(lines: readonly string[], rule: number, starts: readonly number[]): number[] {
  const found: number[] = [];
  for (let index = rule - 1; index >= 0 && found.length < MOST_HEADER_LINES; index--) {
    const line = lines[index] ?? "";
    if (isRule(line) || line.trim() === "" || /\d\d/.test(line)) break;
    const hasBars = line.search(BAR) >= 0;
    if (!hasBars && found.length > 0 && (line.match(PHRASE) ?? []).length < 2) break;
    found.unshift(index);
  }
  const filled = cut(lines[found[0] ?? -1] ?? "", starts, WORD).filter(Boolean).length;
  return filled >= 2 ? found : [];
}

function headerCells(lines: readonly string[], starts: readonly number[]): string[] {
  const rows = lines.map((line) => cut(line, starts, WORD));
  return starts.map((_, column) =>
    rows
      .map((cells) => cells[column] ?? "")
      .join(" ")
      .replace(/(\p{L})- /gu, "$1")
      .trim(),
  );
}

/** A title or a total outside the table is one cell, so that its page number cannot pass for an amount. */
const asNote = (line: string): string[] => [
  (line.match(PHRASE) ?? []).map((text) => text.replace(/:$/, "")).join(": "),
];

/** Rows with tabs between their cells, each on its own line's number. Nothing for text that needs no such help. */
export function fromRuledReport(lines: readonly string[]): string[] | undefined {
  const ruled = lines.find(
    (line) => line.length <= LONGEST_LINE && isRule(line) && (line.match(STROKE) ?? []).length > 2,
  );
  if (ruled === undefined || lines.some((line) => line.length > LONGEST_LINE || line.includes("\t"))) return undefined;
  const starts = [...ruled.matchAll(STROKE)].map(({ index }) => index);
  const isTransaction = (line: string): boolean => {
    const cells = cut(line, starts, WORD);
    return cells.some(isDay) && cells.some((cell) => !isDay(cell) && readAmountText(cell));
  };
  const top = lines.indexOf(ruled);
  const first = lines.find((line, index) => index > top && isTransaction(line));
  // Bars between the cells, or wide gaps, part them without the rule.
  if (first === undefined || first.search(BAR) >= 0) return undefined;
  const isCrowded = (line: string): boolean =>
    cut(line, starts, WORD).join("\t") !== cut(line, starts, PHRASE).join("\t");
  const hasBars = lines.some((line) => !isRule(line) && line.search(BAR) >= 0);
  if (!hasBars && !lines.slice(top).some((line) => isTransaction(line) && isCrowded(line))) return undefined;

  const dateColumn = cut(first, starts, WORD).findIndex(isDay);
  const rows = lines.map((): string[] => []);
  let [isInside, names] = [false, ""];
  lines.forEach((line, index) => {
    if (isRule(line)) {
      const header = index >= top ? headerAbove(lines, index, starts) : [];
      const cells = headerCells(lines.slice(header[0] ?? index, index), starts);
      isInside = header.length > 0 && (names === "" || names === cells.join());
      if (!isInside) return;
      names = cells.join();
      for (const at of header) rows[at] = at === header[0] ? cells : [];
      return;
    }
    const cells = cut(line, starts, WORD);
    const isDated = index > top && isDay(cells[dateColumn] ?? "");
    isInside ||= isDated && isTransaction(line);
    rows[index] = !isInside ? asNote(line) : isDated || isTransaction(line) ? cells : cut(line, starts, PHRASE);
  });
  return rows.map((cells) => Papa.unparse([cells], { delimiter: "\t" }));
}
