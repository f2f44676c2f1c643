import { clashKey, isTabName, type SheetEdit, tabNameRefusal } from "../../engine/index.ts";
import { Archive, type Relationship } from "../archive.ts";
import { damaged, naming, RefusedCopy } from "../errors.ts";
import { isSameName } from "../formula.ts";
import { partOfKind, readOutline, type WorkbookOutline } from "../read/outline.ts";
import { CONTENT_TYPES } from "../write/parts.ts";
import { StyleTable } from "../write/styles.ts";
import { child, itemsOf, parseTree, relationshipKey, visit, type XmlNode } from "../xml/tree.ts";
import { addRelationship, PatchedArchive } from "./patched-archive.ts";
import { RelatedParts } from "./related-parts.ts";
import { Renaming } from "./renaming.ts";
import { editSheet } from "./sheet.ts";
import { StyleAdditions } from "./styles.ts";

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

/** The attributes of the workbook part that hold a tab's position. */
const POSITIONS = ["localSheetId", "activeTab", "firstSheet"];

/** Lists the copy right after the tab at `position`, with its own print settings and names. */
function insertTab(workbook: XmlNode, position: number, relationshipId: string, renaming: Renaming): void {
  const tabs = child(workbook, "sheets")?.children ?? [];
  const original = tabs[position];
  if (!original) throw damaged("the list of tabs is broken");
  const sheetId = tabs.reduce((last, { attributes }) => Math.max(last, Number(attributes.sheetId) || 0), 0) + 1;
  const attributes = {
    ...original.attributes,
    name: renaming.to.replace(/_(?=x[\da-fA-F]{4}_)/g, "_x005F_"),
    sheetId: String(sheetId),
    state: undefined,
    [relationshipKey(original)]: relationshipId,
  };
  tabs.splice(position + 1, 0, { ...original, attributes });
  visit(workbook, (node) => {
    for (const key of POSITIONS) {
      if (Number(node.attributes[key]) > position) node.attributes[key] = String(Number(node.attributes[key]) + 1);
    }
  });
  child(workbook, "definedNames")?.children.push(...copiedNames(workbook, position, renaming));
}

/** The names that the formulas of the tab at `position` can use: its own, and then the workbook's. */
function namesInScope(workbook: XmlNode, position: number): XmlNode[] {
  const names = itemsOf(workbook, "definedNames");
  const own = names.filter(({ attributes }) => Number(attributes.localSheetId) === position);
  const isHidden = (name = ""): boolean => own.some(({ attributes }) => isSameName(attributes.name, name));
  const shared = names.filter(({ attributes }) => attributes.localSheetId === undefined && !isHidden(attributes.name));
  return [...own, ...shared];
}

/** As in Excel, a name of the whole workbook that points into the old tab gets a twin for the new one. */
function copiedNames(workbook: XmlNode, position: number, renaming: Renaming): XmlNode[] {
  return namesInScope(workbook, position).flatMap((name) => {
    const text = renaming.formula(name.text);
    if (name.attributes.localSheetId === undefined && text === name.text) return [];
    return [{ ...name, text, attributes: { ...name.attributes, localSheetId: String(position + 1) } }];
  });
}
