import { type Area, heightOf, overlap, sizeOf, widthOf } from "../../engine/index.ts";
import { errorCode, toFailure, tooLarge } from "../failure.ts";
import { type Ask, askAll, askUsedArea, type Channel, rangeOf, sheetOf } from "../request.ts";

/** A part of a tab, and what it is read for. */
export interface Piece<Owner> {
  readonly owner: Owner;
  readonly tabId: string;
  readonly area: Area;
}

export interface PieceReader<Owner, T> {
  /** As many as make a response of 1 to 2 MB, if none is a long text. */
  readonly cells: number;
  load(range: Excel.Range, owner: Owner): () => T;
  /** Pieces come in order. `next` is the owner's first row that is not yet read whole, if there is one. */
  take(piece: Piece<Owner>, result: T, next: number | undefined): unknown;
  /** Goes with each request, and throws if its results are not to be used. */
  guard?(pieces: readonly Piece<Owner>[]): Ask<void>;
}

const PIECES_IN_A_REQUEST = 200;
/** An area wider than this is cut across its columns: a stray cell far to the right made it so. */
const WIDE = 256;
/** Three halvings at a time save requests. */
const PARTS = 8;
/** An oversized request can also fail as a plain internal error, which is no likely cause below this many cells. */
const MAY_BE_OVERSIZED = 20_000;

function cut<Owner>(piece: Piece<Owner>, parts: number): Piece<Owner>[] {
  const { area } = piece;
  const [start, end] =
    widthOf(area) > WIDE || heightOf(area) === 1 ? (["left", "right"] as const) : (["top", "bottom"] as const);
  const step = Math.ceil((area[end] - area[start] + 1) / parts);
  const pieces: Piece<Owner>[] = [];
  for (let first = area[start]; first <= area[end]; first += step) {
    pieces.push({ ...piece, area: { ...area, [start]: first, [end]: Math.min(first + step - 1, area[end]) } });
  }
  return pieces;
}

/** Cuts large areas up, and shrinks each part to what it holds, until every part can be read at once. */
export async function narrowDown<Owner>(
  channel: Channel,
  all: readonly Piece<Owner>[],
  cells: number,
): Promise<Piece<Owner>[]> {
  const pieces: Piece<Owner>[] = [];
  let open = all;
  while (open.length > 0) {
    for (const piece of open) if (sizeOf(piece.area) <= cells) pieces.push(piece);
    const parts = open
      .filter(({ area }) => sizeOf(area) > cells)
      .flatMap((piece) => cut(piece, Math.min(PARTS, Math.ceil(sizeOf(piece.area) / cells))));
    const used = await channel.askEach(parts, ({ tabId, area }) => askUsedArea(tabId, area));
    open = parts.flatMap((part, index) => {
      const area = used[index] && overlap(used[index], part.area);
      return area ? [{ ...part, area }] : [];
    });
  }
  const order = new Map(all.map(({ owner }, index) => [owner, index]));
  return pieces.sort(
    (one, other) => (order.get(one.owner) ?? 0) - (order.get(other.owner) ?? 0) || one.area.top - other.area.top,
  );
}

/** Reads pieces of many tabs in one request, and asks for less at a time when a response is too large. */
export async function readPieces<Owner, T>(
  channel: Channel,
  all: readonly Piece<Owner>[],
  reader: PieceReader<Owner, T>,
): Promise<void> {
  const waiting = [...all];
  let cells = reader.cells;
  while (waiting.length > 0) {
    const pieces = waiting.slice(0, fit(waiting, cells));
    const size = pieces.reduce((sum, { area }) => sum + sizeOf(area), 0);
    const results = await channel.ask(askPieces(pieces, reader)).catch((error: unknown) => {
      const isOversized =
        toFailure(error).kind === "too-large" || (errorCode(error) === "GeneralException" && size > MAY_BE_OVERSIZED);
      if (!isOversized || size === 1) throw error;
    });
    cells = results ? Math.min(reader.cells, Math.ceil(cells * 1.25)) : Math.ceil(size / 4);
    for (const { piece, result } of results ?? []) {
      waiting.shift();
      await reader.take(piece, result, firstRowOf(piece.owner, waiting));
    }
  }
}

/** How many pieces from the front make one request. A first piece that is too large is cut up where it stands. */
function fit<Owner>(waiting: Piece<Owner>[], cells: number): number {
  while (waiting[0] && sizeOf(waiting[0].area) > cells) waiting.splice(0, 1, ...cut(waiting[0], 2));
  let size = 0;
  const first = waiting.slice(0, PIECES_IN_A_REQUEST);
  const count = first.findIndex(({ area }) => (size += sizeOf(area)) > cells);
  return count < 0 ? first.length : count;
}

function firstRowOf<Owner>(owner: Owner, waiting: readonly Piece<Owner>[]): number | undefined {
  let first: number | undefined;
  for (const piece of waiting) {
    if (piece.owner !== owner) break;
    first = Math.min(first ?? Infinity, piece.area.top);
  }
  return first;
}

function askPieces<Owner, T>(
  pieces: readonly Piece<Owner>[],
  reader: PieceReader<Owner, T>,
): Ask<{ piece: Piece<Owner>; result: T }[]> {
  const asks = pieces.map((piece) => (workbook: Excel.Workbook) => {
    const read = reader.load(rangeOf(sheetOf(workbook, piece.tabId), piece.area), piece.owner);
    return () => ({ piece, result: read() });
  });
  return (workbook) => {
    const [check, read] = [reader.guard?.(pieces)(workbook), askAll(asks)(workbook)];
    return () => {
      check?.();
      return read();
    };
  };
}

/** Excel answers a read that is too large for it with `null`, and no error. */
export function grid<T>(answer: T[][] | null): T[][] {
  if (answer === null) throw tooLarge();
  return answer;
}
