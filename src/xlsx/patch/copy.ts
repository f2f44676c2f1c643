import { clashKey, isTabName, type SheetEdit, tabNameRefusal } from "../../engine/index.ts";
import { Archive, type Relationship } from "../archive.ts";
import { naming, RefusedCopy } from "../errors.ts";
import { isSameName } from "../formula.ts";
import { type WorkbookOutline, partOfKind, readOutline } from "../read/outline.ts";
import { CONTENT_TYPES } from "../write/parts.ts";
import { StyleTable } from "../write/styles.ts";
import { itemsOf, parseTree } from "../xml/tree.ts";
import { addRelationship, PatchedArchive } from "./patched-archive.ts";
import { RelatedParts } from "./related-parts.ts";
import { Renaming } from "./renaming.ts";
import { editSheet } from "./sheet.ts";
import { StyleAdditions } from "./styles.ts";
import { insertTab, namesInScope } from "./tabs.ts";

export interface SheetCopy {
  readonly from: string;
  readonly to: string;
  readonly edits: readonly SheetEdit[];
}

/**
 * The workbook with an edited copy of a tab right after it. Only the lists of parts, tabs and styles change; every
 * other part keeps its bytes. `path` is the file's name in messages. Throws `RefusedCopy` or `UnreadableWorkbook`.
 */
export function addSheetCopy(bytes: Uint8Array, copy: SheetCopy, path = "The file"): Promise<Uint8Array<ArrayBuffer>> {
  return naming(path, async () => {
    const archive = new Archive(bytes);
    const outline = await readOutline(archive);
    const patched = await PatchedArchive.of(archive);
    await copyInto(patched, outline, copy);
    return patched.toBytes();
  });
}

async function copyInto(patched: PatchedArchive, outline: WorkbookOutline, copy: SheetCopy): Promise<void> {
  const { position, link } = findOriginal(outline, copy);
  const renaming = new Renaming(copy.from, copy.to);
  const workbook = await patched.archive.tree(outline.part);
  const relationships = [...outline.relationships];
  const part = patched.duplicate(link.target);

  const takenNames = itemsOf(workbook, "definedNames").map(({ attributes }) => attributes.name?.toLowerCase() ?? "");
  await new RelatedParts(patched, renaming, new Set(takenNames), copy.edits).copy(outline, link.target, part);
  insertTab(workbook, position, addRelationship(relationships, { ...link, target: part }), renaming);

  const stylesPart = partOfKind(relationships, "styles");
  const styles = new StyleAdditions(
    await parseTree(stylesPart ? patched.archive.xml(stylesPart) : [new StyleTable().toXml()]),
  );
  const sheet = await patched.archive.tree(link.target);
  const names = namesInScope(workbook, position + 1);
  editSheet(sheet, copy.edits, { renaming, styles, names, uses1904: outline.uses1904 });

  if (styles.isChanged)
    patched.putTree(stylesPart ?? addStylesPart(patched, outline, relationships, link), styles.root);
  patched.putTree(part, sheet);
  patched.putTree(outline.part, workbook);
  patched.putRelationships(outline.part, relationships);
}

function findOriginal(
  { tabs, relationships }: WorkbookOutline,
  { from, to }: SheetCopy,
): { position: number; link: Relationship } {
  if (tabs.some(({ name }) => clashKey(name) === clashKey(to))) {
    throw new RefusedCopy(`There is already a tab named ${to}. Rename or delete it first, or choose another name.`);
  }
  if (!isTabName(to)) throw new RefusedCopy(tabNameRefusal(to));
  const position = tabs.findIndex(({ name }) => isSameName(name, from));
  const link = relationships.find(({ target }) => target === tabs[position]?.part);
  if (!link) throw new RefusedCopy(`There is no worksheet named ${from} to copy. Check the tab's name.`);
  return { position, link };
}

/** For a workbook that had no styles at all. */
function addStylesPart(
  patched: PatchedArchive,
  outline: WorkbookOutline,
  relationships: Relationship[],
  sheetLink: Relationship,
): string {
  const target = outline.part.replace(/[^/]*$/, "styles.xml");
  const type = sheetLink.type.replace(/[^/]*$/, "styles");
  addRelationship(relationships, { type, kind: "styles", target, isExternal: false });
  patched.declare(target, CONTENT_TYPES.styles);
  return target;
}
