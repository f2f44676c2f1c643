import { errorCode, fileFailure } from "../../node/failure.ts";

type Stream = NodeJS.WriteStream;

const CHUNK_LENGTH = 1 << 16;
const COLORS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
export type Color = keyof typeof COLORS;

/** Control characters steer a terminal, and direction marks can turn the digits after them around. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu;

/** Text that stays on its line and only shows itself. All that comes from a user's files goes through here. */
const plain = (text: string): string => text.replace(UNSAFE, " ");

const isTerminal = (stream: Stream): boolean => stream.isTTY && process.env.TERM !== "dumb";

/** A line to print. Its parts are made `plain`, so colour is the only escape that can reach the terminal. */
export type TerminalLine = string | readonly (string | { readonly text: string; readonly color: Color })[];

export function lineText(line: TerminalLine, hasColor = false): string {
  if (typeof line === "string") return plain(line);
  const parts = line.map((part) => {
    if (typeof part === "string") return plain(part);
    return hasColor ? `\x1b[${COLORS[part.color]}m${plain(part.text)}\x1b[0m` : plain(part.text);
  });
  return parts.join("");
}

/** False once nobody reads the stream any more, as after `| head`. */
function send(stream: Stream, text: string): Promise<boolean> {
  return new Promise((settle, fail) => {
    stream.write(text, (error) => {
      if (!error) settle(true);
      else if (stream === process.stderr || isClosedPipe(stream.errored ?? error)) settle(false);
      else fail(fileFailure("write", "the output", error));
    });
  });
}

const isClosedPipe = (error: unknown): boolean => ["EPIPE", "EOF", "ECONNRESET"].includes(errorCode(error) ?? "");

/** Joins small pieces into ones that are worth a write. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

/** Writes text of any length as it is, no faster than it is read. */
export async function stream(pieces: Iterable<string>, to: Stream = process.stdout): Promise<void> {
  showProgress("");
  for (const chunk of inChunks(pieces)) if (!(await send(to, chunk))) return;
}

/** A file for another program: exact when it is redirected, and harmless on a terminal. */
export async function printDocument(pieces: Iterable<string>): Promise<void> {
  if (!process.stdout.isTTY) return stream(pieces);
  for (const chunk of inChunks(pieces)) await stream([chunk.split("\n").map(plain).join("\n")]);
}

function* linesFor(to: Stream, lines: Iterable<TerminalLine>): Generator<string> {
  const hasColor = isTerminal(to) && !process.env.NO_COLOR;
  for (const line of lines) yield `${lineText(line, hasColor)}\n`;
}

/** Results. */
export const print = (lines: Iterable<TerminalLine>): Promise<void> => stream(linesFor(process.stdout, lines));

/** Problems, and remarks that are no part of the result. */
export const warn = (lines: Iterable<TerminalLine>): Promise<void> =>
  stream(linesFor(process.stderr, lines), process.stderr);

let hasProgress = false;

/** One line on a terminal, which the next one or any output replaces. */
export function showProgress(text: string): void {
  if (!isTerminal(process.stderr) || (text === "" && !hasProgress)) return;
  hasProgress = text !== "";
  process.stderr.write(`\r\x1b[K${plain(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}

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
