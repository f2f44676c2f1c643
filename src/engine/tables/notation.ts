// What a single cell leaves open, the rest of its column may settle.
import { cellText, type Row } from "../language/index.ts";
import type { TableHeader } from "./columns.ts";

export const textsIn = ({ body }: TableHeader, column: number | undefined): { row: Row; text: string }[] =>
  column === undefined
    ? []
    : body.flatMap((row) => (typeof row.cells[column] === "string" ? { row, text: cellText(row.cells[column]) } : []));

/** The one way that some texts need, unless others need the other. */
export function onlyWay<Way extends string>(
  ways: readonly [Way, Way],
  readings: readonly (Partial<Record<Way, unknown>> | undefined)[],
): Way | undefined {
  const needed = ways.filter((way, index) =>
    readings.some((reading) => reading?.[way] !== undefined && reading[ways[1 - index] ?? way] === undefined),
  );
  return needed.length === 1 ? needed[0] : undefined;
}
