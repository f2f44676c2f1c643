import type { Archive, Relationship } from "../archive.ts";
import { isMark } from "../constants.ts";
import { damaged, FileFault } from "../errors.ts";
import { isTrue } from "../xml/parse.ts";
import { decodeEscapes } from "../xml/text.ts";
import { child, itemsOf, relationshipKey } from "../xml/tree.ts";

/** What the workbook part says: its tabs, its settings and where its other parts are. */
export interface WorkbookOutline {
  readonly part: string;
  readonly relationships: readonly Relationship[];
  readonly tabs: readonly TabListing[];
  readonly uses1904: boolean;
  /** The program that saved it left the formulas for Excel to calculate. */
  readonly awaitsCalculation: boolean;
}

export interface TabListing {
  readonly name: string;
  /** Nothing for a tab without cells, such as a chart sheet. */
  readonly part: string | undefined;
}

const TABS_WITHOUT_CELLS = ["chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet"];

export async function readOutline(archive: Archive): Promise<WorkbookOutline> {
  const part = await workbookPart(archive);
  const root = await archive.tree(part);
  if (root.name !== "workbook") throw new FileFault("not-a-workbook");
  const relationships = await archive.relationships(part);
  const byId = new Map(relationships.map((relationship) => [relationship.id, relationship]));
  const tabs = itemsOf(root, "sheets").map((tab): TabListing => {
    const { name, state, [relationshipKey(tab)]: id } = tab.attributes;
    if (name === undefined) throw damaged("a tab has no name");
    // Old macro modules are listed as hidden tabs that have no part.
    if (!id && state === "veryHidden") return { name, part: undefined };
    const link = byId.get(id ?? "");
    if (!link) throw damaged(`the tab ${name} has no part`);
    return { name: decodeEscapes(name), part: TABS_WITHOUT_CELLS.includes(link.kind) ? undefined : link.target };
  });
  if (tabs.length === 0) throw damaged("the workbook has no tabs");
  return {
    part,
    relationships,
    tabs,
    uses1904: isTrue(child(root, "workbookPr")?.attributes.date1904),
    awaitsCalculation: isTrue(child(root, "calcPr")?.attributes.fullCalcOnLoad),
  };
}

export const partOfKind = (relationships: readonly Relationship[], kind: string): string | undefined =>
  relationships.find((relationship) => relationship.kind === kind)?.target;

async function workbookPart(archive: Archive): Promise<string> {
  const part = partOfKind(await archive.relationships(""), "officeDocument");
  if (part?.toLowerCase().endsWith(".bin")) throw new FileFault("binary");
  if (part !== undefined) return part;
  if (archive.has("mimetype") && archive.has("content.xml")) throw new FileFault("open-document");
  throw new FileFault(archive.has("[Content_Types].xml") ? "damaged" : "not-a-workbook");
}

export async function hasOutputMark(archive: Archive): Promise<boolean> {
  const links = await archive.relationships("");
  const part = partOfKind(links, "custom-properties") ?? partOfKind(links, "customProperties");
  if (part === undefined || !archive.has(part)) return false;
  return (await archive.tree(part)).children.some((property) => isMark(property.attributes.name));
}

/** The mark stands after a sheet's cells, so it is searched for without parsing them. */
export async function hasGeneratedMark(archive: Archive, part: string): Promise<boolean> {
  if (partOfKind(await archive.relationships(part), "customProperty") === undefined) return false;
  let isMarked = false;
  for await (const piece of archive.xml(part)) {
    if (!piece.includes("customPr")) continue;
    const properties = piece.matchAll(/<(?:[\w.-]+:)?customPr\s(?:[^<>]*\s)?name\s*=\s*["']([^"'<]*)/g);
    isMarked ||= [...properties].some(([, name]) => isMark(name));
  }
  return isMarked;
}
