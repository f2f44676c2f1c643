import { type Archive, partKey, type Relationship } from "../archive.ts";
import { relationshipsFile } from "../write/parts.ts";
import { element, XML_HEAD } from "../xml/text.ts";
import { nodeFor, treeXml, type XmlNode } from "../xml/tree.ts";
import { collectBytes } from "../zip/bytes.ts";
import type { ZipEntry } from "../zip/directory.ts";
import { type FileToPack, pack } from "../zip/pack.ts";

const CONTENT_TYPES_PART = "[Content_Types].xml";

/** A workbook file with changes. A part that is not changed is copied without even being unpacked. */
export class PatchedArchive {
  private readonly files = new Map<string, FileToPack | ZipEntry>();

  private constructor(
    readonly archive: Archive,
    private readonly contentTypes: XmlNode,
  ) {
    for (const entry of archive.entries) this.put(entry);
  }

  static async of(archive: Archive): Promise<PatchedArchive> {
    return new PatchedArchive(archive, await archive.tree(CONTENT_TYPES_PART));
  }

  put(file: FileToPack | ZipEntry): void {
    const key = partKey(file.name);
    this.files.set(key, { ...file, name: this.files.get(key)?.name ?? file.name });
  }

  putTree(name: string, root: XmlNode): void {
    this.put({ name, content: XML_HEAD + treeXml(root) });
  }

  putRelationships(part: string, relationships: readonly Relationship[]): void {
    if (relationships.length > 0) this.put(relationshipsFile(part, relationships));
  }

  declare(part: string, contentType: string): void {
    const xml = element("Override", { PartName: `/${part}`, ContentType: contentType });
    this.contentTypes.children.push(nodeFor(this.contentTypes, xml));
  }

  /** Adds a copy of a part beside it, under the next free number, and gives its name. */
  duplicate(part: string): string {
    const nameWith = (number: number): string => part.replace(/\d*(\.[^./]*)?$/, (_, end = "") => `${number}${end}`);
    let number = 1;
    while (this.files.has(partKey(nameWith(number))) || this.declaredType(nameWith(number))) number++;
    const name = nameWith(number);
    this.put({ ...this.archive.entry(part), name });
    const contentType = this.declaredType(part);
    if (contentType !== undefined) this.declare(name, contentType);
    return name;
  }

  private declaredType(part: string): string | undefined {
    const isForPart = ({ attributes }: XmlNode): boolean => partKey(attributes.PartName ?? "") === partKey(part);
    return this.contentTypes.children.find(isForPart)?.attributes.ContentType;
  }

  toBytes(): Promise<Uint8Array<ArrayBuffer>> {
    this.putTree(CONTENT_TYPES_PART, this.contentTypes);
    return collectBytes(pack(this.files.values()));
  }
}

/** Adds a relationship under a free id, and gives that id. */
export function addRelationship(relationships: Relationship[], added: Omit<Relationship, "id">): string {
  let number = relationships.length + 1;
  while (relationships.some(({ id }) => id === `rId${number}`)) number++;
  relationships.push({ ...added, id: `rId${number}` });
  return `rId${number}`;
}
