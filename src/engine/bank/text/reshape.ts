import Papa from "papaparse";
import { fromRuledReport } from "./ruled.ts";

const LONGEST_LINE = 5000;
const MOST_LABELS = 40;
const QUOTED_LINE = /^"((?:[^"]|"")*)"[,;\t]*$/;
const LABELLED = /^(\p{L}[\p{L} ]{0,30}):(?:\s(.*))?$/u;

/** A spreadsheet that opened the file with another delimiter had each line in one cell, and saved it in quotes. */
function withoutLineQuotes(lines: readonly string[]): string[] | undefined {
  const quoted = lines.map((line) =>
    line.length > LONGEST_LINE ? undefined : QUOTED_LINE.exec(line)?.[1]?.replaceAll('""', '"'),
  );
  const isRow = (line = ""): boolean => /\d[-/.]\w{1,9}[-/.]\d/.test(line) && line.split(/[,;\t]/).length > 2;
  const rows = quoted.filter(isRow);
  if (rows.length === 0) return undefined;
  // A note in quotes can hold a date and commas too, and a cell of several lines leaves a quote open.
  const isHabit = rows.length * 2 >= lines.filter(isRow).length || rows.some((row) => /[,;\t]"/.test(row ?? ""));
  const isBalanced = lines.every((line) => line.split('"').length % 2 === 1);
  return isHabit && isBalanced ? lines.map((line, index) => quoted[index] ?? line) : undefined;
}

/** `Date: …`, `Description: …` and `Amount: …` on a line each. A row stays on the line on which its block starts. */
function fromLabelledBlocks(lines: readonly string[]): string[] | undefined {
  const pairs = lines.map((line) => LABELLED.exec(line.trim()));
  const start = pairs.findIndex((pair) => /^date$/i.test(pair?.[1] ?? ""));
  if (start < 0 || lines.some((line, index) => index >= start && line.trim() !== "" && !pairs[index])) return undefined;
  const labels = [...new Set(pairs.slice(start).flatMap((pair) => pair?.[1] ?? []))];
  if (labels.length > MOST_LABELS) return undefined;
  const blocks = new Map<number, string[]>();
  let block: string[] = [];
  for (const [index, pair] of pairs.entries()) {
    if (index < start || !pair) continue;
    const column = labels.indexOf(pair[1] ?? "");
    // A label that comes again starts a row, which is reported if it lacks its date.
    if (column === 0 || block[column] !== undefined) blocks.set(index, (block = []));
    block[column] = pair[2] ?? "";
  }
  const row = (cells: readonly string[]): string => Papa.unparse([labels.map((_, column) => cells[column] ?? "")]);
  const rows = lines.map((line, index) => {
    const cells = blocks.get(index);
    return cells ? row(cells) : index < start ? line : "";
  });
  const hasRoom = start > 0 && lines[start - 1]?.trim() === "";
  return rows.toSpliced(hasRoom ? start - 1 : start, hasRoom ? 1 : 0, row(labels));
}

/** Rewrites the few kinds of statement that are not plain delimited rows as such. */
export function asDelimitedText(text: string): string {
  const lines = text.replaceAll("~|~", "|").split("\n");
  return (withoutLineQuotes(lines) ?? fromLabelledBlocks(lines) ?? fromRuledReport(lines) ?? lines).join("\n");
}
