import { type CellTarget, quoteSheet } from "../../../src/engine/index.ts";
import { parseArea } from "./areas.ts";

const SHEET = String.raw`(?:'((?:[^']|'')+)'|([\p{L}_][\p{L}\d_.]*))!`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const TEXT_OR_REFERENCE = new RegExp(
  String.raw`(^|"[^"]*"|[^\w."])(?:${SHEET})?(${CELL}(?::${CELL})?)(?![\w(])|"[^"]*"`,
  "giu",
);
const LONE_REFERENCE = new RegExp(`^(?:${SHEET})?(${CELL})$`, "iu");

export interface Reference {
  /** Left out for the formula's own sheet. */
  readonly sheet?: string;
  readonly cells: string;
}

/** Rewrites each reference of a formula. One that `change` gives nothing for becomes `#REF!`. */
export function mapReferences(formula: string, change: (reference: Reference) => Reference | undefined): string {
  return formula.replace(TEXT_OR_REFERENCE, (all, lead: string, quoted?: string, bare?: string, cells?: string) => {
    if (cells === undefined) return all;
    const before = { sheet: quoted?.replaceAll("''", "'") ?? bare, cells };
    const after = change(before);
    if (after === before) return all;
    if (!after) return `${lead}#REF!`;
    if (after.sheet === undefined) return lead + after.cells;
    return `${lead}${/^[a-z_]+$/i.test(after.sheet) ? after.sheet : quoteSheet(after.sheet)}!${after.cells}`;
  });
}

/** After `count` rows were inserted at `row`, or deleted from it if `count` is negative. */
export function shiftReference(reference: Reference, row: number, count: number): Reference | undefined {
  const rows = reference.cells.match(/\d+/g)?.map((number) => Number(number) - 1) ?? [];
  if (rows.every((index) => index < row)) return reference;
  if (rows.every((index) => index >= row && index < row - count)) return undefined;
  const shift = (number: string): string =>
    Number(number) > row ? String(Math.max(row + 1, +number + count)) : number;
  return { ...reference, cells: reference.cells.replace(/\d+/g, shift) };
}

/** The cell that a formula or a link names, if that is all there is to it. */
export function loneTarget(text: string, ownSheet: string): CellTarget | undefined {
  const [, quoted, bare, cell] = LONE_REFERENCE.exec(text) ?? [];
  if (cell === undefined) return undefined;
  const { top, left } = parseArea(cell);
  return { sheet: quoted?.replaceAll("''", "'") ?? bare ?? ownSheet, row: top, column: left };
}

export const same = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
