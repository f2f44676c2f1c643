import { mapCells } from "./areas.ts";
import { same } from "./references.ts";
import { columnArea } from "./sheet-parts.ts";
import type { HostTables } from "./tables.ts";
import { atExcelPrecision, parseTyping, type Stored } from "./typing.ts";

const CALL = /^(SUM|SUMIFS)\((.*)\)$/is;
const ARGUMENT = /(?:"[^"]*"|\[[^\]]*\]|[^,"[])+/g;
const COLUMN = /^([^[]+)\[([^\]]*)\]$/;
const COMPARISON = /^(<=|>=|<>|<|>|=)?(.*)$/s;

/** As a criterion is read: a comparison, and then what could have been typed. Wildcards are not known. */
function matcher(criterion: Stored, uses1904: boolean): (cell: Stored) => boolean {
  const [, sign = "=", text = ""] = COMPARISON.exec(String(criterion ?? "")) ?? [];
  const { value } = parseTyping(text, false, uses1904);
  return (cell) => {
    const isEqual = typeof cell === "string" ? same(cell, text) : cell === value;
    if (sign === "=" || sign === "<>") return isEqual === (sign === "=");
    if (typeof cell !== "number" || typeof value !== "number") return false;
    return isEqual ? sign.endsWith("=") : cell < value === sign.startsWith("<");
  };
}

/** The first error among some cells, or the sum of their numbers. */
export function sumOf(cells: readonly Stored[]): Stored {
  const sum = cells.reduce<number>((all, cell) => all + (typeof cell === "number" ? cell : 0), 0);
  return cells.find((cell) => typeof cell === "object") ?? atExcelPrecision(sum);
}

export function columnValues(tables: HostTables, tableKey: string, column: string): Stored[] | undefined {
  const found = tables.find(tableKey);
  const area = found && columnArea(found.table, column);
  return area && mapCells(area, (row, at) => found.sheet.rows[row]?.values[at]).flat();
}

/** The result of a `SUM` or `SUMIFS` over tables' columns, with constants for criteria. Nothing for any other formula. */
export function tableSum(tables: HostTables, formula: string, uses1904: boolean): Stored {
  const [, name = "", inside = ""] = CALL.exec(formula) ?? [];
  const [summed = "", ...pairs] = inside.match(ARGUMENT)?.map((text) => text.trim()) ?? [];
  const valuesOf = (text: string): Stored[] | undefined => {
    const [, table = "", column = ""] = COLUMN.exec(text) ?? [];
    return columnValues(tables, table, column);
  };
  const cells = valuesOf(summed);
  if (!cells || same(name, "SUM") !== (pairs.length === 0)) return undefined;
  const tests: ((row: number) => boolean)[] = [];
  for (let index = 0; index < pairs.length; index += 2) {
    const [column, criterion] = [valuesOf(pairs[index] ?? ""), /^"(.*)"$|^(-?[\d.]+)$/s.exec(pairs[index + 1] ?? "")];
    if (!column || !criterion) return undefined;
    const matches = matcher(criterion[1]?.replaceAll('""', '"') ?? criterion[2], uses1904);
    tests.push((row) => matches(column[row]));
  }
  return sumOf(cells.filter((_, row) => tests.every((test) => test(row))));
}
