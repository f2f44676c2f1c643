import {
  type Book,
  findAttachment,
  type Finding,
  mapWorkbooks,
  type Need,
  type Request,
  resolvePath,
} from "../../language/index.ts";
import type { BankMap } from "./map.ts";
import { mapFor, parseMaps } from "./parse-map.ts";
import { headerNames, type MapUse } from "./read-mapped.ts";

export const mapsOf = (book: Book): { maps: BankMap[]; findings: Finding[] } => parseMaps(mapWorkbooks(book));

export function headerRequest({ header, file }: BankMap): Request | undefined {
  return header?.file === undefined
    ? undefined
    : { kind: "header", path: resolvePath(file, header.file), at: header.at };
}

/** The header files that the book's maps ask for, and that it has no answer to yet. */
export function bankNeeds(book: Book): Need[] {
  const open = mapsOf(book)
    .maps.flatMap((map) => headerRequest(map) ?? [])
    .filter((need) => !findAttachment(book, need));
  return [...new Set(open.map(({ path }) => path))].map((path) => ({ kind: "header", path }));
}

export function mapUseFor(book: Book, maps: readonly BankMap[], path: string): MapUse | undefined {
  const map = mapFor(maps, path);
  if (!map) return undefined;
  const request = headerRequest(map);
  const file = request && findAttachment(book, request)?.files?.[0];
  return { map, names: file ? headerNames(file) : map.header?.names };
}
