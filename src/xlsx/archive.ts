import { damaged, FileFault } from "./errors.ts";
import { xmlPieces } from "./xml/parse.ts";
import { parseTree, type XmlNode } from "./xml/tree.ts";
import { startsWith } from "./zip/bytes.ts";
import { readDirectory, type ZipEntry } from "./zip/directory.ts";
import type { OpenGzip } from "./zip/streams.ts";
import { checkPacking, checkUnpackedSize, unpack } from "./zip/unpack.ts";

export interface Relationship {
  readonly id: string;
  readonly type: string;
  /** The last word of its type, such as `worksheet`, which is the same in strict files. */
  readonly kind: string;
  /** A part's name from the root, or an outside address as written. */
  readonly target: string;
  readonly isExternal: boolean;
}

const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const ZIP = [0x50, 0x4b];

/** A workbook file as its parts, and the relationships that lead from one to another. */
export class Archive {
  readonly entries: readonly ZipEntry[];
  private readonly byName: ReadonlyMap<string, ZipEntry>;
  private readonly size: number;

  constructor(
    bytes: Uint8Array,
    private readonly gunzip?: OpenGzip,
  ) {
    if (startsWith(bytes, COMPOUND_FILE)) throw new FileFault(isEncryptedPackage(bytes) ? "encrypted" : "old-format");
    if (!startsWith(bytes, ZIP)) throw new FileFault(bytes.length === 0 ? "damaged" : "not-a-workbook");
    this.entries = readDirectory(bytes);
    this.byName = new Map(this.entries.map((entry) => [partKey(entry.name), entry]));
    if (this.byName.size < this.entries.length) throw damaged("two parts have one name");
    this.size = this.entries.reduce((sum, entry) => sum + entry.size, 0);
    checkUnpackedSize(this.size);
    checkPacking(bytes.length, this.size);
  }

  has(part: string): boolean {
    return this.byName.has(partKey(part));
  }

  entry(part: string): ZipEntry {
    const entry = this.byName.get(partKey(part));
    if (!entry) throw damaged(`${part} is missing`);
    return entry;
  }

  bytes(part: string): AsyncIterable<Uint8Array> {
    const entry = this.entry(part);
    return unpack(entry, this.size - entry.size, this.gunzip);
  }

  xml(part: string): AsyncIterable<string> {
    return xmlPieces(this.bytes(part));
  }

  tree(part: string): Promise<XmlNode> {
    return parseTree(this.xml(part));
  }

  /** The package's own relationships are those of the part "". */
  async relationships(part: string): Promise<Relationship[]> {
    if (!this.has(relationshipsPart(part))) return [];
    const { children } = await this.tree(relationshipsPart(part));
    return children.map(({ attributes: { Id: id = "", Type: type = "", Target: target = "", TargetMode } }) => {
      const isExternal = TargetMode === "External";
      const kind = type.slice(type.lastIndexOf("/") + 1);
      return { id, type, kind, isExternal, target: isExternal ? target : resolve(part, target) };
    });
  }
}

export const relationshipsPart = (part: string): string => part.replace(/[^/]*$/, (name) => `_rels/${name}.rels`);

/** Part names ignore case, and programs differ over slashes and percent escapes. */
export function partKey(name: string): string {
  const key = name.replaceAll("\\", "/").replace(/^\//, "");
  try {
    return decodeURIComponent(key).toLowerCase();
  } catch {
    return key.toLowerCase();
  }
}

function resolve(source: string, target: string): string {
  const path = /^[/\\]/.test(target) ? [] : source.split("/").slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === "..") path.pop();
    else if (step !== "" && step !== ".") path.push(step);
  }
  return path.join("/");
}

/** A compound file names its streams in UTF-16, at multiples of 128 bytes. */
function isEncryptedPackage(bytes: Uint8Array): boolean {
  const name = [..."EncryptedPackage"].flatMap((letter) => [letter.charCodeAt(0), 0]);
  for (let offset = 0; offset < bytes.length; offset += 128) if (startsWith(bytes, name, offset)) return true;
  return false;
}
