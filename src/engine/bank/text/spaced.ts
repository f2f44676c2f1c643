import { readAmountText } from "./amounts.ts";
import { readDate } from "./dates.ts";

// Text whose columns have only spaces between them.

/** Words with single spaces between them, and where they stand in their line. */
interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const MOST_COLUMNS = 40;
const DATE = String.raw`\d{1,4}[-/.]\w{1,3}(?:[-/.]\d{1,4})?|\d\d? \p{L}{3} \d{4}|\p{L}{3} \d\d?, \d{4}`;
const AMOUNT = String.raw`[-+(]?\p{Sc}?-?\d[\d.,']{0,18}[.,]\d\d[-)]?(?: ?[CD]R)?`;
/** Text copied from a printed statement has single spaces only: dates first, amounts last, and words between. */
const UNALIGNED_LINE = new RegExp(`^(${DATE}) (?:(${DATE}) )?(.{1,300}?) (${AMOUNT})(?: (${AMOUNT}))?$`, "u");
const WHOLE_DATE = new RegExp(`^(?:${DATE})$`, "u");

const piecesOf = (line: string): Piece[] =>
  [...line.matchAll(/[^ \t]+(?: [^ \t]+)*/g)].map(({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));

/** Also one without a year, unless it is as good an amount. */
const isDate = ({ text }: Piece): boolean =>
  readDate(text) !== undefined || (WHOLE_DATE.test(text) && !readAmountText(text));
const isFigure = (piece: Piece): boolean => isDate(piece) || readAmountText(piece.text) !== undefined;
const isTransaction = (pieces: readonly Piece[]): boolean => pieces.some(isDate) && pieces.filter(isFigure).length > 1;

/** Where each run of pieces starts that stand above one another. Words under no name continue the run before them. */
function columnStarts(header: readonly Piece[], lines: readonly (readonly Piece[])[]): number[] {
  const runs: Piece[][] = [];
  let end = -1;
  for (const piece of [...header, ...lines.flat()].sort((left, right) => left.start - right.start)) {
    if (piece.start >= end) runs.push([]);
    runs.at(-1)?.push(piece);
    end = Math.max(end, piece.end);
  }
  const isColumn = (run: readonly Piece[], index: number): boolean =>
    index === 0 || header.length === 0 || run.some((piece) => header.includes(piece)) || run.every(isFigure);
  return runs.filter(isColumn).map(([first]) => first?.start ?? 0);
}

function inColumns(pieces: readonly Piece[], starts: readonly number[]): Piece[][] {
  const cells = starts.map((): Piece[] => []);
  for (const piece of pieces) {
    const column = starts.findLastIndex((start) => start <= (isFigure(piece) ? piece.end - 1 : piece.start));
    cells[Math.max(column, 0)]?.push(piece);
  }
  return cells;
}

/** An empty cell leaves no trace but its place, so where lines differ in their number of pieces, the places decide. */
function aligned(lines: readonly (readonly Piece[])[]): string[][] | undefined {
  const first = lines.findIndex(isTransaction);
  const transactions = lines.filter(isTransaction);
  const at = lines.findLastIndex((pieces, index) => index < first && pieces.length > 2 && !pieces.some(isFigure));
  const header = lines[at] ?? [];
  const counts = new Set([header, ...transactions].map((pieces) => pieces.length).filter(Boolean));
  const starts = counts.size > 1 && header.length <= MOST_COLUMNS ? columnStarts(header, transactions) : [];
  if (starts.length < 2 || starts.length > MOST_COLUMNS) return undefined;
  const isCrowded = (cell: readonly Piece[]): boolean => cell.length > 1 && cell.every(isFigure);
  const isRagged =
    inColumns(header, starts).some((cell) => cell.length > 1) ||
    transactions.some((pieces) => inColumns(pieces, starts).some(isCrowded));
  if (isRagged) return undefined;
  const textOf = (cell: readonly Piece[]): string => cell.map(({ text }) => text).join(" ");
  return lines.map((pieces, index) =>
    index < (at < 0 ? first : at) ? pieces.map(({ text }) => text) : inColumns(pieces, starts).map(textOf),
  );
}

/** The cells of each line. */
export function splitAtSpaces(text: string): string[][] {
  const lines = text.split("\n").map(piecesOf);
  const unaligned = ([only, ...others]: readonly Piece[]): string[] | undefined =>
    only && others.length === 0 ? UNALIGNED_LINE.exec(only.text)?.slice(1).filter(Boolean) : undefined;
  return (
    (text.includes("\t") ? undefined : aligned(lines)) ??
    lines.map((pieces) => unaligned(pieces) ?? pieces.map((piece) => piece.text))
  );
}
