import { type TerminalLine, plain } from "./terminal.ts";

export interface TerminalColumn {
  readonly title: string;
  readonly isFigure?: boolean;
}

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\uffe0-\uffe6]|\p{Emoji_Presentation}/gu;
const WIDEST = 60;

/** How many of a terminal's cells a text takes. */
const widthOf = (text: string): number => [...text.replace(/[\p{Mn}\p{Cf}]/gu, "").replace(WIDE, "..")].length;

/** Aligned columns under their titles. A very long cell pushes its own row along, and is never cut. */
export function tableLines(columns: readonly TerminalColumn[], rows: readonly (readonly string[])[]): TerminalLine[] {
  const all = [columns.map(({ title }) => title), ...rows].map((row) => row.map(plain));
  const widths = columns.map((_, at) => all.reduce((most, row) => Math.max(most, widthOf(row[at] ?? "")), 0));
  const pad = (cell: string, at: number): string => {
    const room = " ".repeat(Math.max(Math.min(widths[at] ?? 0, WIDEST) - widthOf(cell), 0));
    return columns[at]?.isFigure ? room + cell : cell + room;
  };
  return all.map((row, index) => {
    const text = row.map(pad).join("  ").trimEnd();
    return index === 0 ? [{ text, color: "bold" }] : text;
  });
}
