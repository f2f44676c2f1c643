import type { CellPlace } from "../../language/index.ts";
import type { Account } from "../../ledger/index.ts";

/** From the top down, as they stand when no row is stated. */
export const HEADER_PARTS = ["title", "numbers", "indexes", "names", "opening"] as const;
export type HeaderPart = (typeof HEADER_PARTS)[number];

/** Where the parts of an account's sheet stand. */
export interface Layout {
  /** The first field's column. */
  readonly left: number;
  /** The first record's row. */
  readonly top: number;
  /** Only the parts that are written. */
  readonly rows: Readonly<Partial<Record<HeaderPart, number>>>;
  readonly hasLinkColumn: boolean;
  readonly backLinks: { readonly every: number; readonly column: number } | undefined;
}

export interface Stated {
  /** A row or a column. */
  readonly index: number;
  readonly at: CellPlace;
}

/** What an account's formatting commands ask for. */
export interface Wishes {
  left?: Stated;
  top?: Stated;
  hidesHeader?: boolean;
  hasLinkColumn?: boolean;
  backLinks?: { readonly every: number; readonly column: Stated | undefined };
  /** In entry order. */
  readonly parts: Map<HeaderPart, PartWish>;
}

export interface PartWish {
  readonly isOn: boolean;
  readonly row: Stated | undefined;
  readonly at: CellPlace;
}

type Header = Pick<Layout, "top" | "rows">;

/** Where rows are short, the earlier of our own parts stay. */
const BY_NEED: readonly HeaderPart[] = ["names", "opening"];

function writtenParts(account: Account, { parts, hidesHeader }: Wishes): HeaderPart[] {
  const hasOpening = account.columns.some((field) => field.initial);
  const isUsual = (part: HeaderPart): boolean =>
    part === "title" || part === "names" || (part === "opening" && hasOpening);
  return HEADER_PARTS.filter((part) => parts.get(part)?.isOn ?? (!hidesHeader && isUsual(part)));
}

const statedRow = ({ parts }: Wishes, part: HeaderPart): number | undefined => parts.get(part)?.row?.index;

/** The parts in one stack above the records, but for those that are sent elsewhere. They may overlap. */
function stackedHeader(written: readonly HeaderPart[], wishes: Wishes): Header {
  // Moving the field names leaves the title where it was. Any other part that is sent away leaves no gap.
  const stack = written.filter((part) => {
    const row = statedRow(wishes, part);
    if (row === undefined || part === "names") return true;
    return wishes.top ? part === "opening" && row === wishes.top.index - 1 : part === "opening" || wishes.hidesHeader;
  });
  const top = wishes.top?.index ?? stack.length;
  const rowOf = (part: HeaderPart): number => statedRow(wishes, part) ?? top - stack.length + stack.indexOf(part);
  return { top, rows: Object.fromEntries(written.map((part) => [part, rowOf(part)])) };
}

function fits({ top, rows }: Header): boolean {
  const used = Object.values(rows);
  return new Set(used).size === used.length && used.every((row) => row >= 0 && row < top);
}

/** The records follow the lowest stated part, and whatever usually stands below that one. */
function firstFreeRow(stated: ReadonlyMap<number, HeaderPart>, loose: readonly HeaderPart[]): number {
  const lowest = Math.max(-1, ...stated.keys());
  const place = HEADER_PARTS.indexOf(stated.get(lowest) ?? "title");
  const below = loose.filter((part) => HEADER_PARTS.indexOf(part) > place);
  return Math.max(lowest + 1 + below.length, stated.size + loose.length);
}

/** The stated parts on their rows, and the others in what is left, from the records up. One with no room is left out. */
function yieldingHeader(written: readonly HeaderPart[], wishes: Wishes): Header {
  const rows: Partial<Record<HeaderPart, number>> = {};
  const stated = new Map<number, HeaderPart>();
  for (const part of written) {
    const row = statedRow(wishes, part);
    if (row !== undefined) stated.set((rows[part] = row), part);
  }
  const loose = written.filter((part) => part !== "title" && rows[part] === undefined);
  const top = wishes.top?.index ?? firstFreeRow(stated, loose);
  const freeAbove = (row: number): number => (stated.has(row - 1) ? freeAbove(row - 1) : row - 1);
  const room = top - [...stated.keys()].filter((row) => row < top).length;
  const placed = [...new Set([...wishes.parts.keys(), ...BY_NEED])]
    .filter((part) => loose.includes(part))
    .slice(0, room);
  let row = top;
  for (const part of loose.filter((each) => placed.includes(each)).reverse()) rows[part] = row = freeAbove(row);
  const title = freeAbove(Math.min(row, rows.names ?? row));
  return { top, rows: written.includes("title") && title >= 0 ? { ...rows, title } : rows };
}

/** What the wishes come to. Our own parts give way to them, but two wishes may still overlap. */
export function layoutOf(account: Account, wishes: Wishes = { parts: new Map() }): Layout {
  const written = writtenParts(account, wishes);
  // Templates and formulas rely on the cells of a stack that fits.
  const stacked = stackedHeader(written, wishes);
  const header = fits(stacked) ? stacked : yieldingHeader(written, wishes);
  const { backLinks } = wishes;
  const wantsLinks = wishes.hasLinkColumn ?? !wishes.hidesHeader;
  const left = wishes.left?.index ?? (wantsLinks ? 1 : 0);
  const column = backLinks?.column?.index ?? left + account.columns.length;
  const hasLinkColumn = wishes.hasLinkColumn ?? (wantsLinks && left > 0 && backLinks?.column?.index !== 0);
  return { ...header, left, hasLinkColumn, backLinks: backLinks && { every: backLinks.every, column } };
}
